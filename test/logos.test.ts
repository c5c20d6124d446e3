// Logos are held to librsvg's drawing of the file itself. test/browser/artwork.test.ts holds them to Chromium's.
import { readFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { file, inProject } from './support/files.ts';
import { bytesOf, codesIn, label, near, print, single } from './support/jobs.ts';
import { pixelsOf, unlikePixels } from './support/likeness.ts';
import { objectsMatching, rasterise } from './support/pdf.ts';

const logo = (name) => inProject('test/fixtures/logos', `${name}.svg`);
const svg = (body, keys = 'viewBox="0 0 200 100"') => `<svg xmlns="http://www.w3.org/2000/svg" ${keys}>${body}</svg>`;
const holding = (source, keys) => ({ layout: label([{ image: file('logo.svg', source), ...keys }]) });
const imagesIn = (bytes) => objectsMatching(bytes, /\/Subtype \/Image/);
const [RED, BLUE] = [
  [255, 0, 0],
  [0, 0, 255],
].map((rgb) => rgb.map((level) => near(level, 12)));
const ALL = 'width="200" height="100"';

async function seen(options) {
  const { bytes, report } = await bytesOf(options);
  expect(report.problems).toEqual([]);
  return rasterise(bytes);
}

describe('against librsvg', () => {
  const size = { width: 600, height: 400 };
  const job = (name) => ({ layout: label([{ image: logo(name) }], { template: single(150, 100) }) });

  test.each([
    ['illustrator-legacy', 0],
    ['illustrator-classes', 0],
    ['illustrator-blend', 0],
    ['inkscape-layers', 0],
    ['inkscape-markers', 0],
    ['inkscape-blur', 2],
    ['figma-frame', 0],
    ['figma-masks', 0],
    ['figma-photo', 2],
    ['figma-shadow', 2],
  ])('%s, with %i bitmaps and masks', async (name, bitmaps) => {
    // A hard-edged shadow depends on the size of the pixels that it is worked out in.
    const drawn = sharp(readFileSync(logo(name))).resize(name === 'figma-shadow' ? 1800 : 600);
    const wanted = await pixelsOf(await drawn.png({ compressionLevel: 0 }).toBuffer(), size);
    const { bytes, report } = await bytesOf(job(name));
    expect(report.problems).toEqual([]);
    expect(await imagesIn(bytes)).toHaveLength(bitmaps);
    // Of 240,000. PDFium stretches an image to whole pixels, and enlarges it in its own way.
    expect(unlikePixels(await pixelsOf(await rasterise(bytes, { dpi: 288 })), wanted)).toBeLessThan(
      bitmaps ? 200 : 100,
    );
    const png = await bytesOf({ ...job(name), to: 'png', dpi: 288 });
    expect(unlikePixels(await pixelsOf(png.bytes), wanted)).toBeLessThan(100);
  });

  test('the comparison notices one lost detail', async () => {
    const source = readFileSync(logo('inkscape-markers'), 'utf8');
    const both = [source, source.replace('dashoffset:-1.5', 'dashoffset:0')];
    const [whole, changed] = await Promise.all(both.map((text) => pixelsOf(Buffer.from(text), size)));
    expect(unlikePixels(whole, changed)).toBeGreaterThan(100);
  });
});

describe('as vectors', () => {
  const cells = [{ image: logo('figma-frame') }, { image: logo('figma-frame'), padding: 9 }, { text: '{{@number}}' }];
  const many = { template: 'avery-5160', layout: { columns: 3, cells } };

  test('a logo is stored once, at whatever sizes it prints', async () => {
    const shadings = async (count) => objectsMatching((await bytesOf({ ...many, count })).bytes, /\/ShadingType/);
    expect([(await shadings(1)).length, (await shadings(90)).length]).toEqual([4, 4]);
    const page = String((await bytesOf({ ...many, count: 30, to: 'svg' })).bytes);
    expect([page.match(/<radialGradient/g), page.match(/<image/g)]).toEqual([['<radialGradient'], null]);
  });

  test('no script, link or text of the file reaches SVG output', async () => {
    const active = `<script>alert("x")</script><style>@import url(https://example.com/x.css);</style>
      <a href="https://example.com/"><rect id="alert" class="alert" onclick="alert(1)" ${ALL} fill="red"/></a>
      <text y="50">alert</text><set attributeName="href" to="javascript:alert(1)"/>`;
    for (const more of ['', '<filter id="f"><feOffset/></filter><rect width="5" height="5" filter="url(#f)"/>']) {
      const { bytes } = await bytesOf({ ...holding(svg(active + more, `${ALL} onload="alert(1)"`)), to: 'svg' });
      expect(String(bytes).replace(/base64,[^"]*/g, '')).not.toMatch(/alert|script|example|<a\b|<style|<text/);
      expect([...(await pixelsOf(bytes)).data.subarray(-3)]).toEqual(RED);
    }
  });

  test.each(['', 'filter="blur(0.001)"'])('a circle in a small view box is round %s', async (more) => {
    const picture = await seen(holding(svg(`<circle cx="1" cy=".75" r=".6" ${more}/>`, 'viewBox="0 0 3.4 1.5"')));
    const { left, right, top, bottom } = picture.ink();
    expect([right - left, bottom - top]).toEqual([near(70.6, 1), near(70.6, 1)]);
  });

  test('cover keeps the middle, and nothing leaves the cell or the view box', async () => {
    const flag = svg(
      '<rect x="-99" width="199" height="100" fill="red"/><rect x="100" width="500" height="900" fill="blue"/>',
    );
    const cut = await seen({
      layout: label([{ image: file('a.svg', flag), fit: 'cover' }, {}], { columns: [50, '1fr'] }),
    });
    expect([cut.colorAt(22, 50), cut.colorAt(28, 50), cut.ink().right]).toEqual([RED, BLUE, 50]);
    expect((await seen(holding(flag, { padding: [0, 50] }))).ink()).toMatchObject({ left: 50, right: 150, bottom: 75 });
  });

  test.each([
    ['width="1in" height="1in"', 72],
    ['width="40" height="40"', 40],
    ['height="10mm" viewBox="0 0 2 1"', 56.7],
  ])('%s is %d pt wide in an auto column', async (keys, width) => {
    const layout = label([{ image: file('a.svg', svg('', keys)) }, { text: 'x' }], { columns: ['auto', '1fr'] });
    expect((await print({ layout })).page.pieces[0].x).toEqual(near(width));
  });

  test('a gradient or a mask of any size can be written', async () => {
    const gradient = '<linearGradient id="g" x2="1e30"><stop stop-color="red"/><stop offset="1"/></linearGradient>';
    const tiny =
      '<g transform="scale(1e-5)"><g transform="scale(1e-5)"><rect width="9" height="9" opacity=".5"/></g></g>';
    expect((await bytesOf(holding(svg(`${gradient}<rect ${ALL} fill="url(#g)"/>${tiny}`)))).report.ok).toBe(true);
  });

  test('it may lie under the page', async () => {
    const { bytes } = await bytesOf({ underlay: file('u.svg', svg(`<rect ${ALL} fill="red"/>`)), layout: label([{}]) });
    expect([(await rasterise(bytes)).colorAt(5, 5), await imagesIn(bytes)]).toEqual([RED, []]);
  });

  test('the check for covered codes sees it', async () => {
    const over = { image: logo('figma-frame'), at: { left: 55, top: 0, width: 90, height: 100 }, fit: 'fill' };
    expect(await codesIn({ layout: label([{ barcode: 'code128', value: 'A1' }, over]) })).toEqual(['covered-barcode']);
  });

  test('the check for stray ink sees it', async () => {
    const cell = { image: logo('figma-frame'), at: { left: 150, top: 10, width: 90, height: 60 } };
    expect(await codesIn({ layout: label([cell]) })).toEqual(['outside-label']);
  });
});
