import { type DataRecord, Fields, isList, type Scope, Shown, type Value } from '../core/record.ts';
import { inBatches, peek, totalling } from '../core/streams.ts';
import { listOf, quote } from '../core/wording.ts';
import type { FormatReader, Input } from './input.ts';
import { recordsIn } from './json-envelope.ts';
import { readPath } from './json-path/parse.ts';
import { isItemByItem, select, selectInItem } from './json-path/select.ts';
import type { Path } from './json-path/syntax.ts';
import { JsonSplitter, type Piece } from './json-splitter.ts';
import { JsonParser } from './json-values.ts';
import type { Reading } from './reading.ts';
import { Table } from './table.ts';

interface Found extends Scope {
  line?: number | undefined;
}

export const jsonReader: FormatReader = {
  names: ['json', 'jsonl'],
  takes: 'select',
  recognises: looksLikeJson,
  read: readJson,
};

async function looksLikeJson(input: Input, { file = '' }: Reading): Promise<boolean> {
  const { sample } = await input.text();
  const content = sample.replace(/^(?:\s|\/\/[^\r\n]*[\r\n]|\/\*.*?\*\/)*/s, '');
  // "[Draft] list" or "{{name}}" may open a CSV file.
  if (/^(\{\s*["}/]|\[\s*(["{[\]/]|-?[\d.]+\s*,|true|false|null|$))/.test(content)) return true;
  if (!/\.(json[lc5]?|ndjson)$/i.test(file)) return false;
  const isOneLine = !/[\r\n]\s*\S/.test(content);
  return /^[[{]/.test(content) || (isOneLine && !/^[\w ]+=/.test(content));
}

async function* readJson(input: Input, reading: Reading): AsyncGenerator<DataRecord[]> {
  const { sample, pieces: text } = await input.text();
  const { from, select: written } = reading.options;
  const path = written === undefined ? undefined : await readPath(written);
  const opensWithList = /^(?:\s|\/\/[^\r\n]*[\r\n]|\/\*(?:[^*]|\*(?!\/))*\*\/)*\[/.test(sample);
  const isOneList = opensWithList && from !== 'jsonl' && !/^\s*\[[^\r\n]*\][ \t]*[\r\n]\s*\[/.test(sample);
  const [head, values] = await peek(parseValues(text, isOneList, reading), totalling(2));
  const [first, second] = head.flat();
  if (!isOneList && second) reading.info.format = 'jsonl';
  if (written !== undefined) reading.info.select = written;

  const document = !isOneList && !second && from !== 'jsonl' ? first : undefined;
  const listed = path ? selected(values, path, isOneList) : values;
  const found = document ? inBatches(fromDocument(document, path, reading)) : listed;
  const table = new Table(reading);
  let isTable: boolean | undefined;
  let rows = 0;
  for await (const batch of found) {
    const items = batch.filter(({ value }) => value !== null);
    if (items.length === 0) continue;
    isTable ??= isList(items[0]?.value);
    const odd = items.find(({ value }) => isList(value) !== isTable);
    if (odd)
      reading.fail('the data mixes lists with other values', 'choose the records with --select', { line: odd.line });
    if (!isTable) yield items.map((item) => reading.record(item, item.line));
    else yield table.push(items.map(({ value }) => ({ cells: isList(value) ? value : [], line: ++rows })));
  }
  yield table.end();
  if (written !== undefined && isTable === undefined) {
    const keys = first?.value instanceof Fields ? `; the keys at the top are ${listOf(first.value.columns.names)}` : '';
    reading.fail(`--select ${quote(written)} matches nothing`, `check the path${keys}`, { option: 'select' });
  }
}

async function* parseValues(
  text: AsyncIterable<string>,
  isOneList: boolean,
  reading: Reading,
): AsyncGenerator<Found[]> {
  const splitter = new JsonSplitter(isOneList, reading);
  const parser = new JsonParser(reading);
  const parse = (piece: Piece): Found => ({ value: parser.parse(piece), line: piece.line });
  for await (const chunk of text) yield splitter.push(chunk).map(parse);
  yield splitter.end().map(parse);
  splitter.finish();
}

function fromDocument(document: Found, path: Path | undefined, reading: Reading): Found[] {
  const { value } = document;
  const unasked = (): Found[] => (value instanceof Fields ? recordsIn(value, reading) : [document]);
  const found: Found[] = path ? select(document, path.segments) : unasked();
  for (const item of found)
    reading.checkRecordSize(sizeOf(item.value), item.value instanceof Fields ? item.value.line : undefined);
  return found;
}

function sizeOf(value: Value): number {
  if (value instanceof Fields) return sizeOf(value.values);
  if (isList(value)) return value.reduce<number>((total, part) => total + sizeOf(part) + 1, 0);
  return value instanceof Shown ? value.text.length : String(value).length;
}

/** A path is applied item by item where it can be, so that the list still streams. */
async function* selected(values: AsyncIterable<Found[]>, path: Path, isOneList: boolean): AsyncGenerator<Found[]> {
  const { segments, usesRoot } = path;
  const [first] = segments;
  // Each line of JSON Lines is a document of its own, so `$.name` starts inside it.
  const startsInside = !isOneList && !first?.isDeep && first?.selectors.every(({ kind }) => kind === 'name');
  if (startsInside || (!usesRoot && isItemByItem(segments))) {
    let index = 0;
    const matchesIn = ({ value }: Found): Found[] =>
      startsInside ? select({ value }, segments) : selectInItem(value, index++, segments);
    for await (const batch of values) yield batch.flatMap(matchesIn);
    return;
  }
  const all: Value[] = [];
  for await (const batch of values) for (const { value } of batch) all.push(value);
  yield* inBatches(select({ value: all }, segments));
}
