// From an SVG that resvg has simplified to figures that every writer can paint.
import { BLENDS, type Figure, type Fill, type Paint, type Region } from '../../core/artwork.ts';
import { BLACK } from '../../core/color.ts';
import type { Path } from '../../core/drawing.ts';
import {
  type Box,
  boxOf,
  IDENTITY,
  intersect,
  type Matrix,
  multiply,
  transformBox,
  translation,
} from '../../core/geometry.ts';
import { LIMITS } from '../../core/limits.ts';
import { rectanglePath } from '../../core/outline.ts';
import { boundsOf, boxWithin, fromUnitSquare, parsePath, transformPath } from '../../core/paths.ts';
import { boxIn, colorOf, fitInto, gradientOf, matrixOf, numberOf, oneOf, penOf, viewBoxOf } from './paints.ts';
import { allIn, byId, childrenOf, type Element, idIn } from './xml.ts';

/** An image within the SVG. */
export interface Inset {
  box: Box;
  /** `undefined` for an SVG that must itself be a bitmap. */
  figure: Figure | undefined;
}

/** The SVG has something that vectors cannot carry. */
class NeedsBitmap extends Error {}

const MOST_TILES = 400;
/** Each is compared with all the others. */
const MOST_JOINED_REGIONS = 400;
const RULES = ['nonzero', 'evenodd'] as const;

/** `undefined` if the SVG must be drawn as a bitmap. */
export function figureOf(simple: Element, insetOf: (link: string) => Inset | undefined): Figure | undefined {
  const reader = new FigureReader(byId(simple), insetOf);
  try {
    return { kind: 'layer', figures: reader.within(simple), blend: hasBlending(simple) ? 'normal' : undefined };
  } catch (caught) {
    if (caught instanceof NeedsBitmap) return undefined;
    throw caught;
  }
}

class FigureReader {
  /** Tiles and masks are painted anew wherever they are used, and may multiply. */
  private count = 0;

  constructor(
    private readonly ids: Map<string | undefined, Element>,
    private readonly insetOf: (link: string) => Inset | undefined,
  ) {}

  within(parent: Element): Figure[] {
    return childrenOf(parent).flatMap((child) => {
      if (child.name === 'defs' || (child.attributes.get('visibility') ?? 'visible') !== 'visible') return [];
      this.spend(1);
      if (child.name === 'g') return this.group(child);
      const figures = child.name === 'image' ? this.image(child) : this.shape(child);
      const matrix = matrixOf(child);
      return matrix ? [{ kind: 'layer', figures, matrix }] : figures;
    });
  }

  private spend(figures: number): void {
    this.count += figures;
    if (this.count > 2 * LIMITS.svgElements) throw new NeedsBitmap();
  }

  private linked({ attributes }: Element, name: string): Element | undefined {
    return this.ids.get(idIn(attributes.get(name)));
  }

  private group(source: Element): Figure[] {
    if (source.attributes.has('filter')) throw new NeedsBitmap();
    const bounds = (): Box => boundsOf(outlineWithin(source));
    let figures = this.masked(this.within(source), this.linked(source, 'mask'), bounds);
    figures = this.clipped(figures, this.linked(source, 'clip-path'), bounds);
    const style = source.attributes.get('style') ?? '';
    const mode = BLENDS.find((name) => name !== 'normal' && style.split(';').includes(`mix-blend-mode:${name}`));
    const isApart = style.includes('isolate') || source.attributes.has('clip-path');
    const blend = mode ?? (isApart && hasBlending(source) ? 'normal' : undefined);
    const opacity = source.attributes.has('opacity') ? numberOf(source, 'opacity') : undefined;
    const matrix = matrixOf(source);
    return matrix || blend || opacity !== undefined ? [{ kind: 'layer', figures, matrix, opacity, blend }] : figures;
  }

  private masked(figures: Figure[], source: Element | undefined, bounds: () => Box): Figure[] {
    if (!source) return figures;
    const { attributes } = source;
    const units = (): Matrix => fromUnitSquare(bounds());
    const region =
      attributes.get('maskUnits') === 'userSpaceOnUse' ? boxIn(source) : transformBox(units(), boxIn(source));
    const matrix = attributes.get('maskContentUnits') === 'objectBoundingBox' ? units() : undefined;
    const figure: Figure = { kind: 'layer', figures: this.within(source), matrix };
    const mask = { figure, by: oneOf(source, 'mask-type', ['luminance', 'alpha']) };
    return this.masked(
      [{ kind: 'layer', figures, clip: rectangle(region), mask }],
      this.linked(source, 'mask'),
      bounds,
    );
  }

  private clipped(figures: Figure[], source: Element | undefined, bounds: () => Box): Figure[] {
    if (!source) return figures;
    const units = source.attributes.get('clipPathUnits') === 'objectBoundingBox' ? fromUnitSquare(bounds()) : IDENTITY;
    const matrix = multiply(matrixOf(source) ?? IDENTITY, units);
    const parts = childrenOf(source).filter(({ attributes }) => !attributes.has('visibility'));
    const regions = parts.map((part): Region => {
      const path = transformPath(multiply(matrix, matrixOf(part) ?? IDENTITY), pathOf(part));
      return { path, rule: oneOf(part, 'clip-rule', RULES) };
    });
    this.spend(regions.length);
    const clip = parts.some(({ attributes }) => attributes.has('clip-path')) ? undefined : joined(regions);
    if (clip) return this.clipped([{ kind: 'layer', figures, clip }], this.linked(source, 'clip-path'), bounds);

    // Shapes that overlap make no one path, but they do make a mask.
    const shapes = parts.map((part): Figure => {
      const path = pathOf(part);
      const fill: Fill = { kind: 'fill', path, rule: oneOf(part, 'clip-rule', RULES), paint: BLACK };
      const cut = this.clipped([fill], this.linked(part, 'clip-path'), () => boundsOf(path));
      return { kind: 'layer', figures: cut, matrix: matrixOf(part) };
    });
    const mask = { figure: { kind: 'layer', figures: shapes, matrix }, by: 'alpha' } as const;
    return this.clipped([{ kind: 'layer', figures, mask }], this.linked(source, 'clip-path'), bounds);
  }

  private shape(source: Element): Figure[] {
    const path = pathOf(source);
    if (path.length === 0) return [];
    const region: Region = { path, rule: oneOf(source, 'fill-rule', RULES) };
    const painted = (role: 'fill' | 'stroke'): Figure[] => {
      const [written = 'none', server] = [source.attributes.get(role), this.linked(source, role)];
      const opacity = numberOf(source, `${role}-opacity`, 1);
      if (written === 'none' || opacity === 0) return [];
      if (server?.name === 'pattern' && role === 'stroke') throw new NeedsBitmap();
      if (server?.name === 'pattern') return this.tiled(region, server, opacity);
      const paint: Paint = server ? gradientOf(server, boundsOf(path), opacity) : colorOf(written, opacity);
      return [role === 'fill' ? { kind: 'fill', ...region, paint } : { kind: 'stroke', path, ...penOf(source, paint) }];
    };
    const figures = [...painted('fill'), ...painted('stroke')];
    return source.attributes.get('paint-order') === 'stroke' ? figures.reverse() : figures;
  }

  /** Figma puts every photo in a pattern of one tile. */
  private tiled(region: Region, pattern: Element, opacity: number): Figure[] {
    const { attributes } = pattern;
    const bounds = boundsOf(region.path);
    const scale = fromUnitSquare(boxOf(bounds));
    const isRelative = attributes.get('patternUnits') !== 'userSpaceOnUse';
    const tile = isRelative ? transformBox(fromUnitSquare(bounds), boxIn(pattern)) : boxIn(pattern);
    const matrix = matrixOf(pattern, 'patternTransform');
    const area = boxWithin(matrix ?? IDENTITY, bounds);
    if (!area || !(tile.width > 0 && tile.height > 0)) return [];

    const columns = tilesOver(area.x - tile.x, area.width, tile.width);
    const rows = tilesOver(area.y - tile.y, area.height, tile.height);
    const tileCount = columns.count * rows.count;
    if (!(tileCount <= MOST_TILES)) throw new NeedsBitmap();
    const view = viewBoxOf(pattern);
    const units = attributes.get('patternContentUnits') === 'objectBoundingBox' ? scale : undefined;
    const before = this.count;
    const content: Figure = {
      kind: 'layer',
      figures: this.within(pattern),
      matrix: view ? fitInto(view, boxOf(tile), pattern) : units,
    };
    this.spend((this.count - before) * tileCount);
    const clip = rectangle(boxOf(tile));
    const tiles = Array.from({ length: tileCount }, (_, at): Figure => {
      const column = columns.first + (at % columns.count);
      const row = rows.first + Math.floor(at / columns.count);
      const place = translation(tile.x + column * tile.width, tile.y + row * tile.height);
      return { kind: 'layer', figures: [content], clip, matrix: place };
    });
    const figures: Figure[] = [{ kind: 'layer', figures: tiles, matrix }];
    return [{ kind: 'layer', figures, clip: region, opacity: opacity < 1 ? opacity : undefined }];
  }

  private image(source: Element): Figure[] {
    const inset = this.insetOf(source.attributes.get('href') ?? '');
    if (!inset?.figure) throw new NeedsBitmap();
    const frame = boxIn(source);
    const matrix = fitInto(inset.box, frame, source);
    const clip = rectangle(intersect(frame, transformBox(matrix, inset.box)));
    return [{ kind: 'layer', clip, figures: [{ kind: 'layer', matrix, figures: [inset.figure] }] }];
  }
}

/** The tiles that cover a stretch of one axis. It is measured from the start of tile 0. */
function tilesOver(start: number, length: number, tile: number): { first: number; count: number } {
  const first = Math.floor(start / tile + 1e-4);
  return { first, count: Math.ceil((start + length) / tile - 1e-4) - first };
}

function pathOf(source: Element): Path {
  return source.name === 'image' ? rectanglePath(boxIn(source)) : parsePath(source.attributes.get('d') ?? '');
}

function outlineWithin(parent: Element): Path {
  return childrenOf(parent).flatMap((child) =>
    transformPath(matrixOf(child) ?? IDENTITY, child.name === 'g' ? outlineWithin(child) : pathOf(child)),
  );
}

function rectangle(box: Box): Region {
  return { path: rectanglePath(box), rule: 'nonzero' };
}

/** Regions that keep clear of each other, as one. */
function joined(regions: readonly Region[]): Region | undefined {
  if (regions.length > MOST_JOINED_REGIONS) return undefined;
  const boxes = regions.map(({ path }) => boundsOf(path));
  const meet = (a: Box, b: Box): boolean => intersect(a, b).width * intersect(a, b).height > 0;
  const rule = regions[0]?.rule ?? 'nonzero';
  const isApart = boxes.every((box, at) => regions[at]?.rule === rule && !boxes.slice(0, at).some((b) => meet(box, b)));
  return isApart ? { path: regions.flatMap(({ path }) => path), rule } : undefined;
}

function hasBlending(parent: Element): boolean {
  return allIn(parent).some(({ attributes }) => /mix-blend-mode:(?!normal)/.test(attributes.get('style') ?? ''));
}
