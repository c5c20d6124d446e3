// The choose stage: from records to numbered labels, filtered, grouped, sorted, copied and named.
import type { Binder } from '../bind/binder.ts';
import type { Label } from '../core/label.ts';
import type { Ranges } from '../core/ranges.ts';
import { type Batches, type DataRecord, toText } from '../core/record.ts';
import type { Stage } from '../core/stage.ts';
import type { Placing } from '../place/page-choice.ts';
import { Chooser } from './chooser.ts';
import { copy } from './copies.ts';
import { Filter } from './filter.ts';
import { type Grouping, group, withKeys } from './groups.ts';
import { fileByFile, type Naming, withCaptions, withFileNames } from './names.ts';
import type { Recognition } from './recognition.ts';
import { reserveSeats } from './seats.ts';
import { rowSorter, sort } from './sort.ts';
import { checkValues, type ValueCheck } from './value-checks.ts';

export interface Choosing {
  rows: Ranges | undefined;
  where: readonly string[];
  sort: readonly string[];
  copies: number | string;
  collate?: boolean | undefined;
  households?: boolean | undefined;
  breakOn?: string | undefined;
  keepGoing?: boolean | undefined;
  strict?: boolean | undefined;
}

interface Design {
  binder: Binder;
  recognition?: Recognition;
  grouping: Grouping | undefined;
  naming: Naming;
  placing: Placing;
  valueChecks: readonly ValueCheck[];
}

type Reread = () => Batches<DataRecord>;

/** `again` reads the same records once more, if that can be done. */
export function choose(
  records: Batches<DataRecord>,
  again: Reread | undefined,
  design: Design,
  options: Choosing,
): Stage<Label> {
  const { naming, placing } = design;
  const pass = new Pass(again, design, options);
  let labels = pass.inFiles(pass.labels(records));
  if (naming.title || naming.bookmark) labels = withCaptions(labels, naming, pass.chooser, options.keepGoing);

  async function* withFindings(): Stage<Label> {
    let reported = 0;
    for await (const items of endedEmpty(labels)) {
      const { chooser, chosen, labelsKnown } = pass;
      yield { items, ...chooser.takeFindings(), counts: { records: chosen - reported }, headway: { labelsKnown } };
      reported = chosen;
    }
  }
  return placing.isForeseeable ? reserveSeats(withFindings(), placing) : withFindings();
}

/** One reading of the data. To bring a group's rows or a file's labels together, another looks ahead of it. */
class Pass {
  readonly chooser: Chooser;
  chosen = 0;
  labelsKnown = 0;

  constructor(
    private readonly again: Reread | undefined,
    private readonly design: Design,
    private readonly options: Choosing,
  ) {
    this.chooser = new Chooser(design.binder, options.strict);
  }

  labels(records: Batches<DataRecord>): Batches<Label> {
    const { chooser, options } = this;
    const { recognition, grouping } = this.design;
    const chosen = this.records(recognition?.recognised(records, chooser) ?? records);
    const counted = this.counted(recognition?.joined(chosen, grouping !== undefined, chooser, options) ?? chosen);
    const deliverable = recognition?.deliverable(counted, chooser, options) ?? counted;
    const checked = checkValues(deliverable, this.design.valueChecks, chooser, options.keepGoing);
    const sorted = sort(checked, options.sort, chooser);
    const copied = copy(sorted, options.copies, !!options.collate, chooser, (recordCount, labelCount) => {
      this.labelsKnown = (this.chosen * labelCount) / recordCount;
    });
    return options.breakOn ? withBreaks(copied, options.breakOn, chooser) : copied;
  }

  inFiles(labels: Batches<Label>): Batches<Label> {
    const { file } = this.design.naming;
    if (!file) return labels;
    const keysAgain = this.secondPass((pass, records) => withFileNames(pass.labels(records), file, pass.chooser));
    return fileByFile(withFileNames(labels, file, this.chooser), file, keysAgain);
  }

  private records(rows: Batches<DataRecord>): Batches<DataRecord> {
    const { chooser, options } = this;
    const { grouping, recognition } = this.design;
    const filter = new Filter(options.rows, options.where, chooser, grouping !== undefined);
    if (!grouping) return filter.over(rows);
    const keysAgain = this.secondPass((pass, records) =>
      withKeys(recognition?.recognised(records, pass.chooser) ?? records, grouping, pass.chooser),
    );
    return group(rows, grouping, { filter, sort: rowSorter(options.sort, chooser) }, chooser, keysAgain);
  }

  private async *counted(records: Batches<DataRecord>): Batches<DataRecord> {
    for await (const batch of records) {
      this.chosen += batch.length;
      yield batch;
    }
  }

  /** Gives a way to `read` the data once more without reporting anything, if it can be read again. */
  private secondPass<T>(
    read: (pass: Pass, records: Batches<DataRecord>) => Batches<T>,
  ): (() => Batches<T>) | undefined {
    const { again, design, options } = this;
    if (!again) return undefined;
    return async function* quietly() {
      const pass = new Pass(again, design, options);
      for await (const batch of read(pass, again())) {
        // The pass that prints will find the same.
        pass.chooser.takeFindings();
        yield batch;
      }
    };
  }
}

function withBreaks(labels: Batches<Label>, field: string, chooser: Chooser): Batches<Label> {
  const groupOf = chooser.reader('breakOn', field, (value) => toText(value).trim());
  async function* grouped(): Batches<Label> {
    for await (const batch of labels) yield batch.map((label) => ({ ...label, group: groupOf(label.record) }));
  }
  return grouped();
}

/** Gives what was found after the last label a batch to travel in. */
async function* endedEmpty(labels: Batches<Label>): Batches<Label> {
  yield* labels;
  yield [];
}
