// From a line of spans to runs of glyphs: split by direction, font and script, then shaped.

import bidiModule, { type Bidi } from 'bidi-js';
import type { Glyph } from '../../core/drawing.ts';
import { lazily } from '../../core/lazily.ts';
import { mapEach } from '../../core/map-each.ts';
import { fail } from '../../core/problems.ts';
import { quote } from '../../core/wording.ts';
import type { Font } from '../../fonts/font-file.ts';
import { fontToInstall, scriptOf } from '../../fonts/scripts.ts';
import type { Span } from './spans.ts';

/** Glyphs in one font, style and direction, in reading order. Measures are in ems. */
export interface Run {
  readonly span: Span;
  readonly font: Font;
  readonly glyphs: readonly Glyph[];
  readonly width: number;
  /** The bidi level: odd is right to left. */
  readonly level: number;
  /** How far ink reaches from the baseline, where it may pass the first font's line. */
  readonly above: number;
  readonly below: number;
}

export interface Paragraph {
  readonly runs: readonly Run[];
  readonly rightToLeft: boolean;
}

// Intl.Segmenter knows graphemes better, but is slow, and quadratic on long text in Node 20.
const GRAPHEME = lazily(
  () =>
    /.(?:[\p{M}\p{Emoji_Modifier}\u1160-\u11ff\u{e0020}-\u{e007f}\u200c]|\u200d\p{Extended_Pictographic}?){0,30}/gsu,
);
const MAY_BE_RIGHT_TO_LEFT = /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc]/;
const CONTEXT = 5;

// Its types describe an ES module, and its package is CommonJS.
const bidiFactory = bidiModule as unknown as () => Bidi;
let bidi: Bidi | undefined;

export function widthOf(glyphs: readonly Glyph[]): number {
  let width = 0;
  for (let at = 0; at < glyphs.length; at++) width += (glyphs[at] as Glyph).advance;
  return width;
}

/** `language` is asked for only when the text is not plain Latin. */
export function shapeParagraph(spans: readonly Span[], language: () => string | undefined): Paragraph {
  const runs = mapEach(spans, shapeLatin);
  return runs.every(isShaped) ? { runs, rightToLeft: false } : shapeAnyScript(spans, language());
}

const isShaped = (run: Run | undefined): run is Run => run !== undefined;

function shapeLatin(span: Span): Run | undefined {
  const font = span.style.fonts.first;
  const glyphs = font.table?.shape(span.text);
  return glyphs && runOf(span, font, glyphs, 0, 0, 0);
}

function runOf(span: Span, font: Font, shaped: Glyph[], level: number, above: number, below: number): Run {
  const { style } = span;
  const glyphs = style.spacing === 0 && style.wordSpacing === 0 ? shaped : spacedOut(shaped, style);
  return { span, font, glyphs, width: widthOf(glyphs), level, above, below };
}

function spacedOut(shaped: Glyph[], { spacing, wordSpacing }: Span['style']): Glyph[] {
  // Spacing would tear apart letters that join.
  const isSpaced = spacing !== 0 && !shaped.some(({ text }) => /[\u0600-\u08ff]/.test(text));
  const spaced = (glyph: Glyph, at: number): Glyph =>
    shaped[at + 1]?.length === 0 ? glyph : { ...glyph, advance: glyph.advance + spacing };
  let glyphs = isSpaced ? shaped.map(spaced) : shaped;
  if (wordSpacing !== 0) {
    glyphs = glyphs.map((glyph) =>
      /^[ \xa0]$/.test(glyph.text) ? { ...glyph, advance: glyph.advance + wordSpacing } : glyph,
    );
  }
  return glyphs;
}

interface Piece {
  span: Span;
  font: Font;
  level: number;
  script: string | undefined;
  start: number;
  end: number;
}

function shapeAnyScript(spans: readonly Span[], language: string | undefined): Paragraph {
  const text = spans.map((span) => span.text).join('');
  const levels = levelsOf(text);
  const pieces: Piece[] = [];
  let start = 0;
  for (const span of spans) {
    for (const grapheme of span.text.match(GRAPHEME()) ?? []) {
      const last = pieces.at(-1);
      const [level, end] = [levels?.levels[start] ?? 0, start + grapheme.length];
      const font = span.style.fonts.fontFor(grapheme, language) ?? failOnGlyph(grapheme, text);
      const script = scriptOf(grapheme);
      const isSameScript = !script || !last?.script || script === last.script;
      if (last?.span === span && last.font.face === font.face && last.level === level && isSameScript) {
        last.end = end;
        last.script ??= script;
      } else pieces.push({ span, font, level, script, start, end });
      start = end;
    }
  }
  const runs = pieces.map((piece) => shapePiece(piece, text, language));
  return { runs, rightToLeft: levels?.paragraphs[0]?.level === 1 };
}

function levelsOf(text: string): ReturnType<Bidi['getEmbeddingLevels']> | undefined {
  if (!MAY_BE_RIGHT_TO_LEFT.test(text)) return undefined;
  bidi ??= bidiFactory();
  // bidi-js reads UTF-16 units, and would take each half of an emoji for a left-to-right letter.
  return bidi.getEmbeddingLevels(text.replace(/[\u{1f000}-\u{1faff}]/gu, '!!'));
}

function shapePiece({ span, font, level, start, end }: Piece, text: string, language: string | undefined): Run {
  const glyphs = font.face.shape(text.slice(start, end), {
    rightToLeft: level % 2 === 1,
    language,
    before: text.slice(Math.max(0, start - CONTEXT), start),
    after: text.slice(end, end + CONTEXT),
  });
  let [above, below] = [0, 0];
  for (const glyph of glyphs) {
    if (glyph.id === 0) failOnGlyph(glyph.text || text.slice(start, end), text);
    const ink = font.face.inkOf(glyph.id);
    above = Math.max(above, glyph.dy - ink.y);
    below = Math.max(below, ink.y + ink.height - glyph.dy);
  }
  return runOf(span, font, glyphs, level, above, below);
}

function failOnGlyph(grapheme: string, text: string): never {
  const codes = [...grapheme]
    .slice(0, 8)
    .map((c) => `U+${c.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`);
  const message = `no font has ${quote(grapheme)} (${codes.join(' ')}), in ${quote(text)}`;
  return fail('missing-glyph', message, `install ${fontToInstall(grapheme)}, or give a font that has it with --font`);
}
