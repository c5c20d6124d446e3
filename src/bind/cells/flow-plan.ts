// Readies a flowing cell for records, and holds a layout to the rules of "flow", "repeat" and "on".
import type { Cell } from '../../layout/schema.ts';
import { toTracks } from '../../layout/track.ts';
import { Varies } from '../context.ts';
import type { BoundCell } from './bound.ts';
import { refuse } from './cell-keys.ts';
import type { CellPlan } from './cell-plan.ts';
import type { ContentPlan } from './content-plans.ts';
import type { CellContext } from './kept.ts';

/** Where a cell stands with respect to the flow. `row` is directly in the flowing grid, and `header` in a repeated row. */
export type Standing = 'outside' | 'in-list' | 'back' | 'row' | 'header' | 'inside';

export function standingWithin(cell: Cell, standing: Standing): Standing {
  if (cell.flow) return 'row';
  if (standing === 'row') return cell.repeat ? 'header' : 'inside';
  return standing === 'outside' && cell.each !== undefined ? 'in-list' : standing;
}

/** A table inside a flow has rows as tall as they need, so that it looks the same whole as when it is split. */
export function asInFlow(grid: Cell, within: Standing): Cell {
  const isTable = within === 'inside' && grid.cells?.some(({ each, repeat }) => each !== undefined || repeat);
  return isTable ? { ...grid, autoRows: grid.autoRows ?? 'auto' } : grid;
}

/** `varies` is that of the cell's own bindings. */
export function checkStanding(cell: Cell, standing: Standing, varies: Varies): void {
  const isInFlow = standing === 'row' || standing === 'header' || standing === 'inside';
  if (cell.flow) checkFlow(cell, standing);
  if (cell.keepLast && !cell.flow) refuse('"keepLast" does nothing here', 'put it on the cell that has "flow": true');
  if (cell.repeat && standing !== 'row' && standing !== 'inside') {
    refuse('"repeat" does nothing here', 'put it on a row of a grid that has "flow": true, or of a grid inside that');
  }
  if (cell.on && (isInFlow || cell.flow)) refuse('"on" does nothing in a flow', 'move the cell outside the flow');
  if (cell.at && standing === 'row') {
    refuse('a cell with "at" cannot be a row of a flow', 'move it outside the flow, or into one of the rows');
  }
  const isAlwaysThere = cell.if === undefined && cell.each === undefined;
  const isFixedHeader = standing === 'header' || (standing === 'row' && cell.repeat && isAlwaysThere);
  const isBody = (isInFlow && !isFixedHeader) || (cell.flow && cell.text !== undefined);
  if (isBody && varies >= Varies.ByPart) {
    const hint = 'use them outside the flow, or in the text of a row of the flowing grid itself that has "repeat"';
    refuse('@page, @part and @parts are not known inside a flow', hint);
  }
}

function checkFlow(cell: Cell, standing: Standing): void {
  if (standing === 'back') refuse('a back cannot flow', 'give the layout further "pages" instead');
  if (standing === 'in-list' || cell.each !== undefined) {
    refuse('a cell that repeats with "each" cannot flow', 'put "flow" on the grid around it');
  }
  if (cell.text === undefined && cell.cells === undefined) {
    refuse('"flow" does nothing without "text" or "cells"', 'put it on a text or a grid');
  }
  if (cell.maxLines !== undefined) refuse('"maxLines" does nothing on a cell that flows', 'keep one of them');
  const tracks = [...toTracks(cell.rows ?? 0), ...toTracks([cell.autoRows ?? 'auto'])];
  if (tracks.some((track) => track.kind === 'fixed' && track.length.share > 0)) {
    refuse('a row of a flow cannot be a percentage, since the flow has no one height', 'use a length, or "auto"');
  }
}

/** `rows` are the cells of a flowing grid. */
export function planFlow(body: ContentPlan, rows: readonly CellPlan[]): ContentPlan {
  const headers = rows.filter(({ look, varies }) => look.repeats && varies >= Varies.ByPart);
  return {
    varies: Math.max(body.varies, Varies.ByPart),
    bind: (frame, context, ink, ownInk) => {
      const { kept } = context;
      let bound = kept?.flow;
      if (!bound) {
        const own: CellContext = { ...context, problems: [], kept: undefined, isFlowing: true };
        bound = { content: body.bind(frame, own, ink, ownInk), problems: own.problems };
        if (kept) kept.flow = bound;
      }
      const cells: BoundCell[] = [];
      for (const header of headers) header.bind(frame, context, ink, cells);
      return { kind: 'flow', body: bound, headers: cells };
    },
  };
}
