// A grid with more rows than room would give an error for each of its cells. One that names the cause serves better.
import { type Box, TOLERANCE } from '../core/geometry.ts';
import { error, inCell, type Problem } from '../core/problems.ts';
import { inMm } from '../core/units.ts';
import { counted } from '../core/wording.ts';
import type { Arrangement } from './arrangement.ts';
import type { Canvas, Content } from './content.ts';
import { remedyForRows } from './tracks.ts';

/** In a grid of fixed length, fewer failing cells than this are best named one by one. */
const MANY_CELLS = 4;
const FROM_LACK_OF_ROOM: readonly Problem['code'][] = ['text-overflow', 'text-shrunk', 'small-barcode', 'word-broken'];

/** `from` is where the grid's own problems begin among the canvas's. */
export function explainOverflow(
  grid: Content,
  { rows, rules }: Arrangement,
  box: Box,
  canvas: Canvas,
  from: number,
): void {
  const own = canvas.problems.slice(from);
  const failures = own.filter(({ code }) => code === 'text-overflow').length;
  // A grid that overflows squeezes its neighbours too.
  const inner = own.find((problem) => problem === canvas.overflow);
  if (!inner && (rows.length < 2 || failures < (rules.isList ? 1 : MANY_CELLS))) return;
  const needed = grid.heightAt(box.width, 0);
  if (needed <= box.height + TOLERANCE) return;

  const needs = `${counted(rows.length, 'row')} need ${inMm(needed)} even at their smallest`;
  const message = `the grid's ${needs}, and there is room for ${inMm(box.height)}`;
  const hint = `${remedyForRows(canvas.cutSide)}; or use larger paper`;
  canvas.overflow = inner ?? error('text-overflow', message, hint, inCell(canvas.cell));
  canvas.problems.length = from;
  canvas.problems.push(canvas.overflow);
  for (const problem of own) if (!FROM_LACK_OF_ROOM.includes(problem.code)) canvas.problems.push(problem);
}
