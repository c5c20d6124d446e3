// Which rows of a long table are in sight. Lengths are in pixels.

export const ROW_HEIGHT = 34;
/** Rows are fetched in stretches that start at a multiple of this. */
const STRIDE = 20;
/** Browsers cannot make anything much taller. */
const TALLEST = 8_000_000;

interface Scrolling {
  /** How many of the table's pixels one of the scroll bar's stands for: 1, unless the table is too tall. */
  squeeze: number;
  /** How far down the table the view begins. */
  travelled: number;
  /** The rows to fetch: those in sight, and some on either side. */
  from: number;
  count: number;
}

/** `room` is the height of the view, of which the heading takes one row. */
export function scrollingOf(rows: number, scrollTop: number, room: number): Scrolling {
  const height = rows * ROW_HEIGHT;
  const squeeze = Math.max(1, height / TALLEST);
  const furthestScroll = Math.max(1, height / squeeze + ROW_HEIGHT - room);
  const furthestTravel = height + ROW_HEIGHT - room;
  const travelled = squeeze > 1 ? (scrollTop / furthestScroll) * furthestTravel : scrollTop;
  const from = Math.max(0, Math.floor(travelled / ROW_HEIGHT / STRIDE - 0.5) * STRIDE);
  return { squeeze, travelled, from, count: Math.ceil(innerHeight / ROW_HEIGHT) + 2 * STRIDE };
}
