// Reads what a font says about itself, without loading its glyphs.
import { viewOf } from '../core/bytes.ts';
import type { ReadPart } from '../files/parts.ts';

export interface FontDescription {
  /** Its position in a collection. */
  index: number;
  name: string;
  /** The names it goes by, the widest family first. */
  families: string[];
  weight: number;
  /** 5 is normal, less is condensed. */
  width: number;
  italic: boolean;
  isVariable: boolean;
  /** `other` is what cannot be printed: glyphs that are SVG, one-colour bitmaps, and variable CFF outlines. */
  outlines: 'truetype' | 'cff' | 'color' | 'other';
  hasWindowsMap: boolean;
}

export interface FontTables {
  has(tag: string): boolean;
  get(tag: string): Uint8Array;
  /** Where the last table ends: past the end of the file if it was cut short. */
  end: number;
}

const SIGNATURES = ['\0\x01\0\0', 'OTTO', 'true'];
/** The first of these tables that a font has decides how it is drawn. */
const OUTLINES = [
  ['COLR', 'color'],
  ['CBDT', 'color'],
  ['sbix', 'color'],
  ['SVG ', 'other'],
  ['glyf', 'truetype'],
  ['CFF ', 'cff'],
] as const;
const LARGEST_TABLE = 8 * 1024 * 1024;
const BOLD_BIT = 1;
const ITALIC_BIT = 2;
const NAME_IDS = { widestFamily: 16, family: 1, full: 4, postScript: 6 };
const MACINTOSH = 1;
const US_ENGLISH = 0x409;

/** The tables of each font in a file. Throws if the file is no font. */
export function readFonts(read: ReadPart): FontTables[] {
  const head = viewOf(read(0, 12));
  if (tagAt(head, 0) !== 'ttcf') return [readDirectory(read, 0)];
  const offsets = viewOf(read(12, 4 * Math.min(head.getUint32(8), 200)));
  return Array.from({ length: offsets.byteLength / 4 }, (_, index) =>
    readDirectory(read, offsets.getUint32(4 * index)),
  );
}

function readDirectory(read: ReadPart, start: number): FontTables {
  const head = viewOf(read(start, 12));
  if (!SIGNATURES.includes(tagAt(head, 0))) throw new Error('not a font');
  const entries = viewOf(read(start + 12, 16 * head.getUint16(4)));
  const places = new Map<string, [offset: number, length: number]>();
  for (let at = 0; at < entries.byteLength; at += 16) {
    places.set(tagAt(entries, at), [entries.getUint32(at + 8), entries.getUint32(at + 12)]);
  }
  return {
    has: (tag) => places.has(tag),
    get: (tag) => {
      const [offset, length] = places.get(tag) ?? [0, 0];
      return read(offset, Math.min(length, LARGEST_TABLE));
    },
    end: Math.max(...[...places.values()].map(([offset, length]) => offset + length)),
  };
}

function tagAt(view: DataView, at: number): string {
  return String.fromCharCode(view.getUint8(at), view.getUint8(at + 1), view.getUint8(at + 2), view.getUint8(at + 3));
}

export function describeFont(tables: FontTables, index: number): FontDescription {
  const names = readNames(tables.get('name'));
  const metrics = viewOf(tables.get('OS/2'));
  const hasMetrics = metrics.byteLength > 8;
  const style = viewOf(tables.get('head')).getUint16(44);
  const weightOfStyle = style & BOLD_BIT ? 700 : 400;
  const map = viewOf(tables.get('cmap'));
  const encodings = Array.from({ length: map.getUint16(2) }, (_, entry) => map.getUint32(4 + 8 * entry));
  const { widestFamily, family, full, postScript } = NAME_IDS;
  const families = [...new Set([widestFamily, family, full].flatMap((id) => names.get(id) ?? []))];
  return {
    index,
    name: names.get(postScript)?.[0] ?? families[0] ?? 'Font',
    families,
    weight: hasMetrics ? metrics.getUint16(4) : weightOfStyle,
    width: hasMetrics ? metrics.getUint16(6) : 5,
    italic: (style & ITALIC_BIT) !== 0,
    isVariable: tables.has('fvar'),
    outlines: OUTLINES.find(([tag]) => tables.has(tag))?.[1] ?? 'other',
    hasWindowsMap: encodings.includes(0x0003_0001),
  };
}

/** Names by their id, English first. */
function readNames(bytes: Uint8Array): Map<number, string[]> {
  const table = viewOf(bytes);
  const names = new Map<number, string[]>();
  const wanted = Object.values(NAME_IDS);
  for (let entry = 0; bytes.length > 6 && entry < table.getUint16(2); entry++) {
    const field = (index: number): number => table.getUint16(6 + 12 * entry + 2 * index);
    const [platform, encoding, language, id] = [field(0), field(1), field(2), field(3)];
    if (!wanted.includes(id) || (platform === MACINTOSH && encoding !== 0)) continue;
    const start = table.getUint16(4) + field(5);
    const name = new TextDecoder(platform === MACINTOSH ? 'latin1' : 'utf-16be').decode(
      bytes.subarray(start, start + field(4)),
    );
    const others = names.get(id) ?? [];
    names.set(id, language === US_ENGLISH || language === 0 ? [name, ...others] : [...others, name]);
  }
  return names;
}

/** A font file of these tables. It lacks the checksums, which HarfBuzz does not read. */
export function fontOfTables(tables: ReadonlyMap<string, Uint8Array>): Uint8Array {
  const directory = Buffer.alloc(12 + 16 * tables.size);
  directory.write(tables.has('CFF ') ? 'OTTO' : '\0\x01\0\0', 'latin1');
  const view = viewOf(directory);
  view.setUint16(4, tables.size);
  let offset = directory.length;
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  const contents = sorted.flatMap(([tag, content], entry) => {
    directory.write(tag, 12 + 16 * entry, 'latin1');
    view.setUint32(20 + 16 * entry, offset);
    view.setUint32(24 + 16 * entry, content.length);
    const padding = new Uint8Array(-content.length & 3);
    offset += content.length + padding.length;
    return [content, padding];
  });
  return Buffer.concat([directory, ...contents]);
}
