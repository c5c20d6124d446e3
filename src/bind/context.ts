import { FieldUsage } from '../core/field-usage.ts';
import { type Label, onlyPartOn, type Position } from '../core/label.ts';
import type { Problem } from '../core/problems.ts';
import type { DataRecord, Value } from '../core/record.ts';
import type { Output } from '../core/recording.ts';
import type { Frame } from './frame.ts';

/** A field that was read on the way to a value. */
export interface FieldRead {
  holder: Value;
  column: string | undefined;
  value: Value;
}

/** What evaluating one label's bindings shares. Evaluation writes to nothing else. */
export interface Context {
  readonly label: Label;
  readonly position: Position;
  readonly problems: Problem[];
  readonly usage: FieldUsage;
  /** Repeats of `each` so far, and characters written so far: both have limits. */
  repeats: number;
  characters: number;
  /** Gathers each field that is read, while a cell with "markup" is printed. */
  fieldsRead?: FieldRead[] | undefined;
  /** Inside a flow, where far more repeats make sense. */
  readonly isFlowing?: boolean;
}

export function contextFor(label: Label, position: Position, problems: Problem[], usage: FieldUsage): Context {
  return { label, position, problems, usage, repeats: 0, characters: 0 };
}

export type Expression = (frame: Frame, context: Context) => Value;

const FIRST_PAGE = onlyPartOn(1);

/** For reading a record before it has become labels. */
export function contextForRecord(record: DataRecord, problems: Problem[], usage = new FieldUsage()): Context {
  return contextFor({ record, number: record.number, copy: 1, copies: 1 }, FIRST_PAGE, problems, usage);
}

export type { Output };

export type Printer = (frame: Frame, context: Context, output: Output) => void;

/** What a binding's result depends on. */
export enum Varies {
  Never,
  ByRecord,
  ByLabel,
  ByPart,
  ByPage,
}
