// --households: one label for each address, with the names joined.
import { type Address, isEmpty } from './address.ts';
import type { KnownRecord } from './book.ts';
import { keyOf, wordsIn } from './languages.ts';
import { joinNames } from './names.ts';

/** One address is often typed in two ways. */
const SHORT_FORMS = new Map(
  Object.entries({
    street: 'st',
    avenue: 'ave',
    road: 'rd',
    drive: 'dr',
    lane: 'ln',
    court: 'ct',
    place: 'pl',
    boulevard: 'blvd',
    north: 'n',
    south: 's',
    east: 'e',
    west: 'w',
    apartment: '',
    apt: '',
    unit: '',
    flat: '',
    suite: '',
    ste: '',
  }),
);

/** Each household stands where its first member did, and has that record's other fields. */
export function households(records: readonly KnownRecord[]): KnownRecord[] {
  const homes = new Map<string | KnownRecord, [KnownRecord, ...KnownRecord[]]>();
  for (const record of records) {
    const key = keyOfHome(record.recognised.address) ?? record;
    const members = homes.get(key);
    if (members) members.push(record);
    else homes.set(key, [record]);
  }
  return [...homes.values()].map((members) => {
    const [first] = members;
    if (members.length === 1) return first;
    const { address, edition } = first.recognised;
    const addresses = members.map(({ recognised }) => recognised.address);
    const name = joinNames(
      addresses.map((one) => one.name),
      edition.reading.table.vocabulary.language,
    );
    // One member's employer is not the household's.
    const isShared = addresses.every(({ company }) => keyOf(company) === keyOf(address.company));
    const company = isShared || !name.full ? address.company : '';
    return { ...first, recognised: first.recognised.withAddress({ ...address, name, company }) };
  });
}

function keyOfHome(address: Address): string | undefined {
  const { streets, zip, city, state, postalCountry } = address.place;
  if (isEmpty(address) || streets.length === 0) return undefined;
  const words = wordsIn(streets.join(' ')).map((word) => SHORT_FORMS.get(word) ?? word.replace(/strasse$/, 'str'));
  const town = zip ? keyOf(zip.replace(/^(\d{5})-\d{4}$/, '$1')) : keyOf(city + state);
  // Two firms may share a building, and no person is named to tell them apart.
  const firm = address.name.full ? '' : keyOf(address.company);
  return [words.filter(Boolean).join(' '), town, postalCountry, firm].join('\n');
}
