// A job loads none of what it does not use.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { EMOJI_FONTS, folder } from './support/files.ts';
import { cli, label } from './support/jobs.ts';

const HOOKS = `import { appendFileSync } from 'node:fs';
export function load(url, context, next) {
  if (url.startsWith('file:')) appendFileSync('loaded.txt', url + '\\n');
  return next(url, context);
}`;
const WATCHER = `import fs from 'node:fs';
import { createRequire, register, syncBuiltinESMExports } from 'node:module';
// The launcher reads the program's parts itself.
const opened = [];
for (const name of ['readFileSync', 'openSync']) {
  const original = fs[name];
  fs[name] = (path, ...rest) => (opened.push(path), original(path, ...rest));
}
syncBuiltinESMExports();
register('./hooks.mjs', import.meta.url);
process.on('exit', () => {
  const required = Object.keys(createRequire(import.meta.url).cache);
  fs.appendFileSync('loaded.txt', [...opened, ...required].join('\\n'));
});`;
const PARTS = ['read-svg-', 'downloads-', 'web-fonts-', 'decompress-', 'pngjs', 'sharp', 'pdf-page-'];

async function loadedBy(args, files, parts) {
  const path = folder({ 'hooks.mjs': HOOKS, 'watch.mjs': WATCHER, ...files });
  const node = ['--import', pathToFileURL(path('watch.mjs')).href];
  const { status, stderr } = await cli([...args, '-o', 'a.pdf'], { cwd: path(), node });
  expect(status, stderr).toBe(0);
  const loaded = readFileSync(path('loaded.txt'), 'utf8').replaceAll('\\', '/');
  return parts.filter((part) => loaded.includes(`/${part}`));
}

function loadedFor(cell, ...flags) {
  const logo = '<svg viewBox="0 0 2 1"><rect width="2" height="1"/></svg>';
  return loadedBy(['-l', 'l.json', ...flags], { 'a.svg': logo, 'l.json': label([cell], { padding: 9 }) }, PARTS);
}

test('a sheet of addresses loads no validator, parser or catalogue', async () => {
  const files = { 'list.csv': 'Name,Street,City,State,Zip\nAda Quill,12 Elm St,Salem,MA,01970\n' };
  const parts = ['main.bundle', 'cli.bundle', 'checks.bundle', 'text.bundle', 'workbook.bundle', 'avery.json'];
  expect(await loadedBy(['list.csv'], files, parts)).toEqual(['main.bundle', 'cli.bundle']);
});

test('plain text loads nothing for images, web fonts or the network', async () => {
  expect(await loadedFor({ text: 'Jam' }, '--fetch', 'example.com')).toEqual([]);
});

test('a logo loads its reader, and a web font its unpacker', async () => {
  expect(await loadedFor({ image: 'a.svg' })).toContain('read-svg-');
  expect(await loadedFor({ text: '🍓' }, '--font', EMOJI_FONTS.layers)).toEqual(['web-fonts-', 'decompress-']);
});
