import { readdirSync, readFileSync } from 'node:fs';
import { PassThrough } from 'node:stream';
import { inflateSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { calibrate, check, render } from '../src/index.ts';
import { file, folder, inProject } from './support/files.ts';
import { bytesOf, codesIn, label, refusal, single } from './support/jobs.ts';
import { runsOf } from './support/printers.ts';
import { monoOf, zplOf } from './support/thermal-jobs.ts';
import { codesOn, drawn, formatsIn, sizeOf } from './support/zpl.ts';

const codes = label(
  [
    { barcode: 'code128', value: '{{id}}' },
    { barcode: 'qr', value: 'Q {{id}}' },
    { barcode: 'ean13', value: '4006381333931' },
    { barcode: 'datamatrix', value: 'D {{id}}', rotate: 90 },
  ],
  { template: single('70mm', '46mm'), columns: ['3fr', '1fr'], rows: 2, padding: '2mm', gap: '2mm' },
);
const named = label([{ text: '{{name}}' }]);
const copiesIn = (text) => formatsIn(text).map((format) => Number(/\^PQ(\d+)\^XZ$/.exec(format)[1]));

describe('as zpl-renderer-js draws it', () => {
  test.each([
    {},
    { printerDpi: 300 },
    { offset: '0.37mm,-0.21mm', scale: '0.993,1.004' },
    { label: 1 },
    { layout: { ...codes, background: 'lightblue' } },
  ])('every code scans, and the dots are those of --mono, with %j', async (options) => {
    const job = { layout: codes, data: [{ id: 'AB-1234567' }], ...options };
    const dots = await drawn(await zplOf(job));
    expect(await codesOn(dots)).toEqual(['4006381333931', 'AB-1234567', 'D AB-1234567', 'Q AB-1234567']);
    expect(dots.bits.equals((await monoOf(job)).bits)).toBe(true);
  });

  test('a 4 × 6 in label is whole, though no graphic may hold that many bytes', async () => {
    const job = { layout: 'shipping', template: 'roll-4x6', data: inProject('samples/shipping.csv'), rows: 1 };
    const text = await zplOf(job);
    const counts = [...text.matchAll(/\^GFA,(\d+)/g)].map(([, count]) => Number(count));
    expect(sizeOf(text)).toEqual([812, 1218]);
    expect(counts).toEqual([expect.toSatisfy((count) => count <= 99_999), expect.any(Number)]);
    expect(text.length).toBeLessThan(12_000);
    const dots = await drawn(text);
    expect(await codesOn(dots)).toHaveLength(1);
    expect(dots.bits.equals((await monoOf(job)).bits)).toBe(true);
  });

  test.each([{}, { label: 1 }])('bars are whole dots without being asked, with %j', async (options) => {
    const layout = label([{ barcode: 'code128', value: 'AB-12', caption: false }], { template: single('41mm', '9mm') });
    const runs = runsOf((await drawn(await zplOf({ layout, ...options }))).row(30));
    expect(new Set(runs)).toEqual(new Set([2, 4, 6, 8]));
  });
});

/** By long division, as the definition has it. */
function xmodem(text) {
  let rest = BigInt(`0x${Buffer.from(text).toString('hex')}`) << 16n;
  for (let bit = BigInt(8 * text.length + 15); bit >= 16n; bit--) if (rest >> bit) rest ^= 0x11021n << (bit - 16n);
  return rest.toString(16).toUpperCase().padStart(4, '0');
}

test('each graphic has the right CRC and byte counts', async () => {
  expect(xmodem('123456789')).toBe('31C3');
  const text = await zplOf({ layout: label([{ text: 'No. {{@number}}' }]), count: 40 });
  const graphics = [...text.matchAll(/\^GFA,(\d+),(\d+),(\d+),:Z64:([^:]+):(\w+)\^FS/g)];
  expect(graphics).toHaveLength(40);
  for (const [, sent, total, inRow, data, crc] of graphics) {
    const { length } = inflateSync(Buffer.from(data, 'base64'));
    expect([crc, sent, total, length % inRow]).toEqual([xmodem(data), `${length}`, `${length}`, 0]);
  }
});

test('copies that follow one another are one format with ^PQ', async () => {
  const data = [
    { name: 'A', qty: 3 },
    { name: 'B', qty: 1 },
    { name: 'C', qty: 2000 },
  ];
  expect(copiesIn(await zplOf({ layout: named, data, copies: 'qty' }))).toEqual([3, 1, 2000]);
  expect(copiesIn(await zplOf({ layout: named, data, copies: 2, collate: true }))).toEqual([1, 1, 1, 1, 1, 1]);
  expect(copiesIn(await zplOf({ layout: label([{ text: '{{@number}}' }]), copies: 3 }))).toEqual([1, 1, 1]);
});

test('data never becomes a command', async () => {
  const name = '^XZ~JR^XA^FDx^FS';
  const layout = label([{ text: '{{name}}' }, { barcode: 'qr', value: '{{name}}' }], { columns: 2 });
  const text = await zplOf({ layout, data: [{ name }] });
  expect(text.match(/[\^~]../g)).toEqual(['^XA', '^PW', '^LL', '^LH', '^FO', '^GF', '^FS', '^PQ', '^XZ']);
  expect(await codesOn(await drawn(text))).toEqual([name]);
});

test('a blank label has a field, so that it is fed', async () => {
  expect(await zplOf({ layout: label([]) })).toContain('^GFA');
});

test('darkness and speed are set only when given', async () => {
  const job = { layout: named, data: [{ name: 'A' }] };
  expect(await zplOf({ ...job, darkness: 0, speed: 4 })).toMatch(/^\^XA~SD00\^MD0\^PR4\^PW/);
  expect(await zplOf(job)).not.toMatch(/~SD|\^MD|\^PR/);
});

test.each([
  { to: 'zpl', darkness: 31 },
  { to: 'zpl', darkness: '1^XZ' },
  { to: 'zpl', speed: 0 },
  { darkness: 0 },
  { to: 'png', speed: 4 },
  { to: 'pdf', mono: true },
])('%j is refused', async (options) => {
  expect(await refusal(bytesOf({ layout: label([]), ...options }))).toMatchObject({ code: 'bad-option' });
});

test.each([
  [{}, 203, true],
  [{ dpi: 300 }, 300, true],
  [{ printerDpi: 300, dpi: 600 }, 300, false],
  [{ printer: file('p.json', { dpi: 600 }) }, 600, false],
  [{ printer: file('p.json', { dpi: 600 }), printerDpi: 300 }, 300, false],
])('the resolution with %j is %i', async (options, dpi, isAdvised) => {
  const job = { layout: label([], { template: single('2in', '1in') }), ...options };
  expect(sizeOf(await zplOf(job))).toEqual([2 * dpi, dpi]);
  const { bytes, report } = await bytesOf({ ...job, mono: true });
  expect(await sharp(bytes).metadata()).toMatchObject({ width: 2 * dpi, density: dpi, bitsPerSample: 1 });
  expect(report.advice.some(({ code }) => code === 'dpi-assumed')).toBe(isAdvised);
});

test('each page has its own size, and a tape that runs sideways is turned', async () => {
  const cells = [{ text: '{{name}}' }, { background: 'black', at: { left: 0, top: 0, width: 18, height: 9 } }];
  const layout = label(cells, { template: single('auto', '1in'), padding: 20 });
  const formats = formatsIn(await zplOf({ layout, data: [{ name: 'A much longer name' }, { name: 'A' }] }));
  const [[longWidth, long], [shortWidth, short]] = formats.map(sizeOf);
  expect([longWidth, shortWidth, long > short + 100]).toEqual([203, 203, true]);
  const dots = await drawn(formats[1]);
  expect([dots.row(0).indexOf(1), runsOf(dots.row(0)), runsOf(dots.column(202))]).toEqual([178, [25], [51]]);
});

test('the test page for such a tape is turned too', async () => {
  const output = folder()('test.zpl');
  await calibrate({ template: { label: { width: 'auto', height: '24mm' } }, output, printerDpi: 203 });
  expect(readFileSync(output, 'latin1')).toMatch(/\^PW192\b/);
});

test('it streams, and splits', async () => {
  const grain = { type: 'gaussian', mean: 128, sigma: 40 };
  const photo = await sharp({ create: { width: 600, height: 300, channels: 3, noise: grain } })
    .jpeg()
    .toBuffer();
  const layout = label([{ image: 'a.jpg' }, { text: '{{@number}}', at: { left: 0, top: 0, width: 30, height: 20 } }]);
  const output = new PassThrough();
  let pages = 0;
  const arrivals = [];
  output.on('data', () => arrivals.push(pages));
  const onProgress = (progress) => {
    pages = progress.pages;
  };
  await render({ layout, count: 30, assets: folder({ 'a.jpg': photo })(), output, to: 'zpl', onProgress });
  expect(arrivals[0]).toBeLessThan(25);

  const path = folder();
  await render({ layout: label([{ text: '{{@number}}' }]), count: 3, split: 2, output: path('a.zpl') });
  expect(readdirSync(path()).sort()).toEqual(['a-1.zpl', 'a-2.zpl']);
});

test('a job that no thermal printer could print says so', async () => {
  expect(await codesIn({ layout: label([], { template: 'avery-5160' }), to: 'zpl' })).toEqual(['not-thermal']);
  expect(await codesIn({ layout: label([], { back: { cells: [] } }), to: 'zpl' })).toEqual(['not-thermal']);
  const long = { layout: label([], { template: single('2in', '190in') }), to: 'zpl' };
  expect(await codesIn(long)).toEqual(['limit']);
  const wide = await check({ layout: label([], { template: single('6in', '4in') }), to: 'zpl', printerDpi: 203 });
  expect([wide.problems, wide.advice.map(({ code }) => code)]).toEqual([[], ['wide-label']]);
});
