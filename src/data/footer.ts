// The lines that exports put below their records: a count, a date, a copyright.
import { isBlank } from '../core/record.ts';
import { filledIn, type Row } from './row.ts';

const MOST_LINES = 12;
const ITEMS = String.raw`(records?|rows?|results?|datensätze|zeilen|enregistrements|lignes|registros|filas)(\(s\))?`;
/** A footer's words, even with no blank line above them. */
const COUNT = new RegExp(
  String.raw`^\(?[\d,.]+ ${ITEMS}( (downloaded|exported|selected|affected|found|returned))?\.?\)?$|^(grand )?totals? \([\d,.]+ ${ITEMS}\)$|^(total|number of) ${ITEMS}:? [\d,.]+$|^\W*end of (report|file|list)\W*$`,
  'i',
);
/** "12 records" may also be a quantity and an item. */
const BARE_COUNT = /^[\d,.]+ [^\s(]+$/;
const REMARK =
  /^(report )?(generated|exported|printed|downloaded|created|run)( (by|on|at|from)\b|:)|^(copyright )?(©|\(c\)) ?\d|^copyright \d|all rights reserved|^confidential information|^page \d+ of \d+$|\d:\d\d [ap]m gmt/i;

interface HeldRow {
  row: Row;
  followsGap: boolean;
}

/** Holds nearly empty rows back until it is known whether records follow them. */
export class Footer {
  private held: HeldRow[] = [];

  constructor(private readonly width: number) {}

  /** Gives `take` the rows that are now known to be records. */
  push(row: Row, followsGap: boolean, take: (row: Row) => void): void {
    if (this.isSparse(row)) {
      this.held.push({ row, followsGap });
      const oldest = this.held.length > MOST_LINES ? this.held.shift() : undefined;
      if (oldest) take(oldest.row);
      return;
    }
    if (this.held.length > 0) for (const held of this.held.splice(0)) take(held.row);
    take(row);
  }

  /** Gives `take` the last records, and returns the line that the footer starts on, if there is one. */
  end(take: (row: Row) => void): number | undefined {
    const held = this.held.splice(0);
    const start = footerStart(held);
    for (const { row } of held.slice(0, start)) take(row);
    return held[start]?.row.line;
  }

  private isSparse({ cells }: Row): boolean {
    const most = Math.min(2, this.width - 1);
    let filled = 0;
    for (const cell of cells) {
      if (!isBlank(cell)) filled++;
      if (filled > most) return false;
    }
    return true;
  }
}

/** A short row alone is a record that lacks values. It takes the words of a footer to leave rows out. */
function footerStart(held: readonly HeldRow[]): number {
  let lastGap: number | undefined;
  for (const [at, { row, followsGap }] of held.entries()) {
    if (followsGap) lastGap = at;
    const text = filledIn(row.cells).join(' ').slice(0, 200);
    const mayBeRecord = lastGap === undefined && BARE_COUNT.test(text) && !held.slice(at).every(fillsOneCell);
    if (COUNT.test(text) && !mayBeRecord) return at;
    if (lastGap !== undefined && REMARK.test(text)) return lastGap;
  }
  return held.length;
}

function fillsOneCell({ row }: HeldRow): boolean {
  return filledIn(row.cells).length === 1;
}
