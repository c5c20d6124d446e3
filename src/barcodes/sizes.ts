// How large each symbology may be, and how much room it needs around it. Symbologies have bwip-js's names.
import { MM } from '../core/units.ts';

export interface Sizes {
  /** In modules. */
  quiet: { sides: number; ends: number };
  /** In points: below `least` scanners fail, and past `most` nothing is gained. */
  module: { least: number; usual: number; most: number; leastOnDots?: number };
  /** Machines read it at one size only, so it is never fitted to a cell or to a printer. */
  isFixed?: boolean;
  /** Its readers measure it so finely that it needs a third dot to a module, where the printer is only guessed. */
  isDelicate?: boolean;
  /** What `"standard": true` holds it to, where that is more than the above. */
  standard?: Standard;
}

export interface Standard {
  module?: Sizes['module'];
  /** The bars are at least so many points tall, so many modules, and so much of the code's length. */
  bars?: { points?: number; modules?: number; share?: number };
  /** In points, with the quiet zone. */
  longest?: number;
}

/** Their digits stand between guard bars. */
export const RETAIL = /^(ean(13|8|5|2)|upc[ae]|is[bms]n|mands)(composite)?$/;
/** bwip-js draws these at their true size, so that their unit is the point. */
export const DRAWN_TO_SIZE = /^(onecode|postnet|planet|royalmail|auspost|kix|japanpost|daft|symbol|pharmacode2)$/;

const inMm = (least: number, usual: number, most: number): Sizes['module'] => ({
  least: least * MM,
  usual: usual * MM,
  most: most * MM,
});

/** Two dots at 300 dpi are narrower, but they are exact. */
const BAR = { ...inMm(0.19, 0.33, 1), leastOnDots: 0.165 * MM };
const SQUARE = inMm(0.25, 0.5, Number.POSITIVE_INFINITY);
/** GS1 allows 80% to 200% of 0.33 mm, and 75% from a thermal printer, which is two dots at 203 dpi. */
const AT_THE_TILL = { ...inMm(0.264, 0.33, 0.66), leastOnDots: 0.249 * MM };
const ON_A_CARTON: Standard = { module: inMm(0.495, 0.495, 1.016), bars: { points: 31.75 * MM } };

const STANDARDS: [symbologies: RegExp, standard: Standard][] = [
  [/^(ean8|mands)$/, { module: AT_THE_TILL, bars: { modules: 18.23 / 0.33 } }],
  [RETAIL, { module: AT_THE_TILL, bars: { modules: 22.85 / 0.33 } }],
  [/^itf14$/, ON_A_CARTON],
  [/^(gs1-128(composite)?|sscc18|ean14)$/, { ...ON_A_CARTON, longest: 165.1 * MM }],
  [/^databaromni$/, { module: AT_THE_TILL, bars: { modules: 46 } }],
  [/^databarexpanded$/, { module: AT_THE_TILL, bars: { modules: 34 } }],
  [/^databar|^gs1northamericancoupon$/, { module: AT_THE_TILL, bars: { modules: 13 } }],
  [/^gs1(dl)?(datamatrix|qrcode)/, { module: inMm(0.396, 0.495, 0.99) }],
  [/^mailmark$/, { module: inMm(0.5, 0.5, 0.7) }],
  [/./, { bars: { points: 5 * MM, share: 0.15 } }],
];

export const QR_SIZES: Sizes = { quiet: { sides: 4, ends: 4 }, module: SQUARE };

export function fixedSize(module: number, quiet: Sizes['quiet']): Sizes {
  return { quiet, module: { least: module, usual: module, most: module }, isFixed: true };
}

export function sizesOf(symbology: string, hasBars: boolean): Sizes {
  const standard = STANDARDS.find(([symbologies]) => symbologies.test(symbology))?.[1];
  return {
    ...usualSizes(symbology, hasBars),
    ...(standard && { standard }),
    isDelicate: /databar|coupon|aztec/.test(symbology),
  };
}

function usualSizes(symbology: string, hasBars: boolean): Sizes {
  if (DRAWN_TO_SIZE.test(symbology)) {
    return { quiet: { sides: 9, ends: 3 }, module: { least: 0.95, usual: 1, most: 1 }, isFixed: true };
  }
  if (RETAIL.test(symbology)) return { quiet: { sides: 11, ends: 0 }, module: { ...AT_THE_TILL, least: 0.26 * MM } };
  if (hasBars || symbology === 'gs1-128composite') return { quiet: { sides: 10, ends: 0 }, module: BAR };
  if (/code16k|code49|codablock/.test(symbology)) return { quiet: { sides: 10, ends: 1 }, module: BAR };
  const quiet = quietModulesAround(symbology);
  const isStacked = /pdf417|databar|coupon|gs1-cc/.test(symbology);
  return { quiet: { sides: quiet, ends: quiet }, module: isStacked ? BAR : SQUARE };
}

function quietModulesAround(symbology: string): number {
  if (/qr/.test(symbology)) return 4;
  return /hanxin|dotcode/.test(symbology) ? 3 : 2;
}

/** In modules. */
export function qrWidthOf(version: number): number {
  return 17 + 4 * version;
}

export function qrVersionOf(width: number): number {
  return (width - 17) / 4;
}
