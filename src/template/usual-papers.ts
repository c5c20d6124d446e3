// The papers of a job that names none. scripts/constants.mjs looks them up when the program is built, because reading
// a brand's file would take that job a fortieth of its time.
import { type CatalogueEntry, entriesNamed } from './catalogue.ts';

export const USUAL_PAPERS: [name: string, entries: CatalogueEntry[]][] = ['avery-5160', 'avery-l7160'].map((name) => [
  name,
  entriesNamed(name),
]);
