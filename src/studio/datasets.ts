// The data files that the page has open, held in memory so that an edit need not read them again.
import { LRUCache } from 'lru-cache';
import { rowOf } from '../core/plain-values.ts';
import { fail, problemsOf } from '../core/problems.ts';
import { type Records, readRecords } from '../index.ts';
import type { Dataset, Reading } from './protocol.ts';

const FIRST_ROWS = 5;
const SHOWN_CHARACTERS = 200;

interface Held {
  source: string | Uint8Array;
  records: Records;
  dataset: Dataset;
}

export class Datasets {
  /** A few, for the sake of a second tab. */
  private readonly held = new LRUCache<number, Held>({ max: 4 });
  private lastId = 0;

  /** A file that cannot be read is kept too, so that other settings can be tried on it. */
  async open(source: Held['source'], name: string, reading: Reading = {}): Promise<Dataset> {
    const records = readRecords(source, { ...reading, name });
    const dataset: Dataset = {
      id: ++this.lastId,
      name,
      reading,
      info: records.info,
      count: 0,
      columns: [],
      firstRows: [],
      problems: [],
    };
    try {
      dataset.count = await records.load();
      dataset.columns = records.columns;
      for await (const record of records) {
        const row = rowOf(record, dataset.columns).map((text) => text.slice(0, SHOWN_CHARACTERS));
        if (dataset.firstRows.push(row) === FIRST_ROWS) break;
      }
      if (records.info.select === '$.cells' && !reading.select)
        fail(
          'bad-data',
          `${name} looks like a layout, not a list`,
          'put it in the folder where the studio was started, and pick it under Layout',
        );
      if (dataset.count === 0)
        fail('no-records', `${name} has no records`, 'check that it is the right file, and saved');
      dataset.problems = records.problems;
    } catch (caught) {
      dataset.count = 0;
      dataset.problems = problemsOf(caught);
    }
    dataset.info = records.info;
    this.held.set(dataset.id, { source, records, dataset });
    return dataset;
  }

  reopen(id: number, reading: Reading): Promise<Dataset> {
    const { source, dataset } = this.find(id);
    return this.open(source, dataset.name, reading);
  }

  find(id: number): Held {
    return this.held.get(id) ?? fail('file-error', 'the data file is no longer open', 'choose it again');
  }
}
