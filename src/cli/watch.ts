// Polls rather than listens: editors save by renaming, and network drives send no events.
import { statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Report } from '../index.ts';
import { exitStatusOf } from './problems.ts';
import { say } from './terminal.ts';

const POLL_MS = 150;

function changedAt(path: string): number {
  try {
    return statSync(path).ctimeMs;
  } catch {
    return 0;
  }
}

/** Runs the job, and again whenever a file that it read or looked for changes, until `signal` aborts. */
export async function watch(job: () => Promise<Report>, signal: AbortSignal): Promise<number> {
  const watched = new Set<string>();
  const stamp = (): string => [...watched].map(changedAt).join();
  while (!signal.aborted) {
    const started = Date.now();
    const { inputs, problems } = await job();
    // A job that fails early has not yet opened all the files that matter to it.
    for (const path of inputs) watched.add(path);
    if (watched.size === 0) return exitStatusOf(problems);
    say('Watching for changes; Ctrl-C stops.');
    const isStale = [...watched].some((path) => changedAt(path) >= started && changedAt(path) <= Date.now());
    const seen = isStale ? '' : stamp();
    // Waiting for two equal looks lets a save finish.
    for (let last = seen, now = seen; !signal.aborted && (now === seen || now !== last); ) {
      await sleep(POLL_MS);
      [last, now] = [now, stamp()];
    }
  }
  return 0;
}
