// What postcodes and states look like, and so which country an address that names none is in.
import { lazily } from '../core/lazily.ts';
import type { Language } from './language.ts';
import { english } from './languages/english.ts';
import { CJK, keyOf, languagesOfStreet } from './languages.ts';

/** By far the commonest shape, and so tried first. */
const WITH_FIVE_DIGITS = 'US DE FR ES IT FI MX SE CZ SK GR MC SM PE UY'.split(' ');
const SHAPES: [countries: string, shape: string][] = [
  ['GB', String.raw`[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}`],
  ['CA', String.raw`[A-Z]\d[A-Z][ -]?\d[A-Z]\d`],
  ['IE', String.raw`[A-Z]\d[\dW] ?[A-Z][A-Z\d]{3}`],
  ['NL', String.raw`\d{4} ?[A-Z]{2}`],
  ['US', String.raw`\d{5}-\d{4}`],
  ['BR', String.raw`\d{2}\.?\d{3}-?\d{3}`],
  ['PT', String.raw`\d{4}-\d{3}`],
  ['JP', String.raw`\d{3}-?\d{4}`],
  ['PL', String.raw`\d{2}-\d{3}`],
  ['SE CZ SK GR', String.raw`\d{3} \d{2}`],
  ['IN SG CN RO RU CO', String.raw`\d{6}`],
  [WITH_FIVE_DIGITS.join(' '), String.raw`\d{5}`],
  ['AT CH BE DK NO LU LI AU NZ AR HU ZA', String.raw`\d{4}`],
];
const PATTERNS = lazily(() =>
  SHAPES.map(([countries, shape]) => ({ countries: countries.split(' '), pattern: new RegExp(`^(?:${shape})$`, 'i') })),
);

/** Any postcode, for use inside a pattern. It may have a country's letters before it, as in `D-01067`. */
export const POSTCODE = `(?:[A-Z]{1,2}-)?(?:${SHAPES.map(([, shape]) => shape).join('|')})`;

const STATES: Record<string, string> = {
  US: `AL Alabama AK Alaska AZ Arizona AR Arkansas CA California CO Colorado CT Connecticut DE Delaware
    DC DistrictOfColumbia FL Florida GA Georgia HI Hawaii ID Idaho IL Illinois IN Indiana IA Iowa KS Kansas KY Kentucky
    LA Louisiana ME Maine MD Maryland MA Massachusetts MI Michigan MN Minnesota MS Mississippi MO Missouri MT Montana
    NE Nebraska NV Nevada NH NewHampshire NJ NewJersey NM NewMexico NY NewYork NC NorthCarolina ND NorthDakota OH Ohio
    OK Oklahoma OR Oregon PA Pennsylvania RI RhodeIsland SC SouthCarolina SD SouthDakota TN Tennessee TX Texas UT Utah
    VT Vermont VA Virginia WA Washington WV WestVirginia WI Wisconsin WY Wyoming PR PuertoRico VI GU AS MP AA AE AP`,
  CA: `AB Alberta BC BritishColumbia MB Manitoba NB NewBrunswick NL NewfoundlandAndLabrador NS NovaScotia NT NU Nunavut
    NorthwestTerritories ON Ontario PE PrinceEdwardIsland QC Quebec SK Saskatchewan YT Yukon`,
  AU: `ACT AustralianCapitalTerritory NSW NewSouthWales NT NorthernTerritory QLD Queensland SA SouthAustralia TAS Tasmania
    VIC Victoria WA WesternAustralia`,
  BR: 'AC AL AP AM BA CE DF ES GO MA MT MS MG PA PB PR PE PI RJ RN RS RO RR SC SP SE TO',
};
const COUNTRIES_BY_STATE = new Map<string, string[]>();
for (const [country, states] of Object.entries(STATES)) {
  for (const state of states.toLowerCase().split(/\s+/))
    COUNTRIES_BY_STATE.set(state, COUNTRIES_BY_STATE.get(state)?.concat(country) ?? [country]);
}

const STATES_WITH_ZERO_ZIPS =
  /^(CT|MA|ME|NH|NJ|NY|PR|RI|VI|VT|AE|Connecticut|Massachusetts|Maine|New (Hampshire|Jersey)|Rhode Island|Vermont)$/i;
/** A ZIP code of three or four digits, with or without its four more. */
const SHORT_ZIP = /^(\d{3,4})(?:-?(\d{4}))?$/;
/** MA and PR are Maranhão and Paraná too, whose postcodes have eight digits. */
const BRAZILIAN_TWIN = /^(MA 65|PR 8\d)\d{6}$/i;
/** The lengths of postcodes that may start with a zero, which a spreadsheet drops. */
const DIGITS: Record<string, number> = { DE: 5, FR: 5, ES: 5, IT: 5, FI: 5, MX: 5, NO: 4, AU: 4, NZ: 4, BR: 8, JP: 7 };
const NONE: readonly string[] = [];

export function countriesOfPostcode(zip: string): readonly string[] {
  if (/^\d{5}$/.test(zip)) return WITH_FIVE_DIGITS;
  if (!/\d/.test(zip)) return NONE;
  const bare = zip.replace(/^[A-Z]{1,2}-/, '');
  return PATTERNS().find(({ pattern }) => pattern.test(bare))?.countries ?? NONE;
}

export function countriesOfState(state: string): readonly string[] {
  return COUNTRIES_BY_STATE.get(state.length === 2 ? state.toLowerCase() : keyOf(state)) ?? NONE;
}

/** A postcode with the zeros that it has lost, if it has. */
export function withLostZeros(zip: string, state: string, country: string): string | undefined {
  if (zip.length === 5) return undefined;
  if (country === 'US') return zipWithLostZeros(zip, state);
  const isOneShort = /^\d+(-\d{3,4})?$/.test(zip) && zip.replace('-', '').length + 1 === DIGITS[country];
  return isOneShort ? `0${zip}` : undefined;
}

function zipWithLostZeros(zip: string, state: string): string | undefined {
  const found = SHORT_ZIP.exec(zip);
  if (!found || !STATES_WITH_ZERO_ZIPS.test(state)) return undefined;
  const [, short = '', plusFour] = found;
  const five = short.padStart(5, '0');
  return plusFour ? `${five}-${plusFour}` : five;
}

/** A long postcode that has lost its zero takes the shape of another country's, so the state must tell. */
function countryOfLostZero(zip: string, state: string): string | undefined {
  if (zip.length < 7) return undefined;
  if (state === 'SP' && withLostZeros(zip, state, 'BR')) return 'BR';
  return zipWithLostZeros(zip, state) && !BRAZILIAN_TWIN.test(`${state} ${zip}`) ? 'US' : undefined;
}

interface Clues {
  street: string;
  city: string;
  state: string;
  zip: string;
}

/** The country whose order suits an address. It is a guess, and so is never printed. */
export function likelyCountry({ street, city, state, zip }: Clues, language: Language): string {
  const byLostZero = countryOfLostZero(zip, state);
  if (byLostZero) return byLostZero;
  const byPostcode = countriesOfPostcode(zip);
  const byState = countriesOfState(state);
  const spoken = language === english ? NONE : language.countries.split(' ');
  const fits = (country: string): boolean => byPostcode.includes(country);
  const isNumberLast = /^\D+\s\d+\w?$/.test(street) && !/\bbox\b/i.test(street);
  const byStreet = (): string | undefined =>
    languagesOfStreet(street)
      .flatMap(({ countries }) => countries.split(' '))
      .find((country) => fits(country) && country !== 'AU');
  // MI is Milan as well as Michigan, but no American street ends in its number.
  const sure = spoken.find(fits) ?? (isNumberLast ? byStreet() : undefined) ?? byState.find(fits);
  if (sure) return sure;
  if (byPostcode.length === 1 && byPostcode[0]) return byPostcode[0];
  if (CJK.test(state + city + street)) return fits('CN') ? 'CN' : 'JP';
  // 905 Camino Verde is in America, since Spain puts the number last.
  const isNumberFirst = /^\d/.test(street) && byStreet() !== 'FR';
  const likely = spoken[0] ?? byState[0] ?? (isNumberFirst ? undefined : byStreet());
  if (likely) return likely;
  if (fits('IN')) return 'IN';
  if (isNumberLast && zip) return 'DE';
  return byPostcode.find((country) => /US|SE|NZ/.test(country)) ?? 'US';
}
