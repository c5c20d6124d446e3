// Which of a table's columns or rows are labels, and which are the gaps between them.
import { MM } from '../../core/units.ts';
import type { Band } from './table.ts';

/** Labels at even steps. */
export interface Run {
  start: number;
  count: number;
  pitch: number;
}

const SAME_SIZE = 0.5 * MM;
const EVEN = 0.1 * MM;

/** Nothing, if the bands are of sizes that cannot be told into labels and gaps. */
export function labelsAmong(bands: readonly Band[]): Band[] | undefined {
  const like = (size: number): Band[] => bands.filter((band) => Math.abs(band.size - size) <= SAME_SIZE);
  const largest = bands.reduce((most, { size }) => Math.max(most, size), 0);
  const [first] = bands;
  if (!first || largest < 1) return undefined;
  // A gap may be wider than its labels, but then it is not at the table's edge; and a margin is much narrower.
  const alternates = bands.every(({ size }, at) => Math.abs(size - (bands[at % 2] as Band).size) <= SAME_SIZE);
  if (alternates && bands.length % 2 === 1 && first.size > largest / 2) return like(first.size);
  const labels = like(largest);
  const isGap = ({ size }: Band): boolean => size < 0.6 * largest;
  return bands.filter(isGap).length + labels.length === bands.length ? labels : undefined;
}

/** One run, unless the gaps differ. */
export function runsOf(labels: readonly Band[]): Run[] {
  const runs: Run[] = [];
  for (const { start, size } of labels) {
    const run = runs.at(-1);
    const isNext = run && (run.count === 1 || Math.abs(run.start + run.count * run.pitch - start) <= EVEN);
    if (isNext) {
      run.pitch = (start - run.start) / run.count;
      run.count++;
    } else runs.push({ start, count: 1, pitch: size });
  }
  return runs;
}
