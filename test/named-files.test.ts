import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { relative } from 'node:path';
import fc from 'fast-check';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { expect, test } from 'vitest';
import { HELD_BEFORE_SURVEY } from '../src/choose/gather.ts';
import { safeName } from '../src/files/safe-names.ts';
import { check, render } from '../src/index.ts';
import { folder } from './support/files.ts';
import { bytesOf, label, print, problemsIn, refusal } from './support/jobs.ts';
import { readPdf } from './support/pdf.ts';

const layout = label([{ text: '{{v}}' }], { padding: 12 });
const named = (...names) => names.map((name, at) => ({ name, v: `v${at + 1}` }));
const allIn = (path) =>
  readdirSync(path(), { recursive: true })
    .map((name) => name.replaceAll('\\', '/'))
    .sort();
const pagesIn = async (path) => (await readPdf(readFileSync(path))).map(({ lines }) => lines.join(' '));

/** Renders into a new folder, and holds `check` to the same report. */
async function write(output, data, options = {}) {
  const path = folder();
  const job = { data, layout, output: `${path()}/${output}`, ...options };
  const checked = await check(job);
  expect(allIn(path)).toEqual([]);
  const report = await render(job);
  expect(checked).toEqual({ ...report, files: [] });
  return { path, report, files: report.files.map((name) => relative(path(), name).replaceAll('\\', '/')) };
}

test('each name has one file, however its records lie, and no sheet is shared', async () => {
  const sheet = { ...layout, template: 'avery-5160', cells: [{ text: '{{v}}#{{@number}}' }] };
  const { path, files } = await write('out/{{name}}/list.pdf', named('a', 'b', 'a'), {
    layout: sheet,
    copies: 2,
    collate: true,
  });
  expect(files).toEqual(['out/a/list.pdf', 'out/b/list.pdf']);
  expect(await pagesIn(path(files[0]))).toEqual(['v1#1 v3#2 v1#3 v3#4']);
  expect(await pagesIn(path(files[1]))).toEqual(['v2#5 v2#6']);
});

test('a name that comes again after thousands of labels', async () => {
  const data = [...named('a'), ...Array(HELD_BEFORE_SURVEY + 999).fill({ name: 'b', v: '' }), { name: 'a', v: 'last' }];
  const { path, files } = await write('{{name}}.pdf', data, { layout: { ...layout, template: 'avery-5160' } });
  expect([files, await pagesIn(path('a.pdf'))]).toEqual([['a.pdf', 'b.pdf'], ['v1 last']]);
});

test.each([
  ['{{name}}.png', { dpi: 20 }, ['a-1.png', 'a-2.png', 'b.png']],
  ['{{name}}', { to: 'svg' }, ['a-1.svg', 'a-2.svg', 'b.svg']],
  ['{{name}}.pdf', { split: 1 }, ['a-1.pdf', 'a-2.pdf', 'b-1.pdf']],
  ['{{name}}.pdf', { pages: '3' }, ['b.pdf']],
  ['{{name}}.pdf', { label: 3 }, ['b.pdf']],
  ['{{this.name}}', { groupBy: 'name' }, ['a.pdf', 'b.pdf']],
  ['no {{pad @number 2}}.pdf', {}, ['no 01.pdf', 'no 02.pdf', 'no 03.pdf']],
])('%s with %o', async (output, options, files) => {
  const written = await write(output, named('a', 'b', 'a'), options);
  expect([written.files, allIn(written.path)]).toEqual([files, files]);
});

test('a back stays in the file of its front', async () => {
  const { path } = await write('{{name}}.pdf', named('a', 'b'), {
    layout: { ...layout, back: { cells: [{ text: 'back' }] } },
  });
  expect(await pagesIn(path('b.pdf'))).toEqual(['v2', 'back']);
});

test('so does the blank page that ends a two-sided document', async () => {
  const flowing = { ...layout, cells: [{ flow: true, text: '{{v}}' }] };
  const { path, files } = await write('{{name}}.pdf', named('a', 'b'), { layout: flowing, duplex: 'long' });
  expect([files, await pagesIn(path('a.pdf'))]).toEqual([
    ['a.pdf', 'b.pdf'],
    ['v1', ''],
  ]);
});

test('data in a name stays a name, and no two names share a file', async () => {
  const names = {
    '../up': '___up',
    '/root': '_root',
    'a\\b:c*?': 'a_b_c__',
    NUL: '_NUL',
    'com1.x': '_com1.x',
    '..': '__',
    'Acme Inc.': 'Acme Inc',
    'two\nlines': 'two_lines',
    Zoë: 'Zoë',
    ZOË: 'ZOË (2)',
    'zoë (2)': 'zoë (2) (2)',
    'x/y': 'x_y',
    'x|y': 'x_y (2)',
    'given.pdf': 'given',
    ['é'.repeat(300)]: 'é'.repeat(100),
  };
  const { path, files, report } = await write('{{name}}.pdf', named(...Object.keys(names)));
  expect(files).toEqual(Object.values(names).map((name) => `${name}.pdf`));
  expect(allIn(path)).toEqual(files.toSorted());
  for (const [at, name] of files.entries()) expect(await pagesIn(path(name))).toEqual([`v${at + 1}`]);
  expect(report.advice).toMatchObject([{ code: 'names-changed' }]);
});

test('any text makes a name that Windows takes', () => {
  const piece = fc.oneof(fc.constantFrom('.', ' ', '/', '\\', 'con', 'LPT1', '\u00a0'), fc.string({ unit: 'binary' }));
  const property = fc.property(fc.array(piece), (pieces) => {
    fc.pre(pieces.join('').trim() !== '');
    const name = safeName(pieces.join('').trim());
    expect(name).not.toMatch(/^$|^\.|[. ]$|[/\\:*?"<>|\p{Cc}]|^(con|lpt1) *(\.|$)/iu);
    expect(Buffer.byteLength(name)).toBeLessThan(210);
  });
  fc.assert(property);
});

test('a blank name is an error of its record', async () => {
  const { files, report } = await write('slip-{{name}}.pdf', named('a', ' ', 'b'), { keepGoing: true });
  expect([files, report.skipped]).toEqual([['slip-a.pdf', 'slip-b.pdf'], '2']);
  expect(report.problems).toMatchObject([{ code: 'missing-value', record: 2, option: 'output' }]);
});

test.each([
  [
    'a late record',
    'new/deep/{{name}}/x.pdf',
    [...Array(600).fill({ name: 'a', v: '' }), { name: 'b', v: 'x'.repeat(9000) }],
    'text-overflow',
  ],
  ['a folder in the way', '{{name}}.pdf', named('old', 'new', 'folder'), 'file-error'],
  ['a file in the way', '{{name}}/x.pdf', named('new', 'old.pdf'), 'file-error'],
  ['a file that is also a folder', "{{name}}{{#if (eq v 'v2')}}/x{{/if}}.pdf", named('a', 'a.pdf'), 'file-error'],
  ['an unknown field', 'new/{{nme}}.pdf', named('a'), 'unknown-field'],
  ['a page number', 'new/{{@page}}.pdf', named('a'), 'bad-option'],
  ['a broken binding', 'new/{{name.pdf', named('a'), 'bad-option'],
])('a job that fails on %s leaves nothing, and check agrees', async (_, output, data, code) => {
  const path = folder({ 'old.pdf': 'old', 'folder.pdf/kept': '' });
  const job = { data, layout, output: `${path()}/${output}` };
  const problem = await refusal(render(job));
  expect([problem.code, (await check(job)).problems[0]]).toEqual([code, problem]);
  expect([allIn(path), readFileSync(path('old.pdf'), 'utf8')]).toEqual([
    ['folder.pdf', 'folder.pdf/kept', 'old.pdf'],
    'old',
  ]);
});

test('a file that cannot be put in place brings back those that were replaced', async () => {
  const path = folder({ 'a/x.pdf': 'old' });
  const onProgress = ({ pages }) => pages === 4 && rmSync(path('c'), { recursive: true });
  const job = { data: named('a', 'b', 'c', 'd'), layout, output: `${path()}/{{name}}/x.pdf`, onProgress };
  expect((await refusal(render(job))).code).toBe('file-error');
  expect([allIn(path), readFileSync(path('a/x.pdf'), 'utf8')]).toEqual([['a', 'a/x.pdf'], 'old']);
});

test('a second run replaces its files, but never an input', async () => {
  const path = folder({ 'a.pdf': 'old', 'b.pdf': 'old', 'c.svg': 'name,v\nc,1\n' });
  await render({ data: named('a', 'b'), layout, output: `${path()}/{{name}}.pdf` });
  expect([allIn(path), await pagesIn(path('a.pdf'))]).toEqual([['a.pdf', 'b.pdf', 'c.svg'], ['v1']]);
  const job = { data: path('c.svg'), from: 'csv', layout, output: `${path()}/{{name}}.svg` };
  expect((await refusal(render(job))).message).toContain("the job's own inputs");
});

async function aboutPdf(bytes) {
  const document = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const { info } = await document.getMetadata();
  const entries = ((await document.getOutline()) ?? []).map(async ({ title, dest }) => [
    title,
    1 + (await document.getPageIndex(dest[0])),
  ]);
  const about = { title: info.Title, language: info.Language, outline: await Promise.all(entries) };
  await document.destroy();
  return about;
}

test('a PDF has its title, its language and a bookmark for each record', async () => {
  const keys = { title: 'For {{name}}', bookmark: '{{name}}', language: 'en-GB', back: { cells: [] } };
  const data = named('Łucja (a\\b)', '', '東京\n<&>');
  const { bytes } = await print({ data, layout: { ...layout, ...keys }, copies: 2, locale: 'de-DE' });
  expect(await aboutPdf(bytes)).toEqual({
    title: 'For Łucja (a\\b) – For 東京 <&>',
    language: 'en-GB',
    outline: [
      ['Łucja (a\\b)', 1],
      ['東京 <&>', 9],
    ],
  });
});

test('each file has the title of its own record, and the language of --locale', async () => {
  const { path } = await write('{{name}}.pdf', named('a', 'b'), {
    layout: { ...layout, title: 'No. {{v}}' },
    locale: 'de-DE',
  });
  expect(await aboutPdf(readFileSync(path('b.pdf')))).toEqual({ title: 'No. v2', language: 'de-DE', outline: [] });
  expect(await aboutPdf((await bytesOf({ data: named('a'), layout })).bytes)).toEqual({ language: null, outline: [] });
});

test('a fault in a title or a bookmark has its place', async () => {
  const problemsWith = (keys) => problemsIn({ data: named('a'), layout: { ...layout, ...keys } });
  expect(await problemsWith({ title: '{{nme}}' })).toMatchObject([{ code: 'unknown-field', cell: 'title' }]);
  expect(await problemsWith({ bookmark: '{{@page}}' })).toMatchObject([{ code: 'bad-layout', cell: 'bookmark' }]);
  expect(await problemsWith({ language: 'in English' })).toMatchObject([{ code: 'bad-layout' }]);
});
