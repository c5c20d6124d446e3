import type { Size } from '../core/geometry.ts';
import { INCH, MM } from '../core/units.ts';

const sized = (width: number, height: number, unit: number): Size => ({ width: width * unit, height: height * unit });

export const PAPERS = {
  letter: sized(8.5, 11, INCH),
  legal: sized(8.5, 14, INCH),
  tabloid: sized(11, 17, INCH),
  a3: sized(297, 420, MM),
  a4: sized(210, 297, MM),
  a5: sized(148, 210, MM),
  a6: sized(105, 148, MM),
  b4: sized(250, 353, MM),
  b5: sized(176, 250, MM),
  sra3: sized(320, 450, MM),
};

export function paperSize(name: string): Size | undefined {
  const [, paper = '', landscape] = /^(?:us[ -])?(\w+)([ -]landscape)?$/.exec(name.toLowerCase()) ?? [];
  const size = Object.hasOwn(PAPERS, paper) ? PAPERS[paper as keyof typeof PAPERS] : undefined;
  return size && landscape ? { width: size.height, height: size.width } : size;
}
