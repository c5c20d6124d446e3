import type { Color } from '../../core/color.ts';
import { refuseDamage } from '../../core/damage.ts';
import { lazily } from '../../core/lazily.ts';
import { LIMITS } from '../../core/limits.ts';
import type { TextStyle } from './style.ts';

/** Text in one style. */
export interface Span {
  text: string;
  readonly style: TextStyle;
  readonly color: Color;
}

const NEEDS_CLEANING = /[^ -~\xa1-\xac\xae-\u2027]/;
/** Such as an address: nothing to clean but the breaks between its lines. */
const PLAIN_LINES = /^[!-~\xa1-\xac\xae-\u1fff][\n -~\xa1-\xac\xae-\u2027]*(?<!\n)$/;
const VISIBLE = lazily(() => /[^\s\p{Default_Ignorable_Code_Point}]/u);
const LINE_BREAK = /\r\n|[\n\r\v\f\x85\u2028\u2029]/;

/** Collects a cell's text as lines of spans, and drops the lines whose bindings come out blank. */
export class SpanCollector {
  readonly lines: Span[][] = [];
  /** Whether there was more text than any cell can hold. */
  isCut = false;
  private line: Span[] = [];
  /** Where the lines begin that the current line of the binding has made; a value may hold line breaks of its own. */
  private firstLine = 0;
  private hasBinding = false;
  private hasInk = false;

  constructor(
    public style: TextStyle,
    public color: Color,
    /** How many more characters it takes. */
    private room: number = LIMITS.cellCharacters,
  ) {}

  typed(text: string): void {
    if (text === '\n' && this.room > 0) {
      this.room--;
      this.endLine();
    } else this.write(text, 'typed');
  }

  bound(text: string): void {
    this.hasBinding = true;
    this.write(text, 'value');
  }

  /** A piece of a value, whose line breaks all count. */
  partOfValue(text: string): void {
    this.write(text, 'part');
  }

  end(): void {
    // A final line break ends the last line; it does not start another.
    if (this.line.length > 0) this.endLine();
  }

  /** As much of a text as there is still room for. If that is not all, `isCut` says so. */
  withinRoom(text: string): string {
    if (text.length <= this.room) return text;
    this.isCut = true;
    return text.slice(0, this.room).replace(/[\ud800-\udbff]$/, '');
  }

  private write(whole: string, source: 'typed' | 'value' | 'part'): void {
    const text = this.withinRoom(whole);
    this.room -= text.length;
    if (!NEEDS_CLEANING.test(text)) {
      this.append(text);
      return;
    }
    const lines = PLAIN_LINES.test(text) ? text : cleanLines(source === 'value' ? withoutOuterBreaks(text) : text);
    // Splitting would take longer than all the rest.
    let start = 0;
    for (let end = lines.indexOf('\n'); end >= 0; end = lines.indexOf('\n', start)) {
      this.append(lines.slice(start, end));
      if (source === 'typed') this.endLine();
      else this.breakLine();
      start = end + 1;
    }
    this.append(lines.slice(start));
  }

  private append(text: string): void {
    if (text === '') return;
    this.hasInk ||= /[!-~À-ÿ]/.test(text) || (/\S/.test(text) && VISIBLE().test(text));
    const { line, style, color } = this;
    const last = line.at(-1);
    // Most lines have one span, and a list that is pushed to makes room for seventeen.
    if (!last) this.line = [{ text, style, color }];
    else if (last.style === style && last.color === color) last.text += text;
    else line.push({ text, style, color });
  }

  private breakLine(): void {
    const { line } = this;
    // A blank field at either end must not push the line off its alignment.
    for (let last = line.at(-1); last?.text.endsWith(' '); last = line.at(-1)) {
      last.text = last.text.trimEnd();
      if (!last.text) line.pop();
    }
    for (let first = line[0]; this.hasBinding && first?.text.startsWith(' '); first = line[0]) {
      first.text = first.text.trimStart();
      if (!first.text) line.shift();
    }
    this.lines.push(line);
    this.line = [];
  }

  private endLine(): void {
    this.breakLine();
    if (this.hasBinding && !this.hasInk) this.lines.length = this.firstLine;
    this.firstLine = this.lines.length;
    this.hasBinding = false;
    this.hasInk = false;
  }
}

export function withoutOuterBreaks(value: string): string {
  return value.replace(/^\s*[\r\n]|(?<![\r\n])[\r\n]+$/g, '');
}

function cleanLines(text: string): string {
  return text.split(LINE_BREAK).map(clean).join('\n');
}

function clean(text: string): string {
  refuseDamage(text);
  // A terminal's colour codes go whole, or their digits would print.
  return text.replaceAll('\t', ' ').replace(/\x1b\[[\d;]*m|[\p{Cc}\xad\ufeff\ufff9-\ufffc]/gu, '');
}
