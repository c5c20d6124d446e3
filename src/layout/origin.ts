// A layout that `loadLayout` read remembers its folder, and so does a copy such as `{ ...layout, size: 12 }`.
import { isAbsolute, join, resolve } from 'node:path';
import { findNamedFile, type Inputs } from '../files/inputs.ts';
import { ownTemplateFolders } from '../template/load.ts';
import type { Cell, FontFiles, Layout } from './schema.ts';

export interface Origin {
  folder: string;
  /** A copy may hold paths of the program's own, which start from the current folder. */
  isCopy: boolean;
}

const FOLDER = Symbol('folder');
const originals = new WeakSet<object>();

export function withOrigin(layout: Layout, { folder, isCopy }: Origin): Layout {
  // Spreading copies only what is enumerable. A layout that names no file has no need of that, and stays equal to its JSON.
  const property = { value: resolve(folder), enumerable: namesFiles(layout, folder), configurable: true };
  const marked = Object.defineProperty({ ...layout }, FOLDER, property);
  if (!isCopy) originals.add(marked);
  return marked;
}

export function originOf(layout: Layout): Origin | undefined {
  const folder: string | undefined = Reflect.get(layout, FOLDER);
  return folder === undefined ? undefined : { folder, isCopy: !originals.has(layout) };
}

function namesFiles({ template, underlay, fonts, cells, back, pages }: Layout, folder: string): boolean {
  if (pages) return true;
  const hasImage = (cell: Cell): boolean => cell.image !== undefined || !!cell.cells?.some(hasImage);
  const hasTemplateFile = typeof template === 'string' && !!findNamedFile(template, folder, ownTemplateFolders(folder));
  return hasTemplateFile || !!underlay || !!fonts || cells.some(hasImage) || !!back?.cells.some(hasImage);
}

/** The copy, with each template, underlay and font that is in the current folder but not in `folder` named in full. */
export function withOwnPaths(copy: Layout, folder: string, inputs: Inputs): Layout {
  const isFound = (path: string): boolean =>
    [path, `${path}.json`, path.replace(/#\d+$/, '')].some((file) => inputs.hasFile(file));
  const place = (path: string): string =>
    isAbsolute(path) || isFound(join(folder, path)) || !isFound(path) ? path : resolve(path);
  const placeFonts = (files: FontFiles): FontFiles => {
    if (typeof files === 'string') return place(files);
    if (Array.isArray(files)) return files.map(place);
    return { ...mapValues(files, (path) => path && place(path)), regular: place(files.regular) };
  };

  const layout = { ...copy };
  // A bare name is looked up, not opened.
  if (typeof copy.template === 'string' && /[\\/]|\.json[c5]?$/i.test(copy.template))
    layout.template = place(copy.template);
  if (copy.underlay) layout.underlay = place(copy.underlay);
  if (copy.pages) {
    layout.pages = copy.pages.map((page) => (page.underlay ? { ...page, underlay: place(page.underlay) } : page));
  }
  if (copy.fonts) layout.fonts = mapValues(copy.fonts, placeFonts);
  return layout;
}

function mapValues<T>(record: Record<string, T>, change: (value: T) => T): Record<string, T> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}
