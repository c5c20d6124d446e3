// Everything is in points, from the top left, with y growing downward.

/** The one answer to "does it fit": a hundredth of a point is far below what a printer can show. */
export const TOLERANCE = 0.01;

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

export type Sides<T = number> = readonly [top: T, right: T, bottom: T, left: T];
export type Matrix = readonly [a: number, b: number, c: number, d: number, x: number, y: number];
export type Turn = 0 | 90 | 180 | 270;

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

export function boxOf(size: Size): Box {
  return { x: 0, y: 0, width: size.width, height: size.height };
}

export function inset(box: Box, sides: Sides): Box {
  return {
    x: box.x + sides[3],
    y: box.y + sides[0],
    width: Math.max(0, box.width - sides[1] - sides[3]),
    height: Math.max(0, box.height - sides[0] - sides[2]),
  };
}

export function grow(box: Box, by: number): Box {
  return inset(box, [-by, -by, -by, -by]);
}

/** The box of this size that shares its centre with `box`. */
export function centred(box: Box, width: number, height: number): Box {
  return { x: box.x + (box.width - width) / 2, y: box.y + (box.height - height) / 2, width, height };
}

export function contains(outer: Box, inner: Box, slack = TOLERANCE): boolean {
  return (
    inner.x >= outer.x - slack &&
    inner.y >= outer.y - slack &&
    inner.x + inner.width <= outer.x + outer.width + slack &&
    inner.y + inner.height <= outer.y + outer.height + slack
  );
}

export function intersect(a: Box, b: Box): Box {
  const x = Math.max(a.x, b.x);
  const y = Math.max(a.y, b.y);
  const width = Math.max(0, Math.min(a.x + a.width, b.x + b.width) - x);
  return { x, y, width, height: Math.max(0, Math.min(a.y + a.height, b.y + b.height) - y) };
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

/** The matrix that applies `inner` first and `outer` after it. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  return [
    outer[0] * inner[0] + outer[2] * inner[1],
    outer[1] * inner[0] + outer[3] * inner[1],
    outer[0] * inner[2] + outer[2] * inner[3],
    outer[1] * inner[2] + outer[3] * inner[3],
    outer[0] * inner[4] + outer[2] * inner[5] + outer[4],
    outer[1] * inner[4] + outer[3] * inner[5] + outer[5],
  ];
}

/** Turns clockwise about the middle of `box`. */
export function rotation(degrees: number, box: Box): Matrix {
  const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
  const radians = (degrees * Math.PI) / 180;
  // Rounded, so that a quarter turn is exact.
  const cosine = Number(Math.cos(radians).toFixed(12));
  const sine = Number(Math.sin(radians).toFixed(12));
  return [cosine, sine, -sine, cosine, x - cosine * x + sine * y, y - sine * x - cosine * y];
}

/** Whether it is made of moves, scales, mirrors and quarter turns alone. */
export function isUpright(matrix: Matrix): boolean {
  return (matrix[1] === 0 && matrix[2] === 0) || (matrix[0] === 0 && matrix[3] === 0);
}

/** The upright box around what the matrix makes of `box`. */
export function transformBox(matrix: Matrix, box: Box): Box {
  const x = matrix[0] * box.x + matrix[2] * box.y + matrix[4];
  const y = matrix[1] * box.x + matrix[3] * box.y + matrix[5];
  const topX = matrix[0] * box.width;
  const topY = matrix[1] * box.width;
  const sideX = matrix[2] * box.height;
  const sideY = matrix[3] * box.height;
  return {
    x: x + Math.min(0, topX) + Math.min(0, sideX),
    y: y + Math.min(0, topY) + Math.min(0, sideY),
    width: Math.abs(topX) + Math.abs(sideX),
    height: Math.abs(topY) + Math.abs(sideY),
  };
}

export function inverse([a, b, c, d, x, y]: Matrix): Matrix {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area, (c * y - d * x) / area, (b * x - a * y) / area];
}

export function toTurn(degrees = 0): Turn {
  return (((degrees % 360) + 360) % 360) as Turn;
}

export function turnedSize(size: Size, turn: Turn): Size {
  return turn % 180 ? { width: size.height, height: size.width } : { width: size.width, height: size.height };
}

/** A box's sides as a drawing has them that is turned into it. */
export function turnedSides(sides: Sides, turn: Turn): Sides {
  const at = (side: number): number => sides[(side + turn / 90) % 4] ?? 0;
  return [at(0), at(1), at(2), at(3)];
}

/** Turns a drawing of `turnedSize(box, turn)` clockwise so that it fills `box`. */
export function turnInto(box: Box, turn: Turn): Matrix {
  if (turn === 90) return [0, 1, -1, 0, box.x + box.width, box.y];
  if (turn === 180) return [-1, 0, 0, -1, box.x + box.width, box.y + box.height];
  if (turn === 270) return [0, -1, 1, 0, box.x, box.y + box.height];
  return translation(box.x, box.y);
}

export function sum(values: readonly number[]): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}
