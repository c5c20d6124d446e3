import { LIMITS, megabytes } from '../core/limits.ts';
import {
  type Details,
  fail,
  failBecause,
  type Place,
  type ProblemCode,
  type ProblemSink,
  warning,
} from '../core/problems.ts';
import { Columns, type DataRecord, Fields, type Scope } from '../core/record.ts';

export const FORMATS = [
  'csv',
  'tsv',
  'xlsx',
  'xls',
  'xlsb',
  'ods',
  'numbers',
  'json',
  'jsonl',
  'kv',
  'vcard',
  'blocks',
] as const;
export type DataFormat = (typeof FORMATS)[number];

export interface ReadOptions {
  /** The format, when it should not be detected. `kv` is lines of `name=Mary, id=231`, and `blocks` is typed addresses. */
  from?: DataFormat | undefined;
  encoding?: string | undefined;
  /** One character, `tab`, or `none` for a single column. */
  delimiter?: string | undefined;
  /** The line or spreadsheet row that holds the column names, from 1. */
  headerRow?: number | undefined;
  /** There are no column names; fields are `column1`, `column2` and so on. */
  noHeader?: boolean | undefined;
  sheet?: string | undefined;
  /** A JSONPath to the records. */
  select?: string | undefined;
  locale?: string | undefined;
  signal?: AbortSignal | undefined;
}

/** How the data was read. */
export interface DataInfo {
  format: DataFormat | 'objects';
  encoding?: string;
  delimiter?: string;
  headerLine?: number;
  /** A line alone above typed addresses, which was left out. */
  titleLine?: number;
  /** Where the lines start that an export put below its records, and that were left out. */
  footerLine?: number;
  sheet?: string;
  /** All the workbook's visible sheets. */
  sheets?: string[];
  /** Where in a JSON document the records were found. */
  select?: string;
}

const PLAIN_VALUE = new Columns(['value']);

/** What the readers of one source share. */
export class Reading {
  readonly info: DataInfo = { format: 'objects' };
  /** The share of a file that has been read, when its size is known. */
  progress: number | undefined;
  /** A workbook's rows whose error cells have been warned of, until they become records. */
  readonly linesWithErrors = new Set<number>();
  private count = 0;

  constructor(
    readonly options: ReadOptions,
    readonly file: string | undefined,
    private readonly report: ProblemSink,
    /** Whether the layout uses a field of this name, so that a list of that name is part of one record. */
    readonly wantsList: (name: string) => boolean = () => false,
  ) {}

  record({ value, parent, key }: Scope, line?: number): DataRecord {
    const fields = value instanceof Fields ? value : new Fields(PLAIN_VALUE, [value], line);
    if (this.linesWithErrors.size > 0 && this.linesWithErrors.delete(fields.line ?? 0)) fields.hasErrorCell = true;
    return { value: fields, parent, key, number: ++this.count };
  }

  /** The place of the record that is being read. */
  next(line: number): Place {
    return { line, record: this.count + 1 };
  }

  warn(message: string, hint: string, place: Details = {}, code: ProblemCode = 'unsure-data'): void {
    this.report(warning(code, message, hint, this.inFile(place)));
  }

  fail(message: string, hint: string, place: Details = {}, code: ProblemCode = 'bad-data'): never {
    return fail(code, message, hint, this.inFile(place));
  }

  failBecause(cause: unknown, message: string, hint: string): never {
    return failBecause(cause, 'bad-data', message, hint, this.inFile({}));
  }

  checkRecordSize(
    length: number,
    line: number | undefined,
    hint = 'split it, or keep large values in files of their own',
  ): void {
    if (length <= LIMITS.recordBytes) return;
    this.fail(`a record is larger than ${megabytes(LIMITS.recordBytes)}`, hint, line ? { line } : {}, 'limit');
  }

  private inFile(place: Details): Details {
    return this.file === undefined ? place : { file: this.file, ...place };
  }
}
