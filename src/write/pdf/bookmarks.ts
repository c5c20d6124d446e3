// A PDF's bookmarks. Each is written as soon as the next is known, so a million of them take no memory.
import { type PdfDocument, type Reference, textString } from './document.ts';

export class Bookmarks {
  private root: Reference | undefined;
  private last: { entry: Reference; text: string } | undefined;
  private count = 0;

  constructor(private readonly document: PdfDocument) {}

  /** Labels that follow one another with the same text share an entry. */
  add(text: string, page: Reference): void {
    const previous = this.last;
    if (text === previous?.text) return;
    this.root ??= this.document.reserve({ Type: 'Outlines' });
    const data = { Title: textString(text), Parent: this.root, Dest: [page, 'Fit'] };
    const entry = this.document.reserve(previous ? { ...data, Prev: previous.entry } : data);
    this.last = { entry, text };
    this.count++;
    if (!previous) {
      this.root.data.First = entry;
      return;
    }
    previous.entry.data.Next = entry;
    previous.entry.end();
    previous.entry.data = {};
  }

  end(): void {
    const { root, last, count } = this;
    if (!root || !last) return;
    last.entry.end();
    Object.assign(root.data, { Last: last.entry, Count: count });
    root.end();
    this.document.describe({ Outlines: root, PageMode: count > 1 ? 'UseOutlines' : 'UseNone' });
  }
}
