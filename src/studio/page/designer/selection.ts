import type { Cell } from '../../../index.ts';
import type { Session } from '../session.ts';
import { cellAt, childOf, lineage, parentOf, withCell } from './paths.ts';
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

/** Nothing while the layout is too broken to draw; the JSON tab is the way to mend it. */
export function selectionOf({ layout, view, edit, show }: Session): Selection | undefined {
  if (!layout) return undefined;
  const isCell = (path: string): boolean => Object(cellAt(layout, path)) === cellAt(layout, path);
  const path = lineage(view.cell).findLast(isCell) ?? '';
  const { path: gridPath = path, index } = parentOf(path) ?? {};
  const read = (): Table => new Table(cellAt(layout, gridPath) ?? {});
  let table: Table;
  try {
    table = read();
  } catch {
    return undefined;
  }
  return {
    ...{ path, gridPath, table },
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

export function nameOf(path: string, cell: Cell | undefined): string {
  if (!parentOf(path)) return path ? 'Back' : 'Label';
  return { text: 'Text', image: 'Image', barcode: 'Barcode', cells: 'Group', empty: 'Empty cell' }[kindOf(cell ?? {})];
}
