// A text as a QR code's bits: stretches of digits, capitals, ASCII and UTF-8, each written in its own shortest way.
import { type Bitmap1D, type ModeFactory, mode } from 'lean-qr';
import { LRUCache } from 'lru-cache';

interface Stretch {
  write: ModeFactory;
  length: number;
}

// Anything past ASCII goes as marked UTF-8; readers guess wrongly at the other character sets.
const MODES = [mode.numeric, mode.alphaNumeric, mode.ascii, mode.utf8];
/** A letter for each ASCII character, the same for those that the same modes can write. */
const KINDS = Array.from({ length: 128 }, (_, code) =>
  'dca'.charAt(MODES.findIndex(({ test }) => test(String.fromCharCode(code)))),
);
const MOST_PATTERNS = 200;

/** Finding the best stretches costs more than the rest of a code, and serial numbers are all cut alike. */
const stretchesByPattern = new LRUCache<string, Stretch[]>({ max: MOST_PATTERNS });

export class Bits implements Bitmap1D {
  readonly bytes: number[] = [];
  length = 0;

  push(value: number, count: number): void {
    const { bytes } = this;
    for (let bit = count - 1; bit >= 0; bit--, this.length++) {
      const at = this.length >> 3;
      if (at === bytes.length) bytes.push(0);
      if ((value >> bit) & 1) bytes[at] = (bytes[at] as number) | (0x80 >> (this.length & 7));
    }
  }
}

export function bitsOf(text: string, version: number): Bits {
  const bits = new Bits();
  let start = 0;
  for (const { write, length } of stretchesOf(text, version)) {
    write(text.slice(start, start + length))(bits, version);
    start += length;
  }
  return bits;
}

function stretchesOf(text: string, version: number): Stretch[] {
  let pattern = `${version} `;
  for (let at = 0; at < text.length; at++) pattern += KINDS[text.charCodeAt(at)] ?? text[at];
  const known = stretchesByPattern.get(pattern);
  if (known) return known;
  const stretches = findStretches(text, version);
  stretchesByPattern.set(pattern, stretches);
  return stretches;
}

/** Has lean-qr choose among modes that cost what the real ones do, but only take a note. */
function findStretches(text: string, version: number): Stretch[] {
  const stretches: Stretch[] = [];
  const modes = MODES.map((write) => {
    const note = (piece: string) => (): void => void stretches.push({ write, length: piece.length });
    return Object.assign(note, write);
  });
  mode.auto(text, { modes })(new Bits(), version);
  return stretches;
}
