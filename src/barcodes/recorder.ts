// What bwip-js draws into: it keeps the drawing, and gives it back in modules.
import type { DrawingContext } from '@bwip-js/node';
import { parseColor } from '../core/color.ts';
import type { PathStep } from '../core/drawing.ts';
import { ellipsePath } from '../core/outline.ts';
import { transformPath } from '../core/paths.ts';
import { type Point, rectanglesIn } from './rectangles.ts';
import type { Pattern } from './symbol.ts';

/** As a share of the size: bwip-js sets digits 7 modules apart at size 12. */
const DIGIT_WIDTH = 7 / 12;

export class Recorder implements DrawingContext<void> {
  /** Whether anything was drawn as a bar, rather than as an area. */
  hasBars = false;
  readonly digits: Pattern['digits'] = [];
  private readonly rectangles: number[] = [];
  private readonly shapes: Pattern['shapes'] = [];
  private polygons: Point[][] = [];
  private curves: PathStep[] = [];

  /** bwip-js rounds to whole pixels, of which there are `pixels` to its own unit. */
  constructor(private readonly pixels: number) {}

  scale(): null {
    return null;
  }

  measure(text: string, _font: string, width: number, height: number): ReturnType<DrawingContext<void>['measure']> {
    return { width: text.length * DIGIT_WIDTH * width, ascent: 0.7 * height, descent: 0 };
  }

  init(): void {}

  end(): void {}

  line(x0: number, y0: number, x1: number, y1: number, width: number): void {
    this.hasBars = true;
    if (x0 === x1) this.rectangles.push(x0 - width / 2, Math.min(y0, y1), width, Math.abs(y1 - y0));
    else this.rectangles.push(Math.min(x0, x1), y0 - width / 2, Math.abs(x1 - x0), width);
  }

  polygon(points: Point[]): void {
    this.polygons.push(points);
  }

  hexagon(): void {}

  ellipse(x: number, y: number, rx: number, ry: number): void {
    this.curves.push(...ellipsePath({ x: x - rx, y: y - ry, width: 2 * rx, height: 2 * ry }));
  }

  fill(rgb: string): void {
    if (this.polygons.length + this.curves.length === 0) return;
    const color = /^0+$/.test(rgb) ? undefined : parseColor(`#${rgb}`);
    if (color) this.shapes.push({ path: [...this.polygons.flatMap(pathOf), ...this.curves], color });
    else {
      for (const value of rectanglesIn(this.polygons)) this.rectangles.push(value);
      if (this.curves.length > 0) this.shapes.push({ path: this.curves });
    }
    this.polygons = [];
    this.curves = [];
  }

  text(x: number, y: number, text: string, _rgb: string, font: { width: number; height: number }): void {
    this.digits.push({ text, x: x + (text.length * DIGIT_WIDTH * font.width) / 2, y, size: font.height });
  }

  /** `unit` is a module in bwip-js's units. Without it, a module is the narrowest step between two edges. */
  toPattern(isLinear: boolean, hasDigits: boolean, unit?: number): Pattern {
    const { rectangles, shapes, pixels } = this;
    const digits = hasDigits ? this.digits : [];
    const { xs, ys } = this.edges();
    for (const { y, size } of digits) ys.add(y - 0.75 * size).add(y);
    const edges = [...xs].sort((a, b) => a - b);
    const narrowest = edges.reduce((least, x, at) => Math.min(least, x - (edges[at - 1] ?? x - least)), 2 * pixels);
    const module = unit === undefined ? narrowest : unit * pixels;
    const [left, top] = [edges[0] ?? 0, Math.min(...ys)];
    const origin = [left, top, 0, 0];
    return {
      isLinear,
      width: ((edges.at(-1) ?? 0) - left) / module,
      height: (Math.max(...ys) - top) / module,
      rectangles: rectangles.map((value, at) => (value - (origin[at % 4] ?? 0)) / module),
      shapes: shapes.map((shape) => ({
        ...shape,
        path: [...transformPath([1 / module, 0, 0, 1 / module, -left / module, -top / module], shape.path)],
      })),
      digits: digits.map(({ text, x, y, size }) => ({
        text,
        x: (x - left) / module,
        y: (y - top) / module,
        size: size / module,
      })),
    };
  }

  private edges(): { xs: Set<number>; ys: Set<number> } {
    const { rectangles } = this;
    const [xs, ys] = [new Set<number>(), new Set<number>()];
    for (let at = 0; at < rectangles.length; at += 4) {
      const [x = 0, y = 0] = [rectangles[at], rectangles[at + 1]];
      xs.add(x).add(x + (rectangles[at + 2] ?? 0));
      ys.add(y).add(y + (rectangles[at + 3] ?? 0));
    }
    for (const [, ...values] of this.shapes.flatMap(({ path }) => path)) {
      for (const [at, value] of values.entries()) (at % 2 ? ys : xs).add(value);
    }
    return { xs, ys };
  }
}

function pathOf(polygon: readonly Point[]): PathStep[] {
  return [...polygon.map(([x, y], at): PathStep => [at ? 'L' : 'M', x, y]), ['Z']];
}
