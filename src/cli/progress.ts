import { grouped } from '../core/wording.ts';
import type { Progress } from '../index.ts';

const QUIET_MS = 500;
const REDRAW_MS = 100;
const WIDTH = 24;
const ERASE_TO_END = '\x1b[K';

export function progressLine({ labels, fraction }: Progress, seconds: number): string {
  const count = `${grouped(labels)} labels, ${grouped(Math.round(labels / seconds))}/s`;
  if (!fraction) return count;
  const left = Math.ceil((seconds * (1 - fraction)) / fraction);
  const bar = '█'.repeat(Math.round(WIDTH * fraction)).padEnd(WIDTH, '░');
  const clock = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, '0')}`;
  return `${bar} ${Math.floor(100 * fraction)}%  ${count}, ${clock} left`;
}

/** A line on the terminal that appears once a job has run long enough to be waited for. */
export class ProgressBar {
  private readonly started = performance.now();
  private nextRedraw = this.started + QUIET_MS;
  private isShown = false;

  readonly update = (progress: Progress): void => {
    const now = performance.now();
    if (now < this.nextRedraw) return;
    this.nextRedraw = now + REDRAW_MS;
    this.isShown = true;
    const line = progressLine(progress, (now - this.started) / 1000);
    const room = (process.stderr.columns || 80) - 1;
    process.stderr.write(`\r${line.slice(0, room)}${ERASE_TO_END}`);
  };

  clear(): void {
    if (this.isShown) process.stderr.write(`\r${ERASE_TO_END}`);
  }
}
