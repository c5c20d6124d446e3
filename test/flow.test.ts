import { readdirSync } from 'node:fs';
import { PDFDocument } from '@cantoo/pdf-lib';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LIMITS } from '../src/core/limits.ts';
import { check, preview, render } from '../src/index.ts';
import { folder } from './support/files.ts';
import { print, problemsIn, single } from './support/jobs.ts';
import { runs } from './support/runs.ts';

const upTo = (count, name) => Array.from({ length: count }, (_, at) => `${name}${at + 1}`);
const order = (id, count) => ({ id, items: upTo(count, id) });
const linesOf = ({ pages }) => pages.map(({ lines }) => lines.join(' '));

/** Every line is 10 pt high, so a page holds `lines` of them. */
const page = (lines, cells, keys = {}) => ({
  template: single(200, lines * 10 + 20),
  ...{ padding: 10, size: 8, lineHeight: 1.25, valign: 'top', autoRows: 'auto' },
  cells,
  ...keys,
});
const rows = {
  flow: true,
  cells: [
    { repeat: true, text: 'Head' },
    { each: 'items', text: '{{this}}' },
  ],
};
const footer = { text: '{{@part}}/{{@parts}}' };
const slip = page(5, [rows, footer]);

test.each([
  ['rows', { ...rows, cells: [...rows.cells, { text: 'Total' }] }, 4, ['Head a1 a2 a3', 'Head a4 Total']],
  ['rows that fit', { ...rows, cells: [...rows.cells, { text: 'Total' }] }, 3, ['Head a1 a2 a3 Total']],
  ['lines', { flow: true, text: '{{#each items}}{{this}}\n{{/each}}End' }, 5, ['a1 a2 a3 a4', 'a5 End']],
  ['more than a page holds', { ...rows, keepLast: 6 }, 7, ['Head a1 a2 a3 a4', 'Head a5 a6 a7']],
])('keepLast with %s', async (_, flow, count, expected) => {
  const layout = page(5, [{ keepLast: 2, ...flow }]);
  expect(linesOf(await print({ data: [order('a', count)], layout }))).toEqual(expected);
});

describe('a flowing grid', () => {
  test('breaks between rows, repeats its header, and counts parts within each record', async () => {
    const job = await print({ data: [order('a', 7), order('b', 1)], layout: slip });
    expect(linesOf(job)).toEqual(['Head a1 a2 a3 1/3', 'Head a4 a5 a6 2/3', 'Head a7 3/3', 'Head b1 1/1']);
    expect(job.report).toMatchObject({ records: 2, labels: 2, pages: 4, problems: [] });
    expect(new Set(job.pages.map(({ pieces }) => pieces.at(-1).y)).size).toBe(1);
  });

  test('has cells on the first part, the last, and the rest', async () => {
    const layout = page(5, [
      { on: 'first', text: 'First' },
      { on: 'rest', text: 'Rest' },
      rows,
      { on: 'last', text: 'Last' },
    ]);
    expect(linesOf(await print({ data: [order('a', 6), order('b', 2)], layout }))).toEqual([
      'First Head a1 a2 a3',
      'Rest Head a4 a5',
      'Rest Head a6 Last',
      'First Head b1 b2 Last',
    ]);
  });

  test('keeps the columns of a row whose other cell is on the first part only', async () => {
    const layout = page(3, [{ on: 'first', text: 'Logo' }, { text: 'Right' }, { ...rows, colSpan: 2 }], { columns: 2 });
    const { pages } = await print({ data: [order('a', 2)], layout });
    expect(pages.map(({ find }) => find('Right').x)).toEqual([100, 100]);
  });

  test('leaves no header alone at the foot, and a later header takes over', async () => {
    const cells = [...rows.cells, { repeat: true, text: 'Extras' }, { each: 'extras', text: '{{this}}' }];
    const data = [{ ...order('a', 2), extras: upTo(4, 'x') }];
    expect(linesOf(await print({ data, layout: page(4, [{ flow: true, cells }]) }))).toEqual([
      'Head a1 a2',
      'Extras x1 x2 x3',
      'Extras x4',
    ]);
  });

  test('repeats the header of a section while that lasts, and breaks a section that a page could hold', async () => {
    const section = { each: 'orders', cells: [{ repeat: true, text: '{{id}}:' }, rows.cells[1]] };
    const layout = page(5, [{ flow: true, cells: [rows.cells[0], section, { text: 'End' }] }]);
    const orders = [order('a', 1), order('b', 3), order('c', 0), order('d', 4)];
    expect(linesOf(await print({ data: [{ orders }], layout }))).toEqual([
      'Head a: a1 b: b1',
      'Head b: b2 b3 c:',
      'Head d: d1 d2 d3',
      'Head d: d4 End',
    ]);
  });

  test('in a row that is split, a cell that cannot be cut is as tall as its neighbours', async () => {
    const cells = [{ text: '{{#each items}}{{this}}\n{{/each}}' }, { barcode: 'qr', value: 'a', border: true }];
    const layout = page(8, [{ flow: true, columns: ['1fr', 50], cells }]);
    const { labels } = await preview({ data: [order('a', 12)], layout, label: 1 });
    expect(labels[0].cells.find(({ path }) => path === 'cells[0].cells[1]').box.height).toBeCloseTo(80);
  });

  test('makes no further page for blank rows at its end, which keepLast does not count', async () => {
    const blanks = [{ text: '{{note}}', padding: 8 }, { padding: 5 }];
    const data = [{ ...order('a', 4), note: '' }];
    const layout = page(5, [{ ...rows, cells: [...rows.cells, ...blanks] }]);
    expect(linesOf(await print({ data, layout }))).toEqual(['Head a1 a2 a3 a4']);
    const totalled = page(5, [{ ...rows, keepLast: 2, cells: [...rows.cells, { text: 'Total' }, ...blanks] }]);
    expect(linesOf(await print({ data, layout: totalled }))).toEqual(['Head a1 a2 a3', 'Head a4 Total']);
  });

  test('gives the rows of a list inside it the height that each needs', async () => {
    const layout = page(8, [{ flow: true, cells: [{ cells: [rows.cells[1]] }, { text: 'End' }] }]);
    const { pages } = await print({ data: [{ items: ['a\nb\nc', 'd', 'e'] }], layout });
    expect(pages.map(({ pieces }) => Math.round(Math.abs(pieces.at(-1).y - pieces[0].y)))).toEqual([50]);
  });

  test('lets a header name the part', async () => {
    const cells = [{ repeat: true, text: 'Head{{#if (gt @part 1)}}-again{{/if}}' }, rows.cells[1]];
    expect(linesOf(await print({ data: [order('a', 3)], layout: page(3, [{ flow: true, cells }]) }))).toEqual([
      'Head a1 a2',
      'Head-again a3',
    ]);
  });

  test('moves a row whole if a page can hold it, and splits one that is taller', async () => {
    const data = [{ items: ['a', 'b', upTo(2, 'c').join('\n'), upTo(6, 'd').join('\n')] }];
    expect(linesOf(await print({ data, layout: page(4, [rows]) }))).toEqual([
      'Head a b',
      'Head c1 c2 d1',
      'Head d2 d3 d4',
      'Head d5 d6',
    ]);
  });

  test('continues on further labels of a sheet', async () => {
    const template = { page: { width: 450, height: 100 }, label: { width: 200, height: 70 }, grid: { columns: 2 } };
    const { pages } = await print({ data: [order('a', 4), order('b', 1)], layout: { ...slip, template } });
    expect(pages.map(({ lines }) => lines.join(' '))).toEqual(['Head a1 a2 a3 1/2 Head a4 2/2', 'Head b1 1/1']);
    expect(pages[0].find('a4').x - pages[0].find('a1').x).toBeGreaterThanOrEqual(200);
  });

  test('calls a helper once for each row, however many pages there are', async () => {
    let calls = 0;
    const layout = page(3, [{ text: 'n{{next}}' }, { flow: true, cells: [{ each: 'items', text: 'r{{next}}' }] }]);
    const job = await print({ data: [order('a', 3)], layout, helpers: { next: () => ++calls } });
    expect(linesOf(job)).toEqual(['n1 r2 r3', 'n1 r4']);
  });
});

describe('flowing text', () => {
  const long = (count, name) =>
    upTo(count, name)
      .map((word) => word.padEnd(26, 'm'))
      .join(' ');
  const starts = (job) => job.pages.map(({ lines }) => lines.map((line) => line.replace(/m+$/, '')).join(' '));
  const letter = page(4, [{ flow: true, text: '{{body}}' }]);

  test.each([
    ['alone at the foot', `${long(3, 'a')}\n${long(3, 'b')}`, ['a1 a2 a3', 'b1 b2 b3']],
    ['alone at the top', long(5, 'a'), ['a1 a2 a3', 'a4 a5']],
    ['blank at the top', `${long(4, 'a')}\n\n${long(2, 'b')}`, ['a1 a2 a3 a4', 'b1 b2']],
  ])('leaves no line %s', async (_, body, expected) => {
    const job = await print({ data: [{ body }], layout: letter });
    expect(starts(job)).toEqual(expected);
    expect(job.pages.flatMap(({ pieces }) => pieces).every(({ size }) => size === 8)).toBe(true);
  });

  test('with "markup" keeps a value that is longer than a cell may hold', async () => {
    const body = `**First**${' '.repeat(LIMITS.cellCharacters)}\nLast`;
    const job = await print({ data: [{ body }], layout: page(4, [{ flow: true, markup: true, text: '{{body}}' }]) });
    expect(job.lines).toEqual(['First', 'Last']);
  });

  test('splits a word that is wider than the page, and says so', async () => {
    const job = await print({ data: [{ body: 'w'.repeat(50) }], layout: letter });
    expect(job.lines.join('')).toBe('w'.repeat(50));
    expect(job.report.problems).toMatchObject([{ code: 'word-broken' }]);
  });
});

describe('what cannot be printed', () => {
  test('a row that no page can hold is one error, with its cell', async () => {
    const layout = page(3, [{ flow: true, cells: [{ text: 'a' }, { text: 'tall', size: 60 }] }]);
    expect(await problemsIn({ layout })).toMatchObject([
      { code: 'text-overflow', cell: 'cells[0].cells[1]', record: 1 },
    ]);
  });

  test('"pages" with no first page', async () => {
    const layout = { template: 'a4', pages: [{ cells: [{ text: 'a' }] }] };
    expect(await problemsIn({ layout })).toMatchObject([{ hint: expect.stringContaining('first page') }]);
  });

  test.each([
    ['a cell', false, LIMITS.cellCharacters],
    ['a flow', true, LIMITS.flowCharacters],
  ])('a value with "markup" that is longer than %s may hold', async (_, flow, most) => {
    const data = [{ body: `**First**${' '.repeat(most)}\nLast` }];
    const layout = page(4, [{ flow, markup: true, text: '{{body}}' }]);
    expect(await problemsIn({ data, layout })).toMatchObject([{ code: flow ? 'limit' : 'text-overflow' }]);
  });

  test('too many parts', async () => {
    const layout = page(1, [{ flow: true, text: '{{body}}' }]);
    expect(await problemsIn({ data: [{ body: 'a\n'.repeat(10_001) }], layout })).toMatchObject([{ code: 'limit' }]);
  });

  test.each(['auto', '1fr', 10])('a grid of %s rows with no flow gives one error, which names it', async (autoRows) => {
    const layout = page(5, [{ text: 'Title' }, { autoRows, cells: rows.cells.slice(1) }, { text: 'End' }]);
    const problems = await problemsIn({ data: [order('a', 23)], layout });
    expect(problems).toMatchObject([{ severity: 'error', cell: 'cells[1]', hint: expect.stringContaining('"flow"') }]);
  });

  test('rows across a tape are told to turn, since nothing flows there', async () => {
    const layout = page(5, [rows], { template: { label: { width: 'auto', height: 60 } } });
    const data = [order('a', 23)];
    expect(await problemsIn({ data, layout })).toMatchObject([{ hint: expect.stringContaining('"rotate": 90') }]);
    expect(await problemsIn({ data, layout: { ...layout, rotate: 90 } })).toEqual([]);
  });

  test.each([
    ['two flows', [rows, rows], 'one flow'],
    ['a header outside a flow', [{ repeat: true, text: 'a' }], '"repeat"'],
    ['"on" inside a flow', [{ flow: true, cells: [{ on: 'last', text: 'a' }] }], '"on"'],
    ['@part in flowing text', [{ flow: true, text: '{{@part}}' }], '@part'],
    ['a flow in a list', [{ each: 'items', cells: [rows] }], '"each"'],
    ['rows in per cent', [{ ...rows, autoRows: '25%' }], 'percentage'],
    ["@part in a section's header", [{ flow: true, cells: [{ cells: [{ repeat: true, ...footer }] }] }], '@part'],
    ['a flowing image', [{ flow: true, image: 'a.png' }], '"flow"'],
  ])('%s', async (_, cells, words) => {
    expect(await problemsIn({ layout: page(5, cells) })).toMatchObject([
      { code: 'bad-layout', message: expect.stringContaining(words) },
    ]);
  });
});

describe('with the other options', () => {
  const data = [order('a', 4), order('b', 1)];
  const numbered = page(5, [rows, { text: 'p{{@page}}' }]);

  test('--copies keeps the parts of a copy together, and @page counts through the job', async () => {
    expect(linesOf(await print({ data: [data[0]], layout: numbered, copies: 2 }))).toEqual([
      'Head a1 a2 a3 p1',
      'Head a4 p2',
      'Head a1 a2 a3 p3',
      'Head a4 p4',
    ]);
  });

  test('--pages and --label', async () => {
    const job = await print({ data, layout: slip, pages: '2-3' });
    expect(linesOf(job)).toEqual(['Head a4 2/2', 'Head b1 1/1']);
    expect(job.report.totalPages).toBe(3);
    expect(linesOf(await print({ data, layout: slip, label: 1 }))).toEqual(['Head a1 a2 a3 1/2', 'Head a4 2/2']);
  });

  test('--keep-going leaves out all the parts of a record whose last row fails', async () => {
    const faulty = { items: [...upTo(5, 'x'), '\ufffd'] };
    const job = await print({ data: [faulty, data[1]], layout: numbered, keepGoing: true });
    expect(linesOf(job)).toEqual(['Head b1 p1']);
    expect(job.report.skipped).toBe('1');
  });

  test('each part has the back', async () => {
    const job = await print({ data, layout: { ...slip, back: { cells: [{ text: 'Back{{@part}}' }] } } });
    expect(linesOf(job)).toEqual(['Head a1 a2 a3 1/2', 'Back1', 'Head a4 2/2', 'Back2', 'Head b1 1/1', 'Back1']);
  });

  test('--duplex starts each record on a fresh sheet', async () => {
    const job = await print({ data: data.toReversed(), layout: slip, duplex: 'long' });
    expect(linesOf(job)).toEqual(['Head b1 1/1', '', 'Head a1 a2 a3 1/2', 'Head a4 2/2']);
  });

  test('--split, SVG, check and preview', async () => {
    const path = folder();
    await render({ data, layout: slip, output: path('a.pdf'), split: 2 });
    await render({ data, layout: slip, output: path('a.svg') });
    expect(readdirSync(path()).sort()).toEqual(['a-1.pdf', 'a-1.svg', 'a-2.pdf', 'a-2.svg', 'a-3.svg']);
    expect(await check({ data, layout: slip })).toMatchObject({ ok: true, pages: 3 });
    expect(await preview({ data, layout: slip, page: 2 })).toMatchObject({
      labels: [{ record: 1 }],
      report: { totalPages: 3 },
    });
  });

  test('an abort stops a long record between its parts', async () => {
    const stop = new AbortController();
    let furthest = 0;
    const seen = (part) => {
      furthest = Math.max(furthest, part);
      if (part === 5) stop.abort();
      return part;
    };
    const layout = page(5, [rows, { text: '{{seen @part}}' }]);
    const { problems } = await check({ data: [order('a', 300)], layout, helpers: { seen }, signal: stop.signal });
    expect([problems.map(({ code }) => code), furthest]).toEqual([['aborted'], 5]);
  });

  test('--fill is refused', async () => {
    expect(await problemsIn({ data, layout: slip, fill: true })).toMatchObject([
      { code: 'bad-option', option: 'fill' },
    ]);
  });
});

test('"pages" fills a form of three pages, one of which flows', async () => {
  const form = await PDFDocument.create();
  for (const name of upTo(3, 'Form')) form.addPage([200, 70]).drawText(name, { x: 150, y: 30, size: 8 });
  const path = folder({ 'form.pdf': await form.save() });
  const pages = [
    { underlay: 'form.pdf#2', padding: 10, cells: [rows, footer] },
    { underlay: 'form.pdf#3', padding: 10, cells: [footer] },
  ];
  const layout = page(5, [{ text: '{{id}}' }, footer], { underlay: 'form.pdf', pages });
  expect(linesOf(await print({ data: [order('a', 4)], layout, layoutFolder: path() }))).toEqual([
    'Form1 a 1/4',
    'Form2 Head a1 a2 a3 2/4',
    'Form2 Head a4 3/4',
    'Form3 4/4',
  ]);
});

test('every row and word of a flow appears once, in order and inside its page', async () => {
  const sizes = fc.record({
    width: fc.integer({ min: 150, max: 400 }),
    height: fc.integer({ min: 130, max: 400 }),
    size: fc.integer({ min: 6, max: 11 }),
    padding: fc.constantFrom(0, 2, '3%'),
    gap: fc.constantFrom(0, 3),
    shape: fc.constantFrom('text', 'rows', 'nested', 'spans'),
    lengths: fc.array(fc.tuple(fc.constantFrom(0, 1, 2, 9, 90), fc.constantFrom(1, 3, 30, 200)), {
      minLength: 1,
      maxLength: 12,
    }),
  });
  await fc.assert(
    fc.asyncProperty(sizes, async ({ width, height, size, padding, gap, shape, lengths }) => {
      const words = { l: 0, r: 0 };
      const take = (side, count) => Array.from({ length: count }, () => `${side}${++words[side]}`).join(' ');
      const items = lengths.map(([left, right]) => ({ left: take('l', left), right: take('r', right) }));
      const pair = (at) => [
        { text: `{{items.[${at}].left}}`, padding },
        { text: `{{items.[${at}].right}}`, padding },
      ];
      const header = { repeat: true, text: 'Head', colSpan: 2 };
      const spanning = (at) => [{ ...pair(at)[0], rowSpan: 2 }, { text: '-' }, pair(at)[1]];
      const flow = {
        text: { text: '{{#each items}}{{left}}\n{{right}}\n{{/each}}' },
        rows: { columns: 2, gap, cells: [header, ...items.flatMap((_, at) => pair(at))] },
        spans: { columns: 2, gap, cells: [header, ...items.flatMap((_, at) => spanning(at))] },
        nested: {
          gap,
          cells: [
            { repeat: true, text: 'Head' },
            { each: 'items', columns: 2, padding, border: 1, cells: [{ text: '{{left}}' }, { text: '{{right}}' }] },
          ],
        },
      }[shape];
      const cells = [{ on: 'first', text: 'First' }, { flow: true, ...flow }, { on: 'last', text: 'Last' }, footer];
      const layout = { template: single(width, height), padding: 12, size, valign: 'top', autoRows: 'auto', cells };
      const { pages, report } = await print({ data: [{ items }], layout });

      expect(report.problems).toEqual([]);
      const isBody = ({ text }) => /^[lr]\d/.test(text);
      for (const [at, { pieces, find }] of pages.entries()) {
        const foot = find(`${at + 1}/${pages.length}`);
        const body = pieces.filter(isBody);
        if (shape !== 'text') expect(body.every(({ y }) => y > find('Head').y)).toBe(true);
        for (const piece of body) {
          expect(piece.size).toBeCloseTo(size);
          expect(piece.x + piece.width).toBeLessThanOrEqual(width - 11.9);
          expect(piece.y).toBeGreaterThan((find('First')?.y ?? 12) + size / 2);
          expect(piece.y).toBeLessThan((find('Last') ?? foot).y - size);
        }
      }
      const fromTheTop = pages.flatMap(({ pieces }) => pieces.filter(isBody).toSorted((a, b) => a.y - b.y));
      const read = fromTheTop.flatMap(({ text }) => text.match(/[lr]\d+/g));
      for (const side of 'lr') expect(read.filter((word) => word[0] === side)).toEqual(upTo(words[side], side));
    }),
    runs(40, 12),
  );
});
