// The library's hints name flags and keys. Where the page has a control for the remedy, it names that instead.
import type { Problem, ProblemCode } from '../../index.ts';

const MORE_ROOM = 'Under Design, give the cell more room or change “If it is too long”; or choose a larger paper.';
const ADVICE: Partial<Record<ProblemCode, string>> = {
  'text-overflow': MORE_ROOM,
  'text-shrunk': MORE_ROOM,
  'word-broken': 'Under Design, widen the cell; or choose a larger paper.',
  'unknown-field': 'Match it to a column under Fields.',
  'unsure-encoding': 'Choose the encoding under Data.',
  'near-edge': 'Under Design, add padding.',
};
const OPTIONS: Record<string, string> = {
  '--copies': 'Copies of each',
  '--where': 'Only rows where',
  '--sort': 'Sort by',
};

export function stepFor({ code, cell = '', hint = '' }: Problem): 'Fields' | 'Options' | undefined {
  if (cell in OPTIONS) return 'Options';
  return code === 'unknown-field' || hint.includes('--map') ? 'Fields' : undefined;
}

export function adviceFor({ code, cell = '', hint = '' }: Problem): string {
  if (cell in OPTIONS) return `Check “${OPTIONS[cell]}” under Options.`;
  if (hint.includes('--where')) return 'Mend the list, or use “Only rows where” under Options.';
  if (hint.includes('--locale')) return 'Say how numbers and dates are written, under Options.';
  return ADVICE[code] ?? (hint.includes('with --map') ? 'Match it to a field under Fields.' : hint);
}
