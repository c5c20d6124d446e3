// Figures whose sides are all level or upright, as lists of x, y, width and height in turn.
import { type Box, inset, type Sides } from '../core/geometry.ts';

export type Point = [x: number, y: number];

export function boxesOf(rectangles: readonly number[]): Box[] {
  const boxes: Box[] = [];
  for (let at = 0; at < rectangles.length; at += 4) {
    const part = (index: number): number => rectangles[at + index] ?? 0;
    boxes.push({ x: part(0), y: part(1), width: part(2), height: part(3) });
  }
  return boxes;
}

/** What the polygons fill by the even-odd rule, row by row. A printer's dots can be matched to rectangles. */
export function rectanglesIn(polygons: readonly (readonly Point[])[]): number[] {
  /** At each height, where an upright side starts or ends. */
  const corners = new Map<number, number[]>();
  const addCorner = (x: number, y: number): void => {
    const xs = corners.get(y);
    if (xs) xs.push(x);
    else corners.set(y, [x]);
  };
  for (const polygon of polygons) {
    for (const [at, [x, y]] of polygon.entries()) {
      const [, nextY = y] = polygon[(at + 1) % polygon.length] ?? [];
      if (nextY === y) continue;
      addCorner(x, y);
      addCorner(x, nextY);
    }
  }
  const heights = [...corners.keys()].sort((a, b) => a - b);
  const sides = new Set<number>();
  const rectangles: number[] = [];
  for (const [row, top] of heights.entries()) {
    for (const x of corners.get(top) ?? []) if (!sides.delete(x)) sides.add(x);
    const xs = [...sides].sort((a, b) => a - b);
    for (let at = 0; at + 1 < xs.length; at += 2) {
      const [left = 0, right = 0] = [xs[at], xs[at + 1]];
      rectangles.push(left, top, right - left, (heights[row + 1] ?? top) - top);
    }
  }
  return rectangles;
}

/** The area that the boxes cover together, with its edges moved inward. No gap opens where two of them touch. */
export function thinned(boxes: readonly Box[], [top, right, bottom, left]: Sides): Box[] {
  const rows = inColumns(boxes.map(transposed)).map((box) => inset(transposed(box), [0, right, 0, left]));
  return inColumns(rows).map((box) => inset(box, [top, 0, bottom, 0]));
}

function transposed({ x, y, width, height }: Box): Box {
  return { x: y, y: x, width: height, height: width };
}

/** The same area, cut so that no box stands on another. */
function inColumns(boxes: readonly Box[]): readonly Box[] {
  if (boxes.every(({ y }) => y === boxes[0]?.y)) return boxes;
  const edges = [...new Set(boxes.flatMap(({ x, width }) => [x, x + width]))].sort((a, b) => a - b);
  const places = new Map(edges.map((edge, at) => [edge, at]));
  const columns = edges.map((): Box[] => []);
  for (const { x, y, width, height } of [...boxes].sort((a, b) => a.y - b.y)) {
    for (let at = places.get(x) ?? 0; at < (places.get(x + width) ?? 0); at++) {
      const [left = 0, right = 0] = [edges[at], edges[at + 1]];
      const above = columns[at]?.at(-1);
      if (above && above.y + above.height >= y) above.height = Math.max(above.height, y + height - above.y);
      else columns[at]?.push({ x: left, y, width: right - left, height });
    }
  }
  return columns.flat();
}

/** The rectangles, less what lies in `hole`. */
export function without(rectangles: readonly number[], hole: Box): number[] {
  const [holeRight, holeBottom] = [hole.x + hole.width, hole.y + hole.height];
  return boxesOf(rectangles).flatMap(({ x, y, width, height }) => {
    const [right, bottom] = [x + width, y + height];
    const [from, to] = [Math.max(y, hole.y), Math.min(bottom, holeBottom)];
    if (from >= to || x >= holeRight || right <= hole.x) return [x, y, width, height];
    const parts = [
      [x, y, width, from - y],
      [x, to, width, bottom - to],
      [x, from, hole.x - x, to - from],
      [holeRight, from, right - holeRight, to - from],
    ];
    return parts.filter(([, , across = 0, down = 0]) => across > 0 && down > 0).flat();
  });
}
