import type { Item } from '../core/drawing.ts';
import { fail } from '../core/problems.ts';
import { MM, parseLength, round } from '../core/units.ts';
import { quote } from '../core/wording.ts';
import { destinationFor } from '../files/destinations.ts';
import { Inputs } from '../files/inputs.ts';
import type { OpenOutput } from '../job.ts';
import type { RenderOptions } from '../options/options.ts';
import { settle } from '../options/settings.ts';
import { correctionFor, type Distances, testLines, testMarks } from '../press/calibration.ts';
import { inWriting, saveProfile } from '../press/printer.ts';
import { loadTemplate } from '../template/load.ts';
import { feedsSideways } from '../template/sheet.ts';
import type { Output } from '../write/write.ts';
import { Writer } from '../write/writer.ts';
import { run } from './run.ts';
import { type Asker, testPageText } from './test-page-text.ts';

export interface CalibrateOptions extends Pick<RenderOptions, 'output' | 'to' | 'dpi' | 'printerDpi' | 'signal'> {
  template: NonNullable<RenderOptions['template']>;
  /** Where lines A, B, C and D came out; a plain number is millimetres. Without it, the test page is written. */
  measured?: string | readonly (number | string)[] | undefined;
  /** The name to save the correction under. */
  printer?: string | undefined;
}

export interface Calibration {
  template: string;
  /** Where lines A, B, C and D should come out, in millimetres. */
  expected: number[];
  /** The test page or the profile that was written. */
  files: string[];
  /** What the measurements call for, as the options of these names take it. */
  correction?: { offset: readonly [string, string]; scale: readonly [number, number] };
}

/** Writes a test page for a printer or, given what was measured on it, works out the correction. */
export const calibrate = (options: CalibrateOptions): Promise<Calibration> => calibrateFor('command line', options);

export async function calibrateFor(
  asker: Asker,
  { measured, printer, ...options }: CalibrateOptions,
): Promise<Calibration> {
  const settings = settle({ ...options, output: options.output ?? `calibration.${options.to ?? 'pdf'}` });
  const sheet = await loadTemplate(
    settings.template ?? fail('bad-option', 'calibrate needs the paper', 'name it with -t, such as -t avery-5160'),
    new Inputs(),
  );
  const result = { template: sheet.id, expected: testLines(sheet.page).map((line) => round(line / MM)) };
  if (measured !== undefined) {
    const correction = correctionFor(sheet.page, distancesOf(measured));
    return {
      ...result,
      files: printer === undefined ? [] : [saveProfile(printer, { ...inWriting(correction), dpi: options.printerDpi })],
      correction: inWriting(correction),
    };
  }
  const layout = { ...testPageText(sheet, result.expected, asker), template: { page: sheet.page } };
  const openOutput: OpenOutput = (_design, own, inputs) => {
    const writing = { split: undefined, dpi: own.dpi, duplex: undefined, feedsSideways: feedsSideways(sheet) };
    return withMarks(new Writer(own.format, destinationFor(own, inputs.paths), writing), testMarks(sheet));
  };
  const job = await run(
    { ...options, template: undefined, output: settings.output, layout },
    { openOutput, writes: true },
  );
  return { ...result, files: job.toReportOrThrow().files };
}

function withMarks(output: Output, marks: readonly Item[]): Output {
  return {
    takesSpoiled: false,
    add: (page) => output.add({ ...page, drawing: { ...page.drawing, items: [...marks, ...page.drawing.items] } }),
    commit: () => output.commit(),
    discard: () => output.discard(),
  };
}

function distancesOf(measured: NonNullable<CalibrateOptions['measured']>): Distances {
  const parts = typeof measured === 'string' ? measured.split(',') : measured;
  const points = parts.map(
    (part) => parseLength(/^[\d. ]+$/.test(String(part)) ? `${String(part).trim()}mm` : part)?.points ?? 0,
  );
  const [a, b, c, d] = points;
  if (a && b && c && d && points.length === 4) return [a, b, c, d];
  return fail(
    'bad-option',
    `${quote(String(measured))} is not four distances`,
    'give those of lines A, B, C and D in millimetres, as in 20.5,195,19,258.5',
  );
}
