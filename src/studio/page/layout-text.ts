// The layout's text is what the page holds. Edits patch it, so the author's comments and spacing outlive them.
import { applyEdits, type JSONPath, modify, type ParseError, parse } from 'jsonc-parser';
import { error, type Problem } from '../../core/problems.ts';
import { describeSyntaxError } from '../../files/json-syntax.ts';
import type { Layout } from '../../index.ts';

const FORMAT = { formattingOptions: { insertSpaces: true, tabSize: 2 } };

const isObject = (value: unknown): value is Record<string, unknown> => typeof value === 'object' && value !== null;

/** The layout's keys are the server's to check. */
export function parseLayout(text: string): { layout?: Layout; problem?: Problem } {
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (!first && isObject(value)) return { layout: value as Layout };
  const line = text.slice(0, first?.offset ?? 0).split('\n').length;
  return { problem: error('bad-layout', ...describeSyntaxError(first?.error), { line }) };
}

export function patched(text: string, after: Layout): string {
  const changes = [...differences(parseLayout(text).layout, after, [])];
  const result = changes.reduce((now, [path, value]) => applyEdits(now, modify(now, path, value, FORMAT)), text);
  // The patcher can leave a stray comma beside a comment; the layout matters more than its spacing.
  const { layout } = parseLayout(result);
  return layout && differences(layout, after, []).next().done ? result : `${JSON.stringify(after, undefined, 2)}\n`;
}

function* differences(before: unknown, after: unknown, path: JSONPath): Generator<[JSONPath, unknown]> {
  if (before === after) return;
  if (Array.isArray(before) && Array.isArray(after) && before.length === after.length) {
    for (const [at, item] of after.entries()) yield* differences(before[at], item, [...path, at]);
  } else if (isObject(before) && isObject(after) && !Array.isArray(before) && !Array.isArray(after)) {
    for (const key of Object.keys({ ...after, ...before })) yield* differences(before[key], after[key], [...path, key]);
  } else yield [path, after];
}
