// Gives a layout's fields their values where no column has their name: by what they hold, or as parts of the address.
import type { Thing } from '../core/recognised.ts';
import type { Scope, Value } from '../core/record.ts';
import { looseName } from '../core/wording.ts';
import { type Address, companyIn, personIn } from './address.ts';
import type { Column } from './columns.ts';
import { LOOKS } from './looks.ts';
import { halvesOf } from './names.ts';
import { columnsOf } from './overview.ts';
import { columnsOfPerson, type Person } from './parties.ts';
import { type Candidate, hasStreets, type Reading } from './reading.ts';
import { FIELDS, fieldFor } from './supplied.ts';
import { columnOf, couldHold } from './things.ts';

export interface Wanted {
  name: string;
  aliases: readonly string[];
  holds: Thing;
}

export interface FoundField {
  /** The first of them is the one to show. */
  columns: readonly Column[];
  read(record: Scope, address: () => Address): Value;
  /** Whether a product's further rows leave it to the first. */
  isSharedByVariants?: boolean;
}

const NOTHING: FoundField = { columns: [], read: () => null };

/** By their loose names. A field that is not here is left to its own name and its aliases. */
export function fieldsHolding(wanted: readonly Wanted[], reading: Reading): Map<string, FoundField> {
  const found = new Map<string, FoundField>();
  const taken = new Set<Column>();
  for (const field of wanted) {
    const match = field.holds === 'person' ? personField(reading) : matchFor(field, reading, taken);
    if (match) found.set(looseName(field.name), match);
    for (const column of match?.columns ?? []) taken.add(column);
  }
  return found;
}

function matchFor({ name, aliases, holds }: Wanted, reading: Reading, taken: Set<Column>): FoundField | undefined {
  const { table, subject } = reading;
  const called = (wanted: string): Column | undefined =>
    table.columns.find((column) => looseName(column.name) === looseName(wanted));
  const own = called(name);
  if (own && !own.isBlank) {
    taken.add(own);
    return undefined;
  }
  const aliased = aliases.flatMap((alias) => called(alias) ?? []);
  const fitting = aliased.find((column) => !column.isBlank && couldHold(column, holds));
  if (holds === 'company' && !fitting && subject.companies.length > 0)
    return {
      columns: subject.companies,
      read: (record) => companyIn(subject, record, personIn(subject, record, table.vocabulary.language)),
    };
  // Beside a street, "Name" is the customer's and not the item's.
  const inAddress = holds === 'item' && hasStreets(reading) ? columnsOf(reading) : [];
  const free = {
    ...table,
    columns: table.columns.filter((column) => !taken.has(column) && !inAddress.includes(column)),
  };
  const column = fitting ?? (holds === 'company' || holds === 'person' ? undefined : columnOf(holds, free));
  if (column && !(column.isBlank && own)) return fieldFrom(column, holds);
  // A page of HTML under "Description" is no detail for a price tag, and "Mrs" under "Title" is no job.
  const isMisleading = !own && (holds === 'variant' || holds === 'job' || holds === 'photo');
  return isMisleading && aliased.some((one) => !one.isBlank) ? NOTHING : undefined;
}

function fieldFrom(column: Column, holds: Thing): FoundField {
  const variant: FoundField['read'] = (record) => (LOOKS.noVariant(column.read(record)) ? '' : column.valueIn(record));
  return {
    columns: [column],
    read: holds === 'variant' ? variant : column.valueIn,
    isSharedByVariants: holds === 'item',
  };
}

/** A badge has the name that its wearer goes by: no title, no middle name and no partner. */
function personField({ subject, table }: Reading): FoundField | undefined {
  const people = subject.people.map(({ prefix, middle, suffix, envelope, ...person }): Person => {
    const hasOwnName = person.name ?? person.first ?? person.last;
    return { ...person, ...(!hasOwnName && { envelope }), titles: [] };
  });
  if (people.length === 0) return undefined;
  const recipient = { ...subject, people, partner: undefined };
  return {
    columns: columnsOfPerson(people[0]),
    read: (record) => personIn(recipient, record, table.vocabulary.language).full,
  };
}

const PARTS: Record<string, (address: Address) => string> = {
  name: ({ name }) => name.full,
  first_name: ({ name }) => halvesOf(name).first,
  last_name: ({ name }) => halvesOf(name).last,
  company: ({ company }) => company,
  street: ({ place }) => place.streets[0] ?? '',
  city: ({ place }) => place.city,
  state: ({ place }) => place.state,
  zip: ({ place }) => place.zip,
};

/** `--sort zip` and `--where street` work on any list. */
export function addressFields({ candidates, table }: Reading): Map<string, FoundField> {
  const own = new Set(table.columns.map(({ name }) => looseName(name)));
  const fields = Object.keys(FIELDS).filter((field) => !own.has(looseName(field)));
  return new Map(
    fields.map((field) => {
      const columns = new Map(candidates.map((candidate) => [candidate, columnFor(field, candidate)]));
      const read: FoundField['read'] = (record, addressOf) => {
        const address = addressOf();
        return PARTS[field]?.(address) ?? columns.get(address.source)?.read(record) ?? '';
      };
      return [looseName(field), { columns: [], read }];
    }),
  );
}

/** The column that `--map` would replace for a field. */
export function columnFor(field: string, { group, recipient }: Candidate): Column | undefined {
  const part = FIELDS[field];
  const person = recipient.people[0];
  if (field === 'company') return recipient.companies[0];
  if (field === 'name') return person?.envelope ?? person?.name ?? person?.household;
  if (part && person?.[part]) return person[part];
  const claims = group.claims.filter((claim) => fieldFor(claim) === field);
  return (claims.find((claim) => claim.part === part) ?? claims[0])?.column;
}
