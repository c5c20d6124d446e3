// A drawing as SVG. Glyphs are outlines, so the file needs no fonts, and no text of the user's is in it.

import { createHash } from 'node:crypto';
import type { Bars, Drawing, GlyphRun, Group, Image, Item, Path, Shape, Stroke, Typeface } from '../core/drawing.ts';
import { type Box, boxOf } from '../core/geometry.ts';
import { stretch } from '../core/paths.ts';
import { INCH, round } from '../core/units.ts';
import { placeColorGlyphs } from './color-glyphs.ts';
import type { OutputFormat } from './format.ts';
import { artworkSource } from './svg-artwork.ts';
import { type Define, image, paint, pathData, transform, use } from './svg-source.ts';

/** Stands for the start of each id until the whole picture is known. No SVG can hold this character. */
const ID_PREFIX = '\0';

/** With `dpi` the size is in whole pixels; without, in points. */
export function toSvg({ width, height, items }: Drawing, dpi?: number, ground: '#fff' | 'none' = '#fff'): string {
  const painter = new SvgPainter();
  const body = painter.paintAll(items);
  const size = (points: number): string => (dpi ? `${pixelsIn(points, dpi)}` : `${round(points, 3)}pt`);
  const extent = (points: number): number => round(dpi ? (pixelsIn(points, dpi) * INCH) / dpi : points, 4);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="${size(width)}" height="${size(height)}" viewBox="0 0 ${extent(width)} ${extent(height)}">`,
    `<defs>${painter.definitions.join('\n')}</defs>`,
    `<rect width="${extent(width)}" height="${extent(height)}" fill="${ground}"/>`,
    body,
    '</svg>\n',
  ].join('\n');
  return svg.replaceAll(ID_PREFIX, idPrefixFor(svg));
}

/** Pictures inline in one web page share its ids. A digest keeps theirs apart, and the same from run to run. */
function idPrefixFor(svg: string): string {
  return `d${createHash('sha1').update(svg).digest('base64url').slice(0, 8)}`;
}

export function pixelsIn(points: number, dpi: number): number {
  return Math.max(1, Math.round((points * dpi) / INCH));
}

class SvgPainter {
  readonly definitions: string[] = [];
  private readonly ids = new Map<unknown, string>();
  private readonly faces: Typeface[] = [];

  paintAll(items: readonly Item[]): string {
    return items.map((item) => this.paint(item)).join('\n');
  }

  private paint(item: Item): string {
    switch (item.kind) {
      case 'glyphs':
        return item.face.artworkOf ? this.colorGlyphs(item) : this.glyphs(item);
      case 'group':
        return item.reused ? use(this.define(item, (id) => `<g id="${id}">${this.group(item)}</g>`)) : this.group(item);
      case 'shape':
        return shape(item);
      case 'bars':
        return bars(item);
      case 'image':
        return this.picture(item.picture, item.bounds);
      case 'foreign':
        return '';
    }
  }

  private picture(picture: Image['picture'], bounds: Box): string {
    if (picture.format === 'vector') {
      const id = this.define(picture.id, (name) => artworkSource(picture, name, this.define));
      return use(id, transform(stretch(picture.box, bounds)));
    }
    const id = this.define(picture.id, (name) => image(picture, name));
    return use(id, transform(stretch(boxOf(picture), bounds)));
  }

  private readonly define: Define = (key, source) => {
    let id = this.ids.get(key);
    if (!id) {
      id = `${ID_PREFIX}${this.ids.size}`;
      this.ids.set(key, id);
      this.definitions.push(source(id));
    }
    return id;
  };

  private group({ items, matrix, clip, opacity }: Group): string {
    const painted = this.paintAll(items);
    const inner = opacity === undefined ? painted : `<g opacity="${round(opacity, 3)}">${painted}</g>`;
    const attributes = (matrix ? transform(matrix) : '') + (clip ? this.clipping(clip) : '');
    return attributes ? `<g${attributes}>${inner}</g>` : inner;
  }

  private clipping(clip: Path): string {
    const source = (id: string): string =>
      `<clipPath id="${id}"><path d="${pathData(clip)}" clip-rule="evenodd"/></clipPath>`;
    return ` clip-path="url(#${this.define(clip, source)})"`;
  }

  private colorGlyphs(run: GlyphRun): string {
    return placeColorGlyphs(run)
      .map(({ artwork, bounds }) => (artwork ? this.picture(artwork, bounds) : ''))
      .join('');
  }

  private glyphs({ face, glyphs, x, y, size, color, slant, embolden }: GlyphRun): string {
    if (!this.faces.includes(face)) this.faces.push(face);
    const em = face.unitsPerEm;
    let pen = 0;
    const uses = glyphs.map(({ id, advance, dx, dy }) => {
      const outline = this.define(
        `${this.faces.indexOf(face)} ${id}`,
        (name) => `<path id="${name}" d="${face.outlineOf(id)}"/>`,
      );
      const position = ` x="${round((pen + dx) * em, 1)}"${dy ? ` y="${round(dy * em, 1)}"` : ''}`;
      pen += advance;
      return use(outline, position);
    });
    const bold = embolden
      ? `${paint('stroke', color)} stroke-width="${round(embolden * em)}" stroke-linejoin="round"`
      : '';
    return `<g${transform([size / em, 0, (slant * size) / em, -size / em, x, y])}${paint('fill', color)}${bold}>${uses.join('')}</g>`;
  }
}

function shape({ path, fill, stroke }: Shape): string {
  const line = stroke
    ? `${paint('stroke', stroke.color)} stroke-width="${round(stroke.width, 3)}"${dashes(stroke)}`
    : '';
  const inside = fill ? `${paint('fill', fill)} fill-rule="evenodd"` : ' fill="none"';
  return `<path d="${pathData(path)}"${inside}${line}/>`;
}

function dashes({ dash }: Stroke): string {
  if (!dash) return '';
  return ` stroke-dasharray="${round(dash[0], 5)} ${round(dash[1], 5)}"${dash[0] ? '' : ' stroke-linecap="round"'}`;
}

function bars({ rectangles, fill }: Bars): string {
  let data = '';
  for (let at = 0; at < rectangles.length; at += 4) {
    const [x, y, width = 0, height] = rectangles.slice(at, at + 4).map((value) => round(value, 3));
    data += `M${x} ${y}h${width}v${height}h${-width}z`;
  }
  return data && `<path d="${data}"${paint('fill', fill)}/>`;
}

export const svg: OutputFormat = {
  holdsPages: false,
  showsPdf: false,
  open: async (write) => ({
    add: async (page) => write(new TextEncoder().encode(toSvg(page))),
    end: async () => {},
  }),
};
