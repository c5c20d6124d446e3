// Prepares what a job recognises in its data: addresses, and the columns of fields that say what they hold.
// Only a job that needs any of that loads this file.
import { Book } from '../address/book.ts';
import { adviceOnAddresses, doubtAboutCurrency, doubtsAboutPerson, notUnderstood } from '../address/choices.ts';
import { type Table, tableOf } from '../address/columns.ts';
import { countryCode, countryNames } from '../address/countries.ts';
import { doubtsAbout } from '../address/doubts.ts';
import type { Wanted } from '../address/fields.ts';
import { hasStreets, holdsAddresses, readAddresses } from '../address/reading.ts';
import { FIELDS, type Supplied } from '../address/supplied.ts';
import { Binder } from '../bind/binder.ts';
import { contextForRecord, type Expression } from '../bind/context.ts';
import { type AddressUse, Recognition } from '../choose/recognition.ts';
import { FieldUsage } from '../core/field-usage.ts';
import { fail, LabelpressError, type Problem, problemsOf } from '../core/problems.ts';
import type { DataRecord } from '../core/record.ts';
import type { Findings } from '../core/stage.ts';
import { looseName, quote, suggest } from '../core/wording.ts';
import type { Layout } from '../layout/schema.ts';
import type { Settings } from '../options/settings.ts';
import type { Feed } from '../read/feed.ts';
import type { Design } from './design.ts';

/** With more columns than this, a line for each fits no label. */
const MOST_PLAIN_COLUMNS = 9;

// A table remembers what its columns' values look like, and a job that names no layout asks twice.
const tables = new WeakMap<Feed['samples'], Table>();

function tableIn({ samples }: Feed): Table {
  const table = tables.get(samples) ?? tableOf(samples);
  tables.set(samples, table);
  return table;
}

/** For a job that names no layout. Fails if the data is no address list, and too wide to print as it is. */
export function isAddressList(feed: Feed, settings: Settings, conventions: Binder['conventions']): boolean {
  const table = tableIn(feed);
  const isAnySupplied = settings.map || settings.set;
  const supplied = isAnySupplied
    ? suppliedBy(settings, new Binder({}, settings, conventions), {}, new FieldUsage())
    : [];
  const reading = readAddresses(table, { address: settings.address, supplied });
  if (holdsAddresses(reading)) return true;
  const widest = Math.max(...feed.samples.map((_, row) => table.columns.filter(({ cells }) => cells[row]).length));
  if (widest > MOST_PLAIN_COLUMNS || settings.households) throw new LabelpressError([notUnderstood(reading, false)]);
  return false;
}

export function recognise(
  { layout, binder }: Design,
  use: AddressUse,
  feed: Feed,
  settings: Settings,
  tell: (findings: Findings) => void,
): Recognition {
  const usage = new FieldUsage();
  const wanted = wantedBy(layout, binder);
  const book = new Book(tableIn(feed), {
    address: settings.address,
    preferred: layout.address,
    homeCountry: homeCountryOf(settings),
    supplied: use === 'own-fields' ? ownFields(layout, binder, usage) : suppliedBy(settings, binder, layout, usage),
    wanted,
    namesParts: use === 'whole' || use === 'parts',
    isTable: feed.shape.isTable,
  });
  const { reading } = book.edition;
  if (use === 'whole' && !hasStreets(reading)) {
    const problem = notUnderstood(reading, true);
    const { doubt } = feed.shape;
    throw new LabelpressError([doubt ? { ...problem, hint: `${problem.hint}. ${doubt}` } : problem]);
  }
  if (use === 'whole')
    tell({ problems: doubtsAbout(reading, settings.address !== undefined), advice: adviceOnAddresses(reading) });
  const person = wanted.find(({ holds }) => holds === 'person');
  // A layout that finds no column at all is warned of at the job's end.
  const findsAny = wanted.some(({ name }) => isFound(name, book));
  if (person && use === 'none' && findsAny) tell({ problems: doubtsAboutPerson(reading, person.name) });
  tell({ problems: currencyDoubts(book, wanted, settings) });
  return new Recognition(book, use, binder.fields, usage, layout.fields?.city?.required !== false);
}

function isFound(field: string, { edition }: Book): boolean {
  const key = looseName(field);
  return edition.fields.has(key) || edition.reading.table.columns.some(({ name }) => looseName(name) === key);
}

function currencyDoubts(book: Book, wanted: readonly Wanted[], { locale, map, set }: Settings): Problem[] {
  const [price, currency] = ['price', 'currency'].map((thing) => wanted.find(({ holds }) => holds === thing)?.name);
  if (price === undefined || currency === undefined || locale) return [];
  const given = Object.keys({ ...map, ...set }).map(looseName);
  const isKnown = isFound(currency, book) || given.includes(looseName(currency));
  const column = book.edition.fields.get(looseName(price))?.columns[0];
  return column && !isKnown ? doubtAboutCurrency(column) : [];
}

function homeCountryOf({ homeCountry }: Settings): string | undefined {
  if (homeCountry === undefined) return undefined;
  const hint = suggest(homeCountry, countryNames(), 'give its two letters, such as US or DE, or its name');
  return (
    countryCode(homeCountry) ??
    fail('bad-option', `${quote(homeCountry)} is not a country`, hint, { option: 'homeCountry' })
  );
}

function wantedBy({ fields = {} }: Layout, binder: Binder): Wanted[] {
  return Object.entries(fields).flatMap(([name, { holds, aliases = [] }]) =>
    holds && binder.isUsed(name) ? { name, aliases, holds } : [],
  );
}

/** A name such as `title` is a part of the address only if the layout has no field of its own by that name. */
function suppliedBy(
  { map, set }: Settings,
  binder: Binder,
  { fields = {} }: Pick<Layout, 'fields'>,
  usage: FieldUsage,
): Supplied[] {
  const isPart = (name: string): boolean => Object.keys(FIELDS).some((field) => looseName(field) === looseName(name));
  const isOwn = (name: string): boolean => Object.hasOwn(fields, name) || binder.isUsed(name) || binder.isAlias(name);
  return Object.keys({ ...map, ...set })
    .filter((name) => isPart(name) || !isOwn(name))
    .map((field) => ({ field, source: map?.[field], read: readerOf(binder.supplied(field), usage) }));
}

function ownFields({ fields = {} }: Layout, binder: Binder, usage: FieldUsage): Supplied[] {
  const compiler = binder.compiler();
  return ['street', 'city', 'state', 'zip']
    .filter((field) => field in fields)
    .map((field) => ({ field, read: readerOf(compiler.field([field], true), usage, true) }));
}

function readerOf(expression: Expression, usage: FieldUsage, isPrinted = false): Supplied['read'] {
  return (scope) => {
    const record = scope as DataRecord;
    try {
      return expression(record, contextForRecord(record, [], usage));
    } catch (caught) {
      const problems = problemsOf(caught, { cell: '--map', option: 'map', record: record.number });
      // Binding the label reports a value that cannot be read, with its cell.
      if (isPrinted) return null;
      throw new LabelpressError(problems);
    }
  };
}
