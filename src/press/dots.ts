// Moves barcodes and thin rules onto a printer's dots. It comes last, since a slot, a turn, an offset or a scale would
// move them off again.
import { boxesOf, thinned } from '../barcodes/rectangles.ts';
import type { Color } from '../core/color.ts';
import type { Bars, Drawing, Group, Item, Shape } from '../core/drawing.ts';
import {
  type Box,
  grow,
  IDENTITY,
  isUpright,
  type Matrix,
  multiply,
  type Sides,
  transformBox,
} from '../core/geometry.ts';
import { isRectangle } from '../core/outline.ts';
import { transformPath } from '../core/paths.ts';
import { INCH } from '../core/units.ts';
import type { Dots } from '../lay-out/barcode-size.ts';

/** In points. On anything thicker, a dot more or less does not show. */
const THICKEST_RULE = 3;
/**
 * In points. Ghostscript inks every dot that a shape touches, so an edge that lies exactly between two dots takes both
 * when it is rounded outward. Edges are held back by more than a PDF's numbers are rounded.
 */
const CLEARANCE = 0.02;
/**
 * What is taken from each edge on a guessed printer, in dots; these fractions add up exactly, so edges that meet still
 * do. At another resolution the modules gain ink, which plain bars bear and matrix codes and DataBar do not always.
 */
const THINNING = { usual: 1 / 16, whereGainSpoils: 3 / 16 };
/** So that 2.9999999 dots are three. */
const NOISE = 1e-6;

/** Ghostscript counts a page's dots from its foot, and Poppler from its head, so the page is made whole dots too. */
export function onDots(drawing: Drawing, dots: Dots | undefined): Drawing {
  if (!dots) return drawing;
  const dot = INCH / dots.dpi;
  const whole = (length: number): number => Math.floor(100 * Math.max(1, Math.round(length / dot)) * dot + NOISE) / 100;
  const { width, height, items } = drawing;
  if (!dots.isAssumed) {
    const grid = new DotGrid(dot, needsDots);
    return { ...drawing, width: whole(width), height: whole(height), items: grid.aligned(items, IDENTITY) };
  }
  // For a printer that is only guessed at, the page keeps its size, and only the codes that need it are moved.
  if (!items.some(holdsFittedCode)) return drawing;
  // Counted from the page's foot, everything lies this much of a dot lower. Bars keep to the same dots either way.
  const lag = Math.round(height / dot) - height / dot;
  const grid = new DotGrid(dot, holdsFittedCode, lag);
  return { ...drawing, items: grid.aligned(items, IDENTITY) };
}

class DotGrid {
  private readonly clearance: number;

  /** `dot` is in points. `lag` is given where the printer is guessed. */
  constructor(
    private readonly dot: number,
    private readonly isWanted: (item: Item) => boolean,
    private readonly lag?: number,
  ) {
    this.clearance = Math.min(0.25, CLEARANCE / dot);
  }

  /** The items in the page's own coordinates, in the same order. */
  aligned(items: readonly Item[], matrix: Matrix): Item[] {
    const result: Item[] = [];
    let untouched: Item[] | undefined;
    for (const item of items) {
      if (isUpright(matrix) && this.isWanted(item)) {
        result.push(...this.moved(item, matrix));
        untouched = undefined;
      } else if (untouched) untouched.push(item);
      else {
        untouched = [item];
        result.push({ kind: 'group', items: untouched, matrix });
      }
    }
    return result;
  }

  private moved(item: Item, matrix: Matrix): Item[] {
    if (item.kind === 'group') return this.group(item, item.matrix ? multiply(matrix, item.matrix) : matrix);
    if (item.kind === 'bars') return [this.rules(boxesOf(item.rectangles), matrix, item.fill)];
    return item.kind === 'shape' ? this.shape(item, matrix) : [];
  }

  private group(group: Group, matrix: Matrix): Item[] {
    const { clip, clipBounds, code, opacity } = group;
    const items = code && isUpright(matrix) ? this.code(group, matrix) : this.aligned(group.items, matrix);
    if (!clip) return opacity === undefined ? items : [{ kind: 'group', items, opacity }];
    const bounds = clipBounds && { clipBounds: transformBox(matrix, clipBounds) };
    return [{ ...group, items, matrix: IDENTITY, reused: false, clip: transformPath(matrix, clip), ...bounds }];
  }

  private code({ items, code }: Group, placed: Matrix): Item[] {
    const bounds = items.find((item) => item.kind === 'bars')?.bounds;
    const matrix = bounds && !code?.isFixedSize ? this.withWholeModules(placed, bounds) : placed;
    return items.map((item) => {
      if (item.kind !== 'bars') return { kind: 'group', items: [item], matrix };
      const boxes = boxesOf(item.rectangles).map((box) => this.byEdges(transformBox(matrix, box)));
      return this.bars({ ...item, bounds: transformBox(matrix, item.bounds) }, boxes, this.thinningOf(code));
    });
  }

  private thinningOf(code: Group['code']): Sides | undefined {
    const { lag } = this;
    if (lag === undefined) return undefined;
    const side = code?.isSpoiledByGain ? THINNING.whereGainSpoils : THINNING.usual;
    return [Math.max(side, THINNING.usual - lag), side, Math.max(side, THINNING.usual + lag), side];
  }

  /** A code shrinks about its middle, keeps its modules square, and starts on a dot. */
  private withWholeModules(placed: Matrix, bounds: Box): Matrix {
    const { dot } = this;
    const narrowest = Math.min(Math.abs(placed[0] + placed[1]), Math.abs(placed[2] + placed[3]));
    const module = Math.max(1, Math.floor(narrowest / dot + NOISE)) * dot;
    const whole = (factor: number): number => Math.sign(factor) * module;
    const [a, b, c, d] = [whole(placed[0]), whole(placed[1]), whole(placed[2]), whole(placed[3])];
    const [middleX, middleY] = [bounds.x + bounds.width / 2, bounds.y + bounds.height / 2];
    const x = placed[4] + (placed[0] - a) * middleX + (placed[2] - c) * middleY;
    const y = placed[5] + (placed[1] - b) * middleX + (placed[3] - d) * middleY;
    return [a, b, c, d, Math.round(x / dot) * dot, Math.round(y / dot) * dot];
  }

  private shape(shape: Shape, matrix: Matrix): Item[] {
    const { path, bounds, fill, stroke } = shape;
    if (!stroke) return fill ? [this.rules([bounds], matrix, fill)] : [];
    const outer = this.byEdges(transformBox(matrix, bounds));
    const thickness = this.dots(stroke.width * Math.hypot(matrix[0], matrix[1]));
    if (!fill && !stroke.dash && isRectangle(path)) {
      return [this.bars(ruleOf(transformBox(matrix, bounds), stroke.color), sidesOf(outer, thickness))];
    }
    // A rounded frame is stretched by a part of a dot, so that its straight sides lie on dots.
    const from = transformBox(matrix, grow(bounds, -stroke.width / 2));
    const to = this.inPoints(grow(outer, -thickness / 2));
    const [across, down] = [to.width / from.width || 1, to.height / from.height || 1];
    const fitted = multiply([across, 0, 0, down, to.x - across * from.x, to.y - down * from.y], matrix);
    const width = (thickness - 2 * this.clearance) * this.dot;
    return [
      { ...shape, path: transformPath(fitted, path), bounds: this.inPoints(outer), stroke: { ...stroke, width } },
    ];
  }

  private rules(boxes: readonly Box[], matrix: Matrix, fill: Color): Item {
    const placed = boxes.map((box) => transformBox(matrix, box));
    const onDots = placed.map(({ x, y, width, height }) => {
      const [left, across] = this.span(x, width);
      const [top, down] = this.span(y, height);
      return { x: left, y: top, width: across, height: down };
    });
    return this.bars(ruleOf(around(placed), fill), onDots);
  }

  /** In dots. Rules of one thickness come out alike wherever they lie. */
  private span(start: number, length: number): [start: number, length: number] {
    const first = Math.round(start / this.dot);
    if (length > THICKEST_RULE) return [first, Math.round((start + length) / this.dot) - first];
    const count = this.dots(length);
    return [Math.round((start + length / 2) / this.dot - count / 2), count];
  }

  /** In dots. Boxes that touch still do. */
  private byEdges({ x, y, width, height }: Box): Box {
    const edge = (at: number): number => Math.round(at / this.dot + NOISE);
    const [left, top] = [edge(x), edge(y)];
    return { x: left, y: top, width: Math.max(1, edge(x + width) - left), height: Math.max(1, edge(y + height) - top) };
  }

  /** Drawn in dots from a corner of their own, which keeps the numbers small and exact. */
  private bars(bars: Bars, boxes: readonly Box[], thinning?: Sides): Group {
    const { dot, clearance } = this;
    const corner = this.byEdges(bars.bounds);
    const rectangles: number[] = [];
    const inked = thinning ? thinned(boxes, thinning) : boxes.map((box) => grow(box, -clearance));
    for (const { x, y, width, height } of inked) {
      rectangles.push(x - corner.x, y - corner.y, width, height);
    }
    const items = [{ ...bars, rectangles, bounds: { ...corner, x: 0, y: 0 } }];
    return { kind: 'group', items, matrix: [dot, 0, 0, dot, corner.x * dot, corner.y * dot] };
  }

  private dots(length: number): number {
    return Math.max(1, Math.round(length / this.dot));
  }

  private inPoints(box: Box): Box {
    return transformBox([this.dot, 0, 0, this.dot, 0, 0], box);
  }
}

function holdsFittedCode(item: Item): boolean {
  return item.kind === 'group' && (item.code?.isOnDots ?? item.items.some(holdsFittedCode));
}

function needsDots(item: Item): boolean {
  if (item.kind === 'group') return item.code !== undefined || item.items.some(needsDots);
  if (item.kind !== 'shape') return item.kind === 'bars';
  if (item.stroke) return item.stroke.width <= THICKEST_RULE && item.path.at(-1)?.[0] === 'Z' && isFrame(item);
  const thickness = Math.min(item.bounds.width, item.bounds.height);
  return thickness > 0 && thickness <= THICKEST_RULE && isRectangle(item.path);
}

/** Whether a stroke is one figure, as a border is and a sheet's outlines are not, with its bounds around it. */
function isFrame({ path, bounds, stroke }: Shape): boolean {
  const [first, ...rest] = path;
  const top = bounds.y + (stroke?.width ?? 0) / 2;
  return first?.[0] === 'M' && Math.abs(first[2] - top) < NOISE && rest.every(([verb]) => verb !== 'M');
}

function ruleOf(bounds: Box, fill: Color): Bars {
  return { kind: 'bars', rectangles: [], bounds, fill, isRule: true };
}

function sidesOf({ x, y, width, height }: Box, thickness: number): Box[] {
  return [
    { x, y, width, height: thickness },
    { x, y: y + height - thickness, width, height: thickness },
    { x, y, width: thickness, height },
    { x: x + width - thickness, y, width: thickness, height },
  ];
}

function around(boxes: readonly Box[]): Box {
  const [x, y] = [Math.min(...boxes.map((box) => box.x)), Math.min(...boxes.map((box) => box.y))];
  const right = Math.max(...boxes.map((box) => box.x + box.width));
  return { x, y, width: right - x, height: Math.max(...boxes.map((box) => box.y + box.height)) - y };
}
