// Each runs in a process with a small heap, so a refusal that came too late would crash or time out.
import { crc32 } from 'node:zlib';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { folder } from './support/files.ts';
import { cli, label } from './support/jobs.ts';
import { workbook } from './support/xlsx.ts';

const MB = 1024 * 1024;
const text = (binding, keys) => label([{ text: binding }], keys);
const nested = (depth, wrap, inner) => Array.from({ length: depth }).reduce(wrap, inner);
const list = (length) => Array.from({ length }, (_, at) => at);

async function hugePng() {
  const png = await sharp({ create: { width: 1, height: 1, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  for (const at of [16, 20]) png.writeUInt32BE(30_000, at);
  png.writeUInt32BE(crc32(png.subarray(12, 29)), 29);
  return png;
}

/** A workbook whose directory says that its sheet unpacks to 2 GB. */
function hugeWorkbook() {
  const book = Buffer.from(workbook({ One: [['v'], ['a']] }));
  book.writeUInt32LE(2000 * MB, book.lastIndexOf('xl/worksheets/sheet0.xml') - 22);
  return book;
}

async function problemsOf(make) {
  const { data = '[{"v":1}]', layout = text('{{v}}'), flags = [], ...files } = await make();
  const path = folder({ data, 'l.json': layout, ...files });
  const { stdout, stderr } = await cli(['data', '-l', 'l.json', '-o', 'out.pdf', '--json', ...flags], {
    cwd: path(),
    node: ['--max-old-space-size=256'],
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout)
    .problems.filter(({ severity }) => severity === 'error')
    .map(({ code }) => code);
}

test.each([
  ['a CSV record', () => ({ data: `v\n${'x'.repeat(17 * MB)}\n` })],
  ['a JSON record', () => ({ data: `[{"v":"${'x'.repeat(17 * MB)}"}]` })],
  ['columns', () => ({ data: `${list(20_000).map((at) => `c${at}`)}\n${list(20_000)}\n` })],
  ['JSON nesting', () => ({ data: `[{"v":${'['.repeat(100_000)}${']'.repeat(100_000)}}]` })],
  ['grid nesting', () => ({ layout: label(nested(40, (cells) => [{ cells }], [])) })],
  ['nesting in a layout file', () => ({ layout: `${'{"cells":['.repeat(50_000)}${']}'.repeat(50_000)}` })],
  ['cells', () => ({ layout: label(list(200).map(() => ({ cells: list(200).map(() => ({})) }))) })],
  ['copies', () => ({ flags: ['--copies', '99999999999'] })],
  ['copies from a column', () => ({ data: 'v\n4006381333931\n', flags: ['--copies', 'v'] })],
  ['image pixels', async () => ({ layout: label([{ image: 'a.png' }]), 'a.png': await hugePng() })],
  ['an unpacked workbook', () => ({ data: hugeWorkbook() })],
  ['recursive partials', () => ({ layout: text('{{> a}}', { partials: { a: '{{> b}}', b: '{{> a}}' } }) })],
  [
    'doubling partials',
    () => ({
      layout: text('{{> p0}}', {
        partials: Object.fromEntries(list(28).map((at) => [`p${at}`, at < 27 ? `{{> p${at + 1}}}`.repeat(2) : 'x'])),
      }),
    }),
  ],
  [
    'nested each in a binding',
    () => ({ data: [{ v: list(1000) }], layout: text(nested(4, (inner) => `{{#each @root.v}}${inner}{{/each}}`, '')) }),
  ],
  [
    'nested each in cells',
    () => ({ data: [{ v: list(1000) }], layout: label(nested(4, (cells) => [{ each: '@root.v', cells }], [])) }),
  ],
])('%s past the limit', async (_, make) => {
  expect(await problemsOf(make)).toEqual(['limit']);
});

test.each([
  ['word', 'x'.repeat(5 * MB)],
  ['text', 'ab '.repeat(2 * MB)],
  ['run of line ends', `"é${'\n'.repeat(MB)}é"`],
  ['pile of accents', `a${'\u0301'.repeat(MB)}`],
])('one very long %s below the limit is an ordinary overflow', async (_, v) => {
  expect(await problemsOf(() => ({ data: `v\n${v}\n` }))).toEqual(['text-overflow']);
});
