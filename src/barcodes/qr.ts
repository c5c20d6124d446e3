// A QR code is its codewords, laid over a frame of corner markers, format and mask that no text changes. lean-qr draws
// each frame once. Having it draw each code was a third of a job of QR labels; a test holds the two ways equal.
import { correction, generate } from 'lean-qr';
import { Bits } from './qr-bits.ts';
import { type Codewords, codewordsOf } from './qr-codewords.ts';
import { gridOf } from './qr-grid.ts';
import { darkRuns, differenceOf, pack, withBestMask } from './qr-masks.ts';
import { QR_SIZES, qrWidthOf } from './sizes.ts';
import type { BarcodeSymbol, QrLevel } from './symbol.ts';

const MASKS = [0, 1, 2, 3, 4, 5, 6, 7] as const;
/** By level and version: 160 entries at most. */
const frames = new Map<string, Int32Array[]>();

export function encodeQr(text: string, ecc: QrLevel | undefined, leastVersion = 1): BarcodeSymbol {
  const level = ecc ?? 'M';
  const codewords = codewordsOf(text, level, leastVersion);
  const size = qrWidthOf(codewords.version);
  const rectangles = darkRuns(withBestMask(placed(codewords), size, framesOf(level, codewords.version)), size);
  return {
    width: size,
    height: size,
    isLinear: false,
    rectangles,
    shapes: [],
    digits: [],
    text,
    sizes: QR_SIZES,
    warnings: [],
    qr: { level, isLevelSet: ecc !== undefined, again: (other, version) => encodeQr(text, other, version) },
  };
}

function placed({ version, bytes }: Codewords): Int32Array {
  const size = qrWidthOf(version);
  return pack(bytes, gridOf(size).path, size);
}

function framesOf(level: QrLevel, version: number): Int32Array[] {
  const known = frames.get(level + version) ?? makeFrames(level, version);
  frames.set(level + version, known);
  return known;
}

/** For each mask, what is left of an empty code when its codewords are taken out. */
function makeFrames(level: QrLevel, version: number): Int32Array[] {
  const ofEmptyText = placed(codewordsOf('', level, version));
  const options = { minCorrectionLevel: correction[level], maxCorrectionLevel: correction[level], minVersion: version };
  const size = qrWidthOf(version);
  const modules = Array.from({ length: size * size }, (_, module) => module);
  return MASKS.map((mask) => {
    const empty = generate('', { ...options, mask });
    const bits = new Bits();
    for (const module of modules) bits.push(Number(empty.get(module % size, Math.floor(module / size))), 1);
    return differenceOf(ofEmptyText, pack(bits.bytes, modules, size));
  });
}
