// What `@name` stands for.
import { fail } from '../core/problems.ts';
import { ADDRESS_PARTS, type AddressPart } from '../core/recognised.ts';
import { listOf, looseName, suggest } from '../core/wording.ts';
import { type Expression, Varies } from './context.ts';
import type { Vocabulary } from './expressions.ts';
import type { Frame } from './frame.ts';

interface Variable {
  read: Expression;
  varies: Varies;
}

const byLabel = (read: Expression): Variable => ({ read, varies: Varies.ByLabel });
const byRecord = (read: Expression): Variable => ({ read, varies: Varies.ByRecord });

const VARIABLES = new Map<string, Variable>([
  ['number', byLabel((_, { label }) => label.number)],
  ['copy', byLabel((_, { label }) => label.copy)],
  ['page', { read: (_, { position }) => position.page, varies: Varies.ByPage }],
  ['part', { read: (_, { position }) => position.part, varies: Varies.ByPart }],
  ['parts', { read: (_, { position }) => position.parts, varies: Varies.ByPart }],
  ['copies', byRecord((_, { label }) => label.copies)],
  ['record', byRecord((_, { label }) => label.record.number)],
  ['root', byRecord((_, { label }) => label.record.value)],
  ['index', byRecord(({ step }) => step?.position?.index ?? null)],
  ['first', byRecord(({ step }) => (step?.position ? step.position.index === 0 : null))],
  ['last', byRecord(({ step }) => (step?.position ? step.position.index === step.position.items.length - 1 : null))],
  ['key', byRecord((frame) => frame.step?.position?.key ?? frame.key ?? null)],
  ['partial-block', byRecord(({ partials }) => (partials?.block ? true : null))],
]);

/** `undefined` if there is no such variable. */
export function variable(name: string, { today, rowsOf }: Pick<Vocabulary, 'today' | 'rowsOf'>): Variable | undefined {
  if (name === 'rows') return byRecord((_, { label }) => rowsOf(label.record));
  return name === 'today' ? { read: today, varies: Varies.Never } : VARIABLES.get(name);
}

export function failOnVariable(name: string): never {
  if (/^(total_?pages|pages|page_?count)$/i.test(name)) {
    fail(
      'bad-layout',
      `there is no @${name}`,
      'write "Page {{@part}} of {{@parts}}", which counts the pages of a record',
    );
  }
  const names = [...VARIABLES.keys(), 'rows', 'today', 'address'].map((known) => `@${known}`);
  return fail('bad-layout', `there is no @${name}`, suggest(name, names, `use ${listOf(names, 20)}`));
}

/** What `@address` and the path after it ask for. */
export function addressPart(path: readonly string[]): AddressPart {
  if (path.length === 0) return 'whole';
  const name = path.join('.');
  const part = ADDRESS_PARTS.find((known) => looseName(known) === looseName(name));
  const hint = suggest(name, ADDRESS_PARTS, `its parts are ${listOf(ADDRESS_PARTS)}`);
  return part ?? fail('bad-layout', `there is no @address.${name}`, hint);
}

/** The frame as `@../` sees it: so many loops further out. */
export function stepsOut(frame: Frame, depth: number): Frame {
  if (depth === 0) return frame;
  let { step } = frame;
  for (let up = 0; up < depth; up++) step = step?.outer;
  let outermost = frame;
  while (outermost.parent && outermost.step) outermost = outermost.parent;
  return { value: frame.value, step, key: step ? undefined : outermost.key };
}
