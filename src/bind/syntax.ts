/// <reference types="handlebars" preserve="true" />
// Only Handlebars' parser is used. Its runtime would turn a layout into JavaScript, add numbers that stand side
// by side, and let a helper hide a column of the same name, so compiler.ts walks the parsed tree itself.

import { LRUCache } from 'lru-cache';
import { lazily } from '../core/lazily.ts';
import { LIMITS } from '../core/limits.ts';
import { fail } from '../core/problems.ts';
import { grouped, quote } from '../core/wording.ts';
import { parseAny } from './parser.ts';
import { parsePlain } from './plain-syntax.ts';

export type Program = hbs.AST.Program;
export type Path = hbs.AST.PathExpression & { type: 'PathExpression' };
export type Call = Pick<hbs.AST.SubExpression, 'params'> & { path: hbs.AST.Expression; hash?: hbs.AST.Hash };
export type Block = hbs.AST.BlockStatement;

/** `{{> name}}`, or `{{#> name}}…{{/name}}` when it has a program. */
export type PartialCall = Omit<hbs.AST.PartialStatement, 'type' | 'indent'> & {
  type: string;
  program?: Program;
  indent?: string;
  /** Whether it stood alone on a line, whose end the parser has removed. */
  endsLine?: boolean;
};

// A server binds the same layout again and again. Nothing changes a tree once it is here.
const parsed = new LRUCache<string, Program>({
  maxSize: 100_000,
  sizeCalculation: (_program, source) => source.length + 20,
  memoMethod: (source) => parsePlain(source) ?? parseAny(source),
});

export function parseBinding(source: string): Program {
  if (source.length > LIMITS.bindingLength) {
    const message = `a binding is longer than ${grouped(LIMITS.bindingLength)} characters`;
    fail('limit', message, 'split it, or move it to the data');
  }
  try {
    return parsed.memo(source);
  } catch (caught) {
    if (caught instanceof RangeError) failOnNesting();
    return fail('bad-layout', `the binding ${quote(source)} cannot be read`, hintFor(source, caught));
  }
}

const SIGNS = new Map(
  Object.entries({
    ...{ '==': 'eq', '===': 'eq', '!=': 'ne', '!==': 'ne', '<>': 'ne', '<': 'lt', '<=': 'lte', '>': 'gt', '>=': 'gte' },
    ...{ '&&': 'and', '||': 'or', '+': 'add', '*': 'multiply', '/': 'divide', '%': 'mod' },
  }),
);
const OPERAND = String.raw`("[^"]{0,60}"|'[^']{0,60}'|[\p{L}\p{N}_.@]{1,60})`;
const INFIX = lazily(
  () =>
    new RegExp(
      String.raw`\{\{(#\w+ |else if )? ?${OPERAND} ?([=!]==?|<>|[<>]=?|&&|\|\||[+*%]|(?<= )/) ?${OPERAND} ?\}\}`,
      'u',
    ),
);

function hintFor(source: string, caught: unknown): string {
  const mismatch = /^(\S+) doesn't match (\S+)/.exec(caught instanceof Error ? caught.message : '');
  if (mismatch) return `{{#${mismatch[1]}}} is closed by {{/${mismatch[2]}}}`;
  const [, block, left, sign = '', right] = INFIX().exec(source) ?? [];
  const call = `${SIGNS.get(sign)} ${left} ${right}`;
  if (sign) return `put the helper first: ${block ? `{{${block}(${call})}}` : `{{${call}}}`}`;
  const [, negated] = /\{\{#if ! ?([^}]{1,60})\}\}/.exec(source) ?? [];
  if (negated) return `write {{#unless ${negated}}}…{{/unless}}`;
  const [, value, filter] = /\{\{ ?([\w.]{1,60}) ?\| ?(\w{1,60})/.exec(source) ?? [];
  if (filter) return `put the helper first: {{${filter} ${value}}}`;
  return 'close each {{ with }} and each {{#if}} with {{/if}}; put a name with punctuation in brackets: {{[Price (€)]}}';
}

export function failOnNesting(): never {
  return fail('limit', `a binding is nested more than ${LIMITS.bindingNesting} deep`, 'simplify it');
}

export function isPath(node: hbs.AST.Node): node is Path {
  return node.type === 'PathExpression';
}

/** The value of a string, number, boolean or null written in a binding. */
export function literalOf(node: hbs.AST.Node): string | number | boolean | null {
  return (node as hbs.AST.StringLiteral).value ?? null;
}

/** A path or a literal as text, without its quotes or brackets. */
export function wordOf(node: hbs.AST.Node): string {
  return String((node as hbs.AST.StringLiteral).original);
}

/** A value as a message shows it. */
export function writtenAs(node: hbs.AST.Node): string {
  if (node.type === 'SubExpression') return '(…)';
  return node.type === 'StringLiteral' ? quote(wordOf(node)) : wordOf(node);
}

/** Whether a path starts with a name, rather than with `this`, `./`, `../` or `@`. */
export function isBare({ parts, data, original }: Path): boolean {
  return !data && parts[0] !== undefined && original.startsWith(parts[0]) && !/^this[./]/.test(original);
}

/** The name that a call starts with, unless it is spelled as a path into the data. */
export function nameOf({ path }: Call): string | undefined {
  if (!isPath(path)) return path.type === 'SubExpression' ? undefined : wordOf(path);
  return path.parts.length === 1 && isBare(path) ? path.parts[0] : undefined;
}

/** Whether these words can be a field's name written with its spaces, as in {{First Name}} or {{Address 2}}. */
export function isSpacedName(words: readonly hbs.AST.Expression[]): boolean {
  return words.every((word) => (isPath(word) ? word.parts.length === 1 && !word.data : word.type === 'NumberLiteral'));
}
