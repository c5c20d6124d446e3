// A glyph as a form of its own, for letters that are painted as shapes.
import type { GlyphRun, Typeface } from '../../core/drawing.ts';
import { parsePath } from '../../core/paths.ts';
import { round } from '../../core/units.ts';
import { colorOperator } from './colors.ts';
import type { PdfDocument, Reference } from './document.ts';

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };

export function addGlyphForm(
  document: PdfDocument,
  face: Typeface,
  id: number,
  { color, slant, embolden }: Pick<GlyphRun, 'color' | 'slant' | 'embolden'>,
): Reference {
  const em = face.unitsPerEm;
  const steps = parsePath(face.outlineOf(id)).map(([verb, ...figures]) =>
    [...figures.map((figure) => round(figure, 1)), OPERATORS[verb]].join(' '),
  );
  const fill = colorOperator(color);
  const stroke = embolden ? `${fill.toUpperCase()}${round(embolden * em)} w 1 j\n` : '';
  const scale = `${round(1 / em, 9)} 0 ${round(slant / em, 9)} ${round(1 / em, 9)} 0 0 cm\n`;
  const content = `${scale}${fill}${stroke}${steps.join('\n')}\n${embolden ? 'B' : 'f'}`;
  const { x, y, width, height } = face.inkOf(id);
  const BBox = [x - 1, -y - height - 1, x + width + 1, 1 - y];
  return document.addPacked({ Type: 'XObject', Subtype: 'Form', BBox, Resources: {} }, Buffer.from(content));
}
