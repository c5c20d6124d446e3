// Cuts one of the bundled fonts down to the glyphs that a document uses. They are static TrueType and known to be
// whole, so this needs none of the care, or the WebAssembly, of HarfBuzz's subsetter. Glyphs keep their numbers.
import { asBuffer } from '../../core/bytes.ts';
import type { Glyph } from '../../core/drawing.ts';
import { fontOfTables, readFonts } from '../../fonts/sfnt.ts';

const KEPT_WHOLE = ['OS/2', 'cvt ', 'fpgm', 'prep', 'gasp'];
/** The flags of a composite glyph's part. */
const [WIDE_OFFSETS, ONE_SCALE, MORE_PARTS, TWO_SCALES, MATRIX] = [0x1, 0x8, 0x20, 0x40, 0x80];
/** The copyright, and the names of the family, the style and the font. */
const LAST_NAME = 6;

/** `mapped` are the glyphs that a reader must find by their Latin-1 codes, in the order of those. */
export function subsetTrueType(file: Uint8Array, ids: readonly number[], mapped: readonly Glyph[]): Uint8Array {
  const [source] = readFonts((offset, length) => file.subarray(offset, offset + length));
  const read = (tag: string): Buffer => asBuffer(source?.get(tag) ?? new Uint8Array());
  const copy = (tag: string): Buffer => Buffer.from(read(tag));
  const [head, hhea, maxp] = [copy('head'), copy('hhea'), copy('maxp')];
  const outlines = outlinesOf(ids, read('glyf'), read('loca'), head.readUInt16BE(50) === 1);
  const count = Math.max(...outlines.keys()) + 1;

  const places = new Uint32Array(count + 1);
  for (let id = 0; id < count; id++) places[id + 1] = (places[id] ?? 0) + (((outlines.get(id)?.length ?? 0) + 1) & ~1);
  const glyf = Buffer.alloc(places[count] ?? 0);
  const hmtx = Buffer.alloc(4 * count);
  const [metrics, advances] = [read('hmtx'), hhea.readUInt16BE(34)];
  for (const [id, outline] of outlines) {
    glyf.set(outline, places[id]);
    hmtx.writeUInt16BE(metrics.readUInt16BE(4 * Math.min(id, advances - 1)), 4 * id);
    hmtx.writeInt16BE(metrics.readInt16BE(id < advances ? 4 * id + 2 : 2 * (advances + id)), 4 * id + 2);
  }
  const isLong = glyf.length > 2 * 0xffff;
  const loca = isLong ? Buffer.from(places.buffer).swap32() : words(places.map((place) => place / 2));
  head.writeUInt32BE(0, 8);
  head.writeUInt16BE(Number(isLong), 50);
  hhea.writeUInt16BE(count, 34);
  maxp.writeUInt16BE(count, 4);
  // Version 3 holds no names of glyphs.
  const post = Buffer.concat([words([3, 0]), read('post').subarray(4, 32)]);

  const made = { head, hhea, maxp, glyf, loca, hmtx, post, cmap: mapOf(mapped), name: namesOf(read('name')) };
  const kept = KEPT_WHOLE.filter((tag) => source?.has(tag)).map((tag): [string, Buffer] => [tag, read(tag)]);
  return withChecksums(asBuffer(fontOfTables(new Map([...Object.entries(made), ...kept]))));
}

function words(values: ArrayLike<number>): Buffer {
  return Buffer.from(Uint16Array.from(values).buffer).swap16();
}

/** With the glyphs that they are made of, and an empty glyph 0. */
function outlinesOf(ids: readonly number[], glyf: Buffer, loca: Buffer, isLong: boolean): Map<number, Buffer> {
  const placeOf = (id: number): number => (isLong ? loca.readUInt32BE(4 * id) : 2 * loca.readUInt16BE(2 * id));
  const outlines = new Map([[0, glyf.subarray(0, 0)]]);
  const add = (id: number): void => {
    if (outlines.has(id)) return;
    const outline = glyf.subarray(placeOf(id), placeOf(id + 1));
    outlines.set(id, outline);
    if (outline.length === 0 || outline.readInt16BE(0) >= 0) return;
    for (let at = 10, flags = MORE_PARTS; flags & MORE_PARTS; ) {
      flags = outline.readUInt16BE(at);
      add(outline.readUInt16BE(at + 2));
      at += (flags & WIDE_OFFSETS ? 8 : 6) + transformBytes(flags);
    }
  };
  for (const id of ids) add(id);
  return outlines;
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

function namesOf(table: Buffer): Buffer {
  const records: number[] = [];
  const texts: Buffer[] = [];
  let offset = 0;
  for (let at = 6; at < 6 + 12 * table.readUInt16BE(2); at += 12) {
    const field = (index: number): number => table.readUInt16BE(at + 2 * index);
    if (field(0) !== 3 || field(3) > LAST_NAME) continue;
    const start = table.readUInt16BE(4) + field(5);
    records.push(3, field(1), field(2), field(3), field(4), offset);
    texts.push(table.subarray(start, start + field(4)));
    offset += field(4);
  }
  return Buffer.concat([words([0, texts.length, 6 + 2 * records.length, ...records]), ...texts]);
}

/** Some printers refuse a font without them. */
function withChecksums(font: Buffer): Buffer {
  const view = new DataView(font.buffer, font.byteOffset, font.length);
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
