// "unique" and "pattern" in a layout's fields. They are checked once for each chosen record, whatever its copies, and
// whichever pages are asked for.
import type { Binder } from '../bind/binder.ts';
import { contextForRecord, type Expression } from '../bind/context.ts';
import { LIMITS } from '../core/limits.ts';
import { error, fail, type Place, type Problem, problemsOf, reasonOf } from '../core/problems.ts';
import { type Batches, type DataRecord, toText } from '../core/record.ts';
import { grouped, quote } from '../core/wording.ts';
import type { LoadedLayout } from '../layout/load.ts';
import type { Chooser } from './chooser.ts';

export interface ValueCheck {
  name: string;
  read: Expression;
  isUnique: boolean;
  pattern: { source: string; matches(text: string): boolean } | undefined;
}

interface RunningCheck extends ValueCheck {
  /** The first record that had each value, if they must be unique. */
  seen: Map<string, number> | undefined;
}

export async function planValueChecks({ layout, locate }: LoadedLayout, binder: Binder): Promise<ValueCheck[]> {
  const checks: ValueCheck[] = [];
  for (const [name, { unique = false, pattern }] of Object.entries(layout.fields ?? {})) {
    if (!unique && pattern === undefined) continue;
    const place = { ...locate(['fields', name]), cell: `fields.${name}` };
    checks.push({
      name,
      read: binder.compiler(() => place).field(name.split('.'), false),
      isUnique: unique,
      pattern: pattern === undefined ? undefined : await compile(pattern, locate(['fields', name, 'pattern'])),
    });
  }
  return checks;
}

/** JavaScript's own expressions can take years over a short value, and a layout may come from a stranger. */
async function compile(source: string, place: Place): Promise<ValueCheck['pattern']> {
  const { RE2JS } = await import('re2js');
  try {
    const compiled = RE2JS.compile(source);
    return { source, matches: (text) => compiled.matches(text) };
  } catch (caught) {
    const message = `${quote(source)} is not a pattern: ${reasonOf(caught).replace('error parsing regexp: ', '')}`;
    const hint = 'write a regular expression such as "[A-Z]{2}-[0-9]{4}", with no look-around or back-references';
    return fail('bad-layout', message, hint, place);
  }
}

/** With `keepGoing`, a record that fails is left out. */
export function checkValues(
  records: Batches<DataRecord>,
  checks: readonly ValueCheck[],
  chooser: Chooser,
  keepGoing: boolean | undefined,
): Batches<DataRecord> {
  const running = checks.map((check): RunningCheck => ({ ...check, seen: check.isUnique ? new Map() : undefined }));
  const passes = (record: DataRecord): boolean => {
    const values = running.map((check) => ({ check, text: textOf(check, record, chooser) }));
    const problems = values.flatMap(({ check, text }) => problemWith(text, check) ?? []);
    for (const problem of problems) chooser.report(problem, record);
    if (problems.length > 0 && keepGoing) return false;
    for (const { check, text } of values) remember(text, check, record);
    return true;
  };
  async function* checked(): Batches<DataRecord> {
    for await (const batch of records) yield batch.filter(passes);
  }
  return checks.length > 0 ? checked() : records;
}

function textOf({ read }: ValueCheck, record: DataRecord, chooser: Chooser): string {
  try {
    return toText(read(record, contextForRecord(record, [], chooser.usage))).trim();
  } catch (caught) {
    // The cell that prints the field reports a value that is missing or cannot be read. Any other error is thrown on.
    problemsOf(caught);
    return '';
  }
}

function problemWith(text: string, { name, pattern, seen }: RunningCheck): Problem | undefined {
  if (text === '') return undefined;
  const place = { cell: `fields.${name}` };
  if (pattern && !pattern.matches(text)) {
    const message = `${quote(name)} is ${quote(text)}, which does not match the pattern ${quote(pattern.source)}`;
    const hasSlashes = /^\/.+\/[gimsu]*$/.test(pattern.source);
    const hint = hasSlashes
      ? 'write the pattern without slashes around it; (?i) at its start ignores case'
      : 'correct it in the data';
    return error('bad-value', message, hint, place);
  }
  const first = seen?.get(text);
  if (first === undefined) return undefined;
  const message = `${quote(name)} is ${quote(text)} here and in record ${first}, and must be unique`;
  return error('bad-value', message, 'correct one of them; to print a label twice, use --copies', place);
}

function remember(text: string, { seen }: RunningCheck, { number }: DataRecord): void {
  if (!seen || text === '' || seen.has(text)) return;
  if (seen.size >= LIMITS.heldLabels) {
    const message = `"unique" holds every value in memory, and there are more than ${grouped(LIMITS.heldLabels)}`;
    fail('limit', message, 'print the job in parts, with --rows');
  }
  // A copy, since a slice of the data would keep all the text around it in memory.
  seen.set(Buffer.from(text, 'utf16le').toString('utf16le'), number);
}
