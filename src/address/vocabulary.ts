// Cuts a header into words, and finds what each means in the languages of its file.
import { findSenses, type Senses } from './dictionary.ts';
import type { Language, Meaning } from './language.ts';
import { english } from './languages/english.ts';
import { CJK, fold, LANGUAGES } from './languages.ts';

export interface Word {
  text: string;
  /** Empty for a word that no language knows. */
  meanings: readonly Meaning[];
  number?: number;
}

export function isUnknown({ meanings, number }: Word): boolean {
  return meanings.length === 0 && number === undefined;
}

type LookUp = (text: string) => readonly Meaning[] | undefined;

const LONGEST_HEADER = 200;
const LONGEST_PHRASE = 5;
const LONGEST_COMPOUND = 48;
/** Shorter words mean something in too many languages to be believed outside the file's own. */
const SHORTEST_FOREIGN_WORD = 5;
/** What joins the halves of a compound, or ends a plural: Rechnung-s-adresse, Kunde-n-name. */
const LINKS = ['', 's', 'n', 'e', 'en', 'es'];
const SHORT_PIECES = new Set(['nr', 'no', 'id', 'to', 'by', 'cd', 'st', 'po', 'nm']);
const ORDINALS: Partial<Record<Meaning, number>> = { one: 1, two: 2, three: 3 };
/** Only these vote for a language, so that no other column can change how an address is read. */
const VOTING = new Set<Meaning>(
  'name first last company address street house locality city state zip country'.split(' ') as Meaning[],
);

/** As in `SADDR1` and `b_city`. */
const INITIALS = new Map<string, Meaning>([
  ['s', 'shipping'],
  ['b', 'billing'],
]);

/** Umlauts are often typed as two letters. */
function sensesOf(text: string): Senses | undefined {
  return findSenses(text) ?? findSenses(text.replace(/([aou])e/g, '$1'));
}

export class Vocabulary {
  /** The likeliest first. */
  private readonly languages: readonly Language[];
  private readonly trusted: ReadonlySet<Language>;

  constructor(headers: readonly string[]) {
    const inAny: LookUp = (text) => sensesOf(text) && [];
    const words = new Set(headers.flatMap((header) => cut(header, inAny).map(({ text }) => text)));
    const votes = new Map<Language, number>();
    for (const word of words) {
      for (const [language, meanings] of sensesOf(word) ?? []) {
        if (meanings.some((meaning) => VOTING.has(meaning))) votes.set(language, (votes.get(language) ?? 0) + 1);
      }
    }
    const votesFor = (language: Language): number => votes.get(language) ?? 0;
    this.languages = LANGUAGES.toSorted((a, b) => votesFor(b) - votesFor(a));
    const most = votesFor(this.language);
    this.trusted = new Set([english, ...LANGUAGES.filter((one) => votesFor(one) >= Math.max(1, Math.min(most, 3)))]);
  }

  get language(): Language {
    return this.languages[0] ?? english;
  }

  read(header: string): Word[] {
    const whole = fold(header).trim();
    const [first, ...rest] = cut(header, (text) => this.meaningsOf(text, text === whole));
    if (!first) return [];
    const kind = rest[0]?.meanings.some((meaning) => VOTING.has(meaning)) && INITIALS.get(first.text);
    return [kind ? { ...first, meanings: [kind] } : first, ...rest];
  }

  private meaningsOf(text: string, isAlone: boolean): readonly Meaning[] | undefined {
    const senses = sensesOf(text);
    if (!senses) return undefined;
    const isPlain = text.length >= SHORTEST_FOREIGN_WORD || CJK.test(text) || (isAlone && text.length > 2);
    // PLZ, CEP and VK are written among English headers too.
    const means = (meaning: Meaning): boolean => [...senses.values()].some((meanings) => meanings.includes(meaning));
    const isTerm = (text.length > 2 && means('zip')) || means('retail') || (isAlone && means('cost'));
    const knowing = this.languages.filter((language) => senses.has(language));
    const language = knowing.find((one) => this.trusted.has(one)) ?? (isPlain || isTerm ? knowing[0] : undefined);
    return language && senses.get(language);
  }
}

/** Such a header needs none of the patterns below, which are slow to compile. */
const PLAIN_WORDS = /^(?:(?:[A-Z]?[a-z]{1,20}|[A-Z]{1,20})(?:[ _]|$)){1,8}$/;

/** A form's advice, as in "Country (if not US)", says nothing of whose the column is. */
const ASIDE = /\((if|only|unless|leave|e\.g|falls|wenn|nur|si|se|indien|om|hvis|jos|jeśli|pokud)[ .][^)]*\)/gi;

function tokensOf(header: string): string[] {
  if (PLAIN_WORDS.test(header)) return header.toLowerCase().match(/[a-z]+/g) ?? [];
  const spaced = header
    .slice(0, LONGEST_HEADER)
    .replace(/^\s*(q?\d+[.):]\s|q\d+[\s_])/i, '')
    .replace(ASIDE, ' ')
    .replace(/#|№|(?<!\p{L})n\.?\s?[°º]/giu, ' number ')
    .replace(/['’]s\b|\(s\)/gi, '')
    .replace(/〒/g, ' 郵便番号 ')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, ' ');
  return fold(spaced).match(/\d(?:st|nd|rd)\b|\d+|[a-z]+|(?:(?![a-z])[\p{L}\p{M}])+/gu) ?? [];
}

function cut(header: string, lookUp: LookUp): Word[] {
  const tokens = tokensOf(header);
  const words: Word[] = [];
  for (let at = 0; at < tokens.length; ) {
    let length = Math.min(LONGEST_PHRASE, tokens.length - at);
    while (length > 1 && !lookUp(tokens.slice(at, at + length).join(''))) length--;
    words.push(...wordsOf(tokens.slice(at, at + length).join(''), lookUp));
    at += length;
  }
  return words;
}

function wordsOf(text: string, lookUp: LookUp): Word[] {
  if (/^\d+$/.test(text)) return [{ text, meanings: [], number: Number(text) }];
  const meanings = lookUp(text);
  const number = meanings?.[0] && ORDINALS[meanings[0]];
  if (number) return [{ text, meanings: [], number }];
  if (meanings) return [{ text, meanings }];
  if (CJK.test(text)) return unspaced(text, lookUp);
  const pieces = text.length <= LONGEST_COMPOUND && (compound(text, lookUp, 4) ?? withUnknownStart(text, lookUp));
  return pieces || [{ text, meanings: [] }];
}

/** `Lieferadresse` and `SHIPZIP`: known words from end to end, the longest first. */
function compound(text: string, lookUp: LookUp, mostPieces: number): Word[] | undefined {
  if (mostPieces === 0) return undefined;
  for (let end = text.length; end >= 2; end--) {
    const head = text.slice(0, end);
    const meanings = end > 2 || SHORT_PIECES.has(head) ? lookUp(head) : undefined;
    // "Først" is not "for" and "st".
    if (!meanings || (meanings.includes('filler') && text.length - end < 4)) continue;
    for (const link of LINKS.filter((letters) => text.startsWith(letters, end))) {
      const rest = text.slice(end + link.length);
      const tail = rest ? compound(rest, lookUp, mostPieces - 1) : (end > 3 || !link) && [];
      if (tail) return [{ text: head, meanings }, ...tail];
    }
  }
  return undefined;
}

/** `Vereinsheimadresse` is some kind of address. A short ending proves nothing: `Report` is no `Ort`. */
function withUnknownStart(text: string, lookUp: LookUp): Word[] | undefined {
  for (let start = 1; start <= text.length - 3; start++) {
    const ending = text.slice(start);
    const meanings = lookUp(ending);
    const isInitialled = start <= 2 && /^(city|state|zip|addr)$/.test(ending);
    if (!meanings || (ending.length < 6 && !isInitialled && !/^(name|navn|namn|naam)$/.test(ending))) continue;
    return [
      { text: text.slice(0, start), meanings: [] },
      { text: ending, meanings },
    ];
  }
  return undefined;
}

/** Japanese has no spaces, so the longest known word is taken at each place. */
function unspaced(text: string, lookUp: LookUp): Word[] {
  const words: Word[] = [];
  for (let at = 0; at < text.length; ) {
    let end = Math.min(text.length, at + 10);
    while (end > at + 1 && !lookUp(text.slice(at, end))) end--;
    const piece = text.slice(at, end);
    words.push({ text: piece, meanings: lookUp(piece) ?? [] });
    at = end;
  }
  return words;
}
