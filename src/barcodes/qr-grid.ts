// What each module of a QR code is for. Modules are numbered row by row.
import { qrVersionOf } from './sizes.ts';

/** The owner of a module that a reader cannot do without, and of one that it can. */
export const VITAL = -1;
export const SPARE = -2;

export interface QrGrid {
  /** For each module: the number of its codeword, `VITAL` or `SPARE`. */
  owners: Int16Array;
  /** For each bit of the codewords: its module. */
  path: readonly number[];
  codewords: number;
}

/** There are 40 sizes. */
const grids = new Map<number, QrGrid>();

export function gridOf(size: number): QrGrid {
  const grid = grids.get(size) ?? makeGrid(size);
  grids.set(size, grid);
  return grid;
}

function makeGrid(size: number): QrGrid {
  const owners = new Int16Array(size * size);
  const mark = (left: number, top: number, width: number, height: number, kind: number): void => {
    for (let y = top; y < top + height; y++) owners.fill(kind, y * size + left, y * size + left + width);
  };
  const centres = alignmentCentres(size);
  const last = size - 7;
  for (const x of centres) {
    for (const y of centres) {
      const isUnderFinder = Math.min(x, y) === 6 && (x === y || Math.max(x, y) === last);
      // Readers find the fourth corner by the last alignment pattern, and do without the others.
      if (!isUnderFinder) mark(x - 2, y - 2, 5, 5, x === last && y === last ? VITAL : SPARE);
    }
  }
  // The finders with the format beside them, the timing lines, and the version.
  mark(0, 0, 9, 9, VITAL);
  mark(size - 8, 0, 8, 9, VITAL);
  mark(0, size - 8, 9, 8, VITAL);
  mark(6, 0, 1, size, VITAL);
  mark(0, 6, size, 1, VITAL);
  if (size >= 45) {
    mark(size - 11, 0, 3, 6, VITAL);
    mark(0, size - 11, 6, 3, VITAL);
  }
  const path = pathThrough(owners, size);
  for (const [bit, module] of path.entries()) owners[module] = bit >> 3;
  return { owners, path, codewords: path.length >> 3 };
}

function alignmentCentres(size: number): number[] {
  const version = qrVersionOf(size);
  if (version === 1) return [];
  const gaps = Math.floor(version / 7) + 1;
  const step = version === 32 ? 26 : 2 * Math.ceil((size - 13) / gaps / 2);
  return [6, ...Array.from({ length: gaps }, (_, at) => size - 7 - at * step)];
}

/** The bits run up and down in pairs of columns, from the right, and step over the timing line. */
function pathThrough(owners: Int16Array, size: number): number[] {
  const path: number[] = [];
  let isUpward = true;
  for (let right = size - 1; right > 0; right -= right === 8 ? 3 : 2) {
    for (let step = 0; step < 2 * size; step++) {
      const at = (isUpward ? size - 1 - (step >> 1) : step >> 1) * size + right - (step % 2);
      if (owners[at] === 0) path.push(at);
    }
    isUpward = !isUpward;
  }
  return path;
}
