// A maker's Word template as one of ours.
import type { Size } from '../../core/geometry.ts';
import { fail, LabelpressError, problemsOf } from '../../core/problems.ts';
import { MM, round } from '../../core/units.ts';
import { documentOf } from '../../files/json-document.ts';
import { checkTemplate } from '../check.ts';
import { PAPERS, paperSize } from '../papers.ts';
import type { Template, TemplateGrid } from '../schema.ts';
import { describeSheet, resolveSheet } from '../sheet.ts';
import { labelsAmong, type Run, runsOf } from './bands.ts';
import { type DieCut, dieCutsIn } from './die-cuts.ts';
import { openDocument, type WordDocument } from './document.ts';
import type { Element } from './elements.ts';
import { type Band, WordTable } from './table.ts';

const BY_HAND = 'measure the sheet and write a template: see docs/paper.md';
const NEAR = 0.5 * MM;

/** Measures the first page of a .docx or .dotx. `file` is for messages. */
export async function templateFromDocx(bytes: Uint8Array, file?: string): Promise<Template> {
  try {
    const template = checkTemplate(documentOf(measure(await openDocument(bytes))));
    return { version: 1, description: describeSheet(resolveSheet(template)), ...template };
  } catch (caught) {
    const cause = caught instanceof Error ? caught.cause : undefined;
    throw new LabelpressError(problemsOf(caught, file === undefined ? {} : { file }), undefined, { cause });
  }
}

function measure({ body, headers, page }: WordDocument): Template {
  const contents = body.contents().filter(({ name }) => name === 'p' || name === 'tbl');
  const at = contents.findIndex(({ name }) => name === 'tbl');
  const element = contents[at];
  if (!element) {
    // The template of a roll or an envelope is only a small page.
    if (Math.min(page.whole.width, page.whole.height) < PAPERS.a5.width - NEAR) return { page: paperOf(page.whole) };
    return refuse('the document has no table of labels');
  }
  const table = new WordTable(element, page);
  if (at > 0 && !table.isAnchored) {
    fail(
      'bad-template',
      'paragraphs stand above the table, so its place is not known',
      "use the maker's blank template",
    );
  }
  if (table.hasCellSpacing) refuse('the table has spacing between its cells, which Word does not lay out exactly');
  const allColumns = table.columns();
  const columns = labelsAmong(allColumns) ?? refuse("the table's columns are of several widths");
  const allRows =
    table.rowBands(allColumns.indexOf(columns[0] as Band)) ?? refuse("the table's rows have no set height");
  const rows = labelsAmong(allRows) ?? refuse("the table's rows are of several heights");
  const cell = { width: sizeOf(columns), height: sizeOf(rows) };
  const last = allRows.at(-1) as Band;
  const hasRoom = last.start + last.size + cell.height <= page.text.y + page.text.height;
  if (hasRoom && hasTableOnSamePage(contents.slice(at + 1))) refuse('the page has several tables');

  const dieCut = dieCutOf(dieCutsIn([body, ...headers]), cell, columns.length * rows.length);
  // The cell of a round label may be a square inside it.
  const size = dieCut?.isOval && dieCut.width > cell.width + NEAR ? dieCut : cell;
  const shift = { x: (cell.width - size.width) / 2, y: (cell.height - size.height) / 2 };
  const grids = runsOf(rows).flatMap((down) => runsOf(columns).map((across) => gridOf(across, down, shift)));
  return { page: paperOf(page.whole), label: labelOf(size, dieCut), grid: grids.length === 1 ? grids[0] : grids };
}

function refuse(message: string): never {
  return fail('bad-template', message, BY_HAND);
}

function sizeOf(labels: readonly Band[]): number {
  return labels.reduce((least, { size }) => Math.min(least, size), Number.POSITIVE_INFINITY);
}

function hasTableOnSamePage(following: readonly Element[]): boolean {
  const endsPage = (paragraph: Element): boolean =>
    paragraph
      .descendants('br', 'sectPr', 'pageBreakBefore')
      .some((mark) => mark.name !== 'br' || mark.get('type') === 'page');
  return following.find((element) => element.name === 'tbl' || endsPage(element))?.name === 'tbl';
}

/** A shape is a die cut, and no ornament, if it is about a cell's size and there is one for every label. */
function dieCutOf(shapes: readonly DieCut[], cell: Size, labels: number): DieCut | undefined {
  const isAbout = (side: number, wanted: number): boolean => side > 0.9 * wanted && side < 1.5 * wanted;
  const fitting = shapes.filter(({ width, height }) => isAbout(width, cell.width) && isAbout(height, cell.height));
  return fitting.length >= labels ? fitting[0] : undefined;
}

function inMillimetres(points: number, places = 3): string {
  return `${round(points / MM, places)}mm`;
}

function labelOf({ width, height }: Size, dieCut: DieCut | undefined): Template['label'] {
  const size = { width: inMillimetres(width), height: inMillimetres(height) };
  if (!dieCut?.isOval) return dieCut?.radius ? { ...size, radius: inMillimetres(dieCut.radius, 1) } : size;
  const diameter = inMillimetres(Math.min(width, height));
  return Math.abs(width - height) <= NEAR
    ? { width: diameter, height: diameter, shape: 'round' }
    : { ...size, shape: 'oval' };
}

function gridOf(across: Run, down: Run, shift: { x: number; y: number }): TemplateGrid {
  // A table that is meant to start at the paper's edge may hang a cell's margin over it.
  const margin = (start: number): string =>
    inMillimetres(start > -2 * MM ? Math.max(0, start) : refuse('the table starts off the page'));
  return {
    columns: across.count,
    rows: down.count,
    left: margin(across.start + shift.x),
    top: margin(down.start + shift.y),
    ...(across.count > 1 && { pitchX: inMillimetres(across.pitch) }),
    ...(down.count > 1 && { pitchY: inMillimetres(down.pitch) }),
  };
}

function paperOf({ width, height }: Size): Template['page'] {
  const names = Object.keys(PAPERS).flatMap((name) => [name, `${name}-landscape`]);
  const isThis = (paper: Size | undefined): boolean =>
    !!paper && Math.abs(paper.width - width) <= NEAR && Math.abs(paper.height - height) <= NEAR;
  return (
    names.find((name) => isThis(paperSize(name))) ?? { width: inMillimetres(width), height: inMillimetres(height) }
  );
}
