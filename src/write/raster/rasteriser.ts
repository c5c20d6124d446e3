// A drawing as a thermal printer's dots. Text, rules and bars are solid; areas of colour and pictures are patterns.
import { boxesOf } from '../../barcodes/rectangles.ts';
import { BLACK, type Color } from '../../core/color.ts';
import type { Bars, Drawing, GlyphRun, Group, Image, Item, Shape } from '../../core/drawing.ts';
import {
  type Box,
  boxOf,
  contains,
  grow,
  intersect,
  type Matrix,
  multiply,
  transformBox,
  translation,
} from '../../core/geometry.ts';
import { rectanglePath } from '../../core/outline.ts';
import { boundsOf, stretch } from '../../core/paths.ts';
import { INCH } from '../../core/units.ts';
import { placeColorGlyphs } from '../color-glyphs.ts';
import { pixelsIn } from '../svg.ts';
import { Lettering } from './lettering.ts';
import { type Bitmap, Plate } from './plate.ts';
import { quietZoneOf } from './quiet-zone.ts';
import { filled, flatten, inPlace, overlap, type Patch, type Region, regionOf } from './region.ts';
import { Stamps, type Subject } from './stamps.ts';
import { PALEST_TINT, PAPER, toneOf } from './tones.ts';

/** Where an item is painted. */
interface Setting {
  /** To dots. */
  readonly matrix: Matrix;
  readonly clip: Region;
  readonly opacity: number;
}

/** In points. Anything thinner is a line, which a pattern would break up. */
const THICKEST_LINE = 3;
/** In points. Faint or translucent text of this size is a watermark, which solid black would turn into a blot. */
const SMALLEST_WATERMARK = 24;
const FAINT = PAPER / 3;
/** Tones nearer than this tell nothing: red may lie on green, or a grey rule on its neighbour's. */
const ALIKE = 4;
/** In dots. A smaller spot of a dotted line could fall between four of them. */
const SMALLEST_SPOT = 1.6;
/** In points: how far a pattern keeps off text. */
const HALO = 0.7;

export class Rasteriser {
  private readonly lettering = new Lettering();
  private readonly stamps = new Stamps();
  private readonly dotsInPoint: number;
  private plate = new Plate(0, 0);
  /** The latest barcode. Its modules may follow its bars, as shapes. */
  private code: { fill: Color; box: Box } | undefined;

  constructor(private readonly dpi: number) {
    this.dotsInPoint = dpi / INCH;
  }

  /** `isTurned` gives the page a quarter turn clockwise. */
  async draw(page: Drawing, isTurned = false): Promise<Bitmap> {
    const [across, down] = [pixelsIn(page.width, this.dpi), pixelsIn(page.height, this.dpi)];
    const [width, height] = isTurned ? [down, across] : [across, down];
    if (width === this.plate.width && height === this.plate.height) this.plate.wipe();
    else this.plate = new Plate(width, height);
    this.code = undefined;
    const scale = this.dotsInPoint;
    const matrix: Matrix = isTurned ? [0, scale, -scale, 0, width, 0] : [scale, 0, 0, scale, 0, 0];
    await this.group({ kind: 'group', items: page.items }, { matrix, clip: regionOf(boxOf(this.plate)), opacity: 1 });
    return this.plate.toBitmap();
  }

  private async group(group: Group, outer: Setting): Promise<void> {
    const matrix = group.matrix ? multiply(outer.matrix, group.matrix) : outer.matrix;
    const own = group.clip && filled(flatten(group.clip, matrix), 'evenodd', this.plate.height);
    const setting = {
      matrix,
      clip: own ? overlap(own, outer.clip) : outer.clip,
      opacity: outer.opacity * (group.opacity ?? 1),
    };
    for (const item of group.items) await this.paint(item, setting);
  }

  private paint(item: Item, setting: Setting): Promise<void> | void {
    switch (item.kind) {
      case 'group':
        return this.group(item, setting);
      case 'glyphs':
        return item.face.artworkOf ? this.colorGlyphs(item, setting) : this.glyphs(item, setting);
      case 'bars':
        return this.bars(item, setting);
      case 'shape':
        return this.shape(item, setting);
      case 'image':
        return this.image(item, setting);
      default:
        return this.picture(item, setting, boxOf(this.plate));
    }
  }

  private glyphs(run: GlyphRun, setting: Setting): void {
    const { matrix } = setting;
    const isLarge = this.inPoints(run.size, matrix) >= SMALLEST_WATERMARK;
    this.mark(this.lettering.patchesOf(run, matrix), setting, run.color, isLarge);
  }

  private async colorGlyphs(run: GlyphRun, setting: Setting): Promise<void> {
    for (const { artwork, bounds } of placeColorGlyphs(run)) {
      if (artwork) await this.image({ kind: 'image', picture: artwork, bounds, whole: true }, setting);
    }
  }

  private bars(bars: Bars, setting: Setting): void {
    const { matrix, clip } = setting;
    const { plate } = this;
    const boxes = boxesOf(bars.rectangles);
    const patches = boxes.map((box) => this.rectangle(box, matrix));
    if (bars.isRule) {
      const isThick = boxes.every((box) => this.isThick(box, matrix));
      if (isThick) this.tint(patches, setting, bars.fill);
      else this.mark(patches, setting, bars.fill);
      return;
    }
    const quietZone = quietZoneOf(bars.bounds, boxes);
    const zone = [this.rectangle(quietZone, matrix)];
    const ground = plate.groundUnder(zone, clip);
    if (ground.isDotted) plate.clear(zone, clip, toneOf(bars.fill) > ground.tone, 0);
    this.code = { fill: bars.fill, box: transformBox(matrix, quietZone) };
    this.mark(patches, setting, bars.fill);
  }

  private async shape(shape: Shape, setting: Setting): Promise<void> {
    const { fill, ...outline } = shape;
    const { path, bounds, stroke } = shape;
    const { matrix } = setting;
    if (fill) {
      const patches = [inPlace(filled(flatten(path, matrix), 'evenodd', this.plate.height))];
      const isOfCode = this.code?.fill === fill && contains(this.code.box, transformBox(matrix, bounds));
      if (this.isThick(bounds, matrix) && !isOfCode) this.tint(patches, setting, fill);
      else this.mark(patches, setting, fill);
    }
    if (!stroke) return;
    const width = Math.max(stroke.width, (stroke.dash?.[0] === 0 ? SMALLEST_SPOT : 1) / scaleOf(matrix));
    const inBlack: Shape = { ...outline, stroke: { ...stroke, width, color: BLACK } };
    const box = this.onPlate(transformBox(matrix, grow(boundsOf(path), 2 * width)));
    if (!box) return;
    const patches = [{ region: await this.stamps.silhouette(subjectOf(inBlack, matrix, box)), x: box.x, y: box.y }];
    if (this.inPoints(width, matrix) > THICKEST_LINE) this.tint(patches, setting, stroke.color);
    else this.mark(patches, setting, stroke.color);
  }

  /** A picture's edges move to the nearest dots, so that its pixels are not smeared over two. */
  private image(image: Image, setting: Setting): Promise<void> {
    const { matrix } = setting;
    const exact = transformBox(matrix, image.bounds);
    const whole = (length: number): number => Math.max(1, Math.round(length));
    const [x, y] = [Math.round(exact.x), Math.round(exact.y)];
    const box = { x, y, width: whole(exact.width), height: whole(exact.height) };
    return this.picture(image, { ...setting, matrix: multiply(stretch(exact, box), matrix) }, box);
  }

  private async picture(item: Item, { matrix, clip, opacity }: Setting, within: Box): Promise<void> {
    const box = matrix.every(Number.isFinite) && this.onPlate(within);
    if (!box) return;
    const shown: Item = opacity < 1 ? { kind: 'group', items: [item], opacity } : item;
    const stamp = await this.stamps.picture(subjectOf(shown, matrix, box), THICKEST_LINE * this.dotsInPoint);
    this.plate.stamp(stamp, { region: regionOf(boxOf(box)), x: box.x, y: box.y }, clip);
  }

  private tint(patches: readonly Patch[], { clip, opacity }: Setting, color: Color): void {
    this.plate.tint(patches, clip, faded(color, opacity));
  }

  /** Black if it is darker than what lies beneath, and white if it is paler. */
  private mark(patches: readonly Patch[], { clip, opacity }: Setting, given: Color, mayBeWatermark = false): void {
    const { plate } = this;
    const color = faded(given, opacity);
    if (color.alpha === 0) return;
    const ground = plate.groundUnder(patches, clip);
    const contrast = color.alpha * (ground.tone - toneOf(color));
    if (mayBeWatermark && (color.alpha < 1 || Math.abs(contrast) < FAINT)) {
      plate.tint(patches, clip, color);
      return;
    }
    const isBlack = Math.abs(contrast) < ALIKE ? ground.tone < PALEST_TINT : contrast > 0;
    if (ground.isDotted) plate.clear(patches, clip, !isBlack, Math.round(HALO * this.dotsInPoint));
    plate.mark(patches, clip, Math.round(ground.tone - contrast), isBlack);
  }

  private rectangle({ x, y, width, height }: Box, matrix: Matrix): Patch {
    const [a, b, c, d, right, down] = matrix;
    if (b === 0 && c === 0 && a > 0 && d > 0) {
      return inPlace(regionOf({ x: a * x + right, y: d * y + down, width: a * width, height: d * height }));
    }
    return inPlace(filled(flatten(rectanglePath({ x, y, width, height }), matrix), 'evenodd', this.plate.height));
  }

  /** The whole dots that a box touches, if any are on the page. */
  private onPlate({ x, y, width, height }: Box): Box | undefined {
    const [left, top] = [Math.floor(x), Math.floor(y)];
    const touched = { x: left, y: top, width: Math.ceil(x + width) - left, height: Math.ceil(y + height) - top };
    const box = intersect(touched, boxOf(this.plate));
    return box.width > 0 && box.height > 0 ? box : undefined;
  }

  private isThick({ width, height }: Box, matrix: Matrix): boolean {
    return this.inPoints(Math.min(width, height), matrix) > THICKEST_LINE;
  }

  private inPoints(length: number, matrix: Matrix): number {
    return (length * scaleOf(matrix)) / this.dotsInPoint;
  }
}

function faded(color: Color, opacity: number): Color {
  return { ...color, alpha: color.alpha * opacity };
}

function scaleOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

function subjectOf(item: Item, matrix: Matrix, { x, y, width, height }: Box): Subject {
  return { item, matrix: multiply(translation(-x, -y), matrix), width, height };
}
