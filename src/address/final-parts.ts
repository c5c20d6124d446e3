// Which part a column is, where that can be told only with the whole address in view.
import { type Claim, claimsAny } from './claims.ts';
import { includesWords } from './languages.ts';
import type { Part } from './parts.ts';

/** `claims` are those of one address. */
export function withFinalParts(claims: readonly Claim[]): Claim[] {
  const has = (...parts: Part[]): boolean => claimsAny(claims, ...parts);
  const streets = claims.filter(({ part }) => part === 'street');
  const firstLine = streets.find(({ line }) => line === 1) ?? streets.find(({ column }) => column.says('street'));
  const needsHouse = !has('house') && streets.some(({ column, line }) => line <= 1 && !column.holds('withNumber'));
  // Below a blank first line the street may be in any line, with its number.
  const isInLines = streets.length > 2 || streets.some(({ column, line }) => line > 1 && column.holds('street'));
  const zips = claims.filter(({ part }) => part === 'zip');
  // A "Nr" that counts the rows is not the house's.
  const house = claims.find((claim) => claim.part === 'number' && !countsRows(claim));

  const partOf = (claim: Claim): Part | undefined => {
    const { part, column, line } = claim;
    if (part === 'number') return claim === house && needsHouse && !isInLines ? 'house' : undefined;
    if (part === 'addition' && needsHouse && !has('number') && column.holds('house')) return 'house';
    if (part === 'boxZip' && zips.length === 0) return 'zip';
    if (part === 'zip' && line === 2 && zips.length > 1) return 'zipSuffix';
    if (part === 'locality') return has('city', 'town') ? 'district' : 'city';
    if (part === 'street' && line === 2 && needsHouse && column.holds('house')) return 'house';
    return firstLine && isSummary(claim, firstLine) ? 'whole' : part;
  };
  const decided = claims.flatMap((claim) => {
    const part = partOf(claim);
    return part ? [{ ...claim, part }] : [];
  });
  return withTownBelowCity(decided);
}

function countsRows({ column: { values } }: Claim): boolean {
  return values.length > 2 && values.every((value, row) => Number(value) === Number(values[0]) + row);
}

/** Shopify's "Street" is its "Address1" and "Address2" together; Outlook's "Address" is everything. */
function isSummary(claim: Claim, firstLine: Claim): boolean {
  const { part, column, line } = claim;
  if (part !== 'street' || line !== 0 || claim === firstLine) return false;
  return column.agrees(firstLine.column, includesWords) || (column.isBlank && !column.says('street'));
}

/** Beside a "City", a "Town" is a place within it, or the town of records that have no city. */
function withTownBelowCity(claims: Claim[]): Claim[] {
  const called = (word: string): Claim | undefined =>
    claims.find(({ part, column }) => part === 'city' && column.words.at(-1)?.text === word);
  const town = called('town');
  if (!town || !called('city')) return claims;
  const others = claims.filter((claim) => claim !== town);
  return [...others, { ...town, part: 'municipality' }, { ...town, part: 'district' }];
}
