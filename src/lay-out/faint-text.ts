// Text that has the colour of all that lies beneath it, as white text has on bare paper.
import { BLACK, blend, type Color, luminanceOf, toRgb, WHITE } from '../core/color.ts';
import type { GlyphRun, Item, Shape } from '../core/drawing.ts';
import { type Box, centred, contains, grow, intersect, TOLERANCE } from '../core/geometry.ts';
import { findStrayInk } from '../core/ink.ts';
import { isRectangle } from '../core/outline.ts';
import { inCell, warning } from '../core/problems.ts';
import { quote } from '../core/wording.ts';
import { type Canvas, ownerOf } from './content.ts';
import type { Span } from './text/spans.ts';

/** Colours this close, in each of red, green and blue, print alike. */
const ALIKE = 0.02;
/** Small text is lost on a ground of nearly its own brightness and hue, as cream is on white. The ratio is WCAG's. */
const LEAST_CONTRAST = 1.15;
const NEAR = 0.3;
/** In points. Faint text of this size is a watermark. */
const SMALLEST_WATERMARK = 24;
/** In points. A thinner frame is no ground for text. */
const BROAD_STROKE = 3;

/** Enough to quote. Finding the cell of each of thousands would take long. */
const MOST_RUNS = 100;

interface Ground {
  box: Box;
  item: Item;
}

function isAlike(ink: Color, ground: Color, size: number): boolean {
  const [over, under] = [toRgb(ink), toRgb(ground)];
  const isWithin = (most: number): boolean => over.every((light, at) => Math.abs(light - (under[at] ?? 0)) <= most);
  // Text that was made transparent is hidden on purpose.
  if (ink.alpha === 0 || !isWithin(NEAR)) return false;
  if (isWithin(ALIKE)) return true;
  const ratio = (luminanceOf(ink) + 0.05) / (luminanceOf(ground) + 0.05);
  return size < SMALLEST_WATERMARK && ink.alpha === 1 && Math.max(ratio, 1 / ratio) < LEAST_CONTRAST;
}

/** The quick test, while a cell is drawn. It knows the backgrounds of the cells around the text, and nothing else. */
export function noteIfFaint(lines: readonly (readonly Span[])[], canvas: Canvas): void {
  for (const line of lines) {
    for (const { color } of line) {
      if (color !== BLACK || canvas.backdrop !== WHITE) canvas.hasFaintText ||= isAlike(color, canvas.backdrop, 0);
    }
  }
}

/** The full test, once all is drawn. `paper` is unknown where there is an underlay. */
export function checkFaintText({ items, cells, problems }: Canvas, paper: Color | undefined): void {
  const grounds: Ground[] = [];
  const unseen = new Map<string | undefined, string>();
  let found = 0;
  const allows = (box: Box, item: Item): boolean => {
    if (found >= MOST_RUNS) return true;
    if (item.kind === 'glyphs' && !item.face.artworkOf && isUnseen(item, box, grounds, paper)) {
      found++;
      const { cell } = ownerOf(item, cells);
      const glyphs = item.rightToLeft ? item.glyphs.toReversed() : item.glyphs;
      unseen.set(cell, (unseen.get(cell) ?? '') + glyphs.map(({ text }) => text).join(''));
    }
    grounds.push({ box, item });
    return true;
  };
  findStrayInk(items, { allows });
  for (const [cell, text] of unseen) {
    if (text.trim() === '') continue;
    const message = `${quote(text)} will not show: it has nearly the colour of what lies beneath it`;
    const hint = 'change its "color", or give it a "background"';
    problems.push(warning('low-contrast', message, hint, inCell(cell)));
  }
}

function isUnseen(
  { color, size }: GlyphRun,
  around: Box,
  grounds: readonly Ground[],
  paper: Color | undefined,
): boolean {
  const middle = grow(around, -0.45 * size);
  for (let at = grounds.length - 1; at >= 0; at--) {
    const { box, item } = grounds[at] as Ground;
    if (!touches(item.kind === 'glyphs' ? centred(middle, 0, 0) : middle, box)) continue;
    if (item.kind === 'image') return false;
    const ground = colorOf(item);
    if (!ground) continue;
    if (!isAlike(color, blend(ground, color), size)) return false;
    if (item.kind === 'shape' && item.fill?.alpha === 1 && surelyCovers(item, box, middle)) return color.alpha > 0;
  }
  return !!paper && isAlike(color, paper, size);
}

/** `box` is only the upright box around the shape, whose corners a round or slanted one leaves bare. */
function surelyCovers({ path, bounds }: Shape, box: Box, text: Box): boolean {
  const isSlanted = box.width * box.height > bounds.width * bounds.height + TOLERANCE;
  const share = isRectangle(path) ? 1 : Math.SQRT1_2;
  return !isSlanted && contains(centred(box, share * box.width, share * box.height), text);
}

function touches(ink: Box, ground: Box): boolean {
  const { width, height } = intersect(grow(ink, 0.01), ground);
  return width > 0 && height > 0;
}

function colorOf(item: Item): Color | undefined {
  if (item.kind === 'glyphs') return item.color;
  if (item.kind === 'bars') return item.isRule && !isBroad(item.rectangles) ? undefined : item.fill;
  if (item.kind !== 'shape') return undefined;
  return item.fill ?? (item.stroke && item.stroke.width >= BROAD_STROKE ? item.stroke.color : undefined);
}

function isBroad(rectangles: readonly number[]): boolean {
  return rectangles.some((width, at) => at % 4 === 2 && Math.min(width, rectangles[at + 1] ?? 0) >= BROAD_STROKE);
}
