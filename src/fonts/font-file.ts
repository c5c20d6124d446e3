import type * as HarfBuzz from 'harfbuzzjs';
import { LRUCache } from 'lru-cache';
import { asBuffer } from '../core/bytes.ts';
import { fail } from '../core/problems.ts';
import { readWholeFile, stampOf } from '../files/file-errors.ts';
import { Face } from './face.ts';
import type { PairTable } from './pair-table.ts';
import { describeFont, type FontDescription, readFonts } from './sfnt.ts';
import { shaper } from './shaper.ts';

/** A face as a style uses it. */
export interface Font {
  face: Face;
  table: PairTable | undefined;
  embolden: number;
  slant: number;
}

const HINT = 'use a TrueType, OpenType or web font (.ttf, .otf, .ttc, .woff or .woff2)';

// Parsed fonts never change, and HarfBuzz's memory is slow to come back, so jobs in one process share them.
const recent = new LRUCache<string, FontFile>({
  max: 48,
  maxSize: 200e6,
  sizeCalculation: ({ bytes }) => bytes.length,
});

export class FontFile {
  readonly fonts: FontDescription[];
  private blob: HarfBuzz.Blob | undefined;
  private readonly faces = new Map<string, Pick<Font, 'face' | 'table'>>();

  private constructor(
    path: string,
    readonly bytes: Uint8Array,
    private readonly isBundled = false,
    private readonly table?: PairTable,
  ) {
    this.fonts = describeAll(bytes) ?? fail('bad-font', `${path} is damaged, or is not a font`, HINT);
    if (this.fonts.every(({ outlines }) => outlines === 'other')) {
      fail(
        'bad-font',
        `${path} is an SVG, bitmap or variable CFF2 font, which cannot be embedded`,
        'use a version of it with plain outlines, or with colour as COLR, CBDT or sbix',
      );
    }
  }

  static bundled(path: string, table: PairTable | undefined): FontFile {
    return new FontFile(path, readWholeFile(path), true, table);
  }

  static open(path: string): FontFile {
    const key = keyOf(path);
    const file = recent.get(key) ?? new FontFile(path, readWholeFile(path));
    recent.set(key, file);
    return file;
  }

  /** As `open`, for a user's own file, which may be a web font. */
  static async load(path: string): Promise<FontFile> {
    const key = keyOf(path);
    const file = recent.get(key) ?? (await FontFile.from(readWholeFile(path), path));
    recent.set(key, file);
    return file;
  }

  static async from(bytes: Uint8Array, name: string): Promise<FontFile> {
    if (!/^wOF[F2]/.test(asBuffer(bytes).toString('latin1', 0, 4))) return new FontFile(name, bytes);
    const { unpackFont } = await import('./web-fonts.ts');
    return new FontFile(name, await unpackFont(bytes, name));
  }

  /** Of a collection's first family, the font nearest to a style. */
  bestFont(bold: boolean, italic: boolean): Font {
    const family = this.fonts.filter(({ families }) => families[0] === this.fonts[0]?.families[0]);
    return this.font(nearestStyle(family, weightFor(bold), italic), bold, italic);
  }

  /** Bold and italic are imitated when the face is neither, unless it is in colour. */
  font(description: FontDescription, bold: boolean, italic: boolean): Font {
    const weight = weightFor(bold);
    const key = `${description.index} ${weight}`;
    let made = this.faces.get(key);
    if (!made) {
      const face = new Face(this.bytes, () => this.inShaper(), description, weight, this.isBundled, this.table);
      const twin = [...this.faces.values()].find(
        (other) => other.face.index === face.index && other.face.weight === face.weight,
      );
      made = twin ?? { face, table: this.table };
      this.faces.set(key, made);
    }
    if (made.face.artworkOf) return { ...made, embolden: 0, slant: 0 };
    return {
      ...made,
      embolden: bold && !isBoldWeight(made.face.weight) ? 0.03 : 0,
      slant: italic && !made.face.italic ? 0.21 : 0,
    };
  }

  private inShaper(): HarfBuzz.Blob {
    this.blob ??= new (shaper().Blob)(this.bytes);
    return this.blob;
  }
}

function keyOf(path: string): string {
  const stamp = stampOf(path);
  if (!stamp)
    fail('bad-font', `there is no font file ${path}`, 'check the path; in a layout it starts beside the layout');
  return `${stamp} ${path}`;
}

function describeAll(bytes: Uint8Array): FontDescription[] | undefined {
  try {
    const fonts = readFonts((offset, length) => bytes.subarray(offset, offset + length));
    const isWhole = fonts.every((tables) => tables.end <= bytes.length && ['hhea', 'hmtx', 'maxp'].every(tables.has));
    return isWhole && fonts.length > 0 ? fonts.map(describeFont) : undefined;
  } catch {
    return undefined;
  }
}

export const weightFor = (bold: boolean): number => (bold ? 700 : 400);
export const isBoldWeight = (weight: number): boolean => weight >= 550;

/** How badly a font matches a style: lower is better. */
export function styleDistance(font: FontDescription, weight: number, italic: boolean): number {
  return Math.abs(font.weight - weight) + (font.italic === italic ? 0 : 1000) + 400 * Math.abs(font.width - 5);
}

export function nearestStyle<T extends FontDescription>(fonts: readonly T[], weight: number, italic: boolean): T {
  return fonts.reduce((best, font) =>
    styleDistance(font, weight, italic) < styleDistance(best, weight, italic) ? font : best,
  );
}
