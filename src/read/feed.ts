// A job's data, whatever form it was given in.
import { DataShape } from '../core/data-shape.ts';
import { fail, LabelpressError, type Problem, problemsOf } from '../core/problems.ts';
import { type Batches, Columns, type DataRecord, Fields } from '../core/record.ts';
import { inBatches, peek } from '../core/streams.ts';
import { listOf, quote } from '../core/wording.ts';
import { type DataInfo, Reading, type ReadOptions } from '../data/reading.ts';
import { type DataSource, isRereadable, nameOf, readSource } from '../data/source.ts';
import { RecordReader } from './records.ts';

interface FeedOptions extends ReadOptions {
  data?: DataSource | undefined;
  count?: number | undefined;
}

export const SAMPLE_RECORDS = 100;

export class Feed {
  /** For messages. */
  readonly name: string | undefined;
  /** Where the data lies, if it is a file. */
  readonly path: string | undefined;
  /** Grows as records are read. */
  readonly shape = new DataShape();
  /** The first records, once the feed is open. */
  samples: readonly DataRecord[] = [];
  private reading: Reading | undefined;
  private records: AsyncIterableIterator<readonly DataRecord[]> | undefined;
  /** The first reading's answers, which a second must repeat. */
  private readonly wantedLists = new Map<string, boolean>();
  private warnings: Problem[] = [];

  constructor(private readonly options: FeedOptions) {
    const { data } = options;
    const source = data instanceof RecordReader ? data.source : data;
    this.name = data instanceof RecordReader ? data.name : nameOf(data);
    this.path = typeof source === 'string' && source !== '-' ? source : undefined;
  }

  get info(): DataInfo {
    const { data } = this.options;
    return data instanceof RecordReader ? data.info : (this.reading?.info ?? { format: 'objects' });
  }

  /** Reads the first records. `wantsList` says whether a list of that name, in a JSON object, is part of one record. */
  async open(wantsList: (name: string) => boolean): Promise<void> {
    const remembered = (name: string): boolean => {
      const isWanted = wantsList(name);
      this.wantedLists.set(name, isWanted);
      return isWanted;
    };
    let seen = 0;
    const [head, records] = await peek(this.withWarnings(this.source(remembered)), (batches) => {
      seen += batches.at(-1)?.length ?? 0;
      return seen >= SAMPLE_RECORDS;
    });
    this.records = records;
    this.samples = head.flat().slice(0, SAMPLE_RECORDS);
    this.shape.isTable = this.info.headerLine !== undefined;
    this.shape.doubt = this.otherSheets();
    if (seen === 0) this.failOnEmpty();
  }

  batches(): Batches<DataRecord> | readonly [] {
    return this.records ?? [];
  }

  /** Gives a second reading of the same records, which reports nothing. A stream has none. */
  get again(): (() => Batches<DataRecord>) | undefined {
    const { data, count = 1 } = this.options;
    if (data instanceof RecordReader) return data.isRereadable ? () => data.batches() : undefined;
    if (data !== undefined && !isRereadable(data)) return undefined;
    const wantsList = (name: string): boolean => this.wantedLists.get(name) ?? false;
    const reading = (): Reading => new Reading(this.options, this.name, () => {}, wantsList);
    return async function* records() {
      yield* data === undefined ? inBatches(emptyRecords(count)) : readSource(data, reading());
    };
  }

  /** The share of the data that so many records are, when it can be told. */
  shareOf(read: number): number | undefined {
    const { data, count = 1 } = this.options;
    if (data === undefined) return read / count;
    return Array.isArray(data) ? read / data.length : this.reading?.progress;
  }

  /** The readers' warnings since the last call. */
  takeWarnings(): Problem[] {
    return this.warnings.splice(0);
  }

  async close(): Promise<void> {
    await this.records?.return?.();
  }

  private async *source(wantsList: (name: string) => boolean): Batches<DataRecord> {
    const { data, count = 1 } = this.options;
    if (data === undefined) {
      yield* inBatches(emptyRecords(count));
    } else if (data instanceof RecordReader) {
      yield* data.batches();
      this.warnings.push(...data.problems);
    } else {
      this.reading = new Reading(this.options, this.name, (problem) => this.warnings.push(problem), wantsList);
      yield* readSource(data, this.reading);
    }
  }

  /** A warning often explains the error that follows it. */
  private async *withWarnings(records: Batches<DataRecord>): Batches<DataRecord> {
    try {
      yield* records;
    } catch (caught) {
      throw new LabelpressError([...this.takeWarnings(), ...problemsOf(caught)]);
    }
  }

  /** A workbook's first sheet may be only its cover. */
  private otherSheets(): string | undefined {
    const { sheet = '', sheets = [] } = this.info;
    const wasChosen = this.options.sheet !== undefined || this.options.data instanceof RecordReader;
    if (sheets.length < 2 || wasChosen) return undefined;
    const others = listOf(sheets.filter((name) => name !== sheet));
    return `The sheet ${quote(sheet)} was read; --sheet picks another: ${others}.`;
  }

  private failOnEmpty(): never {
    const hint = this.shape.isTable
      ? 'add rows below the column names, or use --no-header if its one line is a record'
      : 'check that it is the right file, and saved';
    return fail('no-records', `${this.name ?? 'the data'} has no records`, hint);
  }
}

function* emptyRecords(count: number): Generator<DataRecord> {
  const value = new Fields(new Columns([]), []);
  for (let number = 1; number <= count; number++) yield { value, number };
}
