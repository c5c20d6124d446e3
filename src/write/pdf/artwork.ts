// Artwork as a PDF form. It keeps its own coordinates, whose units may be of any size, and its own resources.
import {
  type Artwork,
  type Figure,
  type Fill,
  type Gradient,
  isGradient,
  type Layer,
  type Region,
  type Stroke,
} from '../../core/artwork.ts';
import type { Path, Picture } from '../../core/drawing.ts';
import { type Box, grow, IDENTITY, type Matrix, multiply, sum } from '../../core/geometry.ts';
import { boundsOf, boxWithin, stretch } from '../../core/paths.ts';
import { colorOperator } from './colors.ts';
import type { Dictionary, Entry, PdfDocument, Reference } from './document.ts';
import { arrayOf, numbers } from './numbers.ts';
import { shadingOf } from './shading.ts';

type StoreImage = (picture: Picture) => { reference: Entry };

/** The coordinates that are in force. */
interface Space {
  /** All that can show. */
  seen: Box;
  /** A pattern is placed in its form's coordinates, whatever has been done to them since. */
  toForm: Matrix;
}

const OPERATORS = { M: 'm', L: 'l', C: 'c', Z: 'h' };
const CAPS = { butt: 0, round: 1, square: 2 };
const JOINS = { miter: 0, round: 1, bevel: 2 };
/** The unit square, upside down. */
const UPRIGHT: Box = { x: 0, y: 1, width: 1, height: -1 };

/** The form fills the square from 0 to 1. */
export function addArtwork({ figure, box }: Artwork, document: PdfDocument, storeImage: StoreImage): Reference {
  const form = new Form(document, storeImage);
  form.paint(figure, { seen: box, toForm: IDENTITY });
  return form.end(box, { Matrix: arrayOf(stretch(box, UPRIGHT)) });
}

class Form {
  private readonly lines: string[] = [];
  private readonly resources: Record<string, Dictionary> = {};
  private count = 0;

  constructor(
    private readonly document: PdfDocument,
    private readonly storeImage: StoreImage,
  ) {}

  paint(figure: Figure, space: Space): void {
    this.lines.push('q');
    if (figure.kind === 'fill') this.fill(figure);
    else if (figure.kind === 'stroke') this.stroke(figure, space);
    else if (figure.kind === 'layer') this.layer(figure, space);
    else {
      this.transform(stretch(UPRIGHT, figure.bounds));
      this.lines.push(`${this.name('XObject', this.storeImage(figure.picture).reference)} Do`);
    }
    this.lines.push('Q');
  }

  end({ x, y, width, height }: Box, entries: Dictionary): Reference {
    const form = {
      Type: 'XObject',
      Subtype: 'Form',
      BBox: arrayOf([x, y, x + width, y + height]),
      Resources: this.resources,
    };
    return this.document.addPacked({ ...form, ...entries }, this.lines.join('\n'));
  }

  private fill(fill: Fill): void {
    const { paint, path, rule } = fill;
    if (!isGradient(paint)) {
      this.setOpacity(paint.alpha);
      this.lines.push(`${colorOperator(paint)}${pathSource(path)} ${rule === 'evenodd' ? 'f*' : 'f'}`);
      return;
    }
    this.clip(fill);
    const shading = this.fade(paint, boundsOf(path));
    if (!shading) return;
    this.transform(paint.matrix);
    this.lines.push(`${this.name('Shading', shading)} sh`);
  }

  private stroke({ paint, path, width, cap, join, miterLimit, dashes, dashOffset }: Stroke, { toForm }: Space): void {
    if (isGradient(paint)) {
      const shading = this.fade(paint, grow(boundsOf(path), width * Math.max(1, miterLimit / 2)));
      if (!shading) return;
      const matrix = arrayOf(multiply(toForm, paint.matrix));
      const pattern = this.document.add({ PatternType: 2, Shading: shading, Matrix: matrix });
      this.lines.push(`/Pattern CS ${this.name('Pattern', pattern)} SCN`);
    } else {
      this.setOpacity(paint.alpha);
      this.lines.push(colorOperator(paint).toUpperCase());
    }
    const pen = `${numbers([width])} w ${CAPS[cap]} J ${JOINS[join]} j ${numbers([miterLimit])} M`;
    // A PDF's dashes cannot start before their pattern does.
    const period = 2 * sum(dashes) || 1;
    const phase = ((dashOffset % period) + period) % period;
    this.lines.push(`${pen} [${numbers(dashes)}] ${numbers([phase])} d ${pathSource(path)} S`);
  }

  /** A shading has no opacity, so this sets the gradient's apart, and gives the shading of its colours. */
  private fade(gradient: Gradient, bounds: Box): Reference | undefined {
    const area = boxWithin(gradient.matrix, bounds);
    if (!area) return undefined;
    const [first] = gradient.stops;
    if (gradient.stops.every(({ color }) => color.alpha === first?.color.alpha)) this.setOpacity(first?.color.alpha);
    else {
      const mask = new Form(this.document, this.storeImage);
      mask.transform(gradient.matrix);
      mask.lines.push(`${mask.name('Shading', this.document.add(shadingOf(gradient, area, 'opacity')))} sh`);
      const around = grow(bounds, Math.max(bounds.width, bounds.height) / 10);
      this.setState({ SMask: { S: 'Luminosity', G: mask.endGroup(around) } });
    }
    return this.document.add(shadingOf(gradient, area, 'color'));
  }

  private layer({ figures, matrix, clip, mask, opacity, blend }: Layer, outer: Space): void {
    const seen = matrix ? boxWithin(matrix, outer.seen) : outer.seen;
    if (!seen) return;
    if (matrix) this.transform(matrix);
    if (clip) this.clip(clip);
    if (!mask && !blend && opacity === undefined) {
      const toForm = multiply(outer.toForm, matrix ?? IDENTITY);
      for (const figure of figures) this.paint(figure, { seen, toForm });
      return;
    }
    if (mask) {
      this.setState({ SMask: { S: mask.by === 'alpha' ? 'Alpha' : 'Luminosity', G: this.group([mask.figure], seen) } });
    }
    if (blend) this.setState({ BM: blend.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()) });
    this.setOpacity(opacity);
    this.lines.push(`${this.name('XObject', this.group(figures, seen))} Do`);
  }

  /** Figures that are put together first, and then onto the page as one. */
  private group(figures: readonly Figure[], seen: Box): Reference {
    const form = new Form(this.document, this.storeImage);
    for (const figure of figures) form.paint(figure, { seen, toForm: IDENTITY });
    return form.endGroup(seen);
  }

  private endGroup(box: Box): Reference {
    return this.end(box, { Group: { S: 'Transparency', I: true, CS: 'DeviceRGB' } });
  }

  private clip({ path, rule }: Region): void {
    this.lines.push(`${pathSource(path) || '0 0 0 0 re'} ${rule === 'evenodd' ? 'W*' : 'W'} n`);
  }

  private transform(matrix: Matrix): void {
    this.lines.push(`${numbers(matrix)} cm`);
  }

  private setOpacity(alpha = 1): void {
    if (alpha < 1) this.setState({ ca: alpha, CA: alpha });
  }

  private setState(state: Dictionary): void {
    this.lines.push(`${this.name('ExtGState', state)} gs`);
  }

  private name(kind: string, resource: Entry): string {
    const name = `R${++this.count}`;
    this.resources[kind] ??= {};
    this.resources[kind][name] = resource;
    return `/${name}`;
  }
}

function pathSource(path: Path): string {
  return path.map(([verb, ...values]) => `${numbers(values)} ${OPERATORS[verb]}`).join(' ');
}
