// Apart from the rest of each language, because the built program needs them only as word-list.ts has them.
import type { HeaderWords, Language } from './language.ts';
import { czech, czechWords } from './languages/czech.ts';
import { danish, danishWords } from './languages/danish.ts';
import { dutch, dutchWords } from './languages/dutch.ts';
import { english, englishWords } from './languages/english.ts';
import { finnish, finnishWords } from './languages/finnish.ts';
import { french, frenchWords } from './languages/french.ts';
import { german, germanWords } from './languages/german.ts';
import { italian, italianWords } from './languages/italian.ts';
import { japanese, japaneseWords } from './languages/japanese.ts';
import { norwegian, norwegianWords } from './languages/norwegian.ts';
import { polish, polishWords } from './languages/polish.ts';
import { portuguese, portugueseWords } from './languages/portuguese.ts';
import { spanish, spanishWords } from './languages/spanish.ts';
import { swedish, swedishWords } from './languages/swedish.ts';

export const HEADER_WORDS = new Map<Language, HeaderWords>([
  [english, englishWords],
  [german, germanWords],
  [french, frenchWords],
  [spanish, spanishWords],
  [portuguese, portugueseWords],
  [italian, italianWords],
  [dutch, dutchWords],
  [swedish, swedishWords],
  [danish, danishWords],
  [norwegian, norwegianWords],
  [finnish, finnishWords],
  [polish, polishWords],
  [czech, czechWords],
  [japanese, japaneseWords],
]);
