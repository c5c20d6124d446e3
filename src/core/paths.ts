// The geometry of paths under any matrix.
import type { Path, PathStep } from './drawing.ts';
import { type Box, inverse, type Matrix, transformBox } from './geometry.ts';

/** The matrix that stretches `from` over `to`. */
export function stretch(from: Box, to: Box): Matrix {
  const [across, down] = [to.width / from.width, to.height / from.height];
  return [across, 0, 0, down, to.x - across * from.x, to.y - down * from.y];
}

/** The matrix that takes the square from 0 to 1 to `box`. */
export function fromUnitSquare(box: Box): Matrix {
  return [box.width, 0, 0, box.height, box.x, box.y];
}

export function transformPath([a, b, c, d, right, down]: Matrix, path: Path): Path {
  const moved = (x: number, y: number): [number, number] => [a * x + c * y + right, b * x + d * y + down];
  return path.map((step): PathStep => {
    if (step[0] === 'Z') return step;
    if (step[0] !== 'C') return [step[0], ...moved(step[1], step[2])];
    return ['C', ...moved(step[1], step[2]), ...moved(step[3], step[4]), ...moved(step[5], step[6])];
  });
}

/** The smallest box around the path itself, which its curves' handles may leave. */
export function boundsOf(path: Path): Box {
  const [x, width] = extentOf(path, 0);
  const [y, height] = extentOf(path, 1);
  return { x, y, width, height };
}

function extentOf(path: Path, axis: 0 | 1): [start: number, length: number] {
  let [least, most, last] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0];
  for (const [verb, ...values] of path) {
    if (verb === 'Z') continue;
    const along = values.filter((_, at) => at % 2 === axis);
    const reached = verb === 'C' ? turningPoints([last, ...along]) : [];
    last = along.at(-1) ?? 0;
    least = Math.min(least, last, ...reached);
    most = Math.max(most, last, ...reached);
  }
  return least > most ? [0, 0] : [least, most - least];
}

/** Where a cubic curve's slope is nought. */
function turningPoints([p = 0, q = 0, r = 0, s = 0]: readonly number[]): number[] {
  const [a, b, c] = [s - 3 * r + 3 * q - p, 2 * (r - 2 * q + p), q - p];
  // In this form the roots stay exact when `a` is nearly nought, as it is for a font's curves.
  const half = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  return [half / a, c / half]
    .filter((t) => t > 0 && t < 1)
    .map((t) => (1 - t) ** 3 * p + 3 * (1 - t) ** 2 * t * q + 3 * (1 - t) * t * t * r + t ** 3 * s);
}

/** SVG path data of absolute M, L, Q, C and Z alone, as HarfBuzz and resvg write it. */
export function parsePath(data: string): Path {
  let [x, y] = [0, 0];
  return Array.from(data.matchAll(/([MLQCZ])([^MLQCZ]*)/g), ([, verb, figures = '']): PathStep => {
    if (verb === 'Z') return ['Z'];
    const values = figures.trim().split(/[ ,]+/).map(Number);
    const [a = 0, b = 0, c = 0, d = 0] = values;
    const [fromX, fromY] = [x, y];
    [x = 0, y = 0] = values.slice(-2);
    if (verb === 'C') return ['C', a, b, c, d, x, y];
    if (verb === 'Q') return ['C', (fromX + 2 * a) / 3, (fromY + 2 * b) / 3, (x + 2 * a) / 3, (y + 2 * b) / 3, x, y];
    return [verb === 'M' ? 'M' : 'L', x, y];
  });
}

/** The box, in the coordinates that `matrix` starts from, around all that it takes into `box`. None if it flattens. */
export function boxWithin(matrix: Matrix, box: Box): Box | undefined {
  const back = inverse(matrix);
  return back.every(Number.isFinite) ? transformBox(back, box) : undefined;
}
