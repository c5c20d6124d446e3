import { join } from 'node:path';
import type { Box, Size } from '../core/geometry.ts';
import { lazily } from '../core/lazily.ts';
import { problemsOf } from '../core/problems.ts';
import { MM } from '../core/units.ts';
import { jsonNamesIn } from '../files/folders.ts';
import { readDocument } from '../files/json-document.ts';
import { allEntries, compact, slug, type TemplateStatus, templateOf } from './catalogue.ts';
import { ownTemplateFolders, templateFromDocument } from './load.ts';
import { parseQuery, type WantedSize } from './query.ts';
import type { Template } from './schema.ts';
import { describeSheet, resolveSheet, type Sheet } from './sheet.ts';

export interface TemplateInfo {
  id: string;
  brand: string;
  part: string;
  description: string;
  /** `own` for a file in ./templates. */
  status: TemplateStatus | 'own';
  source: string;
  /** The figures as a template file would hold them. */
  template: Template;
  /** The page and its slots, in points. Endless tape is given a usual length. */
  page: Size;
  slots: readonly Box[];
}

export interface FindTemplatesOptions {
  /** Lets a size in the query be any distance off, so that the nearest sizes come first. */
  nearest?: boolean | undefined;
}

const SIZE_SLACK = 1.5 * MM;
const STATUS_BONUS = { own: 0.9, confirmed: 0.4, 'single-source': 0.2, disputed: 0 };
const NO_MATCH = Number.NEGATIVE_INFINITY;

/** Searches the catalogue and ./templates by number, brand, words, size or count. The best match comes first. */
export function findTemplates(query = '', { nearest = false }: FindTemplatesOptions = {}): TemplateInfo[] {
  const text = query.slice(0, 200);
  const { words, sizes, perPage } = parseQuery(text);
  const whole = compact(text);
  const scoreOf = (info: TemplateInfo): number => {
    if (whole === compact(info.id) || whole === compact(info.part)) return 1000;
    if (perPage !== undefined && info.slots.length !== perPage) return NO_MATCH;
    const off = sizes.length > 0 ? Math.min(...sizes.map((size) => distanceFrom(size, info))) : 0;
    return off > SIZE_SLACK && !nearest ? NO_MATCH : scoreWords(info, words) - off;
  };
  return [...ownTemplates(), ...builtInTemplates()]
    .map((info) => ({ info, score: scoreOf(info) + STATUS_BONUS[info.status] + (info.brand === 'Avery' ? 0.3 : 0) }))
    .filter(({ score }) => score > NO_MATCH)
    .sort((a, b) => b.score - a.score)
    .map(({ info }) => copyOf(info));
}

/** The caller may change what it is given. */
function copyOf(info: TemplateInfo): TemplateInfo {
  const { template, page, slots } = info;
  return { ...info, template: structuredClone(template), page: { ...page }, slots: slots.map((slot) => ({ ...slot })) };
}

/** Kept, since a search box asks at every keystroke. */
const builtInTemplates = lazily(readCatalogue);

function readCatalogue(): TemplateInfo[] {
  const sheets = new Map<object, Sheet>();
  return allEntries().map((entry) => {
    const { id, brand, part, product } = entry;
    const { description, status, source } = product;
    const sheet = sheets.get(product) ?? resolveSheet(product);
    sheets.set(product, sheet);
    const { page, slots } = sheet;
    return { id, brand, part, description, status, source, template: templateOf(entry), page, slots };
  });
}

function ownTemplates(): TemplateInfo[] {
  return ownTemplateFolders().flatMap((folder) =>
    jsonNamesIn(folder).flatMap((id): TemplateInfo[] => {
      const source = join(folder, `${id}.json`);
      try {
        const document = readDocument(source, 'bad-template');
        const sheet = templateFromDocument(document);
        const { page, slots } = sheet;
        const template = document.value as Template;
        const description = template.description ?? describeSheet(sheet);
        return [{ id, brand: '', part: id, description, status: 'own', source, template, page, slots }];
      } catch (caught) {
        // Other programs keep JSON in folders of this name. Using the file reports what is wrong with it.
        problemsOf(caught);
        return [];
      }
    }),
  );
}

/** How far the label is from a size, whichever way round either is. Tape has one length to compare. */
function distanceFrom([first, second]: WantedSize, { slots: [label], template }: TemplateInfo): number {
  const sides = (['width', 'height'] as const).filter((side) => template.label?.[side] !== 'auto');
  const [one = 0, other] = sides.map((side) => label?.[side] ?? 0);
  const off = (a: number, b: number): number => Math.abs(a - b);
  if (other === undefined) {
    // Tape can be cut to any size of its width, but a label of that very size is the better answer.
    return second === undefined ? off(one, first) : Math.min(off(one, first), off(one, second)) + 0.9 * SIZE_SLACK;
  }
  // One length is first of all a circle's, a square's or a tape's.
  if (second === undefined) return Math.min(off(one, first), off(other, first)) + (one === other ? 0 : SIZE_SLACK / 2);
  const isCircle = template.label?.shape === 'round' || template.label?.shape === 'disc';
  if (isCircle && off(first, second) > 2 * SIZE_SLACK) return Number.POSITIVE_INFINITY;
  return Math.min(Math.max(off(one, first), off(other, second)), Math.max(off(other, first), off(one, second)));
}

function scoreWords(info: TemplateInfo, words: string[]): number {
  const part = compact(info.part);
  const known = slug(`${info.brand} ${info.id} ${info.description}`).split('-');
  let score = 0;
  for (const word of words) {
    const singular = word.length > 3 ? word.replace(/s$/, '') : word;
    if (word === part) score += 100;
    else if (known.includes(word) || known.includes(singular)) score += 20;
    else if (part.includes(word) || known.some((other) => other.startsWith(singular))) score += 10;
    else return NO_MATCH;
  }
  return score;
}
