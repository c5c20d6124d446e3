import { basename, isAbsolute, join } from 'node:path';
import { fail, type Problem, warning } from '../core/problems.ts';
import { nearest, quote } from '../core/wording.ts';
import { exists, readWholeFile } from '../files/file-errors.ts';
import { packagePath } from '../files/folders.ts';
import { findNamedFile, type Inputs } from '../files/inputs.ts';
import { documentOf, type JsonDocument, readDocument } from '../files/json-document.ts';
import { realPath } from '../files/real-paths.ts';
import { allEntries, compact, templateOf } from './catalogue.ts';
import { checkTemplate } from './check.ts';
import { lookUp } from './look-up.ts';
import type { Template } from './schema.ts';
import { describeSheet, resolveSheet, type Sheet } from './sheet.ts';

export interface LoadedTemplate extends Sheet {
  id: string;
  warning?: Problem;
  note?: string;
}

/** Where the user's own templates may be. In Labelpress's own folder, templates/ is the catalogue. */
export function ownTemplateFolders(base = '.'): string[] {
  const folders = new Set(['templates', join(base, 'templates')]);
  return [...folders].filter((folder) => !exists(folder) || realPath(folder) !== realPath(packagePath('templates')));
}

export function templateFromDocument(document: JsonDocument, id = 'custom'): LoadedTemplate {
  return { id, ...resolveSheet(checkTemplate(document), document.locate) };
}

/** `base` is the folder that a relative path starts from. */
export async function loadTemplate(given: string | Template, inputs: Inputs, base = '.'): Promise<LoadedTemplate> {
  if (typeof given !== 'string') return templateFromDocument(documentOf(given));
  if (/\.do[ct][xm]?$/i.test(given)) return loadWordTemplate(isAbsolute(given) ? given : join(base, given), inputs);
  const file = findNamedFile(given, base, ownTemplateFolders(base), inputs);
  if (file) return templateFromDocument(readDocument(inputs.admit(file), 'bad-template'), basename(file, '.json'));

  const [entry, ...others] = lookUp(given);
  if (!entry) return fail('bad-template', `there is no template ${quote(given)}`, suggestIds(given));
  if (others.length > 0 && !entry.product.bestKnown) {
    const choices = [entry, ...others].map(({ id, product }) => `${id} (${product.description})`);
    fail('bad-template', `${quote(given)} is a part number of several brands`, `choose ${choices.join(' or ')}`);
  }
  const loaded: LoadedTemplate = { id: entry.id, ...resolveSheet(templateOf(entry)) };
  if (others.length > 0)
    loaded.note = `${entry.part} was taken to mean ${entry.id}, not ${others.map(({ id }) => id).join(' or ')}.`;
  if (entry.product.status !== 'disputed') return loaded;
  const message = `the figures for ${entry.id} are disputed (${entry.product.source})`;
  const hint = 'print one page on plain paper with --outlines, and hold it against a sheet';
  return { ...loaded, warning: warning('disputed-template', message, hint) };
}

async function loadWordTemplate(file: string, inputs: Inputs): Promise<LoadedTemplate> {
  const { templateFromDocx } = await import('./word/measure.ts');
  const sheet = resolveSheet(await templateFromDocx(readWholeFile(inputs.admit(file)), file));
  return {
    id: basename(file),
    ...sheet,
    note: `The paper was measured from ${basename(file)}: ${describeSheet(sheet)}.`,
  };
}

function suggestIds(given: string): string {
  const entries = allEntries().sort((a, b) => a.product.status.localeCompare(b.product.status));
  const wanted = compact(given);
  const hasBrand = entries.some(({ brand }) => wanted.startsWith(compact(brand).slice(0, 3)));
  const names = entries.map(({ id, part }) => (hasBrand ? id : part));
  const near = new Set(nearest(given, names, 5).map((name) => entries[names.indexOf(name)]?.id));
  const search = 'search with "labelpress templates", by number or by size';
  return near.size > 0 ? `did you mean ${[...near].join(', ')}? Or ${search}` : search;
}
