// What a database, a program or a spreadsheet leaves where it had no value, and a web page's escapes.
import { warning } from '../core/problems.ts';
import { Fields, isList, type Scope, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import type { Context } from './context.ts';

// `Null` and `Nan` are people's names, so case matters.
const PLACEHOLDER = String.raw`\b(?:NULL|null|undefined|NaN|NaT)\b|\\N\b|\[object Object\]|#N/A\b|#(?:REF|VALUE|DIV/0|NUM|NULL|SPILL|CALC|ERROR|WERT|BEZUG|VALEUR)!|#NAME\?|#NV\b`;
const ESCAPE = String.raw`&(?:#\d{2,6}|#x[\da-fA-F]{2,5}|amp|quot|apos|lt|gt|nbsp|[lr][sd]quo|[mn]dash|szlig|[a-zA-Z](?:acute|grave|uml|circ|tilde|cedil|ring|slash));`;
const EACH = new RegExp(`${PLACEHOLDER}|${ESCAPE}`, 'g');
/** Far quicker to compile, and most texts fail it. */
const MAY_HOLD_ONE = /[&#\\[]|NULL|null|undefined|Na[NT]/;

/** Gives back a text that is about to be printed, and warns if the data put a leftover in it. */
export function checkedForLeftovers(text: string, { label, problems }: Context): string {
  if (!MAY_HOLD_ONE.test(text)) return text;
  for (const found of new Set(text.match(EACH))) {
    if (label.record.value.hasErrorCell && found.startsWith('#')) continue;
    const isEscape = found.startsWith('&');
    // Within a longer value, as in "null and void", it is a word. Programs do write it twice, for a name in two parts.
    const isSource = (value: string): boolean =>
      isEscape ? value.includes(found) : value.includes(found) && value.replaceAll(found, '').trim() === '';
    const field = fieldIn(label.record.value, 'value', isSource) ?? ownFieldAround(label.record.parent, isSource);
    if (field === undefined) continue;
    const [meaning, hint] = isEscape
      ? ["a web page's code for a character", 'replace it with the character in the data']
      : ['what a program writes when it has no value', 'fill it in or blank it in the data'];
    problems.push(warning('unsure-data', `${quote(field)} prints ${quote(found)}, which is ${meaning}`, hint));
  }
  return text;
}

/** An enclosing object also holds all the other records, which are not searched. */
function ownFieldAround(scope: Scope | undefined, isSource: (value: string) => boolean): string | undefined {
  if (!(scope?.value instanceof Fields)) return undefined;
  const own = scope.value.entries().find(([, value]) => typeof value === 'string' && isSource(value));
  return own?.[0] ?? ownFieldAround(scope.parent, isSource);
}

function fieldIn(value: Value, name: string, isSource: (value: string) => boolean): string | undefined {
  if (typeof value === 'string') return isSource(value) ? name : undefined;
  const items = isList(value) ? value.map((item): [string, Value] => [name, item]) : [];
  for (const [key, child] of value instanceof Fields ? value.entries() : items) {
    const found = fieldIn(child, key, isSource);
    if (found !== undefined) return found;
  }
  return undefined;
}
