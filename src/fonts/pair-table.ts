// Shapes plain Latin text without the shaper, from the answers that it gave scripts/latin-tables.mjs for pairs of
// characters. That holds only for fonts with no rule that spans three letters; tests show it for sans, serif and mono.
import type { GlyphExtents } from 'harfbuzzjs';
import type { Glyph } from '../core/drawing.ts';

/** In font units, as the shaper gives them. */
export interface FontMetrics {
  unitsPerEm: number;
  ascender: number;
  descender: number;
  lineGap: number;
}

/** `kerning` is each character that changes this one's advance by following it, and that advance, in turn. */
type Character = [
  code: number,
  id: number,
  advance: number,
  xBearing: number,
  yBearing: number,
  width: number,
  height: number,
  ...kerning: number[],
];

/** Below this a character's code is its place in the table. The few signs above it take the next places. */
const DIRECT = 0x180;
const END_OF_TEXT = 0;
/** The place of every character that the table lacks. */
const UNKNOWN = 1;
const FIRST_PAIR = 7;
const NEEDS_SHAPER = -1;

export class PairTable {
  readonly metrics: FontMetrics;
  private readonly characters = new Array<Character | undefined>(DIRECT).fill(undefined);
  private readonly signs = new Map<number, number>();
  private readonly byGlyph = new Map<number, Character>();
  /** The first is for the pairs that need the shaper. */
  private readonly glyphs: (Glyph | undefined)[] = [undefined];
  /** For each character that has been met, the number of its glyph by the character after it. */
  private readonly rows: (Uint16Array | undefined)[];

  constructor({ metrics, characters }: { metrics: FontMetrics; characters: Character[] }) {
    this.metrics = metrics;
    for (const character of characters) {
      const { 0: code, 1: id } = character;
      this.byGlyph.set(id, character);
      const place = code < DIRECT ? code : this.characters.length;
      this.characters[place] = character;
      if (code >= DIRECT) this.signs.set(code, place);
    }
    this.rows = this.characters.map(() => undefined);
  }

  /** `undefined` when the text holds anything that the table cannot vouch for. */
  shape(text: string): Glyph[] | undefined {
    const { rows, glyphs } = this;
    const shaped = new Array<Glyph>(text.length);
    let place = this.placeOf(text.charCodeAt(0));
    for (let at = 1; at <= text.length; at++) {
      const next = at < text.length ? this.placeOf(text.charCodeAt(at)) : END_OF_TEXT;
      const glyph = glyphs[(rows[place] ?? this.makeRow(place))[next] as number];
      if (!glyph) return undefined;
      shaped[at - 1] = glyph;
      place = next;
    }
    return shaped;
  }

  /** The font may have it even if the table does not. */
  has(codePoint: number): boolean {
    return this.characters[this.placeOf(codePoint)] !== undefined;
  }

  extentsOf(glyph: number): GlyphExtents | undefined {
    const found = this.byGlyph.get(glyph);
    return found && { xBearing: found[3], yBearing: found[4], width: found[5], height: found[6] };
  }

  private placeOf(code: number): number {
    return code < DIRECT ? code : (this.signs.get(code) ?? UNKNOWN);
  }

  private makeRow(place: number): Uint16Array {
    const character = this.characters[place];
    const row = new Uint16Array(this.characters.length);
    this.rows[place] = row;
    if (!character) return row;
    row.fill(this.addGlyph(character, character[2]));
    for (let at = FIRST_PAIR; at < character.length; at += 2) {
      const advance = character[at + 1] as number;
      row[this.placeOf(character[at] as number)] = advance === NEEDS_SHAPER ? 0 : this.addGlyph(character, advance);
    }
    return row;
  }

  /** Gives its number. */
  private addGlyph({ 0: code, 1: id, 2: width }: Character, advance: number): number {
    const em = this.metrics.unitsPerEm;
    const latin = code < 0x7f || (code > 0xa0 && code <= 0xff) ? code : 0;
    this.glyphs.push({
      id,
      width: width / em,
      advance: advance / em,
      dx: 0,
      dy: 0,
      text: String.fromCharCode(code),
      length: 1,
      latin,
    });
    return this.glyphs.length - 1;
  }
}
