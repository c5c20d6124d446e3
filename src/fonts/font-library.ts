// Which font draws a character: the layout's, then --font, then the bundled ones, then the computer's.
import { isAbsolute, join } from 'node:path';
import { fail } from '../core/problems.ts';
import { looseName, quote, suggest } from '../core/wording.ts';
import type { Inputs } from '../files/inputs.ts';
import type { FontFiles } from '../layout/schema.ts';
import { BUNDLED_FAMILIES, bundledFamily, bundledFont, OFFICE_FAMILIES, yieldsToInstalled } from './bundled.ts';
import { canDraw, FontChain } from './font-chain.ts';
import { type Font, FontFile, isBoldWeight, nearestStyle, styleDistance, weightFor } from './font-file.ts';
import { covers, type InstalledFont, installedFonts } from './installed.ts';
import { familyDistance, isEmoji, suitsLanguage } from './scripts.ts';
import type { FontDescription } from './sfnt.ts';

type Family = (bold: boolean, italic: boolean, language?: string) => Font;
type Member = FontDescription & { file: FontFile };

export class FontLibrary {
  private readonly named = new Map<string, Family>();
  /** The layout's fonts and those of --font, in order. */
  private readonly given: Family[] = [];
  private readonly chains = new Map<string, FontChain>();
  private readonly files = new Map<string, FontFile>();
  private scanned: InstalledFont[] | undefined;

  constructor(
    private readonly inputs: Inputs,
    readonly locale: string | undefined,
  ) {}

  async addFamily(name: string, files: FontFiles, folder: string): Promise<void> {
    const load = (path: string): Promise<FontFile> => this.load(isAbsolute(path) ? path : join(folder, path));
    if (typeof files === 'string' || Array.isArray(files)) {
      this.add(name, familyOf(await inTurn([files].flat(), load)));
      return;
    }
    const loadStyle = async (path: string): Promise<Family> => familyOf([await load(path)]);
    // A missing style is imitated from the nearest.
    const regular = await loadStyle(files.regular);
    const bold = await loadStyle(files.bold ?? files.regular);
    const italic = await loadStyle(files.italic ?? files.regular);
    const boldItalic = await loadStyle(files.boldItalic ?? files.bold ?? files.italic ?? files.regular);
    this.add(name, (isBold, isItalic, language) => {
      const upright = isBold ? bold : regular;
      const sloped = isBold ? boldItalic : italic;
      return (isItalic ? sloped : upright)(isBold, isItalic, language);
    });
  }

  /** Files of one family become its styles, and a layout may name the family. */
  async addFiles(paths: readonly string[]): Promise<void> {
    const files = await inTurn(paths, (path) => this.load(path));
    const familyName = (file: FontFile): string => file.fonts[0]?.families[0] ?? '';
    for (const name of new Set(files.map(familyName))) {
      this.add(name, familyOf(files.filter((file) => familyName(file) === name)));
    }
  }

  chain(names: readonly string[], bold: boolean, italic: boolean): FontChain {
    const key = `${bold} ${italic} ${names.join()}`;
    let chain = this.chains.get(key);
    if (!chain) {
      const wantsSerif = bundledFamily(names[0] ?? '')?.isSerif ?? false;
      const families = [
        ...names.map((name) => this.family(name)),
        ...this.given,
        ...(wantsSerif ? [this.family('serif')] : []),
        ...OFFICE_FAMILIES.map(({ family }) => this.family(family)),
      ];
      chain = new FontChain(
        families.map((family) => (language) => family(bold, italic, language)),
        (grapheme, language) => this.fromComputer(grapheme, language, bold, italic, wantsSerif),
      );
      this.chains.set(key, chain);
    }
    return chain;
  }

  /** For a logo's text, which may have any weight, and may name one font of a family. `undefined` if there is none. */
  find(name: string, weight: number, italic: boolean): Font | undefined {
    const bold = isBoldWeight(weight);
    const wanted = looseName(name);
    if (this.named.has(wanted) || bundledFamily(name)) return this.family(name)(bold, italic);
    const isNamed = (font: InstalledFont): boolean =>
      [font.name, ...font.families].some((known) => looseName(known) === wanted);
    const fonts = this.installed().filter(isNamed);
    return fonts.length > 0 ? this.installedFont(nearestStyle(fonts, weight, italic), bold, italic) : undefined;
  }

  private async load(given: string): Promise<FontFile> {
    const path = this.inputs.admit(given);
    const file = this.files.get(path) ?? (await FontFile.load(path));
    this.files.set(path, file);
    return file;
  }

  private add(name: string, family: Family): void {
    this.given.push(family);
    if (!this.named.has(looseName(name))) this.named.set(looseName(name), family);
  }

  private installed(): readonly InstalledFont[] {
    this.scanned ??= installedFonts();
    return this.scanned;
  }

  private installedFont(font: InstalledFont, bold: boolean, italic: boolean): Font {
    const file = this.files.get(font.path) ?? FontFile.open(font.path);
    this.files.set(font.path, file);
    return file.font(font, bold, italic);
  }

  private family(name: string): Family {
    const given = this.named.get(looseName(name));
    if (given) return given;
    const bundled = bundledFamily(name);
    const installed = !bundled || yieldsToInstalled(bundled, name) ? this.installedFamily(name) : undefined;
    if (installed) return installed;
    if (bundled) return (bold, italic) => bundledFont(bundled, bold, italic);
    const known = [
      ...BUNDLED_FAMILIES.flatMap(({ role, family }) => [role, family]),
      ...this.named.keys(),
      ...this.installed().flatMap(({ families }) => families[0] ?? []),
    ];
    const hint = 'install it, list its file under "fonts", or choose one from "labelpress fonts"';
    return fail('bad-font', `there is no font ${quote(name)}`, suggest(name, known, hint));
  }

  private installedFamily(name: string): Family | undefined {
    const wanted = looseName(name);
    const fonts = this.installed().filter(({ families }) => families.some((family) => looseName(family) === wanted));
    if (fonts.length === 0) return undefined;
    return (bold, italic) => this.installedFont(nearestStyle(fonts, weightFor(bold), italic), bold, italic);
  }

  private fromComputer(
    grapheme: string,
    language: string | undefined,
    bold: boolean,
    italic: boolean,
    wantsSerif: boolean,
  ): Font | undefined {
    const distance = (font: InstalledFont): number =>
      ((font.outlines === 'color') === isEmoji(grapheme) ? 0 : 1e6) +
      10_000 * familyDistance(font.families[0] ?? '', grapheme, language, wantsSerif) +
      styleDistance(font, weightFor(bold), italic);
    const [best] = this.installed()
      .filter((font) => canDraw(grapheme, (codePoint) => covers(font, codePoint)))
      .map((font) => ({ font, distance: distance(font) }))
      .sort((a, b) => a.distance - b.distance);
    return best && this.installedFont(best.font, bold, italic);
  }
}

/** One after another, so that the fault that is reported is always the first. */
async function inTurn(paths: readonly string[], load: (path: string) => Promise<FontFile>): Promise<FontFile[]> {
  const files: FontFile[] = [];
  for (const path of paths) files.push(await load(path));
  return files;
}

function familyOf(files: readonly FontFile[]): Family {
  const members = files.flatMap((file) => file.fonts.map((font): Member => ({ ...font, file })));
  return (bold, italic, language) => {
    // A collection may hold the same design once for each language.
    const suited = members.filter(({ families }) => suitsLanguage(families[0] ?? '', language));
    const member = nearestStyle(suited.length > 0 ? suited : members, weightFor(bold), italic);
    return member.file.font(member, bold, italic);
  };
}
