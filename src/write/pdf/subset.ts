// Cuts a font down to the glyphs that a document uses, with HarfBuzz's subsetter.
import { asBuffer } from '../../core/bytes.ts';
import type { Glyph, Typeface } from '../../core/drawing.ts';
import { fail } from '../../core/problems.ts';
import { compileWebAssembly } from '../../files/web-assembly.ts';

type Calls = Record<`hb_${string}` | 'malloc' | 'free' | '_initialize', (...values: number[]) => number>;

// Pages are written before the subset is made, so glyphs must keep their numbers.
const [RETAIN_GIDS, NO_LAYOUT_CLOSURE, CFF_IDENTITY_CHARSET] = [0x2, 0x200, 0x20000];
const [WRITABLE, DROPPED_TABLES] = [2, 3];
/** The text is already shaped. */
const UNUSED_TABLES = ['GSUB', 'GPOS', 'GDEF', 'BASE', 'MATH', 'STAT', 'vhea', 'vmtx', 'VORG', 'hdmx', 'VDMX'];

const tagOf = (name: string): number => Buffer.from(name, 'latin1').readUInt32BE();

/** An instance never gives memory back, so one that has held a larger font than this is not kept. */
const LARGEST_KEPT = 4e6;

let compiled: WebAssembly.Module | undefined;
/** Starting an instance takes several times as long as a subset. */
let idle: WebAssembly.Exports | undefined;

function takeInstance(): WebAssembly.Exports {
  compiled ??= compileWebAssembly('harfbuzzjs/dist/harfbuzz-subset.wasm');
  const exports = idle ?? new WebAssembly.Instance(compiled).exports;
  if (!idle) (exports._initialize as Calls['_initialize'])();
  idle = undefined;
  return exports;
}

/** `mapped` are the glyphs that a reader must find by their Latin-1 codes. */
export function subsetFont(face: Typeface, ids: readonly number[], mapped: readonly Glyph[]): Uint8Array {
  const exports = takeInstance();
  const call = (name: keyof Calls, ...values: number[]): number => (exports[name] as Calls['malloc'])(...values);
  const heap = (): Uint8Array => new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  const refuse = (): never =>
    fail(
      'bad-font',
      `the font ${face.name} cannot be embedded: it is damaged or too large`,
      'use another copy of it, or another font',
    );
  try {
    const address = call('malloc', face.file.length) || refuse();
    heap().set(face.file, address);
    const file = call('hb_blob_create', address, face.file.length, WRITABLE, 0, 0);
    const source = call('hb_face_create', file, face.index);
    const input = call('hb_subset_input_create_or_fail');
    const addAll = (set: number, members: Iterable<number>): void => {
      for (const member of members) call('hb_set_add', set, member);
    };
    const characters = mapped.map(({ latin }) => latin);
    addAll(call('hb_subset_input_glyph_set', input), ids);
    addAll(call('hb_subset_input_unicode_set', input), characters);
    addAll(call('hb_subset_input_set', input, DROPPED_TABLES), UNUSED_TABLES.map(tagOf));
    call('hb_subset_input_set_flags', input, RETAIN_GIDS | NO_LAYOUT_CLOSURE | CFF_IDENTITY_CHARSET);
    for (const [axis, value] of Object.entries(face.axes))
      call('hb_subset_input_pin_axis_location', input, source, tagOf(axis), value);
    const subset = call('hb_subset_or_fail', source, input) || refuse();
    const blob = call('hb_face_reference_blob', subset);
    const start = call('hb_blob_get_data', blob, 0);
    const font = heap().slice(start, start + (call('hb_blob_get_length', blob) || refuse()));

    for (const made of [blob, file]) call('hb_blob_destroy', made);
    for (const made of [subset, source]) call('hb_face_destroy', made);
    call('hb_subset_input_destroy', input);
    call('free', address);
    // An instance that has failed is never used again.
    if (face.file.length <= LARGEST_KEPT) idle = exports;
    return face.outlines === 'cff' ? (tableOf(font, 'CFF ') ?? refuse()) : font;
  } catch (caught) {
    if (caught instanceof WebAssembly.RuntimeError) refuse();
    throw caught;
  }
}

function tableOf(bytes: Uint8Array, name: string): Uint8Array | undefined {
  const font = asBuffer(bytes);
  for (let entry = 12; entry < 12 + 16 * font.readUInt16BE(4); entry += 16) {
    const start = font.readUInt32BE(entry + 8);
    if (font.readUInt32BE(entry) === tagOf(name)) return font.subarray(start, start + font.readUInt32BE(entry + 12));
  }
  return undefined;
}
