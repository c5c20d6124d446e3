// The sizes of one label's grid, from its tracks and what its cells need.
import { largestThat } from '../core/bisection.ts';
import { type Box, TOLERANCE } from '../core/geometry.ts';
import { LabelpressError } from '../core/problems.ts';
import { resolveLength } from '../core/units.ts';
import type { Across, Arrangement } from './arrangement.ts';
import type { Content } from './content.ts';
import { lengthOf, roomOnTape, type Side } from './tape.ts';
import { checkRoom, type Need, remedyForRows, roomFor, sizeTracks, startsOf, trackNeeds } from './tracks.ts';

export interface Boxes {
  /** One for each area. */
  boxes: readonly Box[];
  /** The scale of the text in `auto` rows, if it had to be lowered. */
  shrunk?: number;
}

const SCALE_STEPS = 100;
const NO_NEEDS: readonly number[] = [];

export class GridSizes {
  private columnNeeds: Need[] | undefined;

  constructor(
    private readonly arrangement: Arrangement,
    /** One for each of the arrangement's areas. */
    private readonly cells: readonly Content[],
  ) {}

  naturalWidth(): number {
    const { columns, gaps } = this.arrangement.rules;
    return roomFor(columns, trackNeeds(columns, this.widthsNeeded(), 0, gaps[1].points), gaps[1].points);
  }

  heightAt(width: number, scale: number): number {
    const { rows, rules } = this.arrangement;
    const gap = rules.gaps[0].points;
    return roomFor(rows, trackNeeds(rows, this.heightsNeeded(this.across(width), scale, scale), 0, gap), gap);
  }

  lengthAlong(side: Side, across: number, scale: number): number {
    const { rows, areas, rules } = this.arrangement;
    const { columns, gaps } = rules;
    if (side === 'width') return roomOnTape(columns, this.widthsOnTape(across, scale), gaps[1]);
    const { widths } = this.across(across);
    const needs = areas.map(({ row, rowSpan }, index) => {
      const size = lengthOf(this.cells[index] as Content, side, widths[index] ?? 0, scale);
      return { start: row, span: rowSpan, size };
    });
    return roomOnTape(rows, needs, gaps[0]);
  }

  /** `cutSide` is the side that endless tape was cut along. */
  boxesIn(box: Box, scale: number, cutSide: Side | undefined): Boxes {
    const { arrangement } = this;
    const { last, hasAutoColumns, hasAutoRows } = arrangement;
    if (last && isSameBox(last.box, box)) return last;
    const widths = cutSide === 'width' && hasAutoColumns ? this.widthsOnTape(box.height, scale) : undefined;
    const arranged = this.arrange(box, scale, widths, cutSide);
    if (!hasAutoColumns && !hasAutoRows) arrangement.last = { box, boxes: arranged.boxes };
    return arranged;
  }

  across(width: number, needs?: readonly Need[]): Across {
    const { arrangement } = this;
    const { lastAcross, hasAutoColumns, areas, rules } = arrangement;
    if (lastAcross?.width === width) return lastAcross;
    const { columns, gaps } = rules;
    const gap = resolveLength(gaps[1], width);
    const needed = hasAutoColumns ? trackNeeds(columns, needs ?? this.widthsNeeded(), width, gap) : NO_NEEDS;
    const starts = startsOf(sizeTracks(columns, needed, width, gap), gap);
    const across = {
      width,
      total: (starts.at(-1) ?? 0) - gap,
      lefts: areas.map(({ column }) => starts[column] ?? 0),
      widths: areas.map(({ column, colSpan }) => (starts[column + colSpan] ?? 0) - (starts[column] ?? 0) - gap),
    };
    if (!hasAutoColumns) arrangement.lastAcross = across;
    return across;
  }

  heightsNeeded({ widths }: Across, autoScale: number, otherScale: number): Need[] {
    const { arrangement, cells } = this;
    return arrangement.areas.map((area, index) => {
      const scale = arrangement.followsAutoRows(area) ? autoScale : otherScale;
      return { start: area.row, span: area.rowSpan, size: cells[index]?.heightAt(widths[index] ?? 0, scale) ?? 0 };
    });
  }

  private arrange(
    box: Box,
    scale: number,
    columnNeeds?: readonly Need[],
    cutSide?: Side,
  ): { boxes: Box[]; shrunk: number } {
    const { rows, areas, hasAutoRows, rules } = this.arrangement;
    const gap = resolveLength(rules.gaps[0], box.height);
    const across = this.across(box.width, columnNeeds);
    checkRoom(across.total, box.width, 'columns');
    const { needs, shrunk } = hasAutoRows
      ? this.shrinkRows(across, box.height, gap, scale)
      : { needs: NO_NEEDS, shrunk: scale };
    const tops = startsOf(sizeTracks(rows, needs, box.height, gap), gap);
    const total = (tops.at(-1) ?? 0) - gap;
    checkRoom(total, box.height, 'rows', rules.isList ? remedyForRows(cutSide) : undefined);
    const above = hasAutoRows ? Math.max(0, box.height - total) * rules.shareAbove : 0;
    const boxes = areas.map(({ row, rowSpan }, index) => ({
      x: box.x + (across.lefts[index] ?? 0),
      y: box.y + above + (tops[row] ?? 0),
      width: across.widths[index] ?? 0,
      height: (tops[row + rowSpan] ?? 0) - (tops[row] ?? 0) - gap,
    }));
    return { boxes, shrunk };
  }

  /** The rows' needs at the largest scale, up to `scale`, at which they fit. */
  private shrinkRows(
    across: Across,
    height: number,
    gap: number,
    scale: number,
  ): { needs: readonly number[]; shrunk: number } {
    const { rows } = this.arrangement;
    const needsAt = (trial: number): number[] => trackNeeds(rows, this.heightsNeeded(across, trial, 0), height, gap);
    const fits = (sizes: number[]): boolean => roomFor(rows, sizes, gap) <= height + TOLERANCE;
    const needs = needsAt(scale);
    if (fits(needs)) return { needs, shrunk: scale };
    const steps = largestThat(SCALE_STEPS - 1, (step) => fits(needsAt((scale * step) / SCALE_STEPS)));
    const shrunk = (scale * steps) / SCALE_STEPS;
    return { needs: needsAt(shrunk), shrunk };
  }

  private widthsNeeded(): Need[] {
    this.columnNeeds ??= this.arrangement.areas.map(({ column, colSpan }, index) => ({
      start: column,
      span: colSpan,
      size: this.cells[index]?.naturalWidth() ?? 0,
    }));
    return this.columnNeeds;
  }

  /** On tape, a cell is as wide as its content comes to in the height of its rows. */
  private widthsOnTape(height: number, scale: number): Need[] {
    const { arrangement } = this;
    const { columns, gaps } = arrangement.rules;
    const width = roomOnTape(columns, this.widthsNeeded(), gaps[1]);
    try {
      const { boxes, shrunk } = this.arrange({ x: 0, y: 0, width, height }, scale);
      return arrangement.areas.map((area, index) => {
        const own = arrangement.followsAutoRows(area) ? shrunk : scale;
        const size = lengthOf(this.cells[index] as Content, 'width', boxes[index]?.height ?? 0, own);
        return { start: area.column, span: area.colSpan, size };
      });
    } catch (caught) {
      // Rows that are too tall for the tape are reported when they are drawn.
      if (caught instanceof LabelpressError) return this.widthsNeeded();
      throw caught;
    }
  }
}

function isSameBox(one: Box, other: Box): boolean {
  return one.x === other.x && one.y === other.y && one.width === other.width && one.height === other.height;
}
