import { LRUCache } from 'lru-cache';
import { fail } from '../../core/problems.ts';
import { quote, suggest } from '../../core/wording.ts';
import { offsetOf } from '../dates.ts';

export class TimeZones {
  private offsets: LRUCache<string, Intl.DateTimeFormat> | undefined;

  /** Gives what the clocks of a zone read at an instant, held as UTC. Fails at once if there is no such zone. */
  clockOf(zone: string): (instant: number) => Date {
    this.offsets ??= new LRUCache({ max: 512 });
    const format = this.offsets.get(zone) ?? offsetFormat(zone);
    this.offsets.set(zone, format);
    return (instant) => new Date(instant + offsetOf(format.format(instant)));
  }
}

function offsetFormat(zone: string): Intl.DateTimeFormat {
  const example = 'name it by a city, as in zone="America/New_York"';
  // Intl takes BST for Bangladesh, and EST for a place with no summer time.
  if (/^(?!UTC|GMT)[a-z]{3}$/i.test(zone)) fail('bad-value', `${quote(zone)} could be several time zones`, example);
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone: zone, timeZoneName: 'longOffset' });
  } catch {
    const hint = suggest(zone, Intl.supportedValuesOf('timeZone'), example);
    return fail('bad-value', `${quote(zone)} is not a time zone`, hint);
  }
}
