// Finds the column that holds a price, a barcode or an order's number, by the words and values that find an address.
import type { Thing } from '../core/recognised.ts';
import { byWording, type Column, type Table } from './columns.ts';
import type { Meaning } from './language.ts';
import type { Look } from './looks.ts';
import { isUnknown } from './vocabulary.ts';

interface Signs {
  /** What a word of its header means, the surest first. */
  named: readonly Meaning[];
  /** What the header's other words may mean. Those in `better` count for it. */
  beside?: readonly Meaning[];
  better?: readonly Meaning[];
  /** If given, its values have one of these looks. */
  looks?: readonly Look[];
  never?: readonly Look[];
  /** A look that is enough with no word at all. */
  proof?: Look;
  longest?: number;
}

const NOT_TEXT: readonly Look[] = ['digits', 'status', 'email', 'url', 'date', 'orderNumber'];
const GOODS: readonly Meaning[] = ['item', 'variant', 'line'];
const PEOPLE: readonly Meaning[] = ['person', 'contact', 'business', 'home', 'main'];

const SIGNS: Record<Exclude<Thing, 'person' | 'company'>, Signs> = {
  order: {
    named: ['order', 'invoice'],
    better: ['number'],
    beside: ['code', 'name', 'url', 'place', 'foreign', 'person', 'billing', 'cost', 'unrelated'],
    never: ['date', 'status', 'fullName', 'word', 'decimal', 'email', 'url'],
    proof: 'orderNumber',
  },
  item: {
    named: ['item', 'name', 'title', 'description'],
    better: ['name', 'title'],
    beside: ['description', 'line', 'order'],
    never: [...NOT_TEXT, 'identifier'],
    longest: 200,
  },
  variant: {
    named: ['variant', 'description'],
    better: ['filler'],
    beside: [...GOODS, 'name', 'title', 'description'],
    never: ['status', 'url', 'noVariant', 'digits'],
    longest: 80,
  },
  sku: {
    named: ['sku', 'item'],
    better: ['code', 'number'],
    beside: [...GOODS, 'foreign'],
    never: ['status', 'words'],
  },
  barcode: {
    named: ['barcode'],
    beside: [...GOODS, 'code', 'number', 'sku'],
    proof: 'gtin',
    never: ['status', 'words'],
  },
  quantity: { named: ['quantity'], beside: [...GOODS, 'order', 'cost', 'number'], looks: ['digits'] },
  price: {
    named: ['price', 'retail'],
    better: ['retail'],
    beside: [...GOODS, 'currency', 'unit', 'place'],
    looks: ['amount'],
  },
  currency: { named: ['currency'], beside: ['code', 'price', 'order'], looks: ['currency'] },
  job: {
    named: ['job', 'title'],
    beside: [...PEOPLE, 'company', 'title', 'ticket'],
    never: [...NOT_TEXT, 'honorific'],
  },
  event: { named: ['event'], beside: ['name', 'title'], never: NOT_TEXT },
  photo: { named: ['photo'], beside: [...PEOPLE, 'name'], looks: ['imageFile'], never: ['url'] },
  email: { named: ['email'], beside: [...PEOPLE, 'address'], looks: ['email'], proof: 'email' },
  phone: { named: ['phone'], beside: [...PEOPLE, 'number'], looks: ['phone', 'identifier'] },
  url: { named: ['url'], beside: [...PEOPLE, 'company', 'address'], never: ['status', 'digits', 'imageFile'] },
  serial: {
    named: ['serial', 'barcode', 'sku', 'code'],
    better: ['code', 'number'],
    beside: ['item', 'serial'],
    never: ['status', 'date', 'words'],
  },
  tracking: { named: ['tracking'], beside: ['number', 'code', 'shipping'], never: ['status', 'url', 'words'] },
  service: {
    named: ['method'],
    better: ['shipping'],
    beside: ['name', 'title', 'method'],
    never: NOT_TEXT,
    longest: 30,
  },
  date: { named: ['date'], better: ['order'], never: ['status', 'words'] },
  expiry: { named: ['expiry'], beside: ['date'], never: ['status'] },
};

/** Whether a column's values could be a thing's. */
export function couldHold(column: Column, thing: Thing): boolean {
  if (thing === 'person' || thing === 'company' || column.isBlank) return true;
  const { looks, never = [], longest = Infinity } = SIGNS[thing];
  const isShort = column.values.every((value) => value.length <= longest && !/<\/?[a-z]+[ >/]/i.test(value));
  return isShort && !column.holds(...never) && (!looks || column.holds(...looks));
}

export function columnOf(thing: keyof typeof SIGNS, { columns }: Table): Column | undefined {
  const scored = columns
    .map((column) => ({ column, score: scoreOf(column, SIGNS[thing]) }))
    .filter(({ column, score }) => score > 0 && couldHold(column, thing));
  return scored.sort((a, b) => b.score - a.score || byWording(a.column, b.column))[0]?.column;
}

function scoreOf(column: Column, { named, beside = [], better = [], proof }: Signs): number {
  const rank = named.findIndex((meaning) => column.says(meaning));
  const isProven = proof !== undefined && column.holds(proof);
  if (rank < 0) return isProven && !column.says('foreign', 'phone', 'billing') ? 1 : 0;
  const fitting: readonly Meaning[] = [...named, ...beside, ...better, 'filler', 'main'];
  const others = column.words.filter(
    ({ meanings }) => meanings.length > 0 && !meanings.some((one) => fitting.includes(one)),
  );
  if (others.length > 0 && !isProven) return 0;
  const unknown = column.words.filter(isUnknown).length + others.length;
  // Shopify starts a dozen columns with "Variant".
  if (unknown > 0 && named[0] === 'variant') return 0;
  // A word that only may stand beside it counts a little against a column.
  const wordy = column.words.length / 10;
  const numbered = column.words.filter(({ number = 0 }) => number > 1).length;
  const score =
    20 - 2 * rank + 3 * Number(column.says(...better)) + 5 * Number(isProven) - 3 * (unknown + numbered) - wordy;
  return Math.max(0, score) * (column.isBlank ? 0.01 : 1);
}
