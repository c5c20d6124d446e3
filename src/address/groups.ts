// Sorts the columns of places into addresses, so that a label never has half of one and half of another.
import { type Claim, claimsAny } from './claims.ts';
import { byWording, type Column } from './columns.ts';
import { withFinalParts } from './final-parts.ts';
import { compareText, includesWords } from './languages.ts';
import type { Kind, Part } from './parts.ts';

export interface Group {
  kind: Kind;
  owner: readonly string[];
  /** Which of several numbered addresses it is, or 0. */
  number: number;
  claims: Claim[];
}

/** For a file that has no address, or one that is all mapped. */
export const NOWHERE: Group = { kind: 'plain', owner: [], number: 0, claims: [] };

/** The order in which a record's addresses are tried. */
export const KIND_ORDER: readonly Kind[] = [
  'shipping',
  'mailing',
  'plain',
  'home',
  'business',
  'billing',
  'other',
  'place',
  'foreign',
];
const TOWNS: readonly Part[] = ['city', 'town', 'locality', 'municipality'];

export function has({ claims }: Group, ...parts: readonly Part[]): boolean {
  return claimsAny(claims, ...parts);
}

function hasStreet({ claims }: Group): boolean {
  return claims.some(({ part, line }) => part === 'whole' || (part === 'street' && line <= 1));
}

export function hasTown(group: Group): boolean {
  const isTownLine = ({ part, line, column }: Claim): boolean =>
    part === 'street' && line > 1 && column.share('town') > 0;
  return has(group, ...TOWNS, 'zip', 'whole') || group.claims.some(isTownLine);
}

/** The column that best stands for an address. */
export function streetOf({ claims }: Group): Column | undefined {
  const streets = claims.filter(({ part, column }) => (part === 'street' || part === 'whole') && !column.isBlank);
  return (streets.find(({ column }) => column.holds('street')) ?? streets[0])?.column;
}

/** The addresses, the likeliest first, and the columns that found none to belong to. */
export function groupsOf(claims: readonly Claim[]): { groups: Group[]; strays: Claim[] } {
  const all = byHeader(claims).sort(byLikelihood);
  const lacksTown = all.some((group) => hasStreet(group) && !hasTown(group));
  const isHost = (group: Group): boolean =>
    hasStreet(group) || (!lacksTown && has(group, 'box', 'house') && hasTown(group));
  const withStreets = all.filter(isHost);
  // A list may begin at "Address 2", or have only boxes.
  const hosts = withStreets.length > 0 ? withStreets : all.filter((group) => has(group, 'street', 'box'));
  const strays = all.filter((group) => !hosts.includes(group)).flatMap((fragment) => adopt(fragment, hosts));
  const groups: Group[] = [];
  for (const group of hosts) {
    const inParts = sameInParts(group, hosts);
    if (inParts) inParts.claims.push(...group.claims);
    else groups.push(group);
  }
  for (const group of groups) group.claims = withFinalParts(group.claims);
  return { groups: groups.sort(byLikelihood), strays };
}

function byHeader(claims: readonly Claim[]): Group[] {
  // "Address 2" is a second line, unless there is a "City 2" to make it a second address.
  const numberedTowns = new Set(
    claims.filter(({ part }) => TOWNS.includes(part)).map(({ kind, numbers }) => `${kind} ${numbers[0]}`),
  );
  const groups = new Map<string, Group>();
  for (const claim of claims.toSorted((a, b) => byWording(a.column, b.column))) {
    const { kind, owner, numbers, column } = claim;
    const [first, second] = numbers;
    const isNumbered = first !== undefined && numberedTowns.has(`${kind} ${first}`);
    const number = isNumbered ? first : 0;
    const line = claim.line || ((isNumbered ? second : first) ?? 0);
    const key = `${kind} ${number} ${owner} ${column.says('contact')}`;
    const group = groups.get(key) ?? { kind, owner, number, claims: [] };
    group.claims.push({ ...claim, line });
    groups.set(key, group);
  }
  return [...groups.values()];
}

function byLikelihood(a: Group, b: Group): number {
  const isMain = ({ claims }: Group): number => Number(claims.some(({ column }) => column.says('main')));
  const isVague = ({ claims }: Group): number => Number(claims.every((claim) => claim.isVague));
  return (
    KIND_ORDER.indexOf(a.kind) - KIND_ORDER.indexOf(b.kind) ||
    isMain(b) - isMain(a) ||
    isVague(a) - isVague(b) ||
    a.number - b.number ||
    a.owner.length - b.owner.length ||
    b.claims.length - a.claims.length ||
    compareText(a.owner.join(), b.owner.join())
  );
}

/**
 * Gives columns with no street of their own to the address that lacks them, as Etsy's "Ship City" to its "Street 1".
 * Returns those that none takes.
 */
function adopt(fragment: Group, hosts: readonly Group[]): Claim[] {
  const fitting = hosts.filter((host) => areKin(fragment, host) && !clashes(fragment, host));
  const [host] = fitting.toSorted((a, b) => affinity(fragment, b) - affinity(fragment, a));
  if (!host) return fragment.claims;
  const completes = fragment.claims.some((claim) => isNeeded(claim, host));
  const isStranger = fragment.owner.some((word) => !host.owner.includes(word)) && fragment.claims[0]?.isVague;
  // Where a file has one address, a "Shipping Country" can be no other's.
  const isOnlyOne = hosts.length === 1 && host.kind === 'plain' && /shipping|home|business/.test(fragment.kind);
  const isOtherKind = fragment.kind !== host.kind && fragment.kind !== 'plain' && fragment.kind !== 'mailing';
  const fills = ({ part, line }: Claim): boolean =>
    isOnlyOne && !host.claims.some((own) => own.part === part && own.line === line);
  const taken = fragment.claims.filter(
    (claim) => completes || ((!isOtherKind || fills(claim)) && (!isStranger || speaksForItself(claim, host))),
  );
  host.claims.push(...taken);
  if (completes && host.kind === 'plain' && has(fragment, ...TOWNS)) host.kind = fragment.kind;
  return fragment.claims.filter((claim) => !taken.includes(claim));
}

function areKin(a: Group, b: Group): boolean {
  if (a.number > 0 && b.number > 0 && a.number !== b.number) return false;
  if (a.kind === b.kind) return true;
  if (a.kind === 'foreign' || b.kind === 'foreign') return false;
  return a.kind === 'plain' || b.kind === 'plain' || (a.kind === 'mailing' && !has(a, 'street'));
}

function clashes(fragment: Group, host: Group): boolean {
  return (['city', 'zip', 'town'] as const).some((part) => has(fragment, part) && has(host, part));
}

function isNeeded({ part, column }: Claim, host: Group): boolean {
  if (has(host, 'whole') && !has(host, 'street')) return false;
  if (part === 'zip') return !has(host, 'zip', 'town') && !column.isBlank;
  return TOWNS.includes(part) && !has(host, ...TOWNS);
}

function affinity(fragment: Group, host: Group): number {
  // A word may take an ending in a compound: "Anleggsadresse", "Postnr anlegg".
  const isShared = (word: string): boolean =>
    fragment.owner.some((own) => own.startsWith(word) || word.startsWith(own));
  const shared = host.owner.filter(isShared).length;
  const isNeedy = fragment.claims.some((claim) => isNeeded(claim, host));
  const isAlike = fragment.kind === host.kind;
  const holdsStreets = host.claims.some(({ column }) => column.holds('street'));
  return (
    8 * Number(isNeedy) + 4 * shared - 3 * (host.owner.length - shared) + 2 * Number(isAlike) + Number(holdsStreets)
  );
}

/** Whether a column with a word that we do not know is plainly part of an address all the same. */
function speaksForItself({ part, column, line }: Claim, host: Group): boolean {
  if (part === 'street') return line > 1;
  if (part === 'house') return !has(host, 'house');
  if (part === 'state') return !has(host, 'state') && column.holds('state') && column.says('address');
  return (part === 'unit' || part === 'extra') && (column.holds('unit') || column.says('address'));
}

/** PayPal gives an address twice: whole as "Shipping Address", and in parts. The parts are the better. */
function sameInParts(group: Group, hosts: readonly Group[]): Group | undefined {
  const [only, ...others] = group.claims;
  if (only?.part !== 'whole' || others.length > 0) return undefined;
  const isRepeated = ({ part, column }: Claim): boolean =>
    part === 'street' && only.column.agrees(column, includesWords);
  return hosts.find(
    (other) => other !== group && areKin(group, other) && has(other, ...TOWNS) && other.claims.some(isRepeated),
  );
}
