// A file's columns, with nested objects flattened: each has the words of its header and some of its values.
import { type Columns, Fields, isList, type Scope, toText, type Value } from '../core/record.ts';
import { type Bearer, bearerOf } from './bearers.ts';
import type { Meaning } from './language.ts';
import { compareText } from './languages.ts';
import { LOOKS, type Look } from './looks.ts';
import { Vocabulary, type Word } from './vocabulary.ts';

type Path = readonly (string | number)[];
export type Read = (record: Scope) => Value;

const DEEPEST = 5;
const MOST_COLUMNS = 2000;
/** A list holds a person's few addresses, or an order's many items. */
const MOST_ITEMS = 3;
const MOST_VALUES = 30;
const LONGEST_VALUE = 300;
const MOST = 0.6;
const SOME = 0.25;
/** What programs and people write where they have nothing to write. */
const NO_VALUE = /^(NULL|null|undefined|NaN|nan|None|none|\\N|[Nn]\/[Aa]|[-–—.]+)$/;

export class Column {
  /** One for each sample, blank or not. */
  readonly cells: readonly string[];
  /** Some of those that are filled. */
  readonly values: readonly string[];
  private readonly means: (meaning: Meaning) => boolean;
  private readonly mayBeNull: boolean;
  private readonly shares = new Map<Look, number>();
  private readonly verdicts = new Map<Look, boolean>();
  private bearers: readonly Bearer[] | undefined;

  constructor(
    /** As `--map` takes it. */
    readonly name: string,
    readonly words: readonly Word[],
    readonly valueIn: Read,
    samples: readonly Scope[],
  ) {
    const meanings = new Set(words.flatMap((word) => word.meanings));
    this.means = (meaning) => meanings.has(meaning);
    // NULL is a surname too, so it stays in a name, where printing it gives a warning.
    this.mayBeNull = this.says('name', 'last') && !this.says('company', 'middle');
    this.cells = samples.map((record) => this.read(record).slice(0, LONGEST_VALUE));
    this.values = this.cells.filter(Boolean).slice(0, MOST_VALUES);
  }

  read(record: Scope): string {
    const text = cellText(this.valueIn(record));
    if (text === '' || text.length > 10) return text;
    // A program that took postcodes for numbers writes 80331.0.
    if (text.endsWith('.0')) return text.replace(/^(\d+)\.0$/, '$1');
    return !this.mayBeNull && NO_VALUE.test(text) ? '' : text;
  }

  /** The header's words alone. Ties are broken by this, never by the columns' order or their case. */
  get wording(): string {
    return this.words.map(({ text }) => text).join(' ');
  }

  get isBlank(): boolean {
    return this.values.length === 0;
  }

  /** The same in every record, as a sender's details are. */
  get isConstant(): boolean {
    return this.values.length > 2 && this.values.every((value) => value === this.values[0]);
  }

  /** Whether its values are people's names, and hardly ever a firm's. */
  get namesPeople(): boolean {
    return this.shareOf('person') >= SOME && !this.namesFirms;
  }

  /** Whether it names organisations, perhaps among people. */
  get namesFirms(): boolean {
    return this.shareOf('firm') >= SOME;
  }

  private shareOf(bearer: Bearer): number {
    this.bearers ??= this.values.map(bearerOf);
    return this.bearers.filter((one) => one === bearer).length / (this.values.length || 1);
  }

  /** Whether its header has a word with any of these meanings. */
  says(...meanings: readonly Meaning[]): boolean {
    return meanings.some(this.means);
  }

  /** Whether most of its values have one of these looks. */
  holds(...looks: readonly Look[]): boolean {
    return looks.some((look) => this.verdicts.get(look) ?? this.judge(look));
  }

  /** Stops as soon as the answer is certain, since some looks take long to tell. */
  private judge(look: Look): boolean {
    const { length } = this.values;
    let alike = 0;
    let possible = length;
    for (const value of this.values) {
      if (alike / length >= MOST || possible / length < MOST) break;
      if (LOOKS[look](value)) alike++;
      else possible--;
    }
    this.verdicts.set(look, alike / length >= MOST);
    return alike / length >= MOST;
  }

  holdsOnly(look: Look): boolean {
    return !this.isBlank && this.values.every(LOOKS[look]);
  }

  share(look: Look): number {
    const share = this.shares.get(look) ?? this.values.filter(LOOKS[look]).length / (this.values.length || 1);
    this.shares.set(look, share);
    return share;
  }

  /** Whether `test` holds in most of the samples that fill both columns. */
  agrees(other: Column, test: (own: string, others: string) => boolean): boolean {
    const pairs = this.cells.flatMap((own, row) =>
      own && other.cells[row] ? [{ own, others: other.cells[row] }] : [],
    );
    const some = pairs.slice(0, MOST_VALUES);
    return some.length > 0 && some.filter(({ own, others }) => test(own, others)).length >= some.length * MOST;
  }
}

export function byWording(a: Column, b: Column): number {
  return compareText(a.wording, b.wording);
}

export interface Table {
  columns: readonly Column[];
  vocabulary: Vocabulary;
  samples: readonly Scope[];
}

export function tableOf(samples: readonly Scope[]): Table {
  const shapes = new Shapes();
  for (const { value } of samples) shapes.add(value);
  const headers = shapes.paths.map(headerOf);
  const vocabulary = new Vocabulary(headers);
  const columns = shapes.paths.map(
    (path, index) => new Column(path.join('.'), vocabulary.read(headers[index] ?? ''), readerOf(path), samples),
  );
  return { columns, vocabulary, samples };
}

function headerOf(path: Path): string {
  return path.map((step) => (typeof step === 'number' ? step + 1 : step)).join(' ');
}

/** The paths to the values of the records so far. A record of a shape that is known costs almost nothing. */
export class Shapes {
  readonly paths: Path[] = [];
  private readonly names = new Set<string>();
  private readonly flat = new WeakMap<Columns, string>();

  /** Says whether the value has a path that is new. */
  add(value: Value): boolean {
    const before = this.paths.length;
    this.walk(value, [], '');
    return this.paths.length > before;
  }

  private walk(value: Value, path: Path, name: string): void {
    if (path.length > DEEPEST || this.paths.length >= MOST_COLUMNS) return;
    if (value instanceof Fields) {
      const isKnown = this.flat.get(value.columns) === name;
      if (isKnown && !value.values.some(isNested)) return;
      this.flat.set(value.columns, name);
      for (const [index, key] of value.columns.names.entries()) {
        const child = value.values[index] ?? null;
        if (!isKnown || isNested(child)) this.walk(child, [...path, key], `${name}\n${key}`);
      }
    } else if (isList(value) && isNested(value)) {
      for (const [index, item] of value.slice(0, MOST_ITEMS).entries())
        this.walk(item, [...path, index], `${name}\n${index}`);
    } else if (!this.names.has(name)) {
      this.names.add(name);
      this.paths.push(path);
    }
  }
}

function isNested(value: Value): boolean {
  return typeof value === 'object' && (value instanceof Fields || (isList(value) && value[0] instanceof Fields));
}

function readerOf(path: Path): Read {
  const [name] = path;
  if (path.length === 1 && typeof name === 'string') return columnReader(name);
  return (record) => {
    let value: Value | undefined = record.value;
    for (const step of path) {
      if (typeof step === 'number') value = isList(value) ? value[step] : undefined;
      else value = value instanceof Fields ? value.values[value.columns.indexOf(step) ?? -1] : undefined;
    }
    return value ?? null;
  };
}

/** The next record usually has the same columns as the last. */
function columnReader(name: string): Read {
  let columns: Columns | undefined;
  let index: number | undefined;
  return ({ value }) => {
    if (!(value instanceof Fields)) return null;
    if (value.columns !== columns) {
      columns = value.columns;
      index = columns.indexOf(name);
    }
    return index === undefined ? null : (value.values[index] ?? null);
  };
}

/** A list of texts is an address's lines. Google Contacts puts several values in a cell, with `:::` between them. */
function cellText(value: Value | undefined): string {
  if (typeof value === 'string' && !value.includes(':::')) return value.trim();
  if (value instanceof Fields) return '';
  if (isList(value)) return value.map(cellText).filter(Boolean).join('\n');
  const text = toText(value);
  const end = text.indexOf(':::');
  return (end < 0 ? text : text.slice(0, end)).trim();
}
