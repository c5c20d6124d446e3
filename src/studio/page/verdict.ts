// Whether the job is ready. It is green only when every label was checked and nothing is in doubt.
import { counted } from '../../core/wording.ts';
import type { Problem } from '../../index.ts';
import { type Words, wordsFor } from './advice.ts';
import { type Doubt, doubtsOf, showsNothing } from './doubts.ts';
import type { Session } from './session.ts';

export interface Finding extends Words {
  /** Changes when the doubt does, so that letting one pass does not hide the next. */
  key: string;
  isError: boolean;
  problems: [Problem, ...Problem[]];
}

interface Verdict {
  tone: 'error' | 'doubt' | 'ready' | 'waiting';
  title: string;
  findings: Finding[];
  /** Whether there is no output to be had. */
  isBarred: boolean;
}

const kindOf = ({ severity, code, option, cell }: Problem): string => `${severity} ${code} ${option} ${cell}`;

function findingsIn(problems: readonly Problem[]): Finding[] {
  return [...new Set(problems.map(kindOf))].map((kind) => {
    const alike = problems.filter((problem) => kindOf(problem) === kind) as Finding['problems'];
    const [first] = alike;
    const key = `${kind} ${first.count ?? ''} ${alike.map(({ record, message }) => `${record} ${message}`).join()}`;
    return { ...wordsFor(first), key: digestOf(key), isError: first.severity === 'error', problems: alike };
  });
}

function digestOf(text: string): string {
  let sum = 0;
  for (const letter of text) sum = (Math.imul(sum, 31) + (letter.codePointAt(0) ?? 0)) | 0;
  return sum.toString(36);
}

function findingOf({ fact, cell, ...words }: Doubt): Finding {
  return {
    ...words,
    key: digestOf(fact),
    isError: false,
    problems: [{ severity: 'warning', code: 'unsure-data', message: fact, cell }],
  };
}

export function verdictOf(session: Session): Verdict {
  const { job, check, work, layout, problems } = session;
  const all = [...findingsIn(problems), ...doubtsOf(session).map(findingOf)];
  const findings = all.filter(({ isError, key }) => isError || !work.accepted.includes(key));
  findings.sort((a, b) => Number(b.isError) - Number(a.isError));
  const errors = findings.filter(({ isError }) => isError);
  const isBarred = !job || errors.some(({ problems: [{ record }] }) => !(record && work.choices.keepGoing));
  const verdict = (tone: Verdict['tone'], title: string): Verdict => ({ tone, title, findings, isBarred });

  if (errors.length > 0) return verdict('error', `${counted(errors.length, 'thing')} to fix`);
  if (layout && !layout.back && !layout.underlay && showsNothing(layout))
    return { ...verdict('waiting', 'The label is still blank'), isBarred: true };
  if (findings.length > 0) return verdict('doubt', `${counted(findings.length, 'thing')} to check`);
  if (check.isCurrent && check.value) return verdict('ready', 'Ready to print');
  return verdict('waiting', job ? 'Checking every label…' : 'Waiting for a list');
}
