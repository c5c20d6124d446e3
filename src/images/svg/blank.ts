// Tells an SVG that prints nothing by mistake from one that is meant to be blank, as a placeholder is.
import type { Figure } from '../../core/artwork.ts';
import { type Box, grow, IDENTITY, intersect, type Matrix, multiply, transformBox } from '../../core/geometry.ts';
import { boundsOf } from '../../core/paths.ts';
import type { Flaw } from './restate.ts';
import { allIn, type Element } from './xml.ts';

type Mark = Exclude<Figure, { kind: 'layer' }>;

/** `figure` is what the file at `root` comes to, and `box` the part of it that prints. */
export function checkNotBlank(root: Element, figure: Figure, box: Box, flaw: Flaw): void {
  let hasMarks = false;
  for (const bounds of boundsOfMarks(figure, IDENTITY)) {
    const shown = intersect(bounds, box);
    if (shown.width > 0 && shown.height > 0) return;
    hasMarks = true;
  }
  if (hasMarks) {
    flaw('prints nothing: all that it draws lies outside its page', 'fit its page, or its "viewBox", to the drawing');
  } else if (isSheetOfSymbols(root)) {
    flaw('prints nothing: it holds symbols, and uses none', 'export the one that you want as a file of its own');
  }
}

function* boundsOfMarks(figure: Figure, outer: Matrix): Generator<Box> {
  if (figure.kind !== 'layer') {
    yield transformBox(outer, reachOf(figure));
    return;
  }
  const matrix = multiply(outer, figure.matrix ?? IDENTITY);
  for (const part of figure.figures) yield* boundsOfMarks(part, matrix);
}

function reachOf(mark: Mark): Box {
  if (mark.kind === 'bitmap') return mark.bounds;
  const bounds = boundsOf(mark.path);
  return mark.kind === 'stroke' ? grow(bounds, mark.width) : bounds;
}

/** A web page picks its icons out of such a file. */
function isSheetOfSymbols(root: Element): boolean {
  const names = new Set(allIn(root).map(({ name }) => name));
  return names.has('symbol') && !names.has('use');
}
