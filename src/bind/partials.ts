// {{> name}} in all its forms. Each partial that a binding can reach is compiled once, so one may use itself.
import { LIMITS } from '../core/limits.ts';
import { fail } from '../core/problems.ts';
import { toText } from '../core/record.ts';
import { quote, suggest } from '../core/wording.ts';
import { countRepeats } from './blocks.ts';
import type { Context, Expression, Output, Printer } from './context.ts';
import type { ExpressionCompiler } from './expressions.ts';
import { type Frame, inside, type Partials } from './frame.ts';
import { withGiven } from './open-names.ts';
import { OwnLines } from './outputs.ts';
import type { Scope } from './scope.ts';
import { type Block, nameOf, type PartialCall, type Program, parseBinding, wordOf } from './syntax.ts';

const BLOCK = '@partial-block';
const NO_PARTIALS: Partials = { inline: undefined, block: undefined, depth: 0 };

type CompileProgram = (program: Program, scope: Scope) => Printer;

/** The partials of one binding. */
export class PartialCompiler {
  private readonly bodies: Printer[] = [];
  /** The layout's partials that the binding can reach, with their places in `bodies` once they are compiled. */
  private readonly reached = new Map<string, number | undefined>();
  private readonly inlineNames = new Set<string>();
  private readonly required = new Set<string>();

  constructor(
    private readonly sources: ReadonlyMap<string, string>,
    private readonly expressions: ExpressionCompiler,
    private readonly compile: CompileProgram,
  ) {}

  /** Compiles the partials that were met, and those that they meet in turn. */
  finish(scope: Scope): void {
    for (const name of this.reached.keys()) {
      this.reached.set(name, this.add(parseBinding(this.sources.get(name) ?? ''), scope));
    }
    for (const name of this.required) {
      if (!this.sources.has(name) && !this.inlineNames.has(name)) this.failOnUnknown(name, 'bad-layout');
    }
  }

  /** The partials that a program defines with `{{#*inline "name"}}`, which hold all through it. */
  inlinesOf(program: Program | undefined, scope: Scope): ReadonlyMap<string, number> | undefined {
    const definitions = (program?.body ?? []).filter(({ type }) => type === 'DecoratorBlock') as Block[];
    if (definitions.length === 0) return undefined;
    const inlines = new Map<string, number>();
    for (const definition of definitions) {
      const [name] = definition.params;
      if (nameOf(definition) !== 'inline' || name?.type !== 'StringLiteral') failOnDecorator();
      this.inlineNames.add(wordOf(name));
      inlines.set(wordOf(name), this.add(definition.program, scope));
    }
    return inlines;
  }

  call(call: PartialCall, scope: Scope): Printer {
    if (call.params.length > 1)
      fail('bad-layout', 'a partial takes one value', 'name the others: {{> box item size=2}}');
    const readName = this.nameOf(call, scope);
    const enter = this.entrance(call, scope);
    const inlines = this.inlinesOf(call.program, scope);
    const rest = call.program?.body.filter(({ type }) => type !== 'DecoratorBlock') ?? [];
    const body = call.program && this.add({ ...call.program, body: rest }, scope);
    const print: Printer = (frame, context, output) => {
      const outer = frame.partials ?? NO_PARTIALS;
      const ownBlock = body === undefined ? undefined : { body, frame: withInlines(frame, inlines) };
      const inline = ownBlock ? ownBlock.frame.partials?.inline : outer.inline;
      const partials = { inline, block: ownBlock ?? outer.block, depth: outer.depth + 1 };
      const inner = enter(frame, context);
      const name = toText(readName(frame, context));
      if (partials.depth > LIMITS.bindingNesting) failOnDepth(name);
      countRepeats(1, context);
      const found = name === BLOCK ? undefined : (outer.inline?.get(name) ?? this.reached.get(name));
      // A block stands in for a partial that there is not.
      const standIn = (name === BLOCK && outer.block) || ownBlock;
      if (found !== undefined) this.bodies[found]?.(withPartials(inner, partials), context, output);
      else if (standIn) this.printBlock(standIn, withPartials(inner, partials), context, output);
      else this.failOnUnknown(name, call.name.type === 'SubExpression' ? 'bad-value' : 'bad-layout');
    };
    return call.indent || call.endsLine ? onOwnLines(print, call) : print;
  }

  private add(program: Program, scope: Scope): number {
    const body = this.compile(program, { ...scope, isOpen: true });
    this.bodies.push(body);
    return this.bodies.length - 1;
  }

  private nameOf(call: PartialCall, scope: Scope): Expression {
    const isFromData = call.name.type === 'SubExpression';
    const written = wordOf(call.name);
    for (const name of isFromData ? this.sources.keys() : [written]) {
      if (this.sources.has(name) && !this.reached.has(name)) this.reached.set(name, undefined);
    }
    if (isFromData) return this.expressions.expression(call.name, scope);
    if (!call.program && written !== BLOCK) this.required.add(written);
    return () => written;
  }

  /** Gives the frame that the partial runs in. */
  private entrance({ params: [value], hash }: PartialCall, scope: Scope): (frame: Frame, context: Context) => Frame {
    const subject = value && this.expressions.expression(value, scope);
    const { options } = this.expressions.argumentsOf({ params: [], hash }, scope);
    return (frame, context) => {
      const inner = subject ? inside(frame, subject(frame, context)) : frame;
      return hash ? withGiven(inner, options(frame, context)) : inner;
    };
  }

  /** A block has the value of the place that prints it, and the `../` and names of the place where it was written. */
  private printBlock(block: NonNullable<Partials['block']>, here: Frame, context: Context, output: Output): void {
    const { frame: home, body } = block;
    const partials = { ...(home.partials ?? NO_PARTIALS), depth: here.partials?.depth ?? 0 };
    const place = here.value === home.value ? home : { ...here, parent: home };
    const frame = { ...place, given: here.given ?? place.given, step: here.step, names: home.names, partials };
    this.bodies[body]?.(frame, context, output);
  }

  private failOnUnknown(name: string, code: 'bad-layout' | 'bad-value'): never {
    const known = [...this.sources.keys(), ...this.inlineNames].filter((other) => other !== name);
    const remedy = name === BLOCK ? 'call this partial as {{#> name}}…{{/name}}' : 'add it to "partials"';
    return fail(code, `there is no partial ${quote(name)}`, suggest(name, known, remedy));
  }
}

export function withInlines(frame: Frame, inlines: ReadonlyMap<string, number> | undefined): Frame {
  if (!inlines) return frame;
  const outer = frame.partials ?? NO_PARTIALS;
  return withPartials(frame, { ...outer, inline: new Map([...(outer.inline ?? []), ...inlines]) });
}

/** Addresses do this several times a label, and a spread would be slower. */
function withPartials({ value, parent, key, step, names, given, isSection }: Frame, partials: Partials): Frame {
  return { value, parent, key, step, names, given, isSection, partials };
}

/** Handlebars drops the line break after such a partial, which would join two lines of a label. */
function onOwnLines(print: Printer, { indent = '', endsLine }: PartialCall): Printer {
  return (frame, context, output) => {
    const lines = new OwnLines(output, indent, context);
    print(frame, context, lines);
    if (endsLine && !lines.isEnded) output.typed('\n');
  };
}

export function failOnDecorator(): never {
  return fail('bad-layout', 'decorators are not supported', 'the one that is, is {{#*inline "name"}}…{{/inline}}');
}

function failOnDepth(name: string): never {
  const message = `the partial ${quote(name)} is nested more than ${LIMITS.bindingNesting} deep`;
  return fail('limit', message, 'a partial that uses itself needs an {{#if}} or {{#each}} that ends');
}
