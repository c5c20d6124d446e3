import type { Color } from '../core/color.ts';
import type { Item } from '../core/drawing.ts';
import type { Box, Matrix, Size } from '../core/geometry.ts';
import { inCell, type Place, type Problem, placed } from '../core/problems.ts';
import type { DrawnCode } from './barcode.ts';
import type { FlowWindow } from './flow/window.ts';

/** What a cell holds, ready to be measured. `scale` (0 to 1) shrinks the text of `auto` rows together. */
export interface Content {
  naturalWidth(): number;
  heightAt(width: number, scale: number): number;
  /** For endless tape, where the height is given. Without it, the natural width is taken. */
  widthAt?(height: number, scale: number): number;
  /** For endless tape, in content that holds cells. See `lengthOf`. */
  lengthAlong?(side: keyof Size, across: number, scale: number): number;
  draw(box: Box, scale: number, canvas: Canvas): void;
  /** Whether it draws nothing, and reports nothing. Without this, it is taken to draw something. */
  isBlank?(): boolean;
  /** Content that can be cut between pages has this, and gives something. */
  flowAt?(width: number): Flow | undefined;
}

/** What is left of some content, at one width. Taking from it leaves it as it was. */
export interface Flow {
  take(room: Room): Cut;
}

export interface Room {
  height: number;
  /** What there would be on a page of its own. Only a row that is taller than this is split. */
  onFreshPage: number;
  /** No other page will do better, so the rules of good breaks give way. */
  isLastResort: boolean;
  /** So many of the last rows or lines should not be parted, such as a total and the item above it. */
  keepLast: number;
  /** A repeated cell as it is on this page. */
  headerFor(cell: Content): Content;
}

/** The room that a face leaves for its flow. */
export interface Opening {
  window: FlowWindow;
  box: Box;
  cell: string | undefined;
}

export interface Cut {
  /** What fits, if anything does. */
  piece: Piece | undefined;
  rest: Flow | undefined;
  /** What stands in the way, when nothing fits. */
  obstacle?: { cell: string | undefined; height: number } | undefined;
}

export interface Piece {
  height: number;
  /** From the top of the box, which may be taller. */
  draw(box: Box, canvas: Canvas): void;
}

/** Content that could not be loaded. It takes no room, and says why when it is drawn. */
export class Failure implements Content {
  constructor(private readonly problems: readonly Problem[]) {}

  naturalWidth(): number {
    return 0;
  }

  heightAt(): number {
    return 0;
  }

  draw(_box: Box, _scale: number, canvas: Canvas): void {
    for (const problem of this.problems) canvas.report(problem);
  }
}

/** Where a cell of the layout came to lie on the label, and what it drew: `items` from `from` up to `to`. */
export interface DrawnCell {
  path: string;
  box: Box;
  items: readonly Item[];
  from: number;
  to: number;
}

/** Gathers one label's drawing, and all else that laying it out finds. */
export class Canvas {
  items: Item[] = [];
  readonly problems: Problem[] = [];
  /** Images that are being reduced to their size. Each puts itself in its place, or gives its problems. */
  readonly pending: Promise<readonly Problem[]>[] = [];
  /** How hard the tightest text was to fit: above 1, it had to shrink. */
  tightness = 0;
  /** Each cell's box and items, outer cells after the cells inside them. */
  readonly cells: DrawnCell[] = [];
  readonly codes: DrawnCode[] = [];
  /** Whether a cell is placed by coordinates, and so may lie over another. */
  isLayered = false;
  /** Whether some text has the colour of its cell's background, and so may not show. */
  hasFaintText = false;
  /** Of the cell that is being drawn and those around it, together. */
  opacity = 1;
  /** What goes in the flowing cell's box. */
  piece: Piece | undefined;
  /** Where the flowing cell came to lie. */
  opening: Opening | undefined;
  /** Set when all that is wanted is the flowing cell's box. */
  isMeasuring = false;
  /** The error of a grid that has more rows than room. */
  overflow: Problem | undefined;
  /** The cell that is being drawn. */
  cell: string | undefined;
  /** From the current coordinates to the label's, inside a rotated cell. */
  matrix: Matrix | undefined;
  /** On endless tape: the side, in the current coordinates, that was cut to the content. */
  cutSide: keyof Size | undefined;

  constructor(
    readonly label: Size,
    readonly bleed: number,
    /** The colour behind what is being drawn. */
    public backdrop: Color,
  ) {}

  report(problem: Problem): void {
    this.problems.push(placed(problem, inCell(this.cell)));
  }

  strain(tightness: number): void {
    if (tightness > this.tightness) this.tightness = tightness;
  }
}

/** The innermost cell that drew an item. */
export function ownerOf(item: Item, cells: readonly DrawnCell[]): Pick<Place, 'cell'> {
  const owner = cells.find(({ items, from, to }) => items.slice(from, to).some((drawn) => isOrHolds(drawn, item)));
  return inCell(owner?.path);
}

export function isOrHolds(outer: Item, item: Item): boolean {
  return outer === item || (outer.kind === 'group' && outer.items.some((inner) => isOrHolds(inner, item)));
}
