// Where Word puts a table's columns and rows on the page, in points.
import { type Box, sum } from '../../core/geometry.ts';
import { MM } from '../../core/units.ts';
import type { Element } from './elements.ts';

/** A column or a row. */
export interface Band {
  start: number;
  size: number;
}

export interface WordPage {
  whole: Box;
  /** Inside the margins. */
  text: Box;
  styles: Element;
  /** Before Word 2013 a table's text stood on the margin, and its edge further out. */
  alignsText: boolean;
}

/** Rows are rounded to twentieths of a point, and makers set the bottom margin by eye. */
const OVERRUN = 1.5 * MM;
const WIZARD_MARGIN = 0.75;

function cellsOf(row: Element): Element[] {
  return row.contents().filter(({ name }) => name === 'tc');
}

export class WordTable {
  private readonly rows: Element[];
  /** Spacer rows may be one cell, so it is the fullest row that has the columns. */
  private readonly fullestRow: Element | undefined;
  private readonly float: Element | undefined;

  constructor(
    private readonly table: Element,
    private readonly page: WordPage,
  ) {
    this.rows = table.contents().filter(({ name }) => name === 'tr');
    this.fullestRow = this.rows.toSorted((a, b) => cellsOf(b).length - cellsOf(a).length)[0];
    this.float = table.at('tblPr', 'tblpPr');
  }

  /** Whether paragraphs above it make no difference to its place. */
  get isAnchored(): boolean {
    return this.float !== undefined && /^(page|margin)$/.test(this.float.get('vertAnchor') ?? 'margin');
  }

  /** Word widens the cells' gaps in ways that differ between its versions. */
  get hasCellSpacing(): boolean {
    return Boolean(this.setting('tblCellSpacing')?.length());
  }

  columns(): Band[] {
    const grid = (this.table.at('tblGrid')?.children ?? []).map((column) => column.length() ?? 0);
    const skipped = Number(this.fullestRow?.at('trPr', 'gridBefore')?.get() ?? 0);
    let next = skipped;
    const widths = (this.fullestRow ? cellsOf(this.fullestRow) : []).map((cell) => {
      const span = Number(cell.at('tcPr', 'gridSpan')?.get() ?? 1);
      next += span;
      return cell.at('tcPr', 'tcW')?.length() || sum(grid.slice(next - span, next));
    });
    const before = sum(grid.slice(0, skipped));
    return bandsFrom(this.left(before + sum(widths)) + before, widths);
  }

  /** The first page's, or nothing if one of them has no height. `column` is a label's, whose cells may be merged. */
  rowBands(column: number): Band[] | undefined {
    const { whole, text } = this.page;
    const heights: number[] = [];
    let bottom = this.top(0);
    const floor = this.float ? whole.height : Math.min(whole.height, text.y + text.height) + OVERRUN;
    for (const row of this.rows) {
      const rule = row.at('trPr', 'trHeight');
      const height = rule?.get('hRule') === 'auto' ? undefined : rule?.length('val');
      if (!height) return undefined;
      bottom += height;
      if (bottom > floor && heights.length > 0 && !this.float?.get('tblpYSpec')) break;
      const merge = cellsOf(row)[column]?.at('tcPr', 'vMerge');
      const continues = merge !== undefined && merge.get() !== 'restart';
      const above = continues ? heights.pop() : undefined;
      heights.push(height + (above ?? 0));
    }
    return bandsFrom(this.top(sum(heights)), heights);
  }

  private left(width: number): number {
    const { float, page } = this;
    const area = float?.get('horzAnchor') === 'page' ? page.whole : page.text;
    const align = float ? float.get('tblpXSpec') : (this.fullestRow?.at('trPr', 'jc') ?? this.setting('jc'))?.get();
    const outset = page.alignsText ? this.leftCellMargin() : 0;
    if (align === 'center') return area.x + (area.width - width) / 2;
    if (align === 'right' || align === 'end') return area.x + area.width - width + outset;
    const indent = float ? float.length('tblpX') : this.setting('tblInd')?.length();
    // Word's label wizard hangs the table out by its cells' hairline margin, and puts the labels on the page's margin.
    if (!float && indent === -WIZARD_MARGIN && this.leftCellMargin() === WIZARD_MARGIN) return area.x;
    return area.x + (indent ?? 0) - outset;
  }

  private top(height: number): number {
    const { float, page } = this;
    const area = float?.get('vertAnchor') === 'page' ? page.whole : page.text;
    const share = { top: 0, center: 0.5, bottom: 1 }[float?.get('tblpYSpec') ?? ''];
    return area.y + (share === undefined ? (float?.length('tblpY') ?? 0) : share * (area.height - height));
  }

  private leftCellMargin(): number {
    const [first] = this.rows.flatMap(cellsOf);
    const margins = [first?.at('tcPr', 'tcMar'), ...this.properties().map((from) => from.at('tblCellMar'))];
    const left = margins.map((sides) => sides?.at('left') ?? sides?.at('start')).find(Boolean);
    return left?.length() ?? 0;
  }

  private setting(name: string): Element | undefined {
    return this.properties()
      .map((from) => from.at(name))
      .find(Boolean);
  }

  /** The table's own, then those of its style and of the styles behind that. */
  private properties(): Element[] {
    const styles = this.page.styles.children.filter((style) => style.get('type') === 'table');
    const named = (id: string | undefined): Element | undefined =>
      id === undefined ? undefined : styles.find((style) => style.get('styleId') === id);
    const chain = new Set([this.table]);
    const usual = styles.find((style) => /1|true/.test(style.get('default') ?? ''));
    let style = named(this.table.at('tblPr', 'tblStyle')?.get()) ?? usual;
    while (style && !chain.has(style)) {
      chain.add(style);
      style = named(style.at('basedOn')?.get());
    }
    return [...chain].flatMap((from) => from.at('tblPr') ?? []);
  }
}

function bandsFrom(start: number, sizes: readonly number[]): Band[] {
  let next = start;
  return sizes.map((size) => {
    next += size;
    return { start: next - size, size };
  });
}
