// Checks for a layout that spells an address out in fields of its own, as copies of the first built-in ones do.
// It takes whichever of many optional columns it finds, so a gap would go unnoticed.
import { type Problem, warning } from '../core/problems.ts';
import { type Address, isEmpty } from './address.ts';
import { noAddress } from './faults.ts';
import { columnFor } from './fields.ts';
import { type Reading, readAddresses } from './reading.ts';
import { notPrinted } from './unprinted.ts';

const CHECKED = ['street_2', 'city', 'state', 'zip', 'last_name', 'name'];

export function faultInOwnFields(address: Address): Problem | undefined {
  if (isEmpty(address)) return noAddress();
  const { shortZip, postalCountry } = address.place;
  if (!shortZip || postalCountry !== 'US') return undefined;
  const hint = 'format the column as ZIP codes in the spreadsheet, or use --map "zip={{pad zip 5}}"';
  return warning('unsure-data', `the ZIP code ${shortZip} has lost a leading zero`, hint);
}

/** `printed` has the column of each field that has one; `supplied` are the fields that the user has seen to. */
export function missedByOwnFields(
  { table }: Reading,
  printed: ReadonlyMap<string, string>,
  supplied: (field: string) => boolean,
): Problem[] {
  const { candidates } = readAddresses(table);
  const columns = new Set(printed.values());
  // A hint must lead to the rest of the address that is printed, not to part of another.
  const candidate = candidates.find(({ group }) =>
    group.claims.some(({ column }) => column.name === printed.get('street')),
  );
  if (!candidate) return [];
  const isNameless = !['name', 'first_name', 'company'].some((field) => printed.has(field));
  return CHECKED.flatMap((field) => {
    const column = columnFor(field, candidate);
    if (!column || column.isBlank || columns.has(column.name) || supplied(field)) return [];
    if (field === 'name') return isNameless || column.says('shipping') ? notPrinted(column, field) : [];
    const isCovered = printed.has(field) || (field === 'zip' && printed.has('zip_before_city'));
    return isCovered || (field === 'state' && !column.holds('state')) ? [] : notPrinted(column, field);
  });
}
