import type { Area } from '../core/areas.ts';
import type { Box } from '../core/geometry.ts';
import type { Arrangement } from './arrangement.ts';
import type { CellBox } from './cell.ts';
import type { Canvas, Content, Flow } from './content.ts';
import { placeAt } from './coordinates.ts';
import { RowFlow } from './flow/rows.ts';
import { tableOf } from './flow/table.ts';
import { GridSizes } from './grid-sizes.ts';
import { explainOverflow } from './overflow.ts';
import { reachOf, type Side } from './tape.ts';

export class Grid implements Content {
  private readonly sizes: GridSizes;
  /** Whether any cell is placed with `at`, and so has no area. */
  private readonly isLayered: boolean;

  constructor(
    private readonly arrangement: Arrangement,
    /** In the order they are painted. */
    private readonly cells: readonly CellBox[],
  ) {
    this.isLayered = cells.length > arrangement.areas.length;
    this.sizes = new GridSizes(arrangement, this.isLayered ? cells.filter(({ look }) => !look.at) : cells);
  }

  isBlank(): boolean {
    return this.cells.every((cell) => cell.isBlank());
  }

  naturalWidth(): number {
    return this.sizes.naturalWidth();
  }

  heightAt(width: number, scale: number): number {
    return this.sizes.heightAt(width, scale);
  }

  lengthAlong(side: Side, across: number, scale: number): number {
    return this.sizes.lengthAlong(side, across, scale);
  }

  /** How far along endless tape the cells with `at` reach. */
  reachAlong(side: Side, across: number): number {
    const reach = (cell: CellBox): number => (cell.look.at ? reachOf(cell.look.at, cell, side, across) : 0);
    return this.cells.reduce((furthest, cell) => Math.max(furthest, reach(cell)), 0);
  }

  flowAt(width: number): Flow | undefined {
    return this.isLayered ? undefined : new RowFlow(tableOf(this.arrangement, this.cells, this.sizes, width));
  }

  /** `outer` is the box before padding, which `at` counts from. */
  draw(box: Box, scale: number, canvas: Canvas, outer = box): void {
    const { arrangement } = this;
    const { boxes, shrunk = scale } = this.sizes.boxesIn(box, scale, canvas.cutSide);
    const reported = canvas.problems.length;
    let area = -1;
    for (const cell of this.cells) {
      const { at, holdsFlow } = cell.look;
      if (!at) area++;
      if (canvas.isMeasuring && !holdsFlow) continue;
      if (at) {
        canvas.isLayered = true;
        cell.draw(placeAt(at, outer, holdsFlow ? undefined : cell), 1, canvas);
      } else {
        const isShrunk = shrunk !== scale && arrangement.followsAutoRows(arrangement.areas[area] as Area);
        cell.draw(boxes[area] as Box, isShrunk ? shrunk : scale, canvas);
      }
    }
    if (canvas.problems.length > reported) explainOverflow(this, arrangement, box, canvas, reported);
  }
}
