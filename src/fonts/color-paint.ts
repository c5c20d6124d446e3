// Follows HarfBuzz as it paints a COLR glyph, and keeps what it paints as figures. All is in font units, y upward.
import type * as HarfBuzz from 'harfbuzzjs';
import { BLENDS, type Circle, type Figure, type Gradient, type Paint } from '../core/artwork.ts';
import type { Color } from '../core/color.ts';
import type { Path } from '../core/drawing.ts';
import { type Box, IDENTITY, intersect, type Matrix, multiply } from '../core/geometry.ts';
import { rectanglePath } from '../core/outline.ts';
import { boundsOf, parsePath, transformPath } from '../core/paths.ts';
import { shaper } from './shaper.ts';

const SPREADS = ['pad', 'repeat', 'reflect'] as const;
const MOST_FIGURES = 10_000;

let callbacks: HarfBuzz.PaintFuncs | undefined;
/** HarfBuzz calls back before it returns, so there is only ever one. */
let recorder: Recorder;

/** `undefined` if the glyph is painted in a way that PDF and SVG do not share. */
export function paintedGlyph(
  font: HarfBuzz.Font,
  glyph: number,
  foreground: Color,
): { figures: Figure[]; ink: Box } | undefined {
  callbacks ??= makeCallbacks();
  recorder = new Recorder(font, foreground);
  font.paintGlyph(glyph, callbacks);
  const { isUnderstood, groups, inked } = recorder;
  return isUnderstood ? { figures: groups[0] ?? [], ink: boundsOf(inked.flat()) } : undefined;
}

function makeCallbacks(): HarfBuzz.PaintFuncs {
  const made = new (shaper().PaintFuncs)();
  const point = (x: number, y: number, radius = 0): Circle => ({ x, y, radius });
  made.setPushTransformFunc((a, b, c, d, x, y) =>
    recorder.matrices.push(multiply(recorder.matrix, [a, b, c, d, x, y])),
  );
  made.setPopTransformFunc(() => recorder.matrices.pop());
  made.setPushClipGlyphFunc((glyph) => recorder.clip(parsePath(recorder.font.glyphToPath(glyph))));
  made.setPushClipRectangleFunc((x, y, right, top) =>
    recorder.clip(rectanglePath({ x, y, width: right - x, height: top - y })),
  );
  made.setPopClipFunc(() => recorder.clips.pop());
  made.setColorFunc((isForeground, color) => recorder.fill(recorder.colorOf({ isForeground, color })));
  made.setLinearGradientFunc((line, x0, y0, x1, y1, x2, y2) => {
    // The bands lie along the way to the third point.
    const [across, down] = [y2 - y0, x0 - x2];
    const share = ((x1 - x0) * across + (y1 - y0) * down) / (across ** 2 + down ** 2);
    const end = Number.isFinite(share) ? point(x0 + share * across, y0 + share * down) : point(x1, y1);
    recorder.gradient('linear', line, point(x0, y0), end);
  });
  made.setRadialGradientFunc((line, x0, y0, r0, x1, y1, r1) =>
    recorder.gradient('radial', line, point(x0, y0, r0), point(x1, y1, r1)),
  );
  made.setSweepGradientFunc(() => {
    recorder.isUnderstood = false;
  });
  made.setPushGroupFunc(() => recorder.groups.push([]));
  made.setPopGroupFunc((mode) => recorder.combine(mode));
  return made;
}

class Recorder {
  readonly matrices: Matrix[] = [];
  readonly clips: Path[] = [];
  readonly groups: Figure[][] = [[]];
  readonly inked: Path[] = [];
  isUnderstood = true;

  constructor(
    readonly font: HarfBuzz.Font,
    private readonly foreground: Color,
  ) {}

  get matrix(): Matrix {
    return this.matrices.at(-1) ?? IDENTITY;
  }

  clip(path: Path): void {
    this.clips.push(transformPath(this.matrix, path));
  }

  colorOf({ isForeground, color }: Omit<HarfBuzz.ColorStop, 'offset'>): Color {
    const channels = isForeground ? this.foreground.channels : [color.red, color.green, color.blue].map((c) => c / 255);
    return { channels, alpha: color.alpha / 255 };
  }

  /** Paint goes wherever the clips let it. */
  fill(paint: Paint): void {
    const path = this.clips.at(-1);
    if (!path || this.inked.length > MOST_FIGURES) this.isUnderstood = false;
    if (!path?.length || !this.isUnderstood) return;
    let figure: Figure = { kind: 'fill', path, rule: 'nonzero', paint };
    for (const clip of this.clips.slice(0, -1)) {
      figure = { kind: 'layer', figures: [figure], clip: { path: clip, rule: 'nonzero' } };
    }
    this.groups.at(-1)?.push(figure);
    this.inked.push(rectanglePath(this.clips.map(boundsOf).reduce(intersect)));
  }

  /** A font's stops may lie anywhere along the line, and ours lie from 0 to 1. */
  gradient(shape: Gradient['shape'], { colorStops, extend }: HarfBuzz.ColorLine, from: Circle, to: Circle): void {
    const sorted = colorStops.toSorted((a, b) => a.offset - b.offset);
    const [first, last] = [sorted[0], sorted.at(-1)];
    if (!first || !last) return;
    const length = last.offset - first.offset || 1e-3;
    const at = (t: number): Circle => ({
      x: from.x + t * (to.x - from.x),
      y: from.y + t * (to.y - from.y),
      radius: Math.max(0, from.radius + t * (to.radius - from.radius)),
    });
    const stops = sorted.map((stop) => ({ offset: (stop.offset - first.offset) / length, color: this.colorOf(stop) }));
    const ends = { from: at(first.offset), to: at(first.offset + length) };
    this.fill({ shape, ...ends, stops, spread: SPREADS[extend], matrix: this.matrix });
  }

  combine(mode: HarfBuzz.PaintCompositeMode): void {
    const [source = [], backdrop = []] = [this.groups.pop(), this.groups.pop()];
    const name = Object.entries(shaper().PaintCompositeMode).find(([, value]) => value === mode)?.[0] ?? '';
    const figures =
      mode === shaper().PaintCompositeMode.SRC_OVER ? [...backdrop, ...source] : combined(name, source, backdrop);
    if (!figures) this.isUnderstood = false;
    this.groups.push(figures ?? []);
  }
}

function combined(mode: string, source: Figure[], backdrop: Figure[]): Figure[] | undefined {
  const within = (figures: Figure[], shape: Figure[]): Figure => ({
    kind: 'layer',
    figures,
    mask: { figure: { kind: 'layer', figures: shape }, by: 'alpha' },
  });
  const blend = BLENDS.find((name) => name === mode.replace('HSL_', '').replace('_', '-').toLowerCase());
  if (blend)
    return [{ kind: 'layer', blend: 'normal', figures: [...backdrop, { kind: 'layer', figures: source, blend }] }];
  const plain: Record<string, Figure[]> = {
    CLEAR: [],
    SRC: source,
    DEST: backdrop,
    DEST_OVER: [...source, ...backdrop],
    SRC_IN: [within(source, backdrop)],
    DEST_IN: [within(backdrop, source)],
    SRC_ATOP: [...backdrop, within(source, backdrop)],
    DEST_ATOP: [...source, within(backdrop, source)],
  };
  return plain[mode];
}
