import { grouped } from '../core/wording.ts';
import type { Progress } from '../index.ts';

const QUIET_MS = 500;
const REDRAW_MS = 100;
const WIDTH = 24;

export function progressLine({ labels, fraction }: Progress, seconds: number): string {
  const count = `${grouped(labels)} labels, ${grouped(Math.round(labels / seconds))}/s`;
  if (!fraction) return count;
  const left = Math.ceil((seconds * (1 - fraction)) / fraction);
  const bar = '█'.repeat(Math.round(WIDTH * fraction)).padEnd(WIDTH, '░');
  return `${bar} ${Math.floor(100 * fraction)}%  ${count}, ${Math.floor(left / 60)}:${String(left % 60).padStart(2, '0')} left`;
}

/** A line on the terminal that appears once a job has run long enough to be waited for. */
export class ProgressBar {
  private readonly started = performance.now();
  private next = this.started + QUIET_MS;
  private isShown = false;

  readonly update = (progress: Progress): void => {
    const now = performance.now();
    if (now < this.next) return;
    this.next = now + REDRAW_MS;
    this.isShown = true;
    process.stderr.write(
      `\r${progressLine(progress, (now - this.started) / 1000).slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`,
    );
  };

  clear(): void {
    if (this.isShown) process.stderr.write('\r\x1b[K');
  }
}
