export const INCH = 72;
export const MM = INCH / 25.4;

const POINTS_PER: Record<string, number> = { pt: 1, mm: MM, cm: 10 * MM, in: INCH, '"': INCH };
const LENGTH = /^([+-])?(?:(?:(\d+)[ -])?(\d+)\/(\d+)|(\d+(?:\.\d*)?|\.\d+)) ?(pt|mm|cm|in|"|%)?$/;

/** So many points, plus a share of whatever the length sits in. */
export interface Length {
  points: number;
  share: number;
}

/** Reads 12, `3mm`, `2 5/8in` or `50%`. */
export function parseLength(written: number | string): Length | undefined {
  if (typeof written === 'number') return Number.isFinite(written) ? { points: written, share: 0 } : undefined;
  const match = written.length < 40 && LENGTH.exec(written.trim().toLowerCase());
  if (!match) return undefined;
  const [, sign, whole = '0', numerator, denominator, decimal, unit = 'pt'] = match;
  const size = decimal ? Number(decimal) : Number(whole) + Number(numerator) / Number(denominator);
  if (!Number.isFinite(size)) return undefined;
  const amount = sign === '-' ? -size : size;
  return unit === '%' ? { points: 0, share: amount / 100 } : { points: amount * (POINTS_PER[unit] ?? 1), share: 0 };
}

/** For a length that a schema has already checked. */
export function toLength(written: number | string = 0): Length {
  return parseLength(written) ?? { points: 0, share: 0 };
}

export function resolveLength(length: Length, within: number): number {
  return length.points + length.share * within;
}

export function toPoints(written: number | string | undefined, within = 0): number {
  return resolveLength(toLength(written), within);
}

export function round(value: number, places = 2): number {
  return Math.round(value * 10 ** places) / 10 ** places + 0;
}

export function inMm(points: number): string {
  return `${round(points / MM, Math.abs(points) < 3 ? 2 : 1)} mm`;
}

export function sizeInMm(size: { width: number; height: number }): string {
  return `${round(size.width / MM, 1)} × ${round(size.height / MM, 1)} mm`;
}
