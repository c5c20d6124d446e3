// A vCard's bytes as text. In version 2.1 each property names its own character set.
import { isUtf8 } from 'node:buffer';
import { quote } from '../core/wording.ts';
import { decoderFor, guessEncoding } from './encoding.ts';
import type { Reading } from './reading.ts';
import type { Property } from './vcard-property.ts';

export class Charsets {
  private guessed: string | undefined;

  constructor(
    private readonly head: Uint8Array,
    /** The file was UTF-16, and its text has been made UTF-8 whatever its properties say. */
    private readonly isConverted: boolean,
    private readonly reading: Reading,
  ) {
    reading.info.encoding = reading.options.encoding ?? 'utf-8';
  }

  async decoded(property: Property, line: number): Promise<Property> {
    const { encoding, charset, value, label } = property;
    const named = this.isConverted && !encoding ? 'utf-8' : (this.reading.options.encoding ?? charset);
    return {
      ...property,
      value: await this.textOf(bytesOf(value, encoding), named, line),
      label: label && (await this.textOf(Buffer.from(label, 'latin1'), named, line)),
    };
  }

  private async textOf(bytes: Uint8Array, named: string | undefined, line: number): Promise<string> {
    const encoding = named ?? (await this.encodingOf(bytes));
    const decoder = await decoderFor(encoding, this.reading);
    const text = decoder.write(bytes) + (decoder.end() ?? '');
    if (text.includes('\ufffd')) {
      const hint = 'name the right encoding with --encoding, or export the contacts again';
      this.reading.warn(`${quote(text)} looks damaged when read as ${encoding}`, hint, { line }, 'unsure-encoding');
    }
    return text;
  }

  private async encodingOf(bytes: Uint8Array): Promise<string> {
    if (isUtf8(bytes)) return 'utf-8';
    const sample = isUtf8(this.head) ? bytes : this.head;
    this.guessed ??= await guessEncoding(Buffer.concat([sample, Buffer.from('\n')]), this.reading);
    return this.guessed;
  }
}

function bytesOf(value: string, encoding: Property['encoding']): Uint8Array {
  if (encoding === 'base64') return Buffer.from(value, 'base64');
  if (!encoding) return Buffer.from(value, 'latin1');
  const plain = value.replace(/=([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  return Buffer.from(plain, 'latin1');
}
