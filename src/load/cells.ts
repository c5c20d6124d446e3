// From a bound cell to a box that can be measured and drawn.
import type { BoundCell, BoundContent, BoundImage, FlowBody } from '../bind/cells/bound.ts';
import type { Face } from '../core/faces.ts';
import { mapEach } from '../core/map-each.ts';
import { type Problem, problemsOf } from '../core/problems.ts';
import type { ImageSource, ImageStore } from '../images/store.ts';
import { Barcode } from '../lay-out/barcode.ts';
import type { Dots } from '../lay-out/barcode-size.ts';
import { CellBox, StaticCellBox } from '../lay-out/cell.ts';
import { type Content, Failure } from '../lay-out/content.ts';
import { FlowSource, FlowWindow } from '../lay-out/flow/window.ts';
import { Grid } from '../lay-out/grid.ts';
import { Photo } from '../lay-out/photo.ts';
import { ArcText } from '../lay-out/text/arc-text.ts';
import { TextBlock } from '../lay-out/text/text-block.ts';

/** What all the labels of a job load from. */
export interface Loading {
  images: ImageStore;
  locale: string | undefined;
  dots: Dots | undefined;
  /** The cells that are the same on every label, as they are loaded. */
  constants: Map<BoundCell, CellBox>;
}

/** Loads the cells of one label. */
export class CellLoader {
  /** Each image's file, or why it cannot be used. */
  private opened: Map<BoundImage, ImageSource | Problem[]> | undefined;
  /** What comes again on each of the label's parts. */
  private kept: Map<BoundCell, CellBox> | undefined;
  private flows: Map<FlowBody, FlowSource> | undefined;

  constructor(private readonly loading: Loading) {}

  /** Reads the sizes of these faces' images, which `cell` needs. There is nothing to wait for if they have none. */
  openImages(faces: readonly Face<BoundCell>[]): Promise<unknown> | undefined {
    const wanted: BoundImage[] = [];
    for (const { root } of faces) if (root) this.findImages(root, wanted);
    return wanted.length === 0 ? undefined : Promise.all(wanted.map((image) => this.open(image)));
  }

  cell(cell: BoundCell): CellBox {
    const known = this.known(cell);
    if (known) return known;
    const Box = cell.recurs === 'always' ? StaticCellBox : CellBox;
    const box = new Box(cell.look, cell.colors, cell.content && this.contentOrFailure(cell.content));
    if (cell.recurs === 'always') this.loading.constants.set(cell, box);
    if (cell.recurs === 'in-label') {
      this.kept ??= new Map();
      this.kept.set(cell, box);
    }
    return box;
  }

  private known(cell: BoundCell): CellBox | undefined {
    if (!cell.recurs) return undefined;
    return cell.recurs === 'always' ? this.loading.constants.get(cell) : this.kept?.get(cell);
  }

  private async open(image: BoundImage): Promise<void> {
    const source = await this.loading.images
      .open(image.reference, image.isFromData)
      .catch((caught) => problemsOf(caught));
    this.opened ??= new Map();
    this.opened.set(image, source);
  }

  private findImages(cell: BoundCell, into: BoundImage[]): void {
    if (!this.known(cell)) this.findImagesIn(cell.content, into);
  }

  private findImagesIn(content: BoundContent | undefined, into: BoundImage[]): void {
    if (content?.kind === 'image') into.push(content);
    if (content?.kind === 'grid') for (const inner of content.cells) this.findImages(inner, into);
    if (content?.kind !== 'flow') return;
    if (!this.flows?.has(content.body)) this.findImagesIn(content.body.content, into);
    for (const header of content.headers) this.findImages(header, into);
  }

  private flowSource(body: FlowBody): FlowSource {
    const { content, problems } = body;
    this.flows ??= new Map();
    const source = this.flows.get(body) ?? new FlowSource(content && this.contentOrFailure(content), problems);
    this.flows.set(body, source);
    return source;
  }

  private contentOrFailure(content: BoundContent): Content {
    try {
      return this.content(content);
    } catch (caught) {
      return new Failure(problemsOf(caught));
    }
  }

  private content(content: BoundContent): Content {
    const { images, locale, dots } = this.loading;
    switch (content.kind) {
      case 'text':
        if (content.arc) return new ArcText(content.text, content.style, content.arc, locale);
        return new TextBlock(content.text, content.style, locale);
      case 'barcode':
        return new Barcode(content.encode(content.value), content, dots, locale);
      case 'image': {
        const source = this.opened?.get(content) ?? [];
        return Array.isArray(source) ? new Failure(source) : new Photo(source, images, content.framing);
      }
      case 'flow':
        return new FlowWindow(
          this.flowSource(content.body),
          content.headers.map((cell) => this.cell(cell)),
        );
      case 'grid':
        return new Grid(
          content.arrangement,
          mapEach(content.cells, (cell) => this.cell(cell)),
        );
    }
  }
}
