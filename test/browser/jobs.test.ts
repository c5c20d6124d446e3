// Everyday jobs, each from the start screen, within a number of clicks and typed entries, and judged by its output.
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { copiedText, MM, rasterise } from '../support/pdf.ts';
import { scan } from '../support/scan.ts';
import { begin } from '../support/studio.ts';
import { workbook } from '../support/xlsx.ts';
import { codesOn, drawn, formatsIn } from '../support/zpl.ts';

const square = (background) =>
  sharp({ create: { width: 400, height: 400, channels: 3, background } })
    .png()
    .toBuffer();

test('a sheet of one return address, with no file', async () => {
  const { user, click, type, settled, look, download, button } = await begin();
  await button('Price tag').waitFor();
  await look('start');
  await click(/^Type one label/);
  await settled('The label is still blank');
  await type('The Quill Family {est. 1984}\n18 Juniper Terrace\nMaple Falls, VT 05401');
  await settled();
  await look('typed', { showsCode: true });
  const { pages } = await download();
  expect(pages.map(({ lines }) => lines)).toEqual([
    Array(30).fill(['The Quill Family {est. 1984}', '18 Juniper Terrace', 'Maple Falls, VT 05401']).flat(),
  ]);
  expect(user.steps).toBeLessThanOrEqual(5);
});

test('holiday cards from a workbook with odd headers', async () => {
  const people = 'Zed Young,Ann Lee,Bo Marsh,Cy Abbot,Di Ketch,Ed Norr,Flo Baines,Gus Tate'.split(',');
  const rows = people.map((name, at) => [
    ...name.split(' '),
    `${at + 10} Elm Street`,
    at === 1 ? 'Apt 4' : null,
    'Salem',
    'MA',
    '01970',
  ]);
  const header = ['Given', 'Family Name', 'Where they live', 'Apt/Unit', 'Town', 'St.', 'Post code'];
  const { page, user, path, click, type, fill, upload, settled, look, download } = await begin({
    'cards.xlsx': workbook({ Cards: [header, ...rows] }),
  });
  await upload(/^Open a list/, path('cards.xlsx'));
  await click(page.getByRole('gridcell', { name: 'Ann', exact: true }));
  await type('Anne\n');
  for (const row of [3, 5, 8]) await click(page.getByLabel(`Print row ${row}`));
  await click('Sort');
  await click('By surname');
  await page.getByText('5 of 8 rows chosen').waitFor();
  await page.getByRole('img', { name: 'The first label' }).waitFor();
  await look('list');
  await click('Review');
  await fill('Labels already used', '7');
  await page.getByText('5 labels on 1 page').waitFor();
  await settled(/Ready to print|to check/);
  await look('review');
  const [sheet] = (await download()).pages;
  expect(sheet.lines.filter((line) => !/Elm|Salem/.test(line))).toEqual([
    'Cy Abbot',
    'Flo Baines',
    'Anne Lee',
    'Apt 4',
    'Ed Norr',
    'Zed Young',
  ]);
  // The eighth label is the middle one of the third row.
  const { x, y } = sheet.find('Cy Abbot');
  expect([Math.floor(x / 200), Math.floor((y - 36) / 72)]).toEqual([1, 2]);
  expect(user.steps).toBeLessThanOrEqual(15);
});

test.each([
  [
    'cells',
    'Name\tStreet\tCity\tState\tZip\nAda Quill\t12 Elm Street\tSalem\tMA\t01970\nBen Ostrow\t9 Oak Avenue\tAustin\tTX\t78701\n',
  ],
  ['cells with no header', 'Ada Quill\t12 Elm Street\tSalem\tMA\t01970\nBen Ostrow\t9 Oak Avenue\tAustin\tTX\t78701\n'],
  ['blocks', 'Ada Quill\n12 Elm Street\nSalem, MA 01970\n\nBen Ostrow\n9 Oak Avenue\nAustin, TX 78701\n'],
])('addresses pasted as %s', async (kind, text) => {
  const { page, user, click, fill, look, download } = await begin();
  await click(/^Paste a list/);
  await fill(/^Cells copied/, text);
  if (kind === 'blocks') await look('paste');
  await click('Use this list');
  await page.getByText('2 labels on 1 page').waitFor();
  await look(`pasted ${kind}`);
  expect((await download()).pages[0].lines).toEqual([
    'Ada Quill',
    '12 Elm Street',
    'Salem, MA 01970',
    'Ben Ostrow',
    '9 Oak Avenue',
    'Austin, TX 78701',
  ]);
  expect(user.steps).toBeLessThanOrEqual(4);
});

test('a round candle label from a blank design', async () => {
  const flame =
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20"><path fill="#e07b00" d="M10 1c4 5 6 8 6 12a6 6 0 0 1-12 0c0-4 3-6 6-12z"/></svg>';
  const { page, user, path, click, type, fill, upload, drag, button, settled, look, download } = await begin({
    'flame.svg': flame,
  });
  await click(/^Design from blank/);
  await fill(/^The number on the packet/, '2.5 inch round');
  await page.getByText(/papers? found/).waitFor();
  await click(page.locator('.choices button').first());
  await look('paper');
  await click('Design');
  await look('blank');
  await click(/^Background/);
  await look('swatches');
  await click('Cream');
  await upload('Logo or image', path('flame.svg'));
  await button('Image: flame.svg').waitFor();
  await click('Text');
  await type('Fig & Cedar');
  await click(/^Font/);
  await page.waitForFunction(() => [...document.querySelectorAll('.font-sample')].every((image) => image.naturalWidth));
  await look('fonts');
  await click('Script');
  await click(/^Colour/);
  await click('Wine');
  await click('Curved text');
  await type('HAND POURED SOY CANDLE');
  await click('QR code');
  await type('https://example.com/fig');
  await drag(button(/^QR code:/), 0, 12);
  await settled();
  await look('candle');

  const { bytes, pages } = await download();
  const words = await copiedText(bytes);
  expect(words).toContain('Fig & Cedar');
  expect(words).toContain('HAND POURED SOY CANDLE');
  expect(Buffer.from(bytes).toString('latin1')).toContain('GreatVibes');
  expect(new Set((await scan(bytes)).map(({ text }) => text))).toEqual(new Set(['https://example.com/fig']));
  const { data } = await rasterise(bytes);
  const colors = new Set(
    Array.from({ length: data.length / 4 }, (_, at) => Buffer.from(data.subarray(4 * at, 4 * at + 3)).toString('hex')),
  );
  expect(['fdf6e7', 'e07b00', '7a2236'].filter((color) => !colors.has(color))).toEqual([]);
  expect(pages).toHaveLength(1);
  expect(user.steps).toBeLessThanOrEqual(25);
});

test('photos of one name in two subfolders are given to nobody', async () => {
  const { page, path, click, upload } = await begin({
    'pupils.csv': 'First Name,Last Name,Photo\nAda,Quill,red/1.png\nCy,Abbot,blue/1.png\nBo,Lee,blue/2.png\n',
    'photos/red/1.png': await square('#ff0000'),
    'photos/blue/1.png': await square('#0000ff'),
    'photos/blue/2.png': await square('#00ffff'),
  });
  await upload(/^Open a list/, path('pupils.csv'));
  await click('Layout');
  await upload('Add a folder of photos', path('photos'));
  const notice = await page.getByText('found a photo').textContent();
  expect(notice).toContain('1 of 3 rows');
  expect(notice).toContain('2 photos');
});

test('badges with a folder of photos, coloured by ticket type', async () => {
  const { page, user, path, click, pick, upload, settled, look, download } = await begin({
    'guests.csv':
      'First Name,Last Name,Company,Ticket Type\nAda,Quill,Quill Works,Speaker\nZoë,Ostrow,Ostrow & Co,Guest\nCy,Abbot,,Guest\n',
    'photos/ada_quill.png': await square('#00ffff'),
    'photos/Zoe Ostrow.PNG': await square('#ff00ff'),
    'photos/cy-abbot.png': await square('#ffff00'),
    'photos/notes.txt': '',
  });
  await upload(/^Open a list/, path('guests.csv'));
  await click('Layout');
  await page.getByRole('button', { name: 'Badge', pressed: true }).waitFor();
  await upload('Add a folder of photos', path('photos'));
  await page.getByText('3 of 3 rows found a photo').waitFor();
  await pick('Colour goes by', 'Ticket Type');
  await click(/^Colour of Speaker/);
  await click('Purple');
  await click(/^Colour of Guest/);
  await click('Green');
  await settled();
  await look('badges');

  const { bytes, pages } = await download();
  const { colorAt } = await rasterise(bytes);
  const names = ['Ada Quill', 'Zoë Ostrow', 'Cy Abbot'].map((name) => pages[0].find(name));
  const bands = pages[0].pieces.filter(({ text }) => /^H\s?E\s?L/.test(text));
  expect(bands.map(({ x, y }) => colorAt(x - 5, y))).toEqual([
    [126, 34, 206],
    [21, 128, 61],
    [21, 128, 61],
  ]);
  expect(names.map(({ x, y }) => colorAt(x + 62 * MM, y).map((level) => Math.round(level / 255)))).toEqual([
    [0, 1, 1],
    [1, 0, 1],
    [1, 1, 0],
  ]);
  expect(user.steps).toBeLessThanOrEqual(15);
});

test('price tags with a quantity column, on a thermal roll, as PDF and as ZPL', async () => {
  const { page, user, path, click, upload, settled, look, download } = await begin({
    'stock.csv': 'Item,Retail price,Barcode,Qty\nPlum jam,4.5,4006381333931,2\nOat cakes,3,036000291452,3\n',
  });
  await upload(/^Open a list/, path('stock.csv'));
  await click('Print as many as “Qty” says');
  await click('Paper');
  await click(/^Roll 2.25x1.25 /);
  await page.getByText('5 pages of Roll').waitFor();
  await settled();
  await look('roll');
  const { pages } = await download();
  expect(pages.map(({ lines }) => lines.filter((line) => /[a-z$]/.test(line)).join(' '))).toEqual([
    ...Array(2).fill('Plum jam $4.50'),
    ...Array(3).fill('Oat cakes $3.00'),
  ]);
  expect([pages[0].width, pages[0].height]).toEqual([162, 90]);
  const formats = formatsIn((await download('Download ZPL')).bytes.toString('latin1'));
  expect(formats.map((format) => /\^PQ(\d+)/.exec(format)[1])).toEqual(['2', '3']);
  expect(await codesOn(await drawn(formats[0]))).toEqual(['4006381333931']);
  expect(user.steps).toBeLessThanOrEqual(8);
});

test("packing slips from a shop's order export", async () => {
  const items = Array.from({ length: 40 }, (_, at) => `#1002,,1,Seed packet ${at + 1},2.00,S${at + 1},,,,,,`);
  const { page, user, path, click, upload, settled, look, download, button } = await begin({
    'orders.csv': [
      'Name,Created at,Lineitem quantity,Lineitem name,Lineitem price,Lineitem sku,Shipping Name,Shipping Address1,Shipping City,Shipping Zip,Shipping Province,Shipping Country',
      '#1001,2026-03-04 10:00:00 -0500,1,Mug,12.00,M1,Ann Lee,12 Elm St,Salem,01970,MA,US',
      '#1001,,2,Cap,9.50,C1,,,,,,',
      '#1002,2026-03-05 11:00:00 -0500,3,Trowel,7.00,T1,Bob Ray,9 Oak Ave,Austin,78701,TX,US',
      ...items,
    ].join('\n'),
  });
  await upload(/^Open a list/, path('orders.csv'));
  await click('Make packing slips');
  await page.getByText(/\d pages of/).waitFor();
  await settled();
  await look('orders');
  const { pages } = await download();
  expect(user.steps).toBeLessThanOrEqual(5);
  expect(pages[0].lines).toEqual(expect.arrayContaining(['Ann Lee', '12 Elm St', 'Mug', 'Cap']));
  expect(pages[1].lines).toEqual(expect.arrayContaining(['Bob Ray', 'Trowel']));
  expect(pages.slice(1).flatMap(({ lines }) => lines.filter((line) => line.startsWith('Seed')))).toHaveLength(40);

  await click('Design');
  await click('Next document');
  await click('Next page');
  await expect.poll(() => page.getByLabel('Page', { exact: true }).inputValue()).toBe('2');
  expect(await button('Previous page').isEnabled()).toBe(true);
  await look('slip');
});
