// The check bytes of a QR code, by which a reader mends what it could not see.

/** QR's field of 256 numbers is polynomials modulo this one. */
const MODULUS = 0x11d;
/** For each count of check bytes: the divisor's terms after the first, times each byte. */
const multiples = new Map<number, Uint8Array>();

/** The remainder of `data` on division by the polynomial for so many check bytes. */
export function checkBytes(data: readonly number[], count: number): number[] {
  const table = multiples.get(count) ?? multiplesOf(divisorFor(count).slice(1));
  multiples.set(count, table);
  // One more, which stays 0, is shifted in at each step.
  const remainder = new Array<number>(count + 1).fill(0);
  for (const byte of data) {
    const row = count * (byte ^ (remainder[0] as number));
    for (let at = 0; at < count; at++) remainder[at] = (remainder[at + 1] as number) ^ (table[row + at] as number);
  }
  remainder.pop();
  return remainder;
}

/** (x + 1)(x + 2)(x + 4)…, with its highest term first. */
function divisorFor(count: number): number[] {
  let terms = [1];
  for (let root = 1; terms.length <= count; root = times(root, 2)) {
    const lower = [0, ...terms];
    terms = [...terms, 0].map((term, at) => term ^ times(lower[at] as number, root));
  }
  return terms;
}

function multiplesOf(terms: readonly number[]): Uint8Array {
  const table = new Uint8Array(256 * terms.length);
  for (let at = 0; at < table.length; at++) {
    table[at] = times(terms[at % terms.length] as number, Math.floor(at / terms.length));
  }
  return table;
}

function times(a: number, b: number): number {
  let product = 0;
  for (let doubled = a, rest = b; rest > 0; rest >>= 1) {
    if (rest & 1) product ^= doubled;
    doubled = doubled & 0x80 ? (doubled << 1) ^ MODULUS : doubled << 1;
  }
  return product;
}
