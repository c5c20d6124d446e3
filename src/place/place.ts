// The place stage: puts the parts of labels in the slots of pages, and reports the problems of those that print.
import { FieldUsage } from '../core/field-usage.ts';
import { type FileName, frontPageOf, type Label } from '../core/label.ts';
import { isError, type Problem } from '../core/problems.ts';
import type { Batches, DataRecord } from '../core/record.ts';
import type { Batch, Fault, Stage } from '../core/stage.ts';
import type { DrawnFace } from '../lay-out/face.ts';
import type { LaidLabel } from '../lay-out/lay-out.ts';
import type { Part } from '../lay-out/parts.ts';
import { isPageWanted, PageChoice, type Placing } from './page-choice.ts';
import { type Remaking, remake } from './remake.ts';
import { type FilledSheet, type InSlot, SlotFiller } from './slots.ts';

export interface PlacedFace {
  /** An index into the sheet's slots. */
  readonly slot: number;
  readonly label: Label;
  /** Which part of the label it is, from 0. */
  readonly part: number;
  readonly parts: number;
  /** Which of the layout's page designs it has, from 0. */
  readonly design: number;
  readonly face: DrawnFace;
}

export interface Page {
  /** From 1, backs included. */
  readonly number: number;
  readonly isBack: boolean;
  readonly faces: readonly PlacedFace[];
  readonly file: FileName | undefined;
}

interface Design extends Remaking {
  placing: Placing;
}

interface LabelPart {
  readonly label: Label;
  readonly index: number;
  readonly parts: number;
  readonly part: Part;
}

interface ReadySheet extends FilledSheet<LabelPart> {
  /** A blank sheet has one too. */
  readonly file: FileName | undefined;
}

/** A part that waits for its slot. */
interface Waiting {
  readonly number: number;
  readonly record: DataRecord;
  readonly group: string | undefined;
  readonly label: Label;
  /** Past the last part for a blank page. */
  readonly index: number;
  readonly parts: number;
  readonly part: Part | undefined;
}

/** --order stack holds a whole job; past this many labels it holds their records alone. */
const DRAWINGS_HELD = 10_000;
const PARTS_IN_SLICE = 32;

export function place(labels: Batches<LaidLabel>, design: Design): Stage<Page> {
  return design.placing.isForeseeable ? inReservedSeats(labels, design.placing) : inNextSlots(labels, design);
}

async function* inReservedSeats(labels: Batches<LaidLabel>, placing: Placing): Stage<Page> {
  let filled: InSlot<LabelPart>[] = [];
  for await (const batch of labels) {
    const sheets: ReadySheet[] = [];
    for (const { label, parts } of batch) {
      const [part] = parts;
      if (!label.seat || !part) continue;
      filled.push({ slot: label.seat.slot, item: { label, index: 0, parts: 1, part } });
      if (!label.seat.isLast) continue;
      sheets.push({ number: label.seat.sheet, filled, file: label.file });
      filled = [];
    }
    if (sheets.length > 0) yield pagesOf(sheets, placing);
  }
}

async function* inNextSlots(labels: Batches<LaidLabel>, design: Design): Stage<Page> {
  const { placing } = design;
  const filler = new SlotFiller<Waiting>(placing.slots, placing);
  const choice = new PageChoice(placing);
  async function* finishedPages(): Stage<Page> {
    const { wanted, totalPages } = choice.narrow(filler.takeSheets());
    yield { items: [], counts: { totalPages } };
    for (const slice of slicesOf(wanted)) {
      const usage = new FieldUsage();
      const sheets: ReadySheet[] = [];
      for (const sheet of slice) sheets.push(await withPageNumbers(sheet, design, usage));
      yield { ...pagesOf(sheets, placing), usage };
    }
  }

  for await (const batch of labels) {
    const faults: Fault[] = [];
    for (const laid of batch) {
      // A label that fails leaves no gap, and none of its parts is printed.
      const errors = placing.keepGoing ? errorsOf(laid, placing) : [];
      for (const problem of errors.length > 0 ? errors : laid.problems)
        faults.push({ problem, record: laid.label.record });
      if (errors.length === 0) addParts(laid, filler, placing);
    }
    if (faults.length > 0) yield { items: [], faults };
    yield* finishedPages();
  }
  filler.endGroup();
  yield* finishedPages();
  choice.checkFound();
}

/** A sheet's parts may all have to be made again, so the job gives way after a few of them. */
function* slicesOf<T>(sheets: readonly FilledSheet<T>[]): Generator<FilledSheet<T>[]> {
  let slice: FilledSheet<T>[] = [];
  let parts = 0;
  for (const sheet of sheets) {
    slice.push(sheet);
    parts += sheet.filled.length;
    if (parts < PARTS_IN_SLICE) continue;
    yield slice;
    slice = [];
    parts = 0;
  }
  if (slice.length > 0) yield slice;
}

function addParts({ label, parts }: LaidLabel, filler: SlotFiller<Waiting>, { startsOnFronts }: Placing): void {
  const { number, record, group } = label;
  const isHeld = filler.held < DRAWINGS_HELD || parts.length > 1;
  const slots = startsOnFronts ? parts.length + (parts.length % 2) : parts.length;
  for (let index = 0; index < slots; index++) {
    filler.add({ number, record, group, label, index, parts: parts.length, part: isHeld ? parts[index] : undefined });
  }
}

function errorsOf({ parts, problems }: LaidLabel, { strict }: Placing): Problem[] {
  const ofParts = parts.flatMap(({ front, back }) => (back ? [...front.problems, ...back.problems] : front.problems));
  return [...problems, ...ofParts].filter((problem) => isError(problem, strict));
}

/** Corrects what was drawn before the part's page, or under --fill its number, was known. */
async function withPageNumbers(sheet: FilledSheet<Waiting>, design: Design, usage: FieldUsage): Promise<ReadySheet> {
  const page = frontPageOf(sheet.number, design.placing.hasBacks);
  const filled: InSlot<LabelPart>[] = [];
  for (const { slot, item } of sheet.filled) {
    const { number, index, parts } = item;
    if (index >= parts) continue;
    const label = number === item.label.number ? item.label : { ...item.label, number };
    const seated = (): Label => ({ ...label, seat: { sheet: sheet.number, slot, isLast: false } });
    let part = label === item.label && item.part ? item.part : (await remake(seated(), design, usage))[index];
    if (part?.onPage) part = await part.onPage(page, usage);
    if (part) filled.push({ slot, item: { label, index, parts, part } });
  }
  return { number: sheet.number, filled, file: sheet.filled[0]?.item.label.file };
}

function pagesOf(sheets: readonly ReadySheet[], placing: Placing): Batch<Page> {
  const { hasBacks, only, keepGoing, strict } = placing;
  const items: Page[] = [];
  const faults: Fault[] = [];
  const tightest = { record: 0, tightness: 0 };
  const addPage = (number: number, isBack: boolean, { filled, file }: ReadySheet): void => {
    const faces: PlacedFace[] = [];
    for (const { slot, item } of filled) {
      const { label, index, parts, part } = item;
      const face = (isBack && part.back) || part.front;
      for (const problem of face.problems) faults.push({ problem, record: label.record });
      if (face.tightness > tightest.tightness) {
        tightest.record = label.record.number;
        tightest.tightness = face.tightness;
      }
      const isLeftOut = keepGoing && face.problems.some((problem) => isError(problem, strict));
      if (!isLeftOut) faces.push({ slot, label, part: index, parts, design: part.design, face });
    }
    items.push({ number, isBack, faces, file });
  };
  for (const sheet of sheets) {
    const front = frontPageOf(sheet.number, hasBacks);
    if (isPageWanted(front, placing)) addPage(front, false, sheet);
    if (hasBacks && !only && isPageWanted(front + 1, placing)) addPage(front + 1, true, sheet);
  }
  return { items, faults, tightest };
}
