// The catalogue is part of the package, so jobs share what they find in it.
import { type CatalogueEntry, entriesNamed } from './catalogue.ts';
import { USUAL_PAPERS } from './usual-papers.ts';

const MOST_ANSWERS = 64;

const answers = new Map<string, readonly CatalogueEntry[]>(USUAL_PAPERS);

export function lookUp(name: string): readonly CatalogueEntry[] {
  const entries = answers.get(name) ?? entriesNamed(name);
  if (answers.size === MOST_ANSWERS) answers.clear();
  if (entries.length > 0) answers.set(name, entries);
  return entries;
}
