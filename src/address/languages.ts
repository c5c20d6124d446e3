import { lazily } from '../core/lazily.ts';
import type { Language } from './language.ts';
import { czech } from './languages/czech.ts';
import { danish } from './languages/danish.ts';
import { dutch } from './languages/dutch.ts';
import { english } from './languages/english.ts';
import { finnish } from './languages/finnish.ts';
import { french } from './languages/french.ts';
import { german } from './languages/german.ts';
import { italian } from './languages/italian.ts';
import { japanese } from './languages/japanese.ts';
import { norwegian } from './languages/norwegian.ts';
import { polish } from './languages/polish.ts';
import { portuguese } from './languages/portuguese.ts';
import { spanish } from './languages/spanish.ts';
import { swedish } from './languages/swedish.ts';

/** Of two that fit a file equally well, the earlier is taken. */
export const LANGUAGES: readonly Language[] = [
  english,
  german,
  french,
  spanish,
  portuguese,
  italian,
  dutch,
  swedish,
  danish,
  norwegian,
  finnish,
  polish,
  czech,
  japanese,
];

const PLAIN_LETTERS: Record<string, string> = { ß: 'ss', ø: 'o', æ: 'ae', œ: 'oe', ł: 'l' };
const ASCII = /^[\x00-\x7f]*$/;
export const CJK = /[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]/;

/** Without case and accents. */
export function fold(text: string): string {
  if (ASCII.test(text)) return text.toLowerCase();
  const bare = text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
  return bare.toLowerCase().replace(/[ßøæœł]/g, (letter) => PLAIN_LETTERS[letter] ?? letter);
}

/** The folded words of a value. */
export function wordsIn(text: string): string[] {
  const folded = fold(text);
  // Compiling a pattern of all the world's letters takes a short job milliseconds.
  return folded.match(ASCII.test(folded) ? /[a-z\d]+/g : /[\p{L}\p{M}\p{N}]+/gu) ?? [];
}

/** What two spellings of one value have in common. */
export function keyOf(text: string): string {
  return wordsIn(text).join('');
}

/** Whether all of `part` stands in `text`, word for word. */
export function includesWords(text: string, part: string): boolean {
  if (CJK.test(part)) return keyOf(text).includes(keyOf(part));
  return ` ${wordsIn(text).join(' ')} `.includes(` ${wordsIn(part).join(' ')} `);
}

export function eitherIncludes(a: string, b: string): boolean {
  return includesWords(a, b) || includesWords(b, a);
}

/** The same in every locale. */
export function compareText(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

/** The folded entries of a list in a language's file. */
export function listed(list: string): string[] {
  return fold(list).split(/\s+/).filter(Boolean);
}

interface StreetWords {
  language: Language;
  words: ReadonlySet<string>;
  endings: readonly string[];
}

const STREET_WORDS = lazily(() => LANGUAGES.map(streetWordsOf));

function streetWordsOf(language: Language): StreetWords {
  const words = listed(language.streets);
  const endings = words.filter((word) => word.startsWith('-')).map((word) => word.slice(1));
  return { language, words: new Set(words), endings };
}

/** The languages in which this may be the name of a street. */
export function languagesOfStreet(text: string): Language[] {
  return STREET_WORDS()
    .filter(hasOneOf(wordsIn(text)))
    .map(({ language }) => language);
}

export function isStreetInAnyLanguage(text: string): boolean {
  return STREET_WORDS().some(hasOneOf(wordsIn(text)));
}

function hasOneOf(found: readonly string[]): (streets: StreetWords) => boolean {
  return ({ words, endings }) =>
    found.some((word) => words.has(word) || endings.some((ending) => word.endsWith(ending)));
}
