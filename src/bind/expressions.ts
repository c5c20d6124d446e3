// Turns what stands between the braces into a function that gives its value.
import { fail, type Place } from '../core/problems.ts';
import { type DataRecord, Fields, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import { itself } from './blocks.ts';
import { hasChild } from './children.ts';
import { type Context, type Expression, Varies } from './context.ts';
import type { FieldRegistry, FieldRule } from './fields.ts';
import { ancestor, type Frame } from './frame.ts';
import type { HelperLibrary } from './helper-library.ts';
import { ProgramHelper } from './helpers/custom.ts';
import { type Helper, type Options, takes } from './helpers/helper.ts';
import { descend, openName } from './open-names.ts';
import { rowAround } from './rows.ts';
import { asOptional, deeper, type Scope } from './scope.ts';
import { helperSlip, type SlipCheck, unknownHelper } from './slips.ts';
import { type Call, isBare, isPath, isSpacedName, literalOf, nameOf, type Path, wordOf } from './syntax.ts';
import { addressPart, failOnVariable, stepsOut, variable } from './variables.ts';

const NO_OPTIONS: Options = new Map();

export interface Vocabulary {
  fields: FieldRegistry;
  ruleFor(name: string): { rule: FieldRule; varies: Varies } | undefined;
  helpers: HelperLibrary;
  partials: ReadonlyMap<string, string>;
  today(): Value;
  rowsOf(record: DataRecord): Value;
}

export interface Arguments {
  values(frame: Frame, context: Context): Value[];
  options(frame: Frame, context: Context): Options;
}

export class ExpressionCompiler {
  varies = Varies.Never;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly locate: () => Place,
  ) {}

  get helperNames(): string[] {
    return this.vocabulary.helpers.names;
  }

  dependOn(varies: Varies): void {
    this.varies = Math.max(this.varies, varies);
  }

  field(parts: readonly string[], optional: boolean, depth = 0, slip?: SlipCheck): Expression {
    const { rule, varies = Varies.ByRecord } = this.vocabulary.ruleFor(parts[0] ?? '') ?? {};
    this.dependOn(varies);
    const isOptional = optional || rule?.required === false || !!rule?.fallback;
    // A field that the layout declares is no slip, however it is spelled.
    const reference = { parts, depth, optional: isOptional, locate: this.locate, rule, slip: rule ? undefined : slip };
    return this.vocabulary.fields.add(reference).evaluate;
  }

  /** A field whose name is written with spaces, or in quotes. */
  spelledField(words: readonly string[], scope: Scope, slip?: SlipCheck): Expression {
    const parts = [words.join(' ')];
    const field = this.field(parts, scope.optional, 0, slip);
    return scope.isOpen ? openName({ parts, depth: 0, isBare: true }, field) : field;
  }

  /** What a block tests or enters. A constant would be pointless there, so `{{#if "Gift Note"}}` prefers a column. */
  subject(node: hbs.AST.Expression, scope: Scope): Expression {
    const isName = node.type === 'StringLiteral' || node.type === 'NumberLiteral';
    if (isPath(node)) return this.call({ path: node, params: [] }, scope);
    if (!isName) return this.expression(node, scope);
    const name = wordOf(node);
    const field = this.spelledField([name], asOptional(scope));
    const hasRule = this.vocabulary.ruleFor(name) !== undefined;
    const literal = literalOf(node);
    const isColumn = ({ value }: Frame): boolean => hasRule || (value instanceof Fields && hasChild(value, name));
    return (frame, context) => (isColumn(frame) ? field(frame, context) : literal);
  }

  call(call: Call, scope: Scope): Expression {
    if (call.params.length === 0 && !call.hash) return this.bareName(call, scope);
    const name = nameOf(call);
    const helper = this.vocabulary.helpers.get(name ?? '');
    if (helper instanceof ProgramHelper) return this.programHelperCall(helper, call, scope);
    const words = [call.path, ...call.params];
    const mayBeField = !call.hash && isSpacedName(words);
    // A helper that takes options alone, or quoted names, leaves {{wifi password}} or {{filled by}} to that column.
    const yields = mayBeField && (helper?.most === 0 || helper?.takesNames);
    if (helper && !yields) return this.helperCall(name ?? '', helper, call, scope);
    if (!mayBeField) {
      const { message, hint } = unknownHelper(wordOf(call.path), this.helperNames);
      fail('bad-layout', message, hint);
    }
    const written = words.map(wordOf);
    const misuse = helper && {
      message: `the helper ${quote(name ?? '')} takes ${helper.takesNames ? 'a list, and names in quotes' : 'options alone'}`,
      hint: usageOf(name, helper),
    };
    return this.spelledField(written, scope, misuse ? () => misuse : helperSlip(written, this.helperNames));
  }

  argumentsOf({ params, hash }: Pick<Call, 'params' | 'hash'>, scope: Scope): Arguments {
    const values = params.map((param) => this.expression(param, scope));
    const pairs = (hash?.pairs ?? []).map(({ key, value }) => ({ key, read: this.expression(value, scope) }));
    return {
      values: (frame, context) => values.map((value) => value(frame, context)),
      options: (frame, context) =>
        pairs.length === 0 ? NO_OPTIONS : new Map(pairs.map(({ key, read }) => [key, read(frame, context)])),
    };
  }

  expression(node: hbs.AST.Expression, scope: Scope): Expression {
    if (isPath(node)) return this.path(node, scope);
    if (node.type === 'SubExpression') return this.call(node as hbs.AST.SubExpression, deeper(scope));
    const literal = literalOf(node);
    return () => literal;
  }

  /** A name alone, with no helper's turn to answer. */
  data({ path }: Call, scope: Scope): Expression {
    if (isPath(path) || path.type === 'SubExpression') return this.expression(path, scope);
    return this.spelledField([wordOf(path)], scope);
  }

  /** A bare name is a field before it is a helper, so a column may be called "date" or "title". */
  private bareName(call: Call, scope: Scope): Expression {
    const name = nameOf(call) ?? '';
    const helper = this.vocabulary.helpers.ofProgram.get(name);
    if (!helper || scope.blockNames.includes(name)) return this.data(call, scope);
    const field = this.data(call, asOptional(scope));
    const run = this.programHelperCall(helper, call, scope);
    return (frame, context) => field(frame, context) ?? run(frame, context);
  }

  private programHelperCall(helper: ProgramHelper, call: Call, scope: Scope): Expression {
    // Nothing says that a program's helper gives the same answer twice.
    this.dependOn(Varies.ByLabel);
    const { values, options } = this.argumentsOf(call, scope);
    return (frame, context) =>
      helper.run({ values: values(frame, context), options: options(frame, context), frame, context });
  }

  private helperCall(name: string, helper: Helper, call: Call, scope: Scope): Expression {
    const stranger = call.hash?.pairs.find(({ key }) => !helper.options.includes(key));
    if (!takes(helper, call.params.length) || stranger) {
      const fault = stranger ? `has no option ${quote(stranger.key)}` : `cannot take ${call.params.length} values`;
      fail('bad-layout', `the helper ${quote(name)} ${fault}`, usageOf(name, helper));
    }
    const { values, options } = this.argumentsOf(call, name === 'default' ? asOptional(scope) : scope);
    const run = (call.params.at(-1)?.type === 'StringLiteral' && helper.runTyped) || helper.run;
    return (frame, context) => run(values(frame, context), options(frame, context), context);
  }

  private path(path: Path, scope: Scope): Expression {
    if (path.data) return this.variable(path, scope);
    const { parts, depth } = path;
    const [first, ...rest] = parts;
    if (first === undefined) {
      this.dependOn(Varies.ByRecord);
      return (frame) => itself(ancestor(frame, depth) ?? { value: null });
    }
    if (isBare(path) && scope.blockNames.includes(first)) {
      this.dependOn(Varies.ByRecord);
      return (frame) => descend(frame.names?.get(first) ?? null, rest);
    }
    const field = this.field(parts, scope.optional, depth);
    return scope.isOpen ? openName({ parts, depth, isBare: isBare(path) }, field) : field;
  }

  private variable({ parts, depth }: Path, scope: Scope): Expression {
    const [name = '', ...rest] = parts;
    if (name === 'root' && rest.length > 0) {
      const field = this.field(rest, scope.optional);
      return (_frame, context) => field(context.label.record, context);
    }
    if (name === 'address') {
      const part = addressPart(rest);
      this.vocabulary.fields.addressParts.add(part);
      if (!scope.optional) this.vocabulary.fields.neededAddressParts.add(part);
      this.dependOn(Varies.ByRecord);
      return (frame, { label }) => (rowAround(frame) ?? label.record).recognised?.addressPart(part) ?? null;
    }
    const known = variable(name, this.vocabulary);
    if (!known && !scope.hasOwnVariables) failOnVariable(name);
    this.dependOn(known?.varies ?? Varies.ByLabel);
    return (start, context) => {
      const frame = stepsOut(start, depth);
      return descend(frame.step?.variables?.get(name) ?? known?.read(frame, context) ?? null, rest);
    };
  }
}

function usageOf(name: string | undefined, helper: Helper): string {
  return `write {{${name} ${helper.usage}}}`;
}
