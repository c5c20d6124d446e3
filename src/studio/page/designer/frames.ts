// The geometry of free placement: where an item is, and where a drag, a handle or a key takes it. All is in points.
import type { Box } from '../../../core/geometry.ts';
import { MM, round, toPoints } from '../../../core/units.ts';
import type { Cell } from '../../../index.ts';

/** A box that is turned clockwise about its centre. */
export interface Frame extends Box {
  angle: number;
}

export interface Guides {
  x?: number | undefined;
  y?: number | undefined;
}

const SMALLEST = 1 * MM;

/** A quarter turn turns only the content of a cell, so its box is that of the frame once turned. */
function swappedIfAcross(box: Box, { shape }: Cell, angle: number): Box {
  if (shape === 'line' || Math.abs(angle) % 180 !== 90) return box;
  const shift = (box.width - box.height) / 2;
  return { x: box.x + shift, y: box.y - shift, width: box.height, height: box.width };
}

type Written = number | string | undefined;

/** Where a cell lies along one axis. Nothing if one edge alone is given, since its content then decides its length. */
function spanOf(
  near: Written,
  far: Written,
  size: Written,
  room: number,
): { start: number; length: number } | undefined {
  if (size === undefined && (near === undefined) !== (far === undefined)) return undefined;
  const length = size === undefined ? room - toPoints(near, room) - toPoints(far, room) : toPoints(size, room);
  const isFromFar = near === undefined && far !== undefined;
  return { start: isFromFar ? room - toPoints(far, room) - length : toPoints(near, room), length };
}

function ownBoxOf({ at }: Cell, within: Box): Box | undefined {
  if (!at) return undefined;
  const across = spanOf(at.left, at.right, at.width, within.width);
  const down = spanOf(at.top, at.bottom, at.height, within.height);
  if (!across || !down) return undefined;
  return { x: within.x + across.start, y: within.y + down.start, width: across.length, height: down.length };
}

/** From the cell's own figures where they are whole, since a drawing comes late and bounds a turned cell. */
export function frameOf(cell: Cell, within: Box, drawn: Box | undefined): Frame | undefined {
  const angle = Number(cell.rotate) || 0;
  const box = ownBoxOf(cell, within) ?? (drawn && unbounded(drawn, angle));
  return box && { ...swappedIfAcross(box, cell, angle), angle };
}

/** The box which, turned by `angle`, has these bounds. Near 45° that cannot be told. */
function unbounded(bounds: Box, angle: number): Box {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.abs(of((angle * Math.PI) / 180))) as [number, number];
  const determinant = cos * cos - sin * sin;
  if (angle % 90 === 0 || Math.abs(determinant) < 0.05) return bounds;
  const width = (bounds.width * cos - bounds.height * sin) / determinant;
  const height = (bounds.height * cos - bounds.width * sin) / determinant;
  return { x: bounds.x + (bounds.width - width) / 2, y: bounds.y + (bounds.height - height) / 2, width, height };
}

/** As shares of what holds it, so that a design still fits when the paper is changed. */
export function keysOf(frame: Frame, cell: Cell, within: Box): Pick<Cell, 'at' | 'rotate'> {
  const angle = round(((((frame.angle + 180) % 360) + 360) % 360) - 180, 1);
  const { x, y, width, height } = swappedIfAcross(frame, cell, angle);
  const share = (points: number, whole: number): string => `${round((100 * points) / whole, 3)}%`;
  return {
    at: {
      left: share(x - within.x, within.width),
      top: share(y - within.y, within.height),
      width: share(width, within.width),
      height: share(height, within.height),
    },
    rotate: angle || undefined,
  };
}

/** Brings an edge or the middle onto one of `targets`, if one is within `reach`. */
export function snapped(frame: Frame, targets: readonly Box[], reach: number): { frame: Frame; guides: Guides } {
  const along = (start: 'x' | 'y', size: 'width' | 'height'): { by: number; at?: number } => {
    const stops = (box: Box): number[] => [0.5, 0, 1].map((share) => box[start] + share * box[size]);
    const own = stops(frame).slice(0, frame.angle ? 1 : 3);
    const offers = targets.flatMap(stops).flatMap((at) => own.map((stop) => ({ by: at - stop, at })));
    return (
      offers.filter(({ by }) => Math.abs(by) < reach).sort((a, b) => Math.abs(a.by) - Math.abs(b.by))[0] ?? { by: 0 }
    );
  };
  const [across, down] = [along('x', 'width'), along('y', 'height')];
  return { frame: { ...frame, x: frame.x + across.by, y: frame.y + down.by }, guides: { x: across.at, y: down.at } };
}

/** `handle` says which sides move, each -1, 0 or 1. The opposite ones stay where they are. */
export function resized(
  frame: Frame,
  handle: [number, number],
  [dx, dy]: [number, number],
  keepsShape: boolean,
): Frame {
  const radians = (frame.angle * Math.PI) / 180;
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  const [sideX, sideY] = handle;
  let width = Math.max(SMALLEST, frame.width + sideX * (dx * cos + dy * sin));
  let height = Math.max(SMALLEST, frame.height + sideY * (dy * cos - dx * sin));
  if (keepsShape && sideX && sideY) {
    const scale = (width + height) / (frame.width + frame.height);
    [width, height] = [frame.width * scale, frame.height * scale];
  }
  const [along, across] = [(sideX * (width - frame.width)) / 2, (sideY * (height - frame.height)) / 2];
  const x = frame.x + (frame.width - width) / 2 + along * cos - across * sin;
  const y = frame.y + (frame.height - height) / 2 + along * sin + across * cos;
  return { x, y, width, height, angle: frame.angle };
}

/** The angle at which the frame's top faces a point. It falls on a multiple of 15° when near one. */
export function angleTowards(frame: Frame, x: number, y: number): number {
  const angle = (Math.atan2(x - frame.x - frame.width / 2, frame.y + frame.height / 2 - y) * 180) / Math.PI;
  const usual = Math.round(angle / 15) * 15;
  return Math.abs(angle - usual) < 3 ? usual : Math.round(angle);
}
