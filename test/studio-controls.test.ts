import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findLayouts, loadLayout, preview } from '../src/index.ts';
import { wordsFor } from '../src/studio/page/advice.ts';
import { bindingOfRule, ruleIn } from '../src/studio/page/controls/color-rule.ts';
import { readCount, readLength } from '../src/studio/page/controls/numbers.ts';
import { bindingFor, bindingOf, chipOf, FORMATS, inFormat, piecesOf } from '../src/studio/page/designer/chips.ts';
import { frameOf, keysOf, resized, snapped } from '../src/studio/page/designer/frames.ts';
import { cellsIn } from '../src/studio/page/designer/paths.ts';
import { standingAlone } from '../src/studio/page/designer/standing-alone.ts';
import { evaluate } from './support/evaluate.ts';
import { inProject } from './support/files.ts';
import { label, near } from './support/jobs.ts';
import { MM } from './support/pdf.ts';
import { runs } from './support/runs.ts';

const awkward = (minLength) => fc.string({ unit: fc.constantFrom(...'{}\\"[]#/~!@.a1'), minLength, maxLength: 6 });

test('whatever is typed around chips prints as typed, and opens again as the same chips', () => {
  fc.assert(
    fc.property(awkward(1), awkward(1), awkward(0), (before, after, name) => {
      const column = `c${name}c`;
      const pieces = [before, chipOf(bindingFor(column)), after];
      const binding = bindingOf(pieces);
      expect(evaluate(binding, { [column]: 'X' })).toBe(`${before}X${after}`);
      expect(piecesOf(binding)).toEqual(pieces);
      expect(pieces[1].title).toBe(column);
    }),
    runs(400),
  );
});

test("every built-in layout's text passes through chips unchanged, with no brace in sight", () => {
  const cells = findLayouts().flatMap(({ name }) => cellsIn(loadLayout(name)));
  const bindings = cells.flatMap(({ cell }) => [cell.text ?? cell.value ?? []].flat().map((run) => run.text ?? run));
  expect(bindings.length).toBeGreaterThan(50);
  for (const binding of bindings) {
    const pieces = piecesOf(binding);
    expect(bindingOf(pieces)).toBe(binding);
    expect(pieces.map((piece) => piece.title ?? piece).join('')).not.toMatch(/[{}]/);
  }
});

test('a block is one chip, named for its fields', () => {
  const [chip, rest] = piecesOf('{{#if (or name first_name)}}{{upper name}}{{else}}x{{/if}}!');
  expect([chip.title, chip.field, rest]).toEqual(['ƒ name, first name', undefined, '!']);
});

test.each(Object.entries(FORMATS).filter(([, title]) => /: [^a]/.test(title)))(
  'the format %s prints as its menu says: %s',
  (format, title) => {
    const v = { number: 1234.5, pad: 42, currency: 4.5, date: '2026-03-04' }[format.split(' ')[0]];
    expect(evaluate(inFormat(chipOf('{{v}}'), format).source, { v })).toBe(title.split(': ')[1]);
  },
);

test('a colour goes by any column and value, and stays when the layout is saved', () => {
  const rule = {
    column: 'Type [a]',
    cases: [
      ['V "I" P', '#111111'],
      ['{{x}}', '#222222'],
    ],
    otherwise: '#333333',
  };
  const binding = bindingOfRule(rule);
  expect(ruleIn(binding)).toEqual(rule);
  const { layout, choices } = standingAlone(label([{ background: '{{color}}' }]), { map: { color: binding } });
  expect(choices.map).toEqual({});
  const colors = ['V "I" P', '{{x}}', 'other'].map((value) =>
    evaluate(layout.cells[0].background, { 'Type [a]': value }),
  );
  expect(colors).toEqual(['#111111', '#222222', '#333333']);
  expect(ruleIn('{{#if paid}}red{{else}}blue{{/if}}')).toBeUndefined();
});

test.each([
  ['1,5', 'mm', 1.5 * MM],
  ['-2mm', 'in', -2 * MM],
  ['2 5/8', 'in', 189],
  ['1,5,2', 'mm', undefined],
  ['50%', 'mm', undefined],
])('%s in a box of %s', (typed, unit, points) => {
  expect(readLength(typed, unit)).toEqual(points && near(points, 0.001));
});

test.each([
  ['1,000', 1000],
  ['2.000', 2000],
  ['10 000', 10_000],
  ['1,000,000', 1_000_000],
  ['12', 12],
  ['1,5', undefined],
  ['1,00,000', undefined],
])('%s in a box for a count', (typed, count) => {
  expect(readCount(typed)).toBe(count);
});

test.each([
  ['avery-5160', 'designs/mine.json', true],
  ['maker.docx', undefined, true],
  ['paper.json', 'mine.json', true],
  ['maker.docx', 'designs/mine.json', false],
  ['paper.json', 'designs/mine.json', false],
  ['papers/square', '../mine.json', false],
])('the paper %s goes into a design saved beside %s only if it is found from there', (template, file, isSaved) => {
  const { layout, choices } = standingAlone({ cells: [] }, { template }, file);
  expect([layout.template, choices.template]).toEqual(isSaved ? [template, undefined] : [undefined, template]);
});

test('a frame is drawn where it was put, at any angle, and is read back the same', async () => {
  const number = (min, max) => fc.integer({ min, max });
  const angle = fc.oneof(number(-179, 179), fc.constantFrom(90, -90));
  const frames = fc.record({ x: number(0, 50), y: number(0, 30), width: number(5, 60), height: number(5, 30), angle });
  const { width, height } = await preview({ layout: label([]), label: 1 });
  const within = { x: 0, y: 0, width, height };
  await fc.assert(
    fc.asyncProperty(frames, async (frame) => {
      const cell = { background: 'red', ...keysOf(frame, {}, within) };
      const [{ box }] = (await preview({ layout: label([cell]), label: 1 })).labels[0].cells;
      const [cos, sin] = [Math.cos, Math.sin].map((of) => Math.abs(of((frame.angle * Math.PI) / 180)));
      expect(box.x + box.width / 2).toEqual(near(frame.x + frame.width / 2, 0.01));
      expect(box.width).toEqual(near(frame.width * cos + frame.height * sin, 0.01));
      expect(Object.values(frameOf(cell, within, box))).toEqual(Object.values(frame).map((value) => near(value, 0.01)));
    }),
    runs(30),
  );
});

test('a handle of a turned frame leaves the opposite side where it is, and a near edge snaps', () => {
  const frame = { x: 10, y: 10, width: 40, height: 20, angle: 90 };
  const { x, y, width, height } = resized(frame, [1, 0], [0, 10], false);
  expect([x + width / 2, y + height / 2 - width / 2, width, height]).toEqual(
    [30, 0, 50, 20].map((value) => near(value, 0.001)),
  );
  expect(snapped({ ...frame, x: 29, angle: 0 }, [{ x: 0, y: 0, width: 100, height: 100 }], 2)).toEqual({
    frame: { ...frame, x: 30, angle: 0 },
    guides: { x: 50 },
  });
});

test('each problem that a label can have is told in words of its own, with no flag or key', () => {
  const manual = readFileSync(inProject('docs/problems.md'), 'utf8').split('## Advice')[0];
  const codes = [...manual.matchAll(/^\| `([\w-]+)`/gm)].map(([, code]) => code).filter((code) => code !== 'internal');
  const other = wordsFor({ code: 'internal' });
  expect(codes.filter((code) => wordsFor({ code }).title === other.title)).toEqual([]);
  for (const code of codes) expect(wordsFor({ code }).advice).not.toMatch(/--|[{}"]/);
  expect(wordsFor({ code: 'bad-value', option: 'locale' }).remedies).toContain('useOwnLocale');
});
