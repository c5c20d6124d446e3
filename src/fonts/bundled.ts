// The families that come with Labelpress. scripts/fonts.mjs puts their files in place, and each is read when first used.
import { looseName } from '../core/wording.ts';
import { readWholeFile } from '../files/file-errors.ts';
import { packagePath } from '../files/folders.ts';
import { type Font, FontFile } from './font-file.ts';
import { PairTable } from './pair-table.ts';

export interface BundledFamily {
  /** The name that means this family on every computer. */
  role: string;
  family: string;
  aliases: readonly string[];
  description: string;
  hasBold: boolean;
  hasItalic: boolean;
  /** Whether characters that it lacks look best in a serif face. */
  isSerif: boolean;
}

// These have the widths of Arial, Times and Courier, so a design made for those keeps its line breaks.
export const OFFICE_FAMILIES: readonly BundledFamily[] = [
  {
    role: 'sans',
    family: 'Arimo',
    aliases: ['sans-serif', 'Arial', 'Helvetica'],
    description: 'plain sans, with the widths of Arial',
    hasBold: true,
    hasItalic: true,
    isSerif: false,
  },
  {
    role: 'serif',
    family: 'Tinos',
    aliases: ['Times', 'Times Roman', 'Times New Roman'],
    description: 'plain serif, with the widths of Times',
    hasBold: true,
    hasItalic: true,
    isSerif: true,
  },
  {
    role: 'mono',
    family: 'Cousine',
    aliases: ['monospace', 'Courier', 'Courier New'],
    description: 'fixed width, with the widths of Courier',
    hasBold: true,
    hasItalic: true,
    isSerif: false,
  },
];

const usual = { aliases: [], hasBold: true, hasItalic: false, isSerif: false };

const DISPLAY_FAMILIES: readonly BundledFamily[] = [
  {
    ...usual,
    role: 'script',
    family: 'Great Vibes',
    description: 'formal joined script',
    hasBold: false,
    isSerif: true,
  },
  { ...usual, role: 'slab', family: 'Roboto Slab', description: 'sturdy slab serif', isSerif: true },
  { ...usual, role: 'condensed', family: 'Oswald', description: 'tall, narrow sans' },
  {
    ...usual,
    role: 'elegant',
    family: 'Playfair Display',
    description: 'high-contrast display serif',
    hasItalic: true,
    isSerif: true,
  },
  { ...usual, role: 'rounded', family: 'Quicksand', description: 'geometric sans with round ends' },
  { ...usual, role: 'handwriting', family: 'Caveat', description: 'informal hand lettering' },
];

export const BUNDLED_FAMILIES = [...OFFICE_FAMILIES, ...DISPLAY_FAMILIES];

export function bundledFamily(name: string): BundledFamily | undefined {
  const wanted = looseName(name);
  return BUNDLED_FAMILIES.find(({ role, family, aliases }) =>
    [role, family, ...aliases].some((known) => looseName(known) === wanted),
  );
}

/** A display family may be installed too, in another version. A layout that names it was then made for that one. */
export function yieldsToInstalled(bundled: BundledFamily, name: string): boolean {
  return DISPLAY_FAMILIES.includes(bundled) && looseName(name) !== bundled.role;
}

const opened = new Map<string, FontFile>();

export function bundledFont(bundled: BundledFamily, bold: boolean, italic: boolean): Font {
  const weight = bold && bundled.hasBold ? '700Bold' : '400Regular';
  const slope = italic && bundled.hasItalic ? '_Italic' : '';
  const name = `${bundled.family.replaceAll(' ', '')}_${weight}${slope}`;
  const file = opened.get(name) ?? openFile(packagePath('dist', 'fonts', name), OFFICE_FAMILIES.includes(bundled));
  opened.set(name, file);
  return file.bestFont(bold, italic);
}

function openFile(path: string, hasTable: boolean): FontFile {
  const table = hasTable ? new PairTable(JSON.parse(readWholeFile(`${path}.json`).toString())) : undefined;
  return FontFile.bundled(`${path}.ttf`, table);
}
