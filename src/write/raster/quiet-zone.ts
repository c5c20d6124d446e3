// What the rectangles of a barcode tell of the room that it needs.
import { type Box, grow, inset } from '../../core/geometry.ts';

/** In modules: at the ends of a row of bars, and around any other code. More would bite into the next cell. */
const QUIET = { ends: 10, around: 2 };
/** In modules. The rows of a stacked code are lower. */
const SHORTEST_BAR = 5;
/** For a code that is drawn as shapes, whose modules cannot be measured. */
const USUAL_MODULES = 24;

/** The code with the margin that a scanner needs to be blank. */
export function quietZoneOf(bounds: Box, boxes: readonly Box[]): Box {
  const least = (side: 'width' | 'height'): number =>
    boxes.length > 0
      ? boxes.reduce((length, box) => Math.min(length, box[side]), bounds[side])
      : Math.max(bounds.width, bounds.height) / USUAL_MODULES;
  const [narrowest, lowest] = [least('width'), least('height')];
  const module = Math.min(narrowest, lowest);
  if (Math.max(narrowest, lowest) < SHORTEST_BAR * module) return grow(bounds, QUIET.around * module);
  const end = -QUIET.ends * module;
  return inset(bounds, lowest > narrowest ? [0, end, 0, end] : [end, 0, end, 0]);
}
