import type { GlyphRun, Item } from './drawing.ts';
import { type Box, grow, intersect, type Matrix, multiply, transformBox } from './geometry.ts';

export interface InkSearch {
  /** Whether ink in this box is where it may be. */
  allows(ink: Box, item: Item): boolean;
  /** Pass over backgrounds, borders and cropped images, which are meant to run off an edge. */
  contentOnly?: boolean;
}

/** The first item that puts ink where the search does not allow it. */
export function findStrayInk(items: readonly Item[], search: InkSearch, matrix?: Matrix, clip?: Box): Item | undefined {
  for (const item of items) {
    if (item.kind === 'group') {
      const inner = item.matrix && matrix ? multiply(matrix, item.matrix) : (item.matrix ?? matrix);
      const bounds = item.clipBounds && visible(item.clipBounds, inner, clip);
      const stray = findStrayInk(item.items, search, inner, bounds ?? clip);
      if (stray) return stray;
    } else if (item.kind === 'glyphs') {
      // Reading each glyph's ink is slow, and most text is nowhere near an edge.
      if (isAllowed(roughInk(item), item, search, matrix, clip)) continue;
      if (glyphInks(item).some((ink) => !isAllowed(ink, item, search, matrix, clip))) return item;
    } else if (item.kind !== 'foreign') {
      const isBackdrop = item.kind === 'shape' || (item.kind === 'image' ? !item.whole : item.isRule);
      if (!(isBackdrop && search.contentOnly) && !isAllowed(item.bounds, item, search, matrix, clip)) return item;
    }
  }
  return undefined;
}

function visible(box: Box, matrix?: Matrix, clip?: Box): Box {
  const moved = matrix ? transformBox(matrix, box) : box;
  return clip ? intersect(moved, clip) : moved;
}

function isAllowed(box: Box, item: Item, search: InkSearch, matrix?: Matrix, clip?: Box): boolean {
  const ink = visible(box, matrix, clip);
  return ink.width <= 0 || ink.height <= 0 || search.allows(ink, item);
}

function roughInk({ x, y, width, size }: GlyphRun): Box {
  return { x: x - 0.4 * size, y: y - 1.3 * size, width: width + 0.8 * size, height: 1.9 * size };
}

function glyphInks(run: GlyphRun): Box[] {
  let pen = run.x;
  return run.glyphs.map((glyph) => {
    const ink = run.face.inkOf(glyph.id);
    const x = pen + (glyph.dx + ink.x) * run.size;
    pen += glyph.advance * run.size;
    const width = ink.width && (ink.width + run.slant * ink.height) * run.size;
    const box = { x, y: run.y + (ink.y - glyph.dy) * run.size, width, height: ink.height * run.size };
    return width ? grow(box, (run.embolden * run.size) / 2) : box;
  });
}
