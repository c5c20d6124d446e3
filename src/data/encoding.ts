// Bytes to text. The choice waits for the first byte outside ASCII, which may come late in a long file.
import { isAscii } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { quote } from '../core/wording.ts';
import type { Reading } from './reading.ts';

interface Decoder {
  write(bytes: Buffer): string;
  end(): string | undefined;
}

const MARKS: [hex: string, encoding: string][] = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

export async function* decode(bytes: AsyncIterable<Buffer>, head: Buffer, reading: Reading): AsyncGenerator<string> {
  const marked = MARKS.find(([hex]) => head.toString('hex', 0, 4).startsWith(hex))?.[1];
  const named = reading.options.encoding && (await decoderFor(reading.options.encoding, reading));
  const known = marked ?? (named ? undefined : wideEncodingOf(head, reading));
  let decoder = known ? await decoderFor(known, reading) : named || undefined;
  reading.info.encoding = known ?? reading.options.encoding ?? 'utf-8';

  const inspect = damageWatch(reading);
  let undecided = Buffer.alloc(0);
  const decide = async (): Promise<string> => {
    decoder = await decoderFor(await guess(undecided, reading), reading);
    return decoder.write(undecided);
  };
  for await (const chunk of bytes) {
    if (decoder) yield inspect(decoder.write(chunk));
    else if (undecided.length === 0 && isAscii(chunk)) yield inspect(chunk.toString('latin1'));
    else {
      undecided = Buffer.concat([undecided, chunk]);
      if (undecided.length > 100_000) yield inspect(await decide());
    }
  }
  if (!decoder && undecided.length > 0) yield inspect(await decide());
  yield inspect(decoder?.end() ?? '');
}

async function decoderFor(encoding: string, reading: Reading): Promise<Decoder> {
  if (/^utf-?8(-?(bom|sig))?$/i.test(encoding)) return new StringDecoder('utf8');
  const { default: iconv } = await import('iconv-lite');
  // As on the web: files that claim Latin-1 hold Windows's curly quotes and euro sign.
  const name = /^(latin-?1|iso-?8859-?1|ansi)$/i.test(encoding)
    ? 'windows-1252'
    : encoding.replace(/^mac-?roman$/i, 'macintosh');
  if (iconv.encodingExists(name)) return iconv.getDecoder(name);
  const hint = 'use a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis';
  return reading.fail(`there is no encoding ${quote(encoding)}`, hint, {}, 'bad-option');
}

/** UTF-16 with no byte-order mark gives itself away by the zero half of its commas and line ends. */
function wideEncodingOf(head: Buffer, reading: Reading): string | undefined {
  const start = head.subarray(0, 4096);
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (even + odd < Math.max(2, start.length / 400)) return undefined;
  if (Math.max(even, odd) > 4 * Math.min(even, odd)) return odd > even ? 'utf-16le' : 'utf-16be';
  return reading.fail(
    'this is not a text file or an .xlsx workbook',
    'save or export it as .xlsx, "CSV UTF-8" or JSON',
  );
}

async function guess(sample: Buffer, reading: Reading): Promise<string> {
  const text = new StringDecoder('utf8').write(sample);
  const damaged = text.split('\ufffd').length - 1 - (sample.toString('latin1').split('\xef\xbf\xbd').length - 1);
  const whole = text.match(/[^\0-\x7f\ufffd]/g)?.length ?? 0;
  // One stray byte does not turn a UTF-8 file into another encoding.
  if (whole >= damaged && (whole > 0 || text.includes('\ufffd'))) return 'utf-8';
  const { guessCodePage } = await import('./code-pages.ts');
  const { encoding, isSure, example } = guessCodePage(sample);
  reading.info.encoding = encoding;
  if (!isSure) {
    const message = `the file is not UTF-8; it was read as ${encoding}, which gives ${quote(example)}`;
    const hint = `if that is right, confirm it with --encoding ${encoding}; if not, name another, or save as "CSV UTF-8"`;
    reading.warn(message, hint, {}, 'unsure-encoding');
  }
  return encoding;
}

/** Drops byte-order marks, and warns once of characters that were lost or mangled. */
function damageWatch(reading: Reading): (text: string) => string {
  let line = 1;
  let hasWarned = false;
  return (text) => {
    const found = hasWarned ? null : /\ufffd|Ã[\xa0-\xbf]|â€/.exec(text);
    const end = found?.index ?? text.length;
    for (let at = text.indexOf('\n'); at >= 0 && at < end; at = text.indexOf('\n', at + 1)) line++;
    if (found) {
      hasWarned = true;
      const message = `${quote(text.slice(Math.max(0, end - 10), end + 10))} looks damaged when read as ${reading.info.encoding}`;
      reading.warn(
        message,
        'name the right encoding with --encoding, or export the data again',
        { line },
        'unsure-encoding',
      );
    }
    return text.replaceAll('\ufeff', '');
  };
}
