// The choose stage's work on addresses: one label for each order or household, and a check of each.
import { type Address, isEmpty } from '../address/address.ts';
import { type Book, Entry, type KnownRecord } from '../address/book.ts';
import { faultOf } from '../address/faults.ts';
import { columnFor } from '../address/fields.ts';
import { has } from '../address/groups.ts';
import { households } from '../address/households.ts';
import { Orders } from '../address/orders.ts';
import { columnsOf } from '../address/overview.ts';
import { faultInOwnFields, missedByOwnFields } from '../address/own-fields.ts';
import { FIELDS } from '../address/supplied.ts';
import type { FieldUse } from '../bind/field-checks.ts';
import type { FieldRegistry } from '../bind/fields.ts';
import type { FieldUsage } from '../core/field-usage.ts';
import { checkHeld } from '../core/limits.ts';
import { mapEach } from '../core/map-each.ts';
import { toPlain } from '../core/plain-values.ts';
import { isError } from '../core/problems.ts';
import { type Batches, type DataRecord, isBlank } from '../core/record.ts';
import type { Findings } from '../core/stage.ts';
import { inBatches } from '../core/streams.ts';
import { counted, listOf, looseName } from '../core/wording.ts';
import type { Chooser } from './chooser.ts';

/** What a layout prints of an address: all of it, some parts, fields of its own that spell one out, or nothing. */
export type AddressUse = 'whole' | 'parts' | 'own-fields' | 'none';

interface Rules {
  households?: boolean | undefined;
  copies: number | string;
  keepGoing?: boolean | undefined;
  strict?: boolean | undefined;
}

export class Recognition {
  private readonly shown: (record: KnownRecord) => string[];

  constructor(
    private readonly book: Book,
    private readonly use: AddressUse,
    private readonly fields: FieldRegistry,
    /** Of the bindings in --map that supply parts of the address. */
    private readonly usage: FieldUsage,
    /** False for a layout that lets the town's column be absent, as a letter does, which may go by hand. */
    private readonly needsTown: boolean,
  ) {
    // Taken before --where and --sort add their fields, which do not show on a label.
    this.shown = shownBy(fields);
  }

  /** Gives each row what is recognised in it. */
  async *recognised(rows: Batches<DataRecord>, chooser: Chooser): Batches<DataRecord> {
    let previous: KnownRecord | undefined;
    for await (const batch of rows) {
      yield mapEach(batch, (row) => {
        previous = this.book.recognise(row, previous?.recognised);
        return previous;
      });
      chooser.usage.add(this.usage);
    }
  }

  /** Leaves one record for each order, unless the job groups its rows itself, and for each household if asked. */
  joined(records: Batches<DataRecord>, isGrouped: boolean, chooser: Chooser, rules: Rules): Batches<DataRecord> {
    let joined = records as Batches<KnownRecord>;
    if (isGrouped) joined = this.completed(joined);
    else if (this.use === 'whole' && typeof rules.copies === 'number')
      joined = oneForEachOrder(joined, this.shown, chooser);
    return rules.households ? oneForEachHome(joined, chooser) : joined;
  }

  /** Reports what the post could not deliver. Under `keepGoing`, a record with such an error is left out. */
  async *deliverable(records: Batches<DataRecord>, chooser: Chooser, rules: Rules): Batches<DataRecord> {
    if (this.use !== 'whole' && this.use !== 'own-fields') return yield* records;
    for await (const batch of records) yield batch.filter((record) => this.checkAddress(record, chooser, rules));
  }

  /** Says whether the record may still print. */
  private checkAddress(record: DataRecord, chooser: Chooser, { strict, keepGoing }: Rules): boolean {
    const { address } = (record as KnownRecord).recognised;
    const { addressParts } = this.fields;
    const printsName = addressParts.has('whole') || addressParts.has('name');
    const problem =
      this.use === 'whole' ? faultOf(this.withStandInTown(address), printsName) : faultInOwnFields(address);
    if (problem) chooser.report(problem, record);
    return !(problem && keepGoing && isError(problem, strict));
  }

  /** Where no town is needed, so that the address's other faults are still found. */
  private withStandInTown(address: Address): Address {
    if (this.needsTown || isEmpty(address) || has(address.source.group, 'city', 'town', 'whole')) return address;
    return { ...address, place: { ...address.place, city: 'Anywhere' } };
  }

  /** The fields that `--map` takes for the address, each with the column that is used now. */
  addressFields(): FieldUse[] {
    const [first] = this.book.edition.reading.candidates;
    if (!first || (this.use !== 'whole' && this.use !== 'parts')) return [];
    return Object.keys(FIELDS).map((name) => {
      const column = columnFor(name, first)?.name;
      return { name, optional: name !== 'street', ...(column !== undefined && { column }) };
    });
  }

  /** Whether a name that --map or --set gives is a part of what was recognised. */
  takes(name: string): boolean {
    return this.book.edition.reading.overrides.some(({ given }) => given === name);
  }

  conclusions(uses: readonly FieldUse[], columns: readonly string[], supplied: readonly string[]): Findings {
    if (this.use !== 'whole' && this.use !== 'own-fields') return {};
    const { reading } = this.book.edition;
    const printed = new Map(uses.flatMap(({ name, column }) => (column === undefined ? [] : [[name, column]])));
    const inAddress = this.use === 'whole' ? columnsOf(reading).map(({ name }) => name) : [];
    const used = [...printed.values(), ...inAddress];
    const isAmong = (names: readonly string[], column: string): boolean =>
      names.some((name) => name === column || name.startsWith(`${column}.`));
    // An empty column loses nothing, and a vCard has dozens.
    const filled = reading.table.columns.filter((column) => !column.isBlank).map(({ name }) => name);
    const idle = columns.filter((column) => isAmong(filled, column) && !isAmong(used, column));
    const message = `Columns that are not printed: ${listOf(idle)}.`;
    const isSupplied = (field: string): boolean => supplied.map(looseName).includes(looseName(field));
    return {
      problems: this.use === 'own-fields' ? missedByOwnFields(reading, printed, isSupplied) : [],
      advice: idle.length > 0 ? [{ code: 'unprinted-columns', message, option: 'map' }] : [],
    };
  }

  /** A group's address is that of its first row that has one, never a part from each. */
  private async *completed(groups: Batches<KnownRecord>): Batches<KnownRecord> {
    for await (const batch of groups) {
      yield batch.map((group) => {
        const entries = [group, ...((group.rows ?? []) as KnownRecord[])].map(({ recognised }) => recognised);
        const { address } = entries.find((entry) => !isEmpty(entry.address)) ?? group.recognised;
        return { ...group, recognised: new Entry(group, this.book.edition, address) };
      });
    }
  }
}

/** What a record's label shows besides its address. */
function shownBy({ lookups }: FieldRegistry): (record: KnownRecord) => string[] {
  const references = lookups.map(({ reference }) => reference);
  const spellings = references.map(({ parts, rule }) => [parts[0] ?? '', ...(rule?.aliases ?? [])]);
  const fields = spellings.map((names) => ({ key: looseName(names[0] ?? ''), names }));
  return ({ value, recognised }) =>
    fields.map(({ key, names }) => {
      const found =
        recognised.field(key)?.value ?? names.map((name) => value.get(name)).find((one) => one !== undefined);
      return found === undefined || isBlank(found) ? '' : JSON.stringify(toPlain(found));
    });
}

async function* oneForEachOrder(
  records: Batches<KnownRecord>,
  shown: (record: KnownRecord) => string[],
  chooser: Chooser,
): Batches<KnownRecord> {
  const orders = new Orders(shown);
  for await (const batch of records) yield batch.filter((record) => !orders.isRepeat(record));
  const advice = orders.advice();
  if (advice) chooser.advise(advice);
}

async function* oneForEachHome(records: Batches<KnownRecord>, chooser: Chooser): Batches<KnownRecord> {
  const held: KnownRecord[] = [];
  for await (const batch of records) {
    for (const record of batch) held.push(record);
    checkHeld(held.length, '--households');
  }
  const homes = households(held);
  const message = `${counted(held.length, 'record')} made ${counted(homes.length, 'household')}.`;
  chooser.advise({ code: 'households-joined', message, option: 'households' });
  yield* inBatches(homes);
}
