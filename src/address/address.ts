// One record's address, from a file's reading.
import type { AddressPart } from '../core/recognised.ts';
import type { Scope } from '../core/record.ts';
import { countryCode, countryName } from './countries.ts';
import { KIND_ORDER } from './groups.ts';
import type { Language } from './language.ts';
import { CJK, includesWords, keyOf } from './languages.ts';
import { LOOKS } from './looks.ts';
import { joinNames, type Name, NOBODY, nameOf, withJapaneseTitle } from './names.ts';
import { linesOf, withLine } from './order-of-lines.ts';
import type { Kind } from './parts.ts';
import { type Destination, type Habits, PlaceReader } from './places.ts';
import { type Candidate, kindIn, type Reading } from './reading.ts';
import type { Recipient } from './recipients.ts';

export interface Address {
  name: Name;
  company: string;
  place: Destination;
  /** As it is printed: blank at home. */
  country: string;
  /** The columns that it came from. */
  source: Candidate;
}

interface Source {
  candidate: Candidate;
  places: PlaceReader;
}

const MOST_KINDS = 200;

export class AddressReader {
  private readonly sources: Source[];
  private readonly hasTypes: boolean;
  private readonly kinds = new Map<string, Kind | undefined>();
  private readonly language: Language;

  constructor(
    readonly reading: Reading,
    private readonly homeCountry: string | undefined,
  ) {
    this.language = reading.table.vocabulary.language;
    const habits = { language: this.language, homeCountry, ...askedBy(reading.overrides) };
    this.sources = reading.candidates.map((candidate) => ({
      candidate,
      places: new PlaceReader(candidate.group, habits),
    }));
    this.hasTypes = reading.candidates.some(({ group }) => group.claims.some(({ part }) => part === 'type'));
  }

  read(record: Scope): Address {
    const { candidate, place } = this.choose(record);
    const { people, companies } = candidate.recipient;
    const hasColumns = people.length + companies.length > 0;
    const person = hasColumns ? personIn(candidate.recipient, record, this.language) : takeName(place);
    const { name, company } = inOrder(person, companyIn(candidate.recipient, record, person));
    place.streets = withoutRepeats(place, name.full, company);
    return { name, company, place, country: this.printedCountry(place.country), source: candidate };
  }

  private printedCountry(written: string): string {
    const code = written && countryCode(written);
    if (!code) return written;
    return code === this.homeCountry ? '' : countryName(code);
  }

  /** The first address that has a street and a town; failing that, the first that has anything. */
  private choose(record: Scope): { candidate: Candidate; place: Destination } {
    let best: { candidate: Candidate; place: Destination; filled: number } | undefined;
    for (const { candidate, places } of this.hasTypes ? this.byType(record) : this.sources) {
      const place = places.read(record);
      const hasStreet = place.streets.length > 0;
      const isLocated = hasTown(place) || place.zip !== '';
      // A parcel's address that lacks its town is a fault to report, and no reason to send it to the payer.
      if (hasStreet && (isLocated || candidate.group.kind === 'shipping')) return { candidate, place };
      const filled = 2 * Number(hasStreet) + Number(isLocated);
      if (!best || filled > best.filled) best = { candidate, place, filled };
    }
    if (best) return best;
    const [{ candidate, places }] = this.sources as [Source];
    return { candidate, place: places.read({ value: null }) };
  }

  /** Where a column says of each address what kind it is, the order differs from record to record. */
  private byType(record: Scope): Source[] {
    const { wantedKind, table } = this.reading;
    const typed = this.sources.map((source) => {
      const type = source.places.parts.text('type', record);
      if (this.kinds.size >= MOST_KINDS) this.kinds.clear();
      if (!this.kinds.has(type)) this.kinds.set(type, kindIn(type, table));
      return { source, kind: this.kinds.get(type) ?? source.candidate.group.kind };
    });
    return typed
      .filter(({ kind }) => wantedKind === undefined || kind === wantedKind)
      .sort((a, b) => KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind))
      .map(({ source }) => source);
  }
}

/** Some names in --map also say where their part stands. */
function askedBy(overrides: Reading['overrides']): Pick<Habits, 'isNumberFirst' | 'isZipFirst'> {
  const isGiven = (field: string): boolean => overrides.some((override) => override.field === field);
  const isZipFirst = isGiven('zip_before_city');
  if (isGiven('number_after_street')) return { isZipFirst, isNumberFirst: false };
  return isGiven('house_number') ? { isZipFirst, isNumberFirst: true } : { isZipFirst };
}

/** In Japan the person comes last and takes the title, whichever of "Name 1" and "Name 2" has the firm. */
function inOrder(name: Name, company: string): Pick<Address, 'name' | 'company'> {
  const isSwapped =
    CJK.test(company) && !name.last && LOOKS.firm(name.full) && !LOOKS.firm(company) && LOOKS.fullName(company);
  return isSwapped ? { name: { ...NOBODY, full: company }, company: name.full } : { name, company };
}

/** In a file with no column for names, an address may start with its own. */
function takeName(place: Destination): Name {
  const [full = '', ...rest] = place.streets;
  if (rest.length === 0 || !LOOKS.fullName(full)) return NOBODY;
  place.streets = rest;
  return { ...NOBODY, full };
}

export function personIn({ people, partner }: Recipient, record: Scope, language: Language): Name {
  let name = NOBODY;
  for (const person of people) {
    name = nameOf(person, record);
    if (name.full) break;
  }
  if (!partner || people[0]?.envelope?.read(record)) return name;
  const named = nameOf(partner, record);
  // One word is a first name, and the surname is shared.
  const other = /^\S+$/.test(named.full) ? { ...named, first: named.full } : named;
  return other.full && !includesWords(name.full, other.full) ? joinNames([name, other], language) : name;
}

export function companyIn({ companies, department }: Recipient, record: Scope, name: Name): string {
  for (const column of companies) {
    const company = column.read(record);
    if (!company || isSameName(company, name)) continue;
    // A column that mostly repeats the person's name is a firm's only where it has nothing of theirs.
    if (!column.says('company', 'institution') && isOwnName(company, name)) continue;
    const section = department?.read(record);
    return section && section !== company ? `${company}\n${section}` : company;
  }
  return '';
}

/** `Lee, Ann`, `A. Lee` and `Mrs Lee` are all Ann Lee. */
function isOwnName(text: string, { first, last }: Name): boolean {
  return last !== '' && (text.endsWith(` ${last}`) || (includesWords(text, last) && includesWords(text, first)));
}

function isSameName(text: string, { full, first, last }: Name): boolean {
  if (text.length > full.length + 8 || text[0]?.toLowerCase() !== (first || full)[0]?.toLowerCase())
    return text === full;
  const key = keyOf(text);
  return key === keyOf(full) || key === keyOf(first + last);
}

/** Exports repeat themselves: the name at the head of a whole address, a line in two columns, the town as a line. */
function withoutRepeats({ streets, city }: Destination, name: string, company: string): string[] {
  const head = streets[0] ?? '';
  const isPrefixed = name !== '' && head.startsWith(name) && head.startsWith(', ', name.length);
  if (streets.length < 2 && !isPrefixed) return streets;
  const lines = isPrefixed ? streets.with(0, head.slice(name.length + 2)) : streets;
  const elsewhere = [name, company, city];
  return lines.filter((line, index) => {
    const isSame = (other: string): boolean =>
      other.length === line.length && other.toLowerCase() === line.toLowerCase();
    return !elsewhere.some(isSame) && lines.findIndex(isSame) === index;
  });
}

/** A Japanese address has its town in its one line. */
export function hasTown({ city, streets }: Destination): boolean {
  return city !== '' || streets.some((line) => CJK.test(line) && /[市区町村郡县縣區시군구]/.test(line));
}

export function isEmpty({ place }: Address): boolean {
  return place.streets.length === 0 && !place.city && !place.zip;
}

export function partOf({ name, company, place, country }: Address, part: AddressPart): string {
  if (part === 'first_name') return name.first;
  if (part === 'last_name') return name.last;
  if (part === 'name') return place.postalCountry === 'JP' ? withJapaneseTitle(name.full, '様') : name.full;
  if (part === 'company') return company;
  if (part === 'country') return country;
  if (part === 'street') return place.streets.join('\n');
  if (part === 'city' || part === 'state' || part === 'zip') return place[part];
  const lines = linesOf(place, part === 'whole' ? name.full : '', part === 'place' ? '' : company, name.full !== '');
  return withLine(lines, country);
}
