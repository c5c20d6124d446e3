import { LIMITS } from '../core/limits.ts';
import { type Length, parseLength } from '../core/units.ts';

/** A column's width or a row's height. */
export type Track = { kind: 'fixed'; length: Length } | { kind: 'fr'; weight: number } | { kind: 'auto' };

const ONE_SHARE: Track = { kind: 'fr', weight: 1 };

export function parseTrack(written: number | string): Track | undefined {
  if (written === 'auto') return { kind: 'auto' };
  const weight = Number(/^(\d{1,6}(?:\.\d{1,6})?|\.\d{1,6}) ?fr$/.exec(String(written))?.[1]);
  if (weight > 0) return { kind: 'fr', weight };
  const length = parseLength(written);
  const isSane = length && length.points + length.share >= 0 && length.points <= LIMITS.pageSide;
  return isSane ? { kind: 'fixed', length } : undefined;
}

export function toTracks(written: number | readonly (number | string)[]): Track[] {
  return typeof written === 'number'
    ? Array.from({ length: written }, () => ONE_SHARE)
    : written.map((track) => parseTrack(track) ?? ONE_SHARE);
}
