// Each part of an SVG is drawn right, or named in a problem.
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { FONTS, file, folder } from './support/files.ts';
import { bytesOf, label, near, print, problemsIn, refusal, single } from './support/jobs.ts';
import { rasterise } from './support/pdf.ts';

const svg = (body, keys = 'viewBox="0 0 200 100"') => `<svg xmlns="http://www.w3.org/2000/svg" ${keys}>${body}</svg>`;
const holding = (source) => ({ layout: label([{ image: file('logo.svg', source) }], { template }) });
const RED = [255, 0, 0].map((level) => near(level, 12));
const template = single(40, 20);
const ALL = 'width="200" height="100"';
const red = (format) =>
  sharp({ create: { width: 8, height: 4, channels: 3, background: 'red' } })
    [format]()
    .toBuffer();

async function seen(options) {
  const { bytes, report } = await bytesOf(options);
  expect(report.problems).toEqual([]);
  return rasterise(bytes);
}

describe('what is drawn right', async () => {
  const square = (keys) => `<rect ${ALL} ${keys}/>`;
  const inline = (type, bytes) => `<image ${ALL} href="data:image/${type};base64,${bytes.toString('base64')}"/>`;
  const plain = svg(square('fill="red"'));

  test.each([
    ['a variable', svg(`<style>:root{--c:red}rect{fill:var(--c)}</style>${square('')}`)],
    ["a variable's fallback", svg(square('fill="var(--c, rgb(255, 0, 0))"'))],
    ['a colour of CSS 4', svg(square('style="fill:color(srgb 1 0 0)"'))],
    ['a colour with its inks', svg(square('fill="#f00 icc-color(Coated, 0, 1, 1, 0)"'))],
    ['a rule for print', svg(`<style>@media print{rect{fill:red}}@media screen{rect{fill:blue}}</style>${square('')}`)],
    ['a style sheet for any medium', svg(`<style media="">rect{fill:red}</style>${square('')}`)],
    ['a rule for all but the screen', svg(`<style>@media not screen{rect{fill:red}}</style>${square('')}`)],
    [
      'a quoted id',
      svg(`<linearGradient id="g"><stop stop-color="red"/></linearGradient>${square(`fill="url('#g')"`)}`),
    ],
    ['a WebP image', svg(inline('webp', await red('webp')))],
    ['a WebP image behind a filter', svg(`<g filter="blur(0.1)">${inline('webp', await red('webp'))}</g>`)],
    ['an SVG within it', svg(inline('svg+xml', Buffer.from(plain)))],
    [
      'the plain stand-in for HTML',
      svg(`<switch><foreignObject><p>Hi</p></foreignObject>${square('fill="red"')}</switch>`),
    ],
    [
      'a fine pattern',
      svg(`<pattern id="p" width=".01" height=".01">${square('fill="red"')}</pattern>${square('fill="url(#p)"')}`),
    ],
    ['a part that uses itself', svg(`<g id="a">${square('fill="red"')}<use href="#a"/></g>`)],
    ['no namespace', plain.replace(/xmlns="[^"]*"/, '')],
    ['UTF-16', Buffer.from(`\ufeff${plain}`, 'utf16le')],
    ['.svgz', gzipSync(plain)],
  ])('%s', async (_, source) => {
    expect((await seen(holding(source))).colorAt(20, 10)).toEqual(RED);
  });

  const words = (content, keys = '') => `<text y="50" font-size="30" ${keys}>${content}</text>`;
  const arc = 'M10 80Q100 0 190 80';
  const onArc = words('<textPath href="#p">Hello there</textPath>');
  const onPlainArc = `<defs><path id="p" d="${arc}"/></defs>${onArc}`;
  const bar = (keys) => `<rect width="40" height="10" ${keys}/>`;

  test.each([
    ['text on a path in a hidden layer', `<g style="display:none"><path id="p" d="${arc}"/></g>${onArc}`, onPlainArc],
    ['text on a path of its own', words(`<textPath path="${arc}">Hello there</textPath>`), onPlainArc],
    [
      'capitals at the start of words',
      words("<tspan>j</tspan>o's <tspan>café</tspan>-bar", 'style="text-transform:capitalize"'),
      words("<tspan>J</tspan>o's <tspan>Café</tspan>-Bar"),
    ],
    ['an initial value', `<g fill="red" stroke="red">${bar('style="fill:initial;stroke:initial"')}</g>`, bar('')],
    [
      'transforms that are given singly',
      bar('transform="translate(5)" style="scale:2;rotate:30deg;translate:50px 10px"'),
      bar('transform="translate(50 10) rotate(30) scale(2) translate(5)"'),
    ],
  ])('%s', async (_, body, plainly) => {
    const [picture, wanted] = [await seen(holding(svg(body))), await seen(holding(svg(plainly)))];
    const colors = ({ colorAt }) => Array.from({ length: 800 }, (_, at) => colorAt(at % 40, Math.floor(at / 40)));
    expect(wanted.ink().right).toBeGreaterThan(5);
    expect(picture.ink()).toEqual(wanted.ink());
    expect(colors(picture)).toEqual(colors(wanted));
  });

  test('each piece of text has its own gradient', async () => {
    const gradient = (color) =>
      `<linearGradient id="${color}"><stop stop-color="${color}"/><stop offset="1" stop-color="${color}"/></linearGradient>`;
    const block = (x, color) =>
      `<text x="${x}" y="85" font-size="100" font-family="Arial" fill="url(#${color})">█</text>`;
    const picture = await seen(holding(svg(gradient('red') + gradient('blue') + block(0, 'blue') + block(100, 'red'))));
    expect([picture.colorAt(7, 10), picture.colorAt(27, 10)]).toEqual([RED.toReversed(), RED]);
  });

  test('text takes a built-in font, one that is given, or one that is in the file', async () => {
    const text = (family) => `<text y="60" font-size="40" font-family="${family}">iiii</text>`;
    const face = `@font-face{font-family:Own;src:url(data:font/ttf;base64,${readFileSync(FONTS.mono).toString('base64')})}`;
    const right = async (options) => (await seen(options)).ink().right;
    const given = { layout: { ...holding(svg(text('Brand'))).layout, fonts: { Brand: FONTS.mono } } };
    expect(await right(holding(svg(text('Arial-BoldMT'))))).toEqual(near(8.4, 0.6));
    expect(await right(given)).toEqual(near(18.8, 0.6));
    expect(await right(holding(svg(`<style>${face}</style>${text('Own')}`)))).toEqual(near(18.8, 0.6));
  });
});

describe('a file that prints nothing', () => {
  const square = (keys) => `<rect width="50" height="50" ${keys}/>`;

  test.each([
    [square('x="200"'), /outside its page/],
    [square('x="-60"') + square('x="210"'), /outside its page/],
    [`<g transform="translate(0 -300)">${square('stroke="red"')}</g>${square('fill="none"')}`, /outside its page/],
    ['<text y="-20">Hi</text>', /outside its page/],
    [`<symbol id="a">${square('')}</symbol>`, /symbols/],
  ])('is warned of when that is a mistake: %s', async (body, reason) => {
    expect(await problemsIn(holding(svg(body)))).toMatchObject([
      { severity: 'warning', code: 'bad-image', message: expect.stringMatching(reason) },
    ]);
  });

  test.each(['', square('fill="none"'), square('opacity="0"'), `<g display="none">${square('')}</g>`])(
    'passes when it is a placeholder: %s',
    async (body) => expect(await problemsIn(holding(svg(body)))).toEqual([]),
  );

  test.each([
    square('x="300"') + square('x="199"'),
    square('x="300" transform="scale(.5)"'),
    '<path d="M0 -2H200" stroke="red" stroke-width="10"/>',
    `<filter id="f" x="-9" width="20"><feOffset dx="-200"/></filter>${square('x="250" filter="url(#f)"')}`,
  ])('is not one of which a little shows: %s', async (body) => {
    expect(await problemsIn(holding(svg(body)))).toEqual([]);
  });
});

describe('what cannot be is named', () => {
  test.each([
    ['<rect width="9" height="9" style="fill:var(--brand)"/>', /var\(--brand\)/],
    ['<rect width="9" height="9" fill="color-mix(in srgb, red, blue)"/>', /color-mix/],
    ['<foreignObject width="99" height="99"><p>Hi</p></foreignObject>', /<foreignObject>/],
    ['<flowRoot><flowPara>Hi</flowPara></flowRoot>', /flowed text/],
    ['<text y="20" font-family="\'Nonesuch Pro\', sans-serif">Hi</text>', /"Nonesuch Pro".*Arimo stands in/],
    ['<text y="20" font-family="Great Vibes" font-weight="bold">Hi</text>', /weight that "Great Vibes"/],
    ['<text y="20">倉</text>', /"倉"/],
    ['<text><textPath href="#gone">Hi</textPath></text>', /path that is not in the file/],
    ['<text y="20" style="font-size:calc(9px + 9px)">Hi</text>', /calc/],
    ['<rect width="9" height="9" style="rotate:x 40deg"/>', /CSS transform/],
    ['<use href="icons.svg#star"/>', /icons\.svg#star/],
    ['<meshgradient id="m"/><rect width="9" height="9" fill="url(#m)"/>', /<meshgradient>/],
    ['<rect width="9" height="9" style="clip-path:circle(40%)"/>', /circle\(40%\)/],
  ])('%s', async (body, part) => {
    expect(await problemsIn(holding(svg(body)))).toMatchObject([
      { severity: 'warning', code: 'bad-image', cell: 'cells[0]', message: expect.stringMatching(part) },
    ]);
  });

  test('but not in a hidden layer', async () => {
    const hidden = '<g style="display:none"><text font-family="Nonesuch">Hi</text><image href="sketch.png"/></g>';
    expect(await problemsIn(holding(svg(hidden)))).toEqual([]);
  });

  const doubling = Array.from({ length: 12 }, (_, n) => `<g id="a${n + 1}">${`<use href="#a${n}"/>`.repeat(9)}</g>`);
  test.each([
    ['cut short', svg('<g><rect/></g>').slice(0, -9), 'bad-image'],
    ['of no size', svg('', 'width="0" height="0"'), 'bad-image'],
    ['that is other XML', '<?xml version="1.0"?><list/>', 'bad-image'],
    [
      'with an entity from another file',
      `<!DOCTYPE svg [<!ENTITY x SYSTEM "x.txt">]>${svg('<text>&x;</text>')}`,
      'bad-image',
    ],
    ['with a vast arc', svg('<path d="M0 0a1e38 5 0 0 1-5 5"/>'), 'limit'],
    ['nested without end', svg('<g>'.repeat(5000) + '</g>'.repeat(5000)), 'limit'],
    ['that multiplies', svg(`<rect id="a0" width="1" height="1"/>${doubling.join('')}`), 'limit'],
  ])('a file %s is an error', async (_, source, code) => {
    expect(await refusal(print(holding(source)))).toMatchObject({ code, message: expect.stringContaining('logo.svg') });
  });
});

describe('links', async () => {
  const png = await red('png');
  const linking = (link, files, more = {}) => {
    const path = folder({
      'job/l.json': label([{ image: 'art/a.svg' }], { template }),
      'job/art/a.svg': svg(`<image ${ALL} href="${link}"/>`),
      ...files,
    });
    return { layout: path('job/l.json'), ...more };
  };

  test.each([
    ['my%20photo.png', 'job/art/my photo.png'],
    ['../photos/a.png', 'job/photos/a.png'],
  ])('%s starts beside the SVG', async (link, name) => {
    const picture = await seen(linking(link, { [name]: png }));
    expect(picture.colorAt(20, 10)).toEqual(RED);
  });

  test.each([
    ['gone.png', /a\.svg.*no image "gone\.png"/],
    ['../../private.png', /outside the folders/],
    ['https://example.com/a.png', /--fetch/],
  ])('%s is an error', async (link, pattern) => {
    const { code, message, hint } = await refusal(print(linking(link, { 'private.png': png })));
    expect([code, `${message} ${hint}`]).toEqual(['missing-image', expect.stringMatching(pattern)]);
  });

  test('a file that links to itself is an error', async () => {
    expect((await refusal(print(linking('a.svg')))).message).toMatch(/circle/);
  });
});
