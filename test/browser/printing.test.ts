import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CLI } from '../support/jobs.ts';
import { readPdf } from '../support/pdf.ts';
import { serve, visit } from '../support/studio.ts';
import { workbook } from '../support/xlsx.ts';

const GUESTS = `Spring guests\n\nWho;Street Address;Town;Postcode\n${Array.from({ length: 30 }, (_, at) => `Zoë Quill ${at + 1};${at + 1} Elm Street;Ely;CB7 4AA\n`).join('')}`;

test('from a dropped list to a PDF, which the command shown makes too', async () => {
  const { url, path } = await serve({ "work/Ada's guests.csv": GUESTS });
  const { page, click, button, settled, shoot, download, drop } = await visit(url);
  await page.getByText('Drop your list here').waitFor();
  await shoot('1-empty');
  await drop("Ada's guests.csv", GUESTS);
  await page.getByText('30 records: CSV, UTF-8, separated by semicolons, column names on line 3').waitFor();
  await settled();
  await shoot('2-data');

  await click('Next: Paper');
  await page.getByRole('searchbox').fill('63.5x38.1mm');
  await button(/^Herma/)
    .first()
    .waitFor();
  await button(/^Avery L7160 /).click();
  await page.getByText('30 labels on 2 pages of avery-l7160').waitFor();
  await shoot('3-paper');

  await click('Next: Layout');
  await click('address A4');
  await page.locator('[aria-pressed="true"]', { hasText: 'address A4' }).waitFor();
  await page.waitForFunction(() =>
    [...document.querySelectorAll('.gallery img')].slice(0, 8).every((image) => image.naturalWidth),
  );
  await settled();
  await shoot('4-layout');

  await click('Next: Fields');
  expect(await page.getByLabel('street', { exact: true }).inputValue()).toBe('=Street Address');
  await page.getByLabel('name', { exact: true }).selectOption('Who');
  await click('Slot 1 is used');
  await button('Slot 3 is used').press('Space');
  await settled();
  await shoot('5-fields');

  await click('Next: Options');
  await click('Next page');
  await page.getByAltText('Page 2').waitFor();
  await shoot('6-options');

  const { name, pages } = await download();
  expect(name).toBe("Ada's guests.pdf");
  expect(pages[0].lines.slice(0, 2)).toEqual(['Zoë Quill 1', '1 Elm Street']);
  expect(pages[0].pieces[0].x).toBeGreaterThan(200);
  expect(pages[1].lines[0]).toBe('Zoë Quill 20');
  const command = await page.locator('code').textContent();
  spawnSync('sh', ['-c', `labelpress() { "$NODE" "$CLI" "$@"; }; ${command}`], {
    cwd: path('work'),
    env: { ...process.env, NODE: process.execPath, CLI },
  });
  expect((await readPdf(readFileSync(path('work', name)))).map(({ pieces }) => pieces)).toEqual(
    pages.map(({ pieces }) => pieces),
  );
});

test('a workbook: columns are guessed, a problem leads to its record and cell, and the rest can print', async () => {
  const stock = [
    ['Product', 'Retail price', 'EAN'],
    ['Tea', 4.5, '4006381333931'],
    ['Jam', 3, '4006381333932'],
    ['Oats', 2, '4006381333931'],
  ];
  const { url } = await serve({ 'work/stock.xlsx': workbook({ Notes: [['a'], ['b']], Stock: stock }) }, [
    'stock.xlsx',
    '-l',
    'price-tag',
  ]);
  const { page, button, click, settled, shoot, download } = await visit(url, { colorScheme: 'dark' });
  await settled('Needs attention');
  await page.getByLabel('Sheet').selectOption('Stock');
  await button(/Record 2:.*check digit/).click();
  await page.getByAltText('The label of record 2').waitFor();
  expect(await page.getByLabel('Type').inputValue()).toBe('ean13');
  expect(await button('Download PDF').isDisabled()).toBe(true);
  await settled('Needs attention');
  await shoot('7-problem');
  await click('Print');
  const answered = page.waitForResponse(
    (response) => response.url().includes('preview') && response.request().postData().includes('keepGoing'),
  );
  await page.getByLabel('Leave out the labels that have errors').check();
  expect((await (await answered).json()).labels.map(({ record, slot }) => [record, slot])).toEqual([
    [1, 1],
    [3, 2],
  ]);
  expect((await download()).pages[0].lines.filter((line) => /Tea|Jam|Oats|\d\.\d0/.test(line)).join(' ')).toMatch(
    /^Tea .*4\.50.* Oats .*2\.00/,
  );
});

test('data is shown as text, and a file that cannot be read says why', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const { page, drop, settled, shoot } = await visit((await serve()).url);
  await page.getByText('Drop your list here').waitFor();
  await drop('two.json', JSON.stringify({ guests: [{ [markup]: markup }], staff: [{ b: 1 }] }));
  await settled('Needs attention');
  await shoot('8-unreadable');
  await page.getByLabel('Path to the records').fill('$.guests');
  await page.keyboard.press('Enter');
  await settled();
  expect(await page.locator('th, td').allTextContents()).toEqual([markup, markup]);
  expect(await page.locator('img[onerror]').count()).toBe(0);
});
