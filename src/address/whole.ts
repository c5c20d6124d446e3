// Finds the town, postcode and country at the end of an address that was typed as one text.
import { lazily } from '../core/lazily.ts';
import { letterPattern } from '../core/letter-pattern.ts';
import { countryCode } from './countries.ts';
import { english } from './languages/english.ts';
import { CJK, languagesOfStreet, listed } from './languages.ts';
import { countriesOfPostcode, countriesOfState, POSTCODE } from './postcodes.ts';

export interface Place {
  /** What stands between the recipient and the town. */
  streets: string[];
  city: string;
  state: string;
  zip: string;
  country: string;
}

/** What stands between two commas, and the line that it is on. */
interface Piece {
  text: string;
  line: number;
}

type Town = Pick<Place, 'city' | 'state' | 'zip'>;

const LONGEST_ADDRESS = 400;
const LONGEST_LINE = 40;
/** Every postcode has a digit, and none opens an address. Seeing that spares most jobs compiling the long patterns. */
const LATER_DIGIT = /^[^\s-]*[\s-]\D*\d/;
const ONLY_POSTCODE = lazily(() => new RegExp(`^(?:CEP:? ?|C\\.?P\\.? ?)?(${POSTCODE})$`, 'i'));
const POSTCODE_LAST = lazily(() => new RegExp(`^(.*?[^\\s-])[\\s-]+(${POSTCODE})$`, 'i'));
const POSTCODE_FIRST = letterPattern(`^(?:(.*?\\S) )??(${POSTCODE}) ([\\p{L}'’]\\D*(?: \\d{1,2})?)$`);
const OPENS_WITH_LETTER = letterPattern(String.raw`^\p{L}`);
const JAPANESE_POSTCODE = /^〒?\s*(\d{3}-?\d{4})\s*/;
export const UNIT =
  /^(#|(apt|apartment|suite|ste|unit|flat|floor|fl|bldg|building|room|rm|lot|app?t|apto|bat|bât)\b)|\bfloor$/i;
export const BOX = /\b(box|postfach|postbus|postboks|apartado|bp|pmb|bag)\b\W*\d*$/i;
const STREET_THEN_TOWN = lazily(
  () =>
    new RegExp(
      String.raw`^(.*?\S \S.*? (?:${listed(english.streets).join('|')})\b\.?(?: [NS][EW]\b)?|.*\bbox \d+)((?: (?:#|apt\.?|suite|ste\.?|unit) ?#?\w+)?) (\D+)$`,
      'i',
    ),
);

export function parseWhole(text: string): Place {
  const lines = linesOf(text);
  const place: Place = { streets: lines, city: '', state: '', zip: '', country: '' };
  if (text.length > LONGEST_ADDRESS) return place;
  if (CJK.test(text)) {
    const zip = JAPANESE_POSTCODE.exec(text)?.[1] ?? '';
    return { ...place, zip, streets: linesOf(text.replace(JAPANESE_POSTCODE, '')) };
  }
  const pieces = lines.flatMap((whole, line) => whole.split(/[,;]/).map((part) => ({ text: part.trim(), line })));
  const rest = pieces.filter((piece) => piece.text);
  const country = takeCountry(rest);
  const town = takeTown(rest);
  if (!town) return place;
  const isBritish = /GB|IE/.test(countriesOfPostcode(town.zip)[0] ?? '');
  return { ...town, country, streets: rejoined(rest, isBritish) };
}

/** Mailchimp parts an address with two spaces. */
function linesOf(text: string): string[] {
  const isSpaced = !/[\n,]/.test(text) && text.split(/ {2,}/).length > 2;
  const lines = text.split(isSpaced ? / {2,}/ : /[\r\n]+|<br ?\/?>| \| /i);
  return lines.map((line) => line.trim()).filter(Boolean);
}

function takeCountry(pieces: Piece[]): string {
  const last = pieces.at(-1);
  if (!last) return '';
  const [, before, after = ''] = /^(.*\d[A-Z]{0,2}) (\D+)$/.exec(last.text) ?? [];
  if (
    before &&
    LATER_DIGIT.test(before) &&
    /^(US|UK|.{3,})$/.test(after) &&
    POSTCODE_LAST().test(before) &&
    countryCode(after)
  ) {
    last.text = before;
    return after;
  }
  const code = pieces.length > 2 ? countryCode(last.text) : undefined;
  if (!code) return '';
  // CA and Georgia are states too, and TO is Turin: such a word is a country only after one of its postcodes.
  const isDoubtful = (last.text.length <= 2 && last.text !== 'UK') || countriesOfState(last.text).length > 0;
  const postcodes = pieces.slice(1).flatMap(({ text }) => text.match(new RegExp(POSTCODE, 'g')) ?? []);
  if (isDoubtful && !postcodes.some((zip) => countriesOfPostcode(zip).includes(code))) return '';
  pieces.pop();
  return last.text;
}

/** Takes the town's pieces off the end. */
function takeTown(pieces: Piece[]): Town | undefined {
  for (let at = pieces.length - 1; at >= Math.max(0, pieces.length - 3); at--) {
    const town = townAt(pieces, at);
    if (town) return town;
    if (/\d/.test(pieces[at]?.text ?? '')) break;
  }
  const last = pieces.at(-1)?.text ?? '';
  if (pieces.length < 2 || /\d/.test(last) || UNIT.test(last) || isBareStreet(pieces)) return undefined;
  return { ...takeCityAndState(pieces), zip: '' };
}

/** `Rose Cottage, Mill Lane` has no town. */
function isBareStreet(pieces: readonly Piece[]): boolean {
  const lastWord = pieces.at(-1)?.text.split(' ').slice(1).at(-1) ?? '';
  return lastWord.length > 2 && languagesOfStreet(lastWord).includes(english);
}

function townAt(pieces: Piece[], at: number): Town | undefined {
  const { text, line } = pieces[at] ?? { text: '', line: 0 };
  if (!(at === 0 ? LATER_DIGIT : /\d/).test(text)) return undefined;
  const after = pieces.slice(at + 1).map((piece) => piece.text);
  const keep = (start: string | undefined): void => {
    pieces.splice(at, pieces.length, ...(start ? [{ text: start, line }] : []));
  };

  const alone = at > 0 ? ONLY_POSTCODE().exec(text)?.[1] : undefined;
  if (alone && (at > 1 || after.length > 0)) {
    keep(undefined);
    const [next, ...others] = after;
    if (next === undefined) return { ...takeCityAndState(pieces), zip: alone };
    const isCityBefore = at > 1 && !/\d/.test(pieces.at(-1)?.text ?? '');
    if (!isCityBefore) return { city: next, state: others.join(', '), zip: alone };
    const before = takeCityAndState(pieces);
    return { city: before.city, state: [before.state, ...after].filter(Boolean).join(', '), zip: alone };
  }

  const [, street, first, city] = POSTCODE_FIRST.exec(text) ?? [];
  const isHouseNumber = /^\d+$/.test(first ?? '') && isEnglishStreet(city ?? '');
  if (
    first &&
    city &&
    (at > 0 || street) &&
    !isHouseNumber &&
    !BOX.test(`${street} ${first}`.replace(/\d+ \d+$/, 'x'))
  ) {
    keep(street?.replace(/\s*[-–]$/, ''));
    return { city, state: after.join(', '), zip: first };
  }

  const [, start, last] = POSTCODE_LAST().exec(text) ?? [];
  if (!start || !last || BOX.test(text) || (UNIT.test(start) && !/^FL$/i.test(start))) return undefined;
  if (/^\d+$/.test(last) && (at === 0 || /\d/.test(start)) && !endsInState(start)) return undefined;
  keep(start);
  const town = takeCityAndState(pieces);
  return { city: town.city, state: [town.state, ...after].filter(Boolean).join(', '), zip: last };
}

function isEnglishStreet(text: string): boolean {
  return languagesOfStreet(text.split(' ').slice(1).join(' ')).includes(english);
}

function endsInState(text: string): { before: string; state: string } | undefined {
  const words = text.split(/(?<=[\s/])/);
  for (const count of [3, 2, 1]) {
    const state = words.slice(-count).join('');
    const before = words.slice(0, -count).join('');
    if (OPENS_WITH_LETTER.test(state) && countriesOfState(state).length > 0)
      return { before: before.replace(/[\s/–-]+$/, ''), state };
  }
  return undefined;
}

function takeCityAndState(pieces: Piece[]): Pick<Place, 'city' | 'state'> {
  const last = pieces.pop() ?? { text: '', line: 0 };
  const ending = endsInState(last.text);
  // In `12 Elm St, New York 10001` the state's name is the city's.
  const isCity = ending?.before === '' && ending.state.length > 3 && /\d/.test(pieces.at(-1)?.text ?? '0');
  const isInName =
    ending?.before && ending.state.length > 3 && /^(port|fort|mount|new|west|lake)$/i.test(ending.before);
  const state = ending && !isCity && !isInName ? ending.state : '';
  const own = state ? ending?.before : last.text;
  const piece = own ? { ...last, text: own } : pieces.pop();
  if (!piece) return { city: '', state };
  if (!/\d/.test(piece.text) || (pieces.length > 0 && /^\D+ \d{1,2}$/.test(piece.text) && !UNIT.test(piece.text)))
    return { city: piece.text, state };
  const [, street, unit = '', city = ''] =
    STREET_THEN_TOWN().exec(piece.text) ?? /^(.*\d\w?)() (\D+)$/.exec(UNIT.test(piece.text) ? piece.text : '') ?? [];
  pieces.push({ ...piece, text: street ? street + unit : piece.text });
  return { city, state };
}

/** Pieces stay on the line that they were typed on, while they fit it. Britain gives each its own. */
function rejoined(pieces: readonly Piece[], isBritish: boolean): string[] {
  const lines: string[] = [];
  for (const [index, { text, line }] of pieces.entries()) {
    const open = pieces[index - 1]?.line === line ? lines.at(-1) : undefined;
    const isNumber = /^\d+\w?$/.test(text) || /^\d+\w?$/.test(open ?? '');
    // A name, or a house's, stands above its street.
    const isAbove = index === 1 && !/\d/.test(open ?? '0') && /^\d+\w? \S/.test(text) && isEnglishStreet(text);
    const fits =
      open !== undefined && !isAbove && !(isBritish && line === 0) && open.length + text.length < LONGEST_LINE;
    if (open !== undefined && (fits || isNumber)) lines.splice(-1, 1, `${open}, ${text}`);
    else lines.push(text);
  }
  return lines;
}

/** A cell such as `Salem, MA 01970` or `80331 München`. */
export function parseTown(text: string): Omit<Place, 'streets'> {
  const { streets, ...town } = parseWhole(`1 x\n${text}`);
  const isUnderstood = streets.length === 1 && town.city;
  return isUnderstood ? town : { city: text, state: '', zip: '', country: '' };
}
