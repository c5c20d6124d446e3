// The flowing cell on one page: a box through which a piece of the flow is seen.
import { type Box, TOLERANCE } from '../../core/geometry.ts';
import { error, type Problem } from '../../core/problems.ts';
import { CellBox } from '../cell.ts';
import type { Canvas, Content, Flow } from '../content.ts';
import { flowOf } from './whole.ts';

/** All that flows for one label. */
export class FlowSource {
  private measured: { width: number; flow: Flow | undefined } | undefined;

  constructor(
    readonly content: Content | undefined,
    readonly problems: readonly Problem[],
  ) {}

  at(width: number): Flow | undefined {
    if (this.measured?.width !== width) this.measured = { width, flow: this.content && flowOf(this.content, width) };
    return this.measured.flow;
  }
}

export class FlowWindow implements Content {
  constructor(
    readonly source: FlowSource,
    private readonly headers: readonly CellBox[],
  ) {}

  headerFor(cell: Content): Content {
    return this.headers.find(({ look }) => cell instanceof CellBox && look === cell.look) ?? cell;
  }

  naturalWidth(): number {
    return this.source.content?.naturalWidth() ?? 0;
  }

  /** It asks for nothing, and gets what the other rows leave. */
  heightAt(): number {
    return 0;
  }

  draw(box: Box, _scale: number, canvas: Canvas): void {
    const { piece, cell } = canvas;
    canvas.opening = { window: this, box, cell };
    if (piece && piece.height > box.height + TOLERANCE) {
      const hint = 'give the cell that prints @page or @parts room for its longest value';
      canvas.report(error('text-overflow', 'a page number took a further line, from the room of the flow', hint));
    }
    piece?.draw(box, canvas);
  }
}
