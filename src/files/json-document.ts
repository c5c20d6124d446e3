// Layouts, templates and printer profiles: JSON checked against a schema, with errors that give line and column.
import type { Node, ParseError } from 'jsonc-parser';
import type * as z from 'zod';
import { largestThat } from '../core/bisection.ts';
import { LIMITS } from '../core/limits.ts';
import { error, fail, LabelpressError, type Place, type Problem, type ProblemCode } from '../core/problems.ts';
import { quote } from '../core/wording.ts';
import { readWholeFile } from './file-errors.ts';
import { describeSyntaxError } from './json-syntax.ts';
import { findNodeAtLocation, getNodeValue, parseTree, visit } from './jsonc.ts';
import { explainIssues } from './schema-issues.ts';

export type KeyPath = readonly (string | number)[];

export interface JsonDocument {
  value: unknown;
  /** Where the value at `path` is written or, with `atKey`, its key. */
  locate(path: KeyPath, atKey?: boolean): Place;
}

export function formatPath(path: KeyPath): string {
  return path.map((part, index) => (typeof part === 'number' ? `[${part}]` : index ? `.${part}` : part)).join('');
}

export function documentOf(value: unknown): JsonDocument {
  const visitAll = (item: unknown, depth: number): void => {
    if (typeof item !== 'object' || item === null) return;
    if (depth > LIMITS.jsonNesting) failOnNesting({});
    for (const child of Object.values(item)) visitAll(child, depth + 1);
  };
  visitAll(value, 1);
  return { value, locate: () => ({}) };
}

export function readJsonText(file: string): string {
  const bytes = readWholeFile(file, LIMITS.layoutBytes);
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  return new TextDecoder(encoding).decode(bytes);
}

export function readDocument(file: string, code: ProblemCode): JsonDocument {
  return parseDocument(readJsonText(file), file, code);
}

export function parseDocument(text: string, file: string, code: ProblemCode): JsonDocument {
  const placeAt = placesIn(file, text);
  const damage = text.indexOf('\ufffd');
  if (damage >= 0) fail(code, 'the file is not saved as UTF-8', 'save it again, choosing UTF-8', placeAt(damage));
  checkStructure(text, code, placeAt);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  const [first] = errors;
  if (first || !root) fail(code, ...describeSyntaxError(first?.error), placeAt(first?.offset ?? 0));
  return {
    // The parser's objects have no prototype, which would surprise users of `loadLayout`.
    value: structuredClone(getNodeValue(root)),
    locate: (path, atKey) => placeAt(nearestNode(root, path, atKey).offset),
  };
}

function placesIn(file: string, text: string): (offset: number) => Place {
  const starts = [0];
  for (const end of text.matchAll(/\r\n|\r|\n/g)) starts.push(end.index + end[0].length);
  return (offset) => {
    const index = largestThat(starts.length - 1, (line) => (starts[line] ?? 0) <= offset);
    return { file, line: index + 1, column: offset - (starts[index] ?? 0) + 1 };
  };
}

function failOnNesting(place: Place): never {
  return fail('limit', `the JSON is nested more than ${LIMITS.jsonNesting} deep`, 'flatten it', place);
}

function checkStructure(text: string, code: ProblemCode, placeAt: (offset: number) => Place): void {
  const open: Set<string>[] = [];
  const begin = (offset: number): void => {
    if (open.push(new Set()) > LIMITS.jsonNesting) failOnNesting(placeAt(offset));
  };
  const end = (): void => void open.pop();
  const onObjectProperty = (key: string, offset: number): void => {
    if (open.at(-1)?.has(key)) fail(code, `the key ${quote(key)} is given twice`, 'keep one of them', placeAt(offset));
    open.at(-1)?.add(key);
  };
  visit(text, { onObjectBegin: begin, onArrayBegin: begin, onObjectEnd: end, onArrayEnd: end, onObjectProperty });
}

function nearestNode(root: Node, path: KeyPath, atKey = false): Node {
  const node = findNodeAtLocation(root, [...path]);
  if (!node) return nearestNode(root, path.slice(0, -1));
  return atKey && node.parent?.type === 'property' ? node.parent : node;
}

/** The document's value if the schema accepts it; otherwise fails with all that is wrong. */
export function validate<T>(document: JsonDocument, schema: z.ZodType<T>, code: ProblemCode): T {
  const result = schema.safeParse(document.value, { reportInput: true, jitless: true });
  if (result.success) return document.value as T;
  const problems = explainIssues(result.error.issues, schema)
    .slice(0, 100)
    .map(({ path, atKey, message, hint, isLimit }): Problem => {
      const place = { ...document.locate(path, atKey), ...cellOf(path) };
      return error(isLimit ? 'limit' : code, message, hint, place);
    });
  throw new LabelpressError(problems);
}

function cellOf(path: KeyPath): Place {
  const end = path.findLastIndex((part, index) => typeof part === 'number' && path[index - 1] === 'cells');
  return end < 0 ? {} : { cell: formatPath(path.slice(0, end + 1)) };
}
