// The families that a layout can name.
import { looseName } from '../core/wording.ts';
import { BUNDLED_FAMILIES, type BundledFamily, bundledFamily, yieldsToInstalled } from './bundled.ts';
import { isBoldWeight } from './font-file.ts';
import { type InstalledFont, installedFonts } from './installed.ts';

export type FontStyle = 'regular' | 'bold' | 'italic' | 'boldItalic';

export interface FontInfo {
  /** What to write as `font` in a layout. */
  name: string;
  family: string;
  /** A built-in family prints the same on every computer. */
  builtIn: boolean;
  /** Empty for an installed family. */
  description: string;
  /** The styles that it has. The others are imitated. */
  styles: FontStyle[];
}

const STYLES: readonly { style: FontStyle; bold: boolean; italic: boolean }[] = [
  { style: 'regular', bold: false, italic: false },
  { style: 'bold', bold: true, italic: false },
  { style: 'italic', bold: false, italic: true },
  { style: 'boldItalic', bold: true, italic: true },
];

/** The built-in families, then those installed on this computer. Each word of `query` must be in the answer. */
export async function findFonts(query = ''): Promise<FontInfo[]> {
  const words = query.split(/\s+/).map(looseName);
  return [...BUNDLED_FAMILIES.map(builtInInfo), ...installedInfo(installedFonts())].filter((font) => {
    const aliases = (font.builtIn && bundledFamily(font.name)?.aliases) || [];
    const known = looseName([font.name, font.family, font.description, ...aliases].join(' '));
    return words.every((word) => known.includes(word));
  });
}

function builtInInfo({ role, family, description, hasBold, hasItalic }: BundledFamily): FontInfo {
  const styles = STYLES.filter(({ bold, italic }) => (hasBold || !bold) && (hasItalic || !italic));
  return { name: role, family, builtIn: true, description, styles: styles.map(({ style }) => style) };
}

function installedInfo(fonts: readonly InstalledFont[]): FontInfo[] {
  const families = new Map<string, InstalledFont[]>();
  for (const font of fonts) {
    const [family] = font.families;
    if (family && canBeNamed(family)) families.set(family, [...(families.get(family) ?? []), font]);
  }
  const infos = [...families].map(([family, members]): FontInfo => {
    const styles = STYLES.filter(({ bold, italic }) => members.some((font) => hasStyle(font, bold, italic)));
    return { name: family, family, builtIn: false, description: '', styles: styles.map(({ style }) => style) };
  });
  return infos.sort((a, b) => a.name.localeCompare(b.name, 'en'));
}

/** "Arial" means the built-in sans, whatever is installed; macOS hides its own fonts behind a dot. */
function canBeNamed(family: string): boolean {
  const bundled = bundledFamily(family);
  return !family.startsWith('.') && (!bundled || yieldsToInstalled(bundled, family));
}

function hasStyle(font: InstalledFont, bold: boolean, italic: boolean): boolean {
  return font.italic === italic && (font.isVariable || isBoldWeight(font.weight) === bold);
}
