// A cell's text: wrapped, then shrunk, then split or cut, in that order.

import { largestThat } from '../../core/bisection.ts';
import type { Item } from '../../core/drawing.ts';
import { type Box, type Size, TOLERANCE } from '../../core/geometry.ts';
import { mapEach } from '../../core/map-each.ts';
import { rectanglePath } from '../../core/outline.ts';
import { fail, warning } from '../../core/problems.ts';
import { round } from '../../core/units.ts';
import { quote } from '../../core/wording.ts';
import { languageOf } from '../../fonts/scripts.ts';
import type { Canvas, Content, Flow } from '../content.ts';
import { noteIfFaint } from '../faint-text.ts';
import { LineFlow } from '../flow/lines.ts';
import { justified } from './justify.ts';
import { drawLine, type Line, measureLine, withEllipsis } from './lines.ts';
import { type Paragraph, type Run, shapeParagraph } from './paragraph.ts';
import type { Span, SpanCollector } from './spans.ts';
import { FAR_BELOW, LARGEST_SIZE, SIZE_STEP as STEP, shareBefore, sizing, type TextStyle } from './style.ts';
import { type SizeOf, Wrapper } from './wrapping.ts';

/** The text set at one size. It stops at the first line that is past the room it was given. */
interface Setting extends Size {
  lines: Line[];
  sizeOf: SizeOf;
  fits: boolean;
}

/** A row that takes its height from "fit" text needs somewhere to start. */
const FIT_IN_AUTO_ROW = 72;
const LINES_OF_PROSE = 12;
const UNLIMITED = Number.POSITIVE_INFINITY;

export class TextBlock implements Content {
  private readonly spans: readonly Span[][];
  private readonly paragraphs: Paragraph[];
  private readonly isCut: boolean;
  private wrappers: Map<Paragraph, Wrapper> | undefined;
  /** A row is measured and then drawn, at the same size and width. */
  private last: { size: number; width: number; setting: Setting } | undefined;

  /** `style` is the cell's; the size of each run follows its size up and down. */
  constructor(
    text: SpanCollector,
    private readonly style: TextStyle,
    locale: string | undefined,
  ) {
    this.spans = text.lines;
    this.isCut = text.isCut;
    let language: { tag: string | undefined } | undefined;
    const findLanguage = (): string | undefined => {
      language ??= { tag: languageOf(this.toString(), locale) };
      return language.tag;
    };
    this.paragraphs = mapEach(text.lines, (spans) => shapeParagraph(spans, findLanguage));
  }

  toString(): string {
    return this.spans.map((line) => line.map(({ text }) => text).join('')).join('\n');
  }

  isBlank(): boolean {
    return this.spans.every((line) => line.every(({ text }) => text.trim() === ''));
  }

  naturalWidth(): number {
    return this.set(this.style.fits ? this.startingSize(UNLIMITED) : this.style.size, UNLIMITED, UNLIMITED).width;
  }

  heightAt(width: number, scale: number): number {
    const { lines, height, fits } =
      this.fit(this.startingSize(width) * scale, width, UNLIMITED) ?? this.set(0, width, UNLIMITED, true);
    return fits ? height : heightOf(lines.slice(0, this.style.maxLines));
  }

  widthAt(height: number, scale: number): number {
    const { size, fits } = this.style;
    const start = fits ? Math.min(size, 2 * height) : size * scale;
    return (this.fit(start, UNLIMITED, height) ?? this.set(0, UNLIMITED, UNLIMITED)).width;
  }

  draw(box: Box, scale: number, canvas: Canvas): void {
    const { style } = this;
    if (this.paragraphs.length === 0) return;
    noteIfFaint(this.spans, canvas);
    const start = style.fits ? Math.min(style.size, 2 * box.height) : style.size * scale;
    const setting = this.fit(start, box.width, box.height);
    if (!setting) {
      canvas.strain(10);
      this.drawAtSmallest(box, canvas);
      return;
    }
    const size = setting.sizeOf(style);
    canvas.strain(tightnessOf(setting, size, style, box));
    if (!style.fits && size < FAR_BELOW * style.size) {
      const message = `${quote(this.toString())} was shrunk from ${round(style.size)} pt to ${round(size)} pt`;
      canvas.report(warning('text-shrunk', message, 'give the cell more room, shorten the text, or set "size": "fit"'));
    }
    this.paint(setting.lines, setting.sizeOf, box, canvas.items);
  }

  /** Flowing text keeps its size, so a word that is too wide is split. */
  flowAt(width: number): Flow | undefined {
    if (this.style.maxLines !== UNLIMITED) return undefined;
    const size = this.startingSize(width);
    const unsplit = this.set(size, width, UNLIMITED);
    const { lines, sizeOf, fits } = unsplit.fits ? unsplit : this.set(size, width, UNLIMITED, true);
    if (this.isCut) fail('limit', `${quote(this.toString())} is longer than one text may be`, 'divide it among rows');
    if (!fits) return undefined;
    const paint = (from: number, to: number, box: Box, canvas: Canvas): void => {
      if (from === 0) noteIfFaint(this.spans, canvas);
      this.paint(lines.slice(from, to), sizeOf, box, canvas.items);
      if (unsplit.fits || from > 0) return;
      const message = `a word of ${quote(this.toString())} is split between lines: it is wider than the flow`;
      canvas.report(warning('word-broken', message, 'widen the cell, or lower "size"'));
    };
    return new LineFlow({ lines, paint });
  }

  private startingSize(width: number): number {
    const { size, fits } = this.style;
    if (!fits) return size;
    const most = size === LARGEST_SIZE ? FIT_IN_AUTO_ROW : size;
    const isUnwrapped = (steps: number): boolean => this.set(steps * STEP, UNLIMITED, UNLIMITED).width <= width;
    return largestThat(Math.floor(most / STEP), isUnwrapped) * STEP;
  }

  /** The largest setting up to `size` that fits with its words whole. */
  private fit(size: number, width: number, height: number): Setting | undefined {
    const { last } = this;
    if (last?.size === size && last.width === width && last.setting.height <= height + TOLERANCE) return last.setting;
    const first = this.set(size, width, height);
    if (first.fits) {
      this.last = { size, width, setting: first };
      return first;
    }
    const steps = largestThat(Math.ceil(size / STEP) - 1, (n) => this.set(n * STEP, width, height).fits);
    const setting = this.set(steps * STEP, width, height);
    return setting.fits ? setting : undefined;
  }

  private set(size: number, width: number, height: number, splitsWords = false): Setting {
    const { style } = this;
    const sizeOf = sizing(style, size);
    const setting: Setting = { lines: [], sizeOf, width: 0, height: 0, fits: false };
    let hasRoom = true;
    for (const paragraph of this.paragraphs) {
      const whole = measureLine(paragraph.runs, paragraph.rightToLeft, sizeOf, style);
      hasRoom =
        whole.width <= width + TOLERANCE || !style.wrap
          ? this.add(whole, setting, height)
          : this.addWrapped(paragraph, setting, { width, height }, splitsWords);
      if (!hasRoom) break;
    }
    setting.fits = hasRoom && setting.width <= width + TOLERANCE && !this.isCut;
    return setting;
  }

  /** Says whether there is room for the line. */
  private add(line: Line, setting: Setting, height: number): boolean {
    setting.width = Math.max(setting.width, line.width);
    setting.height += line.above + line.below;
    if (setting.lines.length === 0) setting.lines = [line];
    else setting.lines.push(line);
    return setting.lines.length <= this.style.maxLines && setting.height <= height + TOLERANCE;
  }

  private addWrapped(paragraph: Paragraph, setting: Setting, room: Size, splitsWords: boolean): boolean {
    let hasRoom = true;
    this.wrapperFor(paragraph).wrap(room.width, setting.sizeOf, splitsWords, (runs: Run[], isLast: boolean) => {
      const line = measureLine(runs, paragraph.rightToLeft, setting.sizeOf, this.style, !isLast);
      hasRoom = this.add(line, setting, room.height);
      return hasRoom;
    });
    return hasRoom;
  }

  private wrapperFor(paragraph: Paragraph): Wrapper {
    this.wrappers ??= new Map();
    const wrapper = this.wrappers.get(paragraph) ?? new Wrapper(paragraph);
    this.wrappers.set(paragraph, wrapper);
    return wrapper;
  }

  private drawAtSmallest(box: Box, canvas: Canvas): void {
    const { style } = this;
    const setting = this.set(0, box.width, box.height, true);
    const { lines, sizeOf, fits, height } = setting;
    const smallest = `even at ${round(sizeOf(style))} pt`;
    const isTooLong = lines.length > style.maxLines || height > box.height + TOLERANCE;
    if (fits) {
      const message = `a word of ${quote(this.toString())} is split between lines: it is too wide ${smallest}`;
      canvas.report(warning('word-broken', message, 'widen the cell, or lower "minSize"'));
      this.paint(lines, sizeOf, box, canvas.items);
    } else if (style.overflow === 'clip') {
      const items: Item[] = [];
      this.paint(lines.slice(0, style.maxLines), sizeOf, box, items);
      canvas.items.push({ kind: 'group', items, clip: rectanglePath(box), clipBounds: box });
    } else {
      const kept = style.overflow === 'ellipsis' ? this.shortened(setting, box.width, isTooLong) : undefined;
      if (!kept) {
        const message = `${quote(this.toString())} does not fit, ${smallest}`;
        fail('text-overflow', message, overflowHint(style, lines.length, isTooLong));
      }
      this.paint(kept, sizeOf, box, canvas.items);
    }
  }

  /** The lines that there is room for, each ending in "…" where text is lost. `undefined` if not even that fits. */
  private shortened({ lines, sizeOf }: Setting, width: number, isTooLong: boolean): Line[] | undefined {
    const isTooWide = (line: Line): boolean => line.width > width + TOLERANCE;
    const kept = (isTooLong ? lines.slice(0, -1) : lines).map((line, index, all) => {
      const losesTheRest = index === all.length - 1 && (isTooLong || this.isCut);
      return losesTheRest || isTooWide(line) ? withEllipsis(line, width, sizeOf, this.style) : line;
    });
    return kept.length === 0 || kept.some(isTooWide) ? undefined : kept;
  }

  private paint(lines: readonly Line[], sizeOf: SizeOf, box: Box, items: Item[]): void {
    const { align, valign } = this.style;
    let y = box.y + Math.max(0, box.height - heightOf(lines)) * shareBefore(valign);
    for (const natural of lines) {
      const line = natural.continues && align === 'justify' ? justified(natural, box.width, sizeOf) : natural;
      const spare = box.width - line.width;
      // A clipped line shows its beginning.
      const x = box.x + spare * shareBefore(spare < 0 ? 'start' : align, line.rightToLeft);
      drawLine(line, x, y + line.above, sizeOf, items);
      y += line.above + line.below;
    }
  }
}

function overflowHint({ maxLines, overflow }: TextStyle, lines: number, isTooLong: boolean): string {
  const resize = isTooLong ? 'enlarge the cell' : 'widen the cell';
  const first = lines > maxLines ? 'raise "maxLines"' : resize;
  const last = overflow === 'error' ? 'set "overflow": "ellipsis"' : 'lessen the padding';
  const orFlow = isTooLong && lines > LINES_OF_PROSE ? '; "flow": true continues it on further pages' : '';
  return `${first}, lower "minSize", or ${last}${orFlow}`;
}

/** Above 1, the text had to shrink. */
function tightnessOf({ width, height }: Setting, size: number, style: TextStyle, box: Box): number {
  if (style.fits) return 1 / size;
  return size < style.size ? style.size / size : (width / box.width + height / box.height) / 2;
}

function heightOf(lines: readonly Line[]): number {
  let height = 0;
  for (const line of lines) height += line.above + line.below;
  return height;
}
