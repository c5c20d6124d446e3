import type { Item } from '../core/drawing.ts';
import type { Box, Size } from '../core/geometry.ts';
import { fail, inCell, type Problem, problemsOf, warning } from '../core/problems.ts';
import { INCH } from '../core/units.ts';
import type { ImageFacts } from '../images/pixels.ts';
import type { ImageSource, ImageStore } from '../images/store.ts';
import type { Cell } from '../layout/schema.ts';
import type { Canvas, Content } from './content.ts';
import { shareBefore, type TextStyle } from './text/style.ts';

const LOWEST_DPI = 150;
const SVG_DPI = 600;
const MOST_PIXELS = 40e6;
/** What an image keeps of an `auto` row when text needs the rest. */
const LEAST_SHARE = 0.25;

export interface Framing {
  fit: NonNullable<Cell['fit']>;
  align: TextStyle['align'];
  valign: TextStyle['valign'];
}

/** An image in a cell. */
export class Photo implements Content {
  constructor(
    private readonly source: ImageSource,
    private readonly store: ImageStore,
    private readonly framing: Framing,
  ) {}

  get fillsItsBox(): boolean {
    return this.framing.fit !== 'contain';
  }

  naturalWidth(): number {
    const { width, format } = this.source.facts;
    return (width * INCH) / (format === 'svg' ? INCH : 300);
  }

  heightAt(width: number, scale: number): number {
    const { facts } = this.source;
    // It gives way much faster than text does.
    return scale > 0 ? ((width * facts.height) / facts.width) * Math.max(LEAST_SHARE, scale ** 8) : 0;
  }

  widthAt(height: number): number {
    return (height * this.source.facts.width) / this.source.facts.height;
  }

  draw(box: Box, _scale: number, canvas: Canvas): void {
    const { source, store } = this;
    const { facts } = source;
    if (box.width < 0.5 || box.height < 0.5)
      fail('bad-layout', `there is no room for ${source.name}`, 'give the cell more room, or less padding');
    const bounds = this.boundsIn(box, facts);
    // What `cover` cuts off stays out of the file.
    const crops = this.framing.fit === 'cover';
    const shown = crops ? box : bounds;
    const whole = pixelsFor(bounds, facts, store.dpi);
    const along = (side: keyof Size): number => Math.max(1, Math.round((whole[side] * shown[side]) / bounds[side]));
    const items: Item[] = [];
    const place = inCell(canvas.cell);
    canvas.items.push({ kind: 'group', items });
    canvas.pending.push(
      store.picture(source, { width: along('width'), height: along('height'), crops }).then(
        (picture): Problem[] => {
          items.push({ kind: 'image', bounds: shown, picture, whole: !this.fillsItsBox });
          return [];
        },
        (caught) => problemsOf(caught, place),
      ),
    );
    for (const problem of source.problems) canvas.report(problem);
    const dpi = Math.round(Math.min(facts.width / bounds.width, facts.height / bounds.height) * INCH);
    if (dpi < LOWEST_DPI && facts.format !== 'svg') {
      const needed = `${Math.ceil((bounds.width * LOWEST_DPI) / INCH)} × ${Math.ceil((bounds.height * LOWEST_DPI) / INCH)}`;
      const message = `${source.name} prints at ${dpi} dpi, and will look blurred`;
      canvas.report(warning('low-resolution', message, `use one of at least ${needed} pixels, or print it smaller`));
    }
  }

  private boundsIn(box: Box, facts: Size): Box {
    const { fit, align, valign } = this.framing;
    if (fit === 'fill') return box;
    const scale = (fit === 'cover' ? Math.max : Math.min)(box.width / facts.width, box.height / facts.height);
    const [width, height] = [facts.width * scale, facts.height * scale];
    const [across, down] = [shareBefore(align), shareBefore(valign)];
    return { x: box.x + (box.width - width) * across, y: box.y + (box.height - height) * down, width, height };
  }
}

/** As many pixels as print at `dpi`, but no more than a bitmap has. */
export function pixelsFor(bounds: Size, facts: ImageFacts, dpi: number): Size {
  const isVector = facts.format === 'svg';
  const wanted = (isVector ? Math.max(dpi, SVG_DPI) : dpi) / INCH;
  const perPoint = Math.min(wanted, Math.sqrt(MOST_PIXELS / (bounds.width * bounds.height)));
  const along = (side: keyof Size): number =>
    Math.min(Math.max(1, Math.round(bounds[side] * perPoint)), isVector ? 32_000 : facts[side]);
  return { width: along('width'), height: along('height') };
}
