import type { Box } from '../core/geometry.ts';
import { toPoints } from '../core/units.ts';
import type { Cell } from '../layout/schema.ts';
import type { Content } from './content.ts';

type Written = number | string | undefined;

/** The box of a cell with `at`. A size that the coordinates leave open comes from the content, or from the room left. */
export function placeAt(at: NonNullable<Cell['at']>, within: Box, content: Content | undefined): Box {
  const hangsFromRight = at.left === undefined && at.right !== undefined;
  const naturalWidth = hangsFromRight ? () => content?.naturalWidth() : undefined;
  const [x, width] = along(at.left, at.right, at.width, within.width, naturalWidth);
  const isAnchoredOnce = (at.top === undefined) !== (at.bottom === undefined);
  const naturalHeight = isAnchoredOnce ? () => content?.heightAt(width, 1) : undefined;
  const [y, height] = along(at.top, at.bottom, at.height, within.height, naturalHeight);
  return { x: within.x + x, y: within.y + y, width, height };
}

function along(
  near: Written,
  far: Written,
  given: Written,
  room: number,
  natural?: () => number | undefined,
): [start: number, size: number] {
  const [before, after] = [toPoints(near, room), toPoints(far, room)];
  const left = Math.max(0, room - before - after);
  const size = given === undefined ? Math.min(left, natural?.() || left) : toPoints(given, room);
  return [near === undefined && far !== undefined ? room - after - size : before, size];
}
