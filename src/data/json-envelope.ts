// Where the records are, in a JSON document that is one object.
import { Fields, isList, type Scope, type Value } from '../core/record.ts';
import { counted, listOf } from '../core/wording.ts';
import { select } from './json-path/select.ts';
import { type Segment, segmentOf } from './json-path/syntax.ts';
import type { Reading } from './reading.ts';

interface Candidate {
  keys: string[];
  list: readonly Value[];
}

const WRAPPERS = /^(data|value|values|d|results?|records|rows|response|payload|hits|docs|entries|content|_embedded)$/i;
const METADATA =
  /^[@_$]|count|total|page|next|prev|cursor|offset|limit|more|link|meta|error|warning|status|success|version|generated|export|updated|^(ok|code|message|kind|object|url|size|etag|took|skip)$/i;

export function recordsIn(document: Fields, reading: Reading): Scope[] {
  const root: Scope = { value: document };
  if (document.entries().some(([name, value]) => isList(value) && reading.wantsList(name))) return [root];
  if (isKeyedById(document)) return recordsKeyedAt(root, [], reading);

  const found = listsIn(document, []);
  const filled = found.filter(({ list }) => list.length > 0);
  const candidates = filled.length > 0 ? filled : found;
  const [only] = candidates;
  if (only && filled.length > 1) {
    const choices = candidates.map(({ keys, list }) => `${pathOf(keys)} (${counted(list.length, 'item')})`);
    const hint = `choose one with --select '${pathOf(only.keys)}', or the whole object with --select '$'`;
    reading.fail(`the records could be ${listOf(choices)}`, hint);
  }
  const contents = document.columns.names.filter((name) => !METADATA.test(name));
  const [key = ''] = only?.keys ?? contents;
  const isWrapped = contents.length === 1 || WRAPPERS.test(key);
  if (only && (isWrapped || only.list.length > 0)) {
    if (!isWrapped) {
      const message = `the records were taken from ${pathOf(only.keys)}, though the object has other fields`;
      reading.warn(
        message,
        `confirm it with --select '${pathOf(only.keys)}', or take the whole object with --select '$'`,
      );
    }
    return recordsAt(root, only.keys, reading);
  }
  const inner = document.get(key);
  if (!(inner instanceof Fields) || contents.length !== 1) return [root];
  if (isKeyedById(inner)) return recordsKeyedAt(root, [key], reading);
  return WRAPPERS.test(key) ? recordsAt(root, [key], reading) : [root];
}

function listsIn(object: Fields, above: string[]): Candidate[] {
  return object.entries().flatMap(([key, value]): Candidate[] => {
    const keys = [...above, key];
    if (/^_?(links|errors|warnings|meta|metadata)$/i.test(key)) return [];
    if (value instanceof Fields) return keys.length < 4 ? listsIn(value, keys) : [];
    const holdsRecords =
      isList(value) && value.every((item) => item instanceof Fields || isList(item) || item === null);
    return holdsRecords ? [{ keys, list: value }] : [];
  });
}

function isKeyedById({ values, columns }: Fields): boolean {
  const [first] = values;
  if (!(first instanceof Fields) || (values.length === 1 && !/\d/.test(columns.names[0] ?? ''))) return false;
  return values.every(
    (value) => value instanceof Fields && value.columns.names.some((name) => first.get(name) !== undefined),
  );
}

function pathOf(keys: readonly string[]): string {
  return `$${keys.map((key) => (/^[\w-]+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`)).join('')}`;
}

function segmentsOf(keys: readonly string[]): Segment[] {
  return keys.map((name) => segmentOf({ kind: 'name', name }));
}

function recordsAt(root: Scope, keys: readonly string[], reading: Reading): Scope[] {
  reading.info.select = pathOf(keys);
  return select(root, segmentsOf(keys));
}

function recordsKeyedAt(root: Scope, keys: readonly string[], reading: Reading): Scope[] {
  reading.info.select = `${pathOf(keys)}.*`;
  return select(root, [...segmentsOf(keys), segmentOf({ kind: 'all' })]);
}
