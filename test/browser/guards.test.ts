import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { label } from '../support/jobs.ts';
import { serve } from '../support/studio.ts';

const LAYOUT = JSON.stringify(label([{ text: 'secret' }]));
const SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';

async function studio() {
  const files = {
    'secret.json': LAYOUT,
    'secret.svg': SVG,
    'work/package.json': '{"name":"mine"}',
    'work/a.csv': 'v\n../secret.svg\n',
  };
  const { url, path } = await serve(files, ['a.csv']);
  const ask = (route, { body, headers = {}, token = url.searchParams.get('token') } = {}) =>
    new Promise((resolve, reject) => {
      const target = new URL(route, url);
      target.searchParams.set('token', token);
      request(target, { method: body ? 'POST' : 'GET', headers }, async (response) =>
        resolve({ status: response.statusCode, headers: response.headers, text: await text(response) }),
      )
        .on('error', reject)
        .end(typeof body === 'object' ? JSON.stringify(body) : body);
    });
  const { data } = JSON.parse((await ask('/api/start')).text);
  return { url, path, ask, job: (more) => ({ body: { data: data.id, choices: {}, ...more } }) };
}

test('every request needs the token, our Host and our Origin', async () => {
  const { url, ask } = await studio();
  expect(url.hostname).toBe('127.0.0.1');
  expect(url.search).not.toBe((await serve()).url.search);
  for (const route of ['/', '/app.js', '/api/start']) {
    expect(await ask(route, { headers: { origin: url.origin } })).toMatchObject({
      status: 200,
      headers: { 'content-security-policy': expect.stringContaining("default-src 'none'") },
    });
    const wrongs = [
      { token: '' },
      { token: 'x'.repeat(32) },
      { headers: { host: `example.com:${url.port}` } },
      { headers: { origin: 'http://example.com' } },
      { headers: { origin: 'null' } },
    ];
    for (const wrong of wrongs) expect((await ask(route, wrong)).status, JSON.stringify(wrong)).toBe(403);
  }
});

test.runIf(process.platform === 'linux')('it listens on loopback alone', async () => {
  const port = Number((await serve()).url.port)
    .toString(16)
    .toUpperCase()
    .padStart(4, '0');
  expect(readFileSync('/proc/net/tcp', 'utf8').match(new RegExp(`\\w+:${port}(?= 0+:0000 0A)`, 'g'))).toEqual([
    `0100007F:${port}`,
  ]);
});

test('an upload past the limit is refused', async () => {
  const { ask } = await studio();
  expect(await ask('/api/data', { body: 'v', headers: { 'content-length': 65 * 1024 * 1024 } })).toMatchObject({
    status: 413,
    text: expect.stringContaining('64 MB'),
  });
});

test('nothing outside its folders is read', async () => {
  const { ask, job, path } = await studio();
  symlinkSync(path('secret.json'), path('work/link.json'));
  const attempts = [
    ['/api/layout/open', { body: { name: '../secret.json' } }],
    ['/api/layout/open', { body: { name: 'link.json' } }],
    ['/api/pdf', job({ layout: path('secret.json') })],
    ['/api/pdf', job({ layout: label([{ image: '../secret.svg' }]) })],
    ['/api/pdf', job({ layout: label([{ image: '{{v}}' }]), choices: { assets: path(), confine: ['/'] } })],
    ['/api/pdf', job({ layout: label([{ image: 'secret.svg' }]), file: '../secret.json' })],
    ['/api/pdf', job({ layout: label([], { underlay: '../secret.svg' }) })],
    ['/api/pdf', job({ layout: label([], { fonts: { a: '../secret.svg' } }) })],
    ['/api/pdf', job({ layout: label([]), choices: { template: '../secret.json' } })],
  ];
  for (const [route, options] of attempts)
    expect(await ask(route, options), JSON.stringify(options)).toMatchObject({
      status: 422,
      text: expect.stringContaining('outside'),
    });
});

test('nothing outside its folders is written, and nothing but a layout is replaced', async () => {
  const { ask, job, path } = await studio();
  const saving = (name, more) => ({ body: { name, text: LAYOUT, opened: { text: '' }, replaces: true, ...more } });
  const attempts = [
    ['/api/layout/save', saving('../new.json')],
    ['/api/layout/save', saving('new.json', { opened: { file: '../secret.json', text: LAYOUT } })],
    ['/api/layout/save', saving('package.json')],
    ['/api/layout/save', saving('new.json', { text: '{"scripts":{}}' })],
    ['/api/image?name=run.sh', { body: 'x' }],
    ['/api/image?name=a.png&file=../secret.json', { body: 'x' }],
  ];
  for (const [route, options] of attempts)
    expect((await ask(route, options)).status, JSON.stringify(options)).toBe(422);
  expect((await ask('/api/pdf', job({ choices: { output: 'made.pdf' } }))).status).toBe(200);
  expect(readdirSync(path(), { recursive: true }).sort()).toEqual([
    'secret.json',
    'secret.svg',
    'work',
    'work/.keep',
    'work/a.csv',
    'work/package.json',
  ]);
  expect(readFileSync(path('work/package.json'), 'utf8')).toBe('{"name":"mine"}');
});
