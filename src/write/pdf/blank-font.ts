// The text behind a colour font's glyphs. They are painted as artwork; these inkless ones let them be found and copied.
import type { Glyph } from '../../core/drawing.ts';
import { type Dictionary, type PdfDocument, Verbatim } from './document.ts';
import { inThousandths } from './font.ts';
import { addUnicodeMap } from './unicode-map.ts';

/** A Type 3 font has a byte for each glyph. */
const CODES = 255;
/** Poppler guesses such a font's size from its "m", and would otherwise copy emoji out on a line of their own. */
const YARDSTICK = { name: 'm', width: 600 };

export class BlankFonts {
  private readonly numbers = new Map<string, number>();
  private readonly glyphs: Glyph[] = [];

  /** The name of the font that has this glyph, and its code there in hex. */
  codeOf(glyph: Glyph): { font: string; code: string } {
    const key = `${glyph.width} ${glyph.text}`;
    const number = this.numbers.get(key) ?? this.glyphs.length;
    this.glyphs[number] ??= glyph;
    this.numbers.set(key, number);
    return { font: `B${Math.floor(number / CODES)}`, code: (1 + (number % CODES)).toString(16).padStart(2, '0') };
  }

  /** Gives the fonts by their names. */
  embed(document: PdfDocument): Dictionary {
    const fonts: Dictionary = {};
    for (let from = 0; from < this.glyphs.length; from += CODES) {
      const glyphs = this.glyphs.slice(from, from + CODES);
      const names = [YARDSTICK.name, ...glyphs.map((_, at) => `g${at}`)];
      const widths = [YARDSTICK.width, ...glyphs.map(({ width }) => inThousandths(width))];
      const procedures = widths.map((width, at) => [
        names[at],
        document.add({}, Buffer.from(`${width} 0 0 -200 ${width} 800 d1`)),
      ]);
      const texts = glyphs.map(({ text }, at) => ({ code: at + 1, text }));
      fonts[`B${from / CODES}`] = document.add({
        Type: 'Font',
        Subtype: 'Type3',
        FontBBox: [0, -200, Math.max(...widths), 800],
        FontMatrix: new Verbatim('[0.001 0 0 0.001 0 0]'),
        CharProcs: Object.fromEntries(procedures),
        Encoding: { Differences: [0, ...names] },
        FirstChar: 0,
        LastChar: glyphs.length,
        Widths: widths,
        Resources: {},
        ToUnicode: addUnicodeMap(document, texts, 2),
      });
    }
    return fonts;
  }
}
