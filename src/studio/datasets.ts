// The data files that the page has open, held in memory so that an edit need not read them again.
import { LRUCache } from 'lru-cache';
import { fail, problemsOf } from '../core/problems.ts';
import { type DataRecord, isBlank } from '../core/record.ts';
import { RecordReader } from '../read/records.ts';
import { cellsOf, EditedList, valueIn } from './edited-list.ts';
import { guessesFor } from './guesses.ts';
import type { Dataset, Reading } from './protocol.ts';

const FIRST_ROWS = 5;
const SHOWN_CHARACTERS = 200;

export interface Held {
  source: string | Uint8Array;
  dataset: Dataset;
  list: EditedList;
}

interface Contents extends Pick<Dataset, 'count' | 'columns' | 'blankColumns' | 'firstRows' | 'guesses' | 'problems'> {
  records: DataRecord[];
}

export class Datasets {
  /** A few, for the sake of Undo and of a second tab. */
  private readonly held = new LRUCache<number, Held>({ max: 6 });
  private lastId = 0;

  /** A file that cannot be read is kept too, so that other settings can be tried on it. */
  async open(source: Held['source'], name: string, reading: Reading = {}): Promise<Dataset> {
    const reader = new RecordReader(source, { ...reading, name });
    const { records, ...contents } = await readWhole(reader, name, reading);
    const dataset: Dataset = { id: ++this.lastId, name, reading, info: reader.info, ...contents };
    this.held.set(dataset.id, { source, dataset, list: new EditedList(source, dataset, records) });
    return dataset;
  }

  reopen(id: number, reading: Reading): Promise<Dataset> {
    const { source, dataset } = this.find(id);
    return this.open(source, dataset.name, reading);
  }

  find(id: number): Held {
    return (
      this.held.get(id) ?? fail('file-error', 'the data file is no longer open', 'choose it again', { option: 'data' })
    );
  }

  forget(): void {
    this.held.clear();
  }
}

/** A file with an error anywhere gives nothing but its problems. */
async function readWhole(reader: RecordReader, name: string, { select }: Reading): Promise<Contents> {
  const records: DataRecord[] = [];
  try {
    for await (const batch of reader.batches()) for (const record of batch) records.push(record);
    if (reader.info.select === '$.cells' && !select) {
      const hint = 'put it in the folder where the studio was started, and pick it under Layout';
      fail('bad-data', `${name} looks like a layout, not a list`, hint, { option: 'layout' });
    }
    if (records.length === 0)
      fail('no-records', `${name} has no records`, 'check that it is the right file, and saved', { option: 'data' });
    return contentsOf(records, reader);
  } catch (caught) {
    const guesses = { layouts: [], addresses: [] };
    return {
      records: [],
      count: 0,
      columns: [],
      blankColumns: [],
      firstRows: [],
      guesses,
      problems: problemsOf(caught),
    };
  }
}

function contentsOf(records: DataRecord[], { columns, problems }: RecordReader): Contents {
  const shortened = (text: string): string => text.slice(0, SHOWN_CHARACTERS);
  return {
    records,
    count: records.length,
    columns,
    blankColumns: columns.filter((column) => records.every((record) => isBlank(valueIn(record, column)))),
    firstRows: records.slice(0, FIRST_ROWS).map((record) => cellsOf(record, columns).map(shortened)),
    guesses: guessesFor(records),
    problems,
  };
}
