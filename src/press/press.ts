// The press stage: makes each page's drawing, with its marks and the printer's correction.
import type { Drawing, Item } from '../core/drawing.ts';
import { boxOf, type Size, type Turn, turnedSize } from '../core/geometry.ts';
import { type Advice, fail, isError, type Problem } from '../core/problems.ts';
import type { Batches } from '../core/record.ts';
import { type Fault, type Findings, inSlices, type Stage } from '../core/stage.ts';
import type { Inputs } from '../files/inputs.ts';
import type { ImageStore } from '../images/store.ts';
import type { Dots } from '../lay-out/barcode-size.ts';
import type { Surface } from '../lay-out/face.ts';
import type { Placing } from '../place/page-choice.ts';
import type { Page, PlacedFace } from '../place/place.ts';
import { cutTo, type Sheet } from '../template/sheet.ts';
import { losesBleed, withRoomForBleed } from './bleed.ts';
import { onDots } from './dots.ts';
import { Imposer } from './imposer.ts';
import { outlinesOf } from './marks.ts';
import type { Correction } from './printer.ts';
import { loadUnderlay } from './underlay.ts';

export interface PressedPage extends Page {
  readonly drawing: Drawing;
}

interface Design {
  sheet: Sheet;
  images: ImageStore;
  surface: Surface;
  placing: Placing;
  dots: Dots | undefined;
  turn: Turn;
  bleed: number;
  /** The layout's own: one for each page design. */
  underlays: readonly (string | undefined)[];
}

export interface Pressing {
  correction: Correction;
  duplex?: 'long' | 'short' | undefined;
  mirror?: boolean | undefined;
  outlines?: boolean | undefined;
  cropMarks?: boolean | undefined;
  withBleed?: boolean | undefined;
  underlay?: string | undefined;
  format: { showsPdf: boolean };
}

export function press(pages: Batches<Page>, design: Design, options: Pressing, inputs: Inputs): Stage<PressedPage> {
  if (options.withBleed && design.bleed === 0) {
    const hint = 'add one to the layout, such as "bleed": "3mm"';
    fail('bad-option', '--with-bleed needs a layout with a "bleed"', hint, { option: 'withBleed' });
  }
  return design.placing.only ? alone(pages, design, options) : onSheets(pages, design, options, inputs);
}

async function* onSheets(pages: Batches<Page>, design: Design, options: Pressing, inputs: Inputs): Stage<PressedPage> {
  const { imposerOf, findings } = await imposersFor(design, options, inputs);
  yield { items: [], ...findings };
  let faults: Fault[] = [];
  const isPrintable = ({ face, slot, label, parts }: PlacedFace, isBack: boolean, imposer: Imposer): boolean => {
    const problem = imposer.checkEdge(face, isBack, slot);
    if (problem) faults.push({ problem, record: label.record, spoilsJob: parts > 1 });
    return !problem || !isError(problem, design.placing.strict);
  };
  const pressPage = ({ number, isBack, faces, file }: Page): PressedPage => {
    const imposer = imposerOf(faces[0]?.face.size);
    const page = { number, isBack, file, faces: faces.filter((face) => isPrintable(face, isBack, imposer)) };
    return { ...page, drawing: onDots(imposer.impose(page), design.dots) };
  };
  for await (const batch of pages) {
    for (const items of inSlices(batch, pressPage)) {
      yield { items, faults };
      faults = [];
    }
  }
}

/** Endless tape has an imposer for each size of label; other paper has one. */
async function imposersFor(
  design: Design,
  options: Pressing,
  inputs: Inputs,
): Promise<{ imposerOf(label: Size | undefined): Imposer; findings: Findings }> {
  const { sheet, turn, bleed, placing } = design;
  const { correction, duplex, mirror = false, outlines = false, cropMarks = false, withBleed = false } = options;
  if (duplex && !placing.hasBacks && !placing.startsOnFronts) {
    const message = '--duplex needs a layout with a "back", or a document whose parts are whole pages';
    fail('bad-option', message, 'add a "back" to the layout, or leave --duplex out', { option: 'duplex' });
  }
  const problems: Problem[] = [];
  if (sheet.endless && (options.underlay || design.underlays.some(Boolean))) {
    const hint = 'put the picture in a cell, or give the label a fixed length';
    fail('bad-underlay', 'an underlay needs pages of one size, and endless tape has none', hint, {
      option: 'underlay',
    });
  }
  const target = { page: sheet.page, images: design.images, isPdf: options.format.showsPdf };
  const [own, ...further] = design.underlays;
  const first = options.underlay ?? own;
  const files = [first, ...further.map((file) => file ?? first)];
  const loaded = new Map<string | undefined, Item | undefined>();
  for (const file of new Set(files)) {
    if (file) loaded.set(file, await loadUnderlay(file, target, inputs, (problem) => problems.push(problem)));
  }
  const underlays = files.map((file) => loaded.get(file));
  const printing = { turn, bleed, withBleed, duplex, mirror, outlines, cropMarks, underlays, correction };
  const imposer = new Imposer(sheet, printing);
  const byLength = new Map<number, Imposer>();
  const imposerOf = (label: Size | undefined): Imposer => {
    if (!sheet.endless || !label) return imposer;
    const page = turnedSize(label, turn);
    const known = byLength.get(page[sheet.endless.side]) ?? new Imposer(cutTo(sheet, page), printing);
    byLength.set(page[sheet.endless.side], known);
    return known;
  };

  const advice: Advice[] = [];
  if (placing.hasBacks || placing.startsOnFronts) {
    const message = `Print on both sides, flipping on the ${duplex ?? 'long'} edge.`;
    advice.push({ code: 'two-sided', message, option: 'duplex' });
  }
  if (imposer.lacksMargins) {
    const message = 'There are no crop marks, because the page has no margin to hold them.';
    advice.push({ code: 'no-crop-marks', message, option: 'cropMarks' });
  }
  if (!withBleed && losesBleed(sheet, bleed)) {
    const message = "The page ends at the label's edge, so it has no bleed. For a print shop, add --with-bleed.";
    advice.push({ code: 'no-bleed', message, option: 'withBleed' });
  }
  return { imposerOf, findings: { problems, advice } };
}

/** For --label: the label by itself, the right way up. */
async function* alone(pages: Batches<Page>, { surface, bleed, dots }: Design, options: Pressing): Stage<PressedPage> {
  const { outlines, withBleed, cropMarks = false } = options;
  const { outline } = surface;
  let number = 0;
  const pressPage = (page: Page): PressedPage => {
    const size = page.faces[0]?.face.size ?? outline;
    const { width, height } = size;
    const marks = outlines ? [outlinesOf([boxOf(size)], { ...outline, width, height }, size)] : [];
    const items = [...page.faces.map(({ face }) => face.group), ...marks];
    const cut = { width, height, items };
    const drawing = withBleed ? withRoomForBleed(cut, bleed, cropMarks) : cut;
    // The parts of one label may share a sheet, and each needs a number for its file.
    number = Math.max(number + 1, page.number);
    return { ...page, number, drawing: onDots(drawing, dots) };
  };
  for await (const batch of pages) yield { items: batch.map(pressPage) };
}
