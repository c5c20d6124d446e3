import { type Box, boxOf, contains, intersect, type Sides, type Size } from '../core/geometry.ts';
import { LIMITS } from '../core/limits.ts';
import type { Outline } from '../core/outline.ts';
import { fail, type Place } from '../core/problems.ts';
import { inMm, MM, sizeInMm, toPoints } from '../core/units.ts';
import { grouped } from '../core/wording.ts';
import type { KeyPath } from '../files/json-document.ts';
import { paperSize } from './papers.ts';
import type { Template, TemplateGrid } from './schema.ts';

/** A template worked out in points. */
export interface Sheet {
  page: Size;
  label: Outline;
  /** In reading order: slot 1 is the first. */
  slots: readonly Box[];
  /** The page's margins that the printer cannot reach, if the template says. */
  unprintable?: Sides | undefined;
  /** For tape that is cut to its content. The sizes above then have a usual length, which is only for show. */
  endless?: Endless | undefined;
}

export interface Endless {
  side: keyof Size;
  minLength: number;
}

type Locate = (path: KeyPath) => Place;

// Makers round their figures, so twenty rows can add up to a little more than the page.
const ROUNDING = 0.15 * MM;
const USUAL_TAPE_LENGTH = 90 * MM;

export function resolveSheet(template: Template, locate: Locate = () => ({})): Sheet {
  const endless = endlessOf(template, locate);
  const usual = endless && { [endless.side]: Math.max(USUAL_TAPE_LENGTH, endless.minLength) };
  const sheet = dieCutSheet(usual ? { label: { ...template.label, ...usual } } : template, locate);
  return { ...sheet, unprintable: unprintableOf(template, sheet.page, locate), endless };
}

function endlessOf({ page, label = {}, grid }: Template, locate: Locate): Endless | undefined {
  const [side, second] = (['width', 'height'] as const).filter((name) => label[name] === 'auto');
  const refuse = (message: string, hint: string, ...path: string[]): never =>
    fail('bad-template', message, hint, locate(path));
  if (!side) {
    if (label.minLength === undefined) return undefined;
    return refuse('"minLength" does nothing without an "auto" side', 'remove it', 'label', 'minLength');
  }
  if (second) refuse('both sides of the label are "auto"', "give the tape's width as one of them", 'label');
  if (page || grid) {
    const key = page ? 'page' : 'grid';
    refuse(`a label with an "auto" ${side} is its own page`, `remove "${key}"`, key);
  }
  if ((label.shape ?? 'rectangle') !== 'rectangle' || label.hole) {
    refuse(`a label with an "auto" ${side} is a plain rectangle`, 'remove "shape" and "hole"', 'label');
  }
  return { side, minLength: toPoints(label.minLength) };
}

function unprintableOf({ unprintable }: Template, page: Size, locate: Locate): Sides | undefined {
  if (unprintable === undefined) return undefined;
  const isBySide = typeof unprintable === 'object' && !Array.isArray(unprintable);
  const listed = isBySide
    ? [unprintable.top ?? 0, unprintable.right ?? 0, unprintable.bottom ?? 0, unprintable.left ?? 0]
    : [unprintable].flat();
  const [top = 0, right = top, bottom = top, left = right] = listed.map((margin) => toPoints(margin));
  if (left + right >= page.width || top + bottom >= page.height) {
    const message = `"unprintable" leaves nothing of the ${sizeInMm(page)} page`;
    fail('bad-template', message, 'give the widths of the margins, not of what prints', locate(['unprintable']));
  }
  return [top, right, bottom, left];
}

function dieCutSheet(template: Template, locate: Locate): Sheet {
  const paper = pageOf(template);
  const label = outlineOf(template, paper, locate);
  const page = paper ?? { width: label.width, height: label.height };
  const grids = [template.grid ?? {}].flat();
  if (grids.reduce((total, grid) => total + (grid.columns ?? 1) * (grid.rows ?? 1), 0) > LIMITS.slots) {
    fail('limit', `the page holds more than ${grouped(LIMITS.slots)} labels`, 'use fewer', locate(['grid']));
  }
  const slots: Box[] = [];
  for (const [index, grid] of grids.entries()) {
    const place = locate(Array.isArray(template.grid) ? ['grid', index] : ['grid']);
    const added = slotsOf(grid, page, label, place);
    if (added.some((slot) => slots.some((other) => overlap(slot, other, label)))) {
      fail('bad-template', `grid ${index + 1} overlaps an earlier grid`, 'check its "left" and "top"', place);
    }
    slots.push(...added);
  }
  slots.sort((a, b) => (Math.abs(a.y - b.y) > ROUNDING ? a.y - b.y : a.x - b.x));
  return { page, label, slots };
}

function pageOf({ page }: Template): Size | undefined {
  if (typeof page === 'string') return paperSize(page);
  return page && { width: toPoints(page.width), height: toPoints(page.height) };
}

function outlineOf({ label = {}, grid }: Template, page: Size | undefined, locate: Locate): Outline {
  const shape = label.shape ?? 'rectangle';
  const isCircle = shape === 'round' || shape === 'disc';
  const whole = grid ? undefined : page;
  const width = toPoints(label.width ?? (isCircle ? label.height : undefined) ?? whole?.width);
  const height = toPoints(label.height ?? (isCircle ? width : whole?.height));
  if (!width || !height) {
    fail('bad-template', 'the label has no size', 'give "label" a "width" and a "height"', locate(['label']));
  }
  const hole = toPoints(label.hole ?? (shape === 'disc' ? '15mm' : 0));
  if (hole >= Math.min(width, height)) {
    fail('bad-template', 'the hole is as large as the label', 'make "hole" smaller', locate(['label', 'hole']));
  }
  const radius = Math.min(toPoints(label.radius), width / 2, height / 2);
  return { width, height, oval: shape !== 'rectangle', radius, hole };
}

function slotsOf(grid: TemplateGrid, page: Size, label: Outline, place: Place): Box[] {
  for (const [one, other] of [
    ['pitchX', 'gapX'],
    ['pitchY', 'gapY'],
    ['top', 'bottom'],
  ] as const) {
    if (grid[one] !== undefined && grid[other] !== undefined) {
      fail('bad-template', `the grid has both "${one}" and "${other}"`, 'keep one of them', place);
    }
  }
  const { columns = 1, rows = 1 } = grid;
  const { width, height } = label;
  const pitchX = toPoints(grid.pitchX ?? width + toPoints(grid.gapX));
  const pitchY = toPoints(grid.pitchY ?? height + toPoints(grid.gapY));
  if ((columns > 1 && pitchX < width - ROUNDING) || (rows > 1 && pitchY < height - ROUNDING)) {
    const hint = 'a pitch is the label plus the gap; use "gapX" and "gapY" for the gap alone';
    fail('bad-template', `the labels overlap: they are ${sizeInMm(label)}, and the pitch is less`, hint, place);
  }
  const block = { width: (columns - 1) * pitchX + width, height: (rows - 1) * pitchY + height };
  const spareHeight = page.height - block.height;
  const x = toPoints(grid.left ?? (page.width - block.width) / 2);
  const y = toPoints(grid.top ?? (grid.bottom === undefined ? spareHeight / 2 : spareHeight - toPoints(grid.bottom)));
  if (!contains(boxOf(page), { x, y, ...block }, ROUNDING)) {
    const beyond = (start: number, spare: number): number => Math.max(0, -start) + Math.max(0, start - spare);
    const over = Math.max(beyond(x, page.width - block.width), beyond(y, spareHeight));
    const message = `the labels run ${inMm(over)} off the ${sizeInMm(page)} page`;
    fail('bad-template', message, "check the label's size, the margins, and the numbers of rows and columns", place);
  }
  return Array.from({ length: columns * rows }, (_, index) => ({
    x: x + (index % columns) * pitchX,
    y: y + Math.floor(index / columns) * pitchY,
    width,
    height,
  }));
}

function overlap(a: Box, b: Box, label: Outline): boolean {
  // Round labels may nest in staggered rows.
  if (label.oval) return Math.hypot((a.x - b.x) / a.width, (a.y - b.y) / a.height) < 1 - ROUNDING / a.width;
  const common = intersect(a, b);
  return common.width > ROUNDING && common.height > ROUNDING;
}

/** One label's page of endless tape. */
export function cutTo(sheet: Sheet, size: Size): Sheet {
  return { ...sheet, page: size, label: { ...sheet.label, ...size }, slots: [boxOf(size)] };
}

export function describeSheet({ label, slots, endless }: Sheet): string {
  if (endless) return `${inMm(endless.side === 'width' ? label.height : label.width)} endless tape`;
  if (!label.oval) return `${sizeInMm(label)}, ${slots.length} a page`;
  const size = label.width === label.height ? `${inMm(label.width)} round` : `${sizeInMm(label)} oval`;
  return `${size}, ${slots.length} a page`;
}

export function haveSameSlots(a: Sheet, b: Sheet, within: number): boolean {
  const [pageA, pageB] = [boxOf(a.page), boxOf(b.page)];
  const isNear = (one: Box, other?: Box): boolean =>
    !!other && contains(one, other, within) && contains(other, one, within);
  const samePage = contains(pageA, pageB, MM) && contains(pageB, pageA, MM);
  return samePage && a.slots.length === b.slots.length && a.slots.every((slot, i) => isNear(slot, b.slots[i]));
}

/** Tape whose text runs along it leaves the printer left edge first. */
export function feedsSideways({ endless }: Sheet): boolean {
  return endless?.side === 'width';
}
