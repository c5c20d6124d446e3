// Says an SVG again in the plain terms that resvg is sure of: no style sheet, variable, script or foreign part.
import { type Box, IDENTITY, type Matrix, multiply } from '../../core/geometry.ts';
import { LIMITS } from '../../core/limits.ts';
import { grouped, quote } from '../../core/wording.ts';
import type { Styles } from './cascade.ts';
import { propertiesOf } from './properties.ts';
import { inPixels, parseTransform, withOrigin, withVariables } from './values.ts';
import { allIn, byId, childrenOf, type Element, element, idIn, PastLimit, textIn } from './xml.ts';

/** Tells of a part that will not print as it was meant to. */
export type Flaw = (what: string, hint: string) => void;

/** What an element takes from those around it. */
interface Context {
  /** Variables and the properties of `INHERITED`. */
  inherited: ReadonlyMap<string, string>;
  matrix: Matrix;
  /** The elements that are being copied for a `use` or a marker, outermost first. */
  copying: readonly Element[];
  /** The paints of the shape that a marker sits on. */
  marked?: ReadonlyMap<string, string>;
}

const INHERITED = /^(--|font-(family|weight|style)$|(fill|stroke|stroke-width|text-transform|marker-\w+)$)/;
/** resvg reads these only in `style`. */
const ONLY_AS_STYLE = ['mix-blend-mode', 'isolation', 'font-kerning'];
const UNSEEN = /:|^(script|style|metadata|title|desc|set|animate\w*)$/;
const SHOWN = /^(g|a|text|image|use|switch)$/;
const MARKED = /^(path|line|polyline|polygon)$/;
const MOST_COPIES_WITHIN = 16;
const EXPORT_AGAIN = 'export the logo again as plain SVG, or as a PNG';

export class Restater {
  /** The inherited properties of each element that holds text. */
  readonly lettered = new Map<Element, ReadonlyMap<string, string>>();
  private readonly ids: Map<string | undefined, Element>;
  private readonly definitions: Element[] = [];
  private count = 0;
  /** The last character so far of the text that is being restated: a word may run on from one span to the next. */
  private lastCharacter = '';

  constructor(
    private readonly root: Element,
    private readonly styles: Styles,
    private readonly view: Box,
    private readonly flaw: Flaw,
  ) {
    this.ids = byId(root);
  }

  restate(): Element {
    const plain = this.plain(this.root, { inherited: new Map(), matrix: IDENTITY, copying: [] });
    plain.children.push(element('defs', {}, this.definitions));
    return plain;
  }

  private plain(source: Element, outer: Context): Element {
    if (++this.count > LIMITS.svgElements) throw new PastLimit(`has more than ${grouped(LIMITS.svgElements)} parts`);
    const inherited = new Map(outer.inherited);
    const attributes = this.attributesOf(source, inherited, outer);
    const plain: Element = { name: source.name, attributes, children: [] };
    const context = { ...outer, inherited, matrix: multiply(outer.matrix, this.transform(attributes)) };
    if (outer.copying.length > 0) attributes.delete('id');
    if (attributes.get('display') === 'none' && SHOWN.test(source.name)) return this.hidden(source, context);
    this.restateEffects(attributes, context);
    if (source.name === 'use') this.follow(attributes, context);
    if (source.name === 'textPath') this.followPath(attributes, context);
    if (MARKED.test(source.name)) this.mark(attributes, context);
    if (source.name === 'text') this.lastCharacter = '';

    const holdsText = /^(text|tspan|textPath|a)$/.test(source.name);
    for (const child of source.children) {
      if (typeof child !== 'string') {
        if (this.isDrawn(child)) plain.children.push(this.plain(child, context));
      } else if (holdsText) {
        plain.children.push(inCase(child, inherited.get('text-transform'), this.lastCharacter));
        this.lastCharacter = child.at(-1) ?? this.lastCharacter;
        if (child.trim()) this.lettered.set(plain, inherited);
      }
    }
    return plain;
  }

  /** Nothing in a hidden layer matters but the gradients and the like that Illustrator defines in it. */
  private hidden(source: Element, context: Context): Element {
    const servers = allIn(source).filter(({ name }) => /Gradient$|^(pattern|clipPath|mask|filter)$/.test(name));
    return element(
      'defs',
      {},
      servers.map((server) => this.plain(server, context)),
    );
  }

  /** Its attributes, with its style among them. Adds to `inherited` what its children will take. */
  private attributesOf(source: Element, inherited: Map<string, string>, { marked }: Context): Map<string, string> {
    const declared = this.styles.declared.get(source) ?? [];
    for (const { property, value } of declared) {
      if (property.startsWith('--')) inherited.set(property, withVariables(value, inherited) ?? value);
    }
    const properties = propertiesOf(source, declared, inherited, this.flaw);
    for (const role of ['fill', 'stroke']) {
      const taken = /^context-(\w+)/.exec(properties.get(role) ?? '')?.[1];
      if (taken) properties.set(role, marked?.get(taken) ?? (marked && taken === 'fill' ? 'black' : 'none'));
    }
    for (const [name, value] of properties) if (INHERITED.test(name)) inherited.set(name, value);
    return properties;
  }

  private transform(attributes: Map<string, string>): Matrix {
    const [written, origin] = [attributes.get('transform'), attributes.get('transform-origin')];
    if (!written) return IDENTITY;
    const matrix = parseTransform(written, this.view);
    const isAboutItself = /^(fill|stroke|content|border)-box$/.test(attributes.get('transform-box') ?? '');
    if (!matrix || isAboutItself) {
      this.flaw(`has a CSS transform, ${quote(written)}, that cannot be worked out`, EXPORT_AGAIN);
    }
    const whole = origin ? withOrigin(matrix ?? IDENTITY, origin, this.view) : (matrix ?? IDENTITY);
    attributes.set('transform', `matrix(${whole.join(' ')})`);
    attributes.delete('transform-origin');
    return whole;
  }

  private restateEffects(attributes: Map<string, string>, { inherited, matrix: [a, b, c, d] }: Context): void {
    const style = ONLY_AS_STYLE.filter((name) => attributes.has(name)).map((name) => `${name}:${attributes.get(name)}`);
    if (style.length > 0) attributes.set('style', style.join(';'));
    if (attributes.get('vector-effect') === 'non-scaling-stroke') {
      const width = inPixels(inherited.get('stroke-width') ?? '1', this.view.width);
      attributes.set('stroke-width', String(width / Math.sqrt(Math.abs(a * d - b * c))));
    }
    for (const name of ['clip-path', 'mask', 'fill', 'stroke', 'filter']) {
      const value = attributes.get(name) ?? '';
      const target = this.ids.get(idIn(value))?.name ?? '';
      const isShape = (name === 'clip-path' || name === 'mask') && /^(?!url)[\w-]+\(/.test(value);
      if (isShape || /^url\((?!#)/.test(value))
        this.flaw(`has ${quote(`${name}: ${value}`)}, which is left out`, EXPORT_AGAIN);
      if (/^(mesh|hatch|solid)/i.test(target))
        this.flaw(`is painted with a <${target}>, which is left out`, EXPORT_AGAIN);
    }
  }

  /** Each `use` gets a copy of its own, since variables and fonts may differ from one to the next. */
  private follow(attributes: Map<string, string>, context: Context): void {
    const link = attributes.get('href') ?? '';
    if (link && !link.startsWith('#')) {
      this.flaw(`uses a part of another file, ${quote(link)}, which is left out`, 'copy that part into the file');
    }
    const copy = this.copy(link.startsWith('#') ? link.slice(1) : undefined, context);
    attributes.set('href', `#${copy?.attributes.get('id') ?? ''}`);
  }

  /** The path that text runs along is copied too, since it may lie in a hidden layer. */
  private followPath(attributes: Map<string, string>, context: Context): void {
    const d = attributes.get('path');
    const guide = d ? this.define(element('path', { d })) : this.copy(attributes.get('href')?.slice(1), context);
    if (guide) attributes.set('href', `#${guide.attributes.get('id')}`);
    else this.flaw('has text on a path that is not in the file, so the text is left out', EXPORT_AGAIN);
  }

  /** Inkscape's arrowheads take their line's colour, and turn round at its start. */
  private mark(attributes: Map<string, string>, context: Context): void {
    for (const name of ['marker-start', 'marker-mid', 'marker-end']) {
      const copy = this.copy(idIn(context.inherited.get(name)), {
        ...context,
        inherited: new Map([...context.inherited].filter(([property]) => property.startsWith('--'))),
        marked: context.inherited,
      });
      if (!copy) continue;
      attributes.set(name, `url(#${copy.attributes.get('id')})`);
      if (copy.attributes.get('orient') !== 'auto-start-reverse') continue;
      copy.attributes.set('orient', 'auto');
      const centre = ['refX', 'refY'].map((side) => inPixels(copy.attributes.get(side) ?? '0', 0)).join(' ');
      if (name === 'marker-start')
        copy.children = [element('g', { transform: `rotate(180 ${centre})` }, copy.children)];
    }
  }

  private copy(id: string | undefined, context: Context): Element | undefined {
    const source = this.ids.get(id);
    if (!source || context.copying.includes(source) || !this.isDrawn(source)) return undefined;
    if (context.copying.length > MOST_COPIES_WITHIN) throw new PastLimit('has parts that use each other too deeply');
    return this.define(this.plain(source, { ...context, copying: [...context.copying, source] }));
  }

  /** Puts it among the file's definitions, under an id of its own. */
  private define(part: Element): Element {
    this.definitions.push(part);
    part.attributes.set('id', `labelpress-copy-${this.definitions.length}`);
    return part;
  }

  private isDrawn(part: Element): boolean {
    if (part.name !== 'foreignObject' && part.name !== 'flowRoot') return !UNSEEN.test(part.name);
    // Illustrator keeps its own data in a switch, and diagram editors put plain text after their HTML.
    const hasStandIn = part.parent?.name === 'switch' && childrenOf(part.parent).at(-1) !== part;
    const paints = ({ name, attributes }: Element): boolean =>
      /(^|:)(img|svg|canvas)$/.test(name) || /background|border/.test(attributes.get('style') ?? '');
    if (hasStandIn || !(textIn(part).trim() || allIn(part).some(paints))) return false;
    const kind = part.name === 'flowRoot' ? 'flowed text' : 'HTML';
    this.flaw(
      `holds ${kind} in a <${part.name}>, which is left out`,
      'convert it to paths, or export the logo as a PNG',
    );
    return false;
  }
}

function inCase(text: string, transform: string | undefined, before: string): string {
  if (transform === 'uppercase') return text.toUpperCase();
  if (transform === 'lowercase') return text.toLowerCase();
  if (transform !== 'capitalize') return text;
  const startsWord = (at: number): boolean => !/[\p{L}\p{M}\p{N}'’]/u.test(text[at - 1] ?? before);
  return text.replace(/\p{Ll}/gu, (letter, at) => (startsWord(at) ? letter.toUpperCase() : letter));
}
