// Whether a QR code can be read with some of its modules hidden.
import { gridOf, SPARE, VITAL } from './qr-grid.ts';
import type { QrLevel } from './symbol.ts';

/** The share of its codewords that each level restores. */
const RESTORES: Record<QrLevel, number> = { L: 0.07, M: 0.15, Q: 0.25, H: 0.3 };
/** The damage falls unevenly on the blocks that are corrected apart, and print and wear need their share. */
const MARGIN = 0.8;

/** `hidden` has an entry for each module, row by row. */
export function survives(size: number, level: QrLevel, hidden: Uint8Array): boolean {
  const { owners, codewords } = gridOf(size);
  const lost = new Set<number>();
  for (let at = hidden.indexOf(1); at >= 0; at = hidden.indexOf(1, at + 1)) lost.add(owners[at] ?? SPARE);
  lost.delete(SPARE);
  return !lost.has(VITAL) && lost.size <= MARGIN * RESTORES[level] * codewords;
}
