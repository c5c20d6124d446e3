// A typeface in a PDF. One subset serves two fonts: a byte a glyph for plain Latin, which makes address lists a
// third smaller, and two bytes a glyph for everything else.
import type { Glyph, Typeface } from '../../core/drawing.ts';
import { hashOf } from '../../core/hash.ts';
import { type Dictionary, type PdfDocument, type Reference, Verbatim } from './document.ts';
import { subsetFont } from './subset.ts';
import { subsetTrueType } from './truetype-subset.ts';
import { addUnicodeMap, type CodedText } from './unicode-map.ts';

interface Coded extends CodedText {
  glyph: Glyph;
}

const MOST_CODES = 0xffff;
const [SYMBOLIC, NONSYMBOLIC] = [4, 32];

/** Whole thousandths of an em, since some readers drop the fractions of a width. */
export const inThousandths = (ems: number): number => Math.round(ems * 1000);

export class PdfFont {
  readonly narrowName: string;
  readonly wideName: string;
  readonly hasNarrowCodes: boolean;
  /** By character code. */
  readonly narrow = new Array<Glyph | undefined>(256).fill(undefined);
  /** By character code: what rounding adds to the glyph's width, in thousandths of an em. */
  readonly roundings = new Float64Array(256);
  private readonly wide = new Map<number, Coded>();
  private readonly codes = new Map<number, Map<string, number>>();

  constructor(
    private readonly face: Typeface,
    number: number,
  ) {
    this.narrowName = `F${number}`;
    this.wideName = `U${number}`;
    this.hasNarrowCodes = face.outlines === 'truetype' && face.hasWindowsMap;
  }

  /** A TrueType glyph gets a code for each text that it stands for. A CFF glyph's code must be its number. */
  wideCode(glyph: Glyph, text: string): number {
    const byText = this.codes.get(glyph.id) ?? new Map<string, number>();
    const isFull = this.face.outlines === 'cff' || this.wide.size > MOST_CODES / 2;
    let code = byText.get(text) ?? (isFull ? byText.values().next().value : undefined);
    if (code === undefined) {
      code = this.face.outlines === 'cff' ? glyph.id : this.wide.size + 1;
      this.codes.set(glyph.id, byText.set(text, code));
      this.wide.set(code, { code, glyph, text });
    }
    return code;
  }

  textOf(code: number): string | undefined {
    return this.wide.get(code)?.text;
  }

  /** Writes the subset, and gives the fonts by their names. */
  embed(document: PdfDocument): Dictionary {
    const narrow = this.narrow.flatMap((glyph, code): Coded[] => (glyph ? [{ code, glyph, text: glyph.text }] : []));
    const wide = [...this.wide.values()].sort((a, b) => a.code - b.code);
    const ids = [...narrow, ...wide].map(({ glyph }) => glyph.id);
    const tag = tagOf(`${this.narrowName} ${ids}`);
    const name = `${tag}+${this.face.name.replace(/[^\w-]/g, '').slice(0, 100) || 'Font'}`;
    const mapped = narrow.map(({ glyph }) => glyph);
    const descriptor = this.describe(document, name, ids, mapped);
    const font = (coded: Coded[], digits: 2 | 4, entries: Dictionary): Reference =>
      document.add({ Type: 'Font', BaseFont: name, ...entries, ToUnicode: addUnicodeMap(document, coded, digits) });

    const fonts: Dictionary = {};
    if (narrow.length > 0) {
      const [first = 0, last = 0] = [narrow[0]?.code, narrow.at(-1)?.code];
      const widths = this.narrow.slice(first, last + 1).map((glyph) => inThousandths(glyph?.width ?? 0));
      fonts[this.narrowName] = font(narrow, 2, {
        Subtype: 'TrueType',
        Encoding: 'WinAnsiEncoding',
        FirstChar: first,
        LastChar: last,
        Widths: widths,
        FontDescriptor: descriptor,
      });
    }
    if (wide.length > 0) {
      fonts[this.wideName] = font(wide, 4, {
        Subtype: 'Type0',
        Encoding: 'Identity-H',
        DescendantFonts: [this.descendant(document, name, descriptor, wide)],
      });
    }
    return fonts;
  }

  private describe(document: PdfDocument, name: string, ids: number[], mapped: Glyph[]): Reference {
    const { face } = this;
    const program = face.isBundled ? subsetTrueType(face.file, ids, mapped) : subsetFont(face, ids, mapped);
    return document.add({
      Type: 'FontDescriptor',
      FontName: name,
      Flags: mapped.length > 0 ? NONSYMBOLIC : SYMBOLIC,
      FontBBox: cornersAround(face, ids).map(inThousandths),
      ItalicAngle: 0,
      Ascent: inThousandths(face.ascent),
      Descent: -inThousandths(face.descent),
      CapHeight: 700,
      StemV: 80,
      ...(face.outlines === 'cff'
        ? { FontFile3: document.addPacked({ Subtype: 'CIDFontType0C' }, program) }
        : { FontFile2: document.addPacked({ Length1: program.length }, program) }),
    });
  }

  private descendant(document: PdfDocument, name: string, descriptor: Reference, wide: Coded[]): Reference {
    const isCff = this.face.outlines === 'cff';
    const glyphsByCode = Buffer.alloc(isCff ? 0 : 2 * wide.length + 2);
    if (!isCff) for (const { code, glyph } of wide) glyphsByCode.writeUInt16BE(glyph.id, 2 * code);
    return document.add({
      Type: 'Font',
      Subtype: isCff ? 'CIDFontType0' : 'CIDFontType2',
      BaseFont: name,
      CIDSystemInfo: new Verbatim('<</Registry (Adobe) /Ordering (Identity) /Supplement 0>>'),
      FontDescriptor: descriptor,
      W: wide.flatMap(({ code, glyph }) => [code, [inThousandths(glyph.width)]]),
      CIDToGIDMap: isCff ? undefined : document.addPacked({}, glyphsByCode),
    });
  }
}

/** Left, bottom, right and top, in ems with y growing upward. */
function cornersAround(face: Typeface, ids: readonly number[]): number[] {
  let [left, bottom, right, top] = [0, -face.descent, 1, face.ascent];
  for (const id of ids) {
    const { x, y, width, height } = face.inkOf(id);
    left = Math.min(left, x);
    bottom = Math.min(bottom, -y - height);
    right = Math.max(right, x + width);
    top = Math.max(top, -y);
  }
  return [left, bottom, right, top];
}

/** Six capitals that tell one subset of a font from another. */
function tagOf(contents: string): string {
  const sum = hashOf(contents);
  return String.fromCharCode(...[0, 1, 2, 3, 4, 5].map((place) => 65 + (Math.floor(sum / 26 ** place) % 26)));
}
