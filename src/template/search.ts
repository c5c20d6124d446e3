import { join } from 'node:path';
import type { Box, Size } from '../core/geometry.ts';
import { problemsOf } from '../core/problems.ts';
import { INCH, MM, parseLength, sizeInMm } from '../core/units.ts';
import { jsonNamesIn } from '../files/folders.ts';
import { readDocument } from '../files/json-document.ts';
import { allEntries, compact, slug, type TemplateStatus, templateOf } from './catalogue.ts';
import { ownTemplateFolders, templateFromDocument } from './load.ts';
import type { Template } from './schema.ts';
import { resolveSheet, type Sheet } from './sheet.ts';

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
  /** The page and its slots, in points. */
  page: Size;
  slots: readonly Box[];
}

const NUMBER = String.raw`(?:\d+[ -])?\d+/\d+|\d*[.,]?\d+`;
const UNIT = 'mm|cm|in(?:ch(?:es)?)?|pt|"';
const SIZE = new RegExp(String.raw`(?<![\w.,/])(${NUMBER}) ?(${UNIT})? ?[x×] ?(${NUMBER}) ?(${UNIT})?`);
const SIZE_SLACK = 1.5 * MM;
const STATUS_BONUS = { own: 0.9, confirmed: 0.4, 'single-source': 0.2, disputed: 0 };

/** Searches the catalogue and ./templates by number, brand, words or size. The best match comes first. */
export function findTemplates(query = ''): TemplateInfo[] {
  const text = query.toLowerCase().slice(0, 200);
  const size = SIZE.exec(text);
  const sizes = size ? sizesOf(size) : [];
  const words = slug(text.replace(SIZE, ' ')).split('-').filter(Boolean);
  const whole = compact(text);
  return [...ownTemplates(), ...builtInTemplates()]
    .map((info) => {
      const isNamed = whole === compact(info.id) || whole === compact(info.part);
      const match = isNamed ? 1000 : scoreWords(info, words) + (size ? scoreSize(info, sizes) : 0);
      return { info, score: match + STATUS_BONUS[info.status] + (info.brand === 'Avery' ? 0.3 : 0) };
    })
    .filter(({ score }) => score >= 0)
    .sort((a, b) => b.score - a.score)
    .map(({ info }) => info);
}

function builtInTemplates(): TemplateInfo[] {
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
        const { page, slots, label } = templateFromDocument(document);
        const template = document.value as Template;
        const description = template.description ?? `${sizeInMm(label)}, ${slots.length} a page`;
        return [{ id, brand: '', part: id, description, status: 'own', source, template, page, slots }];
      } catch (caught) {
        // Other programs keep JSON in folders of this name. Using the file reports what is wrong with it.
        problemsOf(caught);
        return [];
      }
    }),
  );
}

function sizesOf([, width = '', firstUnit, height = '', unit = firstUnit]: RegExpExecArray): Size[] {
  const inPoints = (amount: string, name = ''): number =>
    parseLength(amount.replace(',', '.') + name.slice(0, 2))?.points ?? 0;
  const sizeIn = (factor: number): Size => ({
    width: inPoints(width, firstUnit ?? unit) * factor,
    height: inPoints(height, unit) * factor,
  });
  return unit ? [sizeIn(1)] : [sizeIn(INCH), sizeIn(MM)];
}

function scoreSize({ slots: [label] }: TemplateInfo, sizes: Size[]): number {
  const off = (width: number, height: number): number =>
    label ? Math.max(Math.abs(label.width - width), Math.abs(label.height - height)) : SIZE_SLACK + 1;
  const least = Math.min(...sizes.flatMap(({ width, height }) => [off(width, height), off(height, width)]));
  return least > SIZE_SLACK ? Number.NEGATIVE_INFINITY : 10 - least;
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
    else return Number.NEGATIVE_INFINITY;
  }
  return score;
}
