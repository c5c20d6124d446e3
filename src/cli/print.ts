import { counted } from '../core/wording.ts';
import { LabelpressError, type Printed, type PrintOptions, print } from '../index.ts';
import type { Action } from './action.ts';
import { exitStatusOf, formatProblems } from './problems.ts';
import { ProgressBar } from './progress.ts';
import { describeJob, skippedIn, whyNothingWas } from './summary.ts';
import { printJson, safe, say, styled } from './terminal.ts';

type Outcome = Pick<Printed, 'report'> & Partial<Printed>;

export const printCommand: Action = async ({ words: [data], options: { json, quiet, ...given }, signal }) => {
  const bar = process.stderr.isTTY && !quiet ? new ProgressBar() : undefined;
  const outcome = await attempt({ ...given, data, signal, onProgress: bar?.update }).finally(() => bar?.clear());
  const { report, queue = null, jobs = [] } = outcome;
  if (json) await printJson({ ...report, queue, jobs });
  else {
    say(...formatProblems(report.problems, report.layout));
    if (!quiet) say(...summaryOf(outcome));
    else if (queue) say(...skippedIn(report));
  }
  return exitStatusOf(report.problems);
};

async function attempt(options: PrintOptions): Promise<Outcome> {
  try {
    return await print(options);
  } catch (caught) {
    if (caught instanceof LabelpressError && caught.report) return { report: caught.report };
    throw caught;
  }
}

function summaryOf({ report, queue, jobs = [] }: Outcome): string[] {
  if (!queue) return whyNothingWas('sent', report);
  const names = jobs.length > 1 ? ` as ${counted(jobs.length, 'job')}` : jobs.map((job) => ` as ${job}`).join();
  // The queue has been told how to turn the paper.
  const notes = report.advice.filter(({ code }) => code !== 'two-sided').map(({ message }) => message);
  return [
    `${styled(report.ok ? 'green' : 'yellow', 'Sent')} ${safe(`to ${queue}${names}: ${describeJob(report)}`)}`,
    ...[...notes, ...skippedIn(report)].map(safe),
  ];
}
