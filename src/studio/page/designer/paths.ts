// Cells by their paths, such as `cells[1].cells[0]` or `back.cells[2]`.
import type { Cell, Layout } from '../../../index.ts';

const keysOf = (path: string): string[] => path.match(/\w+/g) ?? [];

export function cellAt(layout: Layout, path: string): Cell | undefined {
  return keysOf(path).reduce<Cell | undefined>((inside, key) => Object(inside)[key], layout);
}

/** A copy of the layout with one cell changed. */
export function withCell(layout: Layout, path: string, change: (cell: Cell) => Cell): Layout {
  const copy = structuredClone(layout);
  const keys = keysOf(path);
  const last = keys.pop();
  if (last === undefined) return change(copy) as Layout;
  const holder = keys.reduce((inside, key) => Object(inside[key]), Object(copy));
  holder[last] = change(holder[last] ?? {});
  return copy;
}

export const childOf = (path: string, index: number): string => `${path && `${path}.`}cells[${index}]`;

/** The grid that holds a cell, and the cell's position in it; nothing for a side of the label. */
export function parentOf(path: string): { path: string; index: number } | undefined {
  const [, parent, index] = /^(.*?)\.?cells\[(\d+)\]$/.exec(path) ?? [];
  return parent === undefined ? undefined : { path: parent, index: Number(index) };
}

/** From the side of the label down to the cell. */
export function lineage(path: string): string[] {
  const parent = parentOf(path);
  return parent ? [...lineage(parent.path), path] : [path];
}

/** A layout whose front is this one's back, which shares its style but not its grid or its box. */
export function backAsFront(layout: Layout): Layout {
  const { back, columns, rows, autoRows, gap, padding, background, border, radius, ...shared } = layout;
  return back ? { ...shared, ...back } : layout;
}
