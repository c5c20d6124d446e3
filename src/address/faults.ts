import { letterPattern } from '../core/letter-pattern.ts';
import { type Problem, warning } from '../core/problems.ts';
import { type Address, hasTown, isEmpty } from './address.ts';
import { has } from './groups.ts';

const LETTER = letterPattern(String.raw`\p{L}|\d-\d`);

export function noAddress(): Problem {
  const hint = 'fill it in, or leave such records out with --where street';
  return warning('missing-value', 'this record has no address', hint);
}

/** What would keep one label from arriving. */
export function faultOf(address: Address, printsName: boolean): Problem | undefined {
  const { name, company, place, source } = address;
  if (isEmpty(address)) return noAddress();
  const lacking = (what: string, field: string, hasColumn: boolean): Problem => {
    const hint = hasColumn ? 'fill it in' : `if a column has it, name that with --map ${field}=COLUMN`;
    return warning('missing-value', `this address has no ${what}`, hint);
  };
  if (!place.streets.some((line) => LETTER.test(line)))
    return lacking('street', 'street', has(source.group, 'street', 'whole'));
  if (!hasTown(place) && !/SG|HK|MO|GI|MC|VA/.test(place.postalCountry))
    return lacking('town', 'city', has(source.group, 'city', 'town', 'whole'));
  if (printsName && !name.full && !company) return lacking('name', 'name', source.recipient.people.length > 0);
  if (!place.shortZip) return undefined;
  if (place.shortZip === place.zip && place.country && place.postalCountry === 'US') {
    const hint = 'put back a leading zero that a spreadsheet has dropped';
    return warning('unsure-data', `the ZIP code ${place.zip} has fewer than five digits`, hint);
  }
  if (place.shortZip === place.zip) {
    const hint = 'put back a leading zero that a spreadsheet has dropped, or give the record its country';
    return warning('unsure-data', `the postcode ${place.zip} is shorter than the others`, hint);
  }
  const message = `the postcode ${place.shortZip} has lost a leading zero, and is printed as ${place.zip}`;
  return warning('unsure-data', message, 'format the column as text or as ZIP codes in the spreadsheet');
}
