import { rowOf, toPlain } from '../core/plain-values.ts';
import { fail } from '../core/problems.ts';
import type { DataRecord } from '../core/record.ts';
import { counted, listOf } from '../core/wording.ts';
import type { DataInfo, Records } from '../index.ts';
import { SAMPLE_RECORDS } from '../read/feed.ts';
import { RecordReader } from '../read/records.ts';
import type { Action } from './action.ts';
import { addressColumns } from './address-columns.ts';
import { formatProblems } from './problems.ts';
import { print, safe, say, table, toJson } from './terminal.ts';

const SHOWN_ROWS = 10;
const SHOWN_COLUMNS = 40;
const WIDEST_CELL = 32;
const CHUNK_LENGTH = 65_536;
const SEPARATORS: Record<string, string> = {
  ',': 'comma',
  ';': 'semicolon',
  '\t': 'tab',
  '|': 'bar',
  '': 'none (one column)',
};

export const recordsCommand: Action = async ({ words: [data], options: { json, ...options }, signal }) => {
  if (!data) fail('bad-option', 'records needs a data file', 'write "labelpress records people.csv"');
  const records = new RecordReader(data, { ...options, signal });
  const count = await (json ? printAll : printFirst)(records);
  say(...formatProblems(records.problems));
  if (count === 0 && !json)
    fail('no-records', `${data} has no records`, 'check that it is the right file, or try --no-header');
  return 0;
};

async function printAll(records: Records): Promise<number> {
  let count = 0;
  let text = '[';
  for await (const record of records) {
    text += `${count > 0 ? ',' : ''}\n${toJson(record)}`;
    count++;
    if (text.length < CHUNK_LENGTH) continue;
    await print(text);
    text = '';
  }
  await print(`${text}\n]\n`);
  return count;
}

async function printFirst(records: RecordReader): Promise<number> {
  const samples: DataRecord[] = [];
  let count = 0;
  for await (const batch of records.batches()) {
    samples.push(...batch.slice(0, SAMPLE_RECORDS - samples.length));
    count += batch.length;
  }
  const first = samples.slice(0, SHOWN_ROWS).map(({ value }) => toPlain(value) as Record<string, unknown>);
  const columns = records.columns.slice(0, SHOWN_COLUMNS);
  const rows = first.map((record, index) => [String(index + 1), ...rowOf(record, columns)]);
  const otherColumns = records.columns.slice(SHOWN_COLUMNS);
  const parts = [table(factsOf(records.info, count)), '\n'];
  if (count > 0) parts.push(table([['#', ...columns], ...rows], WIDEST_CELL));
  if (count > SHOWN_ROWS) parts.push(`… and ${counted(count - SHOWN_ROWS, 'more record')}\n`);
  if (otherColumns.length > 0) parts.push(`More columns: ${safe(listOf(otherColumns))}\n`);
  parts.push(addressColumns(samples));
  await print(parts.join(''));
  return count;
}

function factsOf(
  { format, encoding, delimiter, headerLine, sheet, sheets = [], select }: DataInfo,
  count: number,
): string[][] {
  const others = sheets.filter((name) => name !== sheet);
  const facts = {
    'Format:': format,
    'Encoding:': encoding,
    'Separator:': delimiter === undefined ? undefined : (SEPARATORS[delimiter] ?? `"${delimiter}"`),
    'Sheet:': sheet && others.length > 0 ? `${sheet} (also: ${listOf(others)})` : sheet,
    'Header:': headerLine && `line ${headerLine}`,
    'Found at:': select,
    'Records:': String(count),
  };
  return Object.entries(facts).flatMap(([name, value]) => (value ? [[name, value]] : []));
}
