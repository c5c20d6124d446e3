// Sets of dots, and the dots that a path fills. All is in dots here, from the page's top left.
import type { Path } from '../../core/drawing.ts';
import type { Box, Matrix } from '../../core/geometry.ts';

export interface Region {
  readonly top: number;
  /** For each row, in turn, where each of its runs of dots starts and ends. */
  readonly rows: readonly (readonly number[])[];
}

/** A region, moved by whole dots. */
export interface Patch {
  readonly region: Region;
  readonly x: number;
  readonly y: number;
}

/** x and y of each corner, in turn. */
export type Polygon = number[];
export type Rule = 'nonzero' | 'evenodd';

/** How far a curve's polygon may stray from it. */
const FLATNESS = 0.05;
const MOST_PIECES = 200;

export function inPlace(region: Region): Patch {
  return { region, x: 0, y: 0 };
}

/** The dots whose centres lie in the box. */
export function regionOf({ x, y, width, height }: Box): Region {
  const top = Math.round(y);
  const count = Math.max(0, Math.round(y + height) - top);
  return { top, rows: new Array<number[]>(count).fill([Math.round(x), Math.round(x + width)]) };
}

export function overlap(a: Region, b: Region): Region {
  const rows = a.rows.map((row, at) => {
    const other = b.rows[a.top + at - b.top] ?? [];
    const shared: number[] = [];
    for (let mine = 0; mine < row.length; mine += 2) {
      for (let theirs = 0; theirs < other.length; theirs += 2) {
        const start = Math.max(row[mine] as number, other[theirs] as number);
        const end = Math.min(row[mine + 1] as number, other[theirs + 1] as number);
        if (start < end) shared.push(start, end);
      }
    }
    return shared;
  });
  return { top: a.top, rows };
}

export function flatten(path: Path, [a, b, c, d, right, down]: Matrix): Polygon[] {
  const polygons: Polygon[] = [];
  let polygon: Polygon = [];
  const toX = (x: number, y: number): number => a * x + c * y + right;
  const toY = (x: number, y: number): number => b * x + d * y + down;
  for (const step of path) {
    if (step[0] === 'Z') continue;
    if (step[0] === 'M') {
      polygon = [];
      polygons.push(polygon);
    }
    if (step[0] === 'C') {
      const [, x1, y1, x2, y2, x3, y3] = step;
      const xs: Curve = [polygon.at(-2) ?? 0, toX(x1, y1), toX(x2, y2), toX(x3, y3)];
      const ys: Curve = [polygon.at(-1) ?? 0, toY(x1, y1), toY(x2, y2), toY(x3, y3)];
      const needed = Math.ceil(Math.sqrt((0.75 * Math.hypot(bendOf(xs), bendOf(ys))) / FLATNESS));
      const pieces = Math.min(MOST_PIECES, Math.max(1, needed));
      for (let piece = 1; piece <= pieces; piece++)
        polygon.push(pointOn(xs, piece / pieces), pointOn(ys, piece / pieces));
    } else polygon.push(toX(step[1], step[2]), toY(step[1], step[2]));
  }
  return polygons;
}

/** One coordinate of a cubic curve's ends and handles. */
type Curve = readonly [number, number, number, number];

function bendOf([p, q, r, s]: Curve): number {
  return Math.max(Math.abs(p - 2 * q + r), Math.abs(q - 2 * r + s));
}

function pointOn([p, q, r, s]: Curve, t: number): number {
  const u = 1 - t;
  return u * u * u * p + 3 * u * t * (u * q + t * r) + t * t * t * s;
}

/** The dots whose centres lie inside, on the rows of a page of this height. */
export function filled(polygons: readonly Polygon[], rule: Rule, height: number): Region {
  const { top, rows } = crossSections(polygons, rule, 0, height);
  return { top, rows: rows.map((row) => row.map(Math.round)) };
}

interface Crossing {
  x: number;
  winding: number;
}

/** Where the middle of each row enters and leaves the polygons, exactly. */
export function crossSections(
  polygons: readonly Polygon[],
  rule: Rule,
  firstRow = Number.NEGATIVE_INFINITY,
  endRow = Number.POSITIVE_INFINITY,
): Region {
  let [least, most] = [endRow, firstRow];
  for (const polygon of polygons) {
    for (let at = 1; at < polygon.length; at += 2) {
      least = Math.min(least, polygon[at] as number);
      most = Math.max(most, polygon[at] as number);
    }
  }
  const [top, bottom] = [Math.max(firstRow, Math.round(least)), Math.min(endRow, Math.round(most))];
  if (!(top < bottom)) return { top: 0, rows: [] };
  const crossings = Array.from({ length: bottom - top }, (): Crossing[] => []);
  for (const polygon of polygons) {
    let [fromX = 0, fromY = 0] = polygon.slice(-2);
    for (let at = 0; at < polygon.length; at += 2) {
      const toX = polygon[at] as number;
      const toY = polygon[at + 1] as number;
      const end = Math.min(bottom, Math.round(Math.max(fromY, toY)));
      for (let row = Math.max(top, Math.round(Math.min(fromY, toY))); row < end; row++) {
        const x = fromX + ((row + 0.5 - fromY) * (toX - fromX)) / (toY - fromY);
        crossings[row - top]?.push({ x, winding: toY > fromY ? 1 : -1 });
      }
      fromX = toX;
      fromY = toY;
    }
  }
  return { top, rows: crossings.map((row) => insideOf(row, rule)) };
}

function insideOf(crossings: Crossing[], rule: Rule): number[] {
  const edges: number[] = [];
  let turns = 0;
  for (const { x, winding } of crossings.sort((a, b) => a.x - b.x)) {
    const wasInside = turns !== 0;
    turns = rule === 'evenodd' ? turns ^ 1 : turns + winding;
    if (wasInside !== (turns !== 0)) edges.push(x);
  }
  return edges;
}
