import { createInterface } from 'node:readline/promises';
import { commandLine } from '../core/shell.ts';
import { unlessAborted } from '../core/streams.ts';
import { type CalibrateOptions, type Calibration, calibrate, LabelpressError } from '../index.ts';
import type { Action } from './commands.ts';
import { formatProblems } from './problems.ts';
import { printJson, safe, say } from './terminal.ts';

const LINES = ['A, from the left edge', 'B, from the left edge', 'C, from the top edge', 'D, from the top edge'];

export const calibrateCommand: Action = async ({ options: { json, ...given }, signal }) => {
  const options = { ...given, signal } as CalibrateOptions;
  const result = await calibrate(options);
  if (json) await printJson(result);
  else if (result.correction) sayCorrection(result, options.printer);
  else {
    say(
      safe(
        `Wrote ${result.files[0] ?? 'the test page'}. Print it on plain paper at 100% ("Actual size"), and measure lines A to D.`,
      ),
    );
    if (process.stdin.isTTY && process.stderr.isTTY) await ask(options, result, signal);
    else
      say(
        safe(
          `Then run: ${commandLine(['labelpress', 'calibrate', '-t', String(options.template), '--printer', options.printer ?? 'NAME', '--measured', 'A,B,C,D'])}`,
        ),
      );
  }
  return 0;
};

async function ask(options: CalibrateOptions, { expected }: Calibration, signal: AbortSignal): Promise<void> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr, terminal: false });
  // One iterator keeps the lines that are typed ahead of their questions.
  const lines = terminal[Symbol.asyncIterator]();
  const answer = async (question: string): Promise<string | undefined> => {
    process.stderr.write(question);
    return (await unlessAborted(lines.next(), signal)).value?.trim();
  };
  try {
    for (;;) {
      const measured: string[] = [];
      for (const [index, line] of LINES.entries()) {
        const typed = await answer(`Line ${line}, in mm [${expected[index]}]: `);
        if (typed === undefined) return say('', 'Nothing was saved.');
        measured.push(typed.replace(',', '.') || String(expected[index]));
      }
      try {
        await calibrate({ ...options, measured, printer: undefined });
        const printer = options.printer ?? ((await answer('A name for this printer [default]: ')) || 'default');
        return sayCorrection(await calibrate({ ...options, measured, printer }), printer);
      } catch (caught) {
        if (!(caught instanceof LabelpressError) || signal.aborted) throw caught;
        say(...formatProblems(caught.problems));
      }
    }
  } finally {
    terminal.close();
  }
}

function sayCorrection({ correction, files: [file] }: Calibration, printer: string | undefined): void {
  say(`The correction is --offset ${correction?.offset} --scale ${correction?.scale}`);
  say(
    safe(
      file
        ? `Saved in ${file}. Use it with ${commandLine(['--printer', printer ?? ''])}`
        : 'Add --printer NAME to save it.',
    ),
  );
}
