import type { Drawing } from '../../core/drawing.ts';
import type { Captions, FormatOptions } from '../format.ts';
import { Bookmarks } from './bookmarks.ts';
import { Bytes } from './bytes.ts';
import { type Entry, PdfDocument, SMALL_STREAM_BYTES, textString } from './document.ts';
import { type Packed, Packer } from './packer.ts';
import { Painter } from './painter.ts';
import { Resources } from './resources.ts';

interface PaintedPage extends Omit<Drawing, 'items'> {
  /** A small first page waits as it is, since it may be the only one. */
  content: Packed | Uint8Array;
  resources: Entry;
  bookmarks: string[];
}

const DUPLEX = { long: 'DuplexFlipLongEdge', short: 'DuplexFlipShortEdge' };

export class PdfFile {
  private readonly document: PdfDocument;
  private readonly resources: Resources;
  private readonly bookmarks: Bookmarks;
  private firstTitle = '';
  private lastTitle = '';
  private readonly bytes = new Bytes();
  private readonly packer = new Packer();
  private readonly painted: PaintedPage[] = [];

  constructor(write: (bytes: Uint8Array) => void, { duplex, language }: FormatOptions) {
    this.document = new PdfDocument(write, {
      PrintScaling: 'None',
      PickTrayByPDFSize: true,
      Duplex: duplex ? DUPLEX[duplex] : 'Simplex',
    });
    if (language) this.document.describe({ Lang: textString(language) });
    this.bookmarks = new Bookmarks(this.document);
    this.resources = new Resources(this.document, (group) => {
      const painter = new Painter(new Bytes(), this.resources);
      return { content: painter.paintAll([group], 0, 0), used: painter.used };
    });
  }

  async add({ width, height, boxes, items }: Drawing, captions: Captions): Promise<void> {
    const painter = new Painter(this.bytes, this.resources);
    const bytes = painter.paintAll(items, 0, height);
    // The packer's lead keeps some pages here until the end, so only the first finds none.
    const waits = this.painted.length === 0 && bytes.length < SMALL_STREAM_BYTES;
    const content = waits ? Buffer.from(bytes) : this.packer.pack(bytes);
    const bookmarks: string[] = [];
    for (const { title, bookmark } of captions) {
      if (bookmark) bookmarks.push(bookmark);
      if (title) this.lastTitle = title;
      this.firstTitle ||= this.lastTitle;
    }
    this.painted.push({ width, height, boxes, content, resources: this.resources.for(painter.used), bookmarks });
    await this.writePages(this.packer.lead);
  }

  async end(): Promise<void> {
    // Compressing a lone page and its fonts would save a few kilobytes, and loading zlib takes milliseconds.
    if (this.painted.length === 1 && this.painted[0]?.content instanceof Buffer) this.document.avoidPacking();
    await this.writePages(0);
    this.resources.end();
    this.bookmarks.end();
    // One record's title would mislead on a file of many.
    const { firstTitle, lastTitle } = this;
    if (firstTitle) this.document.entitle(firstTitle === lastTitle ? firstTitle : `${firstTitle} – ${lastTitle}`);
    this.document.end();
  }

  private async writePages(left: number): Promise<void> {
    while (this.painted.length > left) {
      const page = this.painted.shift() as PaintedPage;
      const contents =
        typeof page.content === 'function'
          ? this.document.add({ Filter: 'FlateDecode' }, await page.content())
          : this.document.addPacked({}, page.content);
      const reference = this.document.addPage(page, contents, page.resources);
      for (const text of page.bookmarks) this.bookmarks.add(text, reference);
    }
  }
}
