// Dates as people type them. A date is a day on the calendar: it is held as UTC and never moved between zones.
import { fail } from '../core/problems.ts';
import { Shown, toText, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';

export const DATE_TOKENS = /\[[^\]]*\]|YYYY|yyyy|YY|yy|M{1,4}|DD?|d{1,4}|HH?|hh?|mm|ss|\bA\b/g;

type Part = 'year' | 'month' | 'day';

const TIME = /(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)?(?: ?(?:Z|UTC|GMT)?(?:[+-]\d\d:?\d{0,2})?)$/i;
/** Such as 20260304120000, which would pass for Unix time. */
const COMPACT_TIME = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)([0-2]\d)([0-5]\d)(?:[0-5]\d)?$/;
const FIRST_EXCEL_DAY = Date.UTC(1899, 11, 30);
export const DAY = 86_400_000;

export function today(): string {
  const fixed = process.env.SOURCE_DATE_EPOCH;
  const now = new Date();
  const time = /^\d{1,11}$/.test(fixed ?? '') ? Number(fixed) * 1000 : now.getTime() - now.getTimezoneOffset() * 60_000;
  return new Date(time).toISOString().slice(0, 10);
}

export function looksLikeDate(value: Value): boolean {
  if (value instanceof Shown) return value.kind === 'date';
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d\b|^\d{4}-\d\d-\d\dT|^\d\d?([/.])\d\d?\1\d{4}\b/.test(value);
}

export class DateReader {
  private months?: Map<string, number>;
  private localOrder?: Part[];

  constructor(private readonly locale: string | undefined) {}

  /** `input` gives the order of a date's parts, as in `DD/MM/YYYY`, or is `unix` or `excel`. */
  read(value: Value, input?: string): Date {
    if (value instanceof Shown && value.kind === 'date') return new Date(value.number);
    const text = toText(value)
      .trim()
      .replace(COMPACT_TIME, input ? '$&' : '$1-$2-$3 $4:$5');
    const date = text.length < 80 ? (fromCount(text, input) ?? this.fromText(text, input)) : undefined;
    if (date && Math.abs(date.getUTCFullYear() - 5000) < 5000) return date;
    const hint = /^\d{5}$/.test(text)
      ? 'if it is a spreadsheet\'s day number, add input="excel" to the helper'
      : 'write it as 2026-03-04, or give its order to the helper, as in input="DD/MM/YYYY"';
    return fail('bad-value', `${quote(text)} is not a date${this.locale ? ` in ${this.locale}` : ''}`, hint);
  }

  private fromText(text: string, input?: string): Date | undefined {
    const [time = '', hours = '0', minutes = '0', seconds = '0', half] = TIME.exec(text) ?? [];
    const day = text.slice(0, text.length - time.length);
    const numbers: string[] = /^\d{6}(\d\d)?$/.test(day) ? splitDigits(day, input) : (day.match(/\d+/g) ?? []);
    const words = day.toLowerCase().match(/[\p{L}\p{M}]{3,}/gu) ?? [];
    const named = words.map((word) => this.monthNamed(word)).findLast(Boolean);
    if (numbers.length !== (named ? 2 : 3)) return undefined;
    const order = this.orderOf(numbers, text, input, named).filter((part) => !named || part !== 'month');
    const part = (name: Part): string => numbers[order.indexOf(name)] ?? '';
    const [month, dayOfMonth] = [named ?? Number(part('month')), Number(part('day'))];
    // Two-digit years turn over where POSIX turns them.
    const year = Number(part('year')) + (part('year').length > 2 ? 0 : Number(part('year')) < 69 ? 2000 : 1900);
    const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === 'pm' ? 12 : 0) : Number(hours);
    const date = new Date(Date.UTC(year, month - 1, dayOfMonth, hour, Number(minutes), Number(seconds)));
    return year > 999 && date.getUTCMonth() === month - 1 && date.getUTCDate() === dayOfMonth ? date : undefined;
  }

  private orderOf(numbers: string[], text: string, input?: string, namedMonth?: number): Part[] {
    const [first = '', second = '', third = ''] = numbers;
    if (first.length === 4) return ['year', 'month', 'day'];
    if (input) return tokensOf(input).map(([part]) => part);
    if (namedMonth) return ['day', 'month', 'year'];
    if (this.locale) {
      const parts = new Intl.DateTimeFormat(this.locale).formatToParts(0).map(({ type }) => type);
      this.localOrder ??= parts.filter((type): type is Part => ['year', 'month', 'day'].includes(type));
      if (this.localOrder[0] !== 'year' || third.length < 4) return this.localOrder;
    }
    if (third.length === 4 && (Number(first) > 12 || Number(first) === Number(second))) return ['day', 'month', 'year'];
    if (third.length === 4 && Number(second) > 12) return ['month', 'day', 'year'];
    const hint = 'say which with --locale (en-US, en-GB, …), or with input="DD/MM/YYYY" on the helper';
    return fail('bad-value', `${quote(text)} could have its day or its month first`, hint);
  }

  private monthNamed(word: string): number | undefined {
    this.months ??= new Map([['sept', 9], ...monthNames('en'), ...(this.locale ? monthNames(this.locale) : [])]);
    return this.months.get(word);
  }
}

function fromCount(text: string, input?: string): Date | undefined {
  const dotNet = /^\/Date\((-?\d+)(?:([+-]\d\d)(\d\d))?\)\/$/.exec(text);
  if (dotNet) {
    const [, milliseconds, hours = '+0', minutes = '0'] = dotNet;
    return new Date(Number(milliseconds) + (Number(hours) * 60 + Number(hours[0] + minutes)) * 60_000);
  }
  if (!/^-?\d+(\.\d+)?$/.test(text)) return undefined;
  const count = Number(text);
  if (input === 'excel') return new Date(FIRST_EXCEL_DAY + Math.round(count * DAY));
  if (input ? input !== 'unix' : Math.abs(count) < 1e8) return undefined;
  return new Date(Math.abs(count) < 1e11 ? count * 1000 : count);
}

function tokensOf(input: string): [Part, number][] {
  const tokens = input.toLowerCase().match(/y+|m+|d+/g) ?? [];
  return tokens.slice(0, 3).map((t) => [t[0] === 'y' ? 'year' : t[0] === 'm' ? 'month' : 'day', t.length]);
}

function splitDigits(digits: string, input = 'YYYYMMDD'): string[] {
  const pattern = tokensOf(input).map(([, length]) => `(\\d{${length}})`);
  return new RegExp(`^${pattern.join('')}$`).exec(digits)?.slice(1) ?? [];
}

function monthNames(locale: string): [string, number][] {
  // With a day beside it, a month takes another ending in many languages.
  const styles = (['long', 'short'] as const).flatMap((month) => [{ month }, { month, day: 'numeric' as const }]);
  return styles.flatMap((style) => {
    const format = new Intl.DateTimeFormat(locale, { ...style, timeZone: 'UTC', calendar: 'gregory' });
    return Array.from({ length: 12 }, (_, month): [string, number] => {
      const name = format.formatToParts(Date.UTC(2001, month, 1)).find(({ type }) => type === 'month')?.value ?? '';
      return [name.toLowerCase().replace('.', ''), month + 1];
    });
  });
}
