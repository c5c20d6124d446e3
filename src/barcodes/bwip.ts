// Every symbology but plain QR, from bwip-js.
import bwip, { type RenderOptions, render, symbolList } from '@bwip-js/node';
import { fail, reasonOf } from '../core/problems.ts';
import { looseName, quote } from '../core/wording.ts';
import type { Cell } from '../layout/schema.ts';
import { maxicode, swissQr } from './fixed-codes.ts';
import { Payload } from './payload.ts';
import { Recorder } from './recorder.ts';
import { DRAWN_TO_SIZE, qrWidthOf, RETAIL, type Sizes, sizesOf } from './sizes.ts';
import type { BarcodeSymbol, Encode, Pattern, QrLevel } from './symbol.ts';
import { bookNumberAsEan, completerFor } from './values.ts';

type Options = NonNullable<Cell['options']>;
export type Keys = Pick<Cell, 'ecc' | 'options' | 'caption'>;

/** They can say that their bytes are UTF-8. */
const HAS_ECI = /^(datamatrix.*|azteccode.*|(micro)?pdf417.*|qrcode|rectangularmicroqrcode|dotcode|maxicode)$/;
/** Their values are GS1 elements, as in `(10)AB12`. */
const HAS_ELEMENTS = /^(gs1(?!dl).*|databarexpanded.*|.*composite)$/;
const IS_QR = /^(gs1|gs1dl|hibc)?qrcode$/;
/** The encoder adds to what a scanner reads, and so knows the caption. */
const ADDS_TO_VALUE = /^(code32|pzn|identcode|leitcode|hibccode(39|128))$/;
/** The same, if asked to show their optional check digit. Most scanners are set to drop it. */
const MAY_ADD_CHECK = /^(code39|.*2of5|code11|msi|rationalizedCodabar)$/;

const ALIASES: Record<string, string> = {
  qr: 'qrcode',
  aztec: 'azteccode',
  codabar: 'rationalizedCodabar',
  itf: 'interleaved2of5',
  upc: 'upca',
  sscc: 'sscc18',
};

/** No reader takes Code 93 without its two check characters. */
const DEFAULTS: Record<string, Options> = { code93: { includecheck: true }, code93ext: { includecheck: true } };

/** In modules. bwip-js's own 12 is the most that is allowed, and a reader that measures a little more misses the add-on. */
const ADD_ON_GAP = 9;

export const SYMBOLOGIES: readonly string[] = symbolList.map(({ bcid }) => bcid);

export function findSymbology(name: string): string | undefined {
  const wanted = looseName(name);
  return SYMBOLOGIES.find((known) => looseName(known) === wanted || known === ALIASES[wanted]);
}

export function bwipEncoder(symbology: string, keys: Keys): Encode {
  const encoder = new BwipEncoder(symbology, keys);
  if (symbology !== 'isbn' && symbology !== 'ismn') return (payload) => encoder.encode(payload);
  const asEan = new BwipEncoder('ean13', { caption: keys.caption });
  return (payload) => {
    const ean = bookNumberAsEan(payload.text.trim());
    return ean === undefined ? encoder.encode(payload) : asEan.encode(Payload.of(ean));
  };
}

class BwipEncoder {
  private readonly complete: ReturnType<typeof completerFor>;
  private readonly options: Options;
  private readonly hasDigits: boolean;
  private readonly writesCaption: boolean;
  /** bwip-js snaps to whole pixels; enough of them to a module makes that exact. */
  private readonly pixels: number;
  private readonly sizes: { ofBars: Sizes; ofAreas: Sizes };

  constructor(
    private readonly symbology: string,
    private readonly keys: Keys,
  ) {
    const { ecc, options, caption = true } = keys;
    this.complete = completerFor(symbology);
    this.hasDigits = RETAIL.test(symbology) && caption === true;
    this.writesCaption =
      ADDS_TO_VALUE.test(symbology) || (MAY_ADD_CHECK.test(symbology) && !!options?.includecheckintext);
    this.pixels = DRAWN_TO_SIZE.test(symbology) || symbology.endsWith('dotcode') ? 20 : 2;
    this.sizes = { ofBars: sizesOf(symbology, true), ofAreas: sizesOf(symbology, false) };
    this.options = {
      ...DEFAULTS[symbology],
      ...(RETAIL.test(symbology) && { addongap: ADD_ON_GAP }),
      ...(ecc !== undefined && { eclevel: ecc }),
      ...options,
      includetext: this.hasDigits || this.writesCaption,
      scale: this.pixels,
      bcid: symbology,
    };
  }

  encode(payload: Payload, more?: Options): BarcodeSymbol {
    const { text, warnings } = this.complete(payload.withFieldsKept());
    this.checkPairs(text);
    const options = { ...this.options, ...more, ...this.spelling(text, payload) } as RenderOptions;
    try {
      return { text, warnings, ...this.drawn(options), ...this.qrOf(payload, more) };
    } catch (caught) {
      const reason = reasonOf(caught).replace(/^(Error: )?bwip[\w.#-]*: /, '');
      const message = `${quote(payload.text)} cannot be encoded as ${this.symbology}: ${reason}`;
      return fail('bad-barcode', message, remedyFor(this.symbology, text));
    }
  }

  private drawn(options: RenderOptions): Pattern & { sizes: Sizes; text?: string } {
    const { symbology } = this;
    if (symbology === 'maxicode') return maxicode(darkPlacesOf(options));
    const recorder = new Recorder(this.pixels);
    if (symbology === 'swissqrcode') {
      if (Buffer.byteLength(options.text) > 997 && !options.parse) throw new Error('it is longer than 997 bytes');
      render({ ...options, bcid: 'qrcode', eclevel: 'M', fixedeclevel: true } as RenderOptions, recorder);
      return swissQr(recorder.toPattern(false, false));
    }
    render(options, recorder);
    const sizes = recorder.hasBars ? this.sizes.ofBars : this.sizes.ofAreas;
    const isLinear = recorder.hasBars && !sizes.isFixed && !symbology.endsWith('composite');
    const pattern = recorder.toPattern(isLinear, this.hasDigits, unitsInModule(symbology, recorder.hasBars));
    if (symbology === 'flattermarken') return { ...withBlankPlaces(pattern, options.text), sizes };
    const caption = this.writesCaption ? recorder.digits.map(({ text }) => text).join('') : '';
    if (!caption || lettersOf(caption) === lettersOf(options.text)) return { ...pattern, sizes };
    // Code 39 shows its start and stop characters.
    return { ...pattern, sizes, text: symbology === 'code39' ? caption.slice(1, -1) : caption };
  }

  private qrOf(payload: Payload, more: Options | undefined): Pick<BarcodeSymbol, 'qr'> {
    if (!IS_QR.test(this.symbology)) return {};
    const set = this.options.eclevel as QrLevel | undefined;
    const again = (eclevel: QrLevel, least: number): BarcodeSymbol => {
      const smallest = this.encode(payload, { eclevel });
      const isSettled = this.keys.options?.version !== undefined || smallest.width >= qrWidthOf(least);
      return isSettled ? smallest : this.encode(payload, { eclevel, version: String(least) });
    };
    return { qr: { level: (more?.eclevel as QrLevel | undefined) ?? set ?? 'M', isLevelSet: !!set, again } };
  }

  private checkPairs(text: string): void {
    if (this.symbology !== 'interleaved2of5' || (text.length + Number(!!this.options.includecheck)) % 2 === 0) return;
    const message = `${quote(text)} has an odd number of digits, and this barcode holds pairs`;
    fail('bad-barcode', message, 'add a leading zero, as in {{pad code 8}}');
  }

  /** The text as bwip-js must be given it. */
  private spelling(text: string, payload: Payload): Partial<RenderOptions> {
    const { symbology, options } = this;
    if (!/[^\0-\x7f]/.test(text)) {
      const kept = HAS_ELEMENTS.test(symbology) ? payload.withElementsKept() : payload.text;
      if (kept !== payload.text) return { text: kept, parse: true };
      const isOneNumber = symbology.startsWith('databar') && !HAS_ELEMENTS.test(symbology);
      return { text: isOneNumber ? text.replaceAll(' ', '') : text };
    }
    if (symbology === 'swissqrcode') return { text };
    if (HAS_ECI.test(symbology)) {
      return { text: `^ECI000026${options.parsefnc ? text : text.replaceAll('^', '^^')}`, parsefnc: true };
    }
    const foreign = (symbology === 'code128' ? /[^\0-\xff]/u : /[^\0-\x7f]/u).exec(text)?.[0];
    if (!foreign) return { text, binarytext: true };
    const message = `${quote(text)} holds ${quote(foreign)}, which ${symbology} cannot`;
    return fail('bad-barcode', message, 'use qr or datamatrix, which hold any text');
  }
}

const lettersOf = (text: string): string => text.replace(/[\s.*]/g, '');

/** In bwip-js's units. `undefined` where it must be measured from the drawing. */
function unitsInModule(symbology: string, hasBars: boolean): number | undefined {
  if (hasBars) return 1;
  return symbology.endsWith('dotcode') ? 2 : undefined;
}

function darkPlacesOf({ scale: _, ...options }: RenderOptions): number[] {
  const [symbol] = bwip.raw(options);
  return symbol && 'pixs' in symbol ? symbol.pixs : [];
}

/** Each digit of these marks is told by where its bar stands among nine places, so the blank ones count. */
function withBlankPlaces(pattern: Pattern, digits: string): Pattern {
  const first = Math.max(0, digits.search(/[1-9]/));
  const before = 9 * first + Number(digits[first]) - 1;
  const rectangles = pattern.rectangles.map((value, at) => (at % 4 === 0 ? value + before : value));
  return { ...pattern, rectangles, width: 9 * digits.length };
}

function remedyFor(symbology: string, text: string): string {
  if (/^code(39|93)$/.test(symbology) && /[a-z]/.test(text))
    return 'put it in capitals, as in {{upper code}}, or use code128';
  if (symbology === 'rationalizedCodabar' && /^\d+$/.test(text)) return 'put a letter at each end, as in A{{code}}B';
  return 'correct the value, or choose a barcode that can hold it';
}
