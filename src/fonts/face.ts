import type * as HarfBuzz from 'harfbuzzjs';
import { BLACK } from '../core/color.ts';
import type { Glyph, Typeface } from '../core/drawing.ts';
import type { Box } from '../core/geometry.ts';
import { lazily } from '../core/lazily.ts';
import { ColorGlyphs } from './color-glyphs.ts';
import type { FontMetrics, PairTable } from './pair-table.ts';
import type { FontDescription } from './sfnt.ts';
import { shaper } from './shaper.ts';

export interface ShapeOptions {
  rightToLeft?: boolean;
  language?: string | undefined;
  /** The text on either side, which decides how Arabic letters join. */
  before?: string;
  after?: string;
}

interface Shaping {
  face: HarfBuzz.Face;
  font: HarfBuzz.Font;
  buffer: HarfBuzz.Buffer;
}

// Digits and punctuation belong to no script; fonts keep their kerning under Latin.
const ONLY_LATIN = lazily(() => /^[\p{Script=Latin}\p{Script=Common}\p{Script=Inherited}]*$/u);

const NO_INK: Box = { x: 0, y: 0, width: 0, height: 0 };

/** One font at one weight, ready to shape text. */
export class Face implements Typeface {
  readonly name: string;
  readonly index: number;
  readonly outlines: 'truetype' | 'cff';
  readonly hasWindowsMap: boolean;
  readonly axes: Record<string, number> = {};
  readonly unitsPerEm: number;
  readonly weight: number;
  readonly italic: boolean;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly artworkOf: Typeface['artworkOf'];
  private readonly colors: ColorGlyphs | undefined;
  private shaping: Shaping | undefined;
  private readonly inks = new Map<number, Box>();
  private readonly widths: number[] = [];

  /** `weight` is what a variable font is set to. With a `table`, the shaper waits for a question that it cannot answer. */
  constructor(
    readonly file: Uint8Array,
    private readonly blob: () => HarfBuzz.Blob,
    readonly description: FontDescription,
    weight: number,
    readonly isBundled: boolean,
    private readonly table?: PairTable,
  ) {
    const { unitsPerEm, ascender, descender, lineGap } = table?.metrics ?? this.setAxes(weight);
    this.name = this.axes.wght ? `${description.name}-${this.axes.wght}` : description.name;
    this.index = description.index;
    this.outlines = description.outlines === 'cff' ? 'cff' : 'truetype';
    this.hasWindowsMap = description.hasWindowsMap;
    this.weight = this.axes.wght ?? description.weight;
    this.italic = description.italic;
    this.unitsPerEm = unitsPerEm;
    this.ascent = ascender / unitsPerEm;
    this.descent = -descender / unitsPerEm;
    this.lineGap = lineGap / unitsPerEm;
    if (description.outlines === 'color') {
      const colors = new ColorGlyphs(this.font, this);
      this.colors = colors;
      this.artworkOf = (glyph, color) => {
        const found = colors.get(glyph, color);
        return typeof found === 'string' ? undefined : found;
      };
    }
  }

  private get font(): HarfBuzz.Font {
    return this.startShaping().font;
  }

  private startShaping(): Shaping {
    if (this.shaping) return this.shaping;
    const hb = shaper();
    const face = new hb.Face(this.blob(), this.description.index);
    this.shaping = { face, font: new hb.Font(face), buffer: new hb.Buffer() };
    return this.shaping;
  }

  private setAxes(weight: number): FontMetrics {
    const { face, font } = this.startShaping();
    for (const [tag, axis] of Object.entries(face.getAxisInfos())) {
      this.axes[tag] = tag === 'wght' ? Math.min(Math.max(weight, axis.min), axis.max) : axis.default;
    }
    const variations = Object.entries(this.axes).map(([tag, value]) => new (shaper().Variation)(tag, value));
    if (variations.length > 0) font.setVariations(variations);
    return { unitsPerEm: face.upem, ...font.hExtents() };
  }

  has(codePoint: number): boolean {
    return this.table?.has(codePoint) || !!this.font.nominalGlyph(codePoint);
  }

  inkOf(glyph: number): Box {
    if (this.artworkOf) return this.artworkOf(glyph, BLACK)?.box ?? NO_INK;
    let ink = this.inks.get(glyph);
    if (!ink) {
      const extents = this.table?.extentsOf(glyph) ?? this.font.glyphExtents(glyph);
      const { xBearing = 0, yBearing = 0, width = 0, height = 0 } = extents ?? {};
      const em = this.unitsPerEm;
      ink = { x: xBearing / em, y: -yBearing / em, width: width / em, height: -height / em };
      this.inks.set(glyph, ink);
    }
    return ink;
  }

  outlineOf(glyph: number): string {
    return this.font.glyphToPath(glyph);
  }

  /** The glyphs of a text in one script and direction, in reading order. */
  shape(text: string, { rightToLeft = false, language, before = '', after = '' }: ShapeOptions = {}): Glyph[] {
    const { unitsPerEm } = this;
    const { buffer, font } = this.startShaping();
    const hb = shaper();
    buffer.reset();
    buffer.setFlags(hb.BufferFlag.REMOVE_DEFAULT_IGNORABLES);
    buffer.addText(before + text + after, before.length, text.length);
    buffer.setDirection(rightToLeft ? hb.Direction.RTL : hb.Direction.LTR);
    if (!rightToLeft && ONLY_LATIN().test(text)) buffer.setScript('Latn');
    buffer.setLanguage(language ?? 'und');
    buffer.guessSegmentProperties();
    hb.shape(font, buffer);
    const [infos, positions] = [buffer.getGlyphInfos(), buffer.getGlyphPositions()];
    if (rightToLeft) for (const list of [infos, positions]) list.reverse();

    const glyphs: Glyph[] = [];
    for (let first = 0, start = 0; first < infos.length; ) {
      let next = first + 1;
      while (infos[next]?.cluster === infos[first]?.cluster) next++;
      const end = (infos[next]?.cluster ?? before.length + text.length) - before.length;
      const cluster = text.slice(start, end);
      // Each glyph takes one character and the last takes the rest, so that copied text comes out whole.
      const characters = next - first > 1 ? [...cluster] : [cluster];
      for (let at = first; at < next; at++) {
        const shaped = infos[at]?.codepoint ?? 0;
        const id = this.colors?.get(shaped, BLACK) === 'unknown' ? 0 : shaped;
        const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[at] ?? {};
        const isPlain = cluster.length === 1 && next - first === 1 && !xOffset && !yOffset;
        const code = cluster.charCodeAt(0);
        this.widths[id] ??= font.glyphHAdvance(id) / unitsPerEm;
        glyphs.push({
          id,
          width: this.widths[id] ?? 0,
          advance: xAdvance / unitsPerEm,
          dx: xOffset / unitsPerEm,
          dy: yOffset / unitsPerEm,
          text: at === next - 1 ? characters.slice(at - first).join('') : (characters[at - first] ?? ''),
          length: at === first ? cluster.length : 0,
          latin: isPlain && (code < 0x7f || (code > 0xa0 && code <= 0xff)) && font.nominalGlyph(code) === id ? code : 0,
        });
      }
      [first, start] = [next, end];
    }
    return glyphs;
  }
}
