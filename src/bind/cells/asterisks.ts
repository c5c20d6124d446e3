// Finds **bold** and *italic* in a text. Food labels use asterisks for footnotes too, so one that has no partner, or
// that stands where emphasis could not begin or end, is kept.

/** Each is also the number of asterisks that mark it. */
export const [ITALIC, BOLD] = [1, 2];
/** An asterisk that was read as markup, or the backslash before one that was not. */
export const UNPRINTED = 4;

/** Asterisks in a row. */
interface Run {
  start: number;
  end: number;
}

/** The text from `start` up to `end` has `kind` asterisks on either side. */
interface Emphasis {
  kind: number;
  start: number;
  end: number;
}

const isSpace = (character: string): boolean => /^\s?$/.test(character);
const isPunctuation = (character: string): boolean => /[\p{P}\p{S}]/u.test(character);
const isDigit = (character: string): boolean => /\d/.test(character);

/** For each UTF-16 unit of the text, a sum of `ITALIC`, `BOLD` and `UNPRINTED`. */
export function readAsterisks(text: string): Uint8Array {
  const marks = new Uint8Array(text.length);
  if (!text.includes('*')) return marks;
  const emphases: Emphasis[] = [];
  let openers: Run[] = [];
  for (const { 0: found, index } of text.matchAll(/\\\*|\*+|[\r\n]/g)) {
    if (found === '\\*') marks[index] = UNPRINTED;
    else if (found[0] === '*') pairRun(text, { start: index, end: index + found.length }, openers, emphases);
    else openers = [];
  }
  for (const { kind, start, end } of emphases) {
    marks.fill(UNPRINTED, start - kind, start);
    marks.fill(UNPRINTED, end, end + kind);
  }
  for (const kind of [ITALIC, BOLD]) markEmphases(kind, emphases, marks);
  return marks;
}

/** Closes as many of the waiting openers as the run can. What is left of it may wait in its turn. */
function pairRun(text: string, run: Run, openers: Run[], into: Emphasis[]): void {
  const { end } = run;
  const count = end - run.start;
  const { opens, closes } = sidesOf(text[run.start - 1] ?? '', text[end] ?? '', count);
  let { start } = run;
  for (let opener = openers.at(-1); closes && opener && start < end; opener = openers.at(-1)) {
    const waiting = opener.end - opener.start;
    // In "*a**b**c*" the middle asterisks open bold text; they do not close the italic.
    if (opens && waiting + count === 3 && start === run.start) break;
    const kind = Math.min(waiting, end - start) >= 2 ? BOLD : ITALIC;
    into.push({ kind, start: opener.end, end: start });
    opener.end -= kind;
    start += kind;
    if (opener.end === opener.start) openers.pop();
  }
  if (opens && start < end) openers.push({ start, end });
}

/** In one pass over the text, however deeply the emphases are nested. */
function markEmphases(kind: number, emphases: readonly Emphasis[], marks: Uint8Array): void {
  const endsByStart = new Map(emphases.filter((one) => one.kind === kind).map(({ start, end }) => [start, end]));
  for (let at = 0, until = 0; at < marks.length; at++) {
    until = Math.max(until, endsByStart.get(at) ?? 0);
    if (at < until) marks[at] = (marks[at] ?? 0) | kind;
  }
}

/** As in CommonMark, except that "10*20*30" is a size, and that "**Contains:**milk" and "**milk **, salt" close. */
function sidesOf(before: string, after: string, count: number): { opens: boolean; closes: boolean } {
  if (isDigit(before) && isDigit(after)) return { opens: false, closes: false };
  const leansOn = (inner: string, outer: string): boolean =>
    !isSpace(inner) && (!isPunctuation(inner) || isSpace(outer) || isPunctuation(outer));
  const isAfterStraySpace = count === 2 && before === ' ' && /^[\s,;.:)]?$/.test(after);
  if (isAfterStraySpace) return { opens: false, closes: true };
  return { opens: leansOn(after, before), closes: count > 1 ? !isSpace(before) : leansOn(before, after) };
}
