import type { Cell, Layout } from '../../../index.ts';
import type { Session } from '../session.ts';
import { piecesOf } from './chips.ts';
import { cellAt, childOf, lineage, nameOfSide, parentOf, withCell } from './paths.ts';
import { kindOf, type Placed, Table } from './table.ts';

export interface Selection {
  path: string;
  cell: Cell;
  /** The grid that holds the cell or, for a side of the label, its own. */
  gridPath: string;
  table: Table;
  area: Placed | undefined;
  /** A style key as the cell has it or inherits it. */
  inherited<Key extends keyof Cell>(key: Key): Cell[Key];
  set(keys: Cell, gesture?: string): void;
  reshape(change: (table: Table, area: Placed | undefined) => void): void;
}

/** Nothing while the layout is too broken to draw; its JSON is the way to mend it. */
export function selectionOf({ layout, view, edit, show }: Session, wanted = view.cell): Selection | undefined {
  if (!layout) return undefined;
  const isCell = (path: string): boolean => Object(cellAt(layout, path)) === cellAt(layout, path);
  const path = lineage(wanted).findLast(isCell) ?? '';
  const { path: gridPath = path, index } = parentOf(path) ?? {};
  const read = (): Table => new Table(cellAt(layout, gridPath) ?? {});
  let table: Table;
  try {
    table = read();
  } catch {
    return undefined;
  }
  return {
    path,
    gridPath,
    table,
    cell: cellAt(layout, path) ?? {},
    area: table.find(index),
    inherited: (key) =>
      ['', ...lineage(path)].map((above) => cellAt(layout, above)?.[key]).findLast((value) => value !== undefined),
    set: (keys, gesture) =>
      edit((now) => withCell(now, path, (cell) => ({ ...cell, ...keys })), gesture && `${path} ${gesture}`),
    reshape: (change) => {
      const edited = read();
      const area = edited.find(index);
      change(edited, area);
      const result = edited.toGrid(area);
      edit((now) => withCell(now, gridPath, (grid) => ({ ...grid, ...result.grid })));
      if (area) show({ cell: childOf(gridPath, result.index) });
    },
  };
}

/** A place in a grid with nothing in it, not even a colour or a border. */
export function isVacant(cell: Cell): boolean {
  return kindOf(cell) === 'empty' && !cell.at && !cell.shape && !cell.background && !cell.border;
}

export function nameOf(path: string, layout: Layout): string {
  if (!parentOf(path)) return nameOfSide(path, layout);
  const cell = cellAt(layout, path) ?? {};
  if (isVacant(cell)) return 'Empty cell';
  return {
    text: cell.arc ? 'Curved text' : 'Text',
    image: 'Image',
    barcode: cell.barcode === 'qr' ? 'QR code' : 'Barcode',
    cells: 'Group',
    empty: cell.shape === 'line' ? 'Line' : 'Shape',
  }[kindOf(cell)];
}

/** Its name and the start of what it holds, to tell it from others of its kind. */
export function captionOf(path: string, layout: Layout): string {
  const { text, image, value } = cellAt(layout, path) ?? {};
  const runs = [text ?? image ?? value ?? []].flat().map((run) => (typeof run === 'object' ? run?.text : run));
  const words = piecesOf(runs.join('')).map((piece) => (typeof piece === 'string' ? piece : piece.title));
  const held = words.join('').replace(/\s+/g, ' ').trim().slice(0, 40);
  return held ? `${nameOf(path, layout)}: ${held}` : nameOf(path, layout);
}
