// The page's own doubts: what the library is not told of, or takes on trust because the page names everything.
import { listOf } from '../../core/wording.ts';
import type { Cell } from '../../index.ts';
import type { Words } from './advice.ts';
import { EXAMPLE_CODES } from './designer/items.ts';
import { cellsIn } from './designer/paths.ts';
import type { Session } from './session.ts';
import { isBuiltIn, isForeignSheet, usesLetterPaper } from './work.ts';

export interface Doubt extends Words {
  /** What was found, as a problem's message would say it. */
  fact: string;
  cell?: string;
}

export function doubtsOf(session: Session): Doubt[] {
  if (!session.layout) return [];
  const checks = [sampleData, guessedHeading, guessedSheet, foreignPaper, unusedList, slipsWithoutItems, exampleCodes];
  return checks.flatMap((check) => check(session) ?? []);
}

export function showsNothing({ text, image, barcode, background, border, cells }: Cell): boolean {
  const hasText = [text ?? []].flat().some((run) => (typeof run === 'string' ? run : run?.text)?.trim());
  if (hasText || image || barcode || background || border) return false;
  return [cells ?? []].flat().every((cell) => showsNothing(cell ?? {}));
}

function sampleData({ work }: Session): Doubt | undefined {
  if (!work.data?.isSample) return undefined;
  return {
    title: 'This is sample data',
    fact: 'the labels show made-up rows',
    advice: 'Type over it, or open a list of your own.',
    remedies: ['showList'],
  };
}

function guessedHeading({ work: { data, opened } }: Session): Doubt | undefined {
  if (!data?.count || opened.name || data.guesses.layouts.length > 0) return undefined;
  const isGuessed = data.info.headerLine !== undefined && !data.reading.headerRow;
  if (!isGuessed || data.problems.length > 0) return undefined;
  return {
    title: 'Is the first row a heading?',
    fact: `it was taken to name the columns: ${listOf(data.columns, 5)}`,
    advice: 'It is not printed.',
    remedies: ['noHeader'],
  };
}

function guessedSheet({ work: { data } }: Session): Doubt | undefined {
  if (!data || data.reading.sheet || data.guesses.layouts.length > 0) return undefined;
  const { sheet, sheets = [] } = data.info;
  if (sheets.length < 2) return undefined;
  return {
    title: 'Is this the right sheet?',
    fact: `the workbook has ${sheets.length} sheets, and “${sheet}” is shown`,
    advice: 'The others are above the table.',
    remedies: [],
  };
}

function foreignPaper({ work: { choices, opened }, paper }: Session): Doubt | undefined {
  if (!paper || !isForeignSheet(paper.page) || choices.template || opened.file) return undefined;
  return {
    title: 'Is this your paper?',
    fact: `${paper.name} is a sheet of ${usesLetterPaper() ? 'A4' : 'US Letter'} size`,
    advice: 'Under Paper, the layout can be fitted to another.',
    remedies: ['choosePaper'],
  };
}

function unusedList({ work: { data, text }, layout }: Session): Doubt | undefined {
  if (!data || data.isSample || text.includes('{{') || !layout || showsNothing(layout)) return undefined;
  return {
    title: 'None of the list is on the label',
    fact: 'every row gets the same label',
    advice: 'Under Design, select a text and insert a field.',
    remedies: [],
  };
}

/** Some shops export orders and their items as two files. An item's fields are asked for only if there is one. */
function slipsWithoutItems({ work: { data, opened }, drawn }: Session): Doubt | undefined {
  if (!data || opened.name !== 'packing-slip' || !isBuiltIn(opened)) return undefined;
  const fields = drawn?.fields.map(({ name }) => name) ?? [];
  if (!fields.includes('item_rows') || fields.includes('description')) return undefined;
  return {
    title: 'The slips list no items',
    fact: 'no column was found to say what was ordered',
    advice: 'Export the orders again with a row for each item, or add a column called Item.',
    remedies: ['showList'],
  };
}

function exampleCodes({ layout }: Session): Doubt[] {
  const cells = layout ? cellsIn(layout) : [];
  return cells
    .filter(({ cell }) => cell.barcode && Object.values(EXAMPLE_CODES).includes(cell.value ?? ''))
    .map(({ path, cell }) => ({
      title: 'A code still holds its example',
      fact: `it scans as ${cell.value}`,
      advice: 'Type what it should say.',
      remedies: ['showItem'],
      cell: path,
    }));
}
