// Splits a row that is taller than a page, or rows that spans tie together. Each cell is cut at a place of its own.
import { TOLERANCE } from '../../core/geometry.ts';
import type { Cut, Flow, Room } from '../content.ts';
import type { Placed, Table, TableCell, TableRow } from './table.ts';
import { asContent, flowOf, whole } from './whole.ts';

export interface RowCursor {
  row: number;
  /** What is left of the cells that began on an earlier page. */
  begun: ReadonlyMap<TableCell, Flow | undefined> | undefined;
}

export interface Split {
  placed: Placed[];
  height: number;
  /** Absent if nothing could be taken. */
  next: RowCursor | undefined;
  obstacle?: Cut['obstacle'];
}

/** A cell that is under way, with as much of it as the page could hold. */
interface OpenCell {
  cell: TableCell;
  top: number;
  cut: Cut;
}

const NOTHING_LEFT: Cut = { piece: undefined, rest: undefined };

export function splitBand({ rows, gap }: Table, { row: first, begun }: RowCursor, room: Room): Split {
  const open = (cell: TableCell, flow: Flow | undefined, top: number): OpenCell => {
    const isLastResort = room.isLastResort && top === 0;
    return { cell, top, cut: flow?.take({ ...room, height: room.height - top, isLastResort }) ?? NOTHING_LEFT };
  };
  let current = [...(begun ?? [])].map(([cell, flow]) => open(cell, flow, 0));
  const placed: Placed[] = [];
  let top = 0;
  let row = first;
  let obstacle: Cut['obstacle'];

  for (let own = rows[row]; own; own = rows[row]) {
    const starting = own.cells.filter((cell) => !begun?.has(cell));
    const fresh = starting.map((cell) => open(cell, flowIn(cell, own, row), top));
    const stuck = fresh.find(({ cut }) => !cut.piece);
    const fitsHere = top + own.height <= room.height + TOLERANCE;
    const fitsOverleaf = own.height <= room.onFreshPage + TOLERANCE && !(room.isLastResort && top === 0);
    const waitsForNextPage = own.isFixed || (fresh.length > 0 && fitsOverleaf && !own.isSection);
    if (stuck || (!fitsHere && waitsForNextPage)) {
      obstacle = stuck ? obstacleIn(stuck) : { cell: undefined, height: own.height };
      break;
    }
    current.push(...fresh);
    const ending = current.filter(({ cell }) => cell.lastRow === row);
    if (ending.some(({ cut }) => cut.rest)) break;
    const bottom = bottomOf(ending, own.isFixed ? top + own.height : Math.min(top, room.height));
    placed.push(...ending.map((cell) => placedDownTo(bottom, cell)));
    current = current.filter(({ cell }) => cell.lastRow > row);
    row++;
    if (current.length === 0) return { placed, height: bottom, next: { row, begun: undefined } };
    top = bottom + gap;
  }

  if (row === first && !current.some(({ cut }) => cut.piece?.height)) {
    const stuck = current.find(({ cut }) => cut.rest);
    return { placed: [], height: 0, next: undefined, obstacle: obstacle ?? (stuck && obstacleIn(stuck)) };
  }
  const height = bottomOf(current, Math.max(0, top - gap));
  placed.push(...current.map((cell) => placedDownTo(height, cell)));
  return { placed, height, next: { row, begun: new Map(current.map(({ cell, cut }) => [cell, cut.rest])) } };
}

function flowIn({ content, width, lastRow }: TableCell, { isFixed, height }: TableRow, row: number): Flow {
  return isFixed && lastRow === row ? whole(content, height) : flowOf(content, width);
}

function obstacleIn({ cell, cut }: OpenCell): Cut['obstacle'] {
  return cut.obstacle && { height: cut.obstacle.height, cell: cut.obstacle.cell ?? cell.content.look.path };
}

function bottomOf(cells: readonly OpenCell[], least: number): number {
  return cells.reduce((lowest, { top, cut }) => Math.max(lowest, top + (cut.piece?.height ?? 0)), least);
}

function placedDownTo(bottom: number, { cell, top, cut }: OpenCell): Placed {
  const content = cut.piece ? asContent(cut.piece) : cell.content.holding(undefined);
  return { content, x: cell.x, y: top, width: cell.width, height: bottom - top };
}
