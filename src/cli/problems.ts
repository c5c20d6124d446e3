// Problems as people read them: each kind once, with its count and its first few records.
import { kindOf } from '../core/problem-log.ts';
import { grouped } from '../core/wording.ts';
import type { Problem } from '../index.ts';
import { safe, styled } from './terminal.ts';

const SHOWN_PER_KIND = 5;
const SHOWN_KINDS = 20;

function placeOf({ file, line, column, record, cell }: Problem, layout: string | null): string {
  const inFile = file ? [file, line, column].filter(Boolean).join(':') : line && `line ${line}`;
  const inData = [inFile, record && `record ${record}`].filter(Boolean).join(', ');
  const inLayout = cell && record && layout && !cell.startsWith('--') ? `${layout} ${cell}` : cell;
  return [inData, inLayout].filter(Boolean).join(' → ');
}

export function formatProblems(problems: readonly Problem[], layout: string | null = null): string[] {
  const kinds = new Map<string, Problem[]>();
  for (const problem of problems) {
    // Faults of the layout or the options each need their own remedy.
    const key = problem.record ? kindOf(problem) : `${kindOf(problem)} ${problem.hint}`;
    kinds.set(key, [...(kinds.get(key) ?? []), problem]);
  }
  const lines = [...kinds.values()].slice(0, SHOWN_KINDS).flatMap((kind) => {
    const [first, ...others] = kind as [Problem, ...Problem[]];
    const count = first.record ? (first.count ?? kind.length) : kind.length;
    const shown = others.slice(0, SHOWN_PER_KIND - 1);
    const place = placeOf(first, layout);
    const hidden = count - 1 - shown.length;
    const hints = [...new Set([first, ...shown].flatMap(({ hint }) => hint ?? []))].slice(0, 3);
    return [
      `${styled(first.severity === 'error' ? 'red' : 'yellow', `${first.severity}:`)} ${safe(first.message)}  ${styled('dim', `[${first.code}]`)}`,
      ...[
        ...(place ? [place] : []),
        ...shown.map((other) =>
          [placeOf({ ...other, cell: undefined }, layout), other.message === first.message ? 'the same' : other.message]
            .filter(Boolean)
            .join(': '),
        ),
        ...(hidden > 0 ? [`… and ${grouped(hidden)} more like these (${grouped(count)} in all)`] : []),
        ...hints.map((hint) => `hint: ${hint}`),
      ].map((line) => `  ${safe(line)}`),
    ];
  });
  return kinds.size > SHOWN_KINDS
    ? [...lines, `… and ${kinds.size - SHOWN_KINDS} more kinds of problem; --json lists them`]
    : lines;
}

export function exitStatusOf(problems: readonly Problem[]): number {
  const codes = problems.filter(({ severity }) => severity === 'error').map(({ code }) => code);
  return codes.includes('aborted') ? 130 : codes.includes('bad-option') ? 2 : Number(codes.length > 0);
}
