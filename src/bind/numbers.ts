// Numbers as people type them.
import { lazily } from '../core/lazily.ts';
import { fail } from '../core/problems.ts';
import { Shown, toText, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import { Decimal } from './decimal.ts';

/** How the data spells numbers and dates. */
export interface Conventions {
  locale: string | undefined;
  /** The file has the look of a country that writes 1.234,50, so that 1.234 is in doubt. */
  hasSemicolons: boolean;
}

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
/** Has one reading in every locale, and is most of what is read. */
const SIMPLE = /^-?\d+(\.\d\d?)?$/;
const UNIT = String.raw`(?:[A-Z]{0,2}(?!¢)\p{Sc}|[A-Z]{3}|kr\.?|zł|Kč|Ft|Fr\.)`;
const DRESSED = lazily(
  () => new RegExp(String.raw`^([+-])?(?:${UNIT} ?)?([+-])?([\d.,' ]*\d)(?:[.,]-)? ?(?:${UNIT}|(%))?(-)?$`, 'u'),
);
const THREE_DIGITS_AFTER = /^[1-9]\d{0,2}[.,]\d{3}$/;

/** `undefined` for what is no number. A spelling that could be two numbers fails. */
export function readNumber(value: Value, conventions: Conventions): number | undefined {
  if (typeof value === 'number') return value;
  if (value instanceof Shown) return value.kind === 'date' ? undefined : value.number;
  if (typeof value !== 'string' || value.length > 60) return undefined;
  if (SIMPLE.test(value)) return Number(value);
  const written = value
    .trim()
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/\s/g, ' ')
    .replace(/[−–]/g, '-')
    .replace(/’/g, "'");
  if (PLAIN.test(written) && !THREE_DIGITS_AFTER.test(written.replace(/^[+-]/, ''))) {
    return Number.isFinite(Number(written)) ? Number(written) : undefined;
  }
  const inBrackets = /^\((.*)\)$/.exec(written)?.[1];
  const [, sign, innerSign, digits, percent, trailingMinus] = DRESSED().exec(inBrackets ?? written) ?? [];
  if (digits === undefined) return undefined;
  const [whole = '', decimals = '', ...more] = digits.trim().split(decimalMarkOf(digits.trim(), written, conventions));
  if (more.length > 0 || /\D/.test(decimals) || !/^(\d*|\d{1,3}(\D\d{2,3})*\D\d{3})$/.test(whole)) return undefined;
  const size = Number(`${whole.replace(/\D/g, '') || 0}.${decimals || 0}${percent ? 'e-2' : ''}`);
  return inBrackets || [sign, innerSign, trailingMinus].includes('-') ? -size : size;
}

function decimalMarkOf(digits: string, written: string, { locale, hasSemicolons }: Conventions): string {
  const marks = digits.match(/[.,]/g) ?? [];
  const last = marks.at(-1) ?? '.';
  if (marks.length > 1 && marks[0] === last) return last === '.' ? ',' : '.';
  if (!THREE_DIGITS_AFTER.test(digits)) return last;
  if (locale) return (1.5).toLocaleString(locale, { numberingSystem: 'latn' }).includes(',') ? ',' : '.';
  if (/^-?[$£]/.test(written) || (last === '.' && !hasSemicolons && !written.includes('€'))) return '.';
  const readings = `${digits.replace(last, '')} or ${digits.replace(last, '.')}`;
  return fail(
    'bad-value',
    `${quote(written)} could be ${readings}`,
    'say which with --locale, such as en-US or de-DE',
    { option: 'locale' },
  );
}

/** The number to calculate with. Fails if the value is none. */
export function needDecimal(value: Value, conventions: Conventions): Decimal {
  const number = readNumber(value, conventions) ?? failOnText(toText(value));
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER) {
    fail('bad-value', `${quote(toText(value))} has too many digits to calculate with`, 'print it without a helper');
  }
  // From ten million millions on, only the text still has the cents.
  const isLong = Math.abs(number) >= 1e13 && SIMPLE.test(toText(value)) && Number(toText(value)) === number;
  return isLong ? Decimal.parse(toText(value)) : Decimal.of(number).tidied();
}

function failOnText(text: string): never {
  if (/^#(N\/A|[A-Z/0]+[!?])$/.test(text.trim())) {
    fail('bad-value', `${quote(text)} is a spreadsheet's error, not a number`, 'mend the formula in that cell');
  }
  return fail('bad-value', `${quote(text)} is not a number`, 'correct it, or leave it blank');
}
