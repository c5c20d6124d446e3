// Which destination a job's `output` stands for.
import type { Writable } from 'node:stream';
import { type Destination, failOnSeveral } from './destination.ts';
import { statOf } from './file-errors.ts';
import type { NamePattern } from './name-pattern.ts';
import { NamedTargets } from './named-targets.ts';
import { PlainTargets, type Targets } from './targets.ts';
import { ToFiles } from './to-files.ts';
import { Spooled, ToStream } from './to-stream.ts';

export interface Sending {
  output: string | Writable;
  /** Set when `output` has a binding. */
  pattern?: NamePattern | undefined;
  split?: number | undefined;
  signal?: AbortSignal | undefined;
}

/** Renaming over a pipe or a device would replace it. */
function isPipe(output: string): boolean {
  const stats = output === '-' ? undefined : statOf(output);
  return output === '-' || (stats !== undefined && !stats.isFile() && !stats.isDirectory());
}

function targetsFor(path: string, { pattern, split }: Sending, inputs: ReadonlySet<string>): Targets {
  return pattern ? new NamedTargets(pattern, !!split, inputs) : new PlainTargets(path, !!split, inputs);
}

export function destinationFor(sending: Sending, inputs: ReadonlySet<string>): Destination {
  const { output, signal } = sending;
  if (typeof output !== 'string') return new ToStream(output, signal);
  return isPipe(output) ? new Spooled(output, signal) : new ToFiles(targetsFor(output, sending, inputs));
}

export const NOWHERE: Destination = {
  begin: () => {},
  write: () => {},
  drain: () => undefined,
  commit: async () => [],
  discard: () => {},
};

/** Fails where the real destination would, and touches nothing. */
export function rehearsalFor(sending: Sending, inputs: ReadonlySet<string>): Destination {
  const { output } = sending;
  if (typeof output !== 'string') return { ...NOWHERE, begin: onlyOnce('the output stream') };
  if (isPipe(output)) return { ...NOWHERE, begin: onlyOnce(output === '-' ? 'standard output' : output) };
  const targets = targetsFor(output, sending, inputs);
  const commit = async (): Promise<string[]> => {
    targets.names();
    return [];
  };
  return { ...NOWHERE, begin: (number, name) => targets.add(number, name), commit, advice: () => targets.advice() };
}

/** Keeps one file's bytes in `chunks`. */
export function inMemory(chunks: Uint8Array[]): Destination {
  // A writer may fill its buffer again.
  return { ...NOWHERE, begin: onlyOnce('renderBytes'), write: (bytes) => chunks.push(Buffer.from(bytes)) };
}

function onlyOnce(name: string): () => void {
  let hasBegun = false;
  return () => {
    if (hasBegun) failOnSeveral(name);
    hasBegun = true;
  };
}
