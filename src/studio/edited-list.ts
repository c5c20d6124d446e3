// A list as the table shows it and as it is printed: corrected, filtered, sorted and ticked. The file is never changed.
import { Comparison, type SortKey } from '../bind/comparison.ts';
import { toPlain } from '../core/plain-values.ts';
import { fail, LabelpressError, type Problem } from '../core/problems.ts';
import { type Batches, Columns, type DataRecord, Fields, isList, toText, type Value } from '../core/record.ts';
import { inBatches } from '../core/streams.ts';
import { StyledFields } from '../core/text-runs.ts';
import { RecordReader } from '../read/records.ts';
import type { Dataset, Edits, Filter } from './protocol.ts';
import { surnameOf } from './surnames.ts';
import { isTickedBy } from './ticks.ts';

const MOST_ADDED_ROWS = 10_000;

export const isNested = (value: Value): boolean => value instanceof Fields || isList(value);

export function valueIn({ value }: DataRecord, column: string): Value {
  return value.values[value.columns.indexOf(column) ?? -1] ?? null;
}

export function textIn(record: DataRecord, column: string): string {
  const value = valueIn(record, column);
  return isNested(value) ? JSON.stringify(toPlain(value)) : toText(value);
}

export const cellsOf = (record: DataRecord, columns: readonly string[]): string[] =>
  columns.map((column) => textIn(record, column));

/** The last result of a step, kept until what it was made from changes. */
class Remembered {
  private last: { key: string; from: unknown; records: readonly DataRecord[] } | undefined;

  of(from: unknown, settings: unknown, make: () => readonly DataRecord[]): readonly DataRecord[] {
    const key = JSON.stringify(settings);
    if (this.last?.key !== key || this.last.from !== from) this.last = { key, from, records: make() };
    return this.last.records;
  }
}

export class EditedList {
  private readonly steps = {
    corrected: new Remembered(),
    order: new Remembered(),
    shown: new Remembered(),
    ticked: new Remembered(),
  };

  constructor(
    private readonly source: string | Uint8Array,
    private readonly dataset: Dataset,
    private readonly records: readonly DataRecord[],
  ) {}

  columns({ addedColumns = [] }: Edits): string[] {
    return [...new Set([...this.dataset.columns, ...addedColumns])];
  }

  /** Every row, in the file's order. */
  corrected(edits: Edits): readonly DataRecord[] {
    const { cells = {}, addedRows = 0, addedColumns = [] } = edits;
    if (addedRows > MOST_ADDED_ROWS) fail('limit', 'too many rows were added', 'add them in a spreadsheet');
    return this.steps.corrected.of(this.records, [cells, addedRows, addedColumns], () => {
      const columns = new Columns(this.columns(edits));
      const blanks = Array.from({ length: addedRows }, (_, at) => ({
        value: new Fields(columns, []),
        number: this.records.length + at + 1,
      }));
      return [...this.records, ...blanks].map((record) => {
        const changes = cells[record.number];
        return changes || addedColumns.length > 0 ? changed(record, columns, changes) : record;
      });
    });
  }

  /** The rows of the table. One that was just added stays in sight, at the end. */
  shown(edits: Edits, locale?: string): readonly DataRecord[] {
    const { filters = [], sort, cells = {}, addedRows } = edits;
    const all = this.corrected(edits);
    // Sorting is the slow step, and a correction in another column does not change its result.
    const deciding = [sort?.column, ...filters.map(({ column }) => column)];
    const corrections = Object.entries(cells).flatMap(([row, changes]) =>
      Object.entries(changes).flatMap(([column, text]) => (deciding.includes(column) ? [row, column, text] : [])),
    );
    const order = this.steps.order.of(this.records, [filters, sort, locale, addedRows, corrections], () => {
      const comparison = new Comparison({ locale, hasSemicolons: this.dataset.info.delimiter === ';' });
      const tests = filters.map((filter) => testFor(filter, comparison));
      const passing = all.filter(
        (record) => record.number > this.records.length || tests.every((test) => test(record)),
      );
      return sort ? sorted(passing, sort, comparison) : passing;
    });
    return this.steps.shown.of(order, [cells, edits.addedColumns], () =>
      order.flatMap(({ number }) => all[number - 1] ?? []),
    );
  }

  /** The rows that are printed. */
  ticked(edits: Edits, locale?: string): readonly DataRecord[] {
    const shown = this.shown(edits, locale);
    const isTicked = isTickedBy(edits);
    return this.steps.ticked.of(shown, [edits.ticks], () => shown.filter(({ number }) => isTicked(number)));
  }

  /** Some of the rows as a job's data. The images that they name are looked for beside `path`. */
  asData(records: readonly DataRecord[], path?: string): RecordReader {
    return new HeldRecords(path ?? this.source, this.dataset, records);
  }
}

class HeldRecords extends RecordReader {
  constructor(
    source: string | Uint8Array,
    private readonly dataset: Dataset,
    private readonly records: readonly DataRecord[],
  ) {
    super(source, { name: dataset.name });
    this.info = dataset.info;
  }

  override get problems(): Problem[] {
    return this.dataset.problems;
  }

  override async *batches(): Batches<DataRecord> {
    yield* inBatches(this.records);
  }
}

function changed(record: DataRecord, columns: Columns, changes: Record<string, string> = {}): DataRecord {
  const { value } = record;
  const isChanged = (name = ''): boolean => Object.hasOwn(changes, name);
  const values = columns.names.map((name) => (isChanged(name) ? String(changes[name]) : valueIn(record, name)));
  if (!(value instanceof StyledFields)) return { ...record, value: new Fields(columns, values, value.line) };
  const runs = new Map([...value.runs].filter(([index]) => !isChanged(columns.names[index])));
  return { ...record, value: new StyledFields(columns, values, value.line ?? 0, runs) };
}

function plainIn(record: DataRecord, column: string): Value {
  const value = valueIn(record, column);
  return isNested(value) ? textIn(record, column) : value;
}

function testFor({ column, test, value }: Filter, comparison: Comparison): (record: DataRecord) => boolean {
  const wanted = value.trim().toLowerCase();
  const tests: Record<Filter['test'], (held: Value) => boolean> = {
    is: (held) => comparison.isEqual(held, value),
    isNot: (held) => !comparison.isEqual(held, value),
    contains: (held) => toText(held).toLowerCase().includes(wanted),
    less: (held) => comparison.compare(held, value) < 0,
    more: (held) => comparison.compare(held, value) > 0,
    filled: (held) => toText(held).trim() !== '',
    blank: (held) => toText(held).trim() === '',
  };
  return (record) => inColumn(column, () => tests[test](plainIn(record, column)));
}

function sorted(records: DataRecord[], { column, order }: NonNullable<Edits['sort']>, by: Comparison): DataRecord[] {
  const keyOf = (record: DataRecord): SortKey =>
    by.keyOf(order === 'surname' ? surnameOf(textIn(record, column)) : plainIn(record, column));
  const direction = order === 'down' ? -1 : 1;
  return inColumn(column, () => records.map((record) => ({ record, key: keyOf(record) })))
    .sort((a, b) => by.order(a.key, b.key) * (a.key.text && b.key.text ? direction : 1))
    .map(({ record }) => record);
}

/** A date such as 03/04/2026 cannot be ordered until its country is known. */
function inColumn<T>(column: string, read: () => T): T {
  try {
    return read();
  } catch (caught) {
    if (!(caught instanceof LabelpressError)) throw caught;
    throw new LabelpressError(
      caught.problems.map((problem) => ({ ...problem, message: `in ${column}, ${problem.message}`, option: 'locale' })),
    );
  }
}
