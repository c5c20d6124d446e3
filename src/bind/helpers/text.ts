import { lazily } from '../../core/lazily.ts';
import { LIMITS } from '../../core/limits.ts';
import { fail } from '../../core/problems.ts';
import { isList, toText, type Value } from '../../core/record.ts';
import { type Helpers, helper, type Options, unlessBlank, wholeNumber } from './helper.ts';
import { titleCase } from './title-case.ts';

/** A character with its accents, a flag, or an emoji of several parts, so that no cut parts them. */
const LETTER = lazily(
  () => /\p{RI}{2}|\P{M}(?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{Extended_Pictographic})*/gu,
);
const LONGEST = 100_000;

export function textHelpers(locale = 'en'): Helpers {
  return {
    upper: unlessBlank('TEXT', (text) => toText(text).toLocaleUpperCase(locale)),
    lower: unlessBlank('TEXT', (text) => toText(text).toLocaleLowerCase(locale)),
    title: unlessBlank('TEXT', (text) => titleCase(toText(text), locale)),
    trim: unlessBlank('TEXT', (text) => toText(text).trim()),
    pad: unlessBlank('TEXT WIDTH [FILL] [side=SIDE]', pad),
    truncate: unlessBlank('TEXT LENGTH [ENDING]', truncate),
    substring: unlessBlank('TEXT START [END]', substring),
    replace: unlessBlank('TEXT OLD NEW', replace),
    split: unlessBlank('TEXT [SEPARATOR]', split),
    join: helper('LIST [MORE…] [SEPARATOR]', join),
    // The buffer replaces half a surrogate pair, on which the encoder would throw.
    urlencode: unlessBlank('TEXT', (text) => encodeURIComponent(Buffer.from(toText(text)).toString())),
  };
}

function pad(value: Value, [width, fill = '0']: readonly Value[], options: Options): string {
  const length = wholeNumber(width, 'a width', 1000);
  const text = toText(value);
  const filling = toText(fill);
  if (/^(right|end)$/i.test(toText(options.get('side')))) return text.padEnd(length, filling);
  const isNegative = filling === '0' && /^-\d+([.,]\d+)?$/.test(text);
  return isNegative ? `-${text.slice(1).padStart(length - 1, filling)}` : text.padStart(length, filling);
}

function truncate(value: Value, [length, ending = '…']: readonly Value[]): string {
  const text = toText(value);
  const most = wholeNumber(length, 'a length', LONGEST);
  // No letter takes more than sixteen code units, so the rest of a long text need not be read.
  const letters = text.slice(0, 16 * (most + 1)).match(LETTER()) ?? [];
  if (letters.length <= most) return text;
  const kept = letters.slice(0, Math.max(0, most - toText(ending).length));
  return kept.join('').trimEnd() + toText(ending);
}

function substring(value: Value, [start, end]: readonly Value[]): string {
  const text = toText(value);
  const from = wholeNumber(start, 'a position', LONGEST, -LONGEST);
  const to = end === undefined ? undefined : wholeNumber(end, 'a position', LONGEST, -LONGEST);
  // A negative position counts from the end, so only two of one sign can be compared.
  if (to !== undefined && to < from && (to >= 0 || from < 0)) {
    const hint = 'give the position at which it ends, not its length';
    fail('bad-value', `a substring cannot start at ${from} and end at ${to}`, hint);
  }
  if (/^[ -~]*$/.test(text)) return text.slice(from, to);
  return (text.match(LETTER()) ?? []).slice(from, to).join('');
}

function replace(value: Value, [old, fresh]: readonly Value[]): Value {
  if (!toText(old)) return value;
  const pieces = toText(value).split(toText(old));
  const between = toText(fresh);
  checkLength(pieces.reduce((total, piece) => total + piece.length + between.length, 0));
  return pieces.join(between);
}

function split(value: Value, [separator = ',']: readonly Value[]): string[] {
  const between = toText(separator);
  const items = between ? toText(value).split(between) : (toText(value).match(LETTER()) ?? []);
  return items.map((item) => item.trim()).filter(Boolean);
}

/** Addresses call this several times a label, so it makes no lists on the way. */
function join(values: readonly Value[]): string {
  const count = Math.max(1, values.length - 1);
  const between = values.length > 1 ? toText(values[count]) : ', ';
  let result = '';
  const add = (item: Value): void => {
    const text = toText(item);
    if (text.trim()) result += result ? between + text : text;
    checkLength(result.length);
  };
  for (let at = 0; at < count; at++) {
    const item = values[at] ?? null;
    if (isList(item)) item.forEach(add);
    else add(item);
  }
  return result;
}

function checkLength(length: number): void {
  if (length <= LIMITS.recordBytes) return;
  fail('limit', 'a helper would make a text larger than a record may be', 'print less');
}
