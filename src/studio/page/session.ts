// All that the user has chosen, and what the server makes of it.
import { useEffect, useMemo, useState } from 'preact/hooks';
import { megabytes } from '../../core/limits.ts';
import { fail, type Problem, problemsOf } from '../../core/problems.ts';
import type { Layout, Preview, Report } from '../../index.ts';
import { type Choices, type Dataset, type Job, type OpenedLayout, type Start, UPLOAD_BYTES } from '../protocol.ts';
import { type Answer, useAnswer } from './answers.ts';
import { ask } from './api.ts';
import { backAsFront } from './designer/paths.ts';
import { type History, useHistory } from './history.ts';
import { parseLayout, patched } from './layout-text.ts';

/** The whole check waits for a pause in the editing. */
const CHECK_DELAY = 350;

export interface View {
  mode: 'print' | 'design';
  step: number;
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
  isEdited: boolean;
  choices: Choices;
  view: View;
  job: Job | undefined;
  preview: Answer<Preview>;
  check: Answer<Report>;
  problems: Problem[];
  show(view: Partial<View>): void;
  choose(choices: Choices): void;
  edit(change: (layout: Layout) => Layout, gesture?: string): void;
  /** Runs a request, and lists its problems if it fails. */
  attempt(action: () => Promise<unknown>): Promise<void>;
  takeData(dataset: Promise<Dataset>): Promise<void>;
  upload(file: File): Promise<void>;
  openLayout(layout: OpenedLayout): void;
}

export function useSession(start: Start): Session {
  const [data, setData] = useState(start.data);
  const [opened, setOpened] = useState(start.layout ?? { text: '' });
  const [isLayoutChosen, setLayoutChosen] = useState(!!start.layout);
  const history = useHistory(opened.text);
  const [choices, setChoices] = useState<Choices>({ template: start.template });
  const [view, setView] = useState<View>({ mode: 'print', step: 0, page: 1, record: 1, cell: '' });
  const [failures, setFailures] = useState<Problem[]>([]);
  const { layout, problem } = useMemo(() => (history.text ? parseLayout(history.text) : {}), [history.text]);
  const isEdited = history.text !== opened.text;

  const isReady = !!data?.count && layout;
  const job = isReady
    ? { data: data.id, layout: isEdited ? layout : opened.name, file: opened.file, choices }
    : undefined;
  const check = useAnswer<Report>('check', job && { body: job }, CHECK_DELAY);
  const preview = useAnswer<Preview>('preview', job && layout && { body: inView(job, layout, view) });

  const show = (change: Partial<View>): void => setView((now) => ({ ...now, ...change }));
  const attempt: Session['attempt'] = async (action) => {
    setFailures([]);
    await action().catch((caught) => setFailures(problemsOf(caught)));
  };
  const open = (next: OpenedLayout): void => {
    setOpened(next);
    history.change(next.text);
  };
  const takeData: Session['takeData'] = (coming) =>
    attempt(async () => {
      const dataset = await coming;
      if (dataset.count && !isLayoutChosen && !isEdited) open(await ask('layout/open', { body: { data: dataset.id } }));
      setData(dataset);
      setChoices((now) => ({ ...now, map: undefined }));
      show({ page: 1, record: 1 });
    });
  useEffect(() => void (start.data && takeData(Promise.resolve(start.data))), []);
  const found = check.isCurrent && check.value ? check.value : preview.value?.report;

  return {
    ...{ start, data, opened, history, layout, isEdited, choices, view, job, preview, check, show, attempt, takeData },
    problems: [
      ...failures,
      ...(problem ? [problem] : job ? (preview.problems ?? found?.problems ?? []) : (data?.problems ?? [])),
    ],
    choose: (change) => {
      setChoices((now) => ({ ...now, ...change }));
      show({ page: 1 });
    },
    edit: (change, gesture) => {
      // A built-in layout turns itself on a narrow roll, and its copy must say so.
      const rotate = isEdited || view.cell.startsWith('back') ? undefined : preview.value?.layout?.rotate;
      if (layout) history.change(patched(history.text, change({ ...layout, ...(rotate && { rotate }) })), gesture);
    },
    upload: (file) => takeData(sendFile<Dataset>('data', file)),
    openLayout: (next) => {
      open(next);
      setLayoutChosen(true);
    },
  };
}

export async function sendFile<T>(route: string, file: File, query: Record<string, string> = {}): Promise<T> {
  if (file.size > UPLOAD_BYTES)
    fail('limit', `${file.name} is larger than ${megabytes(UPLOAD_BYTES)}`, 'name it on the command line instead');
  return ask(route, { query: { ...query, name: file.name }, body: file });
}

/** The designer steps through all the records, chosen or not, and shows a back as if it were the front. */
function inView(job: Job, layout: Layout, { mode, page, record, cell }: View): Job {
  if (mode === 'print') return { ...job, page };
  const choices = { ...job.choices, where: undefined, sort: undefined, copies: undefined };
  return { ...job, choices, record, ...(cell.startsWith('back') && { layout: backAsFront(layout) }) };
}
