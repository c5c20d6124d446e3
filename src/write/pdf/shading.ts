// A gradient as a PDF shading.
import type { Gradient, Stop } from '../../core/artwork.ts';
import { type Color, toRgb } from '../../core/color.ts';
import type { Box } from '../../core/geometry.ts';
import type { Dictionary } from './document.ts';
import { arrayOf } from './numbers.ts';

/** Past this many bands each is far thinner than a printer's dot. */
const MOST_REPEATS = 1000;

/** Of its colours, or of their opacity as grey. `area` is what it must cover, in its own coordinates. */
export function shadingOf(gradient: Gradient, area: Box, of: 'color' | 'opacity'): Dictionary {
  const { shape, from, to, spread } = gradient;
  const once = ramp(gradient.stops, of === 'color' ? toRgb : ({ alpha }) => [alpha]);
  const [first, last] = spread === 'pad' ? [0, 1] : repeatsOver(gradient, area);
  const coordinates = [first, last].flatMap((t) => {
    const centre = [from.x + t * (to.x - from.x), from.y + t * (to.y - from.y)];
    return shape === 'linear' ? centre : [...centre, Math.max(0, from.radius + t * (to.radius - from.radius))];
  });
  return {
    ShadingType: shape === 'linear' ? 2 : 3,
    ColorSpace: of === 'color' ? 'DeviceRGB' : 'DeviceGray',
    Coords: arrayOf(coordinates),
    Domain: [first, last],
    Function: spread === 'pad' ? once : repeated(once, first, last, spread === 'reflect'),
    Extend: [true, true],
  };
}

function ramp(stops: readonly Stop[], valuesOf: (color: Color) => readonly number[]): Dictionary {
  const [start, end] = [stops[0] as Stop, stops.at(-1) as Stop];
  const all = [{ ...start, offset: 0 }, ...stops, { ...end, offset: 1 }];
  const spans = all
    .slice(1)
    .map((to, at) => ({ from: all[at] as Stop, to }))
    .filter(({ from, to }) => to.offset - from.offset > 1e-5);
  return {
    FunctionType: 3,
    Domain: [0, 1],
    Functions: spans.map(({ from, to }) => ({
      FunctionType: 2,
      Domain: [0, 1],
      N: 1,
      C0: valuesOf(from.color),
      C1: valuesOf(to.color),
    })),
    Bounds: spans.slice(1).map(({ from }) => from.offset),
    Encode: spans.flatMap(() => [0, 1]),
  };
}

/** PDF has no repeating gradient, so a longer one is made. `first` may fall within a band. */
function repeated(once: Dictionary, first: number, last: number, reflects: boolean): Dictionary {
  const bands = Array.from({ length: last - Math.floor(first) }, (_, at) => Math.floor(first) + at);
  return {
    FunctionType: 3,
    Domain: [first, last],
    Functions: bands.map(() => once),
    Bounds: bands.slice(1),
    Encode: bands.flatMap((band) => {
      const start = Math.max(0, first - band);
      return reflects && band % 2 !== 0 ? [1 - start, 0] : [start, 1];
    }),
  };
}

/** Where the gradient must begin and end to cover the area, in lengths of itself. */
function repeatsOver({ shape, from, to }: Gradient, { x, y, width, height }: Box): [number, number] {
  const [across, down, growth] = [to.x - from.x, to.y - from.y, to.radius - from.radius];
  const corners = [x, x + width].flatMap((left) => [y, y + height].map((top) => [left - from.x, top - from.y]));
  const reach = corners.map(([a = 0, b = 0]) =>
    shape === 'linear'
      ? (a * across + b * down) / (across ** 2 + down ** 2)
      : Math.hypot(a, b) / Math.max(growth - Math.hypot(across, down), growth / 50),
  );
  const first = shape === 'linear' ? Math.floor(Math.min(0, ...reach)) : -from.radius / growth;
  const last = Math.ceil(Math.max(1, ...reach));
  return first <= 0 && last > 0 ? [Math.max(first, -MOST_REPEATS), Math.min(last, MOST_REPEATS)] : [0, 1];
}
