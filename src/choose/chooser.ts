import { type Binder, fieldOrBinding } from '../bind/binder.ts';
import { contextForRecord } from '../bind/context.ts';
import { LIMITS } from '../core/limits.ts';
import { fail, LabelpressError, type Problem, problemsOf } from '../core/problems.ts';
import type { DataRecord, Value } from '../core/record.ts';
import { grouped } from '../core/wording.ts';

export type RecordProblemSink = (problem: Problem, record: DataRecord) => void;

/** Reads records for the flags that name a field or give a binding. */
export class Chooser {
  constructor(
    readonly binder: Binder,
    readonly report: RecordProblemSink,
  ) {}

  /** A record that cannot be read or converted is reported, and gives `undefined`. */
  reader<T>(
    flag: string,
    source: string,
    convert: (value: Value, problems: Problem[]) => T,
  ): (record: DataRecord) => T | undefined {
    const place = { cell: flag };
    try {
      const read = fieldOrBinding(this.binder.compiler(place), source);
      return (record) => {
        const problems: Problem[] = [];
        let result: T | undefined;
        try {
          result = convert(read(record, contextForRecord(record, problems)), problems);
        } catch (caught) {
          problems.push(...problemsOf(caught));
        }
        for (const problem of problems) this.report({ ...problem, ...place }, record);
        return result;
      };
    } catch (caught) {
      throw new LabelpressError(problemsOf(caught, place).map((problem) => ({ ...problem, code: 'bad-option' })));
    }
  }
}

export function checkHeld(count: number, flag: string): void {
  if (count <= LIMITS.heldLabels) return;
  fail(
    'limit',
    `${flag} holds the whole job in memory, and this one has more than ${grouped(LIMITS.heldLabels)} items`,
    'print it in parts, with --rows',
  );
}
