// The zip archive around a workbook, and the XML parts in it.
import { SaxesParser } from 'saxes';
import yauzl from 'yauzl';
import { LIMITS, megabytes } from '../core/limits.ts';
import { LabelpressError, reasonOf } from '../core/problems.ts';
import { checkAbort } from '../core/streams.ts';
import type { Reading } from './reading.ts';

/** Names come without their namespace prefix, since some programs write `x:row`. */
export interface XmlHandlers {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  close?(name: string, text: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

export class Archive {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly entries: Map<string, yauzl.Entry>,
    private readonly reading: Reading,
  ) {}

  static async open(bytes: AsyncIterable<Buffer>, reading: Reading): Promise<Archive> {
    const tooLarge = (): never =>
      reading.fail(
        `the workbook unpacks to more than ${megabytes(LIMITS.xlsxBytes)}`,
        'export the sheet as CSV, which streams',
        {},
        'limit',
      );
    const chunks: Buffer[] = [];
    let packed = 0;
    for await (const chunk of bytes) {
      packed += chunk.length;
      if (packed > LIMITS.xlsxBytes) tooLarge();
      chunks.push(chunk);
    }
    const entries = new Map<string, yauzl.Entry>();
    const zip = await new Promise<yauzl.ZipFile>((resolve, reject) => {
      // yauzl stops a part that is longer than the size it declares, so declared sizes can be trusted.
      yauzl.fromBuffer(Buffer.concat(chunks), { validateEntrySizes: true }, (failure, opened) => {
        if (failure) return reject(failure);
        opened.on('entry', (entry: yauzl.Entry) => entries.set(entry.fileName.toLowerCase(), entry));
        opened.on('error', reject).on('end', () => resolve(opened));
      });
    }).catch((caught) => failAsDamaged(caught, reading));
    if ([...entries.values()].reduce((total, entry) => total + entry.uncompressedSize, 0) > LIMITS.xlsxBytes)
      tooLarge();
    return new Archive(zip, entries, reading);
  }

  has(part: string): boolean {
    return this.entries.has(part.toLowerCase());
  }

  async read(part: string, handlers: XmlHandlers): Promise<void> {
    for await (const _ of this.stream(part, handlers));
  }

  /** Parses a part, pausing after each chunk with the share of it that is done. A missing part is empty. */
  async *stream(part: string, handlers: XmlHandlers): AsyncGenerator<number> {
    const entry = this.entries.get(part.toLowerCase());
    if (!entry) return;
    const parser = new SaxesParser();
    let text = '';
    let lastTagAt = 0;
    const addText = (more: string): void => {
      text += more;
    };
    parser.on('text', addText);
    parser.on('cdata', addText);
    parser.on('opentag', ({ name, attributes }) => {
      text = '';
      lastTagAt = parser.position;
      handlers.open?.(localName(name), attributes);
    });
    parser.on('closetag', ({ name }) => handlers.close?.(localName(name), text));
    try {
      const stream = await new Promise<NodeJS.ReadableStream>((resolve, reject) => {
        this.zip.openReadStream(entry, (failure, opened) => (failure ? reject(failure) : resolve(opened)));
      });
      for await (const chunk of stream.setEncoding('utf8')) {
        checkAbort(this.reading.options.signal);
        parser.write(String(chunk));
        this.reading.checkRecordSize(parser.position - lastTagAt, undefined);
        yield parser.position / entry.uncompressedSize;
      }
      parser.close();
    } catch (caught) {
      failAsDamaged(caught, this.reading);
    }
  }
}

function failAsDamaged(caught: unknown, reading: Reading): never {
  if (caught instanceof LabelpressError) throw caught;
  return reading.fail(
    `the workbook is damaged (${reasonOf(caught)})`,
    'open it in a spreadsheet program and save it again',
  );
}
