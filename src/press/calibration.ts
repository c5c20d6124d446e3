// The printer's test page, and the correction that its measurements give.
import { BLACK } from '../core/color.ts';
import type { Item, PathStep } from '../core/drawing.ts';
import type { Size } from '../core/geometry.ts';
import { fail } from '../core/problems.ts';
import { inMm, MM } from '../core/units.ts';
import type { Sheet } from '../template/sheet.ts';
import { outlinesOf, segment, strokedLines } from './marks.ts';
import type { Correction } from './printer.ts';

/** Lines A and B, from the left edge; C and D, from the top edge. */
export type Distances = readonly [a: number, b: number, c: number, d: number];

type TwoLines = readonly [near: number, far: number];

/** Past these, the page was fitted to the paper or the wrong line was measured. */
const MOST_SHIFT = 12 * MM;
const MOST_STRETCH = 0.025;

/** On whole millimetres, so that they are easy to check with a ruler. */
export function testLines({ width, height }: Size): Distances {
  const along = (side: number): TwoLines => {
    const near = Math.max(1, Math.min(20, Math.round(side / MM / 6)));
    return [near * MM, (Math.floor(side / MM) - near) * MM];
  };
  return [...along(width), ...along(height)];
}

/** The outlines, the four lines, and a ruler along A and C. */
export function testMarks({ page, label, slots }: Sheet): Item[] {
  const [a, b, c, d] = testLines(page);
  const ticks = (from: number, to: number, tick: (at: number, length: number) => PathStep[]): PathStep[] =>
    Array.from({ length: Math.round((to - from) / MM) }, (_, step) => Math.round(from / MM) + step).flatMap((mm) =>
      tick(mm * MM, tickLengthAt(mm)),
    );
  const rulers = [
    ...ticks(a, b, (x, length) => segment(x, c, x, c + length)),
    ...ticks(c, d, (y, length) => segment(a, y, a + length, y)),
  ];
  const lines = [
    ...[a, b].flatMap((x) => segment(x, 0, x, page.height)),
    ...[c, d].flatMap((y) => segment(0, y, page.width, y)),
  ];
  return [
    outlinesOf(slots, label, page),
    strokedLines(rulers, page, BLACK, 0.25),
    strokedLines(lines, page, BLACK, 0.5),
  ];
}

function tickLengthAt(millimetres: number): number {
  if (millimetres % 10 === 0) return 3 * MM;
  return (millimetres % 5 === 0 ? 2 : 1.2) * MM;
}

export function correctionFor(page: Size, [a, b, c, d]: Distances): Correction {
  const [meantA, meantB, meantC, meantD] = testLines(page);
  const across = correctionAlong([meantA, meantB], [a, b], { lines: 'A and B', edge: 'left' });
  const down = correctionAlong([meantC, meantD], [c, d], { lines: 'C and D', edge: 'top' });
  return { offset: [across.offset, down.offset], scale: [across.scale, down.scale] };
}

function correctionAlong(
  [meantNear, meantFar]: TwoLines,
  [near, far]: TwoLines,
  { lines, edge }: { lines: string; edge: string },
): { offset: number; scale: number } {
  const span = meantFar - meantNear;
  const scale = span / (far - near);
  const isTrueToSize = Math.abs(scale - 1) * span <= Math.max(MM, MOST_STRETCH * span);
  if (!isTrueToSize || Math.abs(near - meantNear) > MOST_SHIFT) {
    const expected = `lines ${lines} should be near ${inMm(meantNear)} and ${inMm(meantFar)}`;
    const message = `${expected}, and ${inMm(near)} and ${inMm(far)} are too far off for a printer's drift`;
    fail('bad-option', message, `print at 100% and not "Fit to page", and measure both from the paper's ${edge} edge`);
  }
  return { offset: meantNear - scale * near, scale };
}
