import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { inWork } from './inputs.mjs';

const USAGE = inWork('usage.txt');
const GNU_TIME = ['/usr/bin/time', '-f', '%M %U %S', '-o', USAGE];
export const succeeds = ([program, ...args], options) => spawnSync(program, args, options).status === 0;
const hasGnuTime = succeeds([...GNU_TIME, 'true']);

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

function once(command) {
  const [program, ...args] = hasGnuTime ? [...GNU_TIME, ...command] : command;
  const started = performance.now();
  const { status, stderr } = spawnSync(program, args, { encoding: 'utf8' });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  const [kilobytes, user, system] = hasGnuTime ? readFileSync(USAGE, 'utf8').split(' ').map(Number) : [];
  return { seconds, megabytes: kilobytes / 1024, cores: (user + system) / seconds };
}

/** Runs the entrants in turn, round after round, so that a busy moment falls on all of them. */
export function race(entrants, rounds) {
  const runs = entrants.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [at, { command, isSlow }] of entrants.entries())
      if (!isSlow || round === 0) runs[at].push(once(command));
  }
  return entrants.map((entrant, at) => ({
    ...entrant,
    times: runs[at].map(({ seconds }) => seconds),
    seconds: median(runs[at].map(({ seconds }) => seconds)),
    cores: median(runs[at].map(({ cores }) => cores)),
    megabytes: Math.max(...runs[at].map(({ megabytes }) => megabytes)),
  }));
}

/** The median of the rounds' own ratios. The machine's speed drifts, and a ratio of medians would drift with it. */
export function pairedRatio(one, other) {
  return other ? median(other.times.map((time, round) => one.times[round] / time)) : undefined;
}
