// Works out an SVG's style sheets. resvg knows too little of CSS, and paints what it does not know black.
import { type CssAtRuleAST, parse } from '@adobe/css-tools';
import { compile, type Options } from 'css-select';
import { allIn, type Element, textIn } from './xml.ts';

export interface Declaration {
  property: string;
  value: string;
}

export interface Styles {
  /** For each element, the weakest first. Its attributes are weaker still. */
  declared: Map<Element, Declaration[]>;
  /** The declarations of each `@font-face`. */
  fontFaces: Declaration[][];
}

interface Rule {
  matches(element: Element): boolean;
  specificity: number;
  declarations: Declaration[];
}

type Node = Element | string;

const IMPORTANT = /\s*!\s*important\s*$/i;

const adapter: NonNullable<Options<Node, Element>['adapter']> = {
  isTag: (node) => typeof node !== 'string',
  getAttributeValue: ({ attributes }, name) => attributes.get(name),
  hasAttrib: ({ attributes }, name) => attributes.has(name),
  getChildren: (node) => (typeof node === 'string' ? [] : node.children),
  getName: ({ name }) => name,
  getParent: ({ parent }) => parent ?? null,
  getSiblings: (node) => (typeof node !== 'string' && node.parent?.children) || [node],
  getText: textIn,
  removeSubsets: (nodes) => nodes,
};

export function stylesOf(root: Element): Styles {
  const elements = allIn(root);
  const sheets = elements.filter(({ name, attributes }) => name === 'style' && isForPrint(attributes.get('media')));
  const blocks = sheets.flatMap((sheet) => inForce(blocksIn(textIn(sheet))));
  const rules = blocks.flatMap(rulesOf).sort((a, b) => a.specificity - b.specificity);
  const declared = new Map<Element, Declaration[]>();
  for (const element of elements) {
    const style = element.attributes.get('style');
    const all = [
      ...rules.flatMap((rule) => (rule.matches(element) ? rule.declarations : [])),
      ...(style ? blocksIn(`a{${style}}`).flatMap(declarationsOf) : []),
    ];
    const important = all.filter(({ value }) => IMPORTANT.test(value));
    declared.set(element, [
      ...all.filter(({ value }) => !IMPORTANT.test(value)),
      ...important.map(({ property, value }) => ({ property, value: value.replace(IMPORTANT, '') })),
    ]);
  }
  return { declared, fontFaces: blocks.filter(({ type }) => type === 'font-face').map(declarationsOf) };
}

function blocksIn(css: string): CssAtRuleAST[] {
  return parse(css, { silent: true }).stylesheet.rules;
}

function inForce(blocks: readonly CssAtRuleAST[]): CssAtRuleAST[] {
  return blocks.flatMap((block) => {
    if (block.type === 'media' && !isForPrint(block.media)) return [];
    const isWrapper = block.type === 'media' || block.type === 'layer' || block.type === 'supports';
    return isWrapper ? inForce((block.rules ?? []) as CssAtRuleAST[]) : [block];
  });
}

/** Paper is light, and has no window whose width could be asked. */
function isForPrint(media = ''): boolean {
  const holds = (condition: string): boolean =>
    /^(only )?(all|print)$|^not screen$|^\(prefers-color-scheme: ?light\)$/.test(condition);
  const queries = (media.trim() || 'all').toLowerCase().split(/\s*,\s*/);
  return queries.some((query) => query.split(/\s+and\s+/).every(holds));
}

function declarationsOf(block: CssAtRuleAST): Declaration[] {
  if (block.type !== 'rule' && block.type !== 'font-face') return [];
  return block.declarations.flatMap((each) => {
    if (each.type !== 'declaration') return [];
    return {
      property: each.property.startsWith('--') ? each.property : each.property.toLowerCase(),
      value: each.value,
    };
  });
}

function rulesOf(block: CssAtRuleAST): Rule[] {
  if (block.type !== 'rule') return [];
  const declarations = declarationsOf(block);
  return block.selectors.flatMap((selector) => {
    try {
      const matches = compile<Node, Element>(selector, { adapter, xmlMode: true, relativeSelector: false });
      return { matches, specificity: specificityOf(selector), declarations };
    } catch {
      // A browser too passes over a selector that it does not know.
      return [];
    }
  });
}

function specificityOf(selector: string): number {
  const plain = selector.replace(/\[[^\]]*\]/g, '.a').replace(/:where\([^)]*\)|:(not|is)(?=\()/g, '');
  const count = (pattern: RegExp): number => plain.match(pattern)?.length ?? 0;
  return 1e6 * count(/#/g) + 1e3 * count(/[.:]/g) + count(/(^|[\s>+~(])[a-z]/gi);
}
