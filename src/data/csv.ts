import type { DataRecord } from '../core/record.ts';
import { CsvSplitter, type TextRow } from './csv-rows.ts';
import { detectDelimiter, givenDelimiter } from './delimiter.ts';
import type { FormatReader, Input } from './input.ts';
import type { Reading } from './reading.ts';
import { Table } from './table.ts';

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
