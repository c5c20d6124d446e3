// Which of a table's first rows names its columns.
import { letterPattern } from '../core/letter-pattern.ts';
import { quote } from '../core/wording.ts';
import type { Reading } from './reading.ts';
import { filledIn, type Row, textOf } from './row.ts';

const MOST_TITLE_ROWS = 12;
const COLUMN_WORD =
  /^((first|last|full|member|customer|product|item) ?)?(name|address ?\d?|street|city|town|state|zip( ?code)?|post(al )?code|country|company|e-?mail|phone|sku|price|qty|quantity|description|barcode|vorname|nachname|stra(ß|ss)e|plz|ort|nom|prénom|adresse?|ville|nombre|dirección|ciudad|nome|indirizzo|naam|adres|plaats)$/i;
const DATA = letterPattern(String.raw`^[^\p{L}]*\d[^\p{L}]*$|^\d+\w? \p{L}+ \p{L}|^[^\s@]+@\w`);

function looksLikeData(text: string): boolean {
  return DATA.test(text.slice(0, 80));
}

export function looksLikeHeader(cells: Row['cells']): boolean {
  const names = filledIn(cells);
  return names.length > 0 && names.filter(looksLikeData).length <= names.length / 8;
}

/** The header's index among `rows`, none of which is blank. */
export function findHeader(rows: readonly Row[], reading: Reading): number {
  const { headerRow } = reading.options;
  if (headerRow !== undefined) {
    if (rows[0]?.line === headerRow) return 0;
    reading.fail(`line ${headerRow} has no column names`, 'see the first lines with "labelpress records --no-header"');
  }
  const first = afterShortTitles(rows);
  const better = rows.findIndex((_, at) => at > first && at <= MOST_TITLE_ROWS && outranks(rows, at, first));
  if (better >= 0) return better;
  const hasRecords = first < rows.length - 1;
  if (first > 0 && hasRecords && looksLikeHeader(rows[first]?.cells ?? [])) return first;

  const doubt = first > 0 ? 'it fills few of them' : dataIn(rows);
  if (doubt) {
    const line = rows[0]?.line ?? 1;
    const hint = 'use --no-header if there are no names, or --header-row N to say where they are';
    reading.warn(`line ${line} was taken to name the columns, but ${doubt}`, hint, {
      line,
      option: first > 0 ? 'headerRow' : 'noHeader',
    });
  }
  return 0;
}

/** A title or a note fills one cell, or very few. */
function afterShortTitles(rows: readonly Row[]): number {
  const widths = rows.map(({ cells }) => filledIn(cells).length);
  const widest = Math.max(...widths);
  const isShort = (width: number): boolean => (width <= 1 && widest > 1) || (width <= 2 && widest > 2 * width);
  const after = Math.max(
    0,
    widths.findIndex((width) => !isShort(width)),
  );
  const isLabelled = (at: number): boolean => widths[at] === 2 && textOf(rows[at]?.cells[0]).endsWith(':');
  return widest > 2 && isLabelled(after) && !isLabelled(after + 1) ? after + 1 : after;
}

/** Whether the row at `at` is the header, and those from `first` to it are titles that fill several cells. */
function outranks(rows: readonly Row[], at: number, first: number): boolean {
  const cells = rows[at]?.cells ?? [];
  const names = filledIn(cells);
  const below = rows.slice(at + 1);
  const isUsable = below.length > 0 && looksLikeHeader(cells) && new Set(names).size > names.length / 2;
  if (!isUsable) return false;
  // Columns in which this row has a word, and the rows below have numbers or the like.
  const contrasts = cells.filter((cell, column) => {
    const values = filledIn(below.map((row) => row.cells[column] ?? ''));
    return /\p{L}/u.test(textOf(cell)) && values.length > 0 && values.every(looksLikeData);
  }).length;
  const words = columnWordsIn(names);
  return rows.slice(first, at).every((row) => {
    const title = filledIn(row.cells);
    const gaps = names.length - title.length;
    const titleWords = columnWordsIn(title);
    const hasFigures = title.some((text) => /\d{4}|\d[./-]\d|:$/.test(text));
    if (words >= 2 && words > 2 * titleWords) return gaps > 0 || hasFigures;
    return titleWords === 0 && gaps > 0 && contrasts > 0 && (gaps > 1 || hasFigures);
  });
}

function columnWordsIn(names: readonly string[]): number {
  return new Set(names.map((name) => name.toLowerCase()).filter((name) => COLUMN_WORD.test(name))).size;
}

/** Why the first row may be a record. */
function dataIn([header, below]: readonly Row[]): string | undefined {
  if (!header || looksLikeHeader(header.cells)) return undefined;
  const odd = header.cells.find((cell, at) => looksLikeData(textOf(cell)) && looksLikeData(textOf(below?.cells[at])));
  return odd === undefined ? undefined : `${quote(textOf(odd))} looks like data`;
}
