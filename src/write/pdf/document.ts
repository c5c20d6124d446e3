// The only file that knows PDFKit. It numbers, writes and indexes the file's objects; we supply the pages' content,
// because PDFKit has no public way to draw shaped glyphs and keeps every page that it makes in memory.
// The internals used here are tested against the pinned version in test/pdfkit.test.ts.
import { deflateSync } from 'node:zlib';
import PDFDocument from 'pdfkit';
import type { Drawing, Layers, PdfObject, PdfValue } from '../../core/drawing.ts';
import type { Box } from '../../core/geometry.ts';

/** An indirect object. In its data a string is a name, and `Verbatim` is PDF source. */
export interface Reference {
  data: Dictionary;
  end(stream?: Uint8Array): void;
  toString(): string;
}

export type Entry = string | number | boolean | undefined | Verbatim | Reference | readonly Entry[] | Dictionary;
export interface Dictionary {
  [key: string]: Entry;
}

export class Verbatim {
  // PDFKit writes an object of a kind that it does not know as its text.
  readonly [Symbol.toStringTag] = 'Verbatim';

  constructor(private readonly source: string) {}

  toString(): string {
    return this.source;
  }
}

export function inUtf16(text: string): string {
  return Buffer.from(text, 'utf16le').swap16().toString('hex');
}

/** Text for people to read, in any script. */
export function textString(text: string): Verbatim {
  return new Verbatim(`<feff${inUtf16(text)}>`);
}

interface Internals {
  info: { Title?: string };
  _root: { data: { Pages: Reference; ViewerPreferences?: Reference; OCProperties?: Dictionary } };
  ref(data: Entry): Reference;
  end(): void;
}

type Write = (bytes: Uint8Array) => void;

interface KitBase {
  options: { write: Write };
  _offset: number;
  _write(bytes: Uint8Array): void;
}

const MOST_UNWRITTEN = 16_384;

class Kit extends (PDFDocument as unknown as new (options: KitBase['options']) => KitBase & Internals) {
  /** The lines since the last stream. PDFKit's constructor writes the first, so this can have no initial value. */
  declare private unwritten: string | undefined;

  /** PDFKit's stream would buffer without bound, whatever the reader's pace. */
  push(chunk: Uint8Array | null): void {
    this.writeLines();
    if (chunk) this.options.write(chunk);
  }

  /** Bookmarks are in bookmarks.ts, and PDFKit would add an empty object for its own. */
  initOutline(): void {}
  endOutline(): void {}

  /** PDFKit would copy each line by itself, a character at a time. */
  override _write(data: Uint8Array | string): void {
    if (typeof data !== 'string') {
      super._write(data);
      return;
    }
    this.unwritten = `${this.unwritten ?? ''}${data}\n`;
    this._offset += data.length + 1;
    if (this.unwritten.length > MOST_UNWRITTEN) this.writeLines();
  }

  private writeLines(): void {
    if (this.unwritten) this.options.write(Buffer.from(this.unwritten, 'latin1'));
    this.unwritten = '';
  }
}

/** A flat list of a million pages would make viewers slow to open the file. */
const PAGES_PER_BRANCH = 500;
export const SMALL_STREAM_BYTES = 16_384;
/** For a few kilobytes, setting up zlib's usual tables takes longer than using them. */
const SMALL_STREAM = { level: 3, memLevel: 5, windowBits: 13, chunkSize: 4096 };

function creationDate(): Date {
  const fixed = process.env.SOURCE_DATE_EPOCH ?? '';
  return /^\d{1,11}$/.test(fixed) ? new Date(Number(fixed) * 1000) : new Date();
}

function cornersOf({ x, y, width, height }: Box, pageHeight: number): number[] {
  return [x, pageHeight - y - height, x + width, pageHeight - y].map((value) => Number(value.toFixed(3)));
}

export class PdfDocument {
  private readonly kit: Internals;
  private readonly branches: Reference[] = [];
  private leaves: Reference[] = [];
  private pageCount = 0;
  private readonly imported = new Map<PdfObject, Reference>();
  private readonly layers: Layers[] = [];
  private hasPacked = false;
  private avoidsPacking = false;

  constructor(write: Write, preferences: Dictionary) {
    const info = { Creator: 'Labelpress', CreationDate: creationDate() };
    // With no default font PDFKit reads no files, so it can be bundled.
    const options = { autoFirstPage: false, compress: false, font: '', pdfVersion: '1.7', info, write };
    this.kit = new Kit(options);
    this.kit._root.data.ViewerPreferences = this.reserve(preferences);
  }

  /** An object that others may refer to before it is written with `end`. */
  reserve(data: Dictionary = {}): Reference {
    return this.kit.ref(data);
  }

  add(data: Dictionary, stream?: Uint8Array): Reference {
    const reference = this.reserve(data);
    reference.end(stream);
    return reference;
  }

  addPacked(data: Dictionary, stream: Uint8Array | string): Reference {
    const isSmall = stream.length < SMALL_STREAM_BYTES;
    // PDFKit takes an empty stream for none.
    const canStayPlain = isSmall && stream.length > 0;
    if (canStayPlain && this.avoidsPacking && !this.hasPacked) return this.add(data, Buffer.from(stream));
    this.hasPacked = true;
    return this.add({ ...data, Filter: 'FlateDecode' }, deflateSync(stream, isSmall ? SMALL_STREAM : {}));
  }

  /** From here on `addPacked` leaves small streams as they are, for as long as it has had no other need of zlib. */
  avoidPacking(): void {
    this.avoidsPacking = true;
  }

  addPage({ width, height, boxes }: Omit<Drawing, 'items'>, contents: Reference, resources: Entry): Reference {
    if (this.leaves.length === 0)
      this.branches.push(this.reserve({ Type: 'Pages', Parent: this.kit._root.data.Pages }));
    const box = `[0 0 ${Number(width.toFixed(3))} ${Number(height.toFixed(3))}]`;
    const page = {
      Type: 'Page',
      Parent: this.branches.at(-1),
      MediaBox: new Verbatim(box),
      Resources: resources,
      Contents: contents,
    };
    if (boxes)
      Object.assign(page, { TrimBox: cornersOf(boxes.trim, height), BleedBox: cornersOf(boxes.bleed, height) });
    this.pageCount++;
    const reference = this.add(page);
    this.leaves.push(reference);
    if (this.leaves.length === PAGES_PER_BRANCH) this.endBranch();
    return reference;
  }

  /** Adds entries to the file's catalogue. */
  describe(entries: Dictionary): void {
    Object.assign(this.kit._root.data, entries);
  }

  /** Viewers then show it in place of the file's name. */
  entitle(title: string): void {
    this.kit.info.Title = title;
    Object.assign(this.kit._root.data.ViewerPreferences?.data ?? {}, { DisplayDocTitle: true });
  }

  /** Copies an object of another PDF, and all that it refers to. */
  import(object: PdfObject): Reference {
    let reference = this.imported.get(object);
    if (reference) return reference;
    reference = this.reserve();
    this.imported.set(object, reference);
    const { value, stream } = object;
    // PDFKit takes an empty stream for none.
    const bytes = stream?.length === 0 ? Buffer.from('\n') : stream;
    const sized = bytes && value instanceof Map ? new Map([...value, ['/Length', String(bytes.length)]]) : value;
    Object.assign(reference, { data: new Verbatim(this.sourceOf(sized)) });
    reference.end(bytes);
    return reference;
  }

  /** Keeps another PDF's layers shown or hidden as they were there. */
  importLayers(layers: Layers): void {
    this.layers.push(layers);
    const joined = (key: keyof Layers): Verbatim =>
      new Verbatim(this.sourceOf(this.layers.flatMap((each) => each[key])));
    this.kit._root.data.OCProperties = { OCGs: joined('all'), D: { OFF: joined('hidden'), AS: joined('rules') } };
  }

  end(): void {
    if (this.leaves.length > 0) this.endBranch();
    Object.assign(this.kit._root.data.Pages.data, { Kids: this.branches, Count: this.pageCount });
    this.kit.end();
  }

  private endBranch(): void {
    const branch = this.branches.at(-1) as Reference;
    Object.assign(branch.data, { Kids: this.leaves, Count: this.leaves.length });
    branch.end();
    branch.data = {};
    this.leaves = [];
  }

  private sourceOf(value: PdfValue): string {
    if (typeof value === 'string') return value;
    if (Array.isArray(value)) return `[${value.map((item) => this.sourceOf(item)).join(' ')}]`;
    if (!(value instanceof Map)) return String(this.import(value));
    return `<<${[...value].map(([key, item]) => `${key} ${this.sourceOf(item)}`).join(' ')}>>`;
  }
}
