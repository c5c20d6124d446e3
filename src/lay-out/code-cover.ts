// Which of a barcode's modules are spoiled by other ink, and whether it can be read without them.
import { survives } from '../barcodes/qr-damage.ts';
import type { Point } from '../barcodes/rectangles.ts';
import type { BarcodeSymbol, QrLevel } from '../barcodes/symbol.ts';
import { blend, faded, WHITE } from '../core/color.ts';
import type { Item } from '../core/drawing.ts';
import {
  type Box,
  intersect,
  inverse,
  isUpright,
  type Matrix,
  multiply,
  type Size,
  transformBox,
} from '../core/geometry.ts';
import { MM } from '../core/units.ts';
import type { DrawnCode } from './barcode.ts';
import { isInside, type Layer, type Patch, patchesOf } from './patches.ts';

/** A linear code is judged along so many lines. */
const LINES = 20;
const LEAST_CLEAR_HEIGHT = 3 * MM;
/** Of a matrix code's surround. */
const MOST_CROWDED = 0.15;
/** Less opaque than this, it leaves bars and spaces apart. */
const FAINT = 0.3;

/** As much of the quiet zone as readers truly need, in modules. */
export function neededQuiet({ isLinear }: BarcodeSymbol): number {
  return isLinear ? 5 : 1;
}

export interface Cause {
  item: Item;
  isOver: boolean;
}

/** A grid over a code and the quiet zone that it needs. Each place holds what spoils it, if anything does. */
export class Cover {
  private readonly causes: (Cause | undefined)[];
  private readonly margin: Size;
  private readonly columns: number;
  private readonly rows: number;
  /** From the label's coordinates to the grid's. */
  private readonly toGrid: Matrix;

  /** `size` is in modules, and `matrix` leads from them to the label. */
  constructor(
    private readonly code: DrawnCode,
    size: Size,
    matrix: Matrix,
  ) {
    const { isLinear } = code.symbol;
    const quiet = neededQuiet(code.symbol);
    this.margin = { width: quiet, height: isLinear ? 0 : quiet };
    this.columns = Math.ceil(size.width) + 2 * this.margin.width;
    this.rows = isLinear ? LINES : Math.ceil(size.height) + 2 * this.margin.height;
    this.causes = new Array(this.columns * this.rows).fill(undefined);
    const down = isLinear ? LINES / size.height : 1;
    this.toGrid = multiply([1, 0, 0, down, this.margin.width, this.margin.height], inverse(matrix));
  }

  /** Layers are added in the order in which they are painted. */
  add({ item, matrix, clip, opacity }: Layer, isOver: boolean): void {
    const cause = { item, isOver };
    const toGrid = multiply(this.toGrid, matrix);
    const shown = clip && transformBox(this.toGrid, clip);
    for (const patch of patchesOf(item)) {
      const { color } = patch;
      if (opacity * (color?.alpha ?? 1) < FAINT) continue;
      // What an image beneath the code shows is not known, and the code's author has seen it.
      const isLight = color ? this.code.standsOutFrom(blend(faded(color, opacity), WHITE)) : !isOver;
      if (isLight && !isOver && item.kind === 'glyphs') continue;
      this.paint(patch, toGrid, shown, (isSymbol) => (isLight && !(isOver && isSymbol) ? undefined : cause));
    }
  }

  /** What lies on the code itself. */
  onSymbol(): Cause[] {
    return this.causes.filter((cause, at): cause is Cause => !!cause && this.isSymbol(at));
  }

  /** What leaves the code too little of its quiet zone, if anything does. */
  crowding(): Cause | undefined {
    const around = this.causes.filter((_, at) => !this.isSymbol(at));
    const spoiled = around.filter(Boolean);
    if (this.code.symbol.isLinear) return this.hasClearLines(true) ? undefined : spoiled[0];
    return spoiled.length > MOST_CROWDED * around.length ? spoiled[0] : undefined;
  }

  hasClearLines(withQuietZone: boolean): boolean {
    const clear = new Set(Array.from({ length: LINES }, (_, line) => line));
    for (const [at, cause] of this.causes.entries()) {
      if (cause && (withQuietZone || this.isSymbol(at))) clear.delete(Math.floor(at / this.columns));
    }
    const { height, module } = this.code.fit;
    return clear.size / LINES >= Math.min(0.5, LEAST_CLEAR_HEIGHT / (height * module));
  }

  isReadableQr(level: QrLevel): boolean {
    const hidden = this.causes.filter((_, at) => this.isSymbol(at)).map((cause) => (cause ? 1 : 0));
    return survives(this.columns - 2 * this.margin.width, level, Uint8Array.from(hidden));
  }

  private isSymbol(at: number): boolean {
    const { columns, rows, margin } = this;
    const [x, y] = [at % columns, Math.floor(at / columns)];
    return x >= margin.width && x < columns - margin.width && y >= margin.height && y < rows - margin.height;
  }

  private paint(
    patch: Patch,
    toGrid: Matrix,
    shown: Box | undefined,
    causeFor: (isSymbol: boolean) => Cause | undefined,
  ): void {
    const whole = transformBox(toGrid, patch.box);
    const box = shown ? intersect(whole, shown) : whole;
    if (box.width <= 0 || box.height <= 0) return;
    const outlines = patch.outlines ?? (isUpright(toGrid) ? undefined : [cornersOf(patch.box)]);
    const [a, b, c, d, e, f] = inverse(toGrid);
    // A matrix code is read at the middle of each module; a bar is read by its edges.
    const slack = this.code.symbol.isLinear ? 0.05 : 0.25;
    const [left, right] = span(box.x, box.width, slack, this.columns);
    const [top, bottom] = span(box.y, box.height, 0.25, this.rows);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        const [across, down] = [column + 0.5, row + 0.5];
        if (outlines && !isInside(outlines, a * across + c * down + e, b * across + d * down + f)) continue;
        const at = row * this.columns + column;
        this.causes[at] = causeFor(this.isSymbol(at));
      }
    }
  }
}

function cornersOf({ x, y, width, height }: Box): Point[] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** The places that a stretch reaches into by more than `slack`. */
function span(start: number, length: number, slack: number, count: number): [from: number, to: number] {
  return [Math.max(0, Math.floor(start + slack)), Math.min(count, Math.ceil(start + length - slack))];
}
