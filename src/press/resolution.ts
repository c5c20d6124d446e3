// Which printer's dots a job is made for.
import { INCH, MM } from '../core/units.ts';
import type { Dots } from '../lay-out/barcode-size.ts';
import type { LoadedTemplate } from '../template/load.ts';
import { PAPERS } from '../template/papers.ts';
import type { Correction } from './printer.ts';

/** The commoner and coarser of the two resolutions that thermal printers have. */
export const THERMAL_DPI = 203;
const WIDEST_ROLL = 110 * MM;

export function dotsFor(sheet: LoadedTemplate, { dpi, scale }: Correction): Dots | undefined {
  const resolution = dpi ?? (isThermalRoll(sheet) ? THERMAL_DPI : undefined);
  if (!resolution) return undefined;
  return { dpi: resolution, pitch: INCH / resolution / Math.min(...scale), isAssumed: dpi === undefined };
}

/** One row of labels to a narrow page, which is neither an envelope nor a postcard. */
function isThermalRoll({ id, page, slots }: LoadedTemplate): boolean {
  const [narrow, long] = [Math.min(page.width, page.height), Math.max(page.width, page.height)];
  const isPostcard = narrow === PAPERS.a6.width && long === PAPERS.a6.height;
  if (id.startsWith('envelope-') || isPostcard) return false;
  return (slots.length === 1 ? narrow : page.width) <= WIDEST_ROLL && slots.every(({ y }) => y === slots[0]?.y);
}
