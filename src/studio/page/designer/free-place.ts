// Where something new goes on a label. All is in points.
import type { Box, Size } from '../../../core/geometry.ts';
import { MM } from '../../../core/units.ts';

/** A point, as shares of the label's width and height. */
export type Spot = [across: number, down: number];

type Label = Size & { oval: boolean };

/** Places are tried in this many steps, from one margin to the other. */
const STEPS = 24;
/** As a share of an oval label, whose edge is 0.5 from its centre. */
const SAFE_RADIUS = 0.44;

/** On the label, clear of `taken` if it can be, and with its middle near `wanted`. */
export function freePlace(size: Size, label: Label, taken: readonly Box[], wanted: Spot): Box {
  const costed = placesFor(size, label).map((place) => ({ place, cost: costOf(place, label, taken, wanted) }));
  return costed.reduce((best, next) => (next.cost < best.cost ? next : best)).place;
}

function placesFor(size: Size, label: Size): Box[] {
  const margin = Math.min(4 * MM, 0.08 * Math.min(label.width, label.height));
  const stops = (room: number): number[] =>
    Array.from({ length: STEPS + 1 }, (_, step) => margin + (room * step) / STEPS);
  const lefts = stops(label.width - 2 * margin - size.width);
  const tops = stops(label.height - 2 * margin - size.height);
  return tops.flatMap((y) => lefts.map((x) => ({ x, y, ...size })));
}

/** Running off an oval label is worst, covering something next, and straying from the wanted spot least. */
function costOf(place: Box, label: Label, taken: readonly Box[], [wantedX, wantedY]: Spot): number {
  const { x, y, width, height } = place;
  const middleX = (x + width / 2) / label.width;
  const middleY = (y + height / 2) / label.height;
  const farthestCorner = Math.hypot(
    Math.abs(middleX - 0.5) + width / label.width / 2,
    Math.abs(middleY - 0.5) + height / label.height / 2,
  );
  const overrun = label.oval && farthestCorner > SAFE_RADIUS ? farthestCorner : 0;
  const covered = taken.reduce((sum, other) => sum + sharedArea(place, other), 0) / (width * height);
  return 100 * overrun + 4 * covered + Math.hypot(middleX - wantedX, middleY - wantedY);
}

function sharedArea(a: Box, b: Box): number {
  const width = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  const height = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  return Math.max(0, width) * Math.max(0, height);
}
