// One line of a vCard: `item1.ADR;TYPE=home,pref:;;12 Elm St;Salem;MA;01970;`.
export interface Property {
  /** Ties it to other properties, as Apple's `item1` does. In lower case, like `name` and `types`. */
  group: string;
  name: string;
  types: string[];
  /** 1 for the most preferred, and more than 100 if it states no preference. */
  rank: number;
  encoding: 'quoted-printable' | 'base64' | undefined;
  charset: string | undefined;
  /** An address as it should be printed, in version 4. */
  label: string | undefined;
  /** With its escapes, since they decide where a structured value splits. */
  value: string;
}

const NO_PREFERENCE = 101;

const NAME = /^\s*(?:([\w-]+)\.)?([\w-]+)(?=[;:])/;
const PARAMETER = /;([^=;:"]*)(?:=((?:"[^"]*"|[^";:])*))?/y;

export function isQuotedPrintable(line: string): boolean {
  return /^[^:]{0,200}[;=]QUOTED-PRINTABLE/i.test(line);
}

export function parseProperty(line: string): Property | undefined {
  const [start, group = '', name = ''] = NAME.exec(line) ?? [];
  if (start === undefined) return undefined;
  const named = new Map<string, string>();
  const types: string[] = [];
  let at = start.length;
  for (; line[at] === ';'; at = PARAMETER.lastIndex) {
    PARAMETER.lastIndex = at;
    const [, written = '', quoted] = PARAMETER.exec(line) ?? [];
    const key = written.trim().toLowerCase();
    const value = quoted?.replaceAll('"', '');
    // Version 2.1 writes `;HOME;PREF` with no `TYPE=`.
    if (value === undefined) types.push(key);
    else if (key === 'type' || key === 'encoding') types.push(...value.toLowerCase().split(',', 50));
    else named.set(key, value);
  }
  if (line[at] !== ':') return undefined;
  return {
    group: group.toLowerCase(),
    name: name.toLowerCase(),
    types,
    rank: Number(named.get('pref')) || (types.includes('pref') ? 1 : NO_PREFERENCE),
    encoding: encodingAmong(types),
    charset: named.get('charset'),
    label: named.get('label')?.replace(/\^([n^'])/g, (_, sign: string) => ({ n: '\n', "'": '"' })[sign] ?? sign),
    value: line.slice(at + 1),
  };
}

function encodingAmong(types: readonly string[]): Property['encoding'] {
  if (types.includes('quoted-printable')) return 'quoted-printable';
  return types.includes('base64') || types.includes('b') ? 'base64' : undefined;
}

/** The text of a value, or of one part of it. */
export function unescaped(value = ''): string {
  return value
    .replace(/\\([\\,;:"nN])/g, (_, sign: string) => (sign.toLowerCase() === 'n' ? '\n' : sign))
    .replace(/\r\n?/g, '\n')
    .trim();
}

/** Splits a value where `separator` is not escaped. The parts keep their escapes. */
export function splitAt(value: string, separator: ';' | ','): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let at = 0; at < value.length; at++) {
    if (value[at] === '\\') at++;
    else if (value[at] === separator) {
      parts.push(value.slice(start, at));
      start = at + 1;
    }
  }
  return [...parts, value.slice(start)];
}
