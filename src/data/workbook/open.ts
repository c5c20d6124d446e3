// Tells the kinds of workbook apart by what they hold, whatever the file is called.
import { asBuffer } from '../../core/bytes.ts';
import { LIMITS, megabytes } from '../../core/limits.ts';
import { Archive, relationsOf } from '../../files/archive.ts';
import type { Input } from '../input.ts';
import type { DataFormat, Reading } from '../reading.ts';
import { outlineOfOds } from './ods-outline.ts';
import { failAsDamaged, failAsLocked, openWithSheetJs } from './sheetjs.ts';
import type { Worksheet } from './sheets.ts';
import { openXlsx } from './xlsx.ts';

const EXPORT_HINT = 'open it, and save or export the list as .xlsx or CSV';

export async function openWorkbook(input: Input, reading: Reading): Promise<Worksheet[]> {
  const bytes = await wholeFile(input, reading);
  if (/^(\xd0\xcf|\x09)/.test(input.signature)) return openOldWorkbook(bytes, reading);

  const archive = await Archive.open(bytes, {
    signal: reading.options.signal,
    checkText: (length) => reading.checkRecordSize(length, undefined),
    failAsDamaged: (caught) => failAsDamaged(caught, reading),
  });
  checkSize(archive.unpackedSize, LIMITS.xlsxBytes, reading);
  const relations = await relationsOf('', archive);
  const main = [relations.get('officeDocument'), 'xl/workbook.xml'].find((part) => part && archive.has(part));
  if (main && /^(word|ppt)\//.test(main)) reading.fail('this is a document, not a workbook', documentHint(main));
  if (main?.endsWith('.bin')) {
    acceptAsHeld('xlsb', archive.unpackedSize, reading);
    return openWithSheetJs(bytes, reading);
  }
  if (main) {
    reading.info.format = 'xlsx';
    return openXlsx(archive, main, reading);
  }
  if (archive.has('encrypted-package')) failAsLocked(reading);
  if (archive.has('content.xml')) {
    acceptAsHeld('ods', archive.unpackedSize, reading);
    if (await isEncrypted(archive)) failAsLocked(reading);
    return openWithSheetJs(bytes, reading, await outlineOfOds(archive, reading));
  }
  if (archive.names.some((name) => /(^|\/)\.iwp[hv]2?$/.test(name))) failAsLocked(reading);
  if (archive.names.some((name) => /(^|\/)index(\/document\.iwa|\.zip)$/.test(name))) {
    acceptAsHeld('numbers', archive.unpackedSize, reading);
    return openWithSheetJs(bytes, reading);
  }
  return reading.fail('this is a zip archive, not a workbook', 'unpack it, and name the file inside');
}

function documentHint(main: string): string {
  const asList = 'copy the list into a spreadsheet or a text file';
  return main.startsWith('word') ? `${asList}; if it is a label template, give it to --template` : asList;
}

async function wholeFile(input: Input, reading: Reading): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of input.bytes) {
    size += chunk.length;
    checkSize(size, LIMITS.xlsxBytes, reading);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Every format but .xlsx is held in memory whole, and so has a lower limit. */
function acceptAsHeld(format: DataFormat, size: number, reading: Reading): void {
  reading.info.format = format;
  checkSize(size, LIMITS.heldWorkbookBytes, reading);
}

function checkSize(size: number, most: number, reading: Reading): void {
  if (size <= most) return;
  const message = `the workbook unpacks to more than ${megabytes(most)}`;
  reading.fail(message, 'export the sheet as CSV, which streams', {}, 'limit');
}

/** Office keeps old workbooks, old documents and every file with a password in the same kind of container. */
function openOldWorkbook(bytes: Uint8Array, reading: Reading): Promise<Worksheet[]> {
  const holds = (stream: string): boolean => asBuffer(bytes).includes(`${stream}\0`, 0, 'utf16le');
  if (holds('EncryptedPackage')) failAsLocked(reading);
  const isDocument = holds('WordDocument') && !holds('Workbook');
  if (isDocument) reading.fail('this is a document, not a workbook', EXPORT_HINT);
  acceptAsHeld('xls', bytes.length, reading);
  return openWithSheetJs(bytes, reading);
}

async function isEncrypted(archive: Archive): Promise<boolean> {
  let found = false;
  await archive.read('META-INF/manifest.xml', {
    open: (name) => {
      found ||= name === 'encryption-data';
    },
  });
  return found;
}
