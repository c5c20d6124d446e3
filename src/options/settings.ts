// Checks the options, and reads those that are written as text.
import { basename, extname } from 'node:path';
import { fail } from '../core/problems.ts';
import { parseRanges, type Ranges } from '../core/ranges.ts';
import { quote } from '../core/wording.ts';
import { extensionOf, hasBinding, type NamePattern, patternOf } from '../files/name-pattern.ts';
import { hostsIn } from '../images/hosts.ts';
import type { Layout } from '../layout/schema.ts';
import type { Placing } from '../place/page-choice.ts';
import { type Correction, type Pair, shiftOf, splitOffset } from '../press/printer.ts';
import type { Template } from '../template/schema.ts';
import type { OutputFormat } from '../write/format.ts';
import { FORMAT_NAMES, type FormatName, OUTPUT_FORMATS } from '../write/formats.ts';
import { monoPng } from '../write/mono-png.ts';
import { checkJobOptions } from './check.ts';
import type { RenderOptions } from './options.ts';
import { isUsual } from './usual.ts';

export interface Settings extends Omit<RenderOptions, 'layout' | 'template' | 'rows' | 'used' | 'pages'> {
  layout: string | Layout | undefined;
  template: string | Template | undefined;
  rows: Ranges | undefined;
  used: Ranges;
  pages: Ranges | undefined;
  fetch: readonly string[];
  font: readonly string[];
  where: readonly string[];
  sort: readonly string[];
  /** If given, it takes the place of the layout's. */
  groupBy: readonly string[] | undefined;
  copies: number | string;
  correction: Correction;
  dpi: number;
  /** Whether the caller gave `dpi`. */
  isDpiNamed: boolean;
  /** Whether the output is dots, and neither `printerDpi` nor a profile says how fine. */
  isDpiAssumed?: boolean;
  /** The print queue that the printer's profile names. */
  queue?: string | undefined;
  output: NonNullable<RenderOptions['output']>;
  /** Whether the caller said where the output goes. */
  isOutputNamed: boolean;
  /** Set when the output names a file for each record. */
  pattern: NamePattern | undefined;
  to: FormatName;
  format: OutputFormat;
  /** Picks one label, to be drawn by itself. */
  only: Placing['only'];
}

const EXCLUSIVE = [
  {
    pair: ['data', 'count'],
    message: '--count makes records of its own, so it cannot go with data',
    hint: 'to repeat labels use --copies; to print the first few, --rows',
  },
  { pair: ['noHeader', 'headerRow'], message: '--no-header and --header-row contradict each other' },
  { pair: ['label', 'pages'], message: '--label and --pages each choose what to write' },
] satisfies { pair: (keyof RenderOptions)[]; message: string; hint?: string }[];

export function settle(given: RenderOptions): Settings {
  const spelled = spelledOut(given ?? {});
  const options = { ...given, ...spelled };
  const isPlain = ([name, value]: [string, unknown]): boolean =>
    Object.hasOwn(spelled, name) ? value === undefined : isUsual(name, value);
  if (!Object.entries(options).every(isPlain)) checkJobOptions(options);
  for (const { pair, message, hint = 'keep one of them' } of EXCLUSIVE)
    if (pair.every((name) => options[name])) fail('bad-option', message, hint);
  const { rows, used, pages, offset, backOffset, scale = [1, 1], output } = options;
  const to = formatOf(options);
  checkThermalOptions(options, to);
  if (options.split && !OUTPUT_FORMATS[to].holdsPages)
    fail('bad-option', '--split applies to PDF and ZPL only', 'leave it out: each page is a picture of its own');
  return {
    ...options,
    // A job only reads them.
    layout: options.layout as Settings['layout'],
    template: options.template as Settings['template'],
    rows: rows === undefined ? undefined : parseRanges(rows),
    used: (used && parseRanges(used)) || [],
    pages: pages === undefined ? undefined : parseRanges(pages),
    fetch: hostsIn([options.fetch ?? []].flat()),
    font: [options.font ?? []].flat(),
    where: [options.where ?? []].flat(),
    sort: fieldsIn(options.sort ?? []),
    groupBy: options.groupBy === undefined ? undefined : fieldsIn(options.groupBy),
    copies: options.copies ?? 1,
    correction: {
      offset: shiftOf(offset),
      backOffset: shiftOf(backOffset),
      scale: scale as Pair,
      dpi: options.printerDpi,
    },
    dpi: options.dpi ?? 300,
    isDpiNamed: options.dpi !== undefined,
    output: output ?? `${stemOf(options.data)}.${to}`,
    isOutputNamed: output !== undefined,
    pattern: hasBinding(output) ? patternOf(output, to) : undefined,
    to,
    format: to === 'png' && options.mono ? monoPng : OUTPUT_FORMATS[to],
    only: options.label ? ({ number }) => number === options.label : undefined,
  };
}

/** A list may be typed with commas, which in a binding mean something else. */
export function fieldsIn(lists: string | readonly string[]): string[] {
  return [lists].flat().flatMap((list) => (list.includes('{{') ? list : list.split(',').map((field) => field.trim())));
}

function checkThermalOptions(options: RenderOptions, to: FormatName): void {
  for (const option of ['darkness', 'speed'] as const) {
    if (options[option] === undefined || to === 'zpl') continue;
    fail('bad-option', `--${option} applies to ZPL only`, 'add --to zpl, or leave it out', { option });
  }
  if (options.mono && to !== 'png' && to !== 'zpl') {
    fail('bad-option', '--mono applies to PNG only', "end the output's name in .png", { option: 'mono' });
  }
}

function stemOf(data: RenderOptions['data']): string {
  return typeof data === 'string' && data !== '-' ? basename(data, extname(data)) : 'labels';
}

type SpelledOut = 'offset' | 'backOffset' | 'scale' | 'copies' | 'locale' | 'used';

/** The forms that are typed as one piece of text, in the shape that the schema checks. */
function spelledOut(options: RenderOptions): Pick<RenderOptions, SpelledOut> {
  const { offset, backOffset, scale, copies, locale, used } = options;
  return {
    offset: splitOffset(offset),
    backOffset: splitOffset(backOffset),
    scale: scale === undefined || typeof scale === 'object' ? scale : factorsIn(String(scale)),
    copies: typeof copies === 'string' && /^-?[\d.]+$/.test(copies) ? Number(copies) : copies,
    locale: typeof locale === 'string' ? locale.replace(/\..*/, '').replaceAll('_', '-') : locale,
    used: Array.isArray(used) && used.length === 0 ? undefined : used,
  };
}

/** One factor stands for both. The schema refuses any other count. */
function factorsIn(text: string): Pair {
  const factors = text.split(',').map((part) => (part.endsWith('%') ? Number(part.slice(0, -1)) / 100 : Number(part)));
  return (factors.length === 1 ? [...factors, ...factors] : factors) as [number, number];
}

function formatOf({ output, to, mono }: RenderOptions): FormatName {
  const extension = typeof output === 'string' ? extensionOf(output).slice(1).toLowerCase() : '';
  const implied = FORMAT_NAMES.find((format) => format === extension);
  if (implied && to && implied !== to)
    fail('bad-option', `--to ${to} does not go with the name ${output}`, 'leave --to out');
  if (extension && !implied && !to)
    fail(
      'bad-option',
      `the output cannot be a ${quote(`.${extension}`)} file`,
      'end its name in .pdf, .png, .svg or .zpl',
    );
  return implied ?? to ?? (mono ? 'png' : 'pdf');
}
