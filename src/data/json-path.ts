// The part of JSONPath that finds records. It is our own because a match must keep its enclosing objects.
import { fail } from '../core/problems.ts';
import { Fields, isList, type Scope, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';

export interface Step {
  /** `..`: at any depth. */
  isDeep: boolean;
  /** A key, an index, a slice, or (when undefined) everything. */
  pick: string | number | [from: number | undefined, to: number | undefined] | undefined;
}

const STEP = /(\.\.|\.|)(?:\[ *(?:(\*)|'([^']*)'|"([^"]*)"|(-?\d+)|(-?\d*):(-?\d*)) *\]|(\*)|([^.[\]*()?]+))/y;

export function parsePath(written: string): Step[] {
  const path = written.trim().replace(/^\$/, '');
  const steps: Step[] = [];
  for (let at = 0; at < path.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const match = steps.length < 50 && STEP.exec(path);
    if (!match) {
      const hint = 'use $.name, $["a name"], [*], [0], [1:3] and ..name; to filter, use --where';
      fail('bad-option', `--select cannot be read from ${quote(path.slice(at))}`, hint);
    }
    const [, dots, , single, double, index, from, to, , name] = match;
    const bound = (text?: string): number | undefined => (text ? Number(text) : undefined);
    const slice: Step['pick'] = from === undefined ? undefined : [bound(from), bound(to)];
    steps.push({ isDeep: dots === '..', pick: single ?? double ?? name ?? bound(index) ?? slice });
  }
  return steps;
}

function childrenOf(scope: Scope, pick?: Step['pick']): Scope[] {
  const { value } = scope;
  if (value instanceof Fields) {
    const all = value.entries().map(([key, child]): Scope => ({ value: child, parent: scope, key }));
    return pick === undefined ? all : value.columns.matching(String(pick)).flatMap((index) => all[index] ?? []);
  }
  if (!isList(value) || typeof pick === 'string') return [];
  const items: readonly Value[] =
    typeof pick === 'number' ? value.slice(pick, pick + 1 || undefined) : pick ? value.slice(...pick) : value;
  // A list is no scope: `../` from its items reaches the object that holds it.
  return items.map((item) => ({ value: item, parent: scope.parent }));
}

/** The matches in file order. A match that is a list of objects stands for its items. */
export function select(root: Scope, steps: readonly Step[]): Scope[] {
  let scopes = [root];
  for (const { isDeep, pick } of steps) {
    const visited = new Set<Value>();
    const withDescendants = (scope: Scope): Scope[] => {
      if (typeof scope.value !== 'object' || visited.has(scope.value)) return [];
      visited.add(scope.value);
      return [scope, ...childrenOf(scope).flatMap(withDescendants)];
    };
    scopes = (isDeep ? scopes.flatMap(withDescendants) : scopes).flatMap((scope) => childrenOf(scope, pick));
  }
  const picksItems = steps.length > 0 && typeof steps.at(-1)?.pick !== 'string';
  const standsForItems = (value: Value): boolean =>
    isList(value) && (!picksItems || value.every((item) => item instanceof Fields));
  return scopes.flatMap((scope) => (standsForItems(scope.value) ? childrenOf(scope) : scope));
}
