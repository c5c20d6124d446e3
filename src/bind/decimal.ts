// Arithmetic in tens, as on paper. In binary, 100,000 prices do not add up to the cent.
import { lazily } from '../core/lazily.ts';

const WRITTEN = /^([+-]?\d*)\.?(\d*)(?:e([+-]?\d+))?$/i;
/** As many digits as a spreadsheet keeps, and as survive in a JavaScript number. */
const DIGITS = 15;
const FIRST_TOO_LONG = 10n ** BigInt(DIGITS);
const POWERS = lazily(() => Array.from({ length: 64 }, (_, exponent) => 10n ** BigInt(exponent)));

const tenTo = (exponent: number): bigint => POWERS()[exponent] ?? 10n ** BigInt(exponent);
const sizeOf = (units: bigint): bigint => (units < 0n ? -units : units);

/** The number `units` / 10 ^ `places`. */
export class Decimal {
  static readonly ZERO = new Decimal(0n, 0);

  private constructor(
    private readonly units: bigint,
    private readonly places: number,
  ) {}

  /** The number as it prints, not its binary value: 0.1 is a tenth. */
  static of(number: number): Decimal {
    if (Number.isSafeInteger(number)) return new Decimal(BigInt(number), 0);
    // Most numbers are prices, and need not go through text.
    const cents = Math.round(number * 100);
    if (cents / 100 === number && Math.abs(cents) < 1e15) return new Decimal(BigInt(cents), 2);
    return Decimal.parse(String(number));
  }

  static parse(text: string): Decimal {
    const [, whole = '', fraction = '', exponent = '0'] = WRITTEN.exec(text) ?? [];
    const units = BigInt(whole + fraction);
    const places = fraction.length - Number(exponent);
    return places < 0 ? new Decimal(units * tenTo(-places), 0) : new Decimal(units, places);
  }

  get isZero(): boolean {
    return this.units === 0n;
  }

  /** Whether a JavaScript number holds all its digits. */
  get fitsNumber(): boolean {
    return sizeOf(this.units) < FIRST_TOO_LONG;
  }

  plus(other: Decimal): Decimal {
    const places = Math.max(this.places, other.places);
    return new Decimal(this.unitsAt(places) + other.unitsAt(places), places);
  }

  minus(other: Decimal): Decimal {
    return this.plus(new Decimal(-other.units, other.places));
  }

  times(other: Decimal): Decimal {
    return new Decimal(this.units * other.units, this.places + other.places);
  }

  /** Cut off far beyond the digits that `tidied` keeps. */
  over(other: Decimal): Decimal {
    const more = DIGITS + 5 + String(other.units).length;
    return new Decimal(this.unitsAt(this.places + other.places + more) / other.units, this.places + more);
  }

  remainder(other: Decimal): Decimal {
    const places = Math.max(this.places, other.places);
    return new Decimal(this.unitsAt(places) % other.unitsAt(places), places);
  }

  /** A half goes away from zero. */
  rounded(places: number): Decimal {
    if (places >= this.places) return this;
    const step = tenTo(this.places - places);
    const half = this.units < 0n ? -step / 2n : step / 2n;
    return new Decimal((this.units + half) / step, places);
  }

  /** With 15 digits at most, which drops the noise in 4.300000000000001 and ends a third; but never without its cents. */
  tidied(): Decimal {
    if (this.fitsNumber) return this;
    const excess = String(sizeOf(this.units)).length - DIGITS;
    return this.rounded(Math.max(2, this.places - excess));
  }

  toNumber(): number {
    // Both are then exact, and a division rounds rightly.
    if (this.fitsNumber && this.places <= DIGITS) return Number(this.units) / Number(tenTo(this.places));
    return Number(`${this.units}e-${this.places}`);
  }

  toString(): `${number}` {
    const digits = String(sizeOf(this.units)).padStart(this.places + 1, '0');
    const point = digits.length - this.places;
    const fraction = digits.slice(point).replace(/0+$/, '');
    return `${this.units < 0n ? '-' : ''}${digits.slice(0, point)}${fraction && `.${fraction}`}` as `${number}`;
  }

  private unitsAt(places: number): bigint {
    return places === this.places ? this.units : this.units * tenTo(places - this.places);
  }
}
