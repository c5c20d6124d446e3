import { distance } from 'fastest-levenshtein';
import { lazily } from './lazily.ts';

/** A user's text inside a message: short, on one line, in quotes. */
export function quote(text: string, longest = 60): string {
  const shown = text.length > longest ? `${text.slice(0, longest - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return `"${shown.replace(/\s*[\r\n]+\s*/g, ' / ')}"`;
}

export function listOf(items: readonly string[], most = 12): string {
  const shown = items.slice(0, most).map((item) => (item.length > 60 ? `${item.slice(0, 59)}…` : item));
  return items.length > most ? `${shown.join(', ')} and ${items.length - most} more` : shown.join(', ');
}

/** Thousands are grouped by hand because the first use of Intl costs a short job a tenth of its time. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Makes another thing of a name: the sign of `A+`, `-20` and `<5`. */
const SIGN = String.raw`(?<=[\p{L}\p{N}])(?:\++|-)(?=\)|\s*$)|(?<![\p{L}\p{N}])[+-](?=\d)|[<>≤≥]=?(?= ?\d)`;
/** The mark in `1.5`, `1/2` and `5-10`. That of `gs1-128` only parts two words. */
const NUMBER_MARK = String.raw`(?<=\d)[.,/:](?=\d)|(?<=(?<![\p{L}\d])\d{1,20})-(?=\d)`;
const SYMBOL = String.raw`[\p{Sc}\p{Sm}\p{So}%‰#]`;
const WORD = String.raw`[\p{L}\p{N}\p{M}]+`;
/** Most names, which need neither of the next patterns. Compiling those takes a short job milliseconds. */
const ORDINARY = /^[a-z\d](?:[\w ]|(?<=[a-z])-(?=[a-z])){0,200}$/i;
const MEANINGFUL = lazily(() => new RegExp(`${WORD}|${SIGN}|${NUMBER_MARK}|${SYMBOL}`, 'gu'));
const WORDS_AND_SIGNS = lazily(() => new RegExp(`${WORD}|${SIGN}`, 'gu'));

function folded(name: string): string {
  return name.normalize('NFKC').toLowerCase().replace(/[−–]/g, '-');
}

/** A name without its case, spaces and punctuation. Symbols that carry meaning stay: `A+`, `Price (€)`, `1.5`. */
export function looseName(name: string): string {
  if (ORDINARY.test(name)) return name.toLowerCase().replace(/[ _-]/g, '');
  return folded(name).match(MEANINGFUL())?.join('') ?? name;
}

/** A name as it would be typed with no symbols: `price` for `Price (€)`, `size1_5` for `Size 1.5`. Signs stay. */
export function plainName(name: string): string {
  if (ORDINARY.test(name) && !/\d/.test(name)) return looseName(name);
  const words = folded(name).match(WORDS_AND_SIGNS()) ?? [name];
  return words
    .join(' ')
    .replace(/(?<=\d) (?=\d)/g, '_')
    .replaceAll(' ', '');
}

/** Whether a name holds a symbol, or a mark within a number, which a column must then have too. */
export function hasSymbols(name: string): boolean {
  return looseName(name) !== plainName(name).replaceAll('_', '');
}

/** The candidates that `word` may be a slip for, nearest first. */
export function nearest(word: string, candidates: Iterable<string>, most = 1): string[] {
  const wanted = looseName(word).slice(0, 100);
  const near: { candidate: string; edits: number }[] = [];
  for (const candidate of candidates) {
    const other = looseName(candidate).slice(0, 100);
    const edits = distance(wanted, other);
    const shuffled = edits === 2 && [...wanted].sort().join() === [...other].sort().join();
    const inside = Math.min(wanted.length, other.length) >= 3 && (other.includes(wanted) || wanted.includes(other));
    if (edits <= Math.max(1, wanted.length / 3) || shuffled || inside)
      near.push({ candidate, edits: shuffled ? 1 : edits });
  }
  return near
    .sort((a, b) => a.edits - b.edits)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** `did you mean "x"?`, or `otherwise` when nothing is near. */
export function suggest(word: string, candidates: Iterable<string>, otherwise: string): string {
  const [near] = nearest(word, candidates);
  return near === undefined ? otherwise : `did you mean "${near}"?`;
}

/** A field's name as a binding spells it, whatever characters it has. */
export function inBrackets(name: string): string {
  return `[${name.replace(/[\\\]]/g, '\\$&')}]`;
}

/** The flag of an option: `--break-on` for `breakOn`. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}
