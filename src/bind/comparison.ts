import { isBlank, toText, type Value } from '../core/record.ts';
import { DateReader, looksLikeDate } from './dates.ts';
import { type Conventions, readNumber } from './numbers.ts';

/** A value reduced to what it is ordered by. */
export interface SortKey {
  /** Numbers come before dates, dates before text, and blanks last. */
  rank: number;
  number: number;
  text: string;
}

const [NUMBER, DATE, TEXT, BLANK] = [0, 1, 2, 3];

/** One meaning of "less" and "equal" for --where, --sort and the helpers. */
export class Comparison {
  private collator?: Intl.Collator;
  private readonly dates: DateReader;

  constructor(private readonly conventions: Conventions) {
    this.dates = new DateReader(conventions.locale);
  }

  keyOf(value: Value): SortKey {
    const text = toText(value).trim();
    if (isBlank(value)) return { rank: BLANK, number: 0, text };
    if (looksLikeDate(value)) return { rank: DATE, number: this.dates.read(value).getTime(), text };
    // A code such as ABC123 is no sum of money, and a long id keeps all its digits as text.
    const isCode = /^[A-Z]{3}[\d-]|\d{16}/.test(text) && !text.includes('.');
    const number = isCode ? undefined : readNumber(value, this.conventions);
    return number === undefined ? { rank: TEXT, number: 0, text } : { rank: NUMBER, number, text };
  }

  order(a: SortKey, b: SortKey): number {
    if (a.rank !== TEXT || b.rank !== TEXT) return a.rank - b.rank || a.number - b.number;
    this.collator ??= new Intl.Collator(this.conventions.locale ?? 'en', { numeric: true, sensitivity: 'accent' });
    return this.collator.compare(a.text, b.text);
  }

  isEqual(a: Value, b: Value): boolean {
    const [one, other] = [toText(a).trim(), toText(b).trim()];
    if (one.toLowerCase() === other.toLowerCase()) return true;
    return /\d/.test(one) && /\d/.test(other) && !/\p{L}\d/u.test(one) && this.compare(a, b) === 0;
  }

  /** NaN, which fails every test, when either is blank or they are of different kinds. */
  compare(a: Value, b: Value): number {
    const [one, other] = [this.keyOf(a), this.keyOf(b)];
    return one.rank === other.rank && one.rank !== BLANK ? this.order(one, other) : Number.NaN;
  }
}
