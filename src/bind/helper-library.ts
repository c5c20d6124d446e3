// The functions that a binding may call.
import { lazily } from '../core/lazily.ts';
import { Comparison } from './comparison.ts';
import { numberHelpers } from './helpers/arithmetic.ts';
import { type CustomHelper, ProgramHelper } from './helpers/custom.ts';
import { dateHelpers } from './helpers/dates.ts';
import type { Helper } from './helpers/helper.ts';
import { listHelpers } from './helpers/lists.ts';
import { logicHelpers } from './helpers/logic.ts';
import { payloadHelpers } from './helpers/payloads.ts';
import { textHelpers } from './helpers/text.ts';
import type { Conventions } from './numbers.ts';
import type { FieldOfRow } from './rows.ts';

export type { CustomHelper };

const ownField: FieldOfRow = (row, name) => row.record.value.get(name);

/** A program's own helper takes the place of a built-in one of the same name. */
export class HelperLibrary {
  readonly ofProgram: ReadonlyMap<string, ProgramHelper>;
  /** Most layouts call none. */
  private readonly builtIn: () => ReadonlyMap<string, Helper>;

  constructor(conventions: Conventions, custom: Record<string, CustomHelper> = {}, fieldOfRow = ownField) {
    this.ofProgram = new Map(Object.entries(custom).map(([name, run]) => [name, new ProgramHelper(name, run)]));
    this.builtIn = lazily(() => builtInHelpers(conventions, fieldOfRow));
  }

  get(name: string): Helper | ProgramHelper | undefined {
    return this.ofProgram.get(name) ?? this.builtIn().get(name);
  }

  get names(): string[] {
    return [...new Set([...this.builtIn().keys(), ...this.ofProgram.keys()])];
  }
}

function builtInHelpers(conventions: Conventions, fieldOfRow: FieldOfRow): Map<string, Helper> {
  return new Map(
    Object.entries({
      ...textHelpers(conventions.locale),
      ...numberHelpers(conventions),
      ...dateHelpers(conventions.locale),
      ...payloadHelpers(conventions.locale),
      ...listHelpers(fieldOfRow),
      ...logicHelpers(new Comparison(conventions)),
    }),
  );
}
