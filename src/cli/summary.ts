// What `render`, `check` and `print` say of a job that is over.
import { counted, grouped } from '../core/wording.ts';
import type { Report } from '../index.ts';
import { safe } from './terminal.ts';

/** In characters: a longer list of records is not worth typing after --rows. */
const LONGEST_SKIPPED = 400;

export function describeJob({ labels, pages, totalPages, template, layout }: Report): string {
  const share = totalPages > pages ? `${grouped(pages)} of ${counted(totalPages, 'page')}` : counted(pages, 'page');
  return `${counted(labels, 'label')} on ${share} (layout ${layout}, template ${template})`;
}

export function skippedIn({ skipped }: Report): string[] {
  if (!skipped) return [];
  if (skipped.length >= LONGEST_SKIPPED) {
    return [`Left out: records ${skipped.slice(0, LONGEST_SKIPPED / 2)}…; --json lists them all`];
  }
  return [`Left out: records ${skipped}. Once they are mended, print them with --rows ${skipped}`];
}

/** The layout may be the fault, if it was chosen for the user. */
export function layoutChoiceIn({ advice }: Report): string[] {
  return advice.filter(({ code }) => code === 'layout-chosen').map(({ message }) => safe(message));
}

export function whyNothingWas(done: 'written' | 'sent', report: Report): string[] {
  const errors = report.problems.filter(({ severity }) => severity === 'error');
  const canGoOn = !report.skipped && errors.every(({ record }) => record);
  const remedy = canGoOn ? [`Nothing was ${done}. --keep-going prints the labels that have no errors.`] : [];
  return [...layoutChoiceIn(report), ...remedy];
}
