// Sorts the columns of names by whose they are.
import type { Claim } from './claims.ts';
import type { Column } from './columns.ts';
import { CJK, includesWords } from './languages.ts';
import type { Kind, Part } from './parts.ts';

/** The columns of one person's name. */
export type Person = Partial<Record<Part, Column>> & {
  titles: Column[];
  /** For records in which `last` is blank. */
  otherLast?: Column;
};

/** Columns whose headers name the same someone. */
export interface Party {
  kind: Kind;
  role: Claim['role'];
  owner: readonly string[];
  isVague: boolean;
  number: number;
  claims: Claim[];
}

export const NAMING: readonly Part[] = ['envelope', 'name', 'first', 'last', 'household'];

export function partyOf(claim: Claim): Party {
  const { kind, role, owner, isVague, numbers, line } = claim;
  return { kind, role, owner, isVague, number: numbers.at(-1) ?? line, claims: [claim] };
}

export function partiesOf(claims: readonly Claim[]): Party[] {
  const parties = new Map<string, Party>();
  for (const claim of withNamePartsDecided(claims)) {
    const party = partyOf(claim);
    const isApart = claim.part === 'household';
    const key = `${party.kind} ${party.role} ${party.owner} ${Math.max(party.number, 1)} ${isApart}`;
    const known = parties.get(key);
    if (known) known.claims.push(claim);
    else parties.set(key, party);
  }
  return joinHalves([...parties.values()]);
}

/** What a name's column is may depend on which others there are. */
function withNamePartsDecided(claims: readonly Claim[]): Claim[] {
  const firstNames = new Set(claims.filter(({ part }) => part === 'first').map(({ numbers }) => numbers[0]));
  return claims.map((claim) => {
    const { part, kind, numbers, column } = claim;
    // With no "First name 2", "Apellido 2" is one person's second surname.
    if (part === 'last' && numbers[0] === 2 && !firstNames.has(2)) return { ...claim, part: 'secondLast', numbers: [] };
    if (claims.some((other) => other.part === 'last' && other.kind === kind)) return claim;
    // 名 is a given name beside 姓, and a whole name without it.
    if (part === 'first' && CJK.test(column.name)) return { ...claim, part: 'name' };
    // Beside given names, a "Family" of single words holds their surnames.
    const isSurname = part === 'household' && firstNames.size > 0 && column.values.every((value) => !/\s/.test(value));
    return isSurname ? { ...claim, part: 'last' } : claim;
  });
}

/** "Customer Name" and "Surname", or "Preferred First Name" and "Legal Last Name", are one person's. */
function joinHalves(parties: Party[]): Party[] {
  const isHalf = (party: Party): boolean => holds(party, 'last') && !holds(party, 'first') && !holds(party, 'name');
  const isApart = ({ role }: Party): boolean => role === 'partner' || role === 'bystander';
  const joined = new Set<Party>();
  for (const half of parties) {
    if (!isHalf(half) || isApart(half)) continue;
    const candidates = parties.filter((party) => party.kind === half.kind && !holds(party, 'last') && !isApart(party));
    const other = candidates.find((party) => holds(party, 'first')) ?? candidates.find((party) => holds(party, 'name'));
    if (!other) continue;
    other.claims.push(...half.claims);
    other.isVague &&= half.isVague;
    joined.add(half);
  }
  return parties.filter((party) => !joined.has(party));
}

export function isFilled({ claims }: Party): boolean {
  return claims.some(({ column }) => !column.isBlank);
}

export function isSplit({ claims }: Party): boolean {
  return claims.some(({ part }) => part === 'first');
}

export function personOf({ claims }: Party): Person {
  const person: Person = { titles: [] };
  const fullestFirst = claims.toSorted((a, b) => b.column.values.length - a.column.values.length);
  for (const { part, column } of fullestFirst) {
    if (part === 'title') person.titles.push(column);
    else person[part] ??= column;
  }
  const { name, first, last, initials } = person;
  if (!name) return person;
  const repeats = (part: Column | undefined): boolean => part !== undefined && name.agrees(part, includesWords);
  const { name: _, ...parts } = person;
  if (first && last) {
    // "Nom" beside a "Nom d'usage" that few have.
    const isSurname = last.values.length < first.values.length && !repeats(first) && name.share('fullName') < 0.5;
    return isSurname && name.words.length === 1 ? { ...parts, otherLast: name } : person;
  }
  // "Name" is the surname beside "Vorname", and the given name beside "Surname".
  if ((first ?? initials) && !last && !repeats(first) && !name.says('whole')) return { ...parts, last: name };
  if (last && !repeats(last) && !name.says('whole')) return { ...parts, first: name };
  return person;
}

const SPOKEN_ORDER: readonly Part[] = [
  ...(['envelope', 'name', 'household', 'prefix', 'first', 'initials', 'middle', 'infix'] as const),
  ...(['last', 'secondLast', 'suffix'] as const),
];

export function columnsOfPerson(person: Person | undefined): Column[] {
  if (!person) return [];
  return [
    ...person.titles.filter((column) => column.share('honorific') > 0),
    ...SPOKEN_ORDER.flatMap((part) => person[part] ?? []),
    ...(person.otherLast ? [person.otherLast] : []),
  ];
}

export function holds({ claims }: Party, part: Part): boolean {
  return claims.some((claim) => claim.part === part);
}

export function isNamed({ claims }: Party): boolean {
  return claims.some(({ part }) => NAMING.includes(part));
}

/** A lone "Title" or "Suffix" belongs with the only name that there is. */
export function withLooseParts(party: Party, parties: readonly Party[]): Person {
  const person = personOf(party);
  const loose = parties.find(({ kind, role, isVague }) => kind === 'plain' && !role && !isVague);
  if (!loose || isNamed(loose) || (party.kind !== 'plain' && party.kind !== 'shipping')) return person;
  const parts = personOf(loose);
  return { ...parts, ...person, titles: [...person.titles, ...parts.titles] };
}
