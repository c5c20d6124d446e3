// What a document's pages share: fonts, opacities, images and forms, each written once.
import { LRUCache } from 'lru-cache';
import type { Artwork } from '../../core/artwork.ts';
import type { Color } from '../../core/color.ts';
import type { ForeignPage, Group, PdfObject, Picture, Typeface } from '../../core/drawing.ts';
import { inkBounds } from '../../core/ink.ts';
import { LIMITS } from '../../core/limits.ts';
import { addArtwork } from './artwork.ts';
import { BlankFonts } from './blank-font.ts';
import { type Dictionary, type Entry, type PdfDocument, type Reference, Verbatim } from './document.ts';
import { PdfFont } from './font.ts';
import { addGlyphForm } from './glyph-form.ts';
import { addImage } from './image.ts';

export interface XObject {
  name: string;
  reference: Entry;
}

/** Paints a group by itself. */
type PaintForm = (group: Group) => { content: Uint8Array; used: Dictionary | undefined };

export class Resources {
  readonly blankFonts = new BlankFonts();
  private readonly fonts = new Map<Typeface, PdfFont>();
  private readonly fontList: Reference;
  private readonly opacities: Reference;
  private readonly plain: Reference;
  private readonly forms = new WeakMap<Group | PdfObject, XObject>();
  /** Images, artwork and the shapes of glyphs. */
  private readonly byId = new LRUCache<string, XObject>({ maxSize: 100_000, sizeCalculation: () => 1 });
  private count = 0;

  constructor(
    private readonly document: PdfDocument,
    private readonly paintForm: PaintForm,
  ) {
    this.fontList = document.reserve();
    this.opacities = document.reserve();
    this.plain = document.add(this.including());
  }

  /** Each stream lists only the images and forms that it uses, so that a page can be lifted out without the rest. */
  for(used: Dictionary | undefined): Entry {
    return used ? this.including(used) : this.plain;
  }

  font(face: Typeface): PdfFont {
    let font = this.fonts.get(face);
    if (!font) {
      font = new PdfFont(face, this.fonts.size + 1);
      this.fonts.set(face, font);
    }
    return font;
  }

  opacity(alpha: number): string {
    const level = Math.round(alpha * 255);
    this.opacities.data[`A${level}`] ??= { ca: level / 255, CA: level / 255 };
    return `A${level}`;
  }

  form(group: Group): XObject {
    return this.once(group, () => {
      const { content, used } = this.paintForm({ ...group, reused: false });
      const far = LIMITS.pageSide;
      const form = { Type: 'XObject', Subtype: 'Form', BBox: [-far, -far, far, far], Resources: this.for(used) };
      return this.document.addPacked(form, content);
    });
  }

  /** A group that is painted by itself first, so that its parts do not show through each other when it is faded. */
  layer({ opacity, ...group }: Group): XObject {
    const { content, used } = this.paintForm(group);
    const { x, y, width, height } = inkBounds([group]);
    const BBox = [x, -y - height, x + width, -y];
    const form = { Type: 'XObject', Subtype: 'Form', BBox, Group: { S: 'Transparency' }, Resources: this.for(used) };
    return this.named(this.document.addPacked(form, content));
  }

  /** One glyph as a shape, one em to a unit. */
  outline(face: Typeface, id: number, color: Color, slant: number, embolden: number): XObject {
    const key = `${this.font(face).wideName} ${id} ${color.channels} ${slant} ${embolden}`;
    return this.onceById(key, () => addGlyphForm(this.document, face, id, { color, slant, embolden }));
  }

  foreign({ form, layers }: ForeignPage): XObject {
    return this.once(form, () => {
      if (layers) this.document.importLayers(layers);
      return this.document.import(form);
    });
  }

  image(picture: Picture): XObject {
    return this.onceById(picture.id, () => addImage(picture, this.document));
  }

  /** Like an image, it fills the square from 0 to 1. */
  artwork(artwork: Artwork): XObject {
    return this.onceById(artwork.id, () => addArtwork(artwork, this.document, (picture) => this.image(picture)));
  }

  end(): void {
    for (const font of this.fonts.values()) Object.assign(this.fontList.data, font.embed(this.document));
    Object.assign(this.fontList.data, this.blankFonts.embed(this.document));
    this.fontList.end();
    this.opacities.end();
  }

  private including(used?: Dictionary): Dictionary {
    return { Font: this.fontList, ExtGState: this.opacities, XObject: used };
  }

  private once(key: Group | PdfObject, write: () => Reference): XObject {
    const made = this.forms.get(key) ?? this.named(write());
    this.forms.set(key, made);
    return made;
  }

  private onceById(id: string, write: () => Reference): XObject {
    const known = this.byId.get(id);
    if (known) return known;
    const made = this.named(write());
    this.byId.set(id, made);
    return made;
  }

  private named(reference: Reference): XObject {
    return { name: `X${++this.count}`, reference: new Verbatim(String(reference)) };
  }
}
