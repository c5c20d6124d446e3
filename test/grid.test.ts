import { describe, expect, test } from 'vitest';
import { loadLayout, preview } from '../src/index.ts';
import { file } from './support/files.ts';
import { label, near, print, problemsIn } from './support/jobs.ts';
import { MM, rasterise } from './support/pdf.ts';

/** Paints each cell black in turn, and gives [left, top, right, bottom] as a reader sees them. */
async function boxes(cells, keys) {
  const found = [];
  for (const index of cells.keys()) {
    const painted = cells.map((cell, at) => (at === index ? { ...cell, background: 'black' } : cell));
    const { bytes } = await print({ layout: label(painted, keys) });
    found.push(Object.values((await rasterise(bytes)).ink()).join(' '));
  }
  return found;
}

describe('placement', () => {
  test('tracks take lengths, percentages and shares', async () => {
    expect(await boxes([{}, {}, {}, {}], { columns: ['1/2in', '22%', '1fr', '3fr'] })).toEqual([
      '0 0 36 100',
      '36 0 80 100',
      '80 0 110 100',
      '110 0 200 100',
    ]);
  });

  test('padding and gaps come out of the tracks', async () => {
    const keys = { columns: 2, padding: [5, 10], gap: [10, 20] };
    expect(await boxes([{}, {}, {}], keys)).toEqual(['10 5 90 45', '110 5 190 45', '10 55 90 95']);
  });

  test('cells flow around spans and pinned cells', async () => {
    const cells = [{ rowSpan: 2 }, {}, { colSpan: 2 }, {}, { row: 1, column: 2, colSpan: 2 }];
    expect(await boxes(cells, { columns: 4 })).toEqual([
      '0 0 50 100',
      '150 0 200 50',
      '50 50 150 100',
      '150 50 200 100',
      '50 0 150 50',
    ]);
  });

  test('`at` places by coordinates, with left and bottom as the Cartesian origin', async () => {
    const cells = [{ at: { left: 10, bottom: 20, width: 30, height: 40 } }, { at: { left: '50%', right: 10 } }, {}];
    expect(await boxes(cells)).toEqual(['10 40 40 80', '100 0 190 100', '0 0 200 100']);
  });

  test('auto tracks take what their text needs', async () => {
    const layout = label([{ text: 'Lot:' }, { text: 'A7' }], { columns: ['auto', '1fr'], gap: 20 });
    const { page } = await print({ layout });
    expect(page.find('A7').x).toBeCloseTo(page.find('Lot:').width + 20, 1);
  });

  test('a nested grid divides its cell, and inherits style', async () => {
    const inner = { columns: 2, padding: 4, size: 14, cells: [{ text: 'a' }, { text: 'b', size: 8 }] };
    const { page } = await print({ layout: label([{}, inner], { columns: 2 }) });
    expect(page.pieces).toMatchObject([
      { x: near(104), size: near(14) },
      { x: near(150), size: near(8) },
    ]);
  });

  test.each([90, 180, 270])('a cell turns by %i degrees inside its own box', async (rotate) => {
    const { page, bytes } = await print({ layout: label([{}, { text: 'This way up', rotate }], { columns: 2 }) });
    expect(page.pieces).toMatchObject([{ text: 'This way up', turn: rotate }]);
    expect((await rasterise(bytes)).ink().left).toBeGreaterThanOrEqual(100);
  });

  test('lengths may be written with fractions', async () => {
    const template = { label: { width: '2 5/8in', height: '2.5cm' } };
    expect((await print({ layout: { cells: [] }, template })).page).toMatchObject({
      width: 189,
      height: near(25 * MM),
    });
  });
});

describe('painting', () => {
  test('borders lie inside the cell, on the sides asked for', async () => {
    const border = { width: 4, color: '#00f', sides: ['bottom'] };
    const { ink, colorAt } = await rasterise((await print({ layout: label([{ border }], { padding: 10 }) })).bytes);
    expect(ink()).toEqual({ left: 10, top: 86, right: 190, bottom: 90 });
    expect(colorAt(100, 88)).toEqual([0, 0, 255]);
  });

  test('a radius rounds the corners, and a colour may come from the data', async () => {
    const layout = label([{ background: '{{tint}}', radius: 30 }]);
    const { colorAt } = await rasterise((await print({ layout, data: [{ tint: 'Teal' }] })).bytes);
    expect([colorAt(100, 50), colorAt(3, 3)]).toEqual([
      [0, 128, 128],
      [255, 255, 255],
    ]);
    expect(await problemsIn({ layout, data: [{ tint: 'tael' }] })).toMatchObject([{ code: 'bad-value', record: 1 }]);
  });
});

describe('if and each', () => {
  test.each([
    ['yes', ['Fragile', 'Box']],
    ['', ['Box']],
    ['false', ['Box']],
    [false, ['Box']],
  ])('with %j, `if` leaves %j', async (fragile, expected) => {
    const layout = label([{ text: 'Fragile', if: '{{fragile}}' }, { text: 'Box' }]);
    expect((await print({ layout, data: [{ fragile }] })).lines).toEqual(expected);
  });

  test('`each` repeats a cell for every item, which sees its parent', async () => {
    const layout = label([{ each: 'items', text: '{{../order}}-{{sku}}' }]);
    const { page } = await print({ layout, data: [{ order: 7, items: [{ sku: 'a' }, { sku: 'b' }] }] });
    expect(page.lines).toEqual(['7-a', '7-b']);
    expect(page.find('7-b').y - page.find('7-a').y).toBeCloseTo(50, 1);
  });
});

describe('faults in a layout', () => {
  test('an unknown key has its file, line, column and nearest key', async () => {
    const layout = file('mine.json', '{\n  "template": "5160",\n  "cells": [{ "text": "x", "colour": "red" }]\n}');
    expect(await problemsIn({ layout })).toMatchObject([
      { code: 'bad-layout', file: layout, line: 3, column: 28, hint: expect.stringContaining('"color"') },
    ]);
  });

  test('an overlap names both cells', async () => {
    const cells = [
      { row: 1, column: 1, colSpan: 2 },
      { row: 1, column: 2 },
    ];
    const [{ message }] = await problemsIn({ layout: label(cells, { columns: 2 }) });
    expect(message).toMatch(/cells\[1\].*cells\[0\]/);
  });

  test.each([
    [label([{ colSpan: 3 }], { columns: 2 }), /past the edge/],
    [label([{ text: 'a', image: 'b.png' }]), /text.*image/],
    [label([{ text: '{{#if a}}' }]), /if|closed/],
    [label([{ text: '{{uper a}}' }]), /upper/],
    [label([{ text: '{{> missing}}' }]), /missing/],
    [label([{ text: 'a', color: 'bleu' }]), /bleu/],
    [label([{ padding: '3 miles' }]), /3 miles/],
    [label([{}], { version: 2 }), /upgrade/],
    [label([{}, {}], { columns: [150, 150] }), /columns|wide/],
  ])('%j is refused', async (layout, words) => {
    const [problem] = await problemsIn({ layout });
    expect(problem.code).toBe('bad-layout');
    expect(`${problem.message} ${problem.hint}`).toMatch(words);
  });

  test('a syntax error has its line', () => {
    const broken = file('broken.json', '{\n  "cells": [\n    { "text" "x" }\n  ]\n}');
    expect(() => loadLayout(broken)).toThrow(
      expect.objectContaining({ problems: [expect.objectContaining({ line: 3 })] }),
    );
  });
});

test('a preview gives the box of each cell', async () => {
  const { labels } = await preview({ layout: label([{}, { text: 'b' }], { columns: 2 }), count: 1, label: 1 });
  expect(labels[0].cells).toContainEqual({ path: 'cells[1]', box: { x: 100, y: 0, width: 100, height: 100 } });
});
