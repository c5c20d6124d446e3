/** Whole numbers from 1, as inclusive spans. */
export type Ranges = readonly (readonly [first: number, last: number])[];

/** Reads `2-10,15`; `20-` runs to the end. */
export function parseRanges(written: string | number | readonly number[]): Ranges | undefined {
  const ranges: [number, number][] = [];
  for (const part of String(written).split(',')) {
    const match = /^(\d{1,15})(?: ?([-–]) ?(\d{0,15}))?$/.exec(part.trim());
    if (!match) return undefined;
    const first = Number(match[1]);
    const last = match[2] ? Number(match[3] || Number.POSITIVE_INFINITY) : first;
    if (first < 1 || last < first) return undefined;
    ranges.push([first, last]);
  }
  return ranges;
}

export function inRanges(ranges: Ranges, number: number): boolean {
  return ranges.some(([first, last]) => number >= first && number <= last);
}

export function formatRanges(numbers: Iterable<number>): string {
  const ranges: [number, number][] = [];
  for (const number of [...numbers].sort((a, b) => a - b)) {
    const open = ranges.at(-1);
    if (open && number <= open[1] + 1) open[1] = number;
    else ranges.push([number, number]);
  }
  return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join(',');
}
