// From a program's options to a job, with the program's streams looked after from first to last.
import { notePdfMade } from '../core/next-pdf.ts';
import { OutputWatch, releaseInput, watchInput } from '../files/caller-streams.ts';
import { type OpenOutput, runJob } from '../job.ts';
import type { RenderOptions } from '../options/options.ts';
import { type Settings, settle } from '../options/settings.ts';
import { RecordReader } from '../read/records.ts';
import { Collector } from '../report/collector.ts';

interface Use {
  openOutput: OpenOutput;
  /** Whether the job writes to `options.output`. */
  writes?: boolean;
  only?: Settings['only'];
}

export async function run(options: RenderOptions, { openOutput, writes, only }: Use): Promise<Collector> {
  // A program in JavaScript may pass anything; `settle` says what is wrong with it.
  const { data, output, signal } = options ?? {};
  watchInput(data);
  const isStream = typeof output === 'object' && typeof output?.on === 'function';
  const watch =
    writes && isStream ? new OutputWatch(output, signal instanceof AbortSignal ? signal : undefined) : undefined;
  let collector: Collector | undefined;
  try {
    const settings = settle(options);
    const own = { signal: watch?.signal ?? signal, only: only ?? settings.only };
    collector = await runJob({ ...settings, ...own }, openOutput);
    if (!collector.isSpoiled && settings.to === 'pdf') notePdfMade();
  } catch (caught) {
    collector = new Collector({}, undefined, new Set());
    collector.addCaught(caught);
  } finally {
    await releaseInput(data instanceof RecordReader ? data.source : data);
    await watch?.release(collector?.isSpoiled === false);
  }
  return collector;
}
