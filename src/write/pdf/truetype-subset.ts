// Cuts one of the bundled fonts down to the glyphs that a document uses. They are static TrueType and known to be
// whole, so this needs none of the care, or the WebAssembly, of HarfBuzz's subsetter. Glyphs keep their numbers.
import { asBuffer, viewOf } from '../../core/bytes.ts';
import type { Glyph } from '../../core/drawing.ts';
import { fontOfTables, readFonts } from '../../fonts/sfnt.ts';

/** By the numbers of their glyphs. */
type Outlines = ReadonlyMap<number, Uint8Array>;

const KEPT_WHOLE = ['OS/2', 'cvt ', 'fpgm', 'prep', 'gasp'];
/** The flags of a composite glyph's part. */
const [WIDE_OFFSETS, ONE_SCALE, MORE_PARTS, TWO_SCALES, MATRIX] = [0x1, 0x8, 0x20, 0x40, 0x80];
/** The copyright, and the names of the family, the style and the font. */
const LAST_NAME = 6;

/** `mapped` are the glyphs that a reader must find by their Latin-1 codes, in the order of those. */
export function subsetTrueType(file: Uint8Array, ids: readonly number[], mapped: readonly Glyph[]): Uint8Array {
  const [source] = readFonts((offset, length) => file.subarray(offset, offset + length));
  const read = (tag: string): Uint8Array => source?.get(tag) ?? new Uint8Array();
  const [head, hhea, maxp] = [new Uint8Array(read('head')), new Uint8Array(read('hhea')), new Uint8Array(read('maxp'))];
  const outlines = outlinesOf(ids, read('glyf'), viewOf(read('loca')), viewOf(head).getUint16(50) === 1);
  const count = Math.max(...outlines.keys()) + 1;

  const { glyf, loca, isLong } = tablesOfOutlines(outlines, count);
  const hmtx = metricsOf(outlines.keys(), count, viewOf(read('hmtx')), viewOf(hhea).getUint16(34));
  viewOf(head).setUint32(8, 0);
  viewOf(head).setUint16(50, Number(isLong));
  viewOf(hhea).setUint16(34, count);
  viewOf(maxp).setUint16(4, count);
  // Version 3 holds no names of glyphs.
  const post = Buffer.concat([words([3, 0]), read('post').subarray(4, 32)]);

  const made = { head, hhea, maxp, glyf, loca, hmtx, post, cmap: mapOf(mapped), name: namesOf(read('name')) };
  const kept = KEPT_WHOLE.filter((tag) => source?.has(tag)).map((tag): [string, Uint8Array] => [tag, read(tag)]);
  return withChecksums(asBuffer(fontOfTables(new Map([...Object.entries(made), ...kept]))));
}

function words(values: ArrayLike<number>): Buffer {
  return Buffer.from(new Uint16Array(values).buffer).swap16();
}

/** With the glyphs that they are made of, and an empty glyph 0. */
function outlinesOf(ids: readonly number[], glyf: Uint8Array, loca: DataView, isLong: boolean): Outlines {
  const placeOf = (id: number): number => (isLong ? loca.getUint32(4 * id) : 2 * loca.getUint16(2 * id));
  const view = viewOf(glyf);
  const outlines = new Map([[0, glyf.subarray(0, 0)]]);
  const add = (id: number): void => {
    if (outlines.has(id)) return;
    const start = placeOf(id);
    const end = placeOf(id + 1);
    outlines.set(id, glyf.subarray(start, end));
    if (start === end || view.getInt16(start) >= 0) return;
    for (let at = start + 10, flags = MORE_PARTS; flags & MORE_PARTS; ) {
      flags = view.getUint16(at);
      add(view.getUint16(at + 2));
      at += (flags & WIDE_OFFSETS ? 8 : 6) + transformBytes(flags);
    }
  };
  for (const id of ids) add(id);
  return outlines;
}

function tablesOfOutlines(outlines: Outlines, count: number): { glyf: Uint8Array; loca: Uint8Array; isLong: boolean } {
  const places = new Uint32Array(count + 1);
  for (let id = 0; id < count; id++) places[id + 1] = (places[id] ?? 0) + (((outlines.get(id)?.length ?? 0) + 1) & ~1);
  const glyf = new Uint8Array(places[count] ?? 0);
  outlines.forEach((outline, id) => {
    glyf.set(outline, places[id]);
  });
  const isLong = glyf.length > 2 * 0xffff;
  const loca = isLong ? Buffer.from(places.buffer).swap32() : words(places.map((place) => place / 2));
  return { glyf, loca, isLong };
}

/** Each glyph's advance and left bearing. In `source`, those past the first `advances` share the last advance. */
function metricsOf(ids: Iterable<number>, count: number, source: DataView, advances: number): Uint8Array {
  const metrics = new Uint16Array(2 * count);
  for (const id of ids) {
    metrics[2 * id] = source.getUint16(4 * Math.min(id, advances - 1));
    metrics[2 * id + 1] = source.getUint16(id < advances ? 4 * id + 2 : 2 * (advances + id));
  }
  return words(metrics);
}

/** A Windows table of format 4. Characters whose glyphs follow each other share a segment. */
function mapOf(mapped: readonly Glyph[]): Buffer {
  const [starts, ends, deltas]: [number[], number[], number[]] = [[], [], []];
  for (const { latin, id } of [...mapped, { latin: 0xffff, id: 0 }]) {
    if (ends.at(-1) === latin - 1 && deltas.at(-1) === id - latin) ends.pop();
    else {
      starts.push(latin);
      deltas.push(id - latin);
    }
    ends.push(latin);
  }
  const count = ends.length;
  const depth = Math.floor(Math.log2(count));
  const header = [4, 16 + 8 * count, 0, 2 * count, 2 << depth, depth, 2 * count - (2 << depth)];
  return words([0, 1, 3, 1, 0, 12, ...header, ...ends, 0, ...starts, ...deltas, ...ends.map(() => 0)]);
}

function namesOf(table: Uint8Array): Buffer {
  const view = viewOf(table);
  const records: number[] = [];
  const texts: Uint8Array[] = [];
  let offset = 0;
  for (let at = 6; at < 6 + 12 * view.getUint16(2); at += 12) {
    const field = (index: number): number => view.getUint16(at + 2 * index);
    if (field(0) !== 3 || field(3) > LAST_NAME) continue;
    const start = view.getUint16(4) + field(5);
    records.push(3, field(1), field(2), field(3), field(4), offset);
    texts.push(table.subarray(start, start + field(4)));
    offset += field(4);
  }
  return Buffer.concat([words([0, texts.length, 6 + 2 * records.length, ...records]), ...texts]);
}

/** Some printers refuse a font without them. */
function withChecksums(font: Buffer): Buffer {
  const view = viewOf(font);
  const sumOf = (start: number, length: number): number => {
    const { buffer } = new Uint8Array(font.subarray(start, start + length + (-length & 3)));
    Buffer.from(buffer).swap32();
    return new Int32Array(buffer).reduce((sum, word) => (sum + word) | 0, 0);
  };
  const count = view.getUint16(4);
  const depth = Math.floor(Math.log2(count));
  font.set(words([16 << depth, depth, 16 * count - (16 << depth)]), 6);
  let [total, head] = [0, 0];
  for (let entry = 12; entry < 12 + 16 * count; entry += 16) {
    const start = view.getUint32(entry + 8);
    const sum = sumOf(start, view.getUint32(entry + 12));
    view.setInt32(entry + 4, sum);
    total += sum;
    if (font.toString('latin1', entry, entry + 4) === 'head') head = start;
  }
  view.setInt32(head + 8, 0xb1b0afba - total - sumOf(0, 12 + 16 * count));
  return font;
}

function transformBytes(flags: number): number {
  if (flags & ONE_SCALE) return 2;
  if (flags & TWO_SCALES) return 4;
  return flags & MATRIX ? 8 : 0;
}
