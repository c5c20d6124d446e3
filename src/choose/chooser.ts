import { type Binder, fieldOrBinding } from '../bind/binder.ts';
import { type Context, contextFor, contextForRecord } from '../bind/context.ts';
import { FieldUsage } from '../core/field-usage.ts';
import { type Label, onlyPartOn } from '../core/label.ts';
import { type Advice, type Details, isError, LabelpressError, type Problem, problemsOf } from '../core/problems.ts';
import type { DataRecord, Value } from '../core/record.ts';
import type { Fault, Findings } from '../core/stage.ts';
import { flagOf } from '../core/wording.ts';

/** Reads records for the options that name a field or give a binding, and keeps what it finds until it is taken. */
export class Chooser {
  usage = new FieldUsage();
  /** How many errors it has reported. */
  errors = 0;
  private faults: Fault[] = [];
  private advice: Advice[] = [];

  constructor(
    readonly binder: Binder,
    private readonly strict?: boolean,
  ) {}

  report(problem: Problem, record: DataRecord): void {
    this.faults.push({ problem, record });
    if (isError(problem, this.strict)) this.errors++;
  }

  advise(advice: Advice): void {
    this.advice.push(advice);
  }

  takeFindings(): Findings {
    const { faults, advice, usage } = this;
    this.faults = [];
    this.advice = [];
    this.usage = new FieldUsage();
    return { faults, advice, usage };
  }

  /** `option` is named as in the library. A record that cannot be read or converted is reported, and gives `undefined`. */
  reader<T>(
    option: string,
    source: string,
    convert: (value: Value, problems: Problem[]) => T,
  ): (record: DataRecord) => T | undefined {
    const place = { cell: flagOf(option), option };
    try {
      const read = fieldOrBinding(
        this.binder.compiler(() => place),
        source,
      );
      return this.recordReader(place, (record, context) => convert(read(record, context), context.problems));
    } catch (caught) {
      throw new LabelpressError(problemsOf(caught, place).map((problem) => ({ ...problem, code: 'bad-option' })));
    }
  }

  recordReader<T>(
    place: Details,
    read: (record: DataRecord, context: Context) => T,
  ): (record: DataRecord) => T | undefined {
    return (record) =>
      this.attempt(place, contextForRecord(record, [], this.usage), (context) => read(record, context));
  }

  labelReader<T>(place: Details, read: (context: Context) => T): (label: Label) => T | undefined {
    const position = onlyPartOn(1);
    return (label) => this.attempt(place, contextFor(label, position, [], this.usage), read);
  }

  private attempt<T>({ cell, option }: Details, context: Context, read: (context: Context) => T): T | undefined {
    const { problems, label } = context;
    let result: T | undefined;
    try {
      result = read(context);
    } catch (caught) {
      problems.push(...problemsOf(caught));
    }
    for (const problem of problems) this.report({ ...problem, cell, ...(option && { option }) }, label.record);
    return result;
  }
}
