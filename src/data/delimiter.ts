// Which character parts the values of a CSV file.
import { quote } from '../core/wording.ts';
import { CsvSplitter, type TextRow } from './csv-rows.ts';
import { looksLikeHeader } from './header.ts';
import type { Reading } from './reading.ts';

/** The first rows, as one delimiter splits them. */
interface Trial {
  delimiter: string;
  /** The rows above the first that it splits. */
  titles: TextRow[];
  body: TextRow[];
  score: number;
}

// The comma comes last: where two fit equally well, it is the likelier to be part of the values.
const DELIMITERS = ['\t', ';', '|', ','];
const NAMED: Record<string, string> = {
  tab: '\t',
  '\\t': '\t',
  comma: ',',
  semicolon: ';',
  bar: '|',
  pipe: '|',
  space: ' ',
  none: '',
};

export function givenDelimiter(reading: Reading): string | undefined {
  const { delimiter, from } = reading.options;
  if (delimiter === undefined) return from === 'tsv' ? '\t' : undefined;
  const given = Object.hasOwn(NAMED, delimiter) ? NAMED[delimiter] : delimiter;
  if (given !== undefined && /^[^"\r\n]?$/.test(given)) return given;
  return reading.fail(
    `${quote(delimiter)} cannot be a delimiter`,
    'use one character, "tab" or "none"',
    {},
    'bad-option',
  );
}

/** The separator that splits the first rows most evenly, or none for a single column. */
export function detectDelimiter(sample: string, reading: Reading): string {
  const { headerRow = 1, noHeader } = reading.options;
  const start = sample.slice(0, 200_000);
  const [best] = DELIMITERS.flatMap((delimiter) => trialOf(delimiter, start, headerRow) ?? []).sort(
    (a, b) => b.score - a.score,
  );
  if (!best) return '';
  const { delimiter, titles, body } = best;
  if (noHeader) return titles.length === 0 && body.filter(isSplit).length >= body.length / 2 ? delimiter : '';
  return titles.length === 0 || isTableBelowTitles(best, start, reading) ? delimiter : '';
}

function trialOf(delimiter: string, text: string, headerRow: number): Trial | undefined {
  if (!text.includes(delimiter)) return undefined;
  const all = new CsvSplitter(delimiter).push(text, true).slice(0, 200 + headerRow);
  const rows = all.filter(({ cells, line }) => line >= headerRow && cells.some(Boolean));
  const first = rows.findIndex(isSplit);
  if (first < 0) return undefined;
  const body = rows.slice(first);
  return { delimiter, titles: rows.slice(0, first), body, score: evenness(body) - first / 10 };
}

/** A first line with no separator is a title, or the name of a single column whose values have some. Warns if unsure. */
function isTableBelowTitles({ delimiter, titles, body }: Trial, text: string, reading: Reading): boolean {
  const [header, below] = body;
  const hasHeader = body.slice(0, 3).some(({ cells }) => looksLikeHeader(cells));
  if (!header || !below || !hasHeader || evenness(body) <= 1.4) return false;
  const isSetOff = header.line > (titles.at(-1)?.line ?? 0) + 1;
  const written = text.split(/\r\n?|\n/, header.line).at(-1) ?? '';
  if (isSetOff || header.cells.length > 3 || !isProse(written, delimiter)) return true;
  const hint = `if line ${header.line} names the columns, add --header-row ${header.line}; if not, --delimiter none`;
  reading.warn(`the file was read as one column, though its lines hold "${delimiter}"`, hint);
  return false;
}

/** People put a space after a comma, and programs do not. */
function isProse(line: string, delimiter: string): boolean {
  const [, ...rest] = line.split(delimiter);
  return /[,;]/.test(delimiter) && rest.every((piece) => piece.startsWith(' '));
}

function isSplit({ cells }: TextRow): boolean {
  return cells.length > 1;
}

/** From 0 to a little over 2: how many rows are split at all, and how many into the commonest number of values. */
function evenness(rows: readonly TextRow[]): number {
  const counts = new Map<number, number>();
  for (const { cells } of rows) if (cells.length > 1) counts.set(cells.length, (counts.get(cells.length) ?? 0) + 1);
  const [width = 0, commonest = 0] = [...counts].sort((a, b) => b[1] - a[1])[0] ?? [];
  const split = rows.filter(isSplit).length;
  return (split + commonest) / Math.max(rows.length, 2) + Math.min(width, 20) / 1000;
}
