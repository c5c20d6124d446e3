// QR codes come from lean-qr, which is thirteen times faster at them than bwip-js.
import { correction, generate, mode } from 'lean-qr';
import { fail } from '../../core/problems.ts';
import { MM } from '../../core/units.ts';
import { grouped } from '../../core/wording.ts';
import type { BarcodeSymbol } from './symbol.ts';

// Anything past ASCII goes as marked UTF-8; readers guess wrongly at the other character sets.
const MODES = [mode.numeric, mode.alphaNumeric, mode.ascii, mode.utf8];
const QUIET = { sides: 4, ends: 4 };
export const MATRIX_MODULE = { least: 0.25 * MM, usual: 0.5 * MM, most: Number.POSITIVE_INFINITY };

export function encodeQr(text: string, ecc: 'L' | 'M' | 'Q' | 'H'): BarcodeSymbol {
  let code: ReturnType<typeof generate>;
  try {
    code = generate(text, { modes: MODES, minCorrectionLevel: correction[ecc], maxCorrectionLevel: correction[ecc] });
  } catch {
    fail(
      'bad-barcode',
      `${grouped(text.length)} characters are too many for a QR code`,
      'shorten the value, or lower "ecc"',
    );
  }
  const { size } = code;
  const rectangles: number[] = [];
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const start = x;
      while (x < size && code.get(x, y)) x++;
      if (x > start) rectangles.push(start, y, x - start, 1);
    }
  }
  return {
    width: size,
    height: size,
    isLinear: false,
    rectangles,
    shapes: [],
    digits: [],
    text,
    quiet: QUIET,
    module: MATRIX_MODULE,
    warnings: [],
  };
}
