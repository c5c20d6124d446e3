import { spawnSync } from 'node:child_process';
import { Writable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterEach, expect, test, vi } from 'vitest';
import { findLayouts, render } from '../src/index.ts';
import { FONTS, file } from './support/files.ts';
import { bytesOf, label, print } from './support/jobs.ts';
import { copiedText, objectsMatching, readPdf } from './support/pdf.ts';
import { canRun } from './support/programs.ts';

afterEach(() => vi.unstubAllEnvs());

const LIKE_PDF = ') Tj ET \\\nendstream\nendobj\nstartxref\n0\n%%EOF';
const samples = findLayouts().map(({ name, sample }) => ({ layout: name, data: sample }));

/** Counts pages' content, forms and fonts. XMP and the map of Latin-1 are never compressed. */
function streamsIn(bytes) {
  const count = (pattern) => bytes.toString('latin1').match(pattern)?.length ?? 0;
  const packed = count(/FlateDecode/g);
  return { packed, plain: count(/>>\nstream\n/g) - count(/<\?xpacket begin|begincmap/g) - packed };
}

test('viewers are asked not to scale the page', async () => {
  expect(await objectsMatching((await bytesOf(samples[0])).bytes, /\/PrintScaling \/None/)).toHaveLength(1);
});

test
  .runIf(canRun('qpdf'))
  .each([
    ...samples,
    { layout: label([{ text: 'مَرْحَبًا हिन्दी' }]), font: Object.values(FONTS), data: [{}] },
    { layout: label([{ text: '{{@number}}' }]), count: 1200 },
    { layout: label([{ text: '{{note}}' }]), data: [{ note: LIKE_PDF }] },
  ])('qpdf finds no fault: %#', async (options) => {
  const { status, stdout, stderr } = spawnSync('qpdf', ['--check', file('a.pdf', (await bytesOf(options)).bytes)]);
  expect(status, `${stdout}${stderr}`).toBe(0);
});

test('a lone page is not compressed, and its text stays text', async () => {
  const job = { layout: label([{ text: '{{note}}', font: 'mono', size: 8 }]), data: [{ note: LIKE_PDF }] };
  const { bytes } = await bytesOf(job);
  expect(streamsIn(bytes)).toEqual({ packed: 0, plain: 2 });
  expect(await copiedText(bytes)).toBe(LIKE_PDF);
  expect(await readPdf(bytes)).toHaveLength(1);
});

test('a lone page that repeats a label is compressed, as its form is', async () => {
  const { bytes } = await bytesOf({ layout: label([{ text: 'Plum jam' }]), template: '5160', copies: 30 });
  expect(streamsIn(bytes).plain).toBe(0);
});

test('the pages and fonts of a longer file are all compressed', async () => {
  const { bytes } = await bytesOf({ layout: label([{ text: '{{@number}}' }]), count: 2 });
  expect(streamsIn(bytes)).toEqual({ packed: 3, plain: 0 });
  expect([await copiedText(bytes, 0), await copiedText(bytes, 1)]).toEqual(['1', '2']);
});

test('jobs run at once give the bytes that they give alone, under SOURCE_DATE_EPOCH', async () => {
  vi.stubEnv('SOURCE_DATE_EPOCH', '1772625600');
  const alone = [];
  for (const options of samples) alone.push((await bytesOf(options)).bytes);
  const together = await Promise.all([...samples, ...samples].map(bytesOf));
  expect(together.map(({ bytes }, at) => bytes.equals(alone[at % alone.length]))).not.toContain(false);
});

test('copies are written once', async () => {
  const job = { layout: label([{ barcode: 'qr', value: '{{v}}' }]), template: '5160', data: [{ v: 'x'.repeat(90) }] };
  const { bytes } = await print({ ...job, copies: 90 });
  expect(await objectsMatching(bytes, /\/Subtype \/Form/)).toHaveLength(1);
});

test('a stalled output stream stops the reading', async () => {
  let read = 0;
  function* data() {
    while (read < 1_000_000) yield { v: `${++read} ${Math.sin(read)}` };
  }
  const stopping = new AbortController();
  let stall = () => {};
  const stalled = new Promise((resolve) => {
    stall = resolve;
  });
  const output = new Writable({ write: () => stall() }).on('error', () => {});
  const job = render({
    layout: label([{ text: '{{v}}' }]),
    template: '5160',
    data: data(),
    output,
    signal: stopping.signal,
  });
  await stalled;
  for (let last = -1; read !== last; await sleep(100)) last = read;
  expect(read).toBeLessThan(100_000);
  stopping.abort();
  await expect(job).rejects.toMatchObject({ problems: [{ code: 'aborted' }] });
});
