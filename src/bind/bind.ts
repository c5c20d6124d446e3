// The bind stage: fills in each label's bindings, once.
import { LRUCache } from 'lru-cache';
import { BLACK } from '../core/color.ts';
import type { DataShape } from '../core/data-shape.ts';
import type { Face, FacedLabel, Faces } from '../core/faces.ts';
import { FieldUsage } from '../core/field-usage.ts';
import { frontPageOf, type Label, onlyPartOn, type Position } from '../core/label.ts';
import { mapEach } from '../core/map-each.ts';
import type { Batches, DataRecord } from '../core/record.ts';
import { inSlices, type Stage } from '../core/stage.ts';
import type { BoundCell } from './cells/bound.ts';
import type { CellPlan } from './cells/cell-plan.ts';
import { type CellContext, KeptCells } from './cells/kept.ts';
import { Varies } from './context.ts';
import { missingColumns } from './field-checks.ts';
import type { FieldRegistry } from './fields.ts';

export type BoundLabel = FacedLabel<BoundCell>;

/** A layout, ready for records. */
export interface Plans {
  fronts: readonly CellPlan[];
  back: CellPlan | undefined;
  /** The most that any of them does. */
  varies: Varies;
  /** Whether a label may have several parts. */
  hasParts: boolean;
  fields: FieldRegistry;
  slotsOnSheet: number;
}

const RECORDS_REMEMBERED = 1024;

export async function* bind(labels: Batches<Label>, plans: Plans, shape: DataShape): Stage<BoundLabel> {
  const bindCopy = sharingCopies(plans);
  let usage = new FieldUsage();
  let isFirst = true;
  for await (const batch of labels) {
    // One document is as much work as a sheet of labels.
    for (const items of inSlices(batch, (label) => bindCopy(label, usage), plans.hasParts ? 1 : undefined)) {
      const problems = isFirst ? missingColumns(plans.fields, usage, shape) : undefined;
      yield { items, usage, problems };
      usage = new FieldUsage();
      isFirst = false;
    }
  }
}

function sharingCopies(plans: Plans): (label: Label, usage: FieldUsage) => BoundLabel {
  let known: LRUCache<DataRecord, Faces<BoundCell>> | undefined;
  return (label, usage) => {
    if (label.copies === 1 || plans.varies >= Varies.ByLabel) return bindLabel(label, plans, usage);
    known ??= new LRUCache({ max: RECORDS_REMEMBERED });
    const faces = known.get(label.record) ?? { ...bindLabel(label, plans, usage).faces, isShared: true };
    known.set(label.record, faces);
    return { label, faces };
  };
}

export function bindLabel(label: Label, plans: Plans, usage: FieldUsage): BoundLabel {
  const { fronts, back, slotsOnSheet, hasParts } = plans;
  // Without a seat this is a guess, which the place stage corrects.
  const sheet = label.seat?.sheet ?? Math.ceil(label.number / slotsOnSheet);
  const page = frontPageOf(sheet, back !== undefined);
  const mayMove = hasParts || !label.seat;
  const bindOn = (plan: CellPlan, own: number): Face<BoundCell> => {
    const kept = mayMove && plan.varies >= Varies.ByPart ? new KeptCells() : undefined;
    return bindFace(plan, label, onlyPartOn(own), usage, kept);
  };
  const faces = {
    fronts: mapEach(fronts, (plan) => bindOn(plan, page)),
    back: back && bindOn(back, page + 1),
    isShared: false,
  };
  return { label, faces };
}

function bindFace(
  plan: CellPlan,
  label: Label,
  position: Position,
  usage: FieldUsage,
  kept: KeptCells | undefined,
): Face<BoundCell> {
  const context: CellContext = { label, position, problems: [], usage, repeats: 0, characters: 0, kept };
  const roots: BoundCell[] = [];
  plan.bind(label.record, context, BLACK, roots);
  return {
    root: roots[0],
    problems: context.problems,
    position,
    namesPage: plan.varies === Varies.ByPage,
    at: kept && ((other, otherUsage) => bindFace(plan, label, other, otherUsage, kept)),
  };
}
