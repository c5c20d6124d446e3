// Handlebars' parser. The build starts it at its first use.
import { parse } from 'handlebars/dist/cjs/handlebars/compiler/base.js';
import type { Block, PartialCall, Program } from './syntax.ts';

interface Content extends hbs.AST.Statement {
  original: string;
  rightStripped?: boolean;
}

export function parseAny(source: string): Program {
  const program = parse(source);
  if (source.includes('>')) markLineEnds(program, false);
  return program;
}

/** `isTrimmed` says that the tag after the program opens with `~`. */
function markLineEnds(program: Program | undefined, isTrimmed: boolean): void {
  const body = program?.body ?? [];
  for (const [at, statement] of body.entries()) {
    const block = statement as Partial<Block>;
    markLineEnds(block.program, !!(block.inverseStrip ?? block.closeStrip)?.open);
    markLineEnds(block.inverse, !!block.closeStrip?.open);
    if (statement.type !== 'PartialStatement') continue;
    const partial = statement as PartialCall;
    const next = body[at + 1] as Content | undefined;
    if (partial.strip.close || !next?.rightStripped || !/^[ \t]*\r?\n/.test(next.original)) continue;
    const after = body[at + 2] as Partial<Block & { strip: hbs.AST.StripFlags }> | undefined;
    const opensWithTilde = after ? (after.openStrip ?? after.strip)?.open : isTrimmed;
    partial.endsLine = !opensWithTilde || next.original.trim() !== '';
  }
}
