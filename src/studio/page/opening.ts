// The ways that work begins, and that its list, its layout or its paper is exchanged.

import type { Layout, Template } from '../../index.ts';
import type { Choices, Dataset, OpenedLayout, Paper } from '../protocol.ts';
import { ask, sendFile } from './api.ts';
import { focusSoon } from './controls/buttons.tsx';
import { bindingFor } from './designer/chips.ts';
import { parseLayout, patched } from './layout-text.ts';
import { localPaperFor } from './local-paper.ts';
import type { Session } from './session.ts';
import { columnsOf, FIRST_VIEW, isBuiltIn, madeLayout, NO_WORK, PASTED, usesLetterPaper, type Work } from './work.ts';

const MOST_LINES = 4;

const addressPaper = (): string => (usesLetterPaper() ? 'avery-5160' : 'avery-l7160');

async function openNamed(name: string): Promise<OpenedLayout> {
  const opened = await ask<OpenedLayout>('layout/open', { body: { name } });
  const { layout } = parseLayout(opened.text);
  const template = isBuiltIn(opened) && localPaperFor(name, layout?.template, usesLetterPaper());
  return layout && template ? { ...opened, template, text: patched(opened.text, { ...layout, template }) } : opened;
}

/** Only built-in layouts have one, and not all of those. */
export async function sampleFor(opened: OpenedLayout): Promise<Dataset | undefined> {
  if (!isBuiltIn(opened)) return undefined;
  return ask<Dataset>('data/sample', { body: { layout: opened.name } }).catch(() => undefined);
}

/** From the start screen work begins afresh; from anywhere else it goes on. */
const baseOf = ({ view, work }: Session): Work => (view.step === 'Start' ? NO_WORK : work);

function withLayout(work: Work, opened: OpenedLayout): Work {
  const { map, set } = work.choices;
  const matches = { ...work.matches, [work.opened.name ?? '']: { map, set } };
  const own = { map: undefined, set: undefined, ...matches[opened.name ?? ''] };
  return { ...work, opened, text: opened.text, matches, choices: { ...work.choices, ...own } };
}

/** Matches outlive a change of list for as long as their columns do. */
function forColumns(choices: Choices, columns: readonly string[]): Choices {
  const isThere = (name: string): boolean => columns.some((column) => name === column || name.includes(`[${column}]`));
  const kept = Object.entries(choices.map ?? {}).filter(([, source]) => !source || isThere(source));
  const { copies, breakOn, groupBy } = choices;
  return {
    ...choices,
    map: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    copies: typeof copies === 'string' && !isThere(copies) ? undefined : copies,
    address: undefined,
    groupBy: groupBy && isThere(String(groupBy)) ? groupBy : undefined,
    breakOn: breakOn && isThere(breakOn) ? breakOn : undefined,
  };
}

async function layoutFor({ guesses, columns }: Dataset): Promise<OpenedLayout> {
  const [name] = guesses.layouts;
  if (name) return openNamed(name === 'address' && !usesLetterPaper() ? 'address-a4' : name);
  const text = columns.slice(0, MOST_LINES).map(bindingFor).join('\n');
  return madeLayout({ template: addressPaper(), padding: ['1.5mm', '3.5mm'], cells: [{ text }] });
}

/** The work with another list, and with the layout that suits it unless the user has one. */
export async function withList(work: Work, data: Dataset): Promise<Work> {
  const next: Work = { ...work, data, edits: {}, accepted: [], matches: undefined };
  if (!data.count) return next;
  const keepsLayout = work.isLayoutChosen || (work.data && work.text !== work.opened.text);
  const laidOut = keepsLayout ? next : withLayout(next, await layoutFor(data));
  const { fill, copies } = work.data ? work.choices : NO_WORK.choices;
  return { ...laidOut, choices: forColumns({ ...laidOut.choices, fill, copies }, data.columns) };
}

export function openList(session: Session, coming: () => Promise<Dataset>, keepsDialog = false): Promise<void> {
  return session.attempt(async () => {
    session.tell({ text: 'Reading the list…', isPending: true });
    const next = await withList(baseOf(session), await coming());
    session.history.change(() => next);
    session.tell(undefined);
    const step = session.view.step === 'Design' && next.data?.count ? 'Design' : 'List';
    session.show({ step, page: 1, label: 1, ...(!keepsDialog && { dialog: undefined }) });
  });
}

export const openFile = (session: Session, file: File): Promise<void> =>
  openList(session, () => sendFile('data', file));

/** Cells are often copied without their headings. */
export function openPasted(session: Session, text: string): Promise<void> {
  return openList(session, async () => {
    const data = await sendFile<Dataset>('data', new File([text], PASTED));
    const isHeadless = data.problems.some(({ code, option }) => option === 'noHeader' || code === 'no-records');
    return isHeadless ? ask('data/reading', { body: { data: data.id, reading: { noHeader: true } } }) : data;
  });
}

function begin(session: Session, layout: Layout, work: Partial<Work>): void {
  const opened = madeLayout(layout);
  const base = baseOf(session);
  const choices = { ...base.choices, fill: true };
  session.history.change(() => ({ ...base, opened, text: opened.text, choices, ...work }));
}

export function typeOneLabel(session: Session, look: Partial<Layout> = {}): void {
  const cells = [{ text: '', size: 'fit', maxSize: 13 }];
  begin(session, { template: addressPaper(), padding: ['2mm', '4mm'], align: 'center', ...look, cells }, {});
  session.show({ ...FIRST_VIEW, step: 'List' });
  focusSoon('[role="textbox"]');
}

export function beginBlank(session: Session): void {
  const template = usesLetterPaper() ? 'avery-5163' : 'avery-l7163';
  begin(session, { template, bleed: '1.5mm', cells: [] }, { isLayoutChosen: true, isPaperSeen: true });
  session.show({ ...FIRST_VIEW, step: 'Paper' });
  focusSoon('[type="search"]');
}

export function pickLayout(session: Session, name: string): Promise<void> {
  return session.attempt(async () => {
    const base = baseOf(session);
    const opened = await openNamed(name);
    if (name === 'return-address' && session.view.step === 'Start') {
      // Nobody has a list of their own address.
      const { template, padding, font, minSize } = parseLayout(opened.text).layout ?? {};
      return typeOneLabel(session, { template, padding, font, minSize });
    }
    const hasOwnList = base.data && !base.data.isSample;
    const sample = hasOwnList ? undefined : await sampleFor(opened);
    const chosen: Work = { ...withLayout(base, opened), isLayoutChosen: true };
    const next = sample ? await withList(chosen, sample) : chosen;
    const choices: Choices = {
      ...forColumns(next.choices, columnsOf(next)),
      ...paperChoicesFor(opened, base),
      ...(!next.data && { fill: true }),
    };
    session.history.change(() => ({ ...next, choices }));
    session.show({ page: 1, label: 1, cell: '', ...(session.view.step === 'Start' && { step: 'Layout' }) });
    if (session.isEdited && session.view.step !== 'Start')
      session.tell({ text: 'Your own changes went with the last layout. Undo brings them back.' });
  });
}

/** A new layout brings its own paper, unless the user has already dealt with the one before. */
function paperChoicesFor(opened: OpenedLayout, { choices, text, isPaperSeen }: Work): Choices {
  const former = choices.template ?? parseLayout(text).layout?.template;
  const hasOwn = !!parseLayout(opened.text).layout?.template;
  if (!hasOwn) return { template: former ?? addressPaper() };
  return isPaperSeen || choices.template || choices.used ? { template: former } : { used: undefined };
}

export function choosePaper(session: Session, template: string | Template, size?: Pick<Paper, 'slots'>): void {
  session.update(({ choices, opened, text }) => {
    const { layout } = parseLayout(text);
    const [label, second] = size?.slots ?? [];
    // Rolls feed short edge first. A built-in layout turns itself, and a saved one says what it wants.
    const isOurs = layout && label && !opened.file && !(opened.name && text === opened.text);
    const isNarrowRoll = label && !second && label.height > 1.5 * label.width;
    return {
      choices: { ...choices, template, used: undefined },
      text: isOurs ? patched(text, { ...layout, rotate: isNarrowRoll ? 90 : undefined }) : text,
      isPaperSeen: true,
    };
  });
  session.show({ page: 1 });
}
