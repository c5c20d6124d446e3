// `render` and `check`.
import { fail } from '../core/problems.ts';
import { listOf } from '../core/wording.ts';
import { check, LabelpressError, type RenderOptions, type Report, render } from '../index.ts';
import type { Action, Invocation } from './action.ts';
import { exitStatusOf, formatProblems } from './problems.ts';
import { ProgressBar } from './progress.ts';
import { isTerminal } from './standard-streams.ts';
import { describeJob, layoutChoiceIn, skippedIn, whyNothingWas } from './summary.ts';
import { printJson, safe, say, styled } from './terminal.ts';
import { watch } from './watch.ts';

type JobKind = 'render' | 'check';

interface Outcome {
  report: Report;
  isWritten: boolean;
}

export const renderCommand: Action = (invocation) => jobCommand('render', invocation);
export const checkCommand: Action = (invocation) => jobCommand('check', invocation);

async function jobCommand(kind: JobKind, { words: [data], options: flags, signal }: Invocation): Promise<number> {
  const { json, quiet, watch: watches, ...given } = flags;
  const options: RenderOptions = { ...given, data, signal };
  const isPiped = kind === 'render' && options.output === '-';
  if (isPiped && json) fail('bad-option', '--json and "-o -" both need standard output', 'write the labels to a file');
  if (isPiped && process.stdout.isTTY && options.to !== 'svg' && options.to !== 'zpl') {
    fail('bad-option', 'the output would go to the terminal', 'pipe it to a program, or name a file with -o');
  }
  if (watches && (isPiped || data === '-'))
    fail('bad-option', '--watch needs files to read and write, not "-"', 'name them');

  const runOnce = async (): Promise<Report> => {
    const bar = isTerminal() && !quiet ? new ProgressBar() : undefined;
    const outcome = await attempt(kind, { ...options, onProgress: bar?.update }).finally(() => bar?.clear());
    const { report, isWritten } = outcome;
    if (json) await printJson(report);
    else {
      say(...formatProblems(report.problems, report.layout));
      if (!quiet) say(...summaryOf(kind, outcome, options));
      else if (isWritten) say(...skippedIn(report));
    }
    return report;
  };
  if (watches) return watch(runOnce, signal);
  const { problems } = await runOnce();
  return exitStatusOf(problems);
}

async function attempt(kind: JobKind, options: RenderOptions): Promise<Outcome> {
  try {
    if (kind === 'check') return { report: await check(options), isWritten: false };
    return { report: await render(options), isWritten: true };
  } catch (caught) {
    if (caught instanceof LabelpressError && caught.report) return { report: caught.report, isWritten: false };
    throw caught;
  }
}

function summaryOf(kind: JobKind, { report, isWritten }: Outcome, options: RenderOptions): string[] {
  const { ok, files } = report;
  if (!ok && !isWritten) return kind === 'check' ? layoutChoiceIn(report) : whyNothingWas('written', report);
  const notes = [...report.notes, ...skippedIn(report)].map(safe);
  if (!isWritten) return [`${styled('green', 'Ready:')} ${safe(describeJob(report))}`, ...notes];

  const target = files.length > 3 ? `${files[0]} to ${files.at(-1)}` : listOf(files) || 'standard output';
  const heading = `${styled(ok ? 'green' : 'yellow', 'Wrote')} ${safe(`${target}: ${describeJob(report)}`)}`;
  const reminder = isZpl(options) ? [] : ['Print at 100% ("Actual size"), not "Fit to page".'];
  return [heading, ...notes, ...reminder];
}

function isZpl({ to, output }: RenderOptions): boolean {
  return to === 'zpl' || /\.zpl$/i.test(String(output));
}
