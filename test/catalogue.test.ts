import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { check, findTemplates } from '../src/index.ts';
import { command } from './support/command.ts';
import { folder, inProject } from './support/files.ts';
import { near, print, problemsIn } from './support/jobs.ts';
import { MM } from './support/pdf.ts';

const all = findTemplates();
const checked = parse(readFileSync(inProject('scripts/catalogue/checked.csv')), { columns: true, cast: true });
const corners = {
  cells: [
    { text: 'L', at: { left: 0, top: 0, width: 9, height: 12 }, valign: 'top', lineHeight: 1 },
    { text: 'R', at: { right: 0, bottom: 0, width: 9, height: 12 }, valign: 'top', lineHeight: 1 },
  ],
};
const { page: origin } = await print({ layout: corners, template: { label: { width: 100, height: 100 } } });

test.each(checked)('Avery $part prints within 0.1 mm of its figures', async (stock) => {
  const { part, columns, rows, width, height, left, top, pitchX, pitchY } = stock;
  const { template } = all.find(({ id }) => id === `avery-${part}`.toLowerCase());
  // The grid of a round label starts at its inscribed box.
  const inset = /round|oval/.test(template.label.shape) ? (1 - Math.SQRT1_2) / 2 : 0;
  const { pages } = await print({ layout: corners, template: `avery-${part}`, count: columns * rows });
  const at = (x, y) => ({ x: near(x, 0.1 * MM), y: near(y + origin.find('L').y, 0.1 * MM) });
  const expected = Array.from({ length: columns * rows }, (_, slot) => {
    const [x, y] = [left + (slot % columns) * pitchX, top + Math.floor(slot / columns) * pitchY];
    return [
      at((x + inset * width) * MM, (y + inset * height) * MM),
      at((x + (1 - inset) * width) * MM - 9, (y + (1 - inset) * height) * MM - 12),
    ];
  });
  expect(pages).toHaveLength(1);
  expect(pages[0].pieces).toMatchObject(expected.flat());
});

test('it holds over 2,500 parts, each with its own id, a source and a status', () => {
  expect(new Set(all.map(({ id }) => id)).size).toBe(all.length);
  expect(all.length).toBeGreaterThan(2500);
  const isWhole = ({ id, source, status }) =>
    /^[a-z0-9-]+$/.test(id) && source && ['confirmed', 'single-source', 'disputed'].includes(status);
  expect(all.filter((entry) => !isWhole(entry))).toEqual([]);
});

test('no label leaves its page or overlaps another', () => {
  const slack = 0.1 * MM;
  const isFaulty = ({ page, slots, template }) => {
    const meet = (a, b) =>
      /round|disc/.test(template.label?.shape)
        ? Math.hypot(a.x - b.x, a.y - b.y) < a.width - slack
        : Math.abs(a.x - b.x) < a.width - slack && Math.abs(a.y - b.y) < a.height - slack;
    const leaves = ({ x, y, width, height }) =>
      Math.min(x, y, page.width - x - width, page.height - y - height) < -slack;
    return slots.some((slot, at) => leaves(slot) || slots.slice(0, at).some((other) => meet(slot, other)));
  };
  expect(all.filter(isFaulty).map(({ id }) => id)).toEqual([]);
});

test.each([
  ['5160', 'avery-5160'],
  ['Avery 5160', 'avery-5160'],
  ['L7160', 'avery-l7160'],
  ['a4', 'a4'],
])('%s resolves to %s', async (template, id) => {
  expect((await check({ layout: { cells: [] }, count: 1, template })).template).toBe(id);
  expect(findTemplates(template)[0].id).toBe(id);
});

test.each([
  ['2x4in', 4 * 25.4, 2 * 25.4],
  ['63.5x38.1mm', 63.5, 38.1],
  ['avery 2 5/8 x 1 in', 66.675, 25.4],
])('%s finds labels of that size', (query, width, height) => {
  expect(findTemplates(query)[0].slots[0]).toMatchObject({ width: near(width * MM), height: near(height * MM) });
});

test.each([
  'round',
  'oval',
  'disc',
  'dymo',
  'brother',
  'envelope',
  '4x6in',
  '5195',
  '22805',
  '22806',
  '22807',
  '94107',
  'L4731',
])('a search for %s finds something', (query) => expect(findTemplates(query)).not.toEqual([]));

test('a wrong id suggests near ones, and an ambiguous number lists its candidates', async () => {
  const layout = { cells: [] };
  expect(await problemsIn({ layout, template: 'avrey-5160' })).toMatchObject([
    { code: 'bad-template', hint: expect.stringContaining('avery-5160') },
  ]);
  const others = all.filter(({ brand }) => brand !== 'Avery');
  const differs = (a) => (b) => a.part === b.part && a.slots.length !== b.slots.length;
  const twin = others.find((entry) => others.some(differs(entry)));
  const [{ message, hint }] = await problemsIn({ layout, template: twin.part });
  for (const { id } of [twin, others.find(differs(twin))]) expect(message + hint).toContain(id);
});

test('a disputed template warns', async () => {
  const { id } = all.find(({ status }) => status === 'disputed');
  expect(await problemsIn({ layout: { cells: [] }, template: id })).toMatchObject([
    { severity: 'warning', code: 'disputed-template' },
  ]);
});

test('one dropped-in file adds a template or a layout', async () => {
  const cwd = folder({
    'templates/pantry.json': { label: { width: '40mm', height: '20mm' } },
    'layouts/shelf.json': { template: 'pantry', cells: [{ text: 'Shelf {{@number}}' }] },
  })();
  const json = async (...args) => JSON.parse((await command([...args, '--json'], { cwd })).stdout);
  expect(await json('templates', 'pantry')).toMatchObject([{ id: 'pantry', status: 'own' }]);
  expect((await json('layouts'))[0]).toMatchObject({ name: 'shelf', builtIn: false });
  expect(await json('-l', 'shelf', '--count', '3')).toMatchObject({ ok: true, pages: 3 });
});

test.each([
  ['2 inch round', /^2 in round/],
  ['2" circle labels', /^2 in round/],
  ['2-inch circular stickers', /^2 in round/],
  ['1 1/2 round', /^1 1\/2 in round/],
  ['2½ in round', /^2 1\/2 in round/],
  ['60mm circle', /^60 mm round/],
  ['6 cm round', /^60 mm round/],
  ['2 in square', /^2 × 2 in square/],
  ['30 per sheet', /^2 5\/8 × 1 in .* 30 per/],
  ['avery 80-up', / 80 per/],
  ['21 labels per A4 sheet', / 21 per A4/],
  ['4 by 2 in 10 per page', /^4 × 2 in .* 10 per/],
  ['dk-22205', /^62 mm endless/],
  ['brother DK 22205', /^62 mm endless/],
  ['62mm continuous', /^62 mm endless/],
  ['dymo 12mm tape', /^12 mm endless/],
  ['direct thermal 58x40', /^58 × 40 mm direct thermal/],
  ['dymo 30256', /shipping/],
])('%s finds %s first', (query, description) => expect(findTemplates(query)[0]?.description).toMatch(description));

test('a size that nobody sells is answered with the nearest', async () => {
  expect(findTemplates('12 inch round')).toEqual([]);
  const diameters = findTemplates('12 inch round', { nearest: true }).map(({ slots }) =>
    Math.abs(slots[0].width - 864),
  );
  expect(diameters[0]).toBeCloseTo(Math.min(...diameters), 0);
  const { status, stderr } = await command(['templates', '12 inch round']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/nearest sizes are \S+ \(.* round/)]);
});

test('a program that changes what it found spoils no later search', () => {
  const [first] = findTemplates('5160');
  const unchanged = structuredClone(first);
  first.template.label.width = 1;
  first.slots[0].x = 1;
  first.page.width = 1;
  expect(findTemplates('5160')[0]).toEqual(unchanged);
});
