// What a language contributes to the reading of headers and values. Each file in languages/ is one of these.

/** Words that name a part of a person or of an address. */
export type PartWord =
  | 'name'
  | 'first'
  | 'middle'
  | 'last'
  | 'secondLast'
  | 'infix'
  | 'initials'
  | 'prefix'
  | 'title'
  | 'suffix'
  | 'envelope'
  | 'household'
  | 'company'
  | 'institution'
  | 'department'
  | 'careOf'
  | 'address'
  | 'line'
  | 'whole'
  | 'street'
  | 'streetType'
  /** The N of `12 N Elm St SW`, and its SW. */
  | 'directionBefore'
  | 'directionAfter'
  | 'house'
  | 'secondNumber'
  | 'addition'
  | 'building'
  | 'stairs'
  | 'floor'
  | 'unit'
  | 'extra'
  | 'box'
  | 'district'
  /** The town, unless another column is: then a district of it. */
  | 'locality'
  | 'city'
  /** What follows the town, as `CEDEX 11` does. */
  | 'townSuffix'
  /** The town, unless another column is: then nothing. */
  | 'municipality'
  | 'state'
  | 'region'
  | 'zip'
  | 'zipSuffix'
  | 'country';

/** Words that say which of a record's addresses is meant. A `place` serves only where there is no other. */
export type KindWord = 'shipping' | 'mailing' | 'home' | 'business' | 'billing' | 'other' | 'place' | 'foreign';

/** Words that say whose name it is. A `bystander` is in the record, but gets no letter. */
export type PersonWord = 'person' | 'contact' | 'partner' | 'bystander';

/** Words that name no part, and help to tell who is written to. */
export type HintWord =
  /** A business that a list may be of, unlike a school or a club, which its people may only belong to. */
  | 'trade'
  /** Someone who gets a firm's letter where it has no contact. */
  | 'officer'
  /** What only a list of private people records. */
  | 'personal';

/** Words for what other labels print. */
export type ThingWord =
  | 'order'
  | 'invoice'
  | 'item'
  | 'variant'
  /** What the rows of one product share. */
  | 'handle'
  | 'quantity'
  | 'price'
  | 'retail'
  | 'cost'
  | 'total'
  | 'currency'
  | 'sku'
  | 'barcode'
  | 'serial'
  | 'description'
  | 'job'
  | 'ticket'
  | 'event'
  | 'photo'
  | 'email'
  | 'phone'
  | 'url'
  | 'date'
  | 'expiry'
  | 'tracking'
  | 'method'
  | 'note';

/** `unrelated` rules a column out, as in "Address verified"; `filler` says nothing, as in "Your address". */
export type SmallWord =
  | 'number'
  | 'code'
  | 'type'
  | 'main'
  | 'one'
  | 'two'
  | 'three'
  /** A second sense of a word for a state or a country, which the values must rule out. */
  | 'status'
  /** Another spelling of a column, as Japanese lists give in kana. */
  | 'phonetic'
  | 'unrelated'
  | 'filler';

export type Meaning = PartWord | KindWord | PersonWord | HintWord | ThingWord | SmallWord;

export interface Language {
  /** Where it is written, the likeliest country first. */
  countries: string;
  /** Joins two names. */
  and: string;
  /** Goes before the bare number of a post office box. */
  box: string;
  /** Titles that go with a name. */
  honorifics: string;
  /** Words in the names of streets. One that starts with a hyphen ends a longer word. */
  streets: string;
  /** Values that tell how a member or an order stands, and so are no name and no place. */
  statuses: string;
  /** Common given names that no earlier language has. */
  givenNames: string;
  /** Words in the names of organisations. One that starts with a hyphen may end a longer word. */
  firms: string;
}

/** A language's words in headers, parted by spaces. A hyphen joins a phrase; case and accents do not count. */
export type HeaderWords = Partial<Record<Meaning, string>>;
