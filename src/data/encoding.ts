// Bytes to text. The choice waits for the first byte outside ASCII, which may come late in a long file.
import { isAscii } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { asBuffer } from '../core/bytes.ts';
import { quote } from '../core/wording.ts';
import type { Reading } from './reading.ts';

interface Decoder {
  write(bytes: Uint8Array): string;
  end(): string | undefined;
}

const MARKS = [
  { hex: 'efbbbf', encoding: 'utf-8' },
  { hex: 'fffe0000', encoding: 'utf-32le' },
  { hex: '0000feff', encoding: 'utf-32be' },
  { hex: 'fffe', encoding: 'utf-16le' },
  { hex: 'feff', encoding: 'utf-16be' },
];
const BYTES_TO_JUDGE = 100_000;

/** The encoding that a file's first bytes declare or give away. Only a byte-order mark outranks `--encoding`. */
export function selfEvidentEncoding(head: Uint8Array, reading: Reading): string | undefined {
  const start = asBuffer(head).toString('hex', 0, 4);
  const marked = MARKS.find(({ hex }) => start.startsWith(hex));
  if (marked) return marked.encoding;
  return reading.options.encoding ? undefined : wideEncodingOf(head, reading);
}

export async function* decode(
  bytes: AsyncIterable<Uint8Array>,
  head: Uint8Array,
  reading: Reading,
): AsyncGenerator<string> {
  const named = reading.options.encoding;
  let decoder = named ? await decoderFor(named, reading) : undefined;
  const evident = selfEvidentEncoding(head, reading);
  if (evident) decoder = await decoderFor(evident, reading);
  reading.info.encoding = evident ?? named ?? 'utf-8';

  const inspect = damageWatch(reading);
  let undecided: Uint8Array = new Uint8Array();
  for await (const chunk of bytes) {
    if (decoder) yield inspect(decoder.write(chunk));
    else if (undecided.length === 0 && isAscii(chunk)) yield inspect(asBuffer(chunk).toString('latin1'));
    else {
      undecided = Buffer.concat([undecided, chunk]);
      if (undecided.length <= BYTES_TO_JUDGE) continue;
      decoder = await decoderFor(await guessEncoding(undecided, reading), reading);
      yield inspect(decoder.write(undecided));
    }
  }
  if (!decoder && undecided.length > 0) {
    decoder = await decoderFor(await guessEncoding(undecided, reading), reading);
    yield inspect(decoder.write(undecided));
  }
  yield inspect(decoder?.end() ?? '');
}

export async function decoderFor(encoding: string, reading: Reading): Promise<Decoder> {
  if (/^utf-?8(-?(bom|sig))?$/i.test(encoding)) return new StringDecoder('utf8');
  const { default: iconv } = await import('iconv-lite');
  // As on the web: files that claim Latin-1 hold Windows's curly quotes and euro sign.
  const name = /^(latin-?1|iso-?8859-?1|ansi)$/i.test(encoding)
    ? 'windows-1252'
    : encoding.replace(/^mac-?roman$/i, 'macintosh');
  if (iconv.encodingExists(name)) {
    const decoder = iconv.getDecoder(name);
    return { write: (bytes) => decoder.write(asBuffer(bytes)), end: () => decoder.end() };
  }
  const hint = 'use a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis';
  return reading.fail(`there is no encoding ${quote(encoding)}`, hint, {}, 'bad-option');
}

/** UTF-16 with no byte-order mark gives itself away by the zero half of its commas and line ends. */
function wideEncodingOf(head: Uint8Array, reading: Reading): string | undefined {
  const start = head.subarray(0, 4096);
  if (!start.includes(0)) return undefined;
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (even + odd < Math.max(2, start.length / 400)) return undefined;
  if (Math.max(even, odd) > 4 * Math.min(even, odd)) return odd > even ? 'utf-16le' : 'utf-16be';
  return reading.fail('this is not a text file or a workbook', 'save or export it as .xlsx, "CSV UTF-8" or JSON');
}

export async function guessEncoding(bytes: Uint8Array, reading: Reading): Promise<string> {
  const sample = asBuffer(bytes);
  const text = new StringDecoder('utf8').write(sample);
  // Replacement characters that the file itself holds are good UTF-8.
  const damaged = countOf('\ufffd', text) - countOf('\xef\xbf\xbd', sample.toString('latin1'));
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

function countOf(part: string, text: string): number {
  return text.split(part).length - 1;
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
