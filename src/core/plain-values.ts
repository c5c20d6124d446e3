// Between the data's values and the plain JavaScript that library users give and get.
import { LIMITS } from './limits.ts';
import { fail } from './problems.ts';
import { Columns, Fields, isList, Shown, type Value } from './record.ts';

export type PlainValue = string | number | boolean | null | PlainValue[] | { [key: string]: PlainValue };

const REMEMBERED_COLUMNS = 16;

/** Gives objects with the same keys one `Columns`, so that a field is matched once and not once a record. */
export class ColumnPool {
  private readonly recent: Columns[] = [];

  for(names: readonly string[]): Columns {
    const known = this.recent.find((c) => c.names.length === names.length && c.names.every((n, i) => n === names[i]));
    if (known) return known;
    const columns = new Columns(names);
    this.recent.unshift(columns);
    if (this.recent.length > REMEMBERED_COLUMNS) this.recent.pop();
    return columns;
  }
}

export function fromPlain(plain: unknown, pool = new ColumnPool(), depth = 0): Value {
  if (typeof plain === 'string' || typeof plain === 'boolean') return plain;
  if (typeof plain === 'number') return Number.isFinite(plain) ? plain : null;
  if (typeof plain === 'bigint') return String(plain);
  if (typeof plain !== 'object' || plain === null) return null;
  if (plain instanceof Date) return Number.isNaN(plain.getTime()) ? null : asCalendarTime(plain);
  if (plain instanceof Uint8Array) return `data:;base64,${Buffer.from(plain).toString('base64')}`;
  if (depth >= LIMITS.jsonNesting) {
    fail(
      'limit',
      `a record is nested more than ${LIMITS.jsonNesting} deep`,
      'check it for an object that holds itself',
    );
  }
  // Decimals, ids and URLs from other libraries know their own text.
  if ('toJSON' in plain && typeof plain.toJSON === 'function') return fromPlain(plain.toJSON(), pool, depth + 1);
  if (Array.isArray(plain) || plain instanceof Set) return [...plain].map((item) => fromPlain(item, pool, depth + 1));
  const names = plain instanceof Map ? [...plain.keys()].map(String) : Object.keys(plain);
  const values = plain instanceof Map ? [...plain.values()] : Object.values(plain);
  return new Fields(
    pool.for(names),
    values.map((value) => fromPlain(value, pool, depth + 1)),
  );
}

/** `new Date('2026-03-04')` and `new Date(2026, 2, 4)` both mean that day: the first in UTC, any other by the local clock. */
function asCalendarTime(date: Date): string {
  const minutes = date.getTime() % 86_400_000 === 0 ? 0 : -date.getTimezoneOffset();
  if (minutes === 0) return date.toISOString();
  const offset = `${minutes < 0 ? '-' : '+'}${new Date(Math.abs(minutes) * 60_000).toISOString().slice(11, 16)}`;
  return new Date(date.getTime() + minutes * 60_000).toISOString().replace('Z', offset);
}

export function toPlain(value: Value | undefined): PlainValue {
  if (value instanceof Shown) {
    const losesDigits = value.text.replace(/e.*|\D/gi, '').length > 15 || !Number.isFinite(value.number);
    return value.kind === 'json' && !losesDigits ? value.number : value.text;
  }
  if (value instanceof Fields) return Object.fromEntries(value.entries().map(([name, item]) => [name, toPlain(item)]));
  return isList(value) ? value.map(toPlain) : (value ?? null);
}

/** A record as a row of a table for people to read. */
export function rowOf(record: Record<string, unknown>, columns: readonly string[]): string[] {
  return columns.map((name) => {
    const value = (Object.hasOwn(record, name) ? record[name] : undefined) ?? '';
    return typeof value === 'string' ? value : JSON.stringify(value);
  });
}
