import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { cli, near } from '../support/jobs.ts';
import { rasterise } from '../support/pdf.ts';
import { scan } from '../support/scan.ts';
import { serve, visit } from '../support/studio.ts';

const PARTS =
  'Part Name,code\nHinge,H-100\nCountersunk stainless steel machine screw with a very long name indeed,S-200\nNut,N-300\n';
const LAYOUT = `{
  // Shelf labels
  "description": "Kept",
  "template": "avery-5163",
  "padding": "6mm",
  "cells": [{ "text": "Part: ", "letterSpacing": 0.1 }]
}
`;

async function design() {
  const { url, path } = await serve({ 'work/parts.csv': PARTS, 'work/shelf.json': LAYOUT }, [
    'parts.csv',
    '-l',
    'shelf.json',
  ]);
  const studio = await visit(url);
  const { page, click } = studio;
  await click('Design');
  const json = async () => {
    await click('JSON');
    const text = await page.getByLabel('Layout JSON').inputValue();
    await click('Cell');
    return JSON.parse(text.replace(/\/\/.*/, ''));
  };
  const drag = async (name, right, down) => {
    await studio.settled();
    const { x, y, width, height } = await studio.button(name).boundingBox();
    const [fromX, fromY] = name.startsWith('Move')
      ? [x + width / 2 - (down ? 12 : 0), y + height / 2 - (right ? 12 : 0)]
      : [x + width / 2, y + height / 2];
    await page.mouse.move(fromX, fromY);
    await page.mouse.down();
    await page.mouse.move(fromX + right, fromY + down, { steps: 3 });
    await page.mouse.up();
  };
  return { ...studio, path, json, drag };
}

test('a label is designed, saved, and rendered identically by the command line', async () => {
  const { page, path, click, settled, shoot, download, json, drag } = await design();
  await click('Text cells[0]');
  await page.getByLabel('Insert a field').selectOption('Part Name');
  await page.getByLabel('Font').selectOption('serif');
  await page.getByLabel('Size').fill('14');
  await page.getByLabel('Colour', { exact: true }).fill('navy');
  await click('Bold');
  await click('Centre');
  await click('Add column');
  await click('Add row');

  await click('Empty cell cells[1]');
  await click('Barcode');
  await page.getByLabel('Value', { exact: true }).fill('{{code}}');
  await click('Merge down');
  await settled();
  await click('Empty cell cells[2]');
  await click('Image');
  const buffer = await sharp({ create: { width: 900, height: 300, channels: 3, background: 'teal' } })
    .png()
    .toBuffer();
  await page.getByLabel('Upload a logo').setInputFiles({ name: 'our logo.png', mimeType: 'image/png', buffer });
  await expect.poll(() => page.getByLabel('File', { exact: true }).inputValue()).toBe('our-logo.png');
  await drag('Resize column 1', 60, 0);
  await settled();
  await shoot('9-designer');

  const { columns, cells } = await json();
  expect(cells).toEqual([
    {
      text: 'Part: {{[Part Name]}}',
      letterSpacing: 0.1,
      font: 'serif',
      size: 14,
      color: 'navy',
      bold: true,
      align: 'center',
    },
    { barcode: 'qr', value: '{{code}}', rowSpan: 2 },
    { image: 'our-logo.png' },
  ]);
  expect(columns.map(Number.parseFloat)).toEqual([near(1.21, 0.04), near(0.79, 0.04)]);

  await click('Show the hardest to fit');
  await page.getByAltText('The label of record 2').waitFor();
  await click('Save layout');
  await page.getByText('Saved as shelf.json').waitFor();
  expect(readFileSync(path('work/shelf.json'), 'utf8')).toMatch(/\/\/ Shelf labels.*"description": "Kept"/s);
  const { bytes, pages } = await download();
  expect(pages[0].lines[0]).toBe('Part: Hinge');
  expect((await scan(bytes)).map(({ text }) => text).sort()).toEqual(['H-100', 'N-300', 'S-200']);
  const fromCli = await rasterise(
    (await cli(['parts.csv', '-l', 'shelf.json', '-o', '-'], { cwd: path('work') })).bytes,
  );
  expect(Buffer.from(fromCli.data).equals(Buffer.from((await rasterise(bytes)).data))).toBe(true);
});

test('rows move and cells split, undo and redo retrace it, and the JSON tab stays in step', async () => {
  const { page, button, click, settled, shoot, json, drag } = await design();
  await click('Text cells[0]');
  await click('Add row');
  await button('Empty cell cells[1]').waitFor();
  await drag('Move row 1', 0, 150);
  expect((await json()).cells).toMatchObject([{}, { text: 'Part: ' }]);
  await click('Split cell');
  expect((await json()).cells[1]).toMatchObject({ columns: 2, cells: [{ text: 'Part: ' }, {}] });
  for (let step = 0; step < 3; step++) await click('Undo');
  await page.getByText('Saved as shelf.json').waitFor();
  await page.keyboard.press('Control+Shift+Z');
  expect((await json()).rows).toEqual(['1fr', '1fr']);

  await click('JSON');
  await page.getByLabel('Layout JSON').fill('{\n"cells": [ oops');
  await page.getByText(/Line 2:.*not valid/).waitFor();
  await shoot('10-json');
  await page.getByLabel('Layout JSON').fill('{"columns": 1e9, "cells": [{ "colSpan": -1 }]}');
  await page
    .getByRole('list')
    .getByText(/"colSpan"/)
    .waitFor();
  await page.getByLabel('Layout JSON').fill(LAYOUT.replace('Part: ', 'Typed {{code}}'));
  await settled();
  await click('Cell');
  await click('Text cells[0]');
  for (const kind of ['Image', 'Barcode']) await click(kind);
  await page.getByRole('group', { name: 'Content' }).getByText('Text').click();
  expect(await page.getByLabel('Text', { exact: true }).inputValue()).toBe('Typed {{code}}');
});

test('a built-in layout is edited on both sides, and saved under a new name', async () => {
  const { url, path } = await serve({ 'work/taken.json': LAYOUT }, ['-l', 'business-card']);
  const { page, button, click, settled, shoot, download } = await visit(url);
  await click('Try a sample');
  await click('Design');
  await settled();
  await shoot('11-card');
  await click('Back');
  await button(/^Text back/)
    .first()
    .click();
  await page.getByLabel(/^Text(, part 1)?$/).fill('On the back');
  await page.getByLabel('File name').fill('taken.json');
  await click('Save layout');
  await page.getByText('Another layout is saved as taken.json').waitFor();
  expect(readFileSync(path('work/taken.json'), 'utf8')).toBe(LAYOUT);
  await click('Replace it');
  await page.getByText('Saved as taken.json.', { exact: true }).waitFor();
  expect((await download()).pages[1].lines).toContain('On the back');

  await click('Print');
  await click('Layout');
  await click('jar');
  await page.getByText('of herma-4477').waitFor();
  await click('Design');
  expect(await button('Undo').isDisabled()).toBe(true);
  await page.getByLabel('File name').fill('sub/x.json');
  await click('Save layout');
  await page.getByText(/^Not saved:/).waitFor();
  expect((await download()).pages[0].lines).toContain('18 Jul 2027');
  await click('Print');
  await click('taken.json');
  await page.getByText(/-l taken\.json/).waitFor();
});
