/// <reference types="handlebars" />
// Only Handlebars' parser is loaded. Its runtime would turn a layout into JavaScript, add numbers that stand side
// by side, and let a helper hide a column of the same name, so compiler.ts walks the parsed tree itself.
import { parse } from 'handlebars/dist/cjs/handlebars/compiler/base.js';
import { LIMITS } from '../core/limits.ts';
import { fail } from '../core/problems.ts';
import { grouped, quote } from '../core/wording.ts';

export type Program = hbs.AST.Program;
export type Path = hbs.AST.PathExpression & { type: 'PathExpression' };
export type Call = Pick<hbs.AST.SubExpression, 'params'> & { path: hbs.AST.Expression; hash?: hbs.AST.Hash };
export type Block = hbs.AST.BlockStatement;

export function parseBinding(source: string): Program {
  if (source.length > LIMITS.bindingLength) {
    fail(
      'limit',
      `a binding is longer than ${grouped(LIMITS.bindingLength)} characters`,
      'split it, or move it to the data',
    );
  }
  try {
    // Handlebars would swallow the line break after a partial that stands alone on its line, and so join two lines.
    return parse(source.replace(/(\{\{>[^}]*\}\})(?=[ \t]*\r?\n)/g, '$1{{!}}'));
  } catch (caught) {
    if (caught instanceof RangeError) failOnNesting();
    const mismatch = /^(\S+) doesn't match (\S+)/.exec(caught instanceof Error ? caught.message : '');
    const hint = mismatch
      ? `{{#${mismatch[1]}}} is closed by {{/${mismatch[2]}}}`
      : 'close each {{ with }} and each {{#if}} with {{/if}}; put a name with punctuation in brackets: {{[Price (€)]}}';
    return fail('bad-layout', `the binding ${quote(source)} cannot be read`, hint);
  }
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

/** The name that a call starts with, unless it is spelled as a path into the data. */
export function nameOf({ path }: Call): string | undefined {
  if (!isPath(path)) return String(literalOf(path));
  return path.parts.length === 1 && !path.data && !/^(\.|this\b)/.test(path.original) ? path.parts[0] : undefined;
}
