import type { Path } from './drawing.ts';
import { type Box, centred, contains, grow, type Size } from './geometry.ts';

/** The die cut of one label. */
export interface Outline extends Size {
  /** An ellipse, rather than a rectangle. */
  oval: boolean;
  radius: number;
  /** The diameter of a disc's centre hole, or 0. */
  hole: number;
}

// How far along its tangents a Bézier curve's handles sit when it draws a quarter circle.
const HANDLE = 0.552284749831;

export function rectanglePath(box: Box, radius = 0): Path {
  const corner = Math.min(radius, box.width / 2, box.height / 2);
  return roundedPath(box, corner, corner);
}

export function ellipsePath(box: Box): Path {
  return roundedPath(box, box.width / 2, box.height / 2);
}

function roundedPath({ x, y, width, height }: Box, rx: number, ry: number): Path {
  const [right, bottom] = [x + width, y + height];
  if (rx <= 0) return [['M', x, y], ['L', right, y], ['L', right, bottom], ['L', x, bottom], ['Z']];
  const [hx, hy] = [rx * (1 - HANDLE), ry * (1 - HANDLE)];
  return [
    ['M', x + rx, y],
    ['L', right - rx, y],
    ['C', right - hx, y, right, y + hy, right, y + ry],
    ['L', right, bottom - ry],
    ['C', right, bottom - hy, right - hx, bottom, right - rx, bottom],
    ['L', x + rx, bottom],
    ['C', x + hx, bottom, x, bottom - hy, x, bottom - ry],
    ['L', x, y + ry],
    ['C', x, y + hy, x + hx, y, x + rx, y],
    ['Z'],
  ];
}

/** Whether a path is what `rectanglePath` gives for square corners. */
export function isRectangle([a, b, c, d, end, more]: Path): boolean {
  if (a?.[0] !== 'M' || b?.[0] !== 'L' || c?.[0] !== 'L' || d?.[0] !== 'L' || end?.[0] !== 'Z' || more) return false;
  return a[2] === b[2] && b[1] === c[1] && c[2] === d[2] && d[1] === a[1];
}

/** The die cut of a label that sits in `box`, moved outward by `bleed`. */
export function outlinePath(outline: Outline, box: Box, bleed = 0): Path {
  const outer = grow(box, bleed);
  const edge = outline.oval ? ellipsePath(outer) : rectanglePath(outer, outline.radius && outline.radius + bleed);
  const hole = outline.hole - 2 * bleed;
  return hole > 0 ? [...edge, ...ellipsePath(centred(box, hole, hole))] : edge;
}

/** Whether `ink`, in the label's own coordinates, lies on the label. */
export function isOnLabel(outline: Outline, ink: Box): boolean {
  const { width, height } = outline;
  if (!contains({ x: 0, y: 0, width, height }, ink)) return false;
  const rx = outline.oval ? width / 2 : outline.radius;
  const ry = outline.oval ? height / 2 : outline.radius;
  const intoCornerX = rx - Math.min(ink.x, width - ink.x - ink.width);
  const intoCornerY = ry - Math.min(ink.y, height - ink.y - ink.height);
  if (rx > 0 && intoCornerX > 0 && intoCornerY > 0 && (intoCornerX / rx) ** 2 + (intoCornerY / ry) ** 2 > 1.0001) {
    return false;
  }
  if (!outline.hole) return true;
  const fromCentreX = Math.max(ink.x - width / 2, width / 2 - ink.x - ink.width, 0);
  const fromCentreY = Math.max(ink.y - height / 2, height / 2 - ink.y - ink.height, 0);
  return Math.hypot(fromCentreX, fromCentreY) >= outline.hole / 2;
}
