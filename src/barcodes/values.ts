// Checks a barcode's value before it is encoded, to say more about a fault than the encoder would, and takes the
// spellings that people use for what the encoder wants in one form.
import { refuseDamage } from '../core/damage.ts';
import { LIMITS } from '../core/limits.ts';
import { fail, type Problem, warning } from '../core/problems.ts';
import { grouped, quote } from '../core/wording.ts';
import { AS_TEXT, checkDigitsOnly, checkLastDigit, isGtin, LOST_ZERO, withCheckDigit } from './gtin.ts';

/** The value to encode, and a warning if a scanner will read more than the data says. */
interface Completed {
  text: string;
  warnings: Problem[];
}

interface Numbering {
  name: string;
  /** The last is GS1's check digit. */
  digits: number;
  /** The application identifier that comes before them. */
  identifier?: string;
}

const NUMBERINGS: [symbologies: RegExp, numbering: Numbering][] = [
  [/^ean13$/, { name: 'EAN-13', digits: 13 }],
  [/^ean8$/, { name: 'EAN-8', digits: 8 }],
  [/^upca$/, { name: 'UPC-A', digits: 12 }],
  [/^itf14$/, { name: 'ITF-14', digits: 14 }],
  [/^sscc18$/, { name: 'an SSCC', digits: 18, identifier: '00' }],
  [
    /^(ean14|databar(omni|stacked|stackedomni|truncated|limited))$/,
    { name: 'a GTIN-14', digits: 14, identifier: '01' },
  ],
];

/** The numbers of digits for which the encoder supplies the check digit itself. */
const COMPLETED_AT: [symbologies: RegExp, digits: number[]][] = [
  [/^upce/, [7, 11]],
  [/^(isbn|ismn)$/, [8, 9, 12]],
  [/^(issn|ean8composite)$/, [7]],
  [/^ean13composite$/, [12]],
  [/^(identcode|upcacomposite)$/, [11]],
  [/^leitcode$/, [13]],
  [/^databar(?!expanded).*composite$/, [15]],
];

export function checkAnyValue(value: string): void {
  if (value.trim() === '')
    fail(
      'bad-barcode',
      "the barcode's value is empty",
      'fill it in, name its column with --map, or give the cell an "if" to leave it out',
    );
  if (value.length > LIMITS.barcodeCharacters) {
    fail('bad-barcode', `${grouped(value.length)} characters are too many for any barcode`, 'shorten the value');
  }
  if (/^\d([.,]\d+)?E\+\d+$/i.test(value)) {
    const message = `${quote(value)} is a long number that a spreadsheet has rounded; its digits are lost`;
    fail('bad-barcode', message, AS_TEXT);
  }
  refuseDamage(value);
}

export function completerFor(symbology: string): (value: string) => Completed {
  const numbering = NUMBERINGS.find(([symbologies]) => symbologies.test(symbology))?.[1];
  if (numbering) return (value) => (numbering.identifier ? completeElement : completeRetail)(value, numbering);
  const shortLengths = COMPLETED_AT.find(([symbologies]) => symbologies.test(symbology))?.[1];
  if (!shortLengths) return (text) => ({ text, warnings: [] });
  return (value) => {
    const text = symbology === 'issn' ? value.replace(/^(\d{4})(\d{3}[\dX])\b/, '$1-$2') : value;
    const count = (text.trim().split(/[ |]/)[0] ?? '').replace(/[^\dX]/g, '').length;
    const message = `${quote(value)} has no check digit, so one was added`;
    return { text, warnings: shortLengths.includes(count) ? [warning('check-digit-added', message, LOST_ZERO)] : [] };
  };
}

function completeRetail(value: string, numbering: Numbering): Completed {
  const [, main = '', addOn] = /^(\S+)[ |+](\d\d|\d{5})$/.exec(value.trim()) ?? [];
  if (main.length < numbering.digits - 1) return completeDigits(value.trim().replaceAll(' ', ''), value, numbering);
  const { text, warnings } = completeDigits(main, value, numbering);
  return { text: `${text} ${addOn}`, warnings };
}

/** With its identifier in brackets, in front of the digits, or left out. */
function completeElement(value: string, numbering: Numbering): Completed {
  const { identifier = '', digits: length } = numbering;
  const written = value.replace(/\s/g, '');
  const bare = written.replace(new RegExp(`^\\(${identifier}\\)|^${identifier}(?=\\d{${length}}$)`), '');
  // A shorter product number is the same product with zeros in front.
  const isShortGtin = length === 14 && bare === written && isGtin(bare);
  const { text, warnings } = completeDigits(isShortGtin ? bare.padStart(length, '0') : bare, value, numbering);
  const whole = `(${identifier})${text}`;
  return { text: whole === written ? value.trim() : whole, warnings };
}

function completeDigits(digits: string, value: string, { name, digits: length }: Numbering): Completed {
  checkDigitsOnly(digits, value, `${name} takes digits only`);
  if (digits.length === length) {
    checkLastDigit(digits, value, name);
    return { text: digits, warnings: [] };
  }
  const hint = hintForLength(digits, length);
  if (digits.length !== length - 1) {
    fail('bad-barcode', `${quote(value)} has ${digits.length} digits, and ${name} needs ${length}`, hint);
  }
  const text = withCheckDigit(digits);
  const message = `${quote(value)} has ${digits.length} digits, so a check digit was added: ${text}`;
  return { text, warnings: [warning('check-digit-added', message, hint)] };
}

function hintForLength(digits: string, wanted: number): string {
  if (isGtin(digits)) return 'it is a whole product number as it stands; "barcode": "gtin" prints it so';
  return digits.length < wanted ? LOST_ZERO : 'correct it';
}

/** bwip-js wants the dashes of an ISBN or an ISMN, for the line above the bars. With none, this gives its EAN-13. */
export function bookNumberAsEan(value: string): string | undefined {
  const [, long, longAddOn] =
    /^(97[89]\d{9,10})(?:[ +](\d\d|\d{5}))?$/.exec(value) ?? /^(97[89]\d{10})(\d{5})$/.exec(value) ?? [];
  if (long) return longAddOn ? `${long} ${longAddOn}` : long;
  const [, short, addOn = ''] = /^(\d{9}[\dX])( \d\d| \d{5})?$/i.exec(value) ?? [];
  if (!short) return undefined;
  const total = [...short].reduce((sum, digit, at) => sum + (10 - at) * (/x/i.test(digit) ? 10 : Number(digit)), 0);
  if (total % 11 !== 0) {
    const hint = 'one of its digits is mistyped; check it against the book';
    fail('bad-barcode', `${quote(value)} has the wrong check digit for an ISBN`, hint);
  }
  return withCheckDigit(`978${short.slice(0, 9)}`) + addOn;
}
