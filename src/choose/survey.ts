// A first reading of the data, which finds the keys that come again after others. It keeps a number for each run of
// adjacent items with one key, and not the key itself. Two keys with one number are only held for longer.
import { hashOf } from '../core/hash.ts';
import { fail } from '../core/problems.ts';

export class Survey {
  private hashes = new Float64Array(1024);
  private runs = 0;
  private latest: string | undefined;
  /** The last run of each key that has several. */
  private readonly lastRuns = new Map<number, number>();

  /** An item with no key is a run of its own. */
  add(key: string | undefined): void {
    if (key !== undefined && key === this.latest) return;
    this.latest = key;
    if (this.runs === this.hashes.length) {
      const larger = new Float64Array(2 * this.runs);
      larger.set(this.hashes);
      this.hashes = larger;
    }
    this.hashes[this.runs++] = numberOf(key);
  }

  end(): void {
    const hashes = this.hashes.subarray(0, this.runs);
    const sorted = hashes.toSorted();
    for (const [at, hash] of sorted.entries())
      if (hash !== NO_KEY && hash === sorted[at + 1]) this.lastRuns.set(hash, 0);
    for (const [run, hash] of hashes.entries()) if (this.lastRuns.has(hash)) this.lastRuns.set(hash, run);
  }

  /** Whether the key of `run` has another, once `seen` runs have begun. */
  comesAgain(run: number, seen: number): boolean {
    return (this.lastRuns.get(this.hashes[run] ?? NO_KEY) ?? -1) >= seen;
  }

  /** Fails unless the second reading is like the first. */
  confirm(run: number, key: string | undefined): void {
    if (run < this.runs && this.hashes[run] === numberOf(key)) return;
    fail('bad-data', 'the data changed while it was being read', 'run the job again once the data is saved');
  }
}

const NO_KEY = -1;

function numberOf(key: string | undefined): number {
  return key === undefined ? NO_KEY : hashOf(key);
}
