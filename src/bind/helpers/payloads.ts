// Helpers that write what a phone or a till expects to find in a QR code.
import { readGtin } from '../../barcodes/gtin.ts';
import { escapeForVcard, escapeForWifi } from '../../barcodes/payload.ts';
import { fail } from '../../core/problems.ts';
import { isBlank, toText, type Value } from '../../core/record.ts';
import { quote } from '../../core/wording.ts';
import { isTrue } from '../blocks.ts';
import { DateReader } from '../dates.ts';
import { type Helpers, helper, type Options, unlessBlank } from './helper.ts';

const CARD_OPTIONS = 'name first last company title phone mobile email url street city state zip country note';

export function payloadHelpers(locale: string | undefined): Helpers {
  const dates = new DateReader(locale);
  return {
    vcard: helper(CARD_OPTIONS.replace(/\w+/g, '[$&=TEXT]'), (_, options) => vcard(options)),
    wifi: helper('ssid=TEXT [password=TEXT] [security=KIND] [hidden=BOOLEAN]', (_, options) => wifi(options)),
    gs1Link: unlessBlank(
      'GTIN [variant=TEXT] [lot=TEXT] [serial=TEXT] [expiry=DATE] [bestBefore=DATE] [domain=HOST]',
      (gtin, _, options) => gs1Link(gtin, options, dates),
    ),
  };
}

/** vCard 3.0, which phones read best. Its lines are not folded, since that would only make the code larger. */
function vcard(options: Options): string {
  const given = (name: string): string => toText(options.get(name)).trim();
  const field = (name: string): string => escapeForVcard(given(name));
  const person = field('name') || [field('first'), field('last')].filter(Boolean).join(' ');
  if (!person && !field('company')) return '';
  const address = ['street', 'city', 'state', 'zip', 'country'].map(field);
  const [first, last] = field('first') || field('last') ? [field('first'), field('last')] : partsOfName(person);
  const lines = Object.entries({
    N: `${last};${first};;;`,
    FN: person || field('company'),
    ORG: field('company'),
    TITLE: field('title'),
    TEL: field('phone'),
    'TEL;TYPE=CELL': field('mobile'),
    EMAIL: field('email'),
    // An address on the web is not text, and takes no escapes.
    URL: given('url').replace(/\s/g, encodeURIComponent),
    ADR: address.some(Boolean) ? `;;${address.join(';')}` : '',
    NOTE: field('note'),
  }).flatMap(([name, value]) => (value ? `${name}:${value}` : []));
  return ['BEGIN:VCARD', 'VERSION:3.0', ...lines, 'END:VCARD'].join('\r\n');
}

/** Phones show the parts, not the whole. A name with punctuation stays in one part, and so shows as it was typed. */
function partsOfName(name: string): [first: string, last: string] {
  const space = name.includes('\\') ? -1 : name.lastIndexOf(' ');
  return [name.slice(0, Math.max(0, space)), name.slice(space + 1)];
}

const SECURITIES: [spellings: RegExp, kind: string][] = [
  [/^(wpa[23]?(\/(wpa)?[23])*([ -](psk|personal))?)$/i, 'WPA'],
  [/^sae$/i, 'SAE'],
  [/^wep$/i, 'WEP'],
  [/^(none|open|nopass)$/i, 'nopass'],
];

function wifi(options: Options): string {
  if (isBlank(options.get('ssid'))) return '';
  const [ssid, password] = [toText(options.get('ssid')), toText(options.get('password'))];
  const security = toText(options.get('security')).trim() || (password ? 'WPA' : 'none');
  const kind = SECURITIES.find(([spellings]) => spellings.test(security))?.[1];
  if (!kind) fail('bad-value', `${quote(security)} is not a kind of Wi-Fi security`, 'use WPA, SAE, WEP or none');
  const isOpen = kind === 'nopass';
  if (!isOpen && !password) fail('bad-value', `the network ${quote(ssid)} has no password`, 'fill it in');
  const rest =
    (isOpen ? '' : `P:${escapeForWifi(password)};`) + (isTrue(options.get('hidden') ?? false) ? 'H:true;' : '');
  return `WIFI:T:${kind};S:${escapeForWifi(ssid)};${rest};`;
}

/** In the order that GS1 Digital Link requires. */
const QUALIFIERS = { variant: '22', lot: '10', serial: '21' };
const DATES = { bestBefore: '15', expiry: '17' };

function gs1Link(gtin: Value, options: Options, dates: DateReader): string {
  const filled = (names: Record<string, string>): [name: string, identifier: string][] =>
    Object.entries(names).filter(([name]) => !isBlank(options.get(name)));
  const path = filled(QUALIFIERS).map(
    ([name, identifier]) => `/${identifier}/${segment(name, toText(options.get(name)))}`,
  );
  const query = filled(DATES).map(
    ([name, identifier]) => `${identifier}=${shortDate(options.get(name) ?? null, dates)}`,
  );
  const domain = toText(options.get('domain')).trim().replace(/\/+$/, '') || 'id.gs1.org';
  const site = /^https?:\/\//i.test(domain) ? domain : `https://${domain}`;
  const { digits } = readGtin(toText(gtin));
  return `${site}/01/${digits.padStart(14, '0')}${path.join('')}${query.length > 0 ? `?${query.join('&')}` : ''}`;
}

function segment(name: string, text: string): string {
  // A browser takes a segment of dots alone for a step up the path.
  if (!/^[!"%-?A-Z_a-z]{1,20}$/.test(text) || /^\.\.?$/.test(text)) {
    fail(
      'bad-value',
      `${quote(text)} cannot be a GS1 ${name}`,
      'use up to 20 letters, digits and plain signs, with no spaces',
    );
  }
  return text.replace(/[^\w.-]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);
}

/** As YYMMDD. */
function shortDate(value: Value, dates: DateReader): string {
  if (/^\d\d(0[1-9]|1[0-2])([0-2]\d|3[01])$/.test(toText(value))) return toText(value);
  return dates.read(value).toISOString().slice(2, 10).replaceAll('-', '');
}
