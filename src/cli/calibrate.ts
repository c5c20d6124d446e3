import { createInterface } from 'node:readline/promises';
import { commandLine } from '../core/shell.ts';
import { unlessAborted } from '../core/streams.ts';
import { type CalibrateOptions, type Calibration, calibrate, LabelpressError } from '../index.ts';
import type { Action } from './action.ts';
import { formatProblems } from './problems.ts';
import { printJson, safe, say, toJson } from './terminal.ts';

/** Gives the line that was typed, or `undefined` once the input has ended. */
type Ask = (question: string) => Promise<string | undefined>;

const LINES = ['A, from the left edge', 'B, from the left edge', 'C, from the top edge', 'D, from the top edge'];

export const calibrateCommand: Action = async ({ options: { json, ...given }, signal }) => {
  const options = { ...given, signal } as CalibrateOptions;
  const result = await calibrate(options);
  const isOutputTaken = options.output === '-' && options.measured === undefined;
  if (json && isOutputTaken) say(toJson(result, 2));
  else if (json) await printJson(result);
  else if (result.correction) sayCorrection(result, options.printer);
  else await followTestPage(options, result, signal);
  return 0;
};

/** At a terminal, asks for the measurements; otherwise says how to give them. */
async function followTestPage(options: CalibrateOptions, testPage: Calibration, signal: AbortSignal): Promise<void> {
  const [file = 'the test page'] = testPage.files;
  say(safe(`Wrote ${file}. Print it on plain paper at 100% ("Actual size"), and measure lines A to D.`));
  if (process.stdin.isTTY && process.stderr.isTTY) {
    await withQuestions(signal, (ask) => askAndSave(options, testPage.expected, ask));
    return;
  }
  const { template, printer = 'NAME', printerDpi } = options;
  const dpi = printerDpi === undefined ? [] : ['--printer-dpi', String(printerDpi)];
  const flags = ['-t', String(template), '--printer', printer, ...dpi, '--measured', 'A,B,C,D'];
  say(safe(`Then run: ${commandLine(['labelpress', 'calibrate', ...flags])}`));
}

async function withQuestions(signal: AbortSignal, converse: (ask: Ask) => Promise<void>): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  // One iterator keeps the lines that are typed ahead of their questions.
  const lines = terminal[Symbol.asyncIterator]();
  try {
    await converse(async (question) => {
      process.stderr.write(question);
      const line = await unlessAborted(lines.next(), signal);
      return line.value?.trim();
    });
  } finally {
    terminal.close();
  }
}

/** Asks again for as long as the answers are refused. */
async function askAndSave(options: CalibrateOptions, expected: readonly number[], ask: Ask): Promise<void> {
  while (true) {
    const measured = await askDistances(expected, ask);
    if (!measured) return say('', 'Nothing was saved.');
    try {
      // Without a name nothing is saved, so this finds wrong figures before a name is asked for.
      await calibrate({ ...options, measured, printer: undefined });
      const printer = options.printer ?? (await askName(ask));
      return sayCorrection(await calibrate({ ...options, measured, printer }), printer);
    } catch (caught) {
      if (!(caught instanceof LabelpressError) || options.signal?.aborted) throw caught;
      say(...formatProblems(caught.problems));
    }
  }
}

async function askDistances(expected: readonly number[], ask: Ask): Promise<string[] | undefined> {
  const distances: string[] = [];
  for (const [index, line] of LINES.entries()) {
    const typed = await ask(`Line ${line}, in mm [${expected[index]}]: `);
    if (typed === undefined) return undefined;
    distances.push(typed.replace(',', '.') || String(expected[index]));
  }
  return distances;
}

async function askName(ask: Ask): Promise<string> {
  const typed = await ask('A name for this printer [default]: ');
  return typed || 'default';
}

function sayCorrection({ correction, files: [file] }: Calibration, printer: string | undefined): void {
  const flags = ['--offset', String(correction?.offset), '--scale', String(correction?.scale)];
  say(`The correction is ${commandLine(flags)}`);
  if (file && printer) say(safe(`Saved in ${file}. Use it with ${commandLine(['--printer', printer])}`));
  else say('Add --printer NAME to save it.');
}
