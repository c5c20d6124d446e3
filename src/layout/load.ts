import { basename, dirname, join, resolve } from 'node:path';
import { fail, problemsOf } from '../core/problems.ts';
import { listOf, quote, suggest } from '../core/wording.ts';
import { isFile } from '../files/file-errors.ts';
import { jsonNamesIn, packagePath } from '../files/folders.ts';
import { findNamedFile, Inputs } from '../files/inputs.ts';
import { documentOf, type JsonDocument } from '../files/json-document.ts';
import { isInside } from '../files/real-paths.ts';
import { checkLayout } from './check.ts';
import { readLayout } from './known.ts';
import { originOf, withOrigin, withOwnPaths } from './origin.ts';
import type { Layout } from './schema.ts';

export interface LoadedLayout {
  layout: Layout;
  /** What the report calls it. */
  name: string;
  /** Where its relative paths start. */
  folder: string;
  /** Where to look for an image that is not there: a program's copy of a loaded layout may name images of its own. */
  fallbackFolder?: string;
  locate: JsonDocument['locate'];
  isBuiltIn?: boolean;
}

export interface LayoutInfo {
  name: string;
  description: string;
  /** The template it is designed for, or `custom` when it holds its own. */
  template: string;
  builtIn: boolean;
  file: string;
  /** A built-in layout's sample data. */
  sample?: string;
}

const layoutFolders = (): string[] => ['layouts', packagePath('layouts')];

export function openLayout(given: string | Layout, inputs: Inputs, folder?: string): LoadedLayout {
  if (typeof given !== 'string') return openObject(given, inputs, folder);
  const found = findNamedFile(given, '.', layoutFolders(), inputs) ?? (inputs.hasFile(given) ? given : undefined);
  if (!found) {
    const names = layoutNames(inputs);
    const hint = suggest(given, names, `give the path of a .json file, or one of ${listOf(names, 30)}`);
    fail('bad-layout', `there is no layout ${quote(given)}`, hint);
  }
  const file = inputs.admit(found);
  const isBuiltIn = isInside([packagePath('layouts')], file);
  const name = isBuiltIn ? basename(file, '.json') : file;
  return { ...readLayout(file, isBuiltIn, checked), name, folder: dirname(file), isBuiltIn };
}

function openObject(given: Layout, inputs: Inputs, folder: string | undefined): LoadedLayout {
  const document = documentOf(given);
  const layout = checked(document);
  const opened = { layout, name: 'layout', locate: document.locate };
  const origin = originOf(layout);
  if (folder !== undefined || !origin) return { ...opened, folder: folder ?? '.' };
  if (!origin.isCopy) return { ...opened, folder: origin.folder };
  return { ...opened, layout: withOwnPaths(layout, origin.folder, inputs), folder: origin.folder, fallbackFolder: '.' };
}

/** The names that this job could have given. */
function layoutNames(inputs: Inputs): string[] {
  const names = layoutFolders().flatMap((folder) =>
    jsonNamesIn(folder).filter((name) => inputs.allows(join(folder, `${name}.json`))),
  );
  return [...new Set(names)];
}

function checked(document: JsonDocument): Layout {
  const version: unknown = Object(document.value).version;
  if (typeof version === 'number' && version > 1) {
    const message = `the layout is of version ${version}, and this Labelpress reads version 1`;
    fail('bad-layout', message, 'upgrade Labelpress', document.locate(['version']));
  }
  return checkLayout(document);
}

/** Reads and checks a layout by name or path. The result, and a copy of it, remembers the folder of its paths. */
export function loadLayout(given: string | Layout): Layout {
  const { layout, folder, fallbackFolder } = openLayout(given, new Inputs());
  return withOrigin(layout, { folder, isCopy: fallbackFolder !== undefined });
}

/** The user's layouts in ./layouts, then the built-in ones that they do not replace. */
export function findLayouts(): LayoutInfo[] {
  const found = new Map<string, LayoutInfo>();
  for (const folder of layoutFolders()) {
    for (const name of jsonNamesIn(folder)) if (!found.has(name)) found.set(name, describe(folder, name));
  }
  return [...found.values()];
}

function describe(folder: string, name: string): LayoutInfo {
  const file = resolve(join(folder, `${name}.json`));
  const builtIn = isInside([packagePath('layouts')], file);
  try {
    const { description = '', template = '' } = loadLayout(file);
    const sample = builtIn && sampleFor(name);
    const info = { name, description, template: typeof template === 'string' ? template : 'custom', builtIn, file };
    return sample ? { ...info, sample } : info;
  } catch (caught) {
    return { name, description: `cannot be used: ${problemsOf(caught)[0]?.message}`, template: '', builtIn, file };
  }
}

function sampleFor(name: string): string | undefined {
  const files = [`${name}.csv`, `${name}.json`, `${name}s.csv`, `${name}es.csv`, `${name}s.json`];
  return files.map((file) => packagePath('samples', file)).find(isFile);
}
