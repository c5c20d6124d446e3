// The images within an SVG. They are read as a job's own are, and resvg sees only a token for each.
import type { Artwork } from '../../core/artwork.ts';
import type { Picture } from '../../core/drawing.ts';
import { boxOf, type Size } from '../../core/geometry.ts';
import type { Problem } from '../../core/problems.ts';
import { decodeDataUri } from '../locate.ts';
import type { Inset } from './figures.ts';
import { inPixels } from './values.ts';
import { allIn, type Element } from './xml.ts';

/** Its size is in pixels. */
export interface InsetImage extends Size {
  id: string;
  /** `undefined` for an SVG that must itself be a bitmap. */
  picture: Picture | Artwork | undefined;
  /** As a `data:` URI that any SVG renderer reads. */
  uri(): string;
  problems: readonly Problem[];
}

export type OpenInset = (link: string) => Promise<InsetImage>;

interface Insets {
  images: readonly InsetImage[];
  /** By the link that resvg gives back. */
  find(link: string): (Inset & InsetImage) | undefined;
}

/** The start of a PNG of one pixel, which is as far as resvg reads. The image's number follows it. */
const TOKEN = Buffer.from('89504e470d0a1a0a0000000d49484452000000010000000108060000001f15c489', 'hex');

export async function replaceImages(plain: Element, open: OpenInset): Promise<Insets> {
  const images: InsetImage[] = [];
  const numbers = new Map<string, number>();
  for (const { name, attributes } of allIn(plain)) {
    const link = attributes.get('href');
    if (!link || link.startsWith('#')) continue;
    attributes.delete('href');
    if (name !== 'image' && name !== 'feImage') continue;
    const number = numbers.get(link) ?? images.length;
    const image = images[number] ?? (await open(link));
    images[number] = image;
    numbers.set(link, number);
    const token = Buffer.concat([TOKEN, Buffer.from(String(number))]);
    attributes.set('href', `data:image/png;base64,${token.toString('base64')}`);
    if (name === 'image') completeSize(attributes, image);
  }
  const find: Insets['find'] = (link) => {
    if (!link.startsWith('data:')) return undefined;
    const number = Number(Buffer.from(decodeDataUri(link).subarray(TOKEN.length)).toString());
    const image = images[number];
    return image && { ...image, ...insetOf(image) };
  };
  return { images, find };
}

function completeSize(attributes: Element['attributes'], image: Size): void {
  const [width, height] = ['width', 'height'].map((side) => inPixels(attributes.get(side) ?? '', 100));
  const scale = (width ?? 0) / image.width || (height ?? 0) / image.height || 1;
  if (Number.isNaN(width)) attributes.set('width', String(scale * image.width));
  if (Number.isNaN(height)) attributes.set('height', String(scale * image.height));
}

function insetOf({ picture, width, height }: InsetImage): Inset {
  if (picture?.format === 'vector') return picture;
  const box = boxOf({ width, height });
  return { box, figure: picture && { kind: 'bitmap', bounds: box, picture } };
}
