import type { FieldUsage } from '../core/field-usage.ts';
import { lazily } from '../core/lazily.ts';
import { fail, LabelpressError, type Place, problemsOf } from '../core/problems.ts';
import type { DataRecord, Value } from '../core/record.ts';
import { looseName, quote } from '../core/wording.ts';
import type { Layout } from '../layout/schema.ts';
import { BindingCompiler, type Vocabulary } from './compiler.ts';
import { contextForRecord, type Expression, Varies } from './context.ts';
import { today } from './dates.ts';
import { FieldLookup, FieldRegistry, type FieldRule } from './fields.ts';
import { type CustomHelper, HelperLibrary } from './helper-library.ts';
import type { Conventions } from './numbers.ts';
import { type FieldOfRow, lineOfRow, type Row, rowLister } from './rows.ts';

export interface BindOptions {
  /** Layout field → the column, or binding, that supplies it. */
  map?: Record<string, string> | undefined;
  /** Values that every record has. */
  set?: Record<string, string | number | boolean> | undefined;
  helpers?: Record<string, CustomHelper> | undefined;
}

type Rule = ReturnType<Vocabulary['ruleFor']>;

function byLooseName<T>(values: Record<string, T> = {}): Map<string, T> {
  return new Map(Object.entries(values).map(([name, value]) => [looseName(name), value]));
}

/** Everything that a job's bindings can name: fields with their rules, helpers and partials. */
export class Binder {
  readonly fields = new FieldRegistry();
  private readonly vocabulary: Vocabulary;
  private readonly declared: Map<string, NonNullable<Layout['fields']>[string]>;
  private readonly mapped: Map<string, string>;
  private readonly set: Map<string, string | number | boolean>;
  private readonly rules = new Map<string, Rule>();
  private readonly rowLookups = new Map<string, FieldLookup>();
  private readonly underWay = new Set<string>();

  constructor(
    layout: Pick<Layout, 'fields' | 'partials'>,
    options: BindOptions,
    readonly conventions: Conventions,
  ) {
    this.declared = byLooseName(layout.fields);
    this.mapped = byLooseName(options.map);
    this.set = byLooseName(options.set);
    const fieldOfRow: FieldOfRow = (row, name) => this.fieldOfRow(row, name);
    this.vocabulary = {
      fields: this.fields,
      ruleFor: (name) => this.ruleFor(name),
      helpers: new HelperLibrary(conventions, options.helpers, fieldOfRow),
      partials: new Map(Object.entries(layout.partials ?? {})),
      today: lazily(today),
      rowsOf: rowLister(fieldOfRow),
    };
  }

  /** `locate` is called only for a problem, since finding a cell's line means parsing the layout's file again. */
  compiler(locate: () => Place = () => ({})): BindingCompiler {
    return new BindingCompiler(this.vocabulary, locate);
  }

  /** What --set or --map gives a field, whether or not a binding asks for it. */
  supplied(name: string): Expression {
    const key = looseName(name);
    const set = this.set.get(key);
    if (set !== undefined) return () => set;
    return this.mapping(this.mapped.get(key) ?? '', { cell: '--map' }).read;
  }

  /** Whether a binding has asked for this field. */
  isUsed(name: string): boolean {
    return this.rules.has(looseName(name));
  }

  /** Whether this is another name of a field that is used. */
  isAlias(name: string): boolean {
    return [...this.rules.keys()].some((used) =>
      this.declared.get(used)?.aliases?.map(looseName).includes(looseName(name)),
    );
  }

  /** For a name that is only known as a helper runs, as in {{sum @rows "qty"}}. */
  private fieldOfRow(row: Row, name: string): Value | undefined {
    const key = looseName(name);
    const own = row.record.value.get(name);
    if (!this.declared.has(key) && !this.mapped.has(key) && !this.set.has(key)) return own;
    let lookup = this.rowLookups.get(name);
    if (!lookup) {
      const { rule } = this.ruleFor(name) ?? {};
      lookup = new FieldLookup({ parts: [name], depth: 0, optional: true, locate: () => ({}), rule }, 0);
      this.rowLookups.set(name, lookup);
    }
    // As in any default, the field's own name means the plain column; that also ends any circle.
    if (this.underWay.has(key)) return own;
    const context = contextForRecord(row.root, []);
    this.underWay.add(key);
    try {
      const value = lookup.evaluate({ value: row }, context);
      const isMissing = context.usage.of(0).miss && value === null && lookup.reference.rule?.required !== false;
      return isMissing ? undefined : value;
    } finally {
      this.underWay.delete(key);
    }
  }

  private ruleFor(name: string): Rule {
    const key = looseName(name);
    if (this.rules.has(key)) return this.rules.get(key);
    // While a field's own default is compiled, its name means the plain column; that also ends any circle.
    this.rules.set(key, undefined);
    const rule = this.makeRule(name, key);
    this.rules.set(key, rule);
    return rule;
  }

  private makeRule(name: string, key: string): Rule {
    const { aliases, required, default: fallback } = this.declared.get(key) ?? {};
    const names = [key, ...(aliases ?? []).map(looseName)];
    const set = names.map((other) => this.set.get(other)).find((value) => value !== undefined);
    if (set !== undefined) return { rule: { override: () => set, everywhere: true }, varies: Varies.Never };

    const rule: FieldRule = { aliases, required };
    let varies = Varies.ByRecord;
    const mapped = names.map((other) => this.mapped.get(other)).find((value) => value !== undefined);
    if (mapped !== undefined) {
      const mapping = this.mapping(mapped, {});
      rule.override = mapping.read;
      varies = Math.max(varies, mapping.varies);
    }
    if (fallback !== undefined) {
      const place = { cell: `fields.${name}` };
      const compiler = this.compiler(() => place);
      const read = typeof fallback === 'string' ? failingAt(place, compiler.value(fallback)) : () => fallback;
      rule.fallback = compiler.varies === Varies.ByRecord ? onceForRecord(read) : read;
      varies = Math.max(varies, compiler.varies);
    }
    return this.declared.has(key) || rule.override ? { rule, varies } : undefined;
  }

  /** What stands on the right of --map. Both sides of `--map a=b --map b=a` are columns, so no rules apply there. */
  private mapping(source: string, place: Place): { read: Expression; varies: Varies } {
    const compiler = new BindingCompiler({ ...this.vocabulary, ruleFor: () => undefined }, () => place);
    const read = source ? fieldOrBinding(compiler, source) : () => '';
    return { read, varies: compiler.varies };
  }
}

/** A total that other defaults build on would otherwise be added up anew for each mention of any of them. */
function onceForRecord(expression: Expression): Expression {
  let latest: { record: DataRecord; usage: FieldUsage; value: Value } | undefined;
  return (frame, context) => {
    const { label, usage, problems, fieldsRead } = context;
    const { record } = label;
    if (frame.value !== record.value || fieldsRead) return expression(frame, context);
    if (latest?.record === record && latest.usage === usage) return latest.value;
    const reported = problems.length;
    const value = expression(frame, context);
    if (problems.length === reported) latest = { record, usage, value };
    return value;
  };
}

/** A default that many cells print is then one error, on the line of the row that caused it. */
function failingAt(place: Place, expression: Expression): Expression {
  return (frame, context) => {
    try {
      return expression(frame, context);
    } catch (caught) {
      throw new LabelpressError(problemsOf(caught, { ...place, ...lineOfRow(frame) }));
    }
  };
}

/** Where a flag or key names a field, the braces may be left out. */
export function fieldOrBinding(compiler: BindingCompiler, source: string, optional = false): Expression {
  if (source.includes('{{')) return compiler.value(source, optional);
  const [, ups = '', path = ''] = /^((?:\.\.\/)*)(.*)$/s.exec(source.trim()) ?? [];
  if (!path) fail('bad-layout', `${quote(source)} names no field`, 'give a field or a binding');
  if (path === 'this' || path.startsWith('@')) return compiler.value(`{{${source}}}`, optional);
  const parts = path.split('.');
  return compiler.field(parts.includes('') ? [path] : parts, optional, ups.length / 3);
}
