// The files that the studio may touch: those in the folders that it was started with.
import { randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { fail } from '../core/problems.ts';
import { quote } from '../core/wording.ts';
import { failOnFile, isFile, readWholeFile } from '../files/file-errors.ts';
import { isInside, jsonNamesIn, packagePath } from '../files/folders.ts';
import { readJsonText } from '../files/json-document.ts';
import { findLayouts, loadLayout } from '../index.ts';
import type { ListedLayout, OpenedLayout, Saving } from './protocol.ts';

const IMAGE_TYPES = /^\.(jpe?g|png|webp|gif|tiff?|avif|svg)$/i;

export class Workspace {
  constructor(readonly folders: readonly string[]) {}

  /** Where the paths in a layout start, and where it is saved. */
  folderOf(layoutFile: string | undefined): string {
    return layoutFile ? dirname(this.admit(layoutFile)) : '.';
  }

  /** The user's own first, each under the name that `openLayout` gives it. */
  listLayouts(): ListedLayout[] {
    const files = [...this.folders, 'layouts'].flatMap((folder) =>
      jsonNamesIn(folder).map((name) => relative('.', join(folder, `${name}.json`))),
    );
    const own = [...new Set(files)].filter((file) => this.mayTouch(file) && isLayout(file));
    return [
      ...own.map((name) => ({ name, description: name, builtIn: false })),
      ...findLayouts().filter(({ builtIn }) => builtIn),
    ];
  }

  openLayout(name: string): OpenedLayout {
    const known = findLayouts().find((layout) => layout.name === name);
    const path = known?.file ?? name;
    // The path to the schema would lead nowhere from the user's folder.
    if (known?.builtIn) return { name, text: readJsonText(path).replace(/ *"\$schema".*\n/, '') };
    const file = relative('.', this.admit(path));
    return { name: file, file, text: readJsonText(file) };
  }

  /** Gives nothing if the name is taken by another layout, which the user must first agree to replace. */
  saveLayout({ name, text, opened, replaces }: Saving): OpenedLayout | undefined {
    const file = this.newPath(/\.json$/i.test(name) ? name : `${name}.json`, opened.file);
    if (existsSync(file) && !(file === opened.file && readJsonText(file) === opened.text)) {
      if (!isLayout(file)) fail('file-error', `${file} exists, and is not a layout`, 'choose another name');
      if (!replaces) return undefined;
    }
    const draft = join(dirname(file), `.${randomUUID()}.json`);
    try {
      writeFileSync(draft, text, { flag: 'wx' });
      loadLayout(resolve(draft));
      renameSync(draft, file);
    } catch (caught) {
      rmSync(draft, { force: true });
      failOnFile(caught, 'write', file);
    }
    return { name: file, file, text };
  }

  /** Puts an image beside the layout, under a name that no other file has, and gives that name. */
  saveImage(given: string, bytes: Uint8Array, layoutFile: string | undefined): string {
    const type = extname(given);
    if (!IMAGE_TYPES.test(type))
      fail('bad-image', `${quote(given)} is not an image`, 'use JPEG, PNG, WebP, GIF, TIFF, AVIF or SVG');
    // The name goes into a binding, where braces would mean something.
    const stem = basename(given, type).replace(/[^\p{L}\p{N}_-]+/gu, '-');
    for (let copy = 1; ; copy++) {
      const path = this.newPath(`${stem}${copy > 1 ? `-${copy}` : ''}${type}`, layoutFile);
      if (isFile(path) && readWholeFile(path).equals(bytes)) return basename(path);
      if (existsSync(path)) continue;
      try {
        writeFileSync(path, bytes, { flag: 'wx' });
      } catch (caught) {
        failOnFile(caught, 'write', path);
      }
      return basename(path);
    }
  }

  private newPath(name: string, layoutFile: string | undefined): string {
    if (!/^[^./\\:\p{Cc}][^/\\:\p{Cc}]*$/u.test(name))
      fail('file-error', `${quote(name)} cannot be a file's name`, 'leave out slashes, colons and a leading dot');
    return this.admit(join(this.folderOf(layoutFile), name));
  }

  private mayTouch(path: string): boolean {
    return isInside(this.folders, path) && !isInside([packagePath('layouts')], path);
  }

  private admit(path: string): string {
    if (this.mayTouch(path)) return path;
    return fail(
      'file-error',
      `${path} is outside the studio's folders`,
      'start the studio in the folder that holds it',
    );
  }
}

function isLayout(file: string): boolean {
  try {
    // Most JSON files are data, and too large to parse in passing.
    return readJsonText(file).includes('"cells"') && !!loadLayout(resolve(file));
  } catch {
    return false;
  }
}
