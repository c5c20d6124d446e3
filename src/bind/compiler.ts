// Turns a Handlebars string into a function of the record, once per job.
import { fail, type Place } from '../core/problems.ts';
import { toText, type Value } from '../core/record.ts';
import { BLOCKS, type Enter, enterSection, isTrue, isZero } from './blocks.ts';
import { childOf, hasChild } from './children.ts';
import { type Context, type Expression, type Output, type Printer, Varies } from './context.ts';
import { ExpressionCompiler, type Vocabulary } from './expressions.ts';
import { type Frame, withNames } from './frame.ts';
import { type Branches, ProgramHelper } from './helpers/custom.ts';
import { takes } from './helpers/helper.ts';
import { checkedForLeftovers } from './leftovers.ts';
import { metered, textOf } from './outputs.ts';
import { failOnDecorator, PartialCompiler, withInlines } from './partials.ts';
import { asOptional, deeper, outermostScope, type Scope } from './scope.ts';
import { asCall, hasInfix, refuseMisspeltElse, subjectSlip, unknownBlock } from './slips.ts';
import {
  type Block,
  isSpacedName,
  nameOf,
  type PartialCall,
  type Program,
  parseBinding,
  wordOf,
  writtenAs,
} from './syntax.ts';

export type { Vocabulary };

export class BindingCompiler {
  private readonly expressions: ExpressionCompiler;

  constructor(
    private readonly vocabulary: Vocabulary,
    locate: () => Place,
  ) {
    this.expressions = new ExpressionCompiler(vocabulary, locate);
  }

  /** What the bindings compiled so far depend on. */
  get varies(): Varies {
    return this.expressions.varies;
  }

  printer(source: string, optional = false): Printer {
    if (!source.includes('{{')) return (_frame, _context, output) => output.typed(source);
    return this.printerOf(parseBinding(source), optional);
  }

  /** A binding that is one `{{…}}` keeps its value, such as a list; any other gives text. */
  value(source: string, optional = false): Expression {
    if (!source.includes('{{')) return () => source;
    const program = parseBinding(source);
    const [only] = program.body;
    if (program.body.length === 1 && only?.type === 'MustacheStatement') {
      return this.expressions.call(only as hbs.AST.MustacheStatement, outermostScope(optional));
    }
    const printer = this.printerOf(program, optional);
    return (frame, context) => textOf(printer, frame, context);
  }

  field(parts: readonly string[], optional: boolean, depth = 0): Expression {
    return this.expressions.field(parts, optional, depth);
  }

  private printerOf(program: Program, optional: boolean): Printer {
    return new StatementCompiler(this.vocabulary, this.expressions).binding(program, outermostScope(optional));
  }
}

class StatementCompiler {
  private readonly partials: PartialCompiler;

  constructor(
    private readonly vocabulary: Vocabulary,
    private readonly expressions: ExpressionCompiler,
  ) {
    this.partials = new PartialCompiler(vocabulary.partials, expressions, (body, scope) => this.program(body, scope));
  }

  binding(program: Program, scope: Scope): Printer {
    const printer = this.program(program, scope);
    const hasOwnVariables = this.vocabulary.helpers.ofProgram.size > 0;
    this.partials.finish({ ...scope, hasOwnVariables });
    return printer;
  }

  private program(program: Program | undefined, outer: Scope): Printer {
    // A chain of {{else if}} reads as flat, however long it is.
    const nested = program && 'chained' in program ? outer : deeper(outer);
    const scope = { ...nested, blockNames: [...outer.blockNames, ...(program?.blockParams ?? [])] };
    const inlines = this.partials.inlinesOf(program, scope);
    const steps = (program?.body ?? []).flatMap((statement) => this.statement(statement, scope) ?? []);
    return (outerFrame, context, output) => {
      const frame = withInlines(outerFrame, inlines);
      for (const step of steps) step(frame, context, output);
    };
  }

  private statement(statement: hbs.AST.Statement, scope: Scope): Printer | undefined {
    switch (statement.type) {
      case 'ContentStatement': {
        const { value } = statement as hbs.AST.ContentStatement;
        return value ? (_frame, context, output) => output.typed(metered(value, context)) : undefined;
      }
      case 'MustacheStatement': {
        const mustache = statement as hbs.AST.MustacheStatement;
        if (scope.depth > 1) refuseMisspeltElse(nameOf(mustache) ?? '', mustache.params.map(writtenAs));
        const value = this.expressions.call(mustache, scope);
        return (frame, context, output) =>
          output.bound(checkedForLeftovers(metered(toText(value(frame, context)), context), context));
      }
      case 'BlockStatement':
        return this.block(statement as Block, scope);
      case 'PartialStatement':
      case 'PartialBlockStatement':
        return this.partials.call(statement as PartialCall, scope);
      case 'CommentStatement':
      case 'DecoratorBlock':
        return undefined;
      default:
        return failOnDecorator();
    }
  }

  private block(block: Block, scope: Scope): Printer {
    const name = nameOf(block) ?? '';
    const enter = BLOCKS.get(name);
    const helper = scope.blockNames.includes(name) ? undefined : this.vocabulary.helpers.ofProgram.get(name);
    if (!enter && helper) return this.programBlock(helper, block, scope);
    const value = enter ? this.subject(name, block, scope) : this.sectionValue(block, scope);
    const branches = this.branches(block, enter ? scope : { ...scope, isOpen: true });
    const print = blockPrinter(enter ?? enterSection, branches);
    return (frame, context, output) => print(value(frame, context), frame, context, output);
  }

  private branches({ program, inverse }: Block, scope: Scope): Branches {
    return {
      body: this.program(program, scope),
      otherwise: this.program(inverse, scope),
      names: program?.blockParams ?? [],
    };
  }

  private subject(name: string, { params, hash }: Block, outer: Scope): Expression {
    const isTest = name === 'if' || name === 'unless';
    const scope = isTest ? asOptional(outer) : outer;
    const [first] = params;
    if (!first || (params.length > 1 && !isSpacedName(params))) {
      const example = isTest ? (asCall(params.map(writtenAs)) ?? '(eq state "VT")') : 'items';
      fail('bad-layout', `{{#${name}}} takes one value`, `write {{#${name} ${example}}}`);
    }
    const value = params.length === 1 ? this.expressions.subject(first, scope) : this.words(name, params, scope);
    const zeroOption = hash?.pairs.find(({ key }) => key === 'includeZero');
    if (!isTest || !zeroOption) return value;
    const includesZero = this.expressions.expression(zeroOption.value, scope);
    return (frame, context) => {
      const tested = value(frame, context);
      return isZero(tested) ? isTrue(includesZero(frame, context)) : tested;
    };
  }

  /** `{{#if Gift Note}}`, or a helper without its brackets, as in `{{#if eq a b}}`. */
  private words(block: string, params: hbs.AST.Expression[], scope: Scope): Expression {
    const [path, ...rest] = params as [hbs.AST.Expression, ...hbs.AST.Expression[]];
    const words = params.map(wordOf);
    const helper = this.vocabulary.helpers.get(wordOf(path));
    const takesThem = helper instanceof ProgramHelper || (helper && takes(helper, rest.length));
    if (!takesThem || hasInfix(words)) {
      return this.expressions.spelledField(words, scope, subjectSlip(block, words, this.expressions.helperNames));
    }
    const call = this.expressions.call({ path, params: rest }, scope);
    const name = words.join(' ');
    // {{#if date shipped}} means the column "Date Shipped" if there is one, and none called "Shipped".
    const isColumn = ({ value }: Frame): boolean => !hasChild(value, words[1] ?? '') && hasChild(value, name);
    return (frame, context) => (isColumn(frame) ? (childOf(frame.value, name) ?? null) : call(frame, context));
  }

  private sectionValue(block: Block, outer: Scope): Expression {
    const scope = asOptional(outer);
    const name = wordOf(block.path);
    const isAlone = block.params.length === 0 && !block.hash;
    if (isAlone || this.vocabulary.helpers.get(name)) return this.expressions.call(block, scope);
    const slip = unknownBlock(name, block.params.map(writtenAs));
    const words = [block.path, ...block.params];
    if (block.hash || !isSpacedName(words)) fail('bad-layout', slip.message, slip.hint);
    return this.expressions.spelledField(words.map(wordOf), scope, () => slip);
  }

  private programBlock(helper: ProgramHelper, block: Block, scope: Scope): Printer {
    this.expressions.dependOn(Varies.ByLabel);
    const isAlone = block.params.length === 0 && !block.hash;
    const field = isAlone ? this.expressions.data(block, asOptional(scope)) : () => null;
    const { values, options } = this.expressions.argumentsOf(block, asOptional(scope));
    const branches = this.branches(block, { ...scope, isOpen: true, hasOwnVariables: true });
    const printSection = blockPrinter(enterSection, branches);
    return (frame, context, output) => {
      const call = { values: values(frame, context), options: options(frame, context), frame, context };
      const sectionValue = field(frame, context) ?? helper.runBlock(call, branches, output);
      if (sectionValue !== undefined) printSection(sectionValue, frame, context, output);
    };
  }
}

type BlockPrinter = (value: Value, frame: Frame, context: Context, output: Output) => void;

function blockPrinter(enter: Enter, { body, otherwise, names }: Branches): BlockPrinter {
  return (value, frame, context, output) => {
    const frames = enter(value, frame, context);
    if (frames.length === 0) {
      // The line counts as one with a binding, and so is dropped if nothing else is on it.
      output.bound('');
      otherwise(frame, context, output);
    }
    for (const inner of frames) {
      const key = inner.step === frame.step ? null : (inner.step?.position?.key ?? null);
      body(names.length === 0 ? inner : withNames(inner, names, [inner.value, key]), context, output);
    }
  };
}
