// All that is recognised in one job's data. It is worked out from the first records, and then only applied.
import type { AddressPart } from '../core/recognised.ts';
import { type DataRecord, isBlank, type Recognised, type Scope, type Value } from '../core/record.ts';
import { type Address, AddressReader, isEmpty, partOf } from './address.ts';
import { type Column, Shapes, type Table, tableOf } from './columns.ts';
import { addressFields, type FoundField, fieldsHolding, type Wanted } from './fields.ts';
import { unnamedOrder } from './order-column.ts';
import { type Reading, type ReadingOptions, readAddresses } from './reading.ts';
import { columnOf } from './things.ts';

export interface BookOptions extends ReadingOptions {
  /** A two-letter code. */
  homeCountry: string | undefined;
  wanted: readonly Wanted[];
  /** Whether the address's parts also answer to field names, such as `zip`. */
  namesParts: boolean;
  /** Whether every record has the same columns. */
  isTable: boolean;
}

/** One way to read the columns. JSON gets a new one when a record brings a new key. */
export interface Edition {
  reading: Reading;
  addresses: AddressReader;
  fields: ReadonlyMap<string, FoundField>;
  /** What the rows of an order's items share. */
  order: Column | undefined;
  /** What the rows of a product's variants share. */
  handle: Column | undefined;
}

/** What is recognised in one record. Its address is put together when it is first asked for. */
export class Entry implements Recognised {
  constructor(
    private readonly record: Scope,
    readonly edition: Edition,
    private known?: Address,
    /** The first row of its product. */
    private readonly product: Scope = record,
  ) {}

  /** The entry of the record after this one. */
  followedBy(record: Scope, edition: Edition): Entry {
    const handle = edition.handle?.read(record);
    const isVariant = handle && handle === edition.handle?.read(this.record);
    const entry = new Entry(record, edition, undefined, isVariant ? this.product : record);
    // A shop gives an order's address in the row of its first item only.
    const isFurtherItem = entry.order !== '' && entry.order === this.order && isEmpty(entry.address);
    return isFurtherItem && isSamePerson(entry, this) ? entry.withAddress(this.address) : entry;
  }

  get address(): Address {
    this.known ??= this.edition.addresses.read(this.record);
    return this.known;
  }

  get order(): string {
    return this.edition.order?.read(this.record) ?? '';
  }

  addressPart(part: AddressPart): string {
    return partOf(this.address, part);
  }

  field(name: string): ReturnType<Recognised['field']> {
    const found = this.edition.fields.get(name);
    if (!found) return undefined;
    const valueIn = (record: Scope): Value => found.read(record, () => this.address);
    const own = valueIn(this.record);
    return {
      value: found.isSharedByVariants && isBlank(own) ? valueIn(this.product) : own,
      column: found.columns[0]?.name,
    };
  }

  withAddress(address: Address): Entry {
    return new Entry(this.record, this.edition, address, this.product);
  }
}

export interface KnownRecord extends DataRecord {
  readonly recognised: Entry;
}

/** JSON keyed by ids has new names in every record, and none of them is an address's. */
const MOST_EDITIONS = 30;

export class Book {
  edition: Edition;
  private readonly shapes = new Shapes();
  private readonly samples: Scope[];
  private editions = 1;

  constructor(
    table: Table,
    private readonly options: BookOptions,
  ) {
    this.samples = [...table.samples];
    if (!options.isTable) for (const { value } of table.samples) this.shapes.add(value);
    this.edition = this.edit(table);
  }

  /** `previous` is of the record before it in the file. */
  recognise(record: DataRecord, previous: Entry | undefined): KnownRecord {
    // In JSON a key may first appear in the thousandth record.
    if (!this.options.isTable && this.editions < MOST_EDITIONS && this.shapes.add(record.value)) {
      this.samples.push(record);
      this.editions++;
      this.edition = this.edit(tableOf(this.samples));
    }

    const entry = previous?.followedBy(record, this.edition) ?? new Entry(record, this.edition);
    // Spreading the record would cost a long job a tenth of its time.
    const { value, parent, key, number, rows } = record;
    return { value, parent, key, number, rows, recognised: entry };
  }

  private edit(table: Table): Edition {
    const { homeCountry, wanted, namesParts } = this.options;
    const reading = readAddresses(table, this.options);
    return {
      reading,
      addresses: new AddressReader(reading, homeCountry),
      fields: new Map([...(namesParts ? addressFields(reading) : []), ...fieldsHolding(wanted, reading)]),
      order: columnOf('order', table) ?? unnamedOrder(reading),
      handle: table.columns.find((column) => column.says('handle')),
    };
  }
}

function isSamePerson({ address }: Entry, { address: first }: Entry): boolean {
  return address.name.full === '' || address.name.full === first.name.full;
}
