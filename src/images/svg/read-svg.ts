// Reads an SVG into figures. This folder, and the libraries that it uses, load only for a job that has one.
import { createHash } from 'node:crypto';
import type { Artwork } from '../../core/artwork.ts';
import { type Box, boxOf, type Size } from '../../core/geometry.ts';
import { fail, failBecause, LabelpressError, type Problem, reasonOf, warning } from '../../core/problems.ts';
import type { FontLibrary } from '../../fonts/font-library.ts';
import { checkNotBlank } from './blank.ts';
import { stylesOf } from './cascade.ts';
import { figureOf } from './figures.ts';
import { type OpenInset, replaceImages } from './insets.ts';
import { chooseFonts } from './lettering.ts';
import { fitInto, numberOf, viewBoxOf } from './paints.ts';
import { type Flaw, Restater } from './restate.ts';
import { simplify } from './simplify.ts';
import { inPixels } from './values.ts';
import { decodeXml, type Element, element, PastLimit, parseXml, toXml } from './xml.ts';

/** Its size is in points. */
export interface Svg extends Size {
  id: string;
  /** `undefined` if it has what vectors cannot carry. */
  picture: Artwork | undefined;
  /** The same picture with no text or link, to be drawn as a bitmap. */
  source(): Uint8Array;
  /** The parts that will not print as they were meant to. */
  problems: Problem[];
}

/** Small units would be lost in the rounding of a writer's matrices. */
const ARTWORK_SIDE = 1000;

export async function readSvg(bytes: Uint8Array, name: string, fonts: FontLibrary, open: OpenInset): Promise<Svg> {
  try {
    return await read(bytes, name, fonts, open);
  } catch (caught) {
    if (caught instanceof LabelpressError) throw caught;
    const hint = 'export it again as plain SVG, or as a PNG';
    if (caught instanceof PastLimit) fail('limit', `${name} ${caught.message}`, hint);
    return failBecause(caught, 'bad-image', `${name} cannot be read: ${reasonOf(caught)}`, hint);
  }
}

async function read(bytes: Uint8Array, name: string, fonts: FontLibrary, open: OpenInset): Promise<Svg> {
  const problems = new Map<string, Problem>();
  const flaw: Flaw = (what, hint) => problems.set(what, warning('bad-image', `${name} ${what}`, hint));
  const root = parseXml(decodeXml(bytes));
  const isPhysical = /(mm|cm|in|pt|pc)\s*$/.test(root.attributes.get('width') ?? root.attributes.get('height') ?? '');
  const styles = stylesOf(root);
  const restater = new Restater(root, styles, completeSize(root), flaw);
  const plain = restater.restate();
  // A web page's style may say how wide the logo is to be there.
  for (const side of ['width', 'height']) plain.attributes.set(side, root.attributes.get(side) ?? '100%');
  const insets = await replaceImages(plain, open);
  const simple = await simplify(plain, await chooseFonts(restater.lettered, styles.fontFaces, fonts, flaw), flaw);

  const size = { width: numberOf(simple, 'width'), height: numberOf(simple, 'height') };
  const scale = ARTWORK_SIDE / Math.max(size.width, size.height);
  const box = boxOf({ width: scale * size.width, height: scale * size.height });
  const framed = frame(simple, box, plain.attributes.get('background-color'));
  const figure = figureOf(framed, (link) => insets.find(link));
  if (figure) checkNotBlank(root, figure, box, flaw);
  const xml = toXml(framed);
  const id = createHash('sha1')
    .update(xml)
    .update(insets.images.map((image) => image.id).join())
    .digest('hex');
  // A pixel is taken for a point, as Illustrator means it.
  const points = isPhysical ? 72 / 96 : 1;
  return {
    width: points * size.width,
    height: points * size.height,
    id,
    picture: figure && { format: 'vector', id, box, figure },
    // Only images have a link by now, and `toXml` lets no quotation mark into a value.
    source: () =>
      Buffer.from(xml.replace(/ href="([^"]*)"/g, (_, link) => ` href="${insets.find(link)?.uri() ?? link}"`)),
    problems: [...problems.values(), ...insets.images.flatMap((image) => image.problems)],
  };
}

/** A side that is not given follows from the other and the view box, as in a browser. Gives the view box. */
function completeSize(root: Element): Box {
  const view = viewBoxOf(root);
  const [width, height] = ['width', 'height'].map((side) => inPixels(root.attributes.get(side) ?? '', Number.NaN));
  if (!view) return boxOf({ width: width || 0, height: height || 0 });
  const across = width || ((height || view.height) * view.width) / view.height;
  root.attributes.set('width', String(across));
  root.attributes.set('height', String(height || (across * view.height) / view.width));
  return view;
}

/** The picture in the coordinates of `box`, on its background. */
function frame(simple: Element, box: Box, background: string | undefined): Element {
  const transform = `matrix(${fitInto(viewBoxOf(simple) ?? box, box, simple).join(' ')})`;
  const d = `M 0 0 L ${box.width} 0 L ${box.width} ${box.height} L 0 ${box.height} Z`;
  const backdrop = background?.startsWith('rgb') ? [element('path', { d, fill: background })] : [];
  // A bitmap has whole pixels, and the picture must fill them.
  const size = { width: String(Math.ceil(box.width)), height: String(Math.ceil(box.height)) };
  const view = { viewBox: `0 0 ${box.width} ${box.height}`, preserveAspectRatio: 'none' };
  return element('svg', { ...size, ...view }, [...backdrop, element('g', { transform }, simple.children)]);
}
