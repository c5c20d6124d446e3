// What one column is, taken by itself: its header proposes a part of an address, and its values may overrule that.
import type { Column } from './columns.ts';
import type { Meaning, PersonWord } from './language.ts';
import { namePart } from './name-headers.ts';
import { KINDS, type Kind, NAME_PARTS, type Part, TOWN_PARTS } from './parts.ts';
import { despiteOtherWords, placePart } from './place-headers.ts';
import { isUnknown, type Word } from './vocabulary.ts';

export interface Claim {
  column: Column;
  part: Part;
  kind: Kind;
  role: PersonWord | undefined;
  /** The words that say whose it is: `customer`, or any that we do not know. */
  owner: readonly string[];
  /** Whether one of those is unknown. */
  isVague: boolean;
  /** The numbers in its header, but for one that follows "line". */
  numbers: readonly number[];
  /** Its place among the street's lines, or 0. */
  line: number;
}

const ROLES: readonly PersonWord[] = ['bystander', 'partner', 'contact', 'person'];
export const OTHER_THINGS =
  `unrelated email phone url date expiry photo note method tracking price cost total currency quantity
  item variant sku barcode serial job personal`.split(/\s+/) as Meaning[];

export function claimOf(column: Column): Claim | undefined {
  if (column.holds('email', 'url', 'machine') || column.says('phonetic')) return undefined;
  if (column.holdsOnly('careOf') && !column.says('address', 'street', 'line', 'note'))
    return { ...claimAs(column, 'careOf'), owner: [], isVague: false };
  const part = column.says(...OTHER_THINGS) ? despiteOtherWords(column) : (placePart(column) ?? namePart(column));
  return part && isBorneOut(column, part) ? claimAs(column, part) : undefined;
}

export function claimsAny(claims: readonly Claim[], ...parts: readonly Part[]): boolean {
  return claims.some(({ part }) => parts.includes(part));
}

export function claimAs(column: Column, part: Part): Claim {
  const { words } = column;
  const isName = NAME_PARTS.has(part);
  const isOwner = (word: Word): boolean =>
    isUnknown(word) || word.meanings.some((meaning) => meaning === 'person' || (!isName && meaning === 'institution'));
  const lineAt = words.findIndex((word, at) => word.number !== undefined && isLineWord(words[at - 1], words[at + 1]));
  return {
    column,
    part,
    kind: kindOf(column, part),
    role: isName && column.says('careOf') ? 'partner' : roleOf(column),
    owner: [...new Set(words.filter(isOwner).map(({ text }) => text))].sort(),
    isVague: words.some(isUnknown),
    numbers: words.flatMap(({ number }, at) => (number === undefined || at === lineAt ? [] : [number])),
    line: words[lineAt]?.number ?? 0,
  };
}

/** A manager or a teacher is written to only where no one else is. */
function roleOf(column: Column): PersonWord | undefined {
  return (
    ROLES.find((role) => column.says(role)) ??
    (column.says('officer') && !column.says('shipping') ? 'bystander' : undefined)
  );
}

/** "Line 2", or "2nd line"; but the number in "address1_line2" is the address's. */
function isLineWord(before: Word | undefined, after: Word | undefined): boolean {
  return before ? before.meanings.includes('line') : Boolean(after?.meanings.includes('line'));
}

function kindOf(column: Column, part: Part): Kind {
  const isMailing = column.words.some(({ text }) => text === 'mailing') && !column.says('foreign', 'billing', 'other');
  const kind = isMailing && !column.says('shipping') ? 'mailing' : KINDS.find((word) => column.says(word));
  // A bare "Business" is the person's, whichever address is printed.
  if (part === 'company' && column.words.length === 1) return 'plain';
  if (NAME_PARTS.has(part)) return kind ?? 'plain';
  if (column.says('event') || roleOf(column) === 'bystander') return 'foreign';
  if (column.says('partner')) return 'other';
  // The "Other" of "Apt/Suite/Other" names no kind.
  if (kind === 'other' && (part === 'unit' || (column.words.length > 2 && column.words.at(-1)?.text === 'other')))
    return 'plain';
  return kind ?? (column.says('company') ? 'business' : 'plain');
}

/** Whether the values allow what the header says. A column with none is taken at its word. */
function isBorneOut(column: Column, part: Part): boolean {
  if (column.isBlank) return true;
  if (part === 'directionBefore' || part === 'directionAfter') return column.holds('direction');
  if (part === 'zip') return !column.holds('date', 'status', 'words');
  if (part === 'house' && column.words.length === 1 && column.share('hasDigit') === 0) return false;
  if (part === 'zipSuffix' || part === 'house' || part === 'secondNumber' || part === 'box')
    return !column.holds('status');
  if (part === 'number') return column.holds('house');
  if (!isNameLike(column, part)) return false;
  if (part === 'addition') return isAddition(column);
  if (part === 'middle' || part === 'initials' || part === 'type') return true;
  // NO is Norway and Novara too, and NE is Nebraska.
  if ((part === 'country' && column.holds('country')) || (part === 'state' && isCodes(column))) return true;
  if (column.holds('status') || (column.holds('date') && !column.says('street', 'address'))) return false;
  if (NAME_PARTS.has(part)) return !column.holds('digits', 'phone', 'orderNumber') && !isLogin(column, part);
  if (part === 'country') return column.says('status') ? column.holds('country') : !column.holds('digits');
  return !(TOWN_PARTS as readonly Part[]).includes(part) || !column.holds('digits', 'phone', 'identifier');
}

/** "Rep" is a salesman too, and "bis" the German for "until". */
function isAddition(column: Column): boolean {
  const isEach = (pattern: RegExp): boolean => column.values.every((value) => pattern.test(value));
  if (column.wording === 'rep') return isEach(/^([a-z]|bis|ter|quater|quinquies)$/i);
  if (column.wording === 'bis') return isEach(/^([a-z]|bis|ter|quater|quinquies|\d{1,3})$/i);
  return !column.holds('phone', 'date') && !column.namesPeople;
}

function isCodes(column: Column): boolean {
  return column.holds('state') && column.values.every((value) => /^[A-Z]{2}$/.test(value));
}

/** Under a header that only hints at a name, as "Contact" and "Invitation" do, the values must be names. */
function isNameLike(column: Column, part: Part): boolean {
  if ((part !== 'name' && part !== 'envelope') || column.says('name')) return true;
  const isOnlyHint = part === 'envelope' || column.words.some(isUnknown);
  return column.share('fullName') + column.share('firm') > 0 || (!isOnlyHint && column.holds('words'));
}

/** A firm may be called 3M, but not L1900001. */
function isLogin(column: Column, part: Part): boolean {
  if (part === 'suffix' || !column.holds('identifier')) return false;
  return part !== 'company' || column.values.every((value) => /\d{4}/.test(value));
}
