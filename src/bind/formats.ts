import { LRUCache } from 'lru-cache';
import { fail } from '../core/problems.ts';
import { quote } from '../core/wording.ts';
import { DATE_TOKENS } from './dates.ts';
import { tidy } from './numbers.ts';

/** Writes numbers and dates for one locale. The machine's own locale is never used, so output is the same anywhere. */
export class Formats {
  private readonly numbers = new LRUCache<string, Intl.NumberFormat>({ max: 64 });
  private readonly dates = new LRUCache<string, Intl.DateTimeFormat>({ max: 64 });
  private readonly patterns = new LRUCache<string, string>({ max: 64 });

  constructor(readonly locale = 'en-US') {}

  number(value: number, places: number | undefined, options: Intl.NumberFormatOptions): string {
    const key = `${places} ${JSON.stringify(options)}`;
    let format = this.numbers.get(key);
    if (!format) {
      const most = places ?? (options.currency ? undefined : 15);
      const digits = { minimumFractionDigits: places, maximumFractionDigits: most };
      format = new Intl.NumberFormat(this.locale, { ...digits, signDisplay: 'negative', ...options });
      this.numbers.set(key, format);
    }
    // As text, 1.005 rounds to 1.01 as people expect; as a binary number it would give 1.00.
    return format.format(`${tidy(value)}`);
  }

  date(date: Date, pattern: string): string {
    if (pattern === 'iso') return this.date(date, 'YYYY-MM-DD');
    if (pattern === 'short' || pattern === 'medium' || pattern === 'long' || pattern === 'full') {
      return this.dateFormat({ dateStyle: pattern }).format(date);
    }
    const spelt = this.patterns.get(pattern) ?? spelledOut(pattern);
    this.patterns.set(pattern, spelt);
    const hasDay = /\b[Dd]{1,2}\b/.test(pattern);
    return spelt.replace(DATE_TOKENS, (token) => this.datePart(date, token, hasDay));
  }

  private datePart(date: Date, token: string, hasDay: boolean): string {
    const digits = (value: number): string => String(value).padStart(token.length, '0');
    const width = token.length === 3 ? 'short' : 'long';
    switch (token[0]) {
      case 'Y':
      case 'y':
        return String(date.getUTCFullYear()).slice(-token.length);
      case 'M': {
        if (token.length < 3) return digits(date.getUTCMonth() + 1);
        const parts = this.dateFormat({ month: width, ...(hasDay && { day: 'numeric' }) }).formatToParts(date);
        return parts.find(({ type }) => type === 'month')?.value ?? '';
      }
      case 'D':
      case 'd':
        return token.length < 3 ? digits(date.getUTCDate()) : this.dateFormat({ weekday: width }).format(date);
      case 'H':
        return digits(date.getUTCHours());
      case 'h':
        return digits(date.getUTCHours() % 12 || 12);
      case 'm':
        return digits(date.getUTCMinutes());
      case 's':
        return digits(date.getUTCSeconds());
      case 'A':
        return date.getUTCHours() < 12 ? 'AM' : 'PM';
      default:
        return token.slice(1, -1);
    }
  }

  private dateFormat(options: Intl.DateTimeFormatOptions): Intl.DateTimeFormat {
    const key = JSON.stringify(options);
    const format = this.dates.get(key) ?? new Intl.DateTimeFormat(this.locale, { ...options, timeZone: 'UTC' });
    this.dates.set(key, format);
    return format;
  }
}

/** A date pattern in our own tokens; fails if it holds a stray letter. */
function spelledOut(pattern: string): string {
  // Spreadsheets write months as mm, so it means minutes only beside a colon or an hour.
  const spelt = pattern.replace(/\[.*?\]|(?<![Hh][:.]?|[:m])m+(?![:m])/g, (token) =>
    token.startsWith('[') ? token : token.toUpperCase(),
  );
  if (/[a-zA-SU-Y]\0|\0[a-zA-SU-Y]/.test(spelt.replace(DATE_TOKENS, (token) => (token.startsWith('[') ? ' ' : '\0')))) {
    const hint = 'use tokens such as "D MMM YYYY", and put plain words in [brackets]';
    fail('bad-value', `${quote(pattern)} is not a date format`, hint);
  }
  return spelt;
}
