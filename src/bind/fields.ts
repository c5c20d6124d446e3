// Finds the value that a name in a binding stands for.
import type { Sighting } from '../core/field-usage.ts';
import { fail, type Place } from '../core/problems.ts';
import type { AddressPart } from '../core/recognised.ts';
import { type Columns, Fields, isBlank, type Value } from '../core/record.ts';
import { looseName, quote } from '../core/wording.ts';
import { childOf } from './children.ts';
import type { Context, Expression } from './context.ts';
import { ancestor, type Frame } from './frame.ts';
import { Row } from './rows.ts';
import type { SlipCheck } from './slips.ts';

export interface FieldRule {
  aliases?: readonly string[] | undefined;
  required?: boolean | undefined;
  /** From --set or --map: takes the place of the record's own value. */
  override?: Expression;
  /** From --set: seen inside `each` as well. */
  everywhere?: boolean;
  fallback?: Expression;
}

export interface Reference {
  parts: readonly string[];
  /** How many `../` come first. */
  depth: number;
  optional: boolean;
  locate: () => Place;
  rule?: FieldRule | undefined;
  /** For words that may not have been meant as a field's name. It is asked even where the field is optional. */
  slip?: SlipCheck | undefined;
}

/** Where a field lies in objects that have these columns. */
interface Match {
  columns: Columns;
  index: number | undefined;
  /** All that answer to the name. */
  names: readonly string[] | undefined;
  /** How many parts of the field's path the column's name takes up. */
  parts: number;
}

/** One mention of a field in the layout. */
export class FieldLookup {
  /** The next record is usually like the last. */
  private last: Match | undefined;
  private readonly key: string;

  constructor(
    readonly reference: Reference,
    readonly mention: number,
  ) {
    this.key = looseName(reference.parts[0] ?? '');
  }

  readonly evaluate: Expression = (start, context) => {
    const { rule, depth, parts } = this.reference;
    const sighting = context.usage.of(this.mention);
    const holder = ancestor(start, depth)?.value ?? null;
    const isRow = holder instanceof Row;
    const record = isRow ? holder.record : context.label.record;
    const isRecord = isRow || holder === record.value;
    if (isRecord) sighting.atRecord = true;
    if (rule?.override && (isRecord || rule.everywhere)) {
      return this.descend(rule.override(record, context), 1, sighting, start, context);
    }

    const recognised = isRecord && parts.length === 1 ? record.recognised?.field(this.key) : undefined;
    const match = holder instanceof Fields && !recognised ? this.matchIn(holder.columns) : undefined;
    sighting.columns ??= recognised?.column === undefined ? match?.names : [recognised.column];
    const value = recognised ? recognised.value : valueIn(holder, parts[0] ?? '', match);
    context.fieldsRead?.push({
      holder: isRow ? record.value : holder,
      column: recognised?.column ?? match?.names?.[0],
      value: value ?? null,
    });
    if (isRecord && rule && isBlank(value)) {
      const frame = isRow ? { value: holder } : record;
      if (rule.fallback) return this.descend(rule.fallback(frame, context), 1, sighting, start, context);
      if (rule.required && value !== undefined) {
        fail('missing-value', `${quote(parts.join('.'))} is blank, and the layout requires it`, 'fill it in');
      }
    }
    if (value !== undefined) return this.descend(value, match?.parts ?? 1, sighting, start, context);
    sighting.miss ??= { record, holder, outer: start.parent?.value, part: 0 };
    return null;
  };

  private matchIn(columns: Columns): Match {
    if (this.last?.columns === columns) return this.last;
    const { parts, rule } = this.reference;
    // A spreadsheet's flattened "address.city" column answers to the path of that name.
    const isFlattened = parts.length > 1 && columns.matching(parts[0] ?? '').length === 0;
    const names = isFlattened ? [parts.join('.')] : [parts[0] ?? '', ...(rule?.aliases ?? [])];
    const indexes = names.map((name) => columns.matching(name)).find((found) => found.length > 0);
    this.last = {
      columns,
      index: indexes?.[0],
      names: indexes?.map((index) => columns.names[index] ?? ''),
      parts: isFlattened ? parts.length : 1,
    };
    return this.last;
  }

  private descend(first: Value, from: number, sighting: Sighting, frame: Frame, { label }: Context): Value {
    const { parts } = this.reference;
    let value = first;
    for (let part = from; part < parts.length; part++) {
      const child = childOf(value, parts[part] ?? '');
      if (child === undefined) {
        if (!isBlank(value))
          sighting.miss ??= { record: label.record, holder: value, outer: frame.parent?.value, part };
        return null;
      }
      value = child;
    }
    sighting.found = true;
    return value;
  }
}

function valueIn(holder: Value, name: string, match: Match | undefined): Value | undefined {
  if (!(holder instanceof Fields)) return childOf(holder, name);
  return match?.index === undefined ? undefined : (holder.values[match.index] ?? null);
}

/** All the mentions of fields in a job's bindings. */
export class FieldRegistry {
  readonly lookups: FieldLookup[] = [];
  /** What they ask of `@address`. */
  readonly addressParts = new Set<AddressPart>();
  /** Those of them that are asked for outside a test or a `default`. */
  readonly neededAddressParts = new Set<AddressPart>();

  add(reference: Reference): FieldLookup {
    const lookup = new FieldLookup(reference, this.lookups.length);
    this.lookups.push(lookup);
    return lookup;
  }
}
