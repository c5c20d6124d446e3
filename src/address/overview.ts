// Which column became which part, for people to read.
import type { Column } from './columns.ts';
import { columnsOfPerson } from './parties.ts';
import type { Part } from './parts.ts';
import { type Candidate, nameOfGroup, type Reading } from './reading.ts';

export interface AddressColumns {
  /** What the `address` option calls it. */
  name: string;
  /** The columns of each part that the data has, by the part's name in `@address`. */
  parts: Partial<Record<'name' | 'company' | 'street' | 'city' | 'state' | 'zip' | 'country', string[]>>;
}

type Heading = keyof AddressColumns['parts'];

const HEADINGS: Partial<Record<Part, Heading>> = {
  city: 'city',
  town: 'city',
  townSuffix: 'city',
  municipality: 'city',
  state: 'state',
  region: 'state',
  zip: 'zip',
  zipSuffix: 'zip',
  boxZip: 'zip',
  country: 'country',
};

function byHeading({ group, recipient }: Candidate): Record<Heading, Column[]> {
  const claims = group.claims.filter(({ part }) => part !== 'type').toSorted((a, b) => a.line - b.line);
  const under = (heading: Heading): Column[] =>
    claims.filter(({ part }) => (HEADINGS[part] ?? 'street') === heading).map(({ column }) => column);
  const names = [...columnsOfPerson(recipient.people[0]), ...columnsOfPerson(recipient.partner)];
  const firms = [...recipient.companies, recipient.department ?? []].flat();
  return {
    name: names,
    company: firms.filter((column) => !names.includes(column)),
    street: under('street'),
    city: under('city'),
    state: under('state'),
    zip: under('zip'),
    country: under('country'),
  };
}

/** Every column that may be printed. */
export function columnsOf({ candidates }: Reading): Column[] {
  return candidates.flatMap((candidate) => [
    ...Object.values(byHeading(candidate)).flat(),
    ...candidate.recipient.people.flatMap(columnsOfPerson),
  ]);
}

export function overviewOf({ candidates }: Reading): AddressColumns[] {
  return candidates.map((candidate) => {
    const filled = Object.entries(byHeading(candidate)).filter(([, columns]) => columns.length > 0);
    const parts = filled.map(([heading, columns]) => [heading, columns.map(({ name }) => name)]);
    return { name: nameOfGroup(candidate.group), parts: Object.fromEntries(parts) };
  });
}
