// From a text to the bytes of the smallest QR code that holds it. The figures are those of ISO/IEC 18004.
import { fail } from '../core/problems.ts';
import { grouped } from '../core/wording.ts';
import { type Bits, bitsOf } from './qr-bits.ts';
import { gridOf } from './qr-grid.ts';
import { checkBytes } from './reed-solomon.ts';
import { qrWidthOf } from './sizes.ts';
import type { QrLevel } from './symbol.ts';

export interface Codewords {
  version: number;
  /** In the order in which they are placed. */
  bytes: readonly number[];
}

interface Capacity {
  dataBytes: number;
  blocks: number;
  checkBytesInBlock: number;
}

/** For versions 1 to 40. */
const BLOCKS: Record<QrLevel, string> = {
  L: '1 1 1 1 1 2 2 2 2 4 4 4 4 4 6 6 6 6 7 8 8 9 9 10 12 12 12 13 14 15 16 17 18 19 19 20 21 22 24 25',
  M: '1 1 1 2 2 4 4 4 5 5 5 8 9 9 10 10 11 13 14 16 17 17 18 20 21 23 25 26 28 29 31 33 35 37 38 40 43 45 47 49',
  Q: '1 1 2 2 4 4 6 6 8 8 8 10 12 16 12 17 16 18 21 20 23 23 25 27 29 34 34 35 38 40 43 45 48 51 53 56 59 62 65 68',
  H: '1 1 2 4 4 4 5 6 8 8 11 11 16 16 18 16 19 21 25 25 25 34 30 32 35 37 40 42 45 48 51 54 57 60 63 66 70 74 77 81',
};
/** From version 1. The last figure holds for all the later ones. */
const CHECK_BYTES_IN_BLOCK: Record<QrLevel, string> = {
  L: '7 10 15 20 26 18 20 24 30 18 20 24 26 30 22 24 28 30 28 28 28 28 30 30 26 28 30',
  M: '10 16 26 18 24 16 18 22 22 26 30 22 22 24 24 28 28 26 26 26 26 28',
  Q: '13 22 18 26 18 24 18 22 20 24 28 26 24 20 30 24 28 28 26 30 28 30 30 30 30 28 30',
  H: '17 28 22 16 22 28 26 26 24 28 24 28 22 24 24 30 28 28 26 28 30 24 30',
};
const LAST_VERSION = 40;
/** From each of these on, lengths are written with more bits. */
const WIDENING_VERSIONS = [10, 27];
/** Digits, in the largest code. */
const MOST_CHARACTERS = 7089;
const END_BITS = 4;
const FILLERS = [0xec, 0x11];

const capacities: Record<QrLevel, Capacity[]> = { L: [], M: [], Q: [], H: [] };

export function codewordsOf(text: string, level: QrLevel, leastVersion: number): Codewords {
  if (text.length > MOST_CHARACTERS) failOnLength(text);
  let bits: Bits | undefined;
  for (let version = leastVersion; version <= LAST_VERSION; version++) {
    if (!bits || WIDENING_VERSIONS.includes(version)) bits = bitsOf(text, version);
    const capacity = capacityOf(level, version);
    if (bits.bytes.length > capacity.dataBytes) continue;
    return { version, bytes: withCheckBytes(filled(bits, capacity.dataBytes), capacity) };
  }
  return failOnLength(text);
}

function failOnLength(text: string): never {
  const message = `${grouped(text.length)} characters are too many for a QR code`;
  return fail('bad-barcode', message, 'shorten the value, or lower "ecc"');
}

function capacityOf(level: QrLevel, version: number): Capacity {
  const known = capacities[level][version];
  if (known) return known;
  const figureIn = (row: string): number => Number(row.split(' ', version).at(-1));
  const blocks = figureIn(BLOCKS[level]);
  const checkBytesInBlock = figureIn(CHECK_BYTES_IN_BLOCK[level]);
  const dataBytes = gridOf(qrWidthOf(version)).codewords - blocks * checkBytesInBlock;
  capacities[level][version] = { dataBytes, blocks, checkBytesInBlock };
  return capacities[level][version];
}

function filled(bits: Bits, dataBytes: number): number[] {
  bits.push(0, Math.min(END_BITS, 8 * dataBytes - bits.length));
  const { bytes } = bits;
  for (let count = 0; bytes.length < dataBytes; count++) bytes.push(FILLERS[count % 2] as number);
  return bytes;
}

/** The data is cut into blocks, the longer ones last, and each gets its own check bytes. */
function withCheckBytes(data: readonly number[], { blocks, checkBytesInBlock }: Capacity): number[] {
  const pieces: number[][] = [];
  for (let start = 0, left = blocks; left > 0; left--) {
    const end = start + Math.floor((data.length - start) / left);
    pieces.push(data.slice(start, end));
    start = end;
  }
  return interleaved(pieces).concat(interleaved(pieces.map((piece) => checkBytes(piece, checkBytesInBlock))));
}

/** A byte of each in turn, so that a smudge costs no one block much. */
function interleaved(blocks: readonly number[][]): number[] {
  const bytes: number[] = [];
  const longest = blocks.at(-1)?.length ?? 0;
  for (let at = 0; at < longest; at++) {
    for (const block of blocks) if (at < block.length) bytes.push(block[at] as number);
  }
  return bytes;
}
