// Puts zod's issues in our own words.
import type * as z from 'zod';
import { listOf, quote, suggest } from '../core/wording.ts';

type Issue = z.core.$ZodIssue;
type Path = (string | number)[];

export interface Explanation {
  path: Path;
  message: string;
  hint: string;
  atKey?: boolean;
  isLimit?: boolean;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

/** For keys whose type says too little. */
const REMEDIES = new Map([['hyphens', 'give the language, such as "en" or "de"']]);

export function explainIssues(issues: readonly Issue[], root: z.ZodType, above: Path = []): Explanation[] {
  return issues.flatMap((issue): Explanation[] => {
    const path = [...above, ...(issue.path as Path)];
    if (issue.code === 'unrecognized_keys') {
      const known = keysAt(root, path);
      return issue.keys.map((key) => ({
        path: [...path, key],
        atKey: true,
        message: `unknown key ${quote(key)}`,
        hint: suggest(key, known, `the keys here are ${listOf(known, 50)}`),
      }));
    }
    const meant = issue.code === 'invalid_union' && issue.errors.find((branch) => !isWrongType(branch));
    if (meant) return explainIssues(meant, root, path);
    const key = path.findLast((part) => typeof part === 'string');
    const name = key === undefined ? 'the top level' : quote(key);
    if (issue.code === 'custom' && issue.params?.hint) {
      return [{ path, message: issue.message, hint: String(issue.params.hint) }];
    }
    const message = issue.input === undefined ? `${name} is missing` : `${name} cannot be ${shown(issue.input)}`;
    const isLimit = issue.code === 'too_big' && Number(issue.maximum) >= 1000 && issue.origin !== 'int';
    return [{ path, message, hint: REMEDIES.get(key ?? '') ?? remedy(issue), isLimit }];
  });
}

function isWrongType(branch: readonly Issue[]): boolean {
  return branch.every((issue) => {
    if (issue.path.length > 0) return false;
    if (issue.code === 'invalid_union') return issue.errors.every(isWrongType);
    return issue.code === 'invalid_value' || (issue.code === 'invalid_type' && issue.expected !== 'int');
  });
}

function shown(input: unknown): string {
  if (typeof input === 'string') return quote(input);
  if (Array.isArray(input)) return `a list of ${input.length}`;
  return typeof input === 'object' && input !== null ? 'an object' : String(input);
}

function remedy(issue: Issue): string {
  if (issue.code === 'custom' || (issue.code === 'invalid_format' && issue.format === 'regex')) return issue.message;
  const choices = issue.code === 'invalid_value' ? issue.values.map(String) : [];
  const expectation = `use ${expected(issue).join(' or ')}`;
  return typeof issue.input === 'string' ? suggest(issue.input, choices, expectation) : expectation;
}

function expected(issue: Issue): string[] {
  const unit = 'origin' in issue ? { array: ' items', string: ' characters' }[String(issue.origin)] : '';
  switch (issue.code) {
    case 'invalid_type':
      return [TYPE_NAMES[issue.expected] ?? issue.expected];
    case 'invalid_value':
      return issue.values.map(shown);
    case 'invalid_union':
      return [...new Set(issue.errors.flat().flatMap(expected))];
    case 'too_big':
      return [`at most ${issue.maximum}${unit ?? ''}`];
    case 'too_small':
      return [`${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}${unit ?? ''}`];
    default:
      return ['a valid value'];
  }
}

function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  const { def } = (schema as z.core.$ZodTypes)._zod;
  const [next, ...rest] = path;
  switch (def.type) {
    case 'object': {
      if (next === undefined) return Object.keys(def.shape);
      const child = def.shape[next];
      return child ? keysAt(child, rest) : [];
    }
    case 'array':
      return typeof next === 'number' ? keysAt(def.element, rest) : [];
    case 'record':
      return keysAt(def.valueType, rest);
    case 'union':
      return def.options.flatMap((option) => keysAt(option, path));
    case 'optional':
      return keysAt(def.innerType, path);
    case 'lazy':
      return keysAt(def.getter(), path);
    default:
      return [];
  }
}
