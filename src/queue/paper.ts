// The paper that a page is printed on.
import type { Size } from '../core/geometry.ts';
import { INCH, MM } from '../core/units.ts';
import { PAPERS } from '../template/papers.ts';
import type { Ticket } from './spooler.ts';

/** A roll feeds as its page stands. Anything wider is a sheet or an envelope, which goes in short edge first. */
const WIDEST_ROLL = 5 * INCH;
const SLACK = 0.5 * MM;

export function paperFor(page: Size, feedsSideways: boolean | undefined): Pick<Ticket, 'paper' | 'isTurned'> {
  const { width, height } = page;
  const isTurned = feedsSideways || (width > height && width > WIDEST_ROLL);
  return { paper: isTurned ? { width: height, height: width } : { width, height }, isTurned };
}

export function paperNameOf({ width, height }: Size): keyof typeof PAPERS | undefined {
  const names = Object.keys(PAPERS) as (keyof typeof PAPERS)[];
  return names.find(
    (name) => Math.abs(PAPERS[name].width - width) < SLACK && Math.abs(PAPERS[name].height - height) < SLACK,
  );
}
