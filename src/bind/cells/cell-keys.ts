// Which of a cell's keys go together. A key that would do nothing is an error, since its author expects something of it.
import { fail } from '../../core/problems.ts';
import type { Cell } from '../../layout/schema.ts';

const KEYS_OF = {
  text: ['markup', 'arc', 'sweep'],
  image: ['fit'],
  barcode: ['value', 'caption', 'ecc', 'options', 'standard'],
  cells: ['columns', 'rows', 'autoRows', 'gap'],
} as const;
const KEYS_OF_AREA = ['row', 'column', 'rowSpan', 'colSpan'] as const;

export type ContentKind = keyof typeof KEYS_OF;

export const refuse = (message: string, hint: string): never => fail('bad-layout', message, hint);

/** What a cell holds. Fails if its keys contradict each other. */
export function contentKindOf(cell: Cell): ContentKind | undefined {
  const has = (key: keyof Cell): boolean => cell[key] !== undefined;
  const kinds = Object.keys(KEYS_OF) as ContentKind[];
  const [kind, second] = kinds.filter(has);
  if (second) refuse(`the cell has both "${kind}" and "${second}"`, 'give each a cell of its own');
  for (const other of kinds) {
    const idle = other === kind ? undefined : KEYS_OF[other].find(has);
    if (idle) refuse(`"${idle}" does nothing without "${other}"`, `add "${other}", or remove "${idle}"`);
  }
  const clash = cell.at && KEYS_OF_AREA.find(has);
  if (clash) refuse(`"${clash}" does nothing on a cell with "at"`, 'keep one of them');
  checkShape(cell, kind);
  return kind;
}

function checkShape({ shape, rotate = 0, at, arc, sweep, border }: Cell, kind: ContentKind | undefined): void {
  if (rotate % 90 !== 0 && !at) {
    refuse(`a cell in the grid cannot turn by ${rotate} degrees`, 'place it with "at", or use 90, 180 or 270');
  }
  if (sweep !== undefined && !arc) refuse('"sweep" does nothing without "arc"', 'add "arc", or remove "sweep"');
  if (shape === 'line' && kind) refuse(`a line cannot hold "${kind}"`, 'give each a cell of its own');
  if (shape === 'line' && rotate % 180 !== 0 && !at) {
    refuse('a line in the grid runs along its cell, and cannot turn', 'place it with "at", or remove "rotate"');
  }
  if (shape && shape !== 'rectangle' && typeof border === 'object' && border.sides) {
    refuse(`"sides" does nothing on the border of ${shape === 'line' ? 'a line' : 'an ellipse'}`, 'remove it');
  }
}
