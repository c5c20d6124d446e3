// One element's attributes and style, as plain values with no variable or shorthand.
import { quote } from '../../core/wording.ts';
import type { Declaration } from './cascade.ts';
import type { Flaw } from './restate.ts';
import { fontProperties, plainPaint, withVariables } from './values.ts';
import type { Element } from './xml.ts';

const PAINTS = /^(fill|stroke|color|(stop|flood|lighting|background)-color)$/;
/** What shows when its value is lost. */
const NOTICED = /^(fill|stroke|color|stop-color|opacity|stroke-width|font-size|font-family|transform)$/;
/** CSS applies these before `transform`, in this order. As attributes, `rotate` and `scale` mean other things. */
const SINGLE_TRANSFORMS = ['translate', 'rotate', 'scale'];
/** What `initial` means for the properties that would otherwise be inherited. */
const INITIAL = new Map([
  ['fill', 'black'],
  ['fill-opacity', '1'],
  ['fill-rule', 'nonzero'],
  ['stroke', 'none'],
  ['stroke-opacity', '1'],
  ['stroke-width', '1'],
  ['stroke-dasharray', 'none'],
  ['stroke-linecap', 'butt'],
  ['stroke-linejoin', 'miter'],
  ['color', 'black'],
  ['font-family', 'serif'],
  ['font-size', '16'],
  ['font-style', 'normal'],
  ['font-weight', 'normal'],
  ['letter-spacing', 'normal'],
  ['text-anchor', 'start'],
  ['text-transform', 'none'],
  ['visibility', 'visible'],
]);

export function propertiesOf(
  source: Element,
  declared: readonly Declaration[],
  variables: ReadonlyMap<string, string>,
  flaw: Flaw,
): Map<string, string> {
  const properties = new Map<string, string>();
  const unread = new Map<string, string>();
  const given = [...source.attributes, ...declared.map(({ property, value }) => [property, value] as const)];
  for (const [name, written] of given) {
    if (!isPassedOn(name)) continue;
    const value = name === 'href' ? written.trim() : plainValue(name, written, variables);
    if (value === undefined) unread.set(name, written);
    else if (value === 'inherit' || value === 'unset') properties.delete(name);
    else for (const [property, part] of longhands(name, value)) properties.set(property, part);
  }
  for (const [name, written] of unread) {
    // A value in a newer form often follows one in an older, which then serves.
    if (properties.has(name) || !NOTICED.test(name)) continue;
    flaw(`has ${quote(`${name}: ${written}`)}, whose value is not known`, 'write the value itself in the file');
  }
  joinTransforms(properties, declared);
  return properties;
}

function isPassedOn(name: string): boolean {
  return /^[a-z][\w-]*$|^xml:space$/i.test(name) && !/^(style|class|xmlns|on[a-z]+)$/.test(name);
}

/** `undefined` if it cannot be read. */
function plainValue(name: string, written: string, variables: ReadonlyMap<string, string>): string | undefined {
  const value = withVariables(written, variables)?.replace(/url\(\s*["']?([^"')]*?)["']?\s*\)/g, 'url($1)');
  if (value === '') return 'inherit';
  if (value === 'initial') return INITIAL.get(name) ?? 'inherit';
  if (value === undefined || value === 'inherit' || value === 'unset') return value;
  if (NOTICED.test(name) && /^(calc|min|max|clamp)\(/.test(value)) return undefined;
  if (name === 'd') return value.replace(/^path\(\s*["'](.*)["']\s*\)$/s, '$1');
  if (name === 'font-size') return value.replace(/^([\d.]+)rem$/, (_, rems) => String(16 * Number(rems)));
  return PAINTS.test(name) || name === 'background' ? plainPaint(value) : value;
}

function longhands(name: string, value: string): [property: string, value: string][] {
  if (name === 'font') return fontProperties(value);
  if (name === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  return [[name === 'background' ? 'background-color' : name, value]];
}

function joinTransforms(properties: Map<string, string>, declared: readonly Declaration[]): void {
  const steps: string[] = [];
  for (const name of SINGLE_TRANSFORMS) {
    if (!declared.some(({ property }) => property === name)) continue;
    const value = properties.get(name) ?? 'none';
    properties.delete(name);
    if (value === 'none') continue;
    const hasAxis = name === 'rotate' && value.includes(' ');
    steps.push(`${hasAxis ? 'rotate3d' : name}(${value})`);
  }
  if (steps.length > 0) properties.set('transform', [...steps, properties.get('transform') ?? ''].join(' ').trim());
}
