// All use of sharp for images in labels. It is loaded only when a job has one.
import { createHash } from 'node:crypto';
import type { Sharp } from 'sharp';
import { asBuffer } from '../core/bytes.ts';
import type { Picture } from '../core/drawing.ts';
import type { Size } from '../core/geometry.ts';
import { LIMITS } from '../core/limits.ts';
import { fail, LabelpressError, reasonOf } from '../core/problems.ts';
import { grouped } from '../core/wording.ts';
import { readWholeFile } from '../files/file-errors.ts';
import { readParts } from '../files/parts.ts';

/** Its size is in pixels, the right way up. */
export interface ImageFacts extends Size {
  format: string;
  /** A camera halves the colour's resolution; artwork that was saved without that keeps its sharp edges. */
  chromaSubsampling: '4:2:0' | '4:4:4';
}

/** In pixels. An image of another shape is stretched to it or, with `crops`, keeps its middle. */
export interface Reduction extends Size {
  crops?: boolean;
}

export type ImageInput = Uint8Array | string;

/** Photos are large, so sharp streams them by path. It would take a final `[…]` for options. */
export function inputFrom(path: string): ImageInput {
  const start = readParts(path, (read) => read(0, 2));
  const isJpeg = start[0] === 0xff && start[1] === 0xd8;
  return isJpeg && !path.endsWith(']') ? path : readWholeFile(path);
}

async function withSharp<T>(name: string, use: (sharp: typeof import('sharp').default) => Promise<T>): Promise<T> {
  const { default: sharp } = await import('sharp');
  try {
    return await use(sharp);
  } catch (caught) {
    if (caught instanceof LabelpressError) throw caught;
    const reason = /unsupported image format|is empty/.test(reasonOf(caught))
      ? 'it is no image of a known kind'
      : reasonOf(caught);
    return fail(
      'bad-image',
      `${name} cannot be read: ${reason}`,
      'save it again as JPEG, PNG, WebP, GIF, TIFF, AVIF or SVG',
    );
  }
}

/** AVIF shares its container, and is told from it by the brands that the file begins with. */
function isHeic(bytes: Uint8Array): boolean {
  const start = asBuffer(bytes);
  if (start.toString('latin1', 4, 8) !== 'ftyp') return false;
  const brands = start.toString('latin1', 8, Math.min(start.readUInt32BE(0), 256));
  return /he[iv][cxms]/.test(brands) && !/avi[fs]/.test(brands);
}

/** What designers send as a logo, by how it starts. An Illustrator file is a PDF. */
const UNREAD_KINDS = [
  {
    start: /^%PDF-/,
    kind: 'a PDF or an Illustrator file',
    hint: 'export it as SVG, as "pdftocairo -svg" does; a whole page can be an "underlay"',
  },
  { start: /^(%!PS|\xc5\xd0\xd3\xc6)/, kind: 'an EPS file', hint: 'export it as SVG from Inkscape or Illustrator' },
  { start: /^8BPS/, kind: 'a Photoshop file', hint: 'export it as PNG' },
  { start: /^BM.{4}\0{4}/s, kind: 'a BMP file', hint: 'save it as PNG' },
];

function refuseUnreadKind(bytes: Uint8Array, name: string): void {
  const start = asBuffer(bytes).toString('latin1', 0, 16);
  const unread = UNREAD_KINDS.find((each) => each.start.test(start));
  if (unread) fail('bad-image', `${name} is ${unread.kind}, which a cell cannot show`, unread.hint);
  if (isHeic(bytes)) {
    const hint =
      'export it as JPEG from Photos or Preview, or with "heif-convert"; an iPhone takes JPEGs under Settings, Camera, Formats, Most Compatible';
    fail('bad-image', `${name} is a HEIC photo, as an iPhone takes them, which cannot be read`, hint);
  }
}

export function readFacts(input: ImageInput, name: string): Promise<ImageFacts> {
  return withSharp(name, async (sharp) => {
    if (typeof input !== 'string') refuseUnreadKind(input, name);
    const { autoOrient, format, chromaSubsampling } = await sharp(input, { limitInputPixels: false }).metadata();
    // One that comes here has slipped past our own reader, and sharp would draw it unchecked.
    if (format === 'svg') throw new Error('it is an SVG with something before its first tag');
    if (autoOrient.width * autoOrient.height > LIMITS.imagePixels) {
      const size = `${autoOrient.width} × ${autoOrient.height}`;
      fail(
        'limit',
        `${name} is ${size}, more than ${grouped(LIMITS.imagePixels)} pixels`,
        'reduce it in an image editor',
      );
    }
    return { ...autoOrient, format, chromaSubsampling: chromaSubsampling?.startsWith('4:2') ? '4:2:0' : '4:4:4' };
  });
}

export function makePicture(
  input: ImageInput,
  name: string,
  facts: ImageFacts,
  { width, height, crops }: Reduction,
): Promise<Picture> {
  return withSharp(name, async (sharp) => {
    // An SVG is by now of our own writing, and the images in it may be longer than the XML parser allows by default.
    const unlimited = facts.format === 'svg';
    const sized = sharp(input, { autoOrient: true, limitInputPixels: false, failOn: 'error', unlimited })
      .timeout({ seconds: 60 })
      .resize(width, height, { fit: crops ? 'cover' : 'fill' })
      .toColourspace('srgb');
    const finish = (format: Picture['format'], data: Uint8Array, mask?: Uint8Array): Picture => {
      const id = createHash('sha1')
        .update(data)
        .update(mask ?? '')
        .digest('hex');
      return { id, width, height, format, data, ...(mask && { mask }) };
    };
    if (facts.format === 'jpeg')
      return finish('jpeg', await sized.jpeg({ quality: 90, chromaSubsampling: facts.chromaSubsampling }).toBuffer());
    const { data, info } = await sized.raw({ depth: 'uchar' }).toBuffer({ resolveWithObject: true });
    const raw = (): Sharp => sharp(data, { raw: { width, height, channels: info.channels } });
    const png = (image: Sharp): Promise<Uint8Array> => image.png({ adaptiveFiltering: true }).toBuffer();
    const mask = info.channels === 4 ? await png(raw().extractChannel(3).toColourspace('b-w')) : undefined;
    return finish('png', await png(raw().removeAlpha()), mask);
  });
}
