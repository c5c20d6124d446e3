// Decides, once for a file, which of its columns make its addresses.
import { fail } from '../core/problems.ts';
import { listOf, quote } from '../core/wording.ts';
import { type Claim, claimOf } from './claims.ts';
import type { Column, Table } from './columns.ts';
import { type Group, groupsOf, has, hasTown, KIND_ORDER, NOWHERE } from './groups.ts';
import { guessMissing } from './guesses.ts';
import type { KindWord } from './language.ts';
import { keyOf } from './languages.ts';
import { isListOfOthers, paired } from './pairing.ts';
import { type Kind, NAME_PARTS } from './parts.ts';
import { type Recipient, recipientFor } from './recipients.ts';
import { reconsidered } from './second-thoughts.ts';
import { groupsWith, type Override, overridesOf, recipientWith, type Supplied } from './supplied.ts';

export interface ReadingOptions {
  /** Which of the file's addresses to take. */
  address?: string | undefined;
  /** The kind to try first, where the file has it. */
  preferred?: Kind | undefined;
  supplied?: readonly Supplied[] | undefined;
}

export interface Candidate {
  group: Group;
  recipient: Recipient;
}

export interface Reading {
  table: Table;
  /** The addresses that a record is tried for, in order. If the file has none, one that has only a name. */
  candidates: Candidate[];
  /** Every address of the file, a sender's too. */
  groups: Group[];
  /** Columns that are named like parts of an address, and belong to none. */
  strays: Claim[];
  /** Columns that were taken for their values alone. */
  unsure: Claim[];
  overrides: Override[];
  /** The kind that was asked for, where a column gives each record's own. */
  wantedKind: Kind | undefined;
  /** Whose name a badge would have, whatever the addresses. */
  subject: Recipient;
}

export function readAddresses(table: Table, { address, preferred, supplied = [] }: ReadingOptions = {}): Reading {
  const overrides = overridesOf(supplied, table);
  const isMapped = (column: Column): boolean => overrides.some(({ source }) => source === column);
  const claimed = reconsidered(
    table.columns.flatMap((column) => claimOf(column) ?? []),
    table.columns,
  );
  const isOfOthers = address === undefined && isListOfOthers(claimed);
  const named = isOfOthers ? claimed.map(asRecipients) : claimed;
  const guesses = guessMissing(
    table.columns.filter((column) => !isMapped(column)),
    [...named, ...overrides],
  );
  const claims = [...named, ...guesses.claims];
  const names = claims.filter(({ part, column }) => NAME_PARTS.has(part) && !isMapped(column));
  const mappedStreet = overrides.filter(({ field, source }) => field === 'street' && !isStreetOf(named, source));
  const places = claims.filter(({ part }) => !NAME_PARTS.has(part));
  const found = groupsOf(places);
  // With no street of its own, a file's town and postcode belong to the one that is mapped.
  const { groups, strays } = found.groups.length > 0 ? found : groupsOf([...places, ...mappedStreet]);

  const wanted = address === undefined ? groups : groupsCalled(address, groups, table);
  const usable = groupsWith(wanted, overrides).filter(({ kind }) => kind !== 'foreign' || address !== undefined);
  const inPlaces = new Set(groups.flatMap((group) => group.claims.map(({ column }) => column)));
  const others = table.columns.filter((column) => !inPlaces.has(column) && !isMapped(column));
  const candidateFor = (group: Group): Candidate => {
    const recipient = recipientFor(group, names);
    const whole = group.claims.length > 0 ? paired(recipient, group, others, groups) : recipient;
    return { group, recipient: recipientWith(whole, overrides) };
  };
  const complete = usable.filter(hasTown).sort((a, b) => Number(b.kind === preferred) - Number(a.kind === preferred));
  const inOrder = [...complete, ...usable.filter((group) => !complete.includes(group))];
  return {
    table,
    candidates: (inOrder.length > 0 ? inOrder : groupsWith([NOWHERE], overrides)).map(candidateFor),
    groups,
    strays: strays.filter(({ column }) => !isMapped(column)),
    unsure: guesses.unsure,
    overrides,
    wantedKind: address === undefined ? undefined : kindIn(address, table),
    subject: candidateFor(NOWHERE).recipient,
  };
}

/** The word that set a column apart, as "site" does, now only says whose it is. */
function asRecipients(claim: Claim): Claim {
  if (claim.kind !== 'foreign') return claim;
  const words = claim.column.words.filter(({ meanings }) => meanings.includes('foreign'));
  return { ...claim, kind: 'plain', owner: [...claim.owner, ...words.map(({ text }) => text)] };
}

function isStreetOf(claims: readonly Claim[], column: Column | undefined): boolean {
  return claims.some((claim) => claim.column === column && claim.part === 'street' && claim.line <= 1);
}

/** Whether the file is a list of addresses: it has streets, and towns or names to go with them. */
export function holdsAddresses({ candidates }: Reading): boolean {
  return candidates.some(({ group, recipient }) => {
    const streets = group.claims.filter(({ part }) => part === 'street' || part === 'whole' || part === 'box');
    const hasName = recipient.people.length + recipient.companies.length > 0;
    const isPlain = streets.some(({ column, isVague }) => !isVague || column.holds('street'));
    return streets.length > 0 && (hasTown(group) || (hasName && isPlain));
  });
}

export function hasStreets({ candidates }: Reading): boolean {
  return candidates.some(({ group }) => has(group, 'street', 'whole', 'box', 'house'));
}

/** The kind of address that a word such as "Work" names. */
export function kindIn(text: string, { vocabulary }: Table): Kind | undefined {
  const meanings = vocabulary.read(text).flatMap((word) => word.meanings);
  return KIND_ORDER.find((kind) => meanings.includes(kind as KindWord));
}

/** What `--address` calls a group. */
export function nameOfGroup(group: Group): string {
  return [wordForKind(group), ...group.owner, group.number].filter(Boolean).join('-') || 'plain';
}

/** A sender's address or a site's is called by the word in its headers. */
function wordForKind({ kind, claims }: Group): string {
  if (kind === 'plain') return '';
  if (kind !== 'foreign' && kind !== 'place') return kind;
  const words = claims.flatMap(({ column }) => column.words);
  return words.find(({ meanings }) => meanings.includes(kind))?.text ?? 'other';
}

function groupsCalled(name: string, groups: readonly Group[], table: Table): Group[] {
  const kind = kindIn(name, table);
  const isInHeader = ({ claims }: Group): boolean =>
    claims.some(({ column }) => column.words.some(({ text }) => text === keyOf(name)));
  const tests: ((group: Group) => boolean)[] = [
    (group) => keyOf(nameOfGroup(group)) === keyOf(name),
    (group) => group.kind === kind && kind !== 'foreign',
    (group) => kind !== undefined && group.claims.some(({ part }) => part === 'type'),
    (group) => !/^\d/.test(name) && isInHeader(group),
  ];
  const found = tests.map((test) => groups.filter(test)).find(({ length }) => length > 0);
  if (found) return found;
  const hint =
    groups.length > 0 ? `its addresses are: ${listOf(groups.map(nameOfGroup))}` : 'name its columns with --map';
  return fail('bad-option', `the data has no ${quote(name)} address`, hint, { option: 'address' });
}
