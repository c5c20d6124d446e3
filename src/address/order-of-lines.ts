// Lays an address out as its country's post asks. The formats are Google's, from localized-address-format.
import { formatAddress } from 'localized-address-format';
import { CJK } from './languages.ts';
import { LOOKS } from './looks.ts';
import { withJapaneseTitle } from './names.ts';
import type { Destination } from './places.ts';

/** Each line's pieces: fixed text, or the place of a part's letter in `LETTERS`. */
type Format = readonly (readonly (string | number)[])[];

/** For the name, organisation, street lines, city, state and postcode. */
const LETTERS = 'NOACSZ';
const WITH_LOCAL_ORDER = new Set(['CN', 'TW', 'KR', 'HK', 'MO']);
/** The post of these takes no state, though lists have them. */
const WITHOUT_STATES = /DE|AT|CH|LI|FR|MC|BE|NL|LU|DK|NO|SE|FI|PL|CZ|SK|PT|NZ/;
/** Where the library's format is not what the country's post prints in its own examples. */
const TOWN_LINES: Record<string, string> = { ES: '{Z} {C}\n{S}', BR: '{C} - {S}\n{Z}', PR: '{C}, {S} {Z}' };
const formats = new Map<string, Format[]>();

/** Every line but the country's. */
export function linesOf(place: Destination, name: string, company: string, isToPerson: boolean): string {
  const { postalCountry, streets, city, state, zip } = place;
  if (postalCountry === 'JP' && CJK.test(state + city + streets[0])) {
    // A firm goes above its department.
    if (company && LOOKS.firm(name))
      return joinLines([...japaneseLines(place), name, withJapaneseTitle(company, '御中')]);
    const firm = isToPerson ? company : withJapaneseTitle(company, '御中');
    return joinLines([...japaneseLines(place), firm, withJapaneseTitle(name, '様')]);
  }
  const parts = [name, company, joinLines(streets), city, state, zip];
  let lines = '';
  for (const line of formatFor(place)) {
    let text = '';
    for (const piece of line) text += typeof piece === 'number' ? parts[piece] : piece;
    lines = withLine(lines, text);
  }
  return lines;
}

/** Adds a line, unless it is empty. For so few, that is quicker than joining a list. */
export function withLine(lines: string, line: string): string {
  return lines && line ? `${lines}\n${line}` : lines || line;
}

function joinLines(lines: readonly string[]): string {
  return lines.reduce(withLine, '');
}

function formatFor({ postalCountry, streets, city, state, zip }: Destination): Format {
  const hasState = state !== '' && !((postalCountry === 'ES' || postalCountry === 'IT') && state === city);
  const isLocal = WITH_LOCAL_ORDER.has(postalCountry) && CJK.test(city + streets[0]);
  const variant = (isLocal ? 8 : 0) + (city ? 4 : 0) + (hasState ? 2 : 0) + (zip ? 1 : 0);
  let variants = formats.get(postalCountry);
  if (!variants) {
    variants = [];
    formats.set(postalCountry, variants);
  }
  variants[variant] ??= formatOf(postalCountry, isLocal, { C: city !== '', S: hasState, Z: zip !== '' });
  return variants[variant];
}

function formatOf(country: string, isLocal: boolean, given: Record<'C' | 'S' | 'Z', boolean>): Format {
  const own = TOWN_LINES[country];
  const lines = own ? ['{N}', '{O}', '{A}', ...own.split('\n')] : libraryLines(country, isLocal);
  // The person comes first, since a list's company is often only where they work.
  if (lines[0] === '{O}') lines.splice(0, 2, '{N}', '{O}');
  const lacks = (letter: string): boolean => !lines.some((line) => line.includes(`{${letter}}`));
  const after = (letter: string): number => lines.findIndex((line) => line.includes(`{${letter}}`)) + 1;
  // A format that has no place for a part must not lose it.
  if (lacks('C')) lines.splice(after('A'), 0, '{C}');
  if (lacks('S') && !WITHOUT_STATES.test(country)) lines.splice(after('C'), 0, '{S}');
  if (lacks('Z')) lines.push('{Z}');
  const absent = Object.entries(given).flatMap(([letter, isGiven]) => (isGiven ? [] : [letter]));
  return lines.map((line) => piecesOf(absent.reduce(without, line)));
}

function piecesOf(line: string): Format[number] {
  const pieces = line.split(/[{}]/).map((piece, at) => (at % 2 ? LETTERS.indexOf(piece) : piece));
  return pieces.filter((piece) => piece !== '');
}

/** A line without a part, and without the punctuation that led to it. */
function without(line: string, letter: string): string {
  return line.replace(new RegExp(`^[^{]*\\{${letter}\\}[^{]*|[^}]*\\{${letter}\\}`), '');
}

function libraryLines(postalCountry: string, isLocal: boolean): string[] {
  const address = { name: '{N}', organization: '{O}', addressLines: ['{A}'], locality: '{C}' };
  const lines = formatAddress(
    { ...address, administrativeArea: '{S}', postalCode: '{Z}', postalCountry },
    isLocal ? 'local' : 'latin',
  );
  // The country has its own line, so the postcode needs no "CH-"; and the street has lines of its own.
  return lines
    .flatMap((line) => line.replace(/^[A-Z]{1,2}[- ]?(?=\{Z\})/, '').split(/[, ]*(\{A\})[, ]*/))
    .filter((line) => line.includes('{'));
}

/** From the largest place to the smallest, with no spaces, as far as the house's number. */
function japaneseLines({ zip, state, city, streets }: Destination): string[] {
  const numbered = streets.findIndex((line) => /[\d０-９]|番地/.test(line));
  const end = numbered < 0 ? 1 : numbered + 1;
  let place = streets.slice(0, end).join('');
  for (const larger of [city, state]) if (!place.includes(larger)) place = larger + place;
  return [zip && `〒${zip.replace(/^(\d{3})(\d{4})$/, '$1-$2')}`, place, ...streets.slice(end)];
}
