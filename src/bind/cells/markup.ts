// The text of a cell with "markup". Each value is read by itself, so that an asterisk in one field never pairs with
// one in another; the author's own asterisks may enclose values.
import { toText } from '../../core/record.ts';
import { runsOf } from '../../core/text-runs.ts';
import { type SpanCollector, withoutOuterBreaks } from '../../lay-out/text/spans.ts';
import type { TextStyle } from '../../lay-out/text/style.ts';
import type { Context, FieldRead, Printer } from '../context.ts';
import type { Frame } from '../frame.ts';
import { BOLD, ITALIC, readAsterisks, UNPRINTED } from './asterisks.ts';

interface Piece {
  text: string;
  /** Only a value has its own. */
  marks?: Uint8Array;
}

/** A value counts as one letter among the author's asterisks. */
const STAND_IN = 'x';

/** `styleFor` takes a sum of `BOLD` and `ITALIC`. */
export function printMarkup(
  print: Printer,
  frame: Frame,
  context: Context,
  text: SpanCollector,
  styleFor: (emphasis: number) => TextStyle,
): void {
  const pieces = piecesOf(print, frame, context, text);
  const around = readAsterisks(pieces.map((piece) => (piece.marks ? STAND_IN : piece.text)).join(''));
  let at = 0;
  for (const piece of pieces) {
    const marks = piece.marks ?? around.subarray(at, at + piece.text.length);
    const outer = piece.marks ? (around[at] ?? 0) : 0;
    at += piece.marks ? STAND_IN.length : piece.text.length;
    if (piece.marks) text.bound('');
    for (let start = 0, end = 0; start < marks.length; start = end) {
      const mark = marks[start] ?? 0;
      while (marks[end] === mark) end++;
      if (mark & UNPRINTED) continue;
      text.style = styleFor(mark | outer);
      if (piece.marks) text.partOfValue(piece.text.slice(start, end));
      else text.typed(piece.text.slice(start, end));
    }
  }
}

function piecesOf(print: Printer, frame: Frame, context: Context, collector: SpanCollector): Piece[] {
  const pieces: Piece[] = [];
  const sources: FieldRead[] = [];
  context.fieldsRead = sources;
  try {
    print(frame, context, {
      typed: (text) => pieces.push({ text }),
      bound: (whole) => {
        const text = withoutOuterBreaks(collector.withinRoom(whole));
        const marks = readAsterisks(text);
        if (text) addWorkbookRuns(text, sources, marks);
        pieces.push({ text, marks });
        sources.length = 0;
      },
    });
  } finally {
    context.fieldsRead = undefined;
  }
  return pieces;
}

/** The runs hold as long as helpers have only changed the value's case, or cut its ends. */
function addWorkbookRuns(text: string, sources: readonly FieldRead[], marks: Uint8Array): void {
  if (!sources.some(({ holder, column }) => column !== undefined && runsOf({ value: holder }, column))) return;
  const wanted = foldCase(text);
  for (const { holder, column, value } of sources.toReversed()) {
    const runs = column === undefined ? undefined : runsOf({ value: holder }, column);
    const whole = runs || typeof value === 'string' ? toText(value) : '';
    const cutOff = foldCase(whole).indexOf(wanted);
    if (cutOff < 0) continue;
    let start = -cutOff;
    for (const { text: part, bold, italic } of runs ?? []) {
      const end = start + part.length;
      for (let at = Math.max(0, start); at < Math.min(end, marks.length); at++) {
        marks[at] = (marks[at] ?? 0) | (bold ? BOLD : 0) | (italic ? ITALIC : 0);
      }
      start = end;
    }
    return;
  }
}

/** Letter for letter, so that places in the text stay where they are. */
function foldCase(text: string): string {
  return text.replace(/[^a-z]/g, (letter) => letter.toLowerCase()[0] ?? letter);
}
