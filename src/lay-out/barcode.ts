// A barcode in a cell: as large as fits with its quiet zone, and with its caption.
import type { BarcodeSymbol } from '../barcodes/symbol.ts';
import { BLACK, blend, type Color, faded, luminanceOf, toRgb } from '../core/color.ts';
import type { Group, Item } from '../core/drawing.ts';
import { type Box, boxOf, isUpright, type Matrix } from '../core/geometry.ts';
import { fail, LabelpressError, warning } from '../core/problems.ts';
import { quote } from '../core/wording.ts';
import { BarcodeSize, type Dots, type Fit } from './barcode-size.ts';
import type { Canvas, Content } from './content.ts';
import { drawLine, measureLine } from './text/lines.ts';
import { shapeParagraph } from './text/paragraph.ts';
import { SpanCollector } from './text/spans.ts';
import { shareBefore, type TextStyle } from './text/style.ts';
import { TextBlock } from './text/text-block.ts';

const CAPTION_GAP = 1;
const LEAST_CONTRAST = 0.4;

export interface BarcodeLook {
  caption: string | boolean | undefined;
  style: TextStyle;
  color: Color | undefined;
  isStandard: boolean;
}

/** A code on a label, for the check of what else is drawn there. */
export interface DrawnCode {
  readonly group: Group;
  readonly symbol: BarcodeSymbol;
  readonly fit: Fit;
  readonly cell: string | undefined;
  /** Whether its bars show against this colour. */
  standsOutFrom(ground: Color): boolean;
  /** Whether that is so of its cell's background. If not, that has been reported. */
  readonly standsOut: boolean;
  /** Another symbol in the same place. */
  redrawn(symbol: BarcodeSymbol): { group: Group; fit: Fit };
}

export class Barcode implements Content {
  private readonly caption: TextBlock | undefined;
  private readonly color: Color;
  private readonly size: BarcodeSize;

  constructor(
    private readonly symbol: BarcodeSymbol,
    private readonly look: BarcodeLook,
    private readonly dots: Dots | undefined,
    locale: string | undefined,
  ) {
    const { style, caption = symbol.isLinear } = look;
    this.color = look.color ?? BLACK;
    this.size = new BarcodeSize(symbol, look.isStandard, dots);
    const ownText = caption && symbol.digits.length === 0 ? symbol.text : '';
    const text = typeof caption === 'string' ? caption : ownText;
    if (text) {
      const size = style.fits ? Math.min(style.size, 10) : style.size;
      const captionStyle: TextStyle = { ...style, size, fits: true, align: 'center', valign: 'top', wrap: false };
      const spans = new SpanCollector(captionStyle, this.color);
      spans.bound(text);
      spans.end();
      this.caption = new TextBlock(spans, captionStyle, locale);
    }
  }

  naturalWidth(): number {
    return this.size.naturalWidth();
  }

  heightAt(width: number, scale: number): number {
    return this.size.heightAt(width, scale) + (this.caption ? this.caption.heightAt(width, scale) + CAPTION_GAP : 0);
  }

  widthAt(height: number): number {
    const { symbol, caption } = this;
    if (symbol.isLinear || symbol.sizes.isFixed) return this.naturalWidth();
    const room = height - (caption ? caption.heightAt(caption.naturalWidth(), 1) + CAPTION_GAP : 0);
    return Math.max(this.size.widthAt(Math.max(room, height / 2)), caption?.naturalWidth() ?? 0);
  }

  draw(box: Box, _scale: number, canvas: Canvas): void {
    const { symbol, caption } = this;
    const captionHeight = caption
      ? Math.max(caption.heightAt(box.width, 0), Math.min(caption.heightAt(box.width, 1), box.height / 3))
      : 0;
    const room = { ...box, height: box.height - (caption ? captionHeight + CAPTION_GAP : 0) };
    const isStraight = !canvas.matrix || isUpright(canvas.matrix);
    const fit = this.size.fit(room, isStraight);
    if (fit.problem?.severity === 'error') throw new LabelpressError([fit.problem]);
    if (!(fit.module > 0.01)) {
      const message = `there is no room for the barcode of ${quote(symbol.text)}`;
      fail('bad-barcode', message, 'give the cell more room, or less padding');
    }
    const { group, outer } = this.placed(symbol, fit, room);
    canvas.items.push(group);
    if (caption) {
      const width = Math.min(box.width, Math.max(outer.width, caption.naturalWidth()));
      const x = Math.max(box.x, Math.min(outer.x + (outer.width - width) / 2, box.x + box.width - width));
      caption.draw({ x, y: outer.y + outer.height + CAPTION_GAP, width, height: captionHeight }, 1, canvas);
    }
    // The quiet zone of a code of fixed size may reach into other cells.
    canvas.isLayered ||= !!symbol.sizes.isFixed;

    for (const problem of symbol.warnings) canvas.report(problem);
    if (fit.problem) canvas.report(fit.problem);
    const { opacity } = canvas;
    const standsOutFrom = (ground: Color): boolean => this.contrastWith(ground, opacity) >= LEAST_CONTRAST;
    const standsOut = standsOutFrom(canvas.backdrop);
    if (!standsOut) {
      const message = 'the barcode may not scan: it is not dark enough against its background';
      canvas.report(warning('low-contrast', message, 'use black or dark blue bars on white or a light, warm colour'));
    }
    const redrawn: DrawnCode['redrawn'] = (other) => {
      const otherFit = new BarcodeSize(other, this.look.isStandard, this.dots).fit(room, isStraight);
      return { group: this.placed(other, otherFit, room).group, fit: otherFit };
    };
    canvas.codes.push({ group, symbol, fit, cell: canvas.cell, standsOutFrom, standsOut, redrawn });
  }

  /** `outer` holds the quiet zone, or as much of it as there is room for. */
  private placed(symbol: BarcodeSymbol, { module, height, isOnDots }: Fit, room: Box): { group: Group; outer: Box } {
    const { align, valign } = this.look.style;
    const { quiet, isFixed = false } = symbol.sizes;
    const across = Math.min(room.width, (symbol.width + 2 * quiet.sides) * module);
    const down = Math.min(room.height, (height + 2 * quiet.ends) * module);
    const x = room.x + (room.width - across) * shareBefore(align);
    const y = room.y + (room.height - down) * shareBefore(valign);
    const matrix: Matrix = [
      module,
      0,
      0,
      module,
      x + (across - symbol.width * module) / 2,
      y + (down - height * module) / 2,
    ];
    const code = { isFixedSize: isFixed, isOnDots, isSpoiledByGain: !symbol.isLinear || !!symbol.sizes.isDelicate };
    return {
      group: { kind: 'group', matrix, items: this.itemsOf(symbol, height), code },
      outer: { x, y, width: across, height: down },
    };
  }

  /** In modules. A linear code is stretched through its middle, so that guard bars and digits keep their shape. */
  private itemsOf(symbol: BarcodeSymbol, height: number): Item[] {
    const { color } = this;
    const extra = height - symbol.height;
    const stretch = (y: number): number => (y > symbol.height / 2 ? y + extra : y);
    const bounds = boxOf({ width: symbol.width, height });
    const rectangles = extra ? [...symbol.rectangles] : symbol.rectangles;
    for (let at = 0; extra !== 0 && at < rectangles.length; at += 4) {
      const top = rectangles[at + 1] ?? 0;
      rectangles[at + 1] = stretch(top);
      rectangles[at + 3] = stretch(top + (rectangles[at + 3] ?? 0)) - stretch(top);
    }
    // Even with no rectangles, this item tells the ink checks where the barcode lies.
    const items: Item[] = [{ kind: 'bars', rectangles, bounds, fill: color }];
    for (const shape of symbol.shapes)
      items.push({ kind: 'shape', path: shape.path, bounds, fill: shape.color ?? color });
    for (const { text, x, y, size } of symbol.digits) {
      const plain = { ...this.look.style, spacing: 0, underline: false, strike: false };
      const { runs } = shapeParagraph([{ text, style: plain, color }], () => undefined);
      const sizeOf = (): number => 0.95 * size;
      const line = measureLine(runs, false, sizeOf, plain);
      drawLine(line, x - line.width / 2, stretch(y) - 0.2, sizeOf, items);
    }
    return items;
  }

  /** Line scanners see by red light, in which red bars vanish; cameras see brightness. */
  private contrastWith(ground: Color, opacity: number): number {
    const bars = blend(faded(this.color, opacity), ground);
    return Math.min(luminanceOf(ground) - luminanceOf(bars), this.symbol.isLinear ? redOf(ground) - redOf(bars) : 1);
  }
}

function redOf(color: Color): number {
  return (toRgb(color)[0] ?? 0) ** 2.2;
}
