// The files that the studio may touch: those in the folders that it was started with.
import { randomUUID } from 'node:crypto';
import { existsSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { fail } from '../core/problems.ts';
import { quote } from '../core/wording.ts';
import { failOnFile, isFile, readWholeFile } from '../files/file-errors.ts';
import { jsonNamesIn, packagePath } from '../files/folders.ts';
import { Inputs } from '../files/inputs.ts';
import { readJsonText } from '../files/json-document.ts';
import { isInside } from '../files/real-paths.ts';
import { saveNewFile } from '../files/user-files.ts';
import { findLayouts, findTemplates, loadLayout, type Template } from '../index.ts';
import { slug } from '../template/catalogue.ts';
import { loadTemplate, ownTemplateFolders } from '../template/load.ts';
import { FONT_FILE, IMAGE_FILE, type ListedLayout, type OpenedLayout, type Saving } from './protocol.ts';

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
    const builtIn = findLayouts().filter((layout) => layout.builtIn);
    const round = new Set(
      findTemplates().flatMap(({ id, template }) => (/round|oval/.test(template.label?.shape ?? '') ? id : [])),
    );
    return [
      ...own.map((name) => ({ name, description: name, builtIn: false })),
      ...builtIn.map((layout) => ({ ...layout, isRound: round.has(layout.template) })),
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

  saveImage(given: string, bytes: Uint8Array, layoutFile: string | undefined): string {
    if (!IMAGE_FILE.test(extname(given)))
      fail('bad-image', `${quote(given)} is not an image`, 'use JPEG, PNG, WebP, GIF, TIFF, AVIF or SVG');
    return this.saveBeside(given, bytes, layoutFile);
  }

  saveFont(given: string, bytes: Uint8Array, layoutFile: string | undefined): string {
    if (!FONT_FILE.test(extname(given))) fail('bad-font', `${quote(given)} is not a font`, 'use TTF, OTF or WOFF');
    return this.saveBeside(given, bytes, layoutFile);
  }

  /** Saves a paper in ./templates, under a name that no other has, and gives that name; none if there is no place. */
  async saveTemplate(name: string, figures: Template): Promise<string | undefined> {
    const template: Template = { version: 1, ...figures };
    await loadTemplate(template, new Inputs(this.folders));
    const [folder] = ownTemplateFolders();
    if (!folder) return undefined;
    const text = `${JSON.stringify(template, undefined, 2)}\n`;
    const catalogue = new Set(
      findTemplates().flatMap(({ id, part, status }) => (status === 'own' ? [] : [id, slug(part)])),
    );
    for (let copy = 1; ; copy++) {
      const id = `${slug(name).slice(0, 60) || 'my-labels'}${copy > 1 ? `-${copy}` : ''}`;
      const file = this.admit(join(folder, `${id}.json`));
      if (catalogue.has(id) || (existsSync(file) && !(isFile(file) && readJsonText(file) === text))) continue;
      saveNewFile(file, text, 'give it another name');
      return id;
    }
  }

  /** Puts a file beside the layout, under a name that no other has, and gives that name. */
  private saveBeside(given: string, bytes: Uint8Array, layoutFile: string | undefined): string {
    const type = extname(given);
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
