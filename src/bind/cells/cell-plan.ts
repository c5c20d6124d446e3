import type { Placement } from '../../core/areas.ts';
import type { Color } from '../../core/color.ts';
import type { Position } from '../../core/label.ts';
import { inCell, problemsOf } from '../../core/problems.ts';
import type { Look } from '../../lay-out/look.ts';
import type { Cell } from '../../layout/schema.ts';
import { framesOf, isTrue } from '../blocks.ts';
import { type Expression, Varies } from '../context.ts';
import type { Frame } from '../frame.ts';
import { lineOfRow } from '../rows.ts';
import type { BoundCell } from './bound.ts';
import type { ColorPlan, ContentPlan } from './content-plans.ts';
import type { CellContext } from './kept.ts';

export interface CellParts {
  look: Look;
  /** None for a cell that is placed with `at`. */
  placement: Placement | undefined;
  varies: Varies;
  on: Cell['on'];
  /** From "each" and "if". */
  list: Expression | undefined;
  test: Expression | undefined;
  ink: ColorPlan;
  background: ColorPlan;
  border: ColorPlan;
  content: ContentPlan | undefined;
}

const NO_COLORS = { background: undefined, border: undefined };

/** A cell, ready for records. */
export class CellPlan {
  readonly varies: Varies;
  readonly look: Look;
  readonly placement: Placement | undefined;
  /** Whether "if" or "each" can make it come and go. */
  readonly isOptional: boolean;
  readonly isList: boolean;
  readonly isOnSomeParts: boolean;
  /** A cell that is the same on every label is bound once. */
  private constant: BoundCell | undefined;

  constructor(private readonly parts: CellParts) {
    this.varies = parts.varies;
    this.placement = parts.placement;
    this.look = parts.look;
    this.isOptional = !!(parts.list || parts.test);
    this.isList = parts.list !== undefined;
    this.isOnSomeParts = parts.on !== undefined;
  }

  isOn({ isFirst, isLast }: Position): boolean {
    const { on } = this.parts;
    return on === undefined || { first: isFirst, last: isLast, rest: !isFirst }[on];
  }

  /** Adds the cell, as often as it appears. `ink` is the text colour that it inherits. */
  bind(frame: Frame, context: CellContext, ink: Color, into: BoundCell[]): void {
    const { kept, problems } = context;
    // Inside "each" one plan makes many cells, which are kept, if at all, with the cell that repeats.
    if (!kept || this.varies >= Varies.ByPart || frame.step) {
      this.bindAll(frame, context, ink, into);
      return;
    }
    let known = kept.cells.get(this);
    if (!known) {
      const cells: BoundCell[] = [];
      const inner: CellContext = { ...context, problems: [], kept: undefined };
      this.bindAll(frame, inner, ink, cells);
      context.repeats = inner.repeats;
      context.characters = inner.characters;
      known = {
        cells: cells.map((cell) => (cell.recurs ? cell : { ...cell, recurs: 'in-label' })),
        problems: inner.problems,
      };
      kept.cells.set(this, known);
    }
    for (const cell of known.cells) into.push(cell);
    for (const problem of known.problems) problems.push(problem);
  }

  private bindAll(frame: Frame, context: CellContext, ink: Color, into: BoundCell[]): void {
    const { list, look } = this.parts;
    try {
      if (!list) this.bindOne(frame, context, ink, into);
      else for (const item of framesOf(list(frame, context), frame, context)) this.bindOne(item, context, ink, into);
    } catch (caught) {
      const problems = problemsOf(caught, { ...inCell(look.path), ...lineOfRow(frame) });
      // Past a limit, going on with the other cells would be the very work that the limit is there to stop.
      if (look.path && problems.some(({ code }) => code === 'limit')) throw caught;
      context.problems.push(...problems);
      if (!list) into.push({ look, colors: NO_COLORS, content: undefined, recurs: undefined });
    }
  }

  private bindOne(frame: Frame, context: CellContext, inheritedInk: Color, into: BoundCell[]): void {
    const { look, test, ink, background, border, content } = this.parts;
    if (test && !isTrue(test(frame, context))) return;
    if (this.constant) {
      into.push(this.constant);
      return;
    }
    const reported = context.problems.length;
    const colors = { background: background.of(frame, context), border: border.of(frame, context) };
    const ownInk = ink.of(frame, context);
    if (look.shape === 'line') colors.border ??= ownInk ?? inheritedInk;
    const held = content?.bind(frame, context, ownInk ?? inheritedInk, ownInk);
    const isConstant = this.varies === Varies.Never && context.problems.length === reported;
    const cell: BoundCell = { look, colors, content: held, recurs: isConstant ? 'always' : undefined };
    if (isConstant) this.constant = cell;
    into.push(cell);
  }
}
