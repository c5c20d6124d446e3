// Finds the fonts for an SVG's text, among those that the job's own text could have.
import { quote } from '../../core/wording.ts';
import type { Face } from '../../fonts/face.ts';
import { type Font, FontFile } from '../../fonts/font-file.ts';
import type { FontLibrary } from '../../fonts/font-library.ts';
import { decodeDataUri } from '../locate.ts';
import type { Declaration } from './cascade.ts';
import type { Flaw } from './restate.ts';
import type { Element } from './xml.ts';

interface Manner {
  weight: number;
  italic: boolean;
}

const GENERIC: readonly [RegExp, string][] = [
  [/^(ui-)?serif$/i, 'serif'],
  [/^((ui-)?monospace|mono)$/i, 'mono'],
  [/^(cursive|fantasy)$/i, 'script'],
  [/^((ui-)?sans(-serif)?|system-ui|-apple-system|BlinkMacSystemFont)$/i, 'sans'],
];
const WEIGHTS: readonly [RegExp, number][] = [
  [/black|heavy/i, 900],
  [/(semi|demi)bold/i, 600],
  [/bold/i, 700],
  [/medium/i, 500],
  [/light|thin/i, 300],
];
const OUTLINE_IT = 'give the font with --font, or convert the text to outlines and export the logo again';

/** Names in each element the font that it is to have, and gives the fonts' files. */
export async function chooseFonts(
  lettered: ReadonlyMap<Element, ReadonlyMap<string, string>>,
  fontFaces: readonly Declaration[][],
  library: FontLibrary,
  flaw: Flaw,
): Promise<Uint8Array[]> {
  if (lettered.size === 0) return [];
  const embedded = await embeddedFonts(fontFaces);
  const faces = new Set<Face>();
  for (const [{ attributes, children }, style] of lettered) {
    const names = (style.get('font-family') ?? 'serif').split(',').map(unquoted);
    const given = style.get('font-weight') ?? '';
    const manner = {
      weight: Number(given) || weightIn(given) || 400,
      italic: /italic|oblique/.test(style.get('font-style') ?? ''),
    };
    const { face, embolden, slant } = fontFor(names, manner, embedded, library, flaw);
    const isVaried = Object.keys(face.axes).length > 0 && face.weight !== face.description.weight;
    if (embolden || slant || isVaried) {
      flaw(`has text in a ${slant ? 'slope' : 'weight'} that ${quote(familyOf(face))} has no file for`, OUTLINE_IT);
    }
    attributes.set('font-family', `'${familyOf(face)}'`);
    attributes.set('font-weight', String(Math.min(900, Math.max(100, 100 * Math.round(face.weight / 100)))));
    attributes.set('font-style', face.italic ? 'italic' : 'normal');
    faces.add(face);

    const others = library.chain(['sans'], isBold(manner), manner.italic);
    const text = children.filter((child) => typeof child === 'string').join('');
    for (const character of new Set(text.replace(/[\s\p{Default_Ignorable_Code_Point}]/gu, ''))) {
      const holder = face.has(character.codePointAt(0) ?? 0) ? face : others.fontFor(character, library.locale)?.face;
      if (holder && !holder.artworkOf) faces.add(holder);
      else flaw(`has text with ${quote(character)}, which no plain font has`, OUTLINE_IT);
    }
  }
  return [...new Set([...faces].map(({ file }) => file))];
}

function fontFor(
  names: readonly string[],
  manner: Manner,
  embedded: readonly { family: string; file: FontFile }[],
  library: FontLibrary,
  flaw: Flaw,
): Font {
  const named = (name: string): Font | undefined => {
    const own = embedded.filter(({ family }) => family.toLowerCase() === name.toLowerCase());
    const fonts = own.map(({ file }) => file.bestFont(isBold(manner), manner.italic));
    const distance = ({ face }: Font): number =>
      Math.abs(face.weight - manner.weight) + (face.italic === manner.italic ? 0 : 1000);
    const [best] = fonts.sort((a, b) => distance(a) - distance(b));
    return best ?? library.find(name, manner.weight, manner.italic) ?? byPostScriptName(name, manner, library);
  };
  const missing: string[] = [];
  for (const name of names) {
    const generic = GENERIC.find(([pattern]) => pattern.test(name));
    if (generic) return standIn(generic[1]);
    const font = named(name);
    if (font) return font;
    missing.push(name);
  }
  return standIn('sans');

  function standIn(role: string): Font {
    const font = library.chain([role], isBold(manner), manner.italic).first;
    const [wanted] = missing;
    if (wanted)
      flaw(`has text in ${quote(wanted)}, a font that is not here, so ${familyOf(font.face)} stands in`, OUTLINE_IT);
    return font;
  }
}

/** Illustrator writes `Arial-BoldMT` or `Oswald-Bold`, and often no weight. */
function byPostScriptName(name: string, { weight, italic }: Manner, library: FontLibrary): Font | undefined {
  const [, family = '', style = ''] = /^(.*?)(?:PS)?(?:MT)?(?:-(\w+))?$/.exec(name) ?? [];
  if (/cond|narrow|ext(ended)?$|wide/i.test(style)) return undefined;
  return library.find(family, weightIn(style) ?? weight, italic || /It(alic)?(MT)?$|Oblique/.test(style));
}

async function embeddedFonts(fontFaces: readonly Declaration[][]): Promise<{ family: string; file: FontFile }[]> {
  const fonts = [];
  for (const declarations of fontFaces) {
    const value = (name: string): string => declarations.findLast(({ property }) => property === name)?.value ?? '';
    const [family, uri] = [unquoted(value('font-family')), /url\(\s*["']?(data:[^"')]*)/.exec(value('src'))?.[1]];
    const name = `the font ${quote(family)} in it`;
    if (uri) fonts.push({ family, file: await FontFile.from(decodeDataUri(uri), name) });
  }
  return fonts;
}

function isBold({ weight }: Manner): boolean {
  return weight >= 550;
}

function weightIn(style: string): number | undefined {
  return WEIGHTS.find(([pattern]) => pattern.test(style))?.[1];
}

function unquoted(name: string): string {
  return name.replace(/["']/g, '').trim();
}

function familyOf({ description }: Face): string {
  return description.families[0] ?? '';
}
