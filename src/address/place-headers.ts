// Which part of a place a column's header names.
import type { Column } from './columns.ts';
import { KINDS, NAME_PARTS, type Part, TOWN_PARTS } from './parts.ts';
import { isUnknown, type Word } from './vocabulary.ts';

const STREET_WORDS = ['streetType', 'directionBefore', 'directionAfter'] as const;
const DOOR_PARTS = ['addition', 'secondNumber', 'unit', 'floor', 'stairs', 'building', 'box', 'extra'] as const;

export function placePart(column: Column): Part | undefined {
  const isStreet = column.says('address', 'street') || (column.says('line') && !column.says('name', 'company'));
  // "Recipient Line 1" may be the name.
  const isRecipientLine = column.says('line') && column.says('shipping') && !column.says('address', 'street');
  if (isRecipientLine && (column.namesPeople || column.namesFirms)) return undefined;
  const townPart = TOWN_PARTS.find((part) => column.says(part));
  // "Co First Name" is a co-signer's.
  if (column.says('careOf')) return column.says('first', 'last') ? undefined : 'careOf';
  if (isStreet && column.holds('whole')) return 'whole';
  if (column.says('street') && column.says('city', 'zip') && column.holds('street')) return 'street';
  if (column.says('zip')) return postcodePart(column);
  if (isBarePlusFour(column)) return 'zipSuffix';
  if (column.says('townSuffix') && !townPart && !column.holds('status', 'postcode')) return 'townSuffix';
  if (isShortForStreet(column)) return 'street';
  // A Swedish "Postadress" is the line below the street.
  const isUnnumbered = column.words.every(({ number }) => number === undefined);
  if (column.says('address') && isUnnumbered && column.holds('town') && !column.holds('street')) return 'town';
  if (column.says('status') && column.says('order') && !column.holds('state')) return undefined;
  if (column.says('city') && column.says('state') && !column.says('line')) return 'town';
  const isFurtherLine = column.says('line', 'address') && column.words.some(({ number }) => number === 2);
  if (townPart && !(townPart === 'district' && isFurtherLine && column.says('line')))
    return townPartOf(column, townPart);
  const streetWord = STREET_WORDS.find((part) => column.says(part));
  if (streetWord) return streetWord;
  if (column.says('unit') && column.says('type')) return 'unitType';
  if (column.says('type')) return column.says('address') && !column.holds('street') ? 'type' : streetByValues(column);
  if (column.says('code')) return isPostcodeByValues(column) ? 'zip' : undefined;
  return doorPart(column, isStreet) ?? (isStreet ? streetPart(column) : byKindAlone(column));
}

/** A form's question has many words, and some mislead: "Address to send the item to". */
export function despiteOtherWords(column: Column): Part | undefined {
  if (column.says('address', 'street') && column.holds('whole')) return 'whole';
  if (column.says('address', 'street') && column.holds('street')) return 'street';
  if (column.says('shipping', 'billing', 'mailing', 'home', 'place', 'address') && !column.says('email', 'phone')) {
    if (column.says('zip') && column.holds('postcode')) return 'zip';
    if (column.says('city') && column.holds('words')) return 'city';
    if (column.says('state') && column.holds('state')) return 'state';
    if (column.says('country') && column.holds('country')) return 'country';
    if (column.says('address', 'street') && column.holds('unit')) return 'unit';
  }
  if (column.words.length < 5) return undefined;
  return column.says('name') && !column.says('item') && column.holds('fullName') ? 'name' : undefined;
}

/** "ST" is a state, but not in "ST1" and "ST2", nor above streets. */
function isShortForStreet(column: Column): boolean {
  const at = column.words.findIndex(({ text }) => text === 'st');
  return at >= 0 && !column.holds('state') && (column.words[at + 1]?.number !== undefined || column.holds('street'));
}

/** "Billing Code" may be a postcode; a bare "Code" only with a shape that no plain number has. */
function isPostcodeByValues(column: Column): boolean {
  const isOfAddress =
    column.says('mailing') ||
    (column.words.at(-1)?.text === 'code' && column.words.length === 2 && column.says(...KINDS));
  return column.holds('postcode') && (isOfAddress || (column.words.length === 1 && !column.holds('digits')));
}

/** "Plus4" names no postcode, and "Plus 1" is a guest. */
function isBarePlusFour({ words: [plus, four, more], values }: Column): boolean {
  const isNamed = plus?.text === 'plus' && four?.number === 4 && !more;
  return isNamed && values.every((value) => /^\d{1,4}$/.test(value));
}

function postcodePart(column: Column): Part {
  if (column.says('box')) return 'boxZip';
  if (column.says('city', 'locality')) {
    if (column.holds('postcode')) return 'zip';
    return column.holds('words') ? 'city' : 'town';
  }
  const isPlusFour = column.says('zipSuffix') || column.words.some(({ number }) => number === 4);
  if (isPlusFour && column.values.every((value) => value.length <= 4)) return 'zipSuffix';
  return !column.holds('postcode') && column.holds('town') ? 'town' : 'zip';
}

function townPartOf(column: Column, part: (typeof TOWN_PARTS)[number]): Part {
  // "Country/Region" is a country, "State/Country" whichever it holds.
  if (column.says('country') && (!column.says('state', 'city') || (column.holds('country') && !column.holds('state'))))
    return 'country';
  if (part === 'city' && column.holds('postcode') && !column.says('code', 'number')) return 'zip';
  return part === 'city' && column.holds('town') ? 'town' : part;
}

function doorPart(column: Column, isStreet: boolean): Part | undefined {
  const part = DOOR_PARTS.find((word) => column.says(word));
  if (isStreet && column.holds('street') && part !== 'extra' && part !== 'box') return 'street';
  if (part === 'box' && column.says('street', 'line')) return 'street';
  if (part === 'building' && column.says('number') && column.share('house') > 0) return 'house';
  if (part === 'extra' && column.says('house', 'number')) return 'addition';
  if (column.says('house') && (!part || part === 'building' || column.holds('house') === (part !== 'addition')))
    return column.says('street') && !column.isBlank && !column.holds('house') ? 'street' : 'house';
  // "Additional information" is a remark, and a "Unit" may be a kilogram or a ward.
  const isRemark = column.words.some(({ text }) => /^(additional|extra|extended|cont|supplement)/.test(text));
  if (part === 'extra') return isStreet || !(isRemark || column.words.some(isNameOrUnknown)) ? 'extra' : undefined;
  const isBareUnit = part === 'unit' && !isStreet && column.words.some(({ text }) => text === 'unit');
  if (isBareUnit && !column.isBlank && !column.holds('hasDigit')) return undefined;
  if (part && column.says('street') && !column.holds('unit', 'house') && !column.isBlank) return 'street';
  return part ?? numberPart(column);
}

function numberPart(column: Column): Part | undefined {
  if (!column.says('number')) return undefined;
  if (column.says('address', 'street'))
    return column.holds('house') || (column.isBlank && !column.says('filler')) ? 'house' : 'street';
  const isBare = column.words.every(
    ({ meanings, number }) => number || meanings.some((one) => ['number', 'filler', ...KINDS].includes(one)),
  );
  return isBare ? 'number' : undefined;
}

function isNameOrUnknown(word: Word): boolean {
  return isUnknown(word) || word.meanings.some((meaning) => meaning === 'name' || meaning === 'company');
}

function streetPart(column: Column): Part | undefined {
  // In `shipping_address.first_name` the address is only where the name is kept.
  const lastAddress = column.words.findLastIndex(({ meanings }) => meanings.includes('address'));
  const after = column.words.slice(lastAddress + 1).flatMap(({ meanings }) => meanings);
  const isKept = after.some((meaning) => NAME_PARTS.has(meaning as Part) || meaning === 'contact');
  const isPerson = column.says('name', 'first', 'last', 'title', 'envelope') && !column.says('street', 'line');
  if (((isKept && !column.says('street', 'line')) || isPerson) && !column.holds('street')) return undefined;
  if (column.says('description')) return 'extra';
  if (column.says('whole')) return column.holds('street') && !column.holds('whole') ? 'street' : 'whole';
  if (column.says('address', 'street')) return 'street';
  return column.words.some(({ number }) => number) && !column.says('order') && !column.holds('digits')
    ? 'street'
    : undefined;
}

function streetByValues(column: Column): Part | undefined {
  if (column.holds('whole')) return 'whole';
  return column.says('address', 'street') && column.holds('street') ? 'street' : undefined;
}

/** "Ship To" and "Postal" name no part, so their values must. */
function byKindAlone(column: Column): Part | undefined {
  if (!column.says(...KINDS)) return undefined;
  // QuickBooks has "Ship to 1" to "Ship to 5".
  const isLine = column.words.length === 2 && column.words[1]?.number && column.says('shipping', 'billing', 'mailing');
  if (isLine && /to$/.test(column.words[0]?.text ?? '')) return 'street';
  if (column.holds('whole')) return 'whole';
  if (column.holds('street')) return 'street';
  const isPostal = column.words.at(-1)?.text.startsWith('post');
  return isPostal && (column.holds('postcode') || (column.isBlank && column.words.length === 1)) ? 'zip' : undefined;
}
