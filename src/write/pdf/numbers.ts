// Numbers of artwork, whose units may be of any size.
import { Verbatim } from './document.ts';

/** To seven digits. PDF has no exponents. */
export function numbers(values: readonly number[]): string {
  const written = values.map((value) => {
    const near = Number(Math.min(Math.max(value || 0, -1e15), 1e15).toPrecision(7));
    return Math.abs(near) < 1e-6 && near !== 0 ? near.toFixed(12) : String(near);
  });
  return written.join(' ');
}

export function arrayOf(values: readonly number[]): Verbatim {
  return new Verbatim(`[${numbers(values)}]`);
}
