import { describe, expect, test } from 'vitest';
import { codesIn, label, near, print, problemsIn, single } from './support/jobs.ts';
import { objectsMatching, rasterise } from './support/pdf.ts';

const set = async (cell, record = {}, template = single(200, 100)) =>
  (await print({ layout: label([cell], { template }), data: [record] })).page;

describe('alignment', () => {
  test.each([
    ['start', () => 0],
    ['center', (width) => (200 - width) / 2],
    ['end', (width) => 200 - width],
    ['right', (width) => 200 - width],
  ])('%s', async (align, left) => {
    const [{ x, width }] = (await set({ text: 'Mill Lane', align })).pieces;
    expect(x).toBeCloseTo(left(width), 1);
  });

  test('top, middle and bottom', async () => {
    const ys = [];
    for (const valign of ['top', undefined, 'bottom']) ys.push((await set({ text: 'Hg', valign })).pieces[0].y);
    expect(ys).toEqual([near(9, 1.5), near((ys[0] + ys[2]) / 2), near(97.5, 1.5)]);
  });

  test('line height and letter spacing', async () => {
    const [first, second] = (await set({ text: 'a\nb', lineHeight: 2 })).pieces;
    expect(second.y - first.y).toBeCloseTo(20, 1);
    const widthAt = async (letterSpacing) => (await set({ text: 'MMMMM', letterSpacing })).pieces[0].width;
    expect((await widthAt(0.5)) - (await widthAt(0))).toBeCloseTo(2, 1);
  });
});

describe('fitting', () => {
  test('text wraps at spaces before it shrinks', async () => {
    const page = await set({ text: 'Thistlewood and Daughters Fine Teas' }, {}, single(130, 100));
    expect(page.pieces).toMatchObject([
      { text: 'Thistlewood and Daughters', size: near(10) },
      { text: 'Fine Teas', size: near(10) },
    ]);
  });

  test('with wrap off, a code becomes one smaller line', async () => {
    const { pieces } = await set({ text: 'RK-07-PP-114', wrap: false }, {}, single(50, 60));
    expect(pieces).toMatchObject([{ text: 'RK-07-PP-114', width: near(49, 1) }]);
  });

  test('a word shrinks rather than splits', async () => {
    const { pieces } = await set({ text: 'REFRIGERATE', size: 48 }, {}, single('30mm', '17mm'));
    expect(pieces).toMatchObject([{ text: 'REFRIGERATE', width: near(84, 1.1) }]);
  });

  test('"fit" grows text to its cell, up to maxSize', async () => {
    expect((await set({ text: 'SALE', size: 'fit' })).pieces[0].width).toBeGreaterThan(195);
    expect((await set({ text: 'SALE', size: 'fit', maxSize: 30 })).pieces[0].size).toBeCloseTo(30, 1);
  });

  test('text in auto rows shrinks together', async () => {
    const cells = [
      { text: 'Large', size: 40 },
      { text: 'Small', size: 20 },
    ];
    const { page } = await print({ layout: label(cells, { rows: ['auto', 'auto'], template: single(200, 55) }) });
    expect(page.find('Large').size).toBeLessThan(35);
    expect(page.find('Large').size / page.find('Small').size).toBeCloseTo(2, 1);
  });

  test('eight lines in the last slot add no page and touch no neighbour', async () => {
    const layout = { template: '5160', cells: [{ text: '{{lines}}' }] };
    const { bytes, pages } = await print({ layout, data: [{ lines: 'Ågj\n'.repeat(8).trim() }], start: 30 });
    expect(pages.map(({ lines }) => lines.length)).toEqual([8]);
    const { top, bottom } = (await rasterise(bytes)).ink();
    expect([top >= 684, bottom <= 756]).toEqual([true, true]);
  });

  const long = { name: 'Wolfeschlegelsteinhausen Memorial Hospital and Research Institute' };
  const narrow = (keys) => label([{ text: '{{name}}', ...keys }], { template: single(80, 9) });

  test('what does not fit at minSize is an error', async () => {
    expect(await problemsIn({ layout: narrow(), data: [{ name: 'Al' }, long] })).toMatchObject([
      {
        severity: 'error',
        code: 'text-overflow',
        record: 2,
        cell: 'cells[0]',
        hint: expect.stringContaining('minSize'),
      },
    ]);
  });

  test('or ends in an ellipsis', async () => {
    const { page } = await print({ layout: narrow({ overflow: 'ellipsis' }), data: [long] });
    const dots = page.pieces.at(-1);
    expect(page.lines.join('')).toBe('Wolfeschlegelsteinhausen…');
    expect(dots.y).toEqual(near(page.pieces[0].y));
    expect(dots.x + dots.width).toBeLessThanOrEqual(80);
  });

  test('or is clipped to its cell', async () => {
    const layout = label([{ text: '{{name}}', overflow: 'clip', wrap: false }, {}], { columns: [60, '1fr'] });
    expect((await rasterise((await print({ layout, data: [long] })).bytes)).ink().right).toEqual(near(59, 1));
  });

  test('maxLines limits the lines', async () => {
    expect((await set({ text: '{{name}}', maxLines: 2 }, long, single(130, 100))).lines).toHaveLength(2);
  });

  test('text far below its size warns, and so does a word that had to be broken', async () => {
    expect(await codesIn({ layout: label([{ text: 'REFRIGERATE', size: 60 }]) })).toEqual(['text-shrunk']);
    expect(await codesIn({ layout: label([{ text: 'x'.repeat(90), size: 6 }]) })).toEqual(['word-broken']);
  });
});

describe('lines', () => {
  test.each(['', ' ', null])('a line whose binding gives %j is dropped', async (middle) => {
    const [first, last] = (await set({ text: 'one\n{{middle}}\nthree', lineHeight: 1.2 }, { middle })).pieces;
    expect(last.y - first.y).toBeCloseTo(12, 1);
  });

  test('a blank line that the author typed stays', async () => {
    const [first, last] = (await set({ text: 'one\n\nthree', lineHeight: 1.2 })).pieces;
    expect(last.y - first.y).toBeCloseTo(24, 1);
  });

  test('CRLF breaks a line once, and a tab is a space', async () => {
    expect((await set({ text: '{{a}}' }, { a: 'Unit\t4\r\nMill Lane' })).lines).toEqual(['Unit 4', 'Mill Lane']);
  });
});

describe('styles', () => {
  test('runs share a line and keep their own style', async () => {
    const text = ['Net ', { text: '250', size: 20, bold: true }, { text: ' g', italic: true }];
    const { page, bytes } = await print({ layout: label([{ text }]) });
    expect(page.pieces.map(({ size }) => Math.round(size))).toEqual([10, 20, 10]);
    expect(new Set(page.pieces.map(({ y }) => y)).size).toBe(1);
    expect(await objectsMatching(bytes, /\/FontDescriptor\n/)).toHaveLength(3);
  });

  test('underline runs beneath the words', async () => {
    const { page, bytes } = await print({ layout: label([{ text: 'nun', underline: true, size: 30 }]) });
    const [{ y, width }] = page.pieces;
    expect((await rasterise(bytes)).ink((_, at) => at > y + 1)).toMatchObject({ left: 0, right: near(width, 0.6) });
  });

  test('pairs are kerned', async () => {
    const width = async (text) => (await set({ text })).pieces[0].width;
    expect(await width('AV')).toBeLessThan((await width('A')) + (await width('V')) - 0.5);
  });
});
