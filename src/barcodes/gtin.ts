// GS1's product numbers.
import { fail } from '../core/problems.ts';
import { quote } from '../core/wording.ts';

export const AS_TEXT = 'format the column as text in the spreadsheet, and enter the codes again';
export const LOST_ZERO = `check that it has not lost a leading zero; if it has, ${AS_TEXT}`;

const SYMBOLOGIES = new Map([
  [8, 'ean8'],
  [12, 'upca'],
  [13, 'ean13'],
  [14, 'itf14'],
]);

export function withCheckDigit(digits: string): string {
  const total = [...digits].reverse().reduce((sum, digit, place) => sum + Number(digit) * (place % 2 ? 1 : 3), 0);
  return digits + ((10 - (total % 10)) % 10);
}

export function isGtin(digits: string): boolean {
  return SYMBOLOGIES.has(digits.length) && /^\d+$/.test(digits) && withCheckDigit(digits.slice(0, -1)) === digits;
}

/** `rule` ends the message. */
export function checkDigitsOnly(digits: string, value: string, rule: string): void {
  const other = /\D/u.exec(digits)?.[0];
  if (other) fail('bad-barcode', `${quote(value)} holds ${quote(other)}, and ${rule}`, 'correct it, or use code128');
}

/** Fails unless the last digit is the right check digit. */
export function checkLastDigit(digits: string, value: string, name: string): void {
  const right = withCheckDigit(digits.slice(0, -1));
  if (right === digits) return;
  const message = `${quote(value)} has the wrong check digit for ${name}: it ends in ${digits.at(-1)}, not ${right.at(-1)}`;
  fail('bad-barcode', message, 'one of its digits is mistyped; check it against the product');
}

/** Here the length chooses the symbology, so a check digit is never added: that would make it another product's. */
export function readGtin(value: string): { symbology: string; digits: string; addOn: string | undefined } {
  const [, main, addOn] = /^([\d-]{12,17})[ +|](\d\d|\d{5})$/.exec(value.trim()) ?? [];
  const hasAddOn = main !== undefined && isGtin(main.replaceAll('-', ''));
  const digits = (hasAddOn ? main : value).replace(/[\s-]/g, '');
  checkDigitsOnly(digits, value, 'a product number has digits only');
  const symbology = SYMBOLOGIES.get(digits.length);
  if (!symbology) {
    const message = `${quote(value)} has ${digits.length} digits, and a product number has 8, 12, 13 or 14`;
    fail('bad-barcode', message, digits.length < 12 ? LOST_ZERO : 'correct it');
  }
  const inFull = isGtin(digits) ? undefined : upcEInFull(digits);
  if (inFull) {
    const hint = `write it in full, as ${inFull}, or use "barcode": "upce"`;
    fail('bad-barcode', `${quote(value)} is no EAN-8, but looks like a UPC-E, which is a shortened number`, hint);
  }
  checkLastDigit(digits, value, `a product number of ${digits.length} digits`);
  return { symbology, digits, addOn: hasAddOn ? addOn : undefined };
}

/** The UPC-A that these digits stand for, if they are a valid UPC-E. */
function upcEInFull(digits: string): string | undefined {
  if (!/^0\d{7}$/.test(digits)) return undefined;
  const full = withZerosRestored(digits.slice(0, 6), Number(digits[6])) + digits[7];
  return isGtin(full) ? full : undefined;
}

/** A UPC-E's seventh digit, its `key`, tells where zeros were left out of the six before it. */
function withZerosRestored(six: string, key: number): string {
  if (key <= 2) return `${six.slice(0, 3)}${key}0000${six.slice(3)}`;
  if (key <= 4) return `${six.slice(0, key + 1)}00000${six.slice(key + 1)}`;
  return `${six}0000${key}`;
}
