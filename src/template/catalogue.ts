// The built-in products: one file per brand in templates/, read only as far as a question needs.
import { MM } from '../core/units.ts';
import { readWholeFile } from '../files/file-errors.ts';
import { jsonNamesIn, packagePath } from '../files/folders.ts';
import type { Template } from './schema.ts';
import { haveSameSlots, resolveSheet } from './sheet.ts';

export type TemplateStatus = 'confirmed' | 'single-source' | 'disputed';

export interface Product extends Template {
  parts: string[];
  description: string;
  status: TemplateStatus;
  source: string;
  /** So widely sold that its bare number means it, whatever other brands use the number for. */
  bestKnown?: boolean;
}

interface BrandFile {
  brand: string;
  products: Product[];
}

export interface CatalogueEntry {
  id: string;
  brand: string;
  part: string;
  product: Product;
}

/** Plain paper goes by its name alone. */
const UNBRANDED = 'paper';
const SHORT_BRANDS: Record<string, string> = { 'avery-zweckform': 'zweckform' };

export function slug(name: string): string {
  return name
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '-')
    .replace(/^-|-$/g, '');
}

export function compact(name: string): string {
  return slug(name).replaceAll('-', '');
}

function brandText(brand: string): string {
  return readWholeFile(packagePath('templates', `${brand}.json`)).toString();
}

function entriesOf(brand: string, text = brandText(brand), mayBe = (_part: string) => true): CatalogueEntry[] {
  const file: BrandFile = JSON.parse(text);
  const prefix = brand === UNBRANDED ? '' : `${brand}-`;
  return file.products.flatMap((product) =>
    product.parts.filter(mayBe).map((part) => ({ id: prefix + slug(part), brand: file.brand, part, product })),
  );
}

function brands(): string[] {
  return jsonNamesIn(packagePath('templates'));
}

export function allEntries(): CatalogueEntry[] {
  return brands().flatMap((brand) => entriesOf(brand));
}

export function templateOf({ product: { page, label, grid, unprintable } }: CatalogueEntry): Template {
  return { ...(page && { page }), ...(label && { label }), ...(grid && { grid }), ...(unprintable && { unprintable }) };
}

function mayBeOfBrand(compactName: string, brand: string): boolean {
  const spellings = [compact(brand), SHORT_BRANDS[brand] ?? []].flat();
  return brand === UNBRANDED || spellings.some((spelling) => compactName.startsWith(spelling));
}

/** What `avery-5160`, `Avery 5160` or `5160` may mean. The likeliest comes first, then any whose labels lie elsewhere. */
export function entriesNamed(name: string): CatalogueEntry[] {
  const wanted = compact(name);
  if (!wanted || wanted.length > 80) return [];
  // Spelling out the id of each of a brand's parts would be most of the search.
  const ending = new RegExp(`${wanted.at(-1)}[^a-z\\d]*$`, 'i');
  const named = brands()
    .filter((brand) => mayBeOfBrand(wanted, brand))
    .flatMap((brand) => entriesOf(brand, brandText(brand), (part) => ending.test(part)));
  const exact =
    named.find(({ id }) => id === slug(name)) ??
    named.find(({ id }) => compact(id) === wanted || compact(id) === `avery${wanted}`);
  if (exact) return [exact];

  const asPart = new RegExp(`"${[...wanted].join('[^a-z\\d"]*')}"`, 'i');
  const candidates = brands().flatMap((brand) => {
    const text = brandText(brand);
    return asPart.test(text) ? entriesOf(brand, text).filter(({ part }) => compact(part) === wanted) : [];
  });
  const best =
    candidates.find(({ product }) => product.bestKnown) ??
    candidates.find(({ product }) => product.status === 'confirmed') ??
    candidates[0];
  if (!best) return [];
  const sheet = resolveSheet(best.product);
  return [best, ...candidates.filter(({ product }) => !haveSameSlots(sheet, resolveSheet(product), 0.3 * MM))];
}
