// Reads one group of columns from one record.
import type { Scope } from '../core/record.ts';
import { countryCode } from './countries.ts';
import type { Group } from './groups.ts';
import type { Language } from './language.ts';
import { english } from './languages/english.ts';
import { spanish } from './languages/spanish.ts';
import { includesWords, languagesOfStreet } from './languages.ts';
import { PartColumns, splitLines } from './part-columns.ts';
import { countriesOfState, likelyCountry, withLostZeros } from './postcodes.ts';
import { hasDetails, streetLines } from './streets.ts';
import { type Place, parseTown, parseWhole } from './whole.ts';

export interface Destination extends Place {
  /** The country whose post's rules it is written by, given or guessed. */
  postalCountry: string;
  /** The postcode as the data has it, if that seems to lack a leading zero. */
  shortZip: string;
}

export interface Habits {
  language: Language;
  homeCountry: string | undefined;
  /** What `--map house_number`, `number_after_street` and `zip_before_city` ask for. */
  isNumberFirst?: boolean | undefined;
  isZipFirst?: boolean | undefined;
}

export class PlaceReader {
  readonly parts: PartColumns;
  private readonly hasDetails: boolean;
  private readonly hasLongZips: boolean;
  private readonly hasTownSuffix: boolean;
  /** Whether most of its streets are English, so that a Camino among them is in America. */
  private readonly isEnglish: boolean;

  constructor(
    group: Group,
    private readonly habits: Habits,
  ) {
    this.parts = new PartColumns(group);
    this.hasDetails = hasDetails(this.parts);
    this.hasTownSuffix = this.parts.all('townSuffix').length > 0;
    const streets = this.hasDetails ? (this.parts.firstLines[0]?.values ?? []) : [];
    this.isEnglish =
      streets.filter((street) => languagesOfStreet(street).includes(english)).length * 2 > streets.length;
    const zips = this.parts.all('zip')[0]?.values ?? [];
    this.hasLongZips = zips.filter((zip) => /^\d{5}/.test(zip)).length * 2 > zips.length;
  }

  read(record: Scope): Destination {
    const place = this.placeOf(record);
    const given = place.country && countryCode(place.country);
    const known = given || (place.country ? undefined : this.habits.homeCountry);
    const state = place.state || this.parts.text('region', record);
    const clues = { street: this.streetClue(place, record), city: place.city, state, zip: place.zip };
    const postalCountry = known ?? (this.habits.isZipFirst ? 'DE' : likelyCountry(clues, this.habits.language));
    const streets = this.hasDetails
      ? streetLines(place, this.parts, record, { ...this.habits, country: postalCountry })
      : place.streets;
    const isSure = known !== undefined || postalCountry === 'US' || this.habits.language !== english;
    const restored = isSure ? withLostZeros(place.zip, state, postalCountry) : undefined;
    const isShorterThanOthers = this.hasLongZips && !known && /^\d{4}$/.test(place.zip) && postalCountry !== 'AU';
    const isShortForUs = given === 'US' && /^\d{3,4}$/.test(place.zip);
    return {
      streets,
      city: this.hasTownSuffix ? this.withSuffix(place.city, record) : place.city,
      state: place.state || this.regionOf(record, postalCountry),
      zip: restored ?? place.zip,
      country: place.country,
      postalCountry,
      shortZip: restored || isShorterThanOthers || isShortForUs ? place.zip : '',
    };
  }

  private placeOf(record: Scope): Place {
    const townText = this.parts.text('town', record);
    const town = townText ? parseTown(townText) : undefined;
    const place: Place = {
      streets: this.parts.lines('street', record),
      city: this.parts.text('city', record) || town?.city || this.parts.text('municipality', record),
      state: withoutCountry(this.parts.text('state', record) || (town?.state ?? '')),
      zip: this.zipOf(record) || (town?.zip ?? ''),
      country: this.parts.text('country', record) || (town?.country ?? ''),
    };
    const whole = this.parts.text('whole', record);
    const hasStreet =
      this.parts.firstLines.some((column) => column.read(record)) || this.parts.text('box', record) !== '';
    if (whole && (!hasStreet || (!place.city && !place.zip))) {
      const parsed = completed(place, whole);
      return {
        ...parsed,
        streets: [...parsed.streets, ...place.streets.filter((line) => !includesWords(whole, line))],
      };
    }
    const holdsTown = !place.city || (place.zip !== '' && place.streets.at(-1)?.includes(place.zip));
    return holdsTown && place.streets.length > 0 ? completed(place, place.streets.join('\n')) : place;
  }

  /** Where the number has its own column, a street that is not English is likelier to end in it. */
  private streetClue({ streets: [street = ''], state }: Place, record: Scope): string {
    const house = this.hasDetails ? this.parts.text('house', record) : '';
    if (!house || countriesOfState(state).length > 0) return street;
    const languages = languagesOfStreet(street);
    if (languages.includes(english)) return street;
    if (this.isEnglish && (languages.length === 0 || languages.includes(spanish))) return `${house} ${street}`;
    return `${street} ${house}`;
  }

  private withSuffix(city: string, record: Scope): string {
    const suffix = this.parts.text('townSuffix', record);
    if (!city || !suffix || /cedex/i.test(city)) return city;
    if (includesWords(suffix, city)) return suffix;
    return /^\d+$/.test(suffix) ? `${city} CEDEX ${suffix}` : `${city} ${suffix}`;
  }

  private zipOf(record: Scope): string {
    const isBoxOnly = this.hasDetails && !this.parts.text('street', record);
    const ofBox = isBoxOnly ? this.parts.text('boxZip', record) : '';
    const given = ofBox || this.parts.text('zip', record);
    const suffix = this.parts.text('zipSuffix', record);
    if (!suffix && /^\d{4,5}$/.test(given)) return given;
    const zip = given.replace(/^['〒]\s*|^="|"$|-$/g, '');
    if (zip && suffix && !zip.includes('-')) return `${zip}-${suffix.padStart(4, '0')}`;
    if (/^\d{9}$/.test(zip)) return `${zip.slice(0, 5)}-${zip.slice(5)}`;
    return /[a-z]/.test(zip) ? zip.toUpperCase() : zip;
  }

  /** A county or a region stands in for the state, except where states are known by sight and it is none. */
  private regionOf(record: Scope, postalCountry: string): string {
    const region = this.parts.text('region', record);
    if (!region || (/IT|ES/.test(postalCountry) && this.habits.language !== english)) return '';
    return /US|CA|AU|BR/.test(postalCountry) && countriesOfState(region).length === 0 ? '' : region;
  }
}

/** `US-MA`, `Massachusetts (US)` */
function withoutCountry(state: string): string {
  return state.length > 2 ? state.replace(/^[A-Z]{2}-(?=[A-Z]{2,3}$)| \((US|CA|AU)\)$/, '') : state;
}

/** Fills what the columns lack from an address in one text. */
function completed(place: Place, text: string): Place {
  const parsed = parseWhole(text);
  const isOtherTown = place.city && !includesWords(parsed.city, place.city) && !parsed.zip;
  if (isOtherTown) return { ...place, streets: splitLines(text) };
  return {
    streets: parsed.streets,
    city: parsed.city || place.city,
    state: parsed.state || place.state,
    zip: parsed.zip || place.zip,
    country: parsed.country || place.country,
  };
}
