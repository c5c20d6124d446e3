// All that the user has chosen, and what the server makes of it.
import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { LabelpressError, type Problem, problemsOf } from '../../core/problems.ts';
import type { Layout, Preview, Report } from '../../index.ts';
import {
  type Choices,
  type Dataset,
  type Job,
  type OpenedLayout,
  type Start,
  tooLarge,
  UPLOAD_BYTES,
} from '../protocol.ts';
import { type Answer, useAnswer } from './answers.ts';
import { ask } from './api.ts';
import { backAsFront } from './designer/paths.ts';
import { type History, useHistory } from './history.ts';
import { parseLayout, patched } from './layout-text.ts';

/** The whole check waits for a pause in the editing. */
const CHECK_DELAY = 350;

export interface View {
  mode: 'print' | 'design';
  step: 'Data' | 'Paper' | 'Layout' | 'Fields' | 'Options';
  page: number;
  record: number;
  /** The selected cell's path; `''` is the label itself, and `back` its reverse. */
  cell: string;
}

export interface Session {
  start: Start;
  data: Dataset | undefined;
  opened: OpenedLayout;
  history: History;
  /** None while its text is not JSON. */
  layout: Layout | undefined;
  /** What an edit or a save starts from: a built-in layout turns itself on a narrow roll, and its copy must say so. */
  turned: Layout | undefined;
  isEdited: boolean;
  choices: Choices;
  view: View;
  job: Job | undefined;
  preview: Answer<Preview>;
  check: Answer<Report>;
  /** The last picture that could be drawn, which stays up through a faulty edit. */
  drawn: Preview | undefined;
  problems: Problem[];
  /** Why the last request of the user's failed. It says nothing about the labels. */
  failures: Problem[];
  show(view: Partial<View>): void;
  choose(choices: Choices): void;
  edit(change: (layout: Layout) => Layout, gesture?: string): void;
  /** Runs a request, and lists its problems if it fails. */
  attempt(action: () => Promise<unknown>): Promise<void>;
  takeData(dataset: Promise<Dataset>): Promise<void>;
  upload(file: File): Promise<void>;
  pickLayout(name: string): Promise<void>;
  noteSaved(layout: OpenedLayout): void;
}

export function useSession(start: Start): Session {
  const [data, setData] = useState(start.data);
  const [opened, setOpened] = useState(start.layout ?? { text: '' });
  const [isLayoutChosen, setLayoutChosen] = useState(!!start.layout);
  const history = useHistory(opened.text);
  const [choices, setChoices] = useState<Choices>({ template: start.template });
  const [view, setView] = useState<View>({ mode: 'print', step: 'Data', page: 1, record: 1, cell: '' });
  const [failures, setFailures] = useState<Problem[]>([]);
  const { layout, problem } = useMemo(() => (history.text ? parseLayout(history.text) : {}), [history.text]);
  const isEdited = history.text !== opened.text;

  const matches = useRef(new Map<string | undefined, Choices>());
  const drawn = useRef<Preview | undefined>(undefined);

  const isReady = !!data?.count && layout;
  const job = isReady
    ? { data: data.id, layout: isEdited ? layout : opened.name, file: opened.file, choices }
    : undefined;
  const check = useAnswer<Report>('check', job && { body: job }, CHECK_DELAY);
  const preview = useAnswer<Preview>('preview', job && layout && { body: inView(job, layout, view) });

  if (preview.value?.svg || !data?.count) drawn.current = data?.count ? preview.value : undefined;

  const show = (change: Partial<View>): void => setView((now) => ({ ...now, ...change }));
  const attempt: Session['attempt'] = async (action) => {
    setFailures([]);
    await action().catch((caught) => setFailures(problemsOf(caught)));
  };
  const open = (next: OpenedLayout): void => {
    if (next.name === opened.name && next.text === history.text) return;
    matches.current.set(opened.name, { map: choices.map, set: choices.set });
    setOpened(next);
    history.reset(next.text);
    setChoices((now) => ({
      ...now,
      map: undefined,
      set: undefined,
      ...matches.current.get(next.name),
      used: now.template ? now.used : undefined,
    }));
    show({ page: 1, cell: '' });
  };
  const takeData: Session['takeData'] = (coming) =>
    attempt(async () => {
      const dataset = await coming;
      if (dataset.count && !isLayoutChosen && !isEdited) open(await ask('layout/open', { body: { data: dataset.id } }));
      setData(dataset);
      if (dataset.count) setChoices((now) => forColumns(now, dataset.columns));
      show({ page: 1, record: 1 });
    });
  useEffect(() => void (start.data && takeData(Promise.resolve(start.data))), []);
  const rotate = isEdited ? undefined : preview.value?.layout?.rotate;
  const turned = layout && { ...layout, ...(rotate && { rotate }) };
  const found = check.isCurrent && check.value ? check.value : preview.value?.report;

  return {
    ...{ start, data, opened, history, layout, isEdited, choices, view, job, preview, check, show, attempt, takeData },
    turned,
    drawn: drawn.current,
    failures,
    problems: problem ? [problem] : job ? (preview.problems ?? found?.problems ?? []) : (data?.problems ?? []),
    choose: (change) => {
      setFailures([]);
      setChoices((now) => ({ ...now, ...change }));
      show({ page: 1 });
    },
    edit: (change, gesture) => {
      if (turned) history.change(patched(history.text, change(turned)), gesture);
    },
    upload: (file) => takeData(sendFile<Dataset>('data', file)),
    pickLayout: (name) =>
      attempt(async () => {
        if (isEdited && !confirm('Your changes to this layout are not saved. Discard them?')) return;
        const next = await ask<OpenedLayout>('layout/open', { body: { name } });
        const sample = data?.isSample && !next.file && (await ask<Dataset>('data/sample', { body: { layout: name } }));
        open(next);
        setLayoutChosen(true);
        const { columns } = sample || (data ?? {});
        if (sample) setData(sample);
        if (columns) setChoices((now) => forColumns(now, columns));
        show({ record: 1 });
      }),
    noteSaved: (saved) => {
      setOpened(saved);
      history.change(saved.text);
      setLayoutChosen(true);
    },
  };
}

/** Matches and a sort outlive a change of list for as long as their columns do. */
function forColumns(choices: Choices, columns: readonly string[]): Choices {
  const kept = Object.entries(choices.map ?? {}).filter(([, column]) => !column || columns.includes(column));
  const sort = columns.find((column) => column === choices.sort);
  return { ...choices, sort, map: kept.length > 0 ? Object.fromEntries(kept) : undefined };
}

export async function sendFile<T>(route: string, file: File, query: Record<string, string> = {}): Promise<T> {
  if (file.size > UPLOAD_BYTES) throw new LabelpressError([tooLarge(file.name)]);
  return ask(route, { query: { ...query, name: file.name }, body: file });
}

/** The designer steps through all the records, chosen or not, and shows a back as if it were the front. */
function inView(job: Job, layout: Layout, { mode, page, record, cell }: View): Job {
  if (mode === 'print') return { ...job, page };
  const choices = { ...job.choices, where: undefined, sort: undefined, copies: undefined, keepGoing: undefined };
  return { ...job, choices, record, ...(cell.startsWith('back') && { layout: backAsFront(layout) }) };
}
