// Writes a person's name, or several people's, from one record.
import type { Scope } from '../core/record.ts';
import type { Language } from './language.ts';
import { CJK, includesWords, keyOf } from './languages.ts';
import { isHonorific, LOOKS, surnameFirst } from './looks.ts';
import type { Person } from './parties.ts';

export interface Name {
  /** All of it, with any title. */
  full: string;
  /** Empty unless the record has them apart. */
  first: string;
  last: string;
}

export const NOBODY: Name = { full: '', first: '', last: '' };
const ACADEMIC = /^(dr|prof|dipl|ing|mag)/i;
const AFTER_SURNAME = /^(jr|sr|ii+|iv|m\.?d|ph\.?d|esq|family|household|)\.?$/i;
const JAPANESE_TITLE = /(様|殿|御中|先生|さま)$/;

export function spaced(...texts: readonly string[]): string {
  let joined = '';
  for (const text of texts) if (text) joined = joined ? `${joined} ${text}` : text;
  return joined;
}

export function nameOf(person: Person, record: Scope): Name {
  const first = person.first?.read(record) || (person.initials?.read(record) ?? '');
  const last = spaced(
    person.infix?.read(record) ?? '',
    person.last?.read(record) || (person.otherLast?.read(record) ?? ''),
    person.secondLast?.read(record) ?? '',
  );
  const envelope = person.envelope?.read(record);
  if (envelope) return { full: envelope, first, last };

  const whole = person.name?.read(record) || (person.household?.read(record) ?? '');
  const halves = !first && !last && person.name?.holds('surnameFirst') ? surnameFirst(whole) : undefined;
  if (halves) return { ...halves, full: withTitles(spaced(halves.first, halves.last), person, record) };
  const isWhole = whole !== '' && (!(first && last) || isSpeltOut(whole, first, last));
  const bare = isWhole ? whole : inSpokenOrder(first, person.middle?.read(record) ?? '', last);
  return bare ? { full: withTitles(bare, person, record), first, last } : NOBODY;
}

function inSpokenOrder(first: string, middle: string, last: string): string {
  return CJK.test(last + first) ? spaced(last, first) : spaced(first, middle, last);
}

/** Adds the title and the suffix, unless the name has them already. */
function withTitles(bare: string, person: Person, record: Scope): string {
  const given = titleOf(person, record);
  // A company's "MGR" is its manager.
  const title = given && !CJK.test(given) && LOOKS.firm(bare) ? '' : given;
  const suffix = person.suffix?.read(record) ?? '';
  const unlessIn = (text: string): string => (text && includesWords(bare, text) ? '' : text);
  return CJK.test(title) ? spaced(bare, unlessIn(title)) : spaced(unlessIn(title), bare, unlessIn(suffix));
}

/** Whether a whole name is these two in the order that they are spoken, perhaps with more. */
function isSpeltOut(whole: string, first: string, last: string): boolean {
  const at = whole.indexOf(first);
  if (at < 0 || CJK.test(whole)) return at >= 0 && whole.includes(last);
  return whole.includes(last, at + first.length) && !/\p{L}/u.test(whole.charAt(at + first.length));
}

/** "Title" may be a job's, and "Salutation" a letter's "Dear Ann": only Mrs, Dr and their like are printed. */
function titleOf({ prefix, titles }: Person, record: Scope): string {
  const given = prefix?.read(record) ?? '';
  if (titles.length === 0) return given;
  const honorifics = titles.map((column) => column.read(record)).filter((text) => text && isHonorific(text));
  const all = [...new Set([given, ...honorifics])];
  return spaced(...all.sort((a, b) => Number(ACADEMIC.test(a)) - Number(ACADEMIC.test(b))));
}

/** A name in one piece is cut before its last word, which is enough to sort by. A firm's is all surname. */
export function halvesOf(name: Name): Pick<Name, 'first' | 'last'> {
  const { full, first, last } = name;
  if (first || last || !full) return name;
  if (LOOKS.firm(full)) return { first: '', last: full };
  const words = full.split(/[\s,]+/);
  if (CJK.test(full)) return { first: words[1] ?? '', last: words[0] ?? '' };
  while (words.length > 1 && AFTER_SURNAME.test(words.at(-1) ?? '')) words.pop();
  while (words.length > 1 && isHonorific(words[0] ?? '')) words.shift();
  return { first: words.slice(0, -1).join(' '), last: words.at(-1) ?? '' };
}

/** In Japan a name without its title is rude. */
export function withJapaneseTitle(name: string, title: '様' | '御中'): string {
  if (!CJK.test(name) || JAPANESE_TITLE.test(name)) return name;
  return `${name} ${LOOKS.firm(name) ? '御中' : title}`;
}

/** "Ann and Joe Lee", or "Ann Lee and Bob Ray". */
export function joinNames(names: readonly Name[], language: Language): Name {
  const distinct = [...new Map(names.filter(({ full }) => full).map((name) => [keyOf(name.full), name])).values()];
  const [head] = distinct;
  if (!head || distinct.length === 1) return head ?? NOBODY;
  const last = surnameOf(head);
  const isShared = (name: Name): boolean => name.full.endsWith(` ${last}`) || (name.first !== '' && !name.last);
  const isFamily = last !== '' && head.full.endsWith(` ${last}`) && distinct.every(isShared);
  const shown = distinct.map(({ full }) =>
    isFamily && full.endsWith(` ${last}`) ? full.slice(0, -last.length - 1) : full,
  );
  return {
    full: spaced(listOfNames(shown, language), isFamily ? last : ''),
    first: listOfNames(distinct.map(({ first }) => first).filter(Boolean), language),
    last: head.last,
  };
}

/** Of a name in one piece, only two plain words are sure to end in a surname. */
function surnameOf({ full, last }: Name): string {
  return last || (/^\p{Lu}[\p{L}'’-]+ (\p{Lu}[\p{L}'’-]+)$/u.exec(full)?.[1] ?? '');
}

function listOfNames(names: readonly string[], { and }: Language): string {
  if (names.length < 2) return names[0] ?? '';
  if (CJK.test(and)) return names.join(and);
  return `${names.slice(0, -1).join(', ')} ${and} ${names.at(-1)}`;
}
