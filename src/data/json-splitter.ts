// Cuts streaming JSON into pieces that can be parsed one at a time: the items of a top-level list, or whole values
// that follow one another. It knows only strings, comments and brackets; the parser judges what is inside.
import { LIMITS, megabytes } from '../core/limits.ts';
import type { Reading } from './reading.ts';

export interface Piece {
  text: string;
  line: number;
  column: number;
}

enum In {
  Code,
  Text,
  Escape,
  Slash,
  LineComment,
  Comment,
  CommentStar,
}

const [LF, CR, SPACE, QUOTE, STAR, COMMA, SLASH, BACKSLASH] = [10, 13, 32, 34, 42, 44, 47, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const BRACKETS = 'check for a missing comma or bracket, or a file that was cut short';

export class JsonSplitter {
  private state = In.Code;
  private depth = 0;
  private line = 1;
  /** Where the current line starts, counted from the start of the current chunk. */
  private lineStart = 0;
  private previous = 0;
  private open: Piece | undefined;
  private isBare = false;
  private needsComma = false;
  private hasEnded = false;
  private count = 0;
  /** The depth that pieces sit at. */
  private readonly level: number;

  constructor(
    isList: boolean,
    private readonly reading: Reading,
  ) {
    this.level = isList ? 1 : 0;
  }

  push(chunk: string): Piece[] {
    const pieces: Piece[] = [];
    let start = 0;
    const close = (end: number): void => {
      if (this.open) pieces.push(this.extend(this.open, chunk.slice(start, end)));
      this.open = undefined;
      this.needsComma = this.level > 0;
      this.count++;
    };
    for (let at = 0; at < chunk.length; at++) {
      let c = chunk.charCodeAt(at);
      if (this.state === In.Text) {
        while (c !== QUOTE && c !== BACKSLASH && c > 31 && at + 1 < chunk.length) c = chunk.charCodeAt(++at);
      }
      if (c === LF || c === CR) {
        if (c === CR || (at > 0 ? chunk.charCodeAt(at - 1) : this.previous) !== CR) this.line++;
        this.lineStart = at + 1;
        // A text cannot span lines; ending the piece here lets the parser name the place.
        if (this.state === In.Text) {
          close(at);
          return pieces;
        }
      }
      if (this.state !== In.Code) {
        if (this.state === In.Slash && c !== SLASH && c !== STAR) this.failAt(at - 1, 'a lone / starts no comment');
        this.state = after(this.state, c);
        continue;
      }
      const isBlank = c <= SPACE || c === SLASH;
      const closes = c === CLOSE_LIST || c === CLOSE_OBJECT;
      const opens = c === OPEN_LIST || c === OPEN_OBJECT;
      if (this.open && this.isBare && (isBlank || closes || opens || c === COMMA)) close(at);
      if (c === SLASH) this.state = In.Slash;
      if (isBlank) continue;
      if (!this.open) {
        if (this.readPunctuation(c, at, closes)) continue;
        this.open = { text: '', line: this.line, column: this.columnOf(at) };
        this.isBare = !opens;
        start = at;
      }
      if (c === QUOTE) this.state = In.Text;
      else if (opens) this.descend(at);
      else if (closes) {
        this.depth--;
        if (this.depth === this.level) close(at + 1);
      }
    }
    if (this.open) this.extend(this.open, chunk.slice(start));
    this.lineStart -= chunk.length;
    if (chunk) this.previous = chunk.charCodeAt(chunk.length - 1);
    return pieces;
  }

  /** The last piece, whole or not. Once it has been parsed, `finish` checks the rest. */
  end(): Piece[] {
    return this.open ? [this.open] : [];
  }

  finish(): void {
    if (this.state === In.Comment || this.state === In.CommentStar) this.failAt(0, 'a comment is never closed');
    if (this.level > 0 && !this.hasEnded) this.failAt(0, 'a closing ] is expected');
  }

  /** Takes the list's own brackets and commas; false when `c` starts a piece. */
  private readPunctuation(c: number, at: number, closes: boolean): boolean {
    if (this.hasEnded) this.failAt(at, 'there is more after the list has ended');
    if (this.depth < this.level) this.depth++;
    else if (c === CLOSE_LIST && this.level > 0) this.hasEnded = true;
    else if (c === COMMA && (this.needsComma || this.level === 0)) this.needsComma = false;
    else if (closes || c === COMMA) this.failAt(at, 'a value is expected');
    else if (this.needsComma) this.failAt(at, 'a comma is expected');
    else return false;
    return true;
  }

  private descend(at: number): void {
    this.depth++;
    if (this.depth <= LIMITS.jsonNesting) return;
    const place = { line: this.line, column: this.columnOf(at) };
    this.reading.fail(`the JSON is nested more than ${LIMITS.jsonNesting} deep`, 'flatten it', place, 'limit');
  }

  private columnOf(at: number): number {
    return at - this.lineStart + 1;
  }

  private extend(piece: Piece, text: string): Piece {
    piece.text += text;
    // A first value may be an envelope that holds all the records.
    if (this.level > 0 || this.count > 0) this.reading.checkRecordSize(piece.text.length, piece.line);
    else if (piece.text.length > LIMITS.documentBytes) {
      const message = `the JSON document is larger than ${megabytes(LIMITS.documentBytes)}`;
      this.reading.fail(message, 'save the records as a top-level list or JSON Lines, which stream', {}, 'limit');
    }
    return piece;
  }

  private failAt(at: number, fault: string): never {
    const place = { line: this.line, column: this.columnOf(at) };
    return this.reading.fail(`the JSON is not valid: ${fault}`, BRACKETS, place);
  }
}

function after(state: In, c: number): In {
  switch (state) {
    case In.Text:
      if (c === BACKSLASH) return In.Escape;
      return c === QUOTE ? In.Code : In.Text;
    case In.Escape:
      return In.Text;
    case In.Slash:
      return c === SLASH ? In.LineComment : In.Comment;
    case In.LineComment:
      return c === LF || c === CR ? In.Code : In.LineComment;
    default:
      if (c === STAR) return In.CommentStar;
      return state === In.CommentStar && c === SLASH ? In.Code : In.Comment;
  }
}
