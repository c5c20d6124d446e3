import names from 'color-name';

export interface Color {
  /** Three values (RGB) or four (CMYK), each from 0 to 1. */
  readonly channels: readonly number[];
  readonly alpha: number;
}

export const BLACK: Color = { channels: [0, 0, 0], alpha: 1 };
export const WHITE: Color = { channels: [1, 1, 1], alpha: 1 };
export const COLOR_HINT = 'use a CSS name such as "navy", hex such as "#1a2b3c", or "cmyk(0, 50, 100, 0)"';

export function parseColor(written: string): Color | undefined {
  const text = written.trim().toLowerCase();
  if (text === 'black') return BLACK;
  if (text === 'transparent' || text === 'none') return { ...BLACK, alpha: 0 };
  if (Object.hasOwn(names, text)) return { channels: names[text as keyof typeof names].map((c) => c / 255), alpha: 1 };
  if (/^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/.test(text)) {
    const digits = text.length <= 5 ? text.slice(1).replace(/./g, '$&$&') : text.slice(1);
    const values = [...Buffer.from(digits, 'hex')].map((c) => c / 255);
    return { channels: values.slice(0, 3), alpha: values[3] ?? 1 };
  }
  const [, space, inside = ''] = /^(cmyk|rgba?)\(([\d\s.,%/]{1,80})\)$/.exec(text) ?? [];
  const parts = inside.trim().split(/[\s,/]+/);
  const color = space === 'cmyk' ? cmyk(parts) : space ? rgb(parts) : undefined;
  return color && [...color.channels, color.alpha].every((c) => c >= 0 && c <= 1) ? color : undefined;
}

function fraction(part: string, full: number): number {
  return part.endsWith('%') ? Number(part.slice(0, -1)) / 100 : Number(part) / full;
}

function cmyk(parts: string[]): Color | undefined {
  // Printers write percentages and CSS writes fractions; nobody means 1% of an ink by "1".
  const full = parts.some((part) => Number(part) > 1) ? 100 : 1;
  return parts.length === 4 ? { channels: parts.map((part) => fraction(part, full)), alpha: 1 } : undefined;
}

function rgb(parts: string[]): Color | undefined {
  if (parts.length !== 3 && parts.length !== 4) return undefined;
  return { channels: parts.slice(0, 3).map((part) => fraction(part, 255)), alpha: fraction(parts[3] ?? '1', 1) };
}

// How process inks look on paper: the share of red, green and blue light that each leaves.
const INKS = [
  [0, 0.68, 0.94],
  [0.93, 0, 0.55],
  [1, 0.95, 0],
  [0.14, 0.12, 0.13],
];

export function toRgb({ channels }: Color): readonly number[] {
  if (channels.length === 3) return channels;
  return [0, 1, 2].map((light) =>
    channels.reduce((left, ink, i) => left * (1 - ink * (1 - (INKS[i]?.[light] ?? 0))), 1),
  );
}

/** How bright it looks, from 0 to 1. */
export function luminanceOf(color: Color): number {
  const [red = 0, green = 0, blue = 0] = toRgb(color);
  return 0.2126 * red ** 2.2 + 0.7152 * green ** 2.2 + 0.0722 * blue ** 2.2;
}

export function faded(color: Color, opacity: number): Color {
  return opacity === 1 ? color : { ...color, alpha: color.alpha * opacity };
}

/** The opaque colour that `top` makes over `below`. */
export function blend(top: Color, below: Color): Color {
  if (top.alpha === 1) return top;
  const under = toRgb(below);
  return { channels: toRgb(top).map((c, i) => c * top.alpha + (under[i] ?? 1) * (1 - top.alpha)), alpha: 1 };
}
