// Finds columns that look like part of the chosen address, and are not printed.
import { type Problem, warning } from '../core/problems.ts';
import { quote } from '../core/wording.ts';
import { type Claim, claimAs } from './claims.ts';
import type { Column } from './columns.ts';
import { countryCode } from './countries.ts';
import { type Group, has, hasTown, KIND_ORDER, streetOf } from './groups.ts';
import { eitherIncludes, includesWords } from './languages.ts';
import { columnsOf } from './overview.ts';
import type { Part } from './parts.ts';
import { countriesOfPostcode } from './postcodes.ts';
import type { Candidate, Reading } from './reading.ts';
import { fieldFor, mapping } from './supplied.ts';
import { isUnknown } from './vocabulary.ts';

const DETAILS: readonly Part[] = ['street', 'house', 'addition', 'unit', 'building', 'extra', 'box', 'careOf'];

export function unprinted({ group }: Candidate, reading: Reading): Problem[] {
  const suspects = [...strays(group, reading), ...townless(group, reading), ...unnamed(group, reading)];
  const streets = group.claims.filter(({ part }) => part === 'street' || part === 'whole');
  const isRepeat = ({ column }: Claim): boolean => streets.some((own) => own.column.agrees(column, eitherIncludes));
  const distinct = new Map(suspects.filter((claim) => !isRepeat(claim)).map((claim) => [claim.column, claim]));
  return [...distinct.values()].map((claim) => notPrinted(claim.column, freeField(claim, group)));
}

export function notPrinted(column: Column, field: string): Problem {
  const message = `the column ${quote(column.name)} looks like part of the address, and is not printed`;
  return warning('unsure-data', message, `print it with ${mapping(field, column)}`, { option: 'map' });
}

/** Columns with the name of a part that the address could use. */
function strays(group: Group, reading: Reading): Claim[] {
  return reading.strays.filter(({ part, kind, column, isVague }) => {
    if (column.isBlank || (kind !== 'plain' && kind !== group.kind)) return false;
    if (part === 'zip' || part === 'city') return !has(group, part, 'town', 'whole');
    if (part === 'country' || part === 'state') return column.holds(part) && !has(group, part, 'town', 'whole');
    return DETAILS.includes(part) && (!isVague || column.holds('unit', 'street'));
  });
}

/** A "Mailing Address" with no town of its own is never chosen. */
function townless(group: Group, { candidates }: Reading): Claim[] {
  const isLesser = ({ kind }: Group): boolean =>
    KIND_ORDER.indexOf(kind) > KIND_ORDER.indexOf(group.kind) && kind !== 'plain';
  const others = candidates.filter((other) => other.group !== group && !hasTown(other.group) && !isLesser(other.group));
  return others.flatMap((other) => other.group.claims.filter(({ column }) => column.holds('street', 'unit', 'words')));
}

/** Columns whose headers say nothing, with flats or firms in them, or numbers beside a street that has none. */
function unnamed(group: Group, reading: Reading): Claim[] {
  const { columns } = reading.table;
  const known = new Set([
    ...columnsOf(reading),
    ...reading.overrides.map(({ source }) => source),
    ...reading.groups.flatMap(({ claims }) => claims.map(({ column }) => column)),
  ]);

  const street = streetOf(group);
  const lacksPostcodes = has(group, 'city') && !has(group, 'zip', 'town', 'whole');
  const lacksNumbers = street && !has(group, 'house') && street.values.every((value) => !/\d/.test(value));
  const isOwn = (column: Column | undefined): boolean => group.claims.some((claim) => claim.column === column);
  const isAmong = (index: number): boolean =>
    columns.slice(Math.max(0, index - 2), index).some(isOwn) && columns.slice(index + 1, index + 3).some(isOwn);
  return columns.flatMap((column, index) => {
    if (known.has(column) || column.says('item', 'note', 'foreign', 'variant')) return [];
    if (column.holds('unit') && !column.holds('orderNumber')) return claimAs(column, 'unit');
    if (!has(group, 'country', 'whole') && isCountry(column, group)) return claimAs(column, 'country');
    const isNear = street && Math.abs(index - columns.indexOf(street)) <= 5;
    if (lacksPostcodes && isNear && column.holds('postcode') && !column.says('order', 'phone', 'person', 'number'))
      return claimAs(column, 'zip');
    const isBeside = columns[index - 1] === street || columns[index + 1] === street;
    if (lacksNumbers && (isBeside || isAmong(index)) && column.holds('house')) return claimAs(column, 'house');
    const isStreet = isUnread(column) && column.holds('street') && column.holds('withNumber');
    const isLine = (isUnread(column) || column.says('place', 'extra')) && isText(column) && !isTownAgain(column, group);
    const isInside = isAmong(index) || (columns[index + 1] === street && column.says('place') && !column.namesFirms);
    return isStreet || (isInside && isLine) ? claimAs(column, 'extra') : [];
  });
}

/** A header that says nothing that we know. */
function isUnread(column: Column): boolean {
  const isSilent = column.words.every(({ meanings }) => meanings.every((one) => one === 'filler' || one === 'name'));
  return isSilent && column.words.some(isUnknown) && !column.isBlank;
}

function isText(column: Column): boolean {
  const isOther = column.holds('digits', 'identifier', 'status', 'date', 'email', 'phone', 'url', 'state', 'country');
  return !isOther && !column.isBlank && !column.isConstant;
}

function isTownAgain(column: Column, { claims }: Group): boolean {
  return claims.some((claim) => /city|town/.test(claim.part) && column.agrees(claim.column, includesWords));
}

/** Countries that differ from row to row, and fit the postcodes beside them. */
function isCountry(column: Column, { claims }: Group): boolean {
  const zips = claims.find(({ part }) => part === 'zip')?.column;
  if (!zips || !column.words.some(isUnknown) || !column.holds('country') || new Set(column.values).size < 2)
    return false;
  return column.agrees(zips, (country, zip) => countriesOfPostcode(zip).includes(countryCode(country) ?? ''));
}

function freeField(claim: Claim, { claims }: Group): string {
  if (claim.part === 'house') return 'number_after_street';
  if (!DETAILS.includes(claim.part)) return fieldFor(claim) ?? 'street_2';
  const lines = claims.filter(({ part }) => part === 'street').map(({ line }) => line);
  return `street_${Math.min(5, Math.max(1, ...lines) + 1)}`;
}
