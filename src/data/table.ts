// Rows to records, for CSV, spreadsheets and JSON lists of lists alike.
import { LIMITS } from '../core/limits.ts';
import { Columns, type DataRecord, Fields, isBlank, Shown, type Value } from '../core/record.ts';
import { counted, grouped, quote } from '../core/wording.ts';
import type { Reading } from './reading.ts';

export interface Row {
  cells: readonly Value[];
  line: number;
}

const ROWS_TO_JUDGE = 40;
const TOTAL = /^((grand |sub)?total[es]?|sum|summe|gesamt|totaal):?$/i;

const textOf = (cell: Value | undefined): string =>
  cell instanceof Shown ? cell.text : typeof cell === 'object' || cell === undefined ? '' : String(cell);
const filledIn = (cells: readonly Value[]): string[] => cells.map(textOf).filter(Boolean);
const looksLikeData = (text: string): boolean =>
  /^[^\p{L}]*\d[^\p{L}]*$|^\d+\w? \p{L}+ \p{L}|^[^\s@]+@\w/u.test(text.slice(0, 80));

export function looksLikeHeader(cells: readonly Value[]): boolean {
  const names = filledIn(cells);
  return names.length > 0 && names.filter(looksLikeData).length <= names.length / 8;
}

export class Table {
  private columns: Columns | undefined;
  private header: readonly Value[] = [];
  /** How many values a row has when nothing is amiss; some exports end every row with a separator. */
  private usualWidth = 0;
  /** The first rows, held until there are enough to tell a title from the header. */
  private held: Row[] = [];

  constructor(private readonly reading: Reading) {}

  push(rows: readonly Row[]): DataRecord[] {
    const { headerRow = 0 } = this.reading.options;
    const records: DataRecord[] = [];
    for (const row of rows) {
      if (row.cells.length > LIMITS.columns) {
        this.reading.fail(
          `a row has more than ${grouped(LIMITS.columns)} values`,
          'check its line ends',
          { line: row.line },
          'limit',
        );
      }
      if (row.line < headerRow || row.cells.every(isBlank)) continue;
      if (this.columns) this.add(row, this.columns, records);
      else if (this.held.push(row) >= ROWS_TO_JUDGE) records.push(...this.end());
    }
    return records;
  }

  end(): DataRecord[] {
    const { held } = this;
    if (held.length === 0) return [];
    this.held = [];
    const at = this.reading.options.noHeader ? -1 : this.findHeader(held);
    this.header = held[at]?.cells ?? [];
    const width = at < 0 ? Math.max(...held.map(({ cells }) => cells.length)) : this.header.length;
    this.columns = new Columns(this.namesOf(held[at], width, held));
    const body = held.slice(at + 1);
    this.usualWidth = Math.max(width, Math.min(...body.map(({ cells }) => cells.length)));
    return this.push(body);
  }

  private findHeader(rows: readonly Row[]): number {
    const { reading } = this;
    const { headerRow } = reading.options;
    if (headerRow !== undefined && rows[0]?.line !== headerRow) {
      reading.fail(
        `line ${headerRow} has no column names`,
        'see the first lines with "labelpress records --no-header"',
      );
    }
    const widths = rows.map(({ cells }) => filledIn(cells).length);
    const widest = Math.max(...widths);
    // A title or a note fills one cell, or very few; the header is the first row after those.
    const after = widths.findIndex((width) => (width > 1 || widest === 1) && (width > 2 || widest < 2 * width + 1));
    const candidate = rows[after];
    const isLabelled = (row?: Row): boolean =>
      !!row && /:$/.test(textOf(row.cells[0])) && filledIn(row.cells).length === 2;
    const skipped =
      candidate && isLabelled(candidate) && !isLabelled(rows[after + 1]) && widest > 2 ? after + 1 : after;
    const at =
      headerRow === undefined && looksLikeHeader(rows[skipped]?.cells ?? []) && skipped < rows.length - 1 ? skipped : 0;
    const { line, cells } = rows[at] ?? { line: 1, cells: [] };
    reading.info.headerLine = line;
    const below = rows[at + 1]?.cells ?? [];
    const odd = cells.findIndex((cell, index) => looksLikeData(textOf(cell)) && looksLikeData(textOf(below[index])));
    if (headerRow === undefined && (skipped > at || (odd >= 0 && !looksLikeHeader(cells)))) {
      const doubt = skipped > at ? 'it fills few of them' : `${quote(textOf(cells[odd]))} looks like data`;
      const hint = 'use --no-header if there are no names, or --header-row N to say where they are';
      reading.warn(`line ${line} was taken to name the columns, but ${doubt}`, hint, { line });
    }
    return at;
  }

  private namesOf(header: Row | undefined, width: number, rows: readonly Row[]): string[] {
    const cells = header?.cells ?? [];
    let used = width;
    // Spreadsheets pad rows with empty columns.
    while (used > 1 && rows.every((row) => isBlank(row.cells[used - 1]))) used--;
    const given = Array.from({ length: used }, (_, index) => textOf(cells[index]).replace(/\s+/g, ' ').trim());
    const all = new Set(given);
    const uses = new Map<string, number>();
    return given.map((written, index) => {
      const name = written || `column${index + 1}`;
      let use = (uses.get(name) ?? 0) + 1;
      while (use > 1 && all.has(`${name}_${use}`)) use++;
      uses.set(name, use);
      if (use === 1) return name;
      const message = `the column name ${quote(name)} is repeated; column ${index + 1} is now ${quote(`${name}_${use}`)}`;
      this.reading.warn(message, 'rename one of them', header && { line: header.line });
      return `${name}_${use}`;
    });
  }

  private add({ cells, line }: Row, columns: Columns, records: DataRecord[]): void {
    const { reading, header } = this;
    const { names } = columns;
    if (cells[0] === header[0] && names.length > 1 && header.every((name, index) => name === cells[index])) {
      reading.warn('this line repeats the column names, and was left out', 'delete it', { line });
      return;
    }
    const [first] = cells;
    if (
      typeof first === 'string' &&
      first.length < 15 &&
      TOTAL.test(first) &&
      names.some((_, at) => isBlank(cells[at]))
    ) {
      const hint = 'delete it, or leave it out with --rows or --where';
      reading.warn(`the row ${quote(first)} looks like a total, not a record`, hint, reading.next(line));
    }
    let fields = columns;
    let values = cells;
    if (cells.length < names.length) values = names.map((_, index) => cells[index] ?? '');
    else if (cells.length > names.length) {
      const used = cells.findLastIndex((cell) => !isBlank(cell)) + 1;
      if (used > names.length) fields = new Columns(cells.slice(0, used).map((_, i) => names[i] ?? `column${i + 1}`));
      // A stray separator may push nothing but a blank off the end.
      const isLong = used > header.length || (cells.length > this.usualWidth && used === header.length);
      if (isLong && header.length > 0 && reading.info.delimiter) {
        const message = `this row has ${Math.max(used, header.length + 1)} values for ${counted(header.length, 'column')}, so some may be in the wrong one`;
        reading.warn(
          message,
          `put quotes around a value that holds ${quote(reading.info.delimiter)}`,
          reading.next(line),
        );
      }
    }
    records.push(reading.record({ value: new Fields(fields, values, line) }));
  }
}
