// A cell's number as Excel shows it.

import { Shown } from '../../core/record.ts';
import type { Reading } from '../reading.ts';
import { format, isDateFormat } from './numfmt.ts';

const DAY = 86_400_000;
const DAYS_FROM_1900_TO_1904 = 1462;
const DAYS_FROM_1900_TO_1970 = 25_569;

// A workbook refers to these by number alone (ECMA-376 part 1, 18.8.30).
const BUILT_IN: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  5: '$#,##0;($#,##0)',
  6: '$#,##0;($#,##0)',
  7: '$#,##0.00;($#,##0.00)',
  8: '$#,##0.00;($#,##0.00)',
  9: '0%',
  10: '0.00%',
  11: '0.00E+00',
  12: '# ?/?',
  13: '# ??/??',
  15: 'd-mmm-yy',
  16: 'd-mmm',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  37: '#,##0;(#,##0)',
  38: '#,##0;(#,##0)',
  39: '#,##0.00;(#,##0.00)',
  40: '#,##0.00;(#,##0.00)',
  41: '#,##0;(#,##0);-',
  42: '$ #,##0;$ (#,##0);$ -',
  43: '#,##0.00;(#,##0.00);-',
  44: '$ #,##0.00;$ (#,##0.00);$ -',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
  48: '##0.0E+0',
};

export function warnOfError(cell: string, error: string, line: number, reading: Reading): void {
  reading.warn(`cell ${cell} shows the error ${error}`, 'correct its formula', { line });
  reading.linesWithErrors.add(line);
}

export class CellFormats {
  private shortDate?: string;

  constructor(
    private readonly locale = 'en-US',
    private readonly startsIn1904 = false,
  ) {}

  show(number: number, pattern: string): Shown {
    const isPlain = /^(general|@)$/i.test(pattern);
    // In a narrow column Excel shows an EAN as 4.00638E+12; nobody wants that printed.
    if (isPlain && Number.isInteger(number) && Math.abs(number) < 1e21)
      return new Shown(String(number), number, 'number');
    const isDate = !isPlain && isDateFormat(pattern);
    const serial =
      isDate && this.startsIn1904 && !/\[[hms]+\]/i.test(pattern) ? number + DAYS_FROM_1900_TO_1904 : number;
    const text = format(isPlain ? 'General' : pattern, serial, {
      locale: this.locale,
      throws: false,
      invalid: String(number),
    }).trim();
    if (!isDate) return new Shown(text, number, 'number');
    // Excel counts a 29 February 1900 that never was.
    const days = serial - DAYS_FROM_1900_TO_1970 + (serial < 60 ? 1 : 0);
    return new Shown(text, Math.round(days * DAY), 'date');
  }

  /** For the rare writer that stores a date as ISO text. */
  showIsoDate(text: string, pattern: string): Shown | string {
    const time = Date.parse(text.includes('T') ? text.replace(/Z?$/, 'Z') : text);
    const serial = time / DAY + DAYS_FROM_1900_TO_1970 - (this.startsIn1904 ? DAYS_FROM_1900_TO_1904 : 0);
    return Number.isNaN(time) || pattern === 'General' ? text : this.show(serial, pattern);
  }

  builtIn(id: number): string {
    const fixed = BUILT_IN[id];
    if (fixed) return fixed;
    const isLocalDate = id === 14 || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
    if (!isLocalDate) return 'General';
    // These follow the settings of whoever opens the workbook.
    this.shortDate ??= new Intl.DateTimeFormat(this.locale, { dateStyle: 'short', timeZone: 'UTC' })
      .formatToParts(0)
      .map(patternOfPart)
      .join('');
    return id === 22 ? `${this.shortDate} h:mm` : this.shortDate;
  }
}

function patternOfPart({ type, value }: Intl.DateTimeFormatPart): string {
  if (type === 'literal') return `"${value}"`;
  return type === 'year' ? 'yyyy' : type.charAt(0).repeat(value.length);
}
