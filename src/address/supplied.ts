// What --map and --set say about an address overrides what was recognised.
import { commandLine } from '../core/shell.ts';
import { looseName } from '../core/wording.ts';
import { type Claim, claimAs, claimOf } from './claims.ts';
import { Column, type Read, type Table } from './columns.ts';
import { type Group, NOWHERE } from './groups.ts';
import type { Person } from './parties.ts';
import { NAME_PARTS, type Part } from './parts.ts';
import type { Recipient } from './recipients.ts';

export interface Supplied {
  field: string;
  /** The column or binding that it is mapped to. */
  source?: string | undefined;
  read: Read;
}

export interface Override extends Claim {
  field: string;
  /** The field as the user spelt it. */
  given: string;
  /** The file's own column, if it is mapped to one. */
  source: Column | undefined;
}

/** The names that --map, --set, --where and --sort know the parts by. */
export const FIELDS: Readonly<Record<string, Part>> = {
  name: 'name',
  prefix: 'prefix',
  first_name: 'first',
  middle_name: 'middle',
  last_name: 'last',
  suffix: 'suffix',
  company: 'company',
  house_number: 'house',
  number_after_street: 'house',
  street: 'street',
  street_2: 'street',
  street_3: 'street',
  street_4: 'street',
  street_5: 'street',
  city: 'city',
  state: 'state',
  zip: 'zip',
  zip_before_city: 'zip',
  country: 'country',
};

/** Parts that have no field of their own, and the one that stands for them. */
const NEAREST_FIELD: Partial<Record<Part, string>> = {
  envelope: 'name',
  household: 'name',
  title: 'prefix',
  institution: 'company',
  whole: 'street',
  unit: 'street_2',
  extra: 'street_2',
  town: 'city',
  locality: 'city',
  region: 'state',
};
const REPLACED: Partial<Record<Part, readonly Part[]>> = {
  city: ['city', 'town', 'municipality'],
  state: ['state', 'region'],
  zip: ['zip', 'zipSuffix'],
};

/** The field that a part is mapped by. */
export function fieldFor({ part, line, numbers }: Claim): string | undefined {
  const place = line || (numbers[0] ?? 0);
  if (part === 'street' && place > 1) return place <= 5 ? `street_${place}` : undefined;
  return NEAREST_FIELD[part] ?? Object.keys(FIELDS).find((field) => FIELDS[field] === part);
}

/** The field that a name stands for: itself, or `zip` for `postcode`. */
function fieldNamed(name: string, { vocabulary }: Pick<Table, 'vocabulary'>): string | undefined {
  const exact = Object.keys(FIELDS).find((field) => looseName(field) === looseName(name));
  if (exact) return exact;
  const claim = claimOf(new Column(name, vocabulary.read(name), () => '', []));
  return claim && !claim.isVague && claim.kind !== 'foreign' ? fieldFor(claim) : undefined;
}

export function overridesOf(supplied: readonly Supplied[], table: Table): Override[] {
  return supplied.flatMap(({ field: name, source, read }) => {
    const field = fieldNamed(name, table);
    const part = field && FIELDS[field];
    if (!field || !part) return [];
    const own = table.columns.find((column) => source && looseName(column.name) === looseName(source));
    const column = new Column(source || name, [], read, table.samples);
    return [{ ...claimAs(column, part), line: Number(/\d/.exec(field)?.[0] ?? 0), field, given: name, source: own }];
  });
}

/** A column that is mapped to a street or a town picks the address that it belongs to. */
export function groupsWith(groups: readonly Group[], overrides: readonly Override[]): Group[] {
  const places = overrides.filter(({ part }) => !NAME_PARTS.has(part));
  const picking = places.filter(({ field }) => /^(street|city|zip)(_before_city)?$/.test(field));
  const picked = groups.find(({ claims }) =>
    claims.some(({ column }) => picking.some(({ source }) => source === column)),
  );
  const chosen = picking.length > 0 ? [picked ?? groups.find(({ kind }) => kind !== 'foreign') ?? NOWHERE] : groups;
  const isKept = (claim: Claim): boolean =>
    !overrides.some(({ source }) => source === claim.column) && !places.some((override) => replaces(override, claim));
  return chosen.map((group) => ({
    ...group,
    kind: group === picked && group.kind === 'foreign' ? 'other' : group.kind,
    claims: [...group.claims.filter(isKept), ...places],
  }));
}

function replaces({ part, line }: Override, claim: Claim): boolean {
  if (part !== 'street') return (REPLACED[part] ?? [part]).includes(claim.part);
  if (line > 1) return claim.part === 'street' && claim.line === line;
  return claim.part === 'whole' || (claim.part === 'street' && claim.line <= 1);
}

export function recipientWith(found: Recipient, overrides: readonly Override[]): Recipient {
  const isChosen = overrides.some(({ field }) => /^(name|first_name|last_name|company)$/.test(field));
  const recipient = isChosen ? { ...found, omitted: undefined, doubtfulFirm: undefined } : found;
  const given = overrides.filter(({ part }) => NAME_PARTS.has(part) && part !== 'company');
  const company = overrides.find(({ part }) => part === 'company');
  const companies = company ? [company.column] : recipient.companies;
  if (given.length === 0) return { ...recipient, companies };

  const parts = Object.fromEntries(given.map(({ part, column }) => [part, column]));
  const [own = { titles: [] }] = recipient.people;
  const person: Person = { ...keptBeside(parts, own), ...parts };
  if (parts.name && parts.last && !parts.first) person.first = parts.name;
  if (parts.prefix) person.titles = [];
  const isRenamed = parts.name ?? parts.first ?? parts.last;
  if (!isRenamed) return { ...recipient, companies, people: [person] };
  const unlessName = companies.filter((column) => column !== own.name);
  return { ...recipient, companies: unlessName, people: [person], partner: undefined, rival: undefined };
}

/** What still serves of the file's own columns for a name, once some parts are mapped. */
function keptBeside(mapped: Partial<Person>, own: Person): Person {
  if (mapped.name) return { titles: own.titles };
  if (!mapped.first && !mapped.last) return own;
  const { name, envelope, household, ...split } = own;
  // Beside a mapped surname, the file's "Name" is the given name.
  return name && !split.first && !split.last ? { ...split, first: name, last: name } : split;
}

/** The flag that gives a field this column. */
export function mapping(field: string, { name }: Column): string {
  return commandLine(['--map', `${field}=${name}`]);
}
