// Turns drawing items into a content stream. A drawing's y grows downward and a PDF's upward, so every y is negated.
// Plain moves are folded into the coordinates, and state is set only when it changes: both keep files small.
import type { Color } from '../../core/color.ts';
import type { Bars, GlyphRun, Group, Image, Item, Path, Shape } from '../../core/drawing.ts';
import type { Box } from '../../core/geometry.ts';
import { round } from '../../core/units.ts';
import { placeColorGlyphs } from '../color-glyphs.ts';
import type { Bytes } from './bytes.ts';
import { colorOperator } from './colors.ts';
import { withMarksApart } from './diacritics.ts';
import type { Dictionary } from './document.ts';
import { isPlainLatin, showNarrow, showWide } from './glyphs.ts';
import type { Resources, XObject } from './resources.ts';

interface State {
  fill: Color | undefined;
  alpha: number;
  font: string;
  size: number;
}

export class Painter {
  /** The images and forms that this stream uses. */
  used: Dictionary | undefined;
  private state: State = { fill: undefined, alpha: 1, font: '', size: 0 };
  private readonly saved: State[] = [];
  private isInText = false;
  private isOutlining = false;
  private isHidden = false;
  /** Where the last run began, in hundredths of a point, so that relative moves add up without drift. */
  private lineX = 0;
  private lineY = 0;

  constructor(
    private readonly out: Bytes,
    private readonly resources: Resources,
  ) {}

  /** (`x`, `y`) is where the items' origin lies in the stream's own space. */
  paintAll(items: readonly Item[], x: number, y: number): Uint8Array {
    for (const item of items) this.paint(item, x, y);
    this.endText();
    return this.out.take();
  }

  private paint(item: Item, x: number, y: number): void {
    switch (item.kind) {
      case 'glyphs':
        if (item.face.artworkOf) this.colorGlyphs(item, x, y);
        else if (this.isOutlining) this.outlines(item, x, y);
        else this.glyphs(item, x, y);
        break;
      case 'group':
        if (item.reused) this.place(this.resources.form(item), 1, 1, x, y);
        else if (item.opacity !== undefined) this.place(this.resources.layer(item), 1, 1, x, y, item.opacity);
        else if (item.reads) this.curvedText(item, item.reads, x, y);
        else this.group(item, x, y);
        break;
      case 'shape':
        this.shape(item, x, y);
        break;
      case 'bars':
        this.bars(item, x, y);
        break;
      case 'image':
        this.picture(item.picture, item.bounds, x, y);
        break;
      case 'foreign':
        this.place(this.resources.foreign(item), 1, 1, x, y);
    }
  }

  private group({ items, matrix, clip }: Group, outerX: number, outerY: number): void {
    const isReshaped = matrix && (matrix[0] !== 1 || matrix[1] !== 0 || matrix[2] !== 0 || matrix[3] !== 1);
    let x = matrix ? outerX + matrix[4] : outerX;
    let y = matrix ? outerY - matrix[5] : outerY;
    if (clip || isReshaped) this.save();
    if (isReshaped) {
      this.transform(matrix[0], -matrix[1], -matrix[2], matrix[3], x, y, 'cm\n');
      x = 0;
      y = 0;
    }
    if (clip) {
      this.path(clip, x, y);
      this.out.text('W* n\n');
    }
    for (let at = 0; at < items.length; at++) this.paint(items[at] as Item, x, y);
    if (clip || isReshaped) this.restore();
  }

  private glyphs(run: GlyphRun, x: number, y: number): void {
    const { out } = this;
    const isImitated = run.embolden > 0 || run.slant > 0;
    if (isImitated) this.save();
    if (run.embolden > 0) {
      this.setStroke(run.color, run.embolden * run.size);
      out.text('1 j 2 Tr\n');
    }
    this.setFill(run.color);
    this.beginText();
    const font = this.resources.font(run.face);
    const isNarrow = font.hasNarrowCodes && isPlainLatin(run.glyphs);
    this.setFont(isNarrow ? font.narrowName : font.wideName, run.size);
    if (run.slant > 0) this.transform(1, 0, run.slant, 1, x + run.x, y - run.y, 'Tm');
    else this.moveText(Math.round(100 * (x + run.x)), Math.round(100 * (y - run.y)));
    if (isNarrow) showNarrow(run.glyphs, font, out);
    else this.showWithMarks(run, x, y);
    if (isImitated) this.restore();
  }

  /** What is seen are shapes, and what is found and copied is a level line that is not painted. */
  private curvedText(seen: Group, found: Group, x: number, y: number): void {
    this.isOutlining = true;
    this.group(seen, x, y);
    this.isOutlining = false;
    this.save();
    this.out.text('3 Tr\n');
    this.isHidden = true;
    this.group(found, x, y);
    this.isHidden = false;
    this.restore();
  }

  private outlines({ face, glyphs, size, slant, embolden, color, ...run }: GlyphRun, x: number, y: number): void {
    let pen = x + run.x;
    for (const { id, dx, dy, advance } of glyphs) {
      if (face.inkOf(id).width > 0) {
        const outline = this.resources.outline(face, id, color, slant, embolden);
        this.place(outline, size, size, pen + dx * size, y - run.y + dy * size, color.alpha);
      }
      pen += advance * size;
    }
  }

  private colorGlyphs(run: GlyphRun, x: number, y: number): void {
    const placed = placeColorGlyphs(run);
    for (const { artwork, bounds } of placed) if (artwork && !this.isHidden) this.picture(artwork, bounds, x, y);
    if (this.isOutlining) return;
    this.beginText();
    for (const { glyph, left } of placed) {
      if (!glyph.text) continue;
      const { font, code } = this.resources.blankFonts.codeOf(glyph);
      this.setFont(font, run.size);
      this.moveText(Math.round(100 * (x + left)), Math.round(100 * (y - run.y)));
      this.out.text(`<${code}>Tj\n`);
    }
  }

  private showWithMarks(run: GlyphRun, x: number, y: number): void {
    const { letters, marks } = withMarksApart(run);
    showWide(letters, this.resources.font(run.face), this.out);
    if (marks.length === 0 || this.isHidden) return;
    this.endText();
    this.path(marks, x, y);
    this.out.text(run.embolden > 0 ? 'B\n' : 'f\n');
  }

  private moveText(x: number, y: number): void {
    this.out.hundredths(x - this.lineX);
    this.out.hundredths(y - this.lineY);
    this.out.text('Td');
    this.lineX = x;
    this.lineY = y;
  }

  private shape({ path, fill, stroke }: Shape, x: number, y: number): void {
    this.endText();
    if (fill) {
      this.setFill(fill);
      this.path(path, x, y);
      this.out.text('f*\n');
    }
    if (stroke) {
      this.setStroke(stroke.color, stroke.width);
      const { dash } = stroke;
      if (dash) this.out.text(`q${dashOperators(dash)}`);
      this.path(path, x, y);
      this.out.text(dash ? 'S Q\n' : 'S\n');
    }
  }

  private bars({ rectangles, fill }: Bars, x: number, y: number): void {
    if (rectangles.length === 0) return;
    const { out } = this;
    this.endText();
    this.setFill(fill);
    // Turned over once, the numbers need no signs.
    out.text('q ');
    this.transform(1, 0, 0, -1, x, y, 'cm\n');
    out.rectangles(rectangles);
    out.text('f Q\n');
  }

  private picture(picture: Image['picture'], bounds: Box, x: number, y: number): void {
    const stored = picture.format === 'vector' ? this.resources.artwork(picture) : this.resources.image(picture);
    this.place(stored, bounds.width, bounds.height, x + bounds.x, y - bounds.y - bounds.height);
  }

  private place({ name, reference }: XObject, width: number, height: number, x: number, y: number, alpha = 1): void {
    this.setAlpha(alpha);
    this.save();
    this.transform(width, 0, 0, height, x, y, `cm/${name} Do `);
    this.restore();
    this.used ??= {};
    this.used[name] = reference;
  }

  private path(path: Path, x: number, y: number): void {
    for (const step of path) {
      for (let at = 1; at < step.length; at++)
        this.out.number(at % 2 ? x + (step[at] as number) : y - (step[at] as number));
      this.out.text(OPERATORS[step[0]]);
    }
  }

  private transform(a: number, b: number, c: number, d: number, x: number, y: number, operator: string): void {
    for (const factor of [a, b, c, d]) this.out.precise(factor);
    this.out.number(x);
    this.out.number(y);
    this.out.text(operator);
  }

  private setFont(font: string, size: number): void {
    const { state } = this;
    if (state.font === font && state.size === size) return;
    state.font = font;
    state.size = size;
    this.out.text(`/${font} ${Math.round(size * 1000) / 1000} Tf\n`);
  }

  private setFill(color: Color): void {
    this.setAlpha(color.alpha);
    if (this.state.fill === color) return;
    this.state.fill = color;
    this.out.text(colorOperator(color));
  }

  private setStroke(color: Color, width: number): void {
    this.setAlpha(color.alpha);
    this.out.text(colorOperator(color).toUpperCase());
    this.out.precise(width);
    this.out.text('w\n');
  }

  private setAlpha(alpha: number): void {
    if (this.state.alpha === alpha) return;
    this.state.alpha = alpha;
    this.out.text(`/${this.resources.opacity(alpha)} gs\n`);
  }

  private beginText(): void {
    if (this.isInText) return;
    this.out.text('BT\n');
    this.isInText = true;
    this.lineX = 0;
    this.lineY = 0;
  }

  private endText(): void {
    if (this.isInText) this.out.text('ET\n');
    this.isInText = false;
  }

  private save(): void {
    this.endText();
    this.saved.push({ ...this.state });
    this.out.text('q ');
  }

  private restore(): void {
    this.endText();
    this.state = this.saved.pop() ?? this.state;
    this.out.text('Q\n');
  }
}

/** PDFium lengthens a dash of no length to 0.1, which would carry each dot further than the last. */
const DOT = 0.001;

function dashOperators([on, off]: readonly [number, number]): string {
  return on ? `[${round(on, 5)} ${round(off, 5)}]0 d\n` : `[${DOT} ${round(off - DOT, 5)}]0 d 1 J\n`;
}

const OPERATORS = { M: 'm ', L: 'l ', C: 'c ', Z: 'h\n' };
