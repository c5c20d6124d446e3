// Comparing and mending sheet figures, in millimetres.

export const AGREEMENT = 0.3;

export function slotsOf({ grids }) {
  const slots = grids.flatMap(({ columns, rows, left, top, pitchX, pitchY }) =>
    Array.from({ length: columns * rows }, (_, index) => [
      left + (index % columns) * pitchX,
      top + Math.floor(index / columns) * pitchY,
    ]),
  );
  return slots.sort((a, b) => (Math.abs(a[1] - b[1]) > 0.2 ? a[1] - b[1] : a[0] - b[0]));
}

const edgesOf = (entry) => slotsOf(entry).flatMap(([x, y]) => [x, y, x + entry.label.width, y + entry.label.height]);

/** The furthest that any label's edge in one lies from its place in the other. */
export function distance(a, b) {
  const [one, other] = [edgesOf(a), edgesOf(b)];
  if (one.length !== other.length || a.page.some((side, at) => Math.abs(side - b.page[at]) > 1))
    return Number.POSITIVE_INFINITY;
  return Math.max(...one.map((edge, at) => Math.abs(edge - other[at])));
}

/** Dies are nearly always centred, so that a sheet can be fed either way round. */
export function offCentre(entry) {
  const slots = slotsOf(entry);
  const along = (axis, size) => {
    const starts = slots.map((slot) => slot[axis]);
    return Math.abs(Math.min(...starts) + Math.max(...starts) + size - entry.page[axis]) / 2;
  };
  return Math.max(along(0, entry.label.width), along(1, entry.label.height));
}

const nearest = (length) => Math.round(length * 10000) / 10000;
const roundDown = (length) => Math.floor(length * 1000 + 1e-6) / 1000;
const PAPERS = [215.9, 279.4, 210, 297, 148, 105, 420];

/** Takes out overlaps and overhangs that are only rounding. `undefined` if they are more than that. */
export function mended(entry) {
  const page = entry.page.map((side) => PAPERS.find((paper) => Math.abs(paper - side) < 0.06) ?? nearest(side));
  const label = { ...entry.label, width: nearest(entry.label.width), height: nearest(entry.label.height) };
  const grids = entry.grids.map((grid) => ({ ...grid }));
  for (const grid of grids) {
    for (const [count, start, pitch, size, room] of [
      ['columns', 'left', 'pitchX', 'width', page[0]],
      ['rows', 'top', 'pitchY', 'height', page[1]],
    ]) {
      grid[start] = nearest(Math.max(0, grid[start]));
      grid[pitch] = grid[count] === 1 ? label[size] : nearest(grid[pitch]);
      label[size] = Math.min(label[size], grid[pitch]);
      const over = grid[start] + (grid[count] - 1) * grid[pitch] + label[size] - room;
      if (over <= 1e-6) continue;
      grid[pitch] = roundDown(grid[pitch] - over / grid[count]);
      label[size] = roundDown(label[size] - over / grid[count]);
    }
  }
  const result = { ...entry, page, label, grids };
  return label.width > 0 && label.height > 0 && distance(entry, result) <= 0.5 ? result : undefined;
}
