// Readers find words by where their glyphs lie, and a dot or vowel that is moved into place splits the word for them.
// So each letter carries the text of its marks, and the marks themselves are drawn as shapes.

import { clustersOf } from '../../core/clusters.ts';
import type { Glyph, GlyphRun, Path, PathStep } from '../../core/drawing.ts';
import { parsePath, transformPath } from '../../core/paths.ts';

export function withMarksApart(run: GlyphRun): { letters: GlyphRun; marks: PathStep[] } {
  if (run.glyphs.every(({ width }) => width !== 0)) return { letters: run, marks: [] };
  const glyphs: Glyph[] = [];
  const marks: PathStep[] = [];
  let pen = 0;
  for (const cluster of clustersOf(run.glyphs, run.rightToLeft)) {
    const start = pen;
    const [letter, ...others] = cluster.filter(({ width }) => width !== 0);
    const isMarked = letter && others.length === 0 && cluster.length > 1 && cluster.some(({ dx, dy }) => dx || dy);
    let dx = 0;
    for (const glyph of cluster) {
      if (glyph === letter) dx = pen - start + glyph.dx;
      else if (isMarked) marks.push(...shapeOf(glyph, pen, run));
      pen += glyph.advance;
    }
    const text = (run.rightToLeft ? cluster.toReversed() : cluster).map((glyph) => glyph.text).join('');
    glyphs.push(...(isMarked ? [{ ...letter, dx, advance: pen - start, text, length: text.length }] : cluster));
  }
  return { letters: { ...run, glyphs }, marks };
}

function shapeOf({ id, dx, dy }: Glyph, pen: number, { face, size, slant, x, y }: GlyphRun): Path {
  const unit = size / face.unitsPerEm;
  const left = x + size * (pen + dx + slant * dy);
  return transformPath([unit, 0, slant * unit, -unit, left, y - size * dy], parsePath(face.outlineOf(id)));
}
