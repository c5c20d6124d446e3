import { LRUCache } from 'lru-cache';
import { lazily } from '../core/lazily.ts';
import type { Font } from './font-file.ts';
import { isEmoji } from './scripts.ts';

// The shaper hides these, or makes them from a plain space, so no font needs to have them.
const NEEDS_NO_GLYPH = lazily(() => /[\p{Default_Ignorable_Code_Point}\p{Zs}]/gu);

export function canDraw(grapheme: string, has: (codePoint: number) => boolean): boolean {
  const visible = grapheme.replace(NEEDS_NO_GLYPH(), '');
  const forms = [visible, visible.normalize('NFC'), visible.normalize('NFD')];
  return forms.some((form) => [...form].every((character) => has(character.codePointAt(0) ?? 0)));
}

/** The fonts of one style, in the order they are tried. */
export class FontChain {
  readonly first: Font;
  private readonly chosen = new LRUCache<string, Font | false>({ maxSize: 20_000, sizeCalculation: () => 1 });

  constructor(
    private readonly fonts: readonly ((language?: string) => Font)[],
    private readonly lastResort: (grapheme: string, language: string | undefined) => Font | undefined,
  ) {
    this.first = (fonts[0] as () => Font)();
  }

  fontFor(grapheme: string, language: string | undefined): Font | undefined {
    const key = `${language} ${grapheme}`;
    let font = this.chosen.get(key);
    if (font === undefined) {
      font = this.find(grapheme, language) ?? false;
      this.chosen.set(key, font);
    }
    return font || undefined;
  }

  private find(grapheme: string, language: string | undefined): Font | undefined {
    let plain: Font | undefined;
    for (const open of this.fonts) {
      const font = open(language);
      if (!suits(font, grapheme) || (plain && !font.face.artworkOf)) continue;
      // The office families, which alone have a table, hold a few signs such as ☺ that may be meant as emoji.
      if (!font.table || !isEmoji(grapheme)) return font;
      plain ??= font;
    }
    const installed = this.lastResort(grapheme, language);
    return installed?.face.artworkOf ? installed : (plain ?? installed);
  }
}

function suits({ face }: Font, grapheme: string): boolean {
  // An emoji font has digits only to make keycaps of, and a space as wide as a face.
  if (face.artworkOf && !face.has(0x41) && /^[ -~\p{Zs}]$/u.test(grapheme)) return false;
  return canDraw(grapheme, (codePoint) => face.has(codePoint)) && (!/^\p{Zs}/u.test(grapheme) || face.has(0x20));
}
