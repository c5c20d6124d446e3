// Numbers and lengths as people type them.
import { INCH, MM, parseLength, round } from '../../../core/units.ts';

export type Unit = 'mm' | 'in' | 'pt';

const POINTS: Record<Unit, number> = { mm: MM, in: INCH, pt: 1 };
const PLACES: Record<Unit, number> = { mm: 2, in: 3, pt: 2 };

/** In points. It takes a decimal comma, a fraction, and a unit other than the box's own. */
export function readLength(typed: string, unit: Unit): number | undefined {
  const text = typed.trim().replace(',', '.').replace('−', '-');
  const length = parseLength(/[\d.]$/.test(text) ? `${text}${unit}` : text);
  return length?.share === 0 ? length.points : undefined;
}

export const readNumber = (typed: string): number | undefined => readLength(typed.replace(/\s*[%°]$/, ''), 'pt');

/** A count has no decimals, so a comma or a point before three digits parts its thousands. */
export function readCount(typed: string): number | undefined {
  const isGrouped = /^\d{1,3}([,.\s'’]\d{3})+$/.test(typed.trim());
  const count = readNumber(isGrouped ? typed.replace(/\D/g, '') : typed);
  return Number.isInteger(count) ? count : undefined;
}

export const inUnit = (points: number, unit: Unit): number => round(points / POINTS[unit], PLACES[unit]);

/** As a layout or a template holds it. */
export const written = (points: number, unit: Unit): string => `${round(points / POINTS[unit], 4)}${unit}`;
