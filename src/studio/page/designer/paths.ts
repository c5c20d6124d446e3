// Cells by their paths, such as `cells[1].cells[0]` or `back.cells[2]`.
import type { Cell, Layout } from '../../../index.ts';
import { piecesOf } from './chips.ts';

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

/** `''` for the front, `back`, or a further page such as `pages[0]`. */
export const sideOf = (path: string): string => /^(back|pages\[\d+\])/.exec(path)?.[0] ?? '';

export function sidesOf(layout: Layout): string[] {
  const pages = [layout.pages ?? []].flat().map((_, at) => `pages[${at}]`);
  return ['', ...pages, ...(layout.back ? ['back'] : [])];
}

export function nameOfSide(side: string, layout: Layout): string {
  if (side === 'back') return 'Back';
  if (side) return `Page ${Number(/\d+/.exec(side)) + 2}`;
  if (layout.pages) return 'Page 1';
  return layout.back ? 'Front' : 'Label';
}

/** A layout whose front is one side of this one. The others share its style but not its grid or its box. */
export function sideAsFront(layout: Layout, side: string): Layout {
  const { back, pages, ...front } = layout;
  const { columns, rows, autoRows, gap, padding, background, border, radius, underlay, flow, ...shared } = front;
  const other = side && cellAt(layout, side);
  return other ? ({ ...shared, cells: [], ...other } as Layout) : front;
}

/** Every cell of these sides, in the order that they are painted. The JSON may hold anything. */
export function cellsIn(layout: Layout, sides = sidesOf(layout)): { path: string; cell: Cell }[] {
  const below = (path: string, holder: Cell | undefined): ReturnType<typeof cellsIn> =>
    (Array.isArray(holder?.cells) ? holder.cells : []).flatMap((cell, at) =>
      cell === Object(cell) ? [{ path: childOf(path, at), cell }, ...below(childOf(path, at), cell)] : [],
    );
  return sides.flatMap((side) => below(side, cellAt(layout, side)));
}

/** The fields that name an image. */
export function boundImagesIn(layout: Layout): string[] {
  return cellsIn(layout).flatMap(({ cell }) => fieldsIn(cell.image));
}

/** The fields that hold a colour. */
export function boundColorsIn(layout: Layout): string[] {
  const cells = [layout, ...cellsIn(layout).map(({ cell }) => cell)];
  return cells.flatMap(({ color, background, border }) =>
    [color, background, typeof border === 'object' ? border?.color : border].flatMap(fieldsIn),
  );
}

function fieldsIn(binding: unknown): string[] {
  return (typeof binding === 'string' ? piecesOf(binding) : []).flatMap((piece) =>
    typeof piece !== 'string' && piece.field !== undefined && !piece.format ? piece.field : [],
  );
}
