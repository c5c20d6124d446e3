import { LRUCache } from 'lru-cache';
import { dayOfYear, isoWeekOf } from './calendar.ts';
import { isToken, type Piece, piecesOf, type Token } from './date-patterns.ts';

type Writer = (date: Date) => string;

const padded = (number: number, width: number): string => String(number).padStart(width, '0');
const clockHour = (date: Date): number => date.getUTCHours() % 12 || 12;

const NUMERALS: Partial<Record<Token, Writer>> = {
  YYYY: (date) => String(date.getUTCFullYear()),
  YY: (date) => padded(date.getUTCFullYear() % 100, 2),
  GGGG: (date) => String(isoWeekOf(date).year),
  GG: (date) => padded(isoWeekOf(date).year % 100, 2),
  M: (date) => String(date.getUTCMonth() + 1),
  MM: (date) => padded(date.getUTCMonth() + 1, 2),
  W: (date) => String(isoWeekOf(date).week),
  WW: (date) => padded(isoWeekOf(date).week, 2),
  D: (date) => String(date.getUTCDate()),
  DD: (date) => padded(date.getUTCDate(), 2),
  DDD: (date) => padded(dayOfYear(date), 3),
  H: (date) => String(date.getUTCHours()),
  HH: (date) => padded(date.getUTCHours(), 2),
  h: (date) => String(clockHour(date)),
  hh: (date) => padded(clockHour(date), 2),
  mm: (date) => padded(date.getUTCMinutes(), 2),
  ss: (date) => padded(date.getUTCSeconds(), 2),
  A: (date) => (date.getUTCHours() < 12 ? 'AM' : 'PM'),
  a: (date) => (date.getUTCHours() < 12 ? 'am' : 'pm'),
};

/** Writes dates for one locale. The machine's own locale is never used, so output is the same anywhere. */
export class DateFormats {
  private writers: LRUCache<string, Writer> | undefined;

  constructor(private readonly locale = 'en-US') {}

  write(date: Date, format: string): string {
    this.writers ??= new LRUCache({ max: 64 });
    let writer = this.writers.get(format);
    if (!writer) {
      writer = this.writerFor(format);
      this.writers.set(format, writer);
    }
    return writer(date);
  }

  private writerFor(format: string): Writer {
    if (format === 'short' || format === 'medium' || format === 'long' || format === 'full') {
      return this.intl({ dateStyle: format }).format;
    }
    const pieces = piecesOf(format === 'iso' ? 'YYYY-MM-DD' : format);
    const hasDay = pieces.some((piece) => isToken(piece, /^DD?$/));
    const writers = pieces.map((piece) => this.pieceWriter(piece, hasDay));
    return (date) => writers.reduce((text, writer) => text + writer(date), '');
  }

  private pieceWriter(piece: Piece, hasDay: boolean): Writer {
    if ('text' in piece) return () => piece.text;
    const numeral = NUMERALS[piece.token];
    if (numeral) return numeral;
    const width = piece.token.length === 3 ? 'short' : 'long';
    if (piece.token.startsWith('d')) return this.intl({ weekday: width }).format;
    // With a day beside it, a month takes another ending in many languages.
    const options: Intl.DateTimeFormatOptions = { month: width, day: hasDay ? 'numeric' : undefined };
    // The pattern's day and year are Gregorian, whatever calendar the locale keeps.
    const months = this.intl({ ...options, calendar: 'gregory' });
    return (date) => months.formatToParts(date).find(({ type }) => type === 'month')?.value ?? '';
  }

  private intl(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    return new Intl.DateTimeFormat(this.locale, { ...options, timeZone: 'UTC' });
  }
}
