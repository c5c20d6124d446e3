// Puts a street's lines together from their columns, as its country writes them.
import type { Scope } from '../core/record.ts';
import type { Column } from './columns.ts';
import type { Language } from './language.ts';
import { CJK, includesWords } from './languages.ts';
import { CARE_OF, LOOKS } from './looks.ts';
import { spaced } from './names.ts';
import type { PartColumns } from './part-columns.ts';
import type { Part } from './parts.ts';
import { type Place, UNIT } from './whole.ts';

/** How a street is written. */
interface Custom {
  country: string;
  language: Language;
  isNumberFirst?: boolean | undefined;
}

type Text = (part: Part) => string;

const NUMBER_FIRST = /US|CA|GB|IE|AU|NZ|FR|LU|MC|ZA|IN|SG|PH|MY|HK/;
const DOOR_FIRST = /GB|IE|AU|NZ|FR|ZA|IN/;
/** Where floor and door follow the number, on the street's line. */
const DOOR_JOINERS: Record<string, string> = { PL: '/', AT: '/', ES: ', ', PT: ', ', DK: ', ', IT: ', ', FI: ' ' };
/** Where a village has house numbers and no streets. */
const NUMBERED_VILLAGES = /CZ|SK|PL|AT/;
/** In a list from these, "District" is a school's or a salesman's. */
const WITHOUT_DISTRICTS = /US|CA|GB|AU/;
const DOORS: readonly Part[] = ['stairs', 'floor', 'unit'];
/** What columns may add within a line that has its number already. */
const AMENDMENTS: readonly Part[] = ['addition', 'secondNumber', 'directionBefore', 'directionAfter'];
const DETAILS: readonly Part[] = [
  ...DOORS,
  ...AMENDMENTS,
  ...(['house', 'streetType', 'building', 'box', 'extra', 'district', 'careOf'] as const),
];
const NUMBER_THEN_NAME = /^(?<number>\d[^\s,]*),? (?<name>.+)$/;
const NAME_THEN_NUMBER = /^(?<name>.*[^\s,]),? (?<number>\d\S*)$/;

/** Whether there is anything to add to the street's own lines. Most lists have nothing. */
export function hasDetails(parts: PartColumns): boolean {
  return DETAILS.some((part) => parts.all(part).length > 0);
}

export function streetLines({ streets, city }: Place, parts: PartColumns, record: Scope, custom: Custom): string[] {
  const { country } = custom;
  const text: Text = (part) => parts.text(part, record);
  const isFirstBlank = !parts.firstLines.some((column) => column.read(record)) && !text('whole');
  const [named = '', ...further] = isFirstBlank ? ['', ...streets] : streets;
  const isDistrictPrinted =
    !WITHOUT_DISTRICTS.test(country) || parts.all('district')[0]?.says('address', 'locality', 'city');
  const district = isDistrictPrinted ? text('district') : '';
  const houseName = /^\D{4}/.test(text('house')) ? text('house') : '';
  const additions = parts.lines('addition', record);
  const number = houseName ? '' : houseNumber(text, additions);
  const village = number && !named && NUMBERED_VILLAGES.test(country) ? district || city : '';
  const line =
    amended(named, text, additions, custom) ?? numbered(village || streetName(named, text, country), number, custom);

  const doors = doorsOf(parts, record, country);
  const joiner = line && doorJoiner(country);
  const withDoors = joiner && doors.length > 0 ? line + joiner + doors.join(joiner === '/' ? '/' : ' ') : line;
  const inside = [...(joiner ? [] : doors), ...parts.lines('building', record), houseName];
  const extras = parts.lines('extra', record);
  // A box with a postcode of its own is another address than the street.
  const box = line && text('boxZip') ? '' : text('box');
  return [
    careOf(text('careOf')),
    ...extras.filter((extra) => isAboveStreet(extra, country)),
    ...(DOOR_FIRST.test(country) ? [...inside, withDoors, ...further] : [withDoors, ...further, ...inside]),
    ...extras.filter((extra) => !isAboveStreet(extra, country)),
    /^\d[\d ]*$/.test(box) ? `${custom.language.box} ${box}` : box,
    district === city || district === village ? '' : district,
  ].filter(Boolean);
}

/** Belgium keeps the door's word, as in `Markt 3 bus 2`, and so is not in the table. */
function doorJoiner(country: string): string | undefined {
  return country === 'BE' ? ' ' : DOOR_JOINERS[country];
}

/** A German "Zusatz" may name who it is for, or a part of the house. */
function isAboveStreet(extra: string, country: string): boolean {
  return (
    CARE_OF.test(extra) ||
    LOOKS.firm(extra) ||
    (/DE|AT|CH/.test(country) && LOOKS.fullName(extra) && !/ .$/.test(extra))
  );
}

/** `Kerkstraat 12` and an `A` from another column are `Kerkstraat 12A`. What the line has already is not repeated. */
function amended(line: string, text: Text, additions: readonly string[], custom: Custom): string | undefined {
  if (!line || !AMENDMENTS.some(text)) return undefined;
  const pattern = putsNumberFirst(custom) ? NUMBER_THEN_NAME : NAME_THEN_NUMBER;
  const { number = '', name = line } = pattern.exec(line)?.groups ?? {};
  const bareNumber = number.replace(/\D.*/, '');
  const house = text('house');
  if (house && house !== number && house !== bareNumber) return undefined;

  const written = spaced(name, number.slice(bareNumber.length));
  const isNew = (detail: string): boolean => !includesWords(written, detail);
  const lacking: Text = (part) => {
    if (part === 'house') return number;
    return isNew(text(part)) ? text(part) : '';
  };
  return numbered(streetName(name, lacking, custom.country), houseNumber(lacking, additions.filter(isNew)), custom);
}

function streetName(name: string, text: Text, country: string): string {
  const type = text('streetType');
  if (country === 'FR' || !NUMBER_FIRST.test(country)) return spaced(type, name);
  return spaced(text('directionBefore'), name, type, text('directionAfter'));
}

function houseNumber(text: Text, additions: readonly string[]): string {
  const number = [text('house'), text('secondNumber')].filter(Boolean).join('/');
  // The letter comes first: 8A-2.
  return additions.toSorted((a, b) => Number(/\d/.test(a)) - Number(/\d/.test(b))).reduce(withAddition, number);
}

function withAddition(number: string, addition: string): string {
  if (!number || !addition) return number || addition;
  if (/^\d+\w?$/.test(addition)) return `${number}-${addition}`;
  return /^(\p{L}$|-)/u.test(addition) ? number + addition : `${number} ${addition}`;
}

function putsNumberFirst({ country, isNumberFirst }: Custom): boolean {
  return isNumberFirst ?? NUMBER_FIRST.test(country);
}

function numbered(street: string, number: string, custom: Custom): string {
  if (!number || ` ${street}`.endsWith(` ${number}`) || street.startsWith(`${number} `)) return street;
  if (CJK.test(street)) return street + number;
  if (putsNumberFirst(custom)) return spaced(number, street);
  return street && /BR|ES/.test(custom.country) ? `${street}, ${number}` : spaced(street, number);
}

function doorsOf(parts: PartColumns, record: Scope, country: string): string[] {
  const unitType = parts.text('unitType', record);
  const doors = DOORS.flatMap((part) =>
    parts.all(part).map((column) => {
      const text = column.read(record);
      if (part === 'unit' && unitType) return spaced(unitType, text);
      return country in DOOR_JOINERS ? text : withItsWord(text, column);
    }),
  );
  return doors.filter(Boolean);
}

/** A bare `4` under "Apt" says too little on a line of its own, so it takes the header's word. */
function withItsWord(text: string, column: Column): string {
  if (!/^(\d[\w-]{0,4}|[A-Z]\d{0,4})$/i.test(text) || UNIT.test(text) || CJK.test(column.name)) return text;
  const words = column.words.filter(({ meanings }) => DOORS.some((door) => (meanings as string[]).includes(door)));
  const word = words.length === 1 ? words[0]?.text : undefined;
  if (!word) return `#${text}`;
  if (word.startsWith('bus')) return `bus ${text}`;
  return `${word.charAt(0).toUpperCase()}${word.slice(1)} ${text}`;
}

function careOf(given: string): string {
  const text = given.replace(/^%\s*/, '');
  return text && !CARE_OF.test(text) && !CJK.test(text) ? `c/o ${text}` : text;
}
