// Claims that seemed right for a column alone, and change once the file's other columns are seen.
import { type Claim, claimAs, claimsAny } from './claims.ts';
import type { Column } from './columns.ts';
import { CJK } from './languages.ts';
import { NAME_PARTS } from './parts.ts';

type Thought = (claims: Claim[], columns: readonly Column[]) => Claim[];

export function reconsidered(claims: Claim[], columns: readonly Column[]): Claim[] {
  const thoughts: Thought[] = [withoutMereHints, titleAsName, placeAsTown, lettersAsAddition];
  return thoughts.reduce((current, thought) => thought(current, columns), claims);
}

/** A "Destination" is the recipient only if it holds names, or if nothing else does. */
function withoutMereHints(claims: Claim[]): Claim[] {
  const isHint = ({ part, column, kind }: Claim): boolean => {
    if (part !== 'name' || column.isBlank || column.says('name', 'first', 'last', 'person', 'contact', 'partner'))
      return false;
    if (column.namesPeople || column.namesFirms || CJK.test(column.name)) return false;
    const hasAddress = claims.some((other) => other.kind === kind && /street|whole/.test(other.part));
    return !hasAddress && column.share('fullName') < 1;
  };
  const kept = claims.filter((claim) => !isHint(claim));
  return claimsAny(kept, 'name', 'last') ? kept : claims;
}

/** A list of places may have nothing but a "Title" or a "Bezeichnung" for each. */
function titleAsName(claims: Claim[], columns: readonly Column[]): Claim[] {
  if (claims.some(({ part }) => NAME_PARTS.has(part) && part !== 'title')) return claims;
  const isDescription = (column: Column): boolean => column.words.length === 1 && column.says('description');
  const described = claimsAny(claims, 'street') && columns.find((column) => isDescription(column) && column.namesFirms);
  if (described) return [...claims, claimAs(described, 'company')];
  return claims.map((claim) =>
    claim.part === 'title' && !claim.column.holds('honorific') ? { ...claim, part: 'name' } : claim,
  );
}

/** Beside a postcode with no town, a "Location" or a Nordic "Postadress" with no numbers in it is the town. */
function placeAsTown(claims: Claim[]): Claim[] {
  const hasStreet = claims.some(({ part, column }) => part === 'street' && column.share('hasDigit') > 0);
  if (!hasStreet || !claimsAny(claims, 'zip') || claimsAny(claims, 'city', 'town', 'locality', 'municipality'))
    return claims;
  const isTown = ({ part, column, numbers }: Claim): boolean =>
    numbers.length === 0 &&
    (part === 'street' ? column.says('mailing') : column.says('place') && column.words.length === 1) &&
    column.holds('words') &&
    !column.namesFirms;
  const [town, ...others] = claims.filter(isTown);
  if (!town || others.length > 0) return claims;
  return claims.map((claim) => (claim === town ? { ...claim, part: 'city', kind: 'plain' } : claim));
}

/** Beside a house's number, the `A` under "Suffix", "Ext" or "Zusatz" belongs to that number. */
function lettersAsAddition(claims: Claim[]): Claim[] {
  const isAddition = (claim: Claim): boolean => {
    const { part, column } = claim;
    if (!/^(suffix|extra|house)$/.test(part) || column.isBlank || column.says('name')) return false;
    const isShort = column.values.every((value) => /^([a-hA-H]|bis|ter|hs|\d{1,2})$/.test(value));
    const isBesideNumber = claims.some(
      (other) => other !== claim && /^(house|number)$/.test(other.part) && other.kind === claim.kind,
    );
    return isShort && isBesideNumber && column.values.some((value) => /\D/.test(value));
  };
  return claims.map((claim) => (isAddition(claim) ? claimAs(claim.column, 'addition') : claim));
}
