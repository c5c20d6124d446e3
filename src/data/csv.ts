import type { DataRecord } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import { CsvSplitter, type TextRow } from './csv-rows.ts';
import { looksLikeHeader } from './header.ts';
import type { FormatReader, Input } from './input.ts';
import type { Reading } from './reading.ts';
import { Table } from './table.ts';

// The comma comes last: where two fit equally well, it is the likelier to be part of the values.
const DELIMITERS = ['\t', ';', '|', ','];
const NAMED: Record<string, string> = {
  tab: '\t',
  '\\t': '\t',
  comma: ',',
  semicolon: ';',
  bar: '|',
  pipe: '|',
  space: ' ',
  none: '',
};
const CLOSE_HINT = 'close it, or write a quote inside a quoted value twice ("")';

export const csvReader: FormatReader = { names: ['csv', 'tsv'], recognises: () => true, read: readCsv };

async function* readCsv(input: Input, reading: Reading): AsyncGenerator<DataRecord[]> {
  const { sample, pieces } = await input.text();
  const declared = /^"?sep=([^\r\n])"?[\t,;|]*[\r\n]/i.exec(sample)?.[1];
  const delimiter = givenDelimiter(reading) ?? declared ?? detectDelimiter(sample, reading);
  reading.info.delimiter = delimiter;
  reading.info.format = delimiter === '\t' ? 'tsv' : 'csv';
  const splitter = new CsvSplitter(delimiter);
  const table = new Table(reading);
  const recordsOf = (rows: TextRow[]): DataRecord[] => {
    const line = splitter.badQuoteLine;
    if (line) reading.fail(`the quote that opens on line ${line} is never closed`, CLOSE_HINT, { line });
    reading.checkRecordSize(
      splitter.unfinished,
      splitter.line,
      splitter.isInQuotes ? `a quote is open: ${CLOSE_HINT}` : undefined,
    );
    return table.push(declared ? rows.filter((row) => row.line > 1) : rows);
  };
  for await (const piece of pieces) yield recordsOf(splitter.push(piece));
  // MS-DOS ended files with Ctrl-Z.
  yield recordsOf(splitter.push('', true).filter(({ cells }) => cells.join() !== '\x1a'));
  yield table.end();
}

function givenDelimiter(reading: Reading): string | undefined {
  const { delimiter, from } = reading.options;
  if (delimiter === undefined) return from === 'tsv' ? '\t' : undefined;
  const given = Object.hasOwn(NAMED, delimiter) ? NAMED[delimiter] : delimiter;
  if (given !== undefined && /^[^"\r\n]?$/.test(given)) return given;
  return reading.fail(
    `${quote(delimiter)} cannot be a delimiter`,
    'use one character, "tab" or "none"',
    {},
    'bad-option',
  );
}

/** The separator that splits the first rows most evenly, or none for a single column. */
function detectDelimiter(sample: string, reading: Reading): string {
  const { headerRow = 1, noHeader } = reading.options;
  const start = sample.slice(0, 200_000);
  const trials = DELIMITERS.filter((delimiter) => start.includes(delimiter)).map((delimiter) => {
    const all = new CsvSplitter(delimiter).push(start, true).slice(0, 200 + headerRow);
    const rows = all.filter(({ cells, line }) => line >= headerRow && cells.some(Boolean));
    const titles = rows.findIndex(({ cells }) => cells.length > 1);
    const body = titles < 0 ? [] : rows.slice(titles);
    return { delimiter, rows, titles, body, score: evenness(body) - titles / 10 };
  });
  const [best] = trials.filter(({ body }) => body.length > 0).sort((a, b) => b.score - a.score);
  if (!best) return '';
  const { delimiter, rows, titles, body } = best;
  if (titles === 0 && !(noHeader && body.filter(({ cells }) => cells.length > 1).length < body.length / 2))
    return delimiter;

  // The first line has no separator: it is a title, or the name of a single column whose values have some.
  const [header] = body;
  const isSetOff = (header?.line ?? 0) > (rows[titles - 1]?.line ?? 0) + 1;
  const isTable =
    !noHeader &&
    body.length > 1 &&
    evenness(body) > 1.4 &&
    body.slice(0, 3).some(({ cells }) => looksLikeHeader(cells));
  const headerText = start.split(/\r\n?|\n/, header?.line).at(-1) ?? '';
  const isProse =
    /[,;]/.test(delimiter) &&
    headerText
      .split(delimiter)
      .slice(1)
      .every((rest) => rest.startsWith(' '));
  if (isTable && (isSetOff || !isProse || (header?.cells.length ?? 0) > 3)) return delimiter;
  if (isTable) {
    const hint = `if line ${header?.line} names the columns, add --header-row ${header?.line}; if not, --delimiter none`;
    reading.warn(`the file was read as one column, though its lines hold "${delimiter}"`, hint);
  }
  return '';
}

/** From 0 to a little over 2: how many rows are split at all, and how many into the commonest number of values. */
function evenness(rows: readonly TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width = 0, commonest = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  const split = rows.filter(({ cells }) => cells.length > 1).length;
  return (split + commonest) / Math.max(rows.length, 2) + Math.min(width, 20) / 1000;
}
