// A cell's box: its shape, padding, background and corners.
import type { Color } from '../core/color.ts';
import type { Item, Path } from '../core/drawing.ts';
import { type Box, inset, type Sides, type Size, TOLERANCE, type Turn, toTurn } from '../core/geometry.ts';
import { ellipsePath, rectanglePath } from '../core/outline.ts';
import { type Length, parseLength, resolveLength, toLength, toPoints } from '../core/units.ts';
import type { Cell } from '../layout/schema.ts';

/** The length of a dash and of the gap after it. A dash of no length is a round dot. */
export type Dash = readonly [on: number, off: number];

export interface Look {
  /** The cell's place in the layout; the label itself has none. */
  path: string | undefined;
  at: Cell['at'];
  /** A round label's own box is an ellipse. */
  shape: NonNullable<Cell['shape']>;
  padding: Sides<Length>;
  /** Each side's width. */
  border: Sides;
  dash: Dash | undefined;
  radius: Length;
  /** Turns the content within the box. */
  turn: Turn;
  /** Any other angle, in degrees, turns the whole cell about its centre. */
  tilt: number;
  opacity: number;
  /** Whether it is the flowing cell, or a grid around that. */
  holdsFlow: boolean;
  /** That of the flowing cell that it is or holds, or 0. */
  keepLast: number;
  /** Whether its row starts each page of the flow. */
  repeats: boolean;
  /** Whether a row inside it does. It is then a table of its own, which may break between any of its rows. */
  holdsHeader: boolean;
}

export interface Colors {
  background: Color | undefined;
  border: Color | undefined;
}

type Border = Exclude<Cell['border'], string | number | boolean | undefined>;

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const THIN = 0.5;
/** In points. A finer pattern would print as a solid line, and take a reader long to draw. */
const FINEST_GAP = 0.25;

export function borderOf({ shape, border = shape === 'line' }: Cell): Border {
  if (typeof border === 'object') return border;
  if (typeof border !== 'string') return { width: border === true ? THIN : Number(border) };
  const [first = '', ...rest] = border
    .trim()
    .replace(/(?<=\d) (?=(pt|mm|cm|in)\b)/, '')
    .split(' ');
  const width = parseLength(first)?.points;
  const words = (width === undefined ? [first, ...rest] : rest).filter((word) => word !== 'solid');
  const dash = [words[0], words.at(-1)].find((word) => word === 'dashed' || word === 'dotted');
  if (dash) words.splice(words[0] === dash ? 0 : -1, 1);
  const color = words.join(' ');
  return { width: Math.max(0, width ?? THIN), ...(color && { color }), ...(dash && { dash }) };
}

function dashOf(dash: Border['dash'], width: number): Dash | undefined {
  if (!dash) return undefined;
  if (dash === 'dotted') return [0, Math.max(1, 2.5 * width)];
  if (dash === true || dash === 'dashed') return [Math.max(3, 4 * width), Math.max(2, 2.5 * width)];
  const [on = 0, off = on] = [dash].flat().map((length) => toPoints(length));
  // The gap that the author gives lies between the dots' edges.
  return off > 0 ? [on, Math.max(FINEST_GAP, off) + (on === 0 ? width : 0)] : undefined;
}

function keepLastIn({ keepLast = 0, cells = [] }: Cell): number {
  return cells.reduce((most, cell) => Math.max(most, keepLastIn(cell)), keepLast);
}

export function holdsFlow({ flow, cells }: Cell): boolean {
  return !!flow || !!cells?.some(holdsFlow);
}

function holdsHeader({ cells = [] }: Cell): boolean {
  return cells.some((cell) => cell.repeat || holdsHeader(cell));
}

export function lookOf(cell: Cell, path: string | undefined): Look {
  const { width = THIN, sides = SIDES, dash } = borderOf(cell);
  const bySide = <T>(value: (side: (typeof SIDES)[number], index: number) => T): Sides<T> =>
    SIDES.map(value) as unknown as Sides<T>;
  const { padding = 0, shape = 'rectangle', rotate = 0, at } = cell;
  const [top, right = top, bottom = top, left = right] = inOrderOfCss(padding);
  const isQuarter = rotate % 90 === 0 && !(shape === 'line' && at);
  return {
    path,
    at: at && shape === 'line' ? asLine(at, toPoints(width)) : at,
    shape,
    padding: bySide((_, index) => toLength([top, right, bottom, left][index])),
    border: bySide((side) => (sides.includes(side) ? toPoints(width) : 0)),
    dash: dashOf(dash, toPoints(width)),
    radius: toLength(cell.radius),
    turn: isQuarter ? toTurn(rotate) : 0,
    tilt: isQuarter ? 0 : rotate,
    opacity: cell.opacity ?? 1,
    holdsFlow: holdsFlow(cell),
    keepLast: keepLastIn(cell),
    holdsHeader: holdsHeader(cell),
    repeats: cell.repeat ?? false,
  };
}

function inOrderOfCss(padding: NonNullable<Cell['padding']>): (number | string)[] {
  if (Array.isArray(padding)) return padding;
  return typeof padding === 'object' ? SIDES.map((side) => padding[side] ?? 0) : [padding];
}

/** A line that is given a height and no width runs down. */
function asLine(at: NonNullable<Cell['at']>, thickness: number): Cell['at'] {
  const hasWidth = at.width !== undefined || (at.left === undefined) === (at.right === undefined);
  const hasHeight = at.height !== undefined || (at.top === undefined) === (at.bottom === undefined);
  return hasHeight && !hasWidth ? { ...at, width: thickness } : at;
}

/** A percentage is of the cell's width at the sides, and of its height above and below. */
export function paddingOf({ padding }: Look, width: number, height: number): Sides {
  return [
    resolveLength(padding[0], height),
    resolveLength(padding[1], width),
    resolveLength(padding[2], height),
    resolveLength(padding[3], width),
  ];
}

/** Padding and border together. */
export function insetsOf({ padding, border, shape }: Look, width: number, height: number): Sides {
  // A line is one stroke, not two sides.
  const share = shape === 'line' ? 0.5 : 1;
  return [
    resolveLength(padding[0], height) + share * border[0],
    resolveLength(padding[1], width) + share * border[1],
    resolveLength(padding[2], height) + share * border[2],
    resolveLength(padding[3], width) + share * border[3],
  ];
}

export function radiusOf(look: Look, box: Size): number {
  return resolveLength(look.radius, Math.min(box.width, box.height));
}

/** The box, run on past each edge of the label that it touches. */
export function withBleed(box: Box, label: Size, bleed: number): Box {
  const past = (distance: number): number => (distance <= 10 * TOLERANCE ? -bleed : 0);
  return inset(box, [
    past(box.y),
    past(label.width - box.x - box.width),
    past(label.height - box.y - box.height),
    past(box.x),
  ]);
}

export function backgroundItem(look: Look, box: Box, fill: Color): Item {
  return { kind: 'shape', path: groundPath(look, box), bounds: box, fill };
}

function groundPath(look: Look, box: Box): Path {
  if (look.shape !== 'ellipse') return rectanglePath(box, radiusOf(look, box));
  // A round label's own background is cut to shape with the rest of its ink.
  return look.path ? ellipsePath(box) : rectanglePath(box);
}
