import type { Problem } from './problems.ts';

const LISTED_PER_KIND = 100;
const LISTED_IN_ALL = 1000;

interface Kind {
  listed: Problem[];
  count: number;
  last?: Problem;
}

export function kindOf(problem: Problem): string {
  return `${problem.severity} ${problem.code} ${problem.cell ?? ''}`;
}

/** Collects a job's problems by kind, in bounded memory however many records fail. */
export class ProblemLog {
  errors = 0;
  private listed = 0;
  private readonly kinds = new Map<string, Kind>();

  constructor(private readonly strict = false) {}

  readonly add = (found: Problem): void => {
    const problem: Problem = this.strict ? { ...found, severity: 'error' } : found;
    const key = kindOf(problem);
    const kind = this.kinds.get(key) ?? { listed: [], count: 0 };
    this.kinds.set(key, kind);
    // Copies of a record repeat its problems.
    if ((kind.last && isSame(kind.last, problem)) || kind.listed.some((other) => isSame(other, problem))) return;
    kind.last = problem;
    if (problem.severity === 'error') this.errors++;
    kind.count++;
    const isFull = kind.listed.length >= LISTED_PER_KIND || this.listed >= LISTED_IN_ALL;
    if (isFull && kind.count > 1) return;
    kind.listed.push(problem);
    this.listed++;
  };

  /** Errors first, and each kind together. */
  list(): Problem[] {
    const problems = [...this.kinds.values()].flatMap(({ listed, count }) =>
      listed.map((problem, index) => (index === 0 && count > 1 ? { ...problem, count } : problem)),
    );
    return problems.sort((a, b) => a.severity.localeCompare(b.severity));
  }
}

function isSame(a: Problem, b: Problem): boolean {
  return a.record === b.record && a.line === b.line && a.column === b.column && a.message === b.message;
}
