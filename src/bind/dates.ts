// Dates as people type them. A date is a reading of the calendar and the clock: it is held as UTC, and never moved
// between zones unless a binding asks.
import { fail } from '../core/problems.ts';
import { Shown, toText, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';

type Part = 'year' | 'month' | 'day';

export interface Moment {
  /** The day and time as they are written. */
  date: Date;
  /** Milliseconds since 1970, where the value says what zone it is in. */
  instant?: number | undefined;
  /** Set for a time such as 10:75. The day is good all the same, and `date` is its start. */
  hasBadTime?: boolean;
}

const TIME =
  /(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)? ?([ap]m)?(?: ?((?:Z|UTC|GMT)?(?:[+-]\d\d:?\d{0,2})?))$/i;
/** Such as 20260304120000, which would pass for Unix time. */
const COMPACT_TIME = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)([0-2]\d)([0-5]\d)(?:[0-5]\d)?$/;
const FIRST_EXCEL_DAY = Date.UTC(1899, 11, 30);
export const DAY = 86_400_000;

/** The day by the machine's clock. It keeps the instant, since it may be another day in another zone. */
class Today extends Shown {
  constructor(
    day: string,
    readonly instant: number,
  ) {
    super(day, Date.parse(day), 'date');
  }
}

export function today(): Shown {
  const fixed = process.env.SOURCE_DATE_EPOCH ?? '';
  const isFixed = /^\d{1,11}$/.test(fixed);
  const now = isFixed ? new Date(Number(fixed) * 1000) : new Date();
  const behind = isFixed ? 0 : now.getTimezoneOffset() * 60_000;
  return new Today(new Date(now.getTime() - behind).toISOString().slice(0, 10), now.getTime());
}

export function failOnTime(value: Value): never {
  return fail(
    'bad-value',
    `${quote(toText(value))} has a time that no clock shows`,
    'correct it, or print the day alone',
  );
}

export function looksLikeDate(value: Value): boolean {
  if (value instanceof Shown) return value.kind === 'date';
  return typeof value === 'string' && /^\d{4}-\d\d-\d\d\b|^\d{4}-\d\d-\d\dT|^\d\d?([/.])\d\d?\1\d{4}\b/.test(value);
}

export class DateReader {
  private months?: Map<string, number>;
  private localOrder?: Part[];

  constructor(private readonly locale: string | undefined) {}

  read(value: Value): Date {
    return this.moment(value).date;
  }

  /** `input` gives the order of a date's parts, as in `DD/MM/YYYY`, or is `unix` or `excel`. */
  moment(value: Value, input?: string): Moment {
    if (value instanceof Today) return { date: new Date(value.number), instant: value.instant };
    if (value instanceof Shown && value.kind === 'date') return { date: new Date(value.number) };
    const written = toText(value).trim();
    const text = input ? written : written.replace(COMPACT_TIME, '$1-$2-$3 $4:$5');
    const moment = text.length < 80 ? (fromCount(text, input) ?? this.fromText(text, input)) : undefined;
    const year = moment?.date.getUTCFullYear() ?? 0;
    if (moment && year > 0 && year < 10_000) return moment;
    const hint = /^\d{5}$/.test(text)
      ? 'if it is a spreadsheet\'s day number, add input="excel" to the helper'
      : 'write it as 2026-03-04, or give its order to the helper, as in input="DD/MM/YYYY"';
    return fail('bad-value', `${quote(text)} is not a date${this.locale ? ` in ${this.locale}` : ''}`, hint);
  }

  private fromText(text: string, input?: string): Moment | undefined {
    const [time = '', hours = 0, minutes = 0, seconds = 0, half, zone] = TIME.exec(text) ?? [];
    const day = text.slice(0, text.length - time.length);
    const numbers: string[] = /^\d{6}(\d\d)?$/.test(day) ? splitDigits(day, input) : (day.match(/\d+/g) ?? []);
    const words = day.toLowerCase().match(/[\p{L}\p{M}]{3,}/gu) ?? [];
    const named = words.map((word) => this.monthNamed(word)).findLast(Boolean);
    if (numbers.length !== (named ? 2 : 3)) return undefined;
    const order = this.orderOf(numbers, text, input, named).filter((part) => !named || part !== 'month');
    const part = (name: Part): string => numbers[order.indexOf(name)] ?? '';
    const [month, dayOfMonth] = [named ?? Number(part('month')), Number(part('day'))];
    const year = fullYear(part('year'));
    const hour = hourOfDay(Number(hours), half);
    // A sixtieth second is a leap second.
    const hasBadTime = hour === undefined || Number(minutes) > 59 || Number(seconds) > 60;
    const clock = hasBadTime ? [] : [hour, Number(minutes), Number(seconds)];
    const date = new Date(Date.UTC(year, month - 1, dayOfMonth, ...clock));
    if (year < 1000 || date.getUTCMonth() !== month - 1 || date.getUTCDate() !== dayOfMonth) return undefined;
    return { date, instant: zone ? date.getTime() - offsetOf(zone) : undefined, hasBadTime };
  }

  private orderOf(numbers: string[], text: string, input?: string, namedMonth?: number): Part[] {
    const [first = '', second = '', third = ''] = numbers;
    if (first.length === 4) return ['year', 'month', 'day'];
    if (input) return tokensOf(input).map(({ part }) => part);
    if (namedMonth) return ['day', 'month', 'year'];
    if (this.locale) {
      this.localOrder ??= orderIn(this.locale);
      if (this.localOrder[0] !== 'year' || third.length < 4) return this.localOrder;
    }
    if (third.length === 4 && (Number(first) > 12 || Number(first) === Number(second))) return ['day', 'month', 'year'];
    if (third.length === 4 && Number(second) > 12) return ['month', 'day', 'year'];
    const hint = 'say which with --locale (en-US, en-GB, …), or with input="DD/MM/YYYY" on the helper';
    return fail('bad-value', `${quote(text)} could have its day or its month first`, hint, { option: 'locale' });
  }

  private monthNamed(word: string): number | undefined {
    this.months ??= new Map([['sept', 9], ...monthNames('en'), ...(this.locale ? monthNames(this.locale) : [])]);
    return this.months.get(word);
  }
}

function fromCount(text: string, input?: string): Moment | undefined {
  const [, milliseconds, zone = ''] = /^\/Date\((-?\d+)([+-]\d{4})?\)\/$/.exec(text) ?? [];
  if (milliseconds) return { date: new Date(Number(milliseconds) + offsetOf(zone)), instant: Number(milliseconds) };
  if (!/^-?\d+(\.\d+)?$/.test(text)) return undefined;
  const count = Number(text);
  if (input === 'excel') return { date: new Date(FIRST_EXCEL_DAY + Math.round(count * DAY)) };
  const isUnixTime = input ? input === 'unix' : Math.abs(count) >= 1e8;
  if (!isUnixTime) return undefined;
  const instant = Math.abs(count) < 1e11 ? count * 1000 : count;
  return { date: new Date(instant), instant };
}

/** `half` is `am` or `pm`. "15:00 pm" says the same twice, but "15:00 am" is no time. */
function hourOfDay(written: number, half: string | undefined): number | undefined {
  if (written > 23) return undefined;
  if (!half) return written;
  if (half.toLowerCase() === 'pm') return (written % 12) + 12;
  return written > 12 ? undefined : written % 12;
}

/** The milliseconds by which `Z`, `-08:00` or `GMT+0530` is ahead of UTC. */
export function offsetOf(zone: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d*)/.exec(zone) ?? [];
  return (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes)) * 60_000;
}

/** Two-digit years turn over where POSIX turns them. */
function fullYear(digits: string): number {
  const year = Number(digits);
  if (digits.length > 2) return year;
  return year < 69 ? 2000 + year : 1900 + year;
}

const PARTS: Record<string, Part> = { y: 'year', m: 'month', d: 'day' };

function tokensOf(input: string): { part: Part; digits: number }[] {
  const tokens = input.toLowerCase().match(/y+|m+|d+/g) ?? [];
  return tokens.slice(0, 3).map((token) => ({ part: PARTS[token.charAt(0)] ?? 'day', digits: token.length }));
}

function splitDigits(text: string, input = 'YYYYMMDD'): string[] {
  const pattern = tokensOf(input).map(({ digits }) => `(\\d{${digits}})`);
  return new RegExp(`^${pattern.join('')}$`).exec(text)?.slice(1) ?? [];
}

function orderIn(locale: string): Part[] {
  const types = new Intl.DateTimeFormat(locale).formatToParts(0).map(({ type }) => type);
  return types.filter((type): type is Part => ['year', 'month', 'day'].includes(type));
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
