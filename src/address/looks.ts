// What a value can be told to be by sight.
import { lazily } from '../core/lazily.ts';
import { type LetterPattern, letterPattern } from '../core/letter-pattern.ts';
import { countryCode } from './countries.ts';
import { CJK, isStreetInAnyLanguage, keyOf, wordsIn } from './languages.ts';
import { countriesOfPostcode, countriesOfState } from './postcodes.ts';
import { BOX, parseTown, parseWhole, UNIT } from './whole.ts';
import { HONORIFIC_WORDS, STATUS_WORDS } from './word-list.ts';

const HONORIFICS = lazily(() => new Set(HONORIFIC_WORDS));
const STATUSES = new Set(STATUS_WORDS);

export const CARE_OF = /^(%|℅|c\/o\b|(care of|attn|z\. ?hd?|t\.a\.v|chez|bei|presso|a\/c)[.: ])/i;
const FIRM = letterPattern(
  String.raw`(?<!\p{L})(inc|llc|llp|ltd|limited|plc|corp|co|company|pty|gmbh|ag|kg|e\.?v|sarl|sas|s\.?[al]|s\.?r\.?l|spa|b\.?v|n\.?v|ab|aps|a\/?s|oy|ltda|lda|z o\.?o|s\.?r\.?o)\.?$|株式会社|有限会社|合同会社|法人`,
  'i',
);
const SURNAME_FIRST = letterPattern(String.raw`^([\p{L}\p{M}'’ -]+), ?([\p{L}\p{M}'’.& -]+)$`);
const TWO_LETTERS = letterPattern(String.raw`\p{L}{2}`);
const AFTER_NAME = /^(jr|sr|i+|iv|m\.?d|ph\.?d|esq|cpa|dds|dvm|rn|the)\b\.?$/i;

/** The halves of `Lee, Ann`. */
export function surnameFirst(text: string): { first: string; last: string } | undefined {
  const [, last, first] = SURNAME_FIRST.exec(text) ?? [];
  return first && last && !AFTER_NAME.test(first) && !FIRM.test(first) ? { first, last } : undefined;
}

export function isHonorific(text: string): boolean {
  const words = wordsIn(text);
  return HONORIFICS().has(words.join('')) || (words.length > 0 && words.every((word) => HONORIFICS().has(word)));
}

function isStreet(text: string): boolean {
  if (CJK.test(text)) return /[\d０-９]|丁目|番地/.test(text);
  if (!/\d/.test(text) || !TWO_LETTERS.test(text)) return false;
  return isStreetInAnyLanguage(text) || BOX.test(text);
}

function isWhole(text: string): boolean {
  if (CJK.test(text)) return /^(〒?\s*\d{3}-?\d{4}\s*)?\S{2,3}[都道府県].+[\d０-９]/s.test(text);
  const { streets, city, state, zip } = parseWhole(text);
  return streets.length > 0 && Boolean(zip || (city && countriesOfState(state).length > 0));
}

/** The EAN, UPC and ISBN numbers, by their length and their check digit. */
function isGtin(text: string): boolean {
  if (!/^(\d{8}|\d{12,14})$/.test(text)) return false;
  const sum = [...text].reverse().reduce((total, digit, place) => total + Number(digit) * (place % 2 ? 3 : 1), 0);
  return sum % 10 === 0;
}

const matching = (pattern: LetterPattern) => (text: string) => pattern.test(text);

export const LOOKS = {
  email: matching(/^[^\s@]+@[^\s@]+\.\S+$/),
  url: matching(/^(https?:\/\/|www\.)\S+$/i),
  /** The address of a machine or a wallet. */
  machine: matching(/^(\d{1,3}(\.\d{1,3}){3}|[\da-f]{0,4}(:[\da-f]{0,4}){3,}|(0x)?[\da-f-]{24,})$/i),
  date: matching(/^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](\d{4}|\d\d))(?![\d-])/),
  phone: matching(/^\+?[(\d][\d\s()./-]{8,}$/),
  status: (text: string) => STATUSES.has(keyOf(text)),
  digits: matching(/^[-+]?[\d.,]+$/),
  decimal: matching(/^\d*[.,]\d\d?$/),
  amount: matching(/^\D{0,4}\d[\d.,' \u00a0]*\D{0,4}$/),
  /** One word with a digit in it, as an order's number or a login is. */
  identifier: matching(/^(?=.*\d)[#\w./-]+$/),
  orderNumber: matching(/^#\w*\d[\w-]*$/),
  gtin: isGtin,
  /** What shops write for a product that has only one form. */
  noVariant: matching(/^(default title|default|title|regular)$/i),
  imageFile: matching(/\.(png|jpe?g|svg|webp|gif)$/i),
  currency: matching(/^[A-Za-z]{3}$/),
  house: matching(/^(\d{1,5}\s?([a-z]|bis|ter)?([\s/-]{1,3}(\d\w{0,3}|[a-z]\d{0,3}|[a-z]{2}|bis|ter)){0,2}|s\/?n)$/i),
  unit: (text: string) => UNIT.test(text) && /\d|\s\w$/.test(text),
  hasDigit: matching(/\d|^\w{1,2}$/),
  direction: matching(/^([NS]?[EW]?\.?|north|south|east|west)$/i),
  /** As a street and its number are written in any language. */
  numbered: matching(
    letterPattern(String.raw`^(\p{L}[\p{L}\p{M} .'-]+,? \d{1,4}\S{0,4}|\d{1,5}\w? \p{L}[\p{L} .'-]+)$`),
  ),
  careOf: matching(CARE_OF),
  firm: matching(FIRM),
  carrier: matching(/^(ups|usps|dhl|dpd|gls|fedex|tnt|hermes|evri|royal mail|postnl|postnord|colissimo)\b/i),
  surnameFirst: (text: string) => surnameFirst(text) !== undefined,
  street: isStreet,
  /** The 7 of `Av. 7 de Setembro` is no house's number. */
  withNumber: matching(/^\d+\S{0,4} |\d\w?(\W+\w{1,3})?\W?$|\d\w?,/),
  whole: isWhole,
  postcode: (text: string) => countriesOfPostcode(text).length > 0,
  /** A town with its postcode. */
  town: (text: string) => /\d/.test(text) && parseTown(text).zip !== '',
  state: (text: string) => countriesOfState(text).length > 0,
  country: (text: string) => countryCode(text) !== undefined,
  honorific: isHonorific,
  /** As a name or a town is written: a few words, with no digits. */
  words: matching(letterPattern(String.raw`^(?=.{0,5}[\p{Lu}\p{Lo}])[\p{L}\p{M}\s.,'’&-]{2,60}$`)),
  word: matching(letterPattern(String.raw`^\p{L}\p{Ll}+$`)),
  fullName: matching(letterPattern(String.raw`^[\p{Lu}\p{Lo}][\p{L}\p{M}.'’-]*(,?\s[\p{L}\p{M}&.'’-]+){1,5}$`)),
} satisfies Record<string, (text: string) => boolean>;

export type Look = keyof typeof LOOKS;
