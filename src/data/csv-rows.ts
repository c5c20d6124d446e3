// Splits CSV text into rows. It is our own because the fast libraries cannot name a line, and the careful one would
// take a third of a long job's time; a property test holds it equal to csv-parse.
import { LIMITS } from '../core/limits.ts';

export interface TextRow {
  cells: string[];
  line: number;
}

/** In place of a character. Reading past a text's end would make V8 throw its optimised code away. */
const END = -2;
const [TAB, LF, CR, SPACE, QUOTE, APOSTROPHE, EQUALS] = [9, 10, 13, 32, 34, 39, 61];

export class CsvSplitter {
  /** The line that the next row starts on. */
  line = 1;
  /** The line of a quote that is never properly closed. No rows follow it. */
  badQuoteLine: number | undefined;
  /** Whether the unfinished row is inside a quoted value. */
  isInQuotes = false;
  private rest = '';
  private retryAt = 0;
  private readonly delimiterCode: number;
  /** Where each was last found. It is looked for again only once it has been passed. */
  private nextDelimiter = -1;
  private nextLf = -1;
  private nextCr = -1;

  /** An empty `delimiter` makes each line one value. */
  constructor(private readonly delimiter: string) {
    this.delimiterCode = delimiter ? delimiter.charCodeAt(0) : -1;
  }

  get unfinished(): number {
    return this.rest.length;
  }

  /** The rows that are complete once `piece` is added. */
  push(piece: string, isLast = false): TextRow[] {
    this.rest += piece;
    // Trying again only when a long row has doubled keeps the work linear.
    if (!isLast && this.rest.length < Math.min(this.retryAt, LIMITS.recordBytes)) return [];
    const text = this.rest;
    const rows: TextRow[] = [];
    this.nextDelimiter = -1;
    this.nextLf = -1;
    this.nextCr = -1;
    let start = 0;
    while (start < text.length && this.badQuoteLine === undefined) {
      const end = this.row(text, start, isLast, rows);
      if (end < 0) break;
      start = end;
    }
    this.rest = text.slice(start);
    this.retryAt = 2 * this.rest.length;
    return rows;
  }

  /** Adds the row at `start`, and gives where the next begins, or -1 if it needs more text. */
  private row(text: string, start: number, isLast: boolean, rows: TextRow[]): number {
    const { delimiter, delimiterCode } = this;
    const cells: string[] = [];
    let line = this.line;
    let at = start;
    this.isInQuotes = false;
    for (;;) {
      const first = this.skipBlanks(text, at);
      const opening = first < text.length ? openingQuote(text, first) : -1;
      let value: string | undefined;
      if (opening >= 0) {
        const closing = closingQuote(text, opening);
        const inside = text.slice(opening + 1, Math.max(closing, opening + 1));
        at = closing < 0 ? text.length : this.skipBlanks(text, closing + 1);
        this.isInQuotes = closing < 0;
        if (at === text.length && !isLast) return -1;
        const breaks = inside.match(/\r\n?|\n/g)?.length ?? 0;
        if (closing >= 0 && this.endOfValue(text, at) === at) value = unquote(inside, breaks);
        // `"Big" Joe` is only a value with quotes in it; a quote that swallows values or lines is a fault.
        else if (closing < 0 || breaks > 0 || (delimiter && inside.includes(delimiter))) {
          this.badQuoteLine = line;
          return -1;
        }
        line += breaks;
      }
      if (value === undefined) {
        at = this.endOfValue(text, first);
        value = text.slice(first, at).trim();
      }
      // An apostrophe before a long number is another way that exports guard its zeros.
      if (value !== '' && value.charCodeAt(0) === APOSTROPHE && /^'\d{4}[\d-]*$/.test(value)) value = value.slice(1);
      // One column past the limit is enough for the table to refuse the row.
      if (cells.length <= LIMITS.columns) cells.push(value);
      const next = at < text.length ? text.charCodeAt(at) : END;
      at++;
      if (next === delimiterCode) continue;
      if (!isLast && (at > text.length || (next === CR && at === text.length))) return -1;
      rows.push({ cells, line: this.line });
      this.line = line + 1;
      return next === CR && text.charCodeAt(at) === LF ? at + 1 : at;
    }
  }

  private skipBlanks(text: string, from: number): number {
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if ((code !== SPACE && code !== TAB) || code === this.delimiterCode) break;
    }
    return at;
  }

  private endOfValue(text: string, from: number): number {
    if (this.nextDelimiter < from) this.nextDelimiter = placeOf(this.delimiter, text, from);
    if (this.nextLf < from) this.nextLf = placeOf('\n', text, from);
    if (this.nextCr < from) this.nextCr = placeOf('\r', text, from);
    return Math.min(this.nextDelimiter, this.nextLf, this.nextCr);
  }
}

/** The end of the text, if the character does not come again. */
function placeOf(character: string, text: string, from: number): number {
  const at = character ? text.indexOf(character, from) : -1;
  return at < 0 ? text.length : at;
}

/** Where the quote is that opens a value at `start`, as in `"a"` and `="007"`, or -1. */
function openingQuote(text: string, start: number): number {
  const code = text.charCodeAt(start);
  if (code === QUOTE) return start;
  return code === EQUALS && text.charCodeAt(start + 1) === QUOTE ? start + 1 : -1;
}

function closingQuote(text: string, opening: number): number {
  let at = text.indexOf('"', opening + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at;
}

function unquote(inside: string, breaks: number): string {
  const value = (breaks ? inside.replace(/\r\n?/g, '\n') : inside).replaceAll('""', '"').trim();
  // ="00123" is how exports keep a spreadsheet from eating zeros.
  return value.charCodeAt(0) === EQUALS ? (/^="([^"]*)"$/.exec(value)?.[1] ?? value) : value;
}
