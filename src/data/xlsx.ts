import { posix } from 'node:path';
import { LIMITS } from '../core/limits.ts';
import type { DataRecord, Value } from '../core/record.ts';
import { counted, listOf, looseName, quote } from '../core/wording.ts';
import type { Reading } from './reading.ts';
import { type Row, Table } from './table.ts';
import { Archive, type XmlHandlers } from './xlsx-archive.ts';
import { CellFormats } from './xlsx-cells.ts';

interface Sheet {
  name: string;
  part: string;
  isHidden: boolean;
}

interface Workbook {
  sheets: Sheet[];
  strings: string[];
  formats: CellFormats;
}

const isOn = (attribute?: string): boolean => attribute === '1' || attribute === 'true';

export async function* readWorkbook(bytes: AsyncIterable<Buffer>, reading: Reading): AsyncGenerator<DataRecord[]> {
  const archive = await Archive.open(bytes, reading);
  if (!archive.has('xl/workbook.xml')) {
    const isNumbers = archive.has('Index/Document.iwa') || archive.has('Index.zip');
    const what = archive.has('content.xml')
      ? 'an OpenDocument file (.ods)'
      : isNumbers
        ? 'a Numbers file'
        : 'no .xlsx workbook';
    const how = isNumbers ? 'in Numbers, choose File › Export To › Excel' : 'open it, and save or export it as .xlsx';
    reading.fail(`this is ${what}, and Labelpress cannot read it`, `${how} or CSV`);
  }
  const workbook = await readParts(archive, reading);
  const visible = workbook.sheets.filter(({ isHidden }) => !isHidden);
  reading.info.sheets = visible.map(({ name }) => name);
  const wanted = reading.options.sheet;
  // With no --sheet, the first one that has records.
  for (const sheet of wanted === undefined ? visible : [findSheet(wanted, workbook.sheets, reading)]) {
    reading.info.sheet = sheet.name;
    let count = 0;
    for await (const records of readSheet(sheet, workbook, archive, reading)) {
      count += records.length;
      yield records;
    }
    if (count > 0) return;
  }
}

function findSheet(wanted: string, sheets: Sheet[], reading: Reading): Sheet {
  const names = sheets.map(({ name }) => name);
  const sheet =
    sheets[names.indexOf(wanted)] ??
    sheets[names.map(looseName).indexOf(looseName(wanted))] ??
    sheets[Number(wanted) - 1];
  return sheet ?? reading.fail(`there is no sheet ${quote(wanted)}`, `give --sheet one of ${listOf(names, 30)}`);
}

async function readParts(archive: Archive, reading: Reading): Promise<Workbook> {
  const workbook: Workbook = { sheets: [], strings: [], formats: new CellFormats(reading.options.locale) };
  const { sheets, strings, formats } = workbook;
  // Parts by their id, and by the last word of their type.
  const parts = new Map<string | undefined, string>();
  await archive.read('xl/_rels/workbook.xml.rels', {
    open: (_name, { Id, Type = '', Target = '' }) => {
      const part = Target.startsWith('/') ? Target.slice(1) : posix.join('xl', Target);
      parts.set(Id, part).set(posix.basename(Type), part);
    },
  });
  await archive.read('xl/workbook.xml', {
    open: (name, attributes) => {
      if (name === 'workbookPr') formats.startsIn1904 ||= isOn(attributes.date1904);
      if (name !== 'sheet') return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
      sheets.push({
        name: attributes.name ?? '',
        part: parts.get(id) ?? '',
        isHidden: /hidden/i.test(attributes.state ?? ''),
      });
    },
  });
  let section = '';
  await archive.read(parts.get('styles') ?? 'xl/styles.xml', {
    open: (name, { numFmtId, formatCode }) => {
      if (/^(numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      if (name === 'numFmt' && section === 'numFmts') formats.patterns.set(Number(numFmtId), formatCode ?? 'General');
      if (name === 'xf' && section === 'cellXfs') formats.styles.push(Number(numFmtId ?? 0));
    },
  });
  const text = new RichText();
  await archive.read(parts.get('sharedStrings') ?? 'xl/sharedStrings.xml', {
    open: (name) => text.open(name),
    close: (name, content) => (name === 'si' ? strings.push(text.take()) : text.close(name, content)),
  });
  return workbook;
}

/** Joins the runs of a styled text, without the reading aids that Japanese Excel stores beside them. */
class RichText {
  private text = '';
  private isPhonetic = false;

  open(name: string): void {
    if (name === 'rPh') this.isPhonetic = true;
  }

  close(name: string, content: string): void {
    if (name === 'rPh') this.isPhonetic = false;
    if (name === 't' && !this.isPhonetic) this.text += content;
  }

  take(more = ''): string {
    const text = (this.text + more).replace(/_x([\da-f]{4})_/gi, (_, hex) =>
      String.fromCharCode(Number.parseInt(hex, 16)),
    );
    this.text = '';
    return text.replace(/\r\n?/g, '\n').trim();
  }
}

async function* readSheet(
  sheet: Sheet,
  { strings, formats }: Workbook,
  archive: Archive,
  reading: Reading,
): AsyncGenerator<DataRecord[]> {
  const text = new RichText();
  const rows: Row[] = [];
  let [line, hidden, isHidden, hasFormula] = [0, 0, false, false];
  let cells: Value[] = [];
  let cell: Record<string, string | undefined> = {};
  let saved: string | undefined;

  const cellValue = (): Value => {
    const { t: type, r: name = '', s: style = 0 } = cell;
    if (hasFormula && (saved === undefined || (saved === '' && type !== 'str'))) {
      reading.warn(
        `the formula in ${name} has no saved value`,
        'open the workbook in a spreadsheet program and save it',
        { line },
      );
    }
    if (type === 'e') reading.warn(`cell ${name} shows the error ${saved}`, 'correct its formula', { line });
    if (type === 's') return strings[Number(saved)] ?? '';
    if (type === 'b') return isOn(saved) ? 'TRUE' : 'FALSE';
    if (type === 'd') return formats.showIsoDate(saved ?? '', Number(style));
    const isNumber = (type ?? 'n') === 'n' && saved && Number.isFinite(Number(saved));
    return isNumber ? formats.show(Number(saved), Number(style)) : text.take(saved);
  };
  const handlers: XmlHandlers = {
    open: (name, attributes) => {
      if (name === 'row') [line, isHidden, cells] = [Number(attributes.r) || line + 1, isOn(attributes.hidden), []];
      else if (name === 'c') [cell, saved, hasFormula] = [attributes, undefined, false];
      else if (name === 'f') hasFormula = true;
      else text.open(name);
    },
    close: (name, content) => {
      if (name === 'v') saved = content;
      else if (name === 'row' && !isHidden) rows.push({ cells, line });
      else if (name === 'row') hidden += cells.length > 0 ? 1 : 0;
      else if (name !== 'c') text.close(name, content);
      else {
        const value = isHidden ? text.take(saved) : cellValue();
        if (value === '' && cell.r) return;
        for (const column = columnOf(cell.r); cells.length < column; ) cells.push('');
        cells.push(value);
      }
    },
  };
  const table = new Table(reading);
  for await (const done of archive.stream(sheet.part, handlers)) {
    reading.progress = done;
    yield table.push(rows.splice(0));
  }
  yield table.end();
  if (hidden > 0)
    reading.warn(`${counted(hidden, 'hidden row')} left out`, 'to print them, clear the filter or unhide them');
}

/** `C7` is in column 2, counting from 0. */
function columnOf(name = ''): number {
  const letters = [...(/^[A-Z]{1,4}/.exec(name)?.[0] ?? '')];
  return Math.min(letters.reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1, LIMITS.columns);
}
