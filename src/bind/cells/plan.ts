// Does once, for the whole job, all that does not depend on the record: styles, fonts, bindings and checks.

import type { Placement } from '../../core/areas.ts';
import { LIMITS } from '../../core/limits.ts';
import type { Outline } from '../../core/outline.ts';
import { fail, inCell, type Place, type Problem, problemsOf } from '../../core/problems.ts';
import { grouped } from '../../core/wording.ts';
import { formatPath, type JsonDocument, type KeyPath } from '../../files/json-document.ts';
import { borderOf, lookOf } from '../../lay-out/look.ts';
import type { Cell, StyleKeys } from '../../layout/schema.ts';
import { type Binder, fieldOrBinding } from '../binder.ts';
import { Varies } from '../context.ts';
import { contentKindOf } from './cell-keys.ts';
import { CellPlan } from './cell-plan.ts';
import { CellBindings, inheritStyle, planLeaf, type Services } from './content-plans.ts';
import { asInFlow, checkStanding, planFlow, type Standing, standingWithin } from './flow-plan.ts';
import { planGrid } from './grid-plan.ts';

interface Inherited {
  style: StyleKeys;
  inkVaries: Varies;
  depth: number;
  standing: Standing;
}

export class Planner {
  /** All that is wrong with the layout, so that one run reports it all. */
  readonly problems: Problem[] = [];
  private cells = 0;
  /** The flowing cell of the side that is being planned. */
  private flow: string | undefined;

  constructor(
    private readonly binder: Binder,
    private readonly services: Services,
    private readonly locate: JsonDocument['locate'],
  ) {}

  /** One side of the label. `path` is where its keys are in the layout. */
  side(side: Cell, path: KeyPath, style: StyleKeys, outline: Outline): CellPlan | undefined {
    const root: Cell = { radius: outline.radius, ...side, rotate: 0 };
    const standing = path[0] === 'back' ? 'back' : 'outside';
    this.flow = undefined;
    return this.guarded(path, () =>
      this.cell(root, path, { style, inkVaries: Varies.Never, depth: 0, standing }, outline),
    );
  }

  private placeOf(path: KeyPath): Place {
    return { ...this.locate(path), ...inCell(nameOfCell(path)) };
  }

  private guarded<T>(path: KeyPath, plan: () => T): T | undefined {
    try {
      return plan();
    } catch (caught) {
      this.problems.push(...problemsOf(caught, this.placeOf(path)));
      return undefined;
    }
  }

  private cell(cell: Cell, path: KeyPath, inherited: Inherited, outline?: Outline): CellPlan {
    this.countCell();
    const name = nameOfCell(path);
    const bindings = new CellBindings(this.binder.compiler(() => this.placeOf(path)));
    const list = cell.each === undefined ? undefined : fieldOrBinding(bindings.compiler, cell.each);
    const test = cell.if === undefined ? undefined : fieldOrBinding(bindings.compiler, cell.if, true);
    const ownInk = bindings.color(cell.color);
    const inkVaries = cell.color === undefined ? inherited.inkVaries : Math.max(inherited.inkVaries, ownInk.varies);
    const [background, border] = [bindings.color(cell.background), bindings.color(borderOf(cell).color)];
    const style = inheritStyle(inherited.style, cell);
    if (cell.flow) this.noteFlow(name ?? 'the page');
    const standing = standingWithin(cell, inherited.standing);
    const kind = contentKindOf(cell);
    const within = { style, inkVaries, depth: inherited.depth + 1, standing };
    const children = kind === 'cells' ? this.children(cell, path, within) : [];
    const held =
      kind === 'cells'
        ? planGrid(asInFlow(cell, standing), children, style)
        : kind && planLeaf(kind, cell, style, bindings, this.services);
    checkStanding(cell, inherited.standing, bindings.compiler.varies);
    const flows = cell.flow && !this.services.isEndless;
    const content = flows && held ? planFlow(held, children) : held;
    const look = lookOf(outline?.oval ? { ...cell, shape: 'ellipse' } : cell, name);
    if (this.services.isEndless) look.holdsFlow = false;
    const varies = Math.max(bindings.compiler.varies, content?.varies ?? Varies.Never, inherited.inkVaries);
    const placement = cell.at ? undefined : placementOf(cell, name);
    return new CellPlan({ look, placement, varies, on: cell.on, list, test, ink: ownInk, background, border, content });
  }

  private countCell(): void {
    this.cells++;
    // The label itself is counted too, and only the first cell too many is reported.
    const isFirstTooMany = this.cells === LIMITS.cells + 2;
    if (isFirstTooMany) fail('limit', `the layout has more than ${grouped(LIMITS.cells)} cells`, 'use "each"');
  }

  private noteFlow(cell: string): void {
    const hint = 'put both in one grid, and let that flow';
    if (this.flow) fail('bad-layout', `a page has one flow, and ${this.flow} flows already`, hint);
    this.flow = cell;
  }

  private children(cell: Cell, path: KeyPath, inherited: Inherited): CellPlan[] {
    if (inherited.depth > LIMITS.gridNesting)
      fail('limit', `grids are nested more than ${LIMITS.gridNesting} deep`, 'use spans');
    return (cell.cells ?? []).flatMap((child, index) => {
      const childPath = [...path, 'cells', index];
      return this.guarded(childPath, () => this.cell(child, childPath, inherited)) ?? [];
    });
  }
}

/** A side of the label has none. */
function nameOfCell(path: KeyPath): string | undefined {
  return path.at(-2) === 'cells' ? formatPath(path) : undefined;
}

function placementOf({ row, column, rowSpan = 1, colSpan = 1 }: Cell, name = ''): Placement {
  return { path: name, row, column, rowSpan, colSpan };
}
