export type ProblemCode =
  | 'aborted'
  | 'ambiguous-field'
  | 'bad-barcode'
  | 'bad-data'
  | 'bad-font'
  | 'bad-image'
  | 'bad-layout'
  | 'bad-option'
  | 'bad-printer'
  | 'bad-queue'
  | 'bad-template'
  | 'bad-underlay'
  | 'bad-value'
  | 'check-digit-added'
  | 'covered-barcode'
  | 'disputed-template'
  | 'file-error'
  | 'internal'
  | 'limit'
  | 'low-contrast'
  | 'low-resolution'
  | 'missing-glyph'
  | 'missing-image'
  | 'missing-value'
  | 'near-edge'
  | 'no-records'
  | 'not-thermal'
  | 'outside-label'
  | 'print-failed'
  | 'small-barcode'
  | 'text-overflow'
  | 'text-shrunk'
  | 'unknown-field'
  | 'unsure-data'
  | 'unsure-encoding'
  | 'word-broken';

export type AdviceCode =
  | 'address-chosen'
  | 'dpi-assumed'
  | 'footer-assumed'
  | 'header-assumed'
  | 'households-joined'
  | 'layout-chosen'
  | 'names-changed'
  | 'no-bleed'
  | 'no-crop-marks'
  | 'nobody-left-out'
  | 'numbers-restart'
  | 'orders-joined'
  | 'rows-grouped'
  | 'one-sided'
  | 'sheet-chosen'
  | 'template-chosen'
  | 'title-assumed'
  | 'two-sided'
  | 'unprinted-columns'
  | 'unused-field'
  | 'whole-sheets'
  | 'wide-label';

export interface Place {
  file?: string;
  line?: number;
  column?: number;
  /** The record's position in the data, from 1. */
  record?: number;
  /** A path into the layout, such as `cells[2]`. */
  cell?: string;
}

export interface Problem extends Place {
  severity: 'error' | 'warning';
  code: ProblemCode;
  /** What is wrong. */
  message: string;
  /** What to do about it. */
  hint?: string;
  /** The option that is at fault, or that would mend it. */
  option?: string;
  /** On the first of several problems of one kind: how many there are, listed or not. */
  count?: number;
}

/** A choice that was made for the user, or something that they should know before they print. */
export interface Advice {
  code: AdviceCode;
  message: string;
  /** The option that it concerns. */
  option?: string;
}

/** What a job did, or would do. */
export interface Report {
  /** Whether there were no errors. */
  ok: boolean;
  /** The records chosen for printing. */
  records: number;
  labels: number;
  pages: number;
  /** The pages of the whole job, when only some were asked for. */
  totalPages: number;
  template: string | null;
  layout: string | null;
  /** The files written. */
  files: string[];
  /** The files read or looked for. */
  inputs: string[];
  /** The records that `keepGoing` left out, as `rows` takes them. */
  skipped: string;
  /** The record whose text was hardest to fit. */
  tightest: number | null;
  /** Choices that were made for the user. */
  notes: string[];
  /** The notes again, each with a code. */
  advice: Advice[];
  problems: Problem[];
}

export function emptyReport(): Report {
  return {
    ok: true,
    records: 0,
    labels: 0,
    pages: 0,
    totalPages: 0,
    template: null,
    layout: null,
    files: [],
    inputs: [],
    skipped: '',
    tightest: null,
    notes: [],
    advice: [],
    problems: [],
  };
}

export type ProblemSink = (problem: Problem) => void;

/** The one error that Labelpress throws on purpose. */
export class LabelpressError extends Error {
  override readonly name = 'LabelpressError';

  constructor(
    readonly problems: Problem[],
    /** How far the job got, when `render` rejects. */
    readonly report?: Report,
    options?: ErrorOptions,
  ) {
    const errors = problems.filter((problem) => problem.severity === 'error');
    const more = errors.length > 1 ? ' (and more: see `problems`)' : '';
    super(`${errors[0]?.message ?? 'the job failed'}${more}`, options);
  }
}

/** What a problem says besides its words. */
export type Details = Place & Pick<Problem, 'option'>;

/** Where a problem keeps the error behind it. Copies of the problem keep it too, and JSON leaves it out. */
export const CAUSE = Symbol('cause');
export type CausedProblem = Problem & { [CAUSE]?: unknown };

export function error(code: ProblemCode, message: string, hint: string, place?: Details): Problem {
  return { severity: 'error', code, ...place, message, hint };
}

export function warning(code: ProblemCode, message: string, hint: string, place?: Details): Problem {
  return { severity: 'warning', code, ...place, message, hint };
}

export function fail(code: ProblemCode, message: string, hint: string, place?: Details): never {
  throw new LabelpressError([error(code, message, hint, place)]);
}

/** Fails on account of someone else's error, which becomes the `cause` of the job's own. */
export function failBecause(cause: unknown, code: ProblemCode, message: string, hint: string, place?: Details): never {
  throw errorBecause(cause, error(code, message, hint, place));
}

export function errorBecause(cause: unknown, problem: Problem): LabelpressError {
  const caused: CausedProblem = { ...problem, [CAUSE]: cause };
  return new LabelpressError([caused], undefined, { cause });
}

/** The problems behind something caught, at `place` unless they know better. Anything else is a bug, and is thrown on. */
export function problemsOf(caught: unknown, place?: Details): Problem[] {
  if (!(caught instanceof LabelpressError)) throw caught;
  return caught.problems.map((problem) => placed(problem, place));
}

export function isError({ severity }: Problem, strict: boolean | undefined): boolean {
  return severity === 'error' || !!strict;
}

export function placed(problem: Problem, place?: Details): Problem {
  const { severity, code, ...rest } = problem;
  return { severity, code, ...place, ...rest };
}

/** The label itself has no path, and so gives no place. */
export function inCell(path: string | undefined): Pick<Place, 'cell'> {
  return path ? { cell: path } : {};
}

export function reasonOf(caught: unknown): string {
  return (caught instanceof Error ? caught.message : String(caught)).trim().split('\n')[0] ?? '';
}
