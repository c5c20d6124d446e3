// From records to numbered labels.
import { readNumber } from '../bind/numbers.ts';
import type { Label } from '../core/label.ts';
import { checkHeld, LIMITS } from '../core/limits.ts';
import { mapEach } from '../core/map-each.ts';
import { fail } from '../core/problems.ts';
import { type Batches, type DataRecord, isBlank, toText } from '../core/record.ts';
import { inBatches } from '../core/streams.ts';
import { grouped, quote } from '../core/wording.ts';
import type { Chooser } from './chooser.ts';

type CopiesOf = (record: DataRecord) => number | undefined;

interface Order {
  record: DataRecord;
  copies: number;
}

/** `copies` is a number, a field or a binding. `onCounted` hears how many labels the records so far will make. */
export function copy(
  records: Batches<DataRecord>,
  copies: number | string,
  collate: boolean,
  chooser: Chooser,
  onCounted: (records: number, labels: number) => void,
): Batches<Label> {
  const copiesOf = typeof copies === 'number' ? () => copies : quantityIn(copies, chooser);
  async function* orders(): Batches<Order> {
    let recordCount = 0;
    let labelCount = 0;
    for await (const batch of records) {
      const ordered = mapEach(batch, (record) => ({ record, copies: copiesOf(record) ?? 0 }));
      for (const order of ordered) labelCount += order.copies;
      recordCount += batch.length;
      if (recordCount > 0) onCounted(recordCount, labelCount);
      yield ordered;
    }
  }
  return collate ? inSets(orders()) : sideBySide(orders());
}

function quantityIn(field: string, chooser: Chooser): CopiesOf {
  return chooser.reader('copies', field, (value) => {
    const count = readNumber(value, chooser.binder.conventions) ?? Number.NaN;
    if (isBlank(value))
      fail('bad-value', 'the number of copies is blank', `fill it in, or use --copies "{{default [${field}] 1}}"`);
    if (!Number.isInteger(count) || count < 0) {
      fail('bad-value', `${quote(toText(value))} is not a number of copies`, 'use a whole number, or 0 for none');
    }
    if (count > LIMITS.copies) {
      fail(
        'limit',
        `${quote(toText(value))} is more than ${grouped(LIMITS.copies)} copies`,
        'check that this is the right column',
      );
    }
    return count;
  });
}

async function* sideBySide(orders: Batches<Order>): Batches<Label> {
  let number = 0;
  function* labelsOf(batch: readonly Order[]): Generator<Label> {
    for (const { record, copies } of batch) {
      for (let copy = 1; copy <= copies; copy++) yield { record, number: ++number, copy, copies };
    }
  }
  for await (const batch of orders) {
    yield [];
    yield* inBatches(labelsOf(batch));
  }
}

async function* inSets(orders: Batches<Order>): Batches<Label> {
  let held: Order[] = [];
  for await (const batch of orders) {
    for (const order of batch) held.push(order);
    checkHeld(held.length, '--collate');
    yield [];
  }
  function* labels(): Generator<Label> {
    for (let copy = 1, number = 0; held.length > 0; copy++) {
      held = held.filter(({ copies }) => copies >= copy);
      for (const { record, copies } of held) yield { record, number: ++number, copy, copies };
    }
  }
  yield* inBatches(labels());
}
