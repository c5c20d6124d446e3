// Chooses a QR code's mask by the standard's penalty rules, thirty modules at a time. Trying the eight masks module
// by module is three quarters of an encoder's work. A property test holds the result equal to lean-qr's own choice.

/** A word holds a strip of this many modules of a line, and the first of the next strip. */
const STRIP = 30;

/**
 * A symbol as words: its rows, strip after strip, and then its columns likewise.
 * Each bit of `bytes` says whether the module at its place in `path` is dark.
 */
export function pack(bytes: readonly number[], path: readonly number[], size: number): Int32Array {
  const half = Math.ceil(size / STRIP) * size;
  const words = new Int32Array(2 * half);
  for (let bit = 0; bit < 8 * bytes.length; bit++) {
    if (!((bytes[bit >> 3] as number) & (0x80 >> (bit & 7)))) continue;
    const module = path[bit] as number;
    const x = module % size;
    const y = (module - x) / size;
    const inRows = Math.floor(x / STRIP) * size + y;
    const inColumns = half + Math.floor(y / STRIP) * size + x;
    words[inRows] = (words[inRows] as number) | (1 << (x % STRIP));
    words[inColumns] = (words[inColumns] as number) | (1 << (y % STRIP));
  }
  for (const start of [0, half]) {
    for (let at = start; at + size < start + half; at++) {
      words[at] = (words[at] as number) | (((words[at + size] as number) & 1) << STRIP);
    }
  }
  return words;
}

/** x, y, width and height of each run of dark modules along a row, in turn. */
export function darkRuns(words: Int32Array, size: number): number[] {
  const runs: number[] = [];
  const lowestBit = (word: number): number => 31 - Math.clz32(word & -word);
  for (let y = 0; y < size; y++) {
    let start = -1;
    for (let first = 0, at = y; first <= size; first += STRIP, at += size) {
      const word = first < size ? (words[at] as number) : 0;
      // A bit for each module that differs from the one before it.
      let edges = (word ^ ((word << 1) | Number(start >= 0))) & ((1 << STRIP) - 1);
      for (; edges !== 0; edges &= edges - 1) {
        const x = first + lowestBit(edges);
        if (start >= 0) runs.push(start, y, x - start, 1);
        start = start < 0 ? x : -1;
      }
    }
  }
  return runs;
}

export function differenceOf(a: Int32Array, b: Int32Array, into = new Int32Array(a.length)): Int32Array {
  for (let at = 0; at < a.length; at++) into[at] = (a[at] as number) ^ (b[at] as number);
  return into;
}

/** The symbol under its best mask. Each of `changes` turns `words` into the symbol under one of the eight. */
export function withBestMask(words: Int32Array, size: number, changes: readonly Int32Array[]): Int32Array {
  const trial = new Int32Array(words.length);
  const penalties = changes.map((change) => penaltyOf(differenceOf(words, change, trial), size));
  return differenceOf(words, changes[penalties.indexOf(Math.min(...penalties))] as Int32Array, trial);
}

function ones(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

function penaltyOf(words: Int32Array, size: number): number {
  const strips = words.length / size / 2;
  let penalty = 0;
  let dark = 0;
  for (let strip = 0; strip < 2 * strips; strip++) {
    const width = size - (strip % strips) * STRIP;
    const lanes = (1 << Math.min(STRIP, width)) - 1;
    // Blocks are the same whichever way they are read, so they are counted in the rows alone.
    const blockLanes = strip < strips ? (1 << Math.min(STRIP, width - 1)) - 1 : 0;
    // The lanes whose last 2, 3, 4 and 5 modules are alike.
    let two = 0;
    let three = 0;
    let four = 0;
    let five = 0;
    for (let line = 0, at = strip * size; line < size; line++, at++) {
      const word = words[at] as number;
      const alike = line > 0 ? ~(word ^ (words[at - 1] as number)) : 0;
      const run = four & alike & lanes;
      if (run) penalty += ones(run) + 2 * ones(run & ~five);
      five = run;
      four = three & alike;
      three = two & alike;
      two = alike;
      if (blockLanes) penalty += 3 * ones(alike & (alike >>> 1) & ~(word ^ (word >>> 1)) & blockLanes);
      if (line >= 10) penalty += 40 * ones(falseFinders(words, at - 10) & lanes);
      if (strip < strips) dark += ones(word & lanes);
    }
  }
  return penalty + 10 * Math.floor(10 * Math.abs((2 * dark) / (size * size) - 1));
}

/** The lanes whose eleven modules from `at` look like a corner marker with its light margin on either side. */
function falseFinders(words: Int32Array, at: number): number {
  return (marker(words, at) & margin(words, at + 7)) | (margin(words, at) & marker(words, at + 4));
}

function marker(words: Int32Array, at: number): number {
  const middle = (words[at + 2] as number) & (words[at + 3] as number) & (words[at + 4] as number);
  return (
    (words[at] as number) & ~(words[at + 1] as number) & middle & ~(words[at + 5] as number) & (words[at + 6] as number)
  );
}

function margin(words: Int32Array, at: number): number {
  return ~((words[at] as number) | (words[at + 1] as number) | (words[at + 2] as number) | (words[at + 3] as number));
}
