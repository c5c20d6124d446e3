// How large a barcode's modules are in the room that it has, and whether that is large enough.
import type { Sizes, Standard } from '../barcodes/sizes.ts';
import type { BarcodeSymbol } from '../barcodes/symbol.ts';
import { type Size, TOLERANCE } from '../core/geometry.ts';
import { error, type Problem, warning } from '../core/problems.ts';
import { inMm, MM, sizeInMm } from '../core/units.ts';
import { quote } from '../core/wording.ts';

/** The printer's dots, as the design sees them. */
export interface Dots {
  dpi: number;
  /** From one to the next, in points before the printer's scale. */
  pitch: number;
  /** No resolution was given, but the paper is a thermal printer's. */
  isAssumed: boolean;
}

export interface Fit {
  module: number;
  /** In modules, without the quiet zone. */
  height: number;
  isOnDots: boolean;
  problem: Problem | undefined;
}

const USUAL_BAR_HEIGHT = 12 * MM;
const LEAST_BAR_HEIGHT = 3 * MM;
/** One dot is no module: heat spreads it, and a dead one in the head removes it. */
const FEWEST_DOTS = 2;
/** From so many dots, a module scans wherever it falls among them. A QR code finds its own grid, and needs fewer. */
const DOTS_ANYWHERE = { qr: 2.3, others: 3.9 };
const NOISE = 1e-6;

export class BarcodeSize {
  /** In modules, with the quiet zone. */
  readonly width: number;
  private readonly height: number;
  private readonly limits: Sizes['module'];
  private readonly standard: Standard | undefined;
  private readonly dots: Dots | undefined;

  constructor(
    private readonly symbol: BarcodeSymbol,
    isStandard: boolean,
    dots: Dots | undefined,
  ) {
    const { quiet, module, standard = {}, isFixed } = symbol.sizes;
    this.width = symbol.width + 2 * quiet.sides;
    this.height = symbol.height + 2 * quiet.ends;
    this.standard = isStandard ? standard : undefined;
    this.limits = this.standard?.module ?? module;
    this.dots = isFixed ? undefined : dots;
  }

  naturalWidth(): number {
    const { usual } = this.limits;
    return this.width * (this.dots?.isAssumed ? usual : this.roundedUp(usual));
  }

  widthAt(height: number): number {
    return this.width * Math.min(this.moduleFor(height), this.limits.most);
  }

  heightAt(width: number, scale: number): number {
    const { symbol, limits, standard } = this;
    const module = Math.min(width / this.width, limits.most);
    if (symbol.sizes.isFixed) return this.height * limits.usual;
    if (!symbol.isLinear) {
      return this.height * Math.max(Math.min(module, this.roundedUp(limits.least)), module * scale);
    }
    if (!standard) return Math.max(2 * LEAST_BAR_HEIGHT, USUAL_BAR_HEIGHT * scale);
    const least = this.roundedUp(limits.least);
    return Math.max(this.standardHeight(least), Math.max(USUAL_BAR_HEIGHT, this.standardHeight(module)) * scale);
  }

  /** `isUpright` says whether the code's sides run along the rows and columns of dots. */
  fit(room: Size, isUpright: boolean): Fit {
    const { symbol, limits, dots } = this;
    if (symbol.sizes.isFixed) return this.fixedFit(room);
    const largest = Math.min(room.width / this.width, this.moduleFor(room.height), limits.most);
    const onDots = dots && isUpright ? this.onDots(largest, dots) : undefined;
    const module = onDots ?? largest;
    const isProportional = this.standard?.bars?.modules !== undefined;
    const tall = isProportional ? Math.min(room.height, this.standardHeight(module)) : room.height;
    const fit = { module, height: symbol.isLinear ? tall / module : symbol.height, isOnDots: onDots !== undefined };
    return { ...fit, problem: this.problemOf(fit) };
  }

  /** The code keeps its size where its quiet zone does not fit: that may well be blank all the same. */
  private fixedFit(room: Size): Fit {
    const { symbol, limits } = this;
    const module = Math.max(limits.least, Math.min(room.width / this.width, room.height / this.height, limits.most));
    const fits = symbol.width * module <= room.width + TOLERANCE && symbol.height * module <= room.height + TOLERANCE;
    const size = sizeInMm({ width: this.width * limits.usual, height: this.height * limits.usual });
    const message = `${this.name} is read at one size only, and does not fit`;
    const problem = fits ? undefined : error('small-barcode', message, `give it a cell of ${size} or more`);
    return { module, height: symbol.height, isOnDots: false, problem };
  }

  /** The largest module that this height allows. */
  private moduleFor(height: number): number {
    const { symbol, standard } = this;
    if (!symbol.isLinear) return height / this.height;
    const trim = this.trimHeight();
    // Digits and bearer bars grow with the module; they must leave the bars most of the height.
    if (!standard) return height / (symbol.digits.length > 0 ? 30 : Math.max(1, 2.5 * trim));
    const { points = 0, modules = 0, share = 0 } = standard.bars ?? {};
    const byLength = (standard.longest ?? Number.POSITIVE_INFINITY) / this.width;
    const byPoints = height + TOLERANCE < points ? 0 : Math.max(0, height - points + NOISE) / trim || height;
    return Math.min(height / (Math.max(modules, share * symbol.width) + trim), byPoints, byLength);
  }

  private standardHeight(module: number): number {
    const { points = 0, modules = 0, share = 0 } = this.standard?.bars ?? {};
    return Math.max(points, modules * module, share * this.symbol.width * module) + this.trimHeight() * module;
  }

  /** The modules of a linear code's height that are not its ordinary bars. */
  private trimHeight(): number {
    const { rectangles, height, digits } = this.symbol;
    if (digits.length === 0 && rectangles[3] === height) return 0;
    const heights = rectangles.filter((_, at) => at % 4 === 3).sort((a, b) => a - b);
    return height - (heights[heights.length >> 1] ?? height);
  }

  /** `undefined` where the module is better left as it is. */
  private onDots(largest: number, { pitch, isAssumed }: Dots): number | undefined {
    const count = Math.floor(largest / pitch + NOISE);
    if (!isAssumed) return Math.max(1, count) * pitch <= largest + NOISE ? count * pitch : undefined;
    // Two dots at 203 dpi are all but three at 300, so whole dots of the one scan on the other too.
    const isWorthIt = !this.scansAnywhere(largest, pitch) && count * pitch >= this.leastOnDots;
    return isWorthIt && count >= this.fewestDots ? count * pitch : undefined;
  }

  private scansAnywhere(module: number, pitch: number): boolean {
    return module / pitch >= (this.symbol.qr ? DOTS_ANYWHERE.qr : DOTS_ANYWHERE.others);
  }

  private problemOf({ module, height, isOnDots }: Omit<Fit, 'problem'>): Problem | undefined {
    const { symbol, limits, standard, dots } = this;
    const isSmall = module + NOISE < (isOnDots ? this.leastOnDots : limits.least);
    if (standard && isSmall) return this.belowStandard(standard);
    if (dots) {
      const isUnderFewest = isSmall && module < FEWEST_DOTS * dots.pitch - NOISE;
      const lacksDots = isOnDots ? isUnderFewest : !this.scansAnywhere(module, dots.pitch);
      // What is too small for any printer is not blamed on a guessed resolution.
      if (lacksDots && !(dots.isAssumed && isSmall)) return this.tooFewDots(dots, module);
    }
    if (isSmall) {
      const message = `${this.name} may not scan: its modules are ${inMm(module)}, too small to print well`;
      return warning('small-barcode', message, this.roomFor(this.roundedUp(this.leastOnDots)));
    }
    if (!symbol.isLinear || height * module >= LEAST_BAR_HEIGHT) return undefined;
    const message = `the barcode may not scan: its bars are ${inMm(height * module)} tall`;
    return warning('small-barcode', message, 'make the cell taller');
  }

  private tooFewDots({ dpi, pitch, isAssumed }: Dots, module: number): Problem {
    const least = Math.max(this.roundedUp(this.leastOnDots), isAssumed ? this.fewestDots * pitch : 0);
    // What is large enough and still not on dots is turned to a slant.
    const hint = this.roomFor(module < least ? least : DOTS_ANYWHERE.others * pitch);
    if (!isAssumed) return error('small-barcode', `${this.name} cannot get enough dots at ${dpi} dpi to scan`, hint);
    const message = `${this.name} may not scan from a printer of ${dpi} dpi: its modules fall between the dots`;
    const orResolution = `${hint}. For a finer printer, give its resolution, as in --printer-dpi 300`;
    return { ...warning('small-barcode', message, orResolution), option: 'printerDpi' };
  }

  private belowStandard({ longest = Number.POSITIVE_INFINITY }: Standard): Problem {
    const module = this.roundedUp(this.leastOnDots);
    const height = this.symbol.isLinear ? this.standardHeight(module) : this.height * module;
    const width = this.width * module;
    if (width > longest) {
      const message = `${this.name} would be longer than the ${inMm(longest)} that its standard allows`;
      return error('small-barcode', message, 'split its elements between two barcodes');
    }
    const size = sizeInMm({ width: width + 0.05 * MM, height: height + 0.05 * MM });
    const hint = `give it ${size} besides any caption, or remove "standard"`;
    return error('small-barcode', `${this.name} has less room than its standard requires`, hint);
  }

  private roomFor(module: number): string {
    return `give it a cell at least ${inMm(this.width * module + 0.05 * MM)} wide and tall enough, or shorten the value`;
  }

  private get name(): string {
    return `the barcode of ${quote(this.symbol.text)}`;
  }

  private get fewestDots(): number {
    return this.symbol.sizes.isDelicate ? FEWEST_DOTS + 1 : FEWEST_DOTS;
  }

  private get leastOnDots(): number {
    const { dots, standard, limits } = this;
    // Where a standard allows less on dots, that is for thermal printers, and is not claimed on a guess.
    const isAllowed = dots && (!standard || (standard.module && !dots.isAssumed));
    return isAllowed ? (limits.leastOnDots ?? limits.least) : limits.least;
  }

  private roundedUp(module: number): number {
    const pitch = this.dots?.pitch;
    return pitch ? Math.ceil(module / pitch - NOISE) * pitch : module;
  }
}
