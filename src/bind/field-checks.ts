// What can be said of a layout's fields from how they fared: which are unknown, ambiguous, or supplied by a column.
import type { DataShape } from '../core/data-shape.ts';
import type { FieldUsage, Miss } from '../core/field-usage.ts';
import { error, type Problem, warning } from '../core/problems.ts';
import { Fields } from '../core/record.ts';
import { commandLine } from '../core/shell.ts';
import { listOf, looseName, nearest, quote } from '../core/wording.ts';
import { childOf } from './children.ts';
import type { FieldRegistry, Reference } from './fields.ts';

export interface FieldUse {
  name: string;
  optional: boolean;
  /** The column of the data that supplies it, if one does. */
  column?: string;
}

interface Absence {
  reference: Reference;
  miss: Miss;
  /** Whether it was looked for among a record's own fields. */
  isColumn: boolean;
}

/** One problem for each field that was needed and that no record has. */
export function unknownFields(fields: FieldRegistry, usage: FieldUsage, shape: DataShape): Problem[] {
  return problemsFor(absences(fields, usage, shape), shape);
}

/** Those unknown fields that a table's header proves, so that they need not wait for its last row. */
export function missingColumns(fields: FieldRegistry, usage: FieldUsage, shape: DataShape): Problem[] {
  const columns = absences(fields, usage, shape).filter(({ isColumn }) => isColumn);
  return shape.isTable ? problemsFor(columns, shape) : [];
}

export function ambiguousFields({ lookups }: FieldRegistry, usage: FieldUsage): Problem[] {
  return lookups.flatMap(({ reference, mention }) => {
    const { columns = [] } = usage.of(mention);
    if (columns.length < 2) return [];
    const rivals = listOf(columns.map((column) => quote(column)));
    const message = `${quote(reference.parts[0] ?? '')} could be any of the columns ${rivals}; the first is used`;
    const hint = 'spell it exactly as one of them, or use --map';
    return warning('ambiguous-field', message, hint, { ...reference.locate(), option: 'map' });
  });
}

/** The fields that the layout asks of a record, each once. */
export function fieldUses({ lookups }: FieldRegistry, usage: FieldUsage): FieldUse[] {
  const uses = new Map<string, FieldUse>();
  for (const { reference, mention } of lookups) {
    const { atRecord, columns } = usage.of(mention);
    if (!atRecord) continue;
    const name = reference.parts[0] ?? '';
    const use = uses.get(looseName(name)) ?? { name, optional: true };
    use.optional &&= reference.optional;
    if (columns) use.column = columns[0];
    uses.set(looseName(name), use);
  }
  return [...uses.values()];
}

function absences({ lookups }: FieldRegistry, usage: FieldUsage, shape: DataShape): Absence[] {
  return lookups.flatMap(({ reference, mention }) => {
    const { found, atRecord, miss } = usage.of(mention);
    if (!miss || found) return [];
    const { parts, rule } = reference;
    const isColumn = atRecord && miss.part === 0;
    const isElsewhere = isColumn
      ? [parts[0] ?? '', parts.join('.'), ...(rule?.aliases ?? [])].some((name) => shape.hasColumn(name))
      : shape.hasBeside(miss.record.value, miss.holder, parts.slice(miss.part));
    return isElsewhere ? [] : { reference, miss, isColumn };
  });
}

function problemsFor(absent: readonly Absence[], shape: DataShape): Problem[] {
  const problems = new Map<string, Problem>();
  for (const absence of absent) {
    const { depth, parts } = absence.reference;
    const key = `${depth} ${looseName(parts.join('.'))}`;
    const problem = problems.get(key) ?? problemFor(absence, shape);
    if (problem) problems.set(key, problem);
  }
  return [...problems.values()];
}

function problemFor(absence: Absence, shape: DataShape): Problem | undefined {
  const { reference, miss, isColumn } = absence;
  const slip = reference.slip?.([...shape.columns, ...namesIn(miss)]);
  if (slip) return error('bad-layout', slip.message, slip.hint, reference.locate());
  if (reference.optional) return undefined;
  const message = `no record has the field ${quote('../'.repeat(reference.depth) + reference.parts.join('.'))}`;
  const hint = hintFor(absence, isColumn ? shape.columns : namesIn(miss));
  const details = { ...(isColumn && { option: 'map' }), ...reference.locate() };
  return error('unknown-field', message, shape.doubt ? `${hint}. ${shape.doubt}` : hint, details);
}

function namesIn({ holder }: Miss): readonly string[] {
  return holder instanceof Fields ? holder.columns.names : [];
}

function hintFor({ reference, miss, isColumn }: Absence, known: readonly string[]): string {
  const name = reference.parts[miss.part] ?? '';
  if (miss.part === 0 && miss.outer && childOf(miss.outer, name) !== undefined) return `did you mean "../${name}"?`;
  if (isColumn && name === 'rows') return 'did you mean "@rows", the rows of a group?';
  const listed = known.length > 0 ? `the fields are ${listOf(known)}` : 'there are no fields here';
  const canMap = isColumn && !/\s/.test(name);
  const [near] = nearest(name, known);
  if (near !== undefined) {
    const remedy = canMap ? ` ${commandLine(['--map', `${name}=${near}`])} takes it.` : '';
    return `did you mean ${quote(near)}?${remedy} (${listed})`;
  }
  const remedy = `choose one with --map ${name}=COLUMN, or give it with --set ${name}=VALUE`;
  return canMap ? `${listed}; ${remedy}` : listed;
}
