// Finds whose name goes above an address.
import type { Claim } from './claims.ts';
import { byWording, type Column } from './columns.ts';
import type { Group } from './groups.ts';
import { CJK, eitherIncludes, includesWords } from './languages.ts';
import {
  holds,
  isFilled,
  isNamed,
  isSplit,
  NAMING,
  type Party,
  type Person,
  partiesOf,
  partyOf,
  personOf,
  withLooseParts,
} from './parties.ts';
import type { Part } from './parts.ts';

export interface Recipient {
  /** In each record, the first of these that is filled. */
  people: Person[];
  partner: Person | undefined;
  companies: Column[];
  department: Column | undefined;
  /** Another column that has as good a claim as the first person's. */
  rival: Column | undefined;
  /** A column of people or of firms that the label lacks, and that may not be theirs. */
  omitted?: { column: Column; part: 'name' | 'company' } | undefined;
  /** A column that is printed as the firm for want of a better reading. */
  doubtfulFirm?: Column | undefined;
}

const FIRMS: readonly Part[] = ['company', 'institution', 'department'];
/** A party this far from an address is someone else, and serves only where no one is nearer. */
const STRANGER = 6;

export function recipientFor(group: Group, claims: readonly Claim[]): Recipient {
  const sorted = claims.toSorted((a, b) => byWording(a.column, b.column));
  const parties = partiesOf(sorted.filter(({ part }) => !FIRMS.includes(part)));
  const firmParties = nearestFirst(sorted.filter(({ part }) => FIRMS.includes(part)).map(partyOf), group);
  const nearFirms = firmParties.filter((party) => distance(party, group) < STRANGER);
  const hasFirm = nearFirms.some((party) => isFilled(party) && !holds(party, 'department'));
  // Beside a school's name, that of its "Local authority" is nobody's.
  const everyone = parties.filter((party) => isNamed(party) && !(hasFirm && isUnknownThing(party, group)));
  const named = everyone.some((party) => party.role !== 'bystander') ? everyone : everyone.map(asOfficer);
  const isOfFirms = claims.some(({ part, column }) => part === 'name' && column.share('firm') > 0);
  const partners = named.filter((party) => isPartner(party, isOfFirms));
  const ranked = nearestFirst(
    named.filter((party) => !partners.includes(party)),
    group,
  );
  const [best, ...others] = ranked;
  const firms = (best ? nearFirms : firmParties).flatMap((party) => party.claims);
  const columnsOf = (part: Part): Column[] => firms.filter((claim) => claim.part === part).map(({ column }) => column);

  const near = ranked.filter((party) => party === best || (party.number < 2 && distance(party, group) < STRANGER));
  const people = near.map((party) => (party === best ? withLooseParts(party, parties) : personOf(party)));
  const companies = [...columnsOf('company'), ...(best ? firmsUnderNames(best, others, group) : [])];
  const contact = contactAtFirm(ranked);
  const firm = people[0]?.name;
  if (contact && firm && isFirmsName(firm, personOf(contact), companies)) {
    companies.unshift(firm);
    people.splice(0, people.length, personOf(contact));
  }
  // A pupil's school is no part of the pupil's address.
  const isAtInstitution = !best || best.role === 'contact' || best.isVague || !isFilled(best);
  const institutions = columnsOf('institution').filter((column) => isAtInstitution || namesGroup(column, group));
  const partner = nearestFirst(partners, group).find((party) => isInvited(party, group));
  const rival = others.find((party) => best && isRival(party, best, group));
  return {
    people,
    partner: partner && personOf(partner),
    companies: [...companies, ...institutions],
    department: firms.find((claim) => isBelowCompany(claim, firms, group))?.column ?? thirdName(others),
    rival: rival?.claims.find(({ part }) => NAMING.includes(part))?.column,
  };
}

/** With no one else to write to, a manager's first and last names are the contact's. */
function asOfficer(party: Party): Party {
  const isOfficer = party.claims.every(({ column }) => column.says('officer') && !column.says('bystander'));
  return isOfficer && isSplit(party) ? { ...party, role: 'contact' } : party;
}

function isUnknownThing(party: Party, group: Group): boolean {
  return party.isVague && !party.role && !isSplit(party) && distance(party, group) >= STRANGER;
}

/** "Owner 2" is a second person, but in a list of firms only a second line. */
function isPartner({ role, number, claims }: Party, isOfFirms: boolean): boolean {
  const isSecondPerson =
    number === 2 && claims.some(({ part, column }) => part === 'first' || (column.says('person') && !isOfFirms));
  return role === 'partner' || isSecondPerson;
}

/** Columns that are called names, and hold a firm's where they do not repeat the person's. */
function firmsUnderNames(best: Party, others: readonly Party[], group: Group): Column[] {
  const own = personOf(best);
  const isFirm = (party: Party, column: Column): boolean => {
    const isTaken = column === own.name ? !(own.first && own.last) : Object.values(own).includes(column);
    if (isTaken) return false;
    if (party.kind === group.kind && party.kind !== 'plain' && column.holds('firm')) return true;
    if (column.isConstant || party.kind !== best.kind) return false;
    // "Name 2" continues "Name 1".
    if (party.number === 2) return true;
    if (party.role === 'contact' && column.namesPeople) return false;
    if (party.isVague) return best.role === 'contact';
    // In a list of accounts, "Name" stands beside a first and a last name.
    return isSplit(best) && !column.says('main') && (column.holds('fullName') || column.share('firm') > 0);
  };
  return [best, ...others].flatMap((party) =>
    party.claims.flatMap(({ part, column }) => (part === 'name' && isFirm(party, column) ? column : [])),
  );
}

/** Beside a company's own column, a "Name" is a person's unless its values say otherwise. */
function isFirmsName(name: Column, contact: Person, companies: readonly Column[]): boolean {
  if (name.namesPeople && contact.name?.namesFirms) return false;
  const filled = companies.filter((column) => !column.isBlank);
  return filled.length === 0 || name.share('firm') > 0 || filled.some((column) => column.agrees(name, includesWords));
}

/** Beside a contact, a bare "Name" or "Customer" is the firm's. */
function contactAtFirm([best, ...others]: readonly Party[]): Party | undefined {
  if (!best) return undefined;
  const { name, first, last } = personOf(best);
  if (!name || first || last) return undefined;
  const isOfFirms = name.share('firm') > 0;
  return others.find(({ role, kind }) => role === 'contact' && (kind === best.kind || (kind === 'plain' && isOfFirms)));
}

function nearestFirst(parties: readonly Party[], group: Group): Party[] {
  const isEligible = ({ kind, role }: Party): boolean =>
    role !== 'bystander' && (kind !== 'foreign' || group.kind === 'foreign');
  return parties
    .filter(isEligible)
    .sort(
      (a, b) =>
        Number(isFilled(b) || b.kind === group.kind) - Number(isFilled(a) || a.kind === group.kind) ||
        Number(isConstant(a)) - Number(isConstant(b)) ||
        distance(a, group) - distance(b, group) ||
        Number(isSplit(b)) - Number(isSplit(a)) ||
        a.number - b.number ||
        Number(hasFirms(b)) - Number(hasFirms(a)),
    );
}

/** One name in every record is the sender's, unless the list is of one firm's branches. */
function isConstant({ claims, kind }: Party): boolean {
  return kind === 'plain' && claims.every(({ part, column }) => part === 'name' && column.isConstant);
}

function hasFirms({ claims }: Party): boolean {
  return claims.some(({ part, column }) => part === 'company' && column.share('firm') > 0);
}

/** How far a party is from being the one who lives at an address. */
function distance(party: Party, group: Group): number {
  const { kind, role, owner, isVague, claims } = party;
  const isOwners = owner.length > 0 && owner.every((word) => group.owner.includes(word));
  const isOwnKind = kind === group.kind && kind !== 'plain';
  const isStrange = isVague && !isOwners;
  if (claims.some(({ part }) => part === 'envelope') && (isOwnKind || kind === 'plain' || kind === 'mailing'))
    return -1;
  if (claims.every(({ part }) => part === 'household')) return 5;
  if (isOwnKind && !isStrange) return role === 'contact' ? 0.5 : 0;
  // A list with one address may call its person the recipient.
  const isAddressee = (kind === 'shipping' || kind === 'mailing') && !/billing|foreign/.test(group.kind);
  if (isAddressee && !isStrange) return 1.5;
  if (kind !== 'plain' && !isOwnKind) return STRANGER + (isStrange ? 3 : 1);
  if (isOwners) return 1;
  if (isStrange) return STRANGER + (isSplit(party) || claims[0]?.column.holds('fullName') ? 0 : 2);
  if (role === 'contact') return 4;
  return role === 'person' ? 3 : 2;
}

/** Beside home and business addresses, a bare "Spouse" is only a note about a contact. */
function isInvited({ claims }: Party, group: Group): boolean {
  const isNote = group.kind !== 'plain' && claims.every(({ column }) => column.words.length === 1);
  return !isNote && claims.some(({ column, part }) => NAMING.includes(part) && !column.holds('firm'));
}

function isRival(party: Party, best: Party, group: Group): boolean {
  const isAsNear = distance(party, group) === distance(best, group) && party.number === best.number;
  if (!isAsNear || !isFilled(party) || isConstant(party)) return false;
  const repeats = ({ column }: Claim): boolean => best.claims.some((own) => column.agrees(own.column, eitherIncludes));
  return !party.claims.filter(({ part }) => part !== 'last').some(repeats);
}

function namesGroup(column: Column, group: Group): boolean {
  return (
    column.words.some(({ text }) => group.owner.includes(text)) || (group.kind === 'place' && column.says('place'))
  );
}

/** "Name 3" continues "Name 2". */
function thirdName(parties: readonly Party[]): Column | undefined {
  const third = parties.find(({ number, role, isVague }) => number === 3 && !role && !isVague);
  return third && !isSplit(third) ? personOf(third).name : undefined;
}

/** "Firma 2" continues "Firma 1". A staff list's "Department" is no part of an address, though in Japan it is. */
function isBelowCompany({ part, kind, column }: Claim, firms: readonly Claim[], group: Group): boolean {
  if (part !== 'department') return firms.length > 1 && (column.words.at(-1)?.number === 2 || column.says('extra'));
  return CJK.test(column.name) || (kind !== 'plain' && kind === group.kind) || column.says('address');
}
