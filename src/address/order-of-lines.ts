// Lays an address out as its country's post asks. The formats are Google's, from localized-address-format.
import { formatAddress } from 'localized-address-format';
import { CJK } from './languages.ts';
import { LOOKS } from './looks.ts';
import { withJapaneseTitle } from './names.ts';
import type { Destination } from './places.ts';

/** One line: fixed text and the letters of parts by turns, the text first. */
type Line = readonly string[];

/** The post of these takes no state, though lists have them. */
const WITHOUT_STATES = /DE|AT|CH|LI|FR|MC|BE|NL|LU|DK|NO|SE|FI|PL|CZ|SK|PT|NZ/;
/** Where the library's format is not what the country's post prints in its own examples. */
const TOWN_LINES: Record<string, string> = { ES: '{Z} {C}\n{S}', BR: '{C} - {S}\n{Z}', PR: '{C}, {S} {Z}' };
const formats = new Map<string, readonly Line[]>();

/** Every line but the country's. */
export function linesOf(place: Destination, name: string, company: string, isToPerson: boolean): string[] {
  const { postalCountry, streets, city, state, zip } = place;
  if (postalCountry === 'JP' && CJK.test(state + city + streets[0])) {
    // A firm goes above its department.
    if (company && LOOKS.firm(name))
      return [...japaneseLines(place), name, withJapaneseTitle(company, '御中')].filter(Boolean);
    const firm = isToPerson ? company : withJapaneseTitle(company, '御中');
    return [...japaneseLines(place), firm, withJapaneseTitle(name, '様')].filter(Boolean);
  }
  const parts: Record<string, string> = { N: name, O: company, C: city, S: state, Z: zip };
  const hasState = state !== '' && !((postalCountry === 'ES' || postalCountry === 'IT') && state === city);
  const isLocal = /CN|TW|KR|HK|MO/.test(postalCountry) && CJK.test(city + streets[0]);
  const key =
    postalCountry + (8 * Number(isLocal) + 4 * Number(city !== '') + 2 * Number(hasState) + Number(zip !== ''));
  let format = formats.get(key);
  if (!format) {
    format = formatOf(postalCountry, isLocal, { C: city !== '', S: hasState, Z: zip !== '' });
    formats.set(key, format);
  }

  const lines: string[] = [];
  for (const line of format) {
    if (line[1] === 'A') {
      lines.push(...streets);
      continue;
    }
    let text = '';
    for (let at = 0; at < line.length; at++) text += at % 2 ? parts[line[at] ?? ''] : line[at];
    if (text) lines.push(text);
  }
  return lines;
}

function formatOf(country: string, isLocal: boolean, given: Record<'C' | 'S' | 'Z', boolean>): Line[] {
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
  return lines.map((line) => absent.reduce(without, line).split(/[{}]/));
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
