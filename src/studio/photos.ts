// Which of a folder's photos is whose: by a column of file names, of names or of numbers, or by two columns together.
import type { DataRecord } from '../core/record.ts';
import { textIn } from './edited-list.ts';
import { IMAGE_FILE, type PhotoMatches } from './protocol.ts';

const SAMPLES = 200;
const MOST_COLUMNS = 40;

/** `Zoë_Quill.JPG` and `zoe quill` are alike. Other marks than accents, such as Hindi's vowels, tell names apart. */
function keyOf(text: string): string {
  const stem = IMAGE_FILE.test(text) ? text.replace(/^.*[\\/]/, '').replace(IMAGE_FILE, '') : text;
  const plain = stem
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '');
  // Numbers stay apart, or row 1 seat 23 would get the photo of row 12 seat 3.
  const words = plain.match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];
  return words.join(' ').replace(/(?<!\d) | (?!\d)/g, '');
}

export function matchPhotos(records: readonly DataRecord[], columns: string[], files: string[]): PhotoMatches {
  const exact = new Set(files);
  const alike = new Map<string, string | undefined>();
  // A name that two files answer to is left for the user to settle.
  for (const file of files) alike.set(keyOf(file), alike.has(keyOf(file)) ? undefined : file);
  alike.delete('');
  const fileBy = (record: DataRecord, source: string[]): string | undefined => {
    const text = source.map((column) => textIn(record, column)).join(' ');
    return exact.has(text) ? text : alike.get(keyOf(text));
  };

  const samples = records.slice(0, SAMPLES);
  const some = columns.slice(0, MOST_COLUMNS);
  const sources = [...columns.map((column) => [column]), ...some.flatMap((one) => some.map((other) => [one, other]))];
  const scoreOf = (source: string[]): number => new Set(samples.flatMap((record) => fileBy(record, source) ?? [])).size;
  const [best] = sources.map((source) => ({ source, score: scoreOf(source) })).sort((a, b) => b.score - a.score);
  const source = best?.source ?? [];

  const named = columns.find((column) => samples.some((record) => IMAGE_FILE.test(textIn(record, column))));
  const isBlank = (column: string): boolean => records.every((record) => !textIn(record, column));
  const column = named ?? (columns.includes('Photo') && !isBlank('Photo') ? 'Photo file' : 'Photo');
  const matches: PhotoMatches = { column, cells: {}, matched: 0 };
  for (const record of records) {
    const file = fileBy(record, [column]) ?? fileBy(record, source);
    if (!file) continue;
    matches.matched++;
    if (file !== textIn(record, column)) matches.cells[record.number] = file;
  }
  return matches;
}
