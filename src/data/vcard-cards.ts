// Cuts a vCard file into cards. It works on bytes, held one to a character, because a fold may fall inside a letter
// and, in version 2.1, each property names its own character set. No library reads all three versions.
import { asBuffer } from '../core/bytes.ts';
import type { DataRecord } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import { selfEvidentEncoding } from './encoding.ts';
import type { Input } from './input.ts';
import { type Line, linesOf } from './lines.ts';
import type { Reading } from './reading.ts';
import { Charsets } from './vcard-charsets.ts';
import { contactOf, isWanted } from './vcard-contact.ts';
import { isQuotedPrintable, type Property, parseProperty } from './vcard-property.ts';

interface Card {
  line: number;
  size: number;
  lines: Line[];
}

const BEGIN = /^(\xef\xbb\xbf)?\s*BEGIN:VCARD\s*$/i;
const END = /^\s*END:VCARD\s*$/i;
/** Version 2.1 may hold a secretary's card inside a card. */
const AGENT = /^AGENT[^:]*:\s*$/i;

export async function* readCards(input: Input, reading: Reading): AsyncGenerator<DataRecord[]> {
  const isWide = /^utf-(16|32)/.test(selfEvidentEncoding(input.head, reading) ?? '');
  const charsets = new Charsets(input.head, isWide, reading);
  const cutter = new CardCutter(reading);
  for await (const lines of linesOf(isWide ? narrowed(input) : byteText(input), reading)) {
    const records: DataRecord[] = [];
    for (const card of cutter.push(lines)) {
      const contact = contactOf(await propertiesOf(card, charsets, reading), card.line);
      if (contact) records.push(reading.record({ value: contact }));
    }
    yield records;
  }
  cutter.end();
}

async function* byteText({ bytes }: Input): AsyncGenerator<string> {
  for await (const chunk of bytes) yield asBuffer(chunk).toString('latin1');
}

async function* narrowed(input: Input): AsyncGenerator<string> {
  const { pieces } = await input.text();
  for await (const piece of pieces) yield Buffer.from(piece).toString('latin1');
}

class CardCutter {
  private card: Card | undefined;
  private agents = 0;

  constructor(private readonly reading: Reading) {}

  push(lines: readonly Line[]): Card[] {
    const cards: Card[] = [];
    for (const line of lines) {
      const { card } = this;
      if (BEGIN.test(line.text)) this.begin(line);
      else if (!card) this.checkBetweenCards(line);
      else if (!END.test(line.text)) this.add(line, card);
      else if (this.agents > 0) this.agents--;
      else {
        cards.push(card);
        this.card = undefined;
      }
    }
    return cards;
  }

  end(): void {
    if (!this.card) return;
    const hint = 'the file may have been cut short; export the contacts again';
    this.reading.fail('this card has no END:VCARD', hint, { line: this.card.line });
  }

  private begin({ number }: Line): void {
    if (AGENT.test(this.card?.lines.at(-1)?.text ?? '')) {
      this.agents++;
      return;
    }
    this.end();
    this.card = { line: number, size: 0, lines: [] };
  }

  private add(line: Line, card: Card): void {
    if (this.agents > 0) return;
    card.size += line.text.length + 1;
    this.reading.checkRecordSize(card.size, card.line, 'export the contacts without their photos');
    card.lines.push(line);
  }

  private checkBetweenCards({ text, number }: Line): void {
    if (/^(\xef\xbb\xbf)?[\s\x1a]*(```\w*\s*)?$/.test(text)) return;
    const hint = 'a card runs from BEGIN:VCARD to END:VCARD';
    this.reading.fail(`${quote(text)} stands outside any card`, hint, { line: number });
  }
}

async function propertiesOf(card: Card, charsets: Charsets, reading: Reading): Promise<Property[]> {
  const properties: Property[] = [];
  for (const { text, number } of unfolded(card.lines)) {
    const property = parseProperty(text);
    if (!property) {
      const message = `${quote(text)} is not a vCard property, and was left out`;
      reading.warn(message, 'if it continues the line above, start it with a space', reading.next(number));
    } else if (isWanted(property.name)) properties.push(await charsets.decoded(property, number));
  }
  return properties;
}

function unfolded(lines: readonly Line[]): Line[] {
  const isOld = lines.some(({ text }) => /^VERSION:\s*2/i.test(text));
  const joined: Line[] = [];
  let parts: string[] = [];
  let number = 0;
  const close = (): void => {
    if (parts.length > 0) joined.push({ text: parts.join(''), number });
  };
  for (const line of lines) {
    const first = parts[0] ?? '';
    const last = parts.at(-1) ?? '';
    if (last.endsWith('=') && isQuotedPrintable(first)) parts.splice(-1, 1, last.slice(0, -1), line.text);
    else if (line.text.trim() === '') continue;
    // Version 2.1 folds at a space and keeps it; later ones add a space that is not part of the value.
    else if (/^[ \t]/.test(line.text) && parts.length > 0) parts.push(isOld ? line.text : line.text.slice(1));
    // Some phones do not indent the lines of a photo.
    else if (/^[\w+/=]+$/.test(line.text) && /^[^:]{0,200}BASE64|^PHOTO/i.test(first)) continue;
    else {
      close();
      parts = [line.text];
      number = line.number;
    }
  }
  close();
  return joined;
}
