// From whatever the user gave as data to batches of records.
import { createReadStream, statSync } from 'node:fs';
import { extname } from 'node:path';
import { ColumnPool, fromPlain } from '../core/plain-values.ts';
import { LabelpressError, reasonOf } from '../core/problems.ts';
import type { DataRecord, Value } from '../core/record.ts';
import { abortable, BATCH_SIZE, inBatches, peek, totalling } from '../core/streams.ts';
import { failOnFile } from '../files/file-errors.ts';
import { readCsv } from './csv.ts';
import { decode } from './encoding.ts';
import { OPENING_FENCE, withoutFences } from './fence.ts';
import { readJson } from './json.ts';
import { looksLikePairs, readPairs } from './pairs.ts';
import type { DataFormat, Reading } from './reading.ts';

/** A path (`-` is standard input), a file's bytes, a stream of them, or any iterable of objects. */
export type DataSource = string | Uint8Array | Iterable<unknown> | AsyncIterable<unknown>;

const CHUNK_BYTES = 64 * 1024;

export function nameOf(source: DataSource | undefined): string | undefined {
  return typeof source !== 'string' ? undefined : source === '-' ? 'standard input' : source;
}

export async function* readSource(source: DataSource, reading: Reading): AsyncGenerator<DataRecord[]> {
  const { signal } = reading.options;
  if (typeof source === 'string' && source !== '-')
    return yield* readBytes(abortable(fileChunks(source, reading), signal), reading);
  const items = guarded(source === '-' ? process.stdin : source instanceof Uint8Array ? [source] : source, reading);
  const [[first], all] = await peek(abortable(items, signal), () => true);
  const isBytes =
    first?.[0] instanceof Uint8Array || (typeof first?.[0] === 'string' && Symbol.asyncIterator in Object(source));
  if (isBytes) return yield* readBytes(asChunks(all), reading);
  for await (const batch of all) {
    const present = batch.filter((item) => item !== null && item !== undefined);
    yield present.map((item) =>
      reading.record({
        value: typeof item === 'object' && !(item instanceof Uint8Array) ? (item as Value) : fromPlain(item),
      }),
    );
  }
}

async function* fileChunks(path: string, reading: Reading): AsyncGenerator<Buffer> {
  try {
    const { size } = statSync(path);
    let done = 0;
    for await (const chunk of createReadStream(path, { highWaterMark: CHUNK_BYTES })) {
      done += chunk.length;
      if (size > 0) reading.progress = done / size;
      yield chunk;
    }
  } catch (caught) {
    failOnFile(caught, 'read', path);
  }
}

/** The user's iterable in batches, with its errors made ours. */
async function* guarded(
  source: Iterable<unknown> | AsyncIterable<unknown>,
  reading: Reading,
): AsyncGenerator<unknown[]> {
  const pool = new ColumnPool();
  // An object is read as it comes, since its maker may fill it again for the next record.
  const taken = (item: unknown): unknown =>
    typeof item !== 'object' || item instanceof Uint8Array ? item : fromPlain(item, pool);
  try {
    if (!(Symbol.asyncIterator in source)) return yield* inBatches(source, taken);
    let batch: unknown[] = [];
    for await (const item of source) {
      const isChunk = item instanceof Uint8Array || typeof item === 'string';
      if (batch.push(taken(item)) < BATCH_SIZE && !isChunk) continue;
      yield batch;
      batch = [];
    }
    if (batch.length > 0) yield batch;
  } catch (caught) {
    if (caught instanceof LabelpressError) throw caught;
    reading.fail(`the data could not be read: ${reasonOf(caught)}`, 'check the stream or iterable that supplies it');
  }
}

async function* asChunks(batches: AsyncIterable<unknown[]>): AsyncGenerator<Buffer> {
  for await (const batch of batches) {
    for (const item of batch) {
      const bytes =
        item instanceof Uint8Array ? Buffer.from(item.buffer, item.byteOffset, item.length) : Buffer.from(String(item));
      for (let at = 0; at < bytes.length; at += CHUNK_BYTES) yield bytes.subarray(at, at + CHUNK_BYTES);
    }
  }
}

const EXPORT_HINT = 'open it, and save or export it as .xlsx or "CSV UTF-8"';
const UNREADABLE: [signature: RegExp, what: string][] = [
  [/^\xd0\xcf\x11\xe0/, 'an old Excel file (.xls), or one with a password'],
  [/^%PDF-/, 'a PDF'],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image'],
  [/^\s*<(\?xml|!doctype|html|table)/i, 'XML or HTML'],
];

async function* readBytes(source: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<DataRecord[]> {
  const [chunks, bytes] = await peek(source, totalling(CHUNK_BYTES));
  try {
    const head = Buffer.concat(chunks);
    const start = head.toString('latin1', 0, 64);
    const [, what] = UNREADABLE.find(([signature]) => signature.test(start)) ?? [];
    if (what) reading.fail(`this is ${what}, which Labelpress cannot read as data`, EXPORT_HINT);
    if (head[0] === 0x1f && head[1] === 0x8b)
      reading.fail('this file is compressed with gzip', 'unpack it, or pipe it from gunzip');
    if (start.startsWith('PK\x03\x04') || reading.options.from === 'xlsx') {
      setFormat(reading, 'xlsx');
      const { readWorkbook } = await import('./xlsx.ts');
      return yield* readWorkbook(bytes, reading);
    }
    const sampled = (all: AsyncIterable<string>): ReturnType<typeof peek<string>> =>
      peek(all, totalling(CHUNK_BYTES / 4));
    const [first, decoded] = await sampled(decode(bytes, head, reading));
    const [pieces, text] = OPENING_FENCE.test(first.join(''))
      ? await sampled(withoutFences(decoded))
      : [first, decoded];
    const sample = pieces.join('');
    const format = setFormat(reading, reading.options.from ?? detectFormat(sample, reading));
    if (format === 'json' || format === 'jsonl') yield* readJson(text, sample, reading);
    else if (format === 'kv') yield* readPairs(text, reading);
    else yield* readCsv(text, sample, reading);
  } finally {
    await bytes.return?.();
  }
}

/** An option that this format would ignore is a sign that the file is not what the user thinks. */
function setFormat(reading: Reading, format: DataFormat): DataFormat {
  const { sheet, select } = reading.options;
  const idle =
    sheet !== undefined && format !== 'xlsx' ? '--sheet' : select && !format.startsWith('json') ? '--select' : '';
  if (idle)
    reading.fail(
      `${idle} does not apply to ${format} data`,
      'leave it out, or name the format with --from',
      {},
      'bad-option',
    );
  reading.info.format = format;
  return format;
}

function detectFormat(sample: string, { file = '', options }: Reading): DataFormat {
  const content = sample.replace(/^(?:\s|\/\/[^\r\n]*[\r\n]|\/\*.*?\*\/)*/s, '');
  const isNamedJson = /^\.(json[lc5]?|ndjson)$/i.test(extname(file));
  // "[Draft] list" or "{{name}}" may open a CSV file.
  const opensAsJson = /^(\{\s*["}/]|\[\s*(["{[\]/]|-?[\d.]+\s*,|true|false|null|$))/.test(content);
  if (opensAsJson || (isNamedJson && /^[[{]/.test(content))) return 'json';
  if (options.delimiter === undefined && looksLikePairs(sample)) return 'kv';
  return isNamedJson && !/[\r\n]\s*\S/.test(content) ? 'json' : 'csv';
}
