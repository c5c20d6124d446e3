// A letter to a firm names its contact, and a letter to a contact names the firm. Headers call the two anything, so
// where a label has only one, the values of the other columns are searched for its fellow.
import { isFirmWord } from './bearers.ts';
import { type Claim, claimAs, OTHER_THINGS } from './claims.ts';
import { byWording, type Column } from './columns.ts';
import type { Group } from './groups.ts';
import { CJK, eitherIncludes, includesWords } from './languages.ts';
import { columnsOfPerson, type Person } from './parties.ts';
import type { Recipient } from './recipients.ts';
import { isUnknown } from './vocabulary.ts';

/** `columns` are those that are no part of a place. */
export function paired(
  recipient: Recipient,
  group: Group,
  columns: readonly Column[],
  groups: readonly Group[],
): Recipient {
  const { people, partner, companies, department } = recipient;
  const person = people.find((one) => namesOf(one).length > 0);
  const filled = companies.filter((column) => !column.isBlank);
  // Of "Practice" and "Provider", the second is printed only where the first is blank, unless it names people.
  const firms = filled.filter((column, place) => place === 0 || !column.namesPeople);
  if (!person && firms.length === 0) return withAnyone(recipient, columns);
  const printed = [...columnsOfPerson(person), ...columnsOfPerson(partner), ...firms, department ?? []].flat();
  const isRepeat = (column: Column): boolean => printed.some((own) => repeats(column, own));
  const free = columns
    .filter((column) => !printed.includes(column) && couldName(column, group, groups) && !isRepeat(column))
    .sort(byWording);
  if (!person) return withContact(recipient, free, true);
  const name = person.first || person.last || person.envelope ? undefined : person.name;
  if (name && firms[0] && isStaff(name, firms[0]))
    return { ...recipient, people: [], omitted: { column: name, part: 'name' } };
  if (firms.length > 0) return withBetterName(recipient, name, free) ?? withDoubtfulFirm(recipient, person, firms);
  if (free.length === 0) return recipient;
  if (name && !name.namesPeople) {
    const asFirm = withContact({ ...recipient, people: [], companies: [name] }, free, name.namesFirms);
    if (asFirm.people.length > 0) return asFirm;
    if (asFirm.omitted || name.namesFirms) return { ...recipient, omitted: asFirm.omitted };
  }
  return withFirm(recipient, person, free, columns, group);
}

function namesOf({ envelope, name, first, last, household }: Person): Column[] {
  return [envelope, name, first, last, household].flatMap((column) => (column && !column.isBlank ? column : []));
}

/** Whether a column says nothing that a printed one does not, in any record. */
function repeats(column: Column, printed: Column): boolean {
  return column.cells.every((own, row) => !own || (printed.cells[row] && eitherIncludes(own, printed.cells[row])));
}

/** Whether nothing in a header says that its names are someone else's, or no names at all. */
function couldName(column: Column, group: Group, groups: readonly Group[]): boolean {
  if (column.isBlank || column.says(...OTHER_THINGS, 'bystander', 'partner', 'phonetic', 'department')) return false;
  if (column.says('order', 'ticket', 'event', 'type', 'code', 'number', 'household', 'title', 'first', 'last'))
    return false;
  const { kind } = claimAs(column, 'name');
  // Where a file has no address for bills, its "Billing Contact" is at the one that it has.
  const isHomeless =
    kind === 'billing' &&
    group.kind === 'plain' &&
    column.says('contact') &&
    !groups.some((other) => other.kind === kind);
  const isNear = /plain|business|place/.test(kind) || isHomeless;
  return (isNear || kind === group.kind) && !/\.\d+\./.test(column.name);
}

/** A salesman has many customers and a school many pupils, but a firm and its contact have only each other. */
function isOnePerRecord(column: Column, beside: Column | undefined): boolean {
  const rows = column.cells.flatMap((cell, row) => (cell ? [`${cell}\n${beside?.cells[row] ?? row}`] : []));
  return new Set(column.cells.filter(Boolean)).size > 0.75 * new Set(rows).size;
}

/** A "Contact" whom many firms share is the list's own salesman. "Accounts Payable" is no one's name. */
function isStaff(name: Column, firm: Column): boolean {
  const firms = new Set(firm.cells.filter((cell, row) => cell && name.cells[row])).size;
  const isShared = firms > 2 && new Set(name.cells.filter(Boolean)).size <= firms / 3;
  return isShared && name.says('contact') && !name.says('shipping') && (name.namesPeople || CJK.test(name.name));
}

/** With no recipient, an "Operator" or a "Merchant" is better than a label with no name. */
function withAnyone(recipient: Recipient, columns: readonly Column[]): Recipient {
  const [only, ...others] = columns.filter(
    (column) =>
      column.says('officer', 'trade', 'description', 'name') &&
      !column.says('item', 'bystander', 'event') &&
      (column.says('trade') || !column.says('foreign')) &&
      (column.namesFirms || column.namesPeople),
  );
  if (!only || others.length > 0) return recipient;
  return { ...recipient, people: [...recipient.people, { name: only, titles: [] }] };
}

/** Beside a company and its contact, a "Name" that seems to be neither's may be a deal's or a job's. */
function withBetterName(
  recipient: Recipient,
  name: Column | undefined,
  free: readonly Column[],
): Recipient | undefined {
  const contact = free.find((column) => column.says('contact') && column.namesPeople);
  if (!contact || !name || name.says('contact', 'shipping') || name.namesPeople || name.namesFirms) return undefined;
  return { ...recipient, people: [{ name: contact, titles: [] }], rival: name };
}

function withContact(recipient: Recipient, free: readonly Column[], isSurelyFirm: boolean): Recipient {
  const firm = recipient.companies.find((column) => !column.isBlank);
  const candidates = free.filter((column) => column.namesPeople && isOnePerRecord(column, firm));
  const isCalledSo = (column: Column): boolean =>
    column.says('contact', 'officer', 'person', 'trade') || (column.says('name') && !column.words.some(isUnknown));
  const contact = candidates.find(isCalledSo);
  if (contact && isSurelyFirm) return { ...recipient, people: [...recipient.people, { name: contact, titles: [] }] };
  const column = contact ?? candidates[0];
  return column ? { ...recipient, omitted: { column, part: 'name' } } : recipient;
}

function withFirm(
  recipient: Recipient,
  person: Person,
  free: readonly Column[],
  all: readonly Column[],
  group: Group,
): Recipient {
  const names = namesOf(person);
  const isAtWork = group.kind === 'business' || names.some((column) => column.says('contact', 'officer'));
  const isPrivate = !isAtWork && all.some((column) => column.says('personal'));
  // A guest's hotel and a customer's supplier are not where they are.
  const isServed = !isAtWork && names.some((column) => column.says('person', 'shipping', 'billing'));
  // A parcel with a name of its own may be a customer's gift.
  const isElsewhere = (column: Column): boolean =>
    (group.kind === 'home' && column.says('business')) ||
    (names.some((name) => name.says('shipping') && !name.says('contact')) &&
      column.says('person') &&
      !column.says('shipping'));
  const candidates = free.filter(
    (column) =>
      (column.namesFirms || isTrade(column)) &&
      !column.namesPeople &&
      !isElsewhere(column) &&
      isOnePerRecord(column, names.at(-1)),
  );
  const isCalledSo = (column: Column): boolean =>
    (isTrade(column) && !isServed) ||
    (column.says('company', 'person', 'contact', 'name') &&
      !column.says('institution') &&
      !column.words.some(isUnknown));
  const firm = candidates.find(isCalledSo) ?? (isAtWork && candidates.length === 1 ? candidates[0] : undefined);
  if (firm && !isPrivate) return { ...recipient, companies: [...recipient.companies, firm] };
  // A pupil's school, a member's club and a customer's shop are no part of their address.
  const belongs = (column: Column): boolean =>
    column.says('place') || (isPrivate && isTrade(column)) || (column.says('institution') && (isPrivate || isServed));
  const column = candidates.find((one) => !belongs(one));
  return column ? { ...recipient, omitted: { column, part: 'company' } } : recipient;
}

/** "Vendor", "Farm name" and "Apotheke", above names. */
function isTrade(column: Column): boolean {
  const unknown = column.words.filter(isUnknown);
  const isCalledSo = (column.says('trade') || unknown.length > 0) && unknown.every(({ text }) => isFirmWord(text));
  return isCalledSo && (column.namesFirms || column.holds('fullName'));
}

/** A column that is printed as the firm, though neither its header nor its values say that it is one. */
function withDoubtfulFirm(recipient: Recipient, person: Person, [firm]: readonly Column[]): Recipient {
  // "Business" may hold a line of business.
  if (firm?.says('business') && firm.words.length === 1 && firm.holds('word'))
    return { ...recipient, doubtfulFirm: firm };
  if (!firm || firm.says('company', 'institution') || firm.words.some(({ number }) => number)) return recipient;
  const isVague = firm.words.some(isUnknown) && !firm.namesFirms && !isTrade(firm);
  const isOtherPerson = firm.namesPeople && !namesOf(person).some((name) => firm.agrees(name, includesWords));
  return isVague || isOtherPerson ? { ...recipient, doubtfulFirm: firm } : recipient;
}

/** A list of sites or of sellers has no one else to write to, so its one address is the recipient's. */
export function isListOfOthers(claims: readonly Claim[]): boolean {
  const named = claims.filter(({ part }) => /^(name|first|last|company|institution|street|whole)$/.test(part));
  return (
    named.some(({ part }) => part !== 'street' && part !== 'whole') &&
    named.every(({ kind, column }) => kind === 'foreign' && column.says('trade'))
  );
}
