import { fail, type Report } from '../core/problems.ts';
import type { Design } from '../design/design.ts';
import { destinationFor, inMemory, NOWHERE, rehearsalFor } from '../files/destinations.ts';
import type { OpenOutput } from '../job.ts';
import type { RenderOptions } from '../options/options.ts';
import type { Settings } from '../options/settings.ts';
import { feedsSideways } from '../template/sheet.ts';
import { rehearsed, Writer, type Writing } from '../write/writer.ts';
import { run } from './run.ts';

export type RenderBytesOptions = Omit<RenderOptions, 'output' | 'split'>;

export interface RenderedBytes {
  bytes: Uint8Array<ArrayBuffer>;
  report: Report;
}

/** Makes the sheets. Rejects with a `LabelpressError`, having written nothing, if anything would print wrong. */
export async function render(options: RenderOptions): Promise<Report> {
  const openOutput: OpenOutput = (design, settings, inputs) =>
    new Writer(settings.format, destinationFor(settings, inputs.paths), writingFor(design, settings));
  return (await run(options, { openOutput, writes: true })).toReportOrThrow();
}

/** As `render`, for a job of one file, which it gives rather than writes. */
export async function renderBytes(options: RenderBytesOptions): Promise<RenderedBytes> {
  const chunks: Uint8Array[] = [];
  const openOutput: OpenOutput = (design, settings) => {
    if (settings.isOutputNamed) {
      fail('bad-option', 'renderBytes takes no "output"', 'leave it out, or call render', { option: 'output' });
    }
    return new Writer(settings.format, inMemory(chunks), writingFor(design, settings));
  };
  const report = (await run(options, { openOutput })).toReportOrThrow();
  return { bytes: joined(chunks), report };
}

/** Does all that `render` does except writing. Faults are in the report; it does not reject for them. */
export async function check(options: RenderOptions): Promise<Report> {
  const openOutput: OpenOutput = (design, settings, inputs) => {
    const destination = settings.isOutputNamed ? rehearsalFor(settings, inputs.paths) : NOWHERE;
    return new Writer(rehearsed(settings.format), destination, writingFor(design, settings));
  };
  return (await run(options, { openOutput })).toReport();
}

/** @internal */
export function writingFor({ placing, layout, sheet }: Design, settings: Settings): Writing {
  const { split, dpi, darkness, speed, locale, duplex = 'long' } = settings;
  return {
    split,
    dpi,
    darkness,
    speed,
    duplex: (placing.hasBacks || placing.startsOnFronts) && !placing.only ? duplex : undefined,
    language: layout.language ?? locale,
    feedsSideways: feedsSideways(sheet),
  };
}

/** In memory of its own: a small Buffer is a slice of a pool, and its `buffer` would show other data. */
function joined(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = Buffer.alloc(chunks.reduce((total, { length }) => total + length, 0));
  let at = 0;
  for (const chunk of chunks) {
    bytes.set(chunk, at);
    at += chunk.length;
  }
  return bytes;
}
