// The paints, pens and measures of an SVG that resvg has simplified.
import type { Paint, Pen, Stop } from '../../core/artwork.ts';
import { BLACK, type Color, parseColor } from '../../core/color.ts';
import { type Box, IDENTITY, type Matrix, multiply } from '../../core/geometry.ts';
import { fromUnitSquare } from '../../core/paths.ts';
import { inPixels, numbersIn } from './values.ts';
import { childrenOf, type Element } from './xml.ts';

export function numberOf({ attributes }: Element, name: string, usual = 0): number {
  const value = inPixels(attributes.get(name) ?? '', 1);
  return Number.isFinite(value) ? value : usual;
}

export function matrixOf({ attributes }: Element, name = 'transform'): Matrix | undefined {
  const [a = 1, b = 0, c = 0, d = 1, x = 0, y = 0] = numbersIn(attributes.get(name));
  return attributes.has(name) ? [a, b, c, d, x, y] : undefined;
}

export function boxIn(source: Element): Box {
  const [x = 0, y = 0, width = 0, height = 0] = ['x', 'y', 'width', 'height'].map((name) => numberOf(source, name));
  return { x, y, width, height };
}

export function viewBoxOf({ attributes }: Element): Box | undefined {
  const [x = 0, y = 0, width = 0, height = 0] = numbersIn(attributes.get('viewBox'));
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** Puts `content` into `frame` as the element's `preserveAspectRatio` says. */
export function fitInto(content: Box, frame: Box, { attributes }: Element): Matrix {
  const manner = attributes.get('preserveAspectRatio') ?? '';
  const scales = [frame.width / content.width, frame.height / content.height];
  const even = manner.includes('slice') ? Math.max(...scales) : Math.min(...scales);
  const [across = 1, down = 1] = manner.includes('none') ? scales : [even, even];
  const share = (axis: string): number => {
    if (manner.includes(`${axis}Min`)) return 0;
    return manner.includes(`${axis}Max`) ? 1 : 0.5;
  };
  const x = frame.x - across * content.x + share('x') * (frame.width - across * content.width);
  const y = frame.y - down * content.y + share('Y') * (frame.height - down * content.height);
  return [across, 0, 0, down, x, y];
}

export function colorOf(written: string | undefined, opacity: number): Color {
  const color = parseColor(written ?? '') ?? BLACK;
  return { channels: color.channels, alpha: color.alpha * opacity };
}

/** `bounds` are those of the shape that is painted. */
export function gradientOf(source: Element, bounds: Box, opacity: number): Paint {
  const number = (name: string): number => numberOf(source, name);
  const stops = childrenOf(source).map(
    (stop): Stop => ({
      offset: numberOf(stop, 'offset'),
      color: colorOf(stop.attributes.get('stop-color'), opacity * numberOf(stop, 'stop-opacity', 1)),
    }),
  );
  const units = source.attributes.get('gradientUnits') === 'userSpaceOnUse' ? IDENTITY : fromUnitSquare(bounds);
  const shared = {
    stops,
    spread: oneOf(source, 'spreadMethod', ['pad', 'repeat', 'reflect']),
    matrix: multiply(units, matrixOf(source, 'gradientTransform') ?? IDENTITY),
  };
  if (source.name === 'radialGradient') {
    const from = { x: number('fx'), y: number('fy'), radius: number('fr') };
    return { ...shared, shape: 'radial', from, to: { x: number('cx'), y: number('cy'), radius: number('r') } };
  }
  const from = { x: number('x1'), y: number('y1'), radius: 0 };
  const to = { x: number('x2'), y: number('y2'), radius: 0 };
  const hasLength = from.x !== to.x || from.y !== to.y;
  return hasLength ? { ...shared, shape: 'linear', from, to } : (stops.at(-1)?.color ?? BLACK);
}

export function penOf(source: Element, paint: Paint): Pen {
  return {
    paint,
    width: numberOf(source, 'stroke-width', 1),
    cap: oneOf(source, 'stroke-linecap', ['butt', 'round', 'square']),
    join: oneOf(source, 'stroke-linejoin', ['miter', 'round', 'bevel']),
    miterLimit: numberOf(source, 'stroke-miterlimit', 4),
    dashes: numbersIn(source.attributes.get('stroke-dasharray')),
    dashOffset: numberOf(source, 'stroke-dashoffset'),
  };
}

/** The first choice is the usual one. */
export function oneOf<const T extends string>({ attributes }: Element, name: string, choices: readonly [T, ...T[]]): T {
  return choices.find((choice) => choice === attributes.get(name)) ?? choices[0];
}
