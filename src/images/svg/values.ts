// The values of today's CSS, put in the words of SVG 1.1.
import { formatRgb, parse as parseColor } from 'culori';
import { type Box, IDENTITY, type Matrix, multiply, translation } from '../../core/geometry.ts';

const NUMBER = /([+-]?(?:\d*\.\d+|\d+\.?)(?:e[+-]?\d+)?)([a-z%]*)/gi;
const PIXELS: Record<string, number> = { pt: 96 / 72, pc: 16, in: 96, cm: 96 / 2.54, mm: 96 / 25.4, em: 16, rem: 16 };
const DEGREES: Record<string, number> = { rad: 180 / Math.PI, turn: 360, grad: 0.9 };
const SIDES: Record<string, string> = { left: '0%', top: '0%', center: '50%', right: '100%', bottom: '100%' };
const LONGEST_VALUE = 10_000;

export function numbersIn(text = ''): number[] {
  return Array.from(text.matchAll(NUMBER), ([, figure]) => Number(figure));
}

/** A percentage is of `whole`. */
export function inPixels(length: string, whole: number): number {
  const [, figure, unit = ''] = [...length.matchAll(NUMBER)][0] ?? [];
  return Number(figure) * (unit === '%' ? whole / 100 : (PIXELS[unit] ?? DEGREES[unit] ?? 1));
}

/** Splits at the commas that no bracket holds, up to the bracket that closes the list. */
function argumentsFrom(text: string): { parts: string[]; rest: string } {
  const parts = [''];
  let [depth, at] = [0, 0];
  for (; at < text.length && !(depth === 0 && text[at] === ')'); at++) {
    if (text[at] === '(') depth++;
    if (text[at] === ')') depth--;
    if (text[at] === ',' && depth === 0) parts.push('');
    else parts[parts.length - 1] += text.charAt(at);
  }
  return { parts, rest: text.slice(at + 1) };
}

/** Replaces each `var()` and `light-dark()`. `undefined` if a variable has neither a value nor a fallback. */
export function withVariables(value: string, variables: ReadonlyMap<string, string>): string | undefined {
  let text = value;
  for (let turns = 0; turns < 100 && text.length <= LONGEST_VALUE + value.length; turns++) {
    const call = /\b(var|light-dark)\(/i.exec(text);
    if (!call) return text.trim();
    const { parts, rest } = argumentsFrom(text.slice(call.index + call[0].length));
    const [first = '', ...others] = parts;
    const fallback = others.length > 0 ? others.join(',') : undefined;
    const meant = call[1]?.toLowerCase() === 'var' ? (variables.get(first.trim()) ?? fallback) : first;
    if (meant === undefined) return undefined;
    text = text.slice(0, call.index) + meant + rest;
  }
  return undefined;
}

/** A paint, with its colour in sRGB. `undefined` if it cannot be read. */
export function plainPaint(value: string): string | undefined {
  const [, link = '', rest = ''] = /^(url\([^)]*\))?\s*(.*)$/s.exec(value) ?? [];
  // Inkscape and Scribus follow a colour with its inks.
  const color = rest.replace(/\s+(icc-color|device-\w+)\(.*/s, '').toLowerCase();
  if (color === '') return link || undefined;
  if (color === 'currentcolor') return `${link} currentColor`.trim();
  const plain = /^(none|context-fill|context-stroke)$/.test(color) ? color : formatRgb(parseColor(color));
  return plain && `${link} ${plain}`.trim();
}

/** A list of transforms, as an attribute or as CSS. `undefined` if it cannot be read. */
export function parseTransform(text: string, view: Box): Matrix | undefined {
  let matrix = IDENTITY;
  for (const [, name = '', inside = ''] of text.matchAll(/(\w+)\s*\(([^)]*)\)/g)) {
    const sides = name.endsWith('Y') ? [view.height] : [view.width, view.height];
    const wholeOf = (at: number): number => (name.startsWith('scale') ? 1 : (sides[at] ?? 0));
    const values = Array.from(inside.matchAll(NUMBER), ([figure], at) => inPixels(figure, wholeOf(at)));
    const step = inside.includes('(') ? undefined : stepOf(name, values);
    if (!step) return undefined;
    matrix = multiply(matrix, step);
  }
  return matrix;
}

function stepOf(name: string, values: readonly number[]): Matrix | undefined {
  const [a = 0, b = 0, c = 0, d = 0, e = 0, f = 0] = values;
  const angle = (a * Math.PI) / 180;
  const [cos, sin, tan] = [Math.cos(angle), Math.sin(angle), Math.tan(angle)];
  const steps: Record<string, Matrix> = {
    matrix: [a, b, c, d, e, f],
    translate: translation(a, b),
    translate3d: translation(a, b),
    translateX: translation(a, 0),
    translateY: translation(0, a),
    translateZ: IDENTITY,
    scale: [a, 0, 0, values[1] ?? a, 0, 0],
    scaleX: [a, 0, 0, 1, 0, 0],
    scaleY: [1, 0, 0, a, 0, 0],
    rotate: about([cos, sin, -sin, cos, 0, 0], b, c),
    skew: [1, Math.tan((b * Math.PI) / 180), tan, 1, 0, 0],
    skewX: [1, 0, tan, 1, 0, 0],
    skewY: [1, tan, 0, 1, 0, 0],
  };
  return Object.hasOwn(steps, name) ? steps[name] : undefined;
}

function about(matrix: Matrix, x: number, y: number): Matrix {
  return multiply(multiply(translation(x, y), matrix), translation(-x, -y));
}

/** `origin` is a `transform-origin`. */
export function withOrigin(matrix: Matrix, origin: string, view: Box): Matrix {
  const [first = 'center', second = 'center'] = origin.trim().split(/\s+/);
  const isSwapped = /top|bottom/.test(first) || /left|right/.test(second);
  const [x, y] = isSwapped ? [second, first] : [first, second];
  return about(matrix, inPixels(SIDES[x] ?? x, view.width) || 0, inPixels(SIDES[y] ?? y, view.height) || 0);
}

const FONT = /^((?:[\w-]+\s+)*?)([\d.]+[a-z%]+|(?:x+-)?(?:small|large)|medium)(?:\s*\/\s*\S+)?\s+(.+)$/is;

/** The properties that the shorthand `font` stands for. */
export function fontProperties(value: string): [property: string, value: string][] {
  const [, manner = '', size, family] = FONT.exec(value) ?? [];
  if (!size || !family) return [];
  return [
    ['font-style', /italic|oblique/.exec(manner)?.[0] ?? 'normal'],
    ['font-weight', /bold(er)?|lighter|\d+/.exec(manner)?.[0] ?? 'normal'],
    ['font-size', size],
    ['font-family', family],
  ];
}
