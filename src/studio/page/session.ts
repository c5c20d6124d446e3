// The work, what the server makes of it, and the ways to change it.
import { createContext } from 'preact';
import { useContext, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Problem, problemsOf } from '../../core/problems.ts';
import type { Layout, Preview, Report } from '../../index.ts';
import type { Choices, Edits, Job, Paper, Start } from '../protocol.ts';
import { type Answer, useAnswer } from './answers.ts';
import { sideAsFront, sideOf } from './designer/paths.ts';
import { type History, useHistory } from './history.ts';
import { parseLayout, patched } from './layout-text.ts';
import { choicesOf, columnsOf, isBuiltIn, type KeptState, type Preferences, type View, type Work } from './work.ts';

/** The whole check waits for a pause in the editing. */
const CHECK_DELAY = 350;

export interface Session {
  start: Start;
  work: Work;
  history: History<Work>;
  view: View;
  preferences: Preferences;
  columns: string[];
  /** None while its text is not JSON. */
  layout: Layout | undefined;
  /** What an edit or a save starts from: a built-in layout turns itself on a narrow roll, and its copy must say so. */
  turned: Layout | undefined;
  isEdited: boolean;
  job: Job | undefined;
  paper: Paper | undefined;
  preview: Answer<Preview>;
  check: Answer<Report>;
  /** The last picture of this kind that could be drawn, which stays up through a faulty edit. */
  drawn: Preview | undefined;
  problems: Problem[];
  /** What came of the user's last request. It says nothing about the labels. */
  notice: Notice | undefined;
  tell(notice: Notice | undefined): void;
  show(view: Partial<View>): void;
  prefer(preferences: Partial<Preferences>): void;
  update(change: Partial<Work> | ((now: Work) => Partial<Work>), gesture?: string): void;
  choose(choices: Choices, gesture?: string): void;
  editList(change: Edits | ((now: Edits) => Edits), gesture?: string): void;
  edit(change: (layout: Layout) => Layout, gesture?: string): void;
  /** Runs a request, and tells of its problem if it fails. */
  attempt(action: () => Promise<unknown>): Promise<void>;
}

interface Notice {
  text?: string;
  /** It tells of a request that is under way, and stays until that ends. */
  isPending?: boolean;
  problem?: Problem | undefined;
}

export const SessionContext = createContext<Session | undefined>(undefined);
export const useSession = (): Session => useContext(SessionContext) as Session;

export const showsOneLabel = ({ step }: View): boolean => step === 'Design' || step === 'Layout';

export function useNewSession(start: Start, { view: firstView, preferences: first, ...firstWork }: KeptState): Session {
  const history = useHistory<Work>(() => firstWork);
  const [view, setView] = useState(firstView);
  const [preferences, setPreferences] = useState(first);
  const [notice, tell] = useState<Notice>();
  const work = history.now;
  const { data, opened, text, choices } = work;
  const { layout, problem } = useMemo(() => (text ? parseLayout(text) : {}), [text]);

  const job = layout && jobOf(work, layout);
  const check = useAnswer<Report>('check', job && { body: job }, CHECK_DELAY);
  const ofLabel = showsOneLabel(view);
  const label = useAnswer<Preview>(
    'preview',
    job && layout && ofLabel ? { body: oneLabel(job, layout, view) } : undefined,
  );
  const sheet = useAnswer<Preview>(
    'preview',
    job && !ofLabel ? { body: { ...job, page: view.page, isQuick: true } } : undefined,
  );
  const preview = ofLabel ? label : sheet;
  const template = choices.template ?? layout?.template;
  const file = choices.template ? undefined : opened.file;
  const paper = useAnswer<Paper>('paper', template ? { body: { template, file } } : undefined).value;

  const drawn = useRef(new Map<boolean, Preview>());
  if (preview.value?.svg) drawn.current.set(ofLabel, preview.value);
  if (!job && !problem) drawn.current.clear();

  const show: Session['show'] = (change) => {
    const former = (change.record || change.label) && { label: undefined, record: undefined, part: undefined };
    setView((now) => ({ ...now, ...former, ...change }));
  };
  // An edit or an Undo can take away the page or the label that is shown.
  useLayoutEffect(() => {
    const { totalPages = 0, records = 0 } = check.value ?? {};
    if (totalPages && view.page > totalPages) show({ page: totalPages });
    if (records && (view.label ?? 0) > records) show({ label: records });
  }, [check.value]);
  const update: Session['update'] = (change, gesture) =>
    history.change((now) => ({ ...now, ...(typeof change === 'function' ? change(now) : change) }), gesture);
  const rotate = isAsBuilt(work) ? preview.value?.layout?.rotate : undefined;
  const turn = (given: Layout): Layout => ({ ...given, ...(rotate && { rotate }) });
  const checked = check.isCurrent ? (check.problems ?? check.value?.problems) : undefined;
  const previewed = preview.problems ?? preview.value?.report.problems;
  const problems = job ? (checked ?? previewed) : data?.problems;

  return {
    start,
    work,
    history,
    view,
    preferences,
    layout,
    isEdited: text !== opened.text,
    job,
    paper,
    preview,
    check,
    notice,
    tell,
    show,
    update,
    columns: columnsOf(work),
    turned: layout && turn(layout),
    drawn: drawn.current.get(ofLabel),
    problems: problem ? [problem] : (problems ?? []),
    prefer: (change) => setPreferences((now) => ({ ...now, ...change })),
    choose: (change, gesture) => {
      update((now) => ({ choices: { ...now.choices, ...change } }), gesture);
      show({ page: 1 });
    },
    editList: (change, gesture) => {
      update(
        (now) => ({ edits: { ...now.edits, ...(typeof change === 'function' ? change(now.edits) : change) } }),
        gesture,
      );
      show({ page: 1, label: 1 });
    },
    edit: (change, gesture) =>
      history.change((now) => withLayoutChanged(now, (before) => change(turn(before))), gesture),
    attempt: async (action) => {
      tell(undefined);
      await action().catch((caught) => tell({ problem: problemsOf(caught)[0] }));
    },
  };
}

const isAsBuilt = ({ opened, text }: Work): boolean => isBuiltIn(opened) && text === opened.text;

/** None for a list that has no rows. */
function jobOf(work: Work, layout: Layout): Job | undefined {
  const { data, edits, photos, opened } = work;
  if (data?.count === 0) return undefined;
  return {
    data: data?.id,
    edits,
    photos,
    layout: isAsBuilt(work) ? opened.name : layout,
    file: opened.file,
    choices: choicesOf(work),
  };
}

function withLayoutChanged(work: Work, change: (layout: Layout) => Layout): Work {
  const { layout } = parseLayout(work.text);
  const text = layout ? patched(work.text, change(layout)) : work.text;
  if (text === work.text) return work;
  // Once the last field is typed over, a sample has nothing left to fill.
  const isFixed = work.data?.isSample && !text.includes('{{');
  if (!isFixed) return { ...work, text };
  return { ...work, text, data: undefined, edits: {}, choices: { ...work.choices, fill: true } };
}

/** The designer steps through the labels without their copies, and shows any side as if it were the front. */
function oneLabel(job: Job, layout: Layout, { record, label, part, cell, step }: View): Job {
  const choices = { ...job.choices, copies: undefined, keepGoing: undefined, fill: undefined };
  const side = step === 'Design' && (sideOf(cell) || layout.pages) && { layout: sideAsFront(layout, sideOf(cell)) };
  return { ...job, choices, record, label, part, isQuick: true, ...side };
}
