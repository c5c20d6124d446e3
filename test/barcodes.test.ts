import { describe, expect, test } from 'vitest';
import { file } from './support/files.ts';
import { codesIn, label, near, print, problemsIn, refusal, single } from './support/jobs.ts';
import { objectsMatching, rasterise } from './support/pdf.ts';
import { scan } from './support/scan.ts';

const job = (barcode, v, keys = {}, size = [200, 200]) => ({
  data: [{ v }],
  layout: label([{ barcode, value: '{{v}}', ...keys }], { template: single(...size) }),
});
const read = async (options) => (await scan((await print(options)).bytes)).map(({ text }) => text);

describe('a scanner reads back', () => {
  const codes = [
    ['qr', 'https://example.com/?a=1&b=2'],
    ['qr', 'Łódź 倉庫 é'],
    ['datamatrix', 'LOT 4471-B'],
    ['datamatrix', 'Zoë Київ'],
    ['azteccode', 'Seat 14C, Köln'],
    ['pdf417', 'Crate 12 of 40 – Łódź'],
    ['code128', 'RK-07-pp^114'],
    ['code128', 'Müller'],
    ['gs1-128', '(01)09501101530003(10)AB12'],
    ['gs1datamatrix', '(01)09501101530003(17)270131(10)AB12'],
    ['code39', 'BIN-0042'],
    ['ean13', '4006381333931'],
    ['isbn', '9780306406157'],
    ['ean8', '96385074'],
    ['upca', '036000291452', /^0?036000291452$/],
    ['itf14', '15400141288763'],
  ];
  test.each(codes.flatMap(([name, value, pattern]) => [0, 90, 180].map((rotate) => [name, value, rotate, pattern])))(
    '%s %s, turned by %i',
    async (name, value, rotate, pattern) => {
      expect(await read(job(name, value, { rotate }, [240, 240]))).toEqual([
        pattern ? expect.stringMatching(pattern) : value,
      ]);
    },
  );

  test('GS1 codes are marked as GS1', async () => {
    const [found] = await scan((await print(job('gs1-128', '(01)09501101530003', {}, [240, 80]))).bytes);
    expect(found.symbologyIdentifier).toBe(']C1');
  });

  test('a 10 mm QR code: vector, square, and inside its quiet zone', async () => {
    const { bytes, report } = await print(job('qr', 'https://example.com/a1', {}, ['10mm', '14mm']));
    const { left, top, right, bottom } = (await rasterise(bytes, { dpi: 600 })).ink();
    expect(report.problems).toEqual([]);
    expect(await objectsMatching(bytes, /\/Subtype \/Image/)).toEqual([]);
    expect(right - left).toEqual(near(bottom - top, 0.25));
    expect(left).toBeGreaterThan((3.8 * (right - left)) / 25);
    expect((await scan(bytes))[0].text).toBe('https://example.com/a1');
  });
});

describe('drawing', () => {
  test('modules meet with no seams', async () => {
    const picture = await rasterise((await print(job('qr', 'A', {}, [97, 97]))).bytes, { dpi: 203 });
    const { left, top, right } = picture.ink();
    const module = (right - left) / 21;
    for (let y = top + 0.5; y < top + 7 * module - 0.5; y += 0.2)
      expect(picture.colorAt(left + module / 2, y)[0]).toBeLessThan(16);
  });

  test('no colour leaks from the layout or the cell before', async () => {
    const layout = label(
      [
        { text: 'Red', background: '#ff000040' },
        { barcode: 'qr', value: 'A' },
      ],
      { color: 'red', columns: 2 },
    );
    const picture = await rasterise((await print({ layout })).bytes);
    const { left, top } = picture.ink((x) => x > 101);
    expect(picture.colorAt(left + 1.5, top + 1.5)).toEqual([0, 0, 0]);
  });

  test('captions are text, and EAN digits stand clear of the bars, between longer guards', async () => {
    expect((await print(job('code128', 'AB-12', { caption: true }))).lines).toEqual(['AB-12']);
    expect((await print(job('code128', 'AB-12', { caption: 'No. {{v}}' }))).lines).toEqual(['No. AB-12']);
    const { page, bytes } = await print(job('ean13', '4006381333931', {}, [200, 100]));
    expect(page.lines.join('').replaceAll(' ', '')).toBe('4006381333931');
    const picture = await rasterise(bytes, { dpi: 300 });
    const { y: baseline, size } = page.pieces[0];
    const above = baseline - 0.76 * size;
    const guards = picture.ink((_, y) => Math.abs(y - above) < 0.2);
    expect(guards.right - guards.left).toBeGreaterThan(150);
    expect(
      picture.ink((x, y) => Math.abs(y - above) < 0.2 && x > guards.left + 10 && x < guards.left + 70),
    ).toBeUndefined();
  });
});

describe('faults', () => {
  test('every bad value is listed with its record and reason', async () => {
    const data = file('stock.csv', 'v\nAB12\n4006381333931\n4006381333932\n12345\n4.00638E+12\n');
    const problems = await problemsIn({ ...job('ean13'), data });
    expect(problems.map(({ code, line, message }) => [code, line, message])).toEqual([
      ['bad-barcode', 2, expect.stringContaining('digits only')],
      ['bad-barcode', 4, expect.stringContaining('check digit')],
      ['bad-barcode', 5, expect.stringContaining('5 digits')],
      ['bad-barcode', 6, expect.stringContaining('spreadsheet')],
    ]);
  });

  test.each([
    ['code39', 'lower'],
    ['gs1-128', '(01)123'],
    ['qr', 'x'.repeat(4000)],
    ['qr', ''],
  ])('%s refuses %.20s', async (name, value) => {
    expect(await refusal(print(job(name, value)))).toMatchObject({ code: 'bad-barcode', record: 1, cell: 'cells[0]' });
  });

  test('text that runs into a barcode warns, for the records where it does', async () => {
    const layout = label([
      { text: '{{v}}' },
      { barcode: 'ean8', value: '96385074', at: { right: 0, top: 0, width: 90, height: 100 } },
    ]);
    const data = [{ v: 'Oil' }, { v: 'Cold-pressed olive oil from the hills' }];
    expect(await problemsIn({ layout, data })).toMatchObject([{ code: 'low-contrast', record: 2, cell: 'cells[1]' }]);
  });

  test('a misspelt symbology suggests the right one', async () => {
    expect((await refusal(print(job('code182', 'A')))).hint).toContain('code128');
  });

  test.each([
    ['check-digit-added', job('upca', '36000291452')],
    ['small-barcode', job('qr', 'x'.repeat(100), {}, ['10mm', '10mm'])],
    ['low-contrast', job('qr', 'A', { color: 'yellow' })],
    ['low-contrast', job('code128', 'A', { background: 'navy' })],
  ])('%s warns', async (code, options) => {
    expect(await codesIn(options)).toEqual([code]);
  });
});
