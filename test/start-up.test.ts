// The built program: what a plain job does without, and the compiled code that it keeps.
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import COUNTRIES from '../src/address/countries.json' with { type: 'json' };
import { countryCode } from '../src/address/countries.ts';
import { findSenses } from '../src/address/dictionary.ts';
import { HEADER_WORDS } from '../src/address/header-words.ts';
import { LANGUAGES, listed } from '../src/address/languages.ts';
import { parseAny } from '../src/bind/parser.ts';
import { parsePlain } from '../src/bind/plain-syntax.ts';
import { letterPattern } from '../src/core/letter-pattern.ts';
import { looseName, plainName } from '../src/core/wording.ts';
import { Bundle } from '../src/files/code-cache.ts';
import { readDocument } from '../src/files/json-document.ts';
import { loadLayout } from '../src/index.ts';
import { checkLayout } from '../src/layout/check.ts';
import { readLayout } from '../src/layout/known.ts';
import { file, folder, inProject } from './support/files.ts';
import { bytesOf, cli, label, refusal } from './support/jobs.ts';
import { copiedText } from './support/pdf.ts';
import { runs } from './support/runs.ts';

const LIST = 'Name,Street,City,State,Zip\nZoë O’Neil,12 Elm St,Salem,MA,01970\n';

async function printList(at, node) {
  const env = { XDG_CACHE_HOME: at('cache') };
  const { status } = await cli(['list.csv'], { cwd: at(), env, node });
  expect(status).toBe(0);
  expect(await copiedText(readFileSync(at('list.pdf')))).toContain('Zoë O’Neil');
}

test('a list of Latin addresses needs no WebAssembly', async () => {
  const at = folder({ 'list.csv': LIST, 'none.cjs': 'globalThis.WebAssembly = undefined;' });
  await printList(at, ['--require', at('none.cjs')]);
  // The code that came with the build was good for this Node.
  expect(readdirSync(at())).not.toContain('cache');
});

test("a sheet of addresses needs neither zlib nor Node's streams", async () => {
  const watcher = `process.on('exit', () => fs.writeFileSync('loaded.txt', process.moduleLoadList.join('\\n')));`;
  const at = folder({ 'list.csv': LIST, 'watch.cjs': `const fs = require('node:fs');${watcher}` });
  await printList(at, ['--require', at('watch.cjs')]);
  const loaded = readFileSync(at('loaded.txt'), 'utf8');
  expect(loaded).toContain('NativeModule vm');
  expect(loaded).not.toMatch(/NativeModule zlib$/m);
  // Later releases of Node may load streams for themselves.
  if (process.versions.node.startsWith('20.')) expect(loaded).not.toMatch(/NativeModule stream$/m);
});

test.each([300_000, 2_500_000])('kept code of %i bytes is refused after any change to its file', (length) => {
  const at = folder();
  vi.stubEnv('XDG_CACHE_HOME', at());
  const bundle = new Bundle('./cli.bundle.js');
  const code = Buffer.alloc(length, 'compiled');
  bundle.keepForUser(code);
  const path = at('labelpress', readdirSync(at('labelpress'))[0]);
  const whole = readFileSync(path);
  const usersCodeIn = (bytes) => {
    writeFileSync(path, bytes);
    // The first is the build's.
    return Array.from(bundle.keptCode(), (kept) => code.equals(kept)).slice(1);
  };
  expect(usersCodeIn(whole)).toEqual([true]);
  // In the header, each copy of the code, and the source.
  for (const place of [0, 100, length, length + 100, 2 * length, whole.length - 1]) {
    expect(usersCodeIn(Buffer.from(whole).fill(0xff, place, place + 1)), `byte ${place}`).toEqual([]);
  }
  for (const end of [0, 100, length, -2, -1]) expect(usersCodeIn(whole.subarray(0, end)), `cut at ${end}`).toEqual([]);
});

test("code that V8 refuses is made again in the user's cache, and used only while it is whole and private", async () => {
  const at = folder({ 'list.csv': LIST });
  const keptAfterJob = async () => {
    // Code that was compiled under other flags is refused, as is that of another Node.
    await printList(at, ['--no-opt']);
    const path = at('cache', 'labelpress', `main-node${Number.parseInt(process.versions.node, 10)}.cache`);
    return { path, bytes: readFileSync(path), time: statSync(path).mtimeMs };
  };
  const { path, bytes, time } = await keptAfterJob();
  expect((await keptAfterJob()).time).toBe(time);

  writeFileSync(path, bytes.fill(7, 5000, 90_000));
  expect((await keptAfterJob()).bytes.equals(bytes)).toBe(false);

  if (process.platform === 'win32') return;
  chmodSync(path, 0o666);
  await keptAfterJob();
  expect(statSync(path).mode & 0o777).toBe(0o600);
});

test('a built-in layout is spared the validator only as the build checked it', () => {
  const check = vi.fn(checkLayout);
  const path = inProject('layouts', 'address.json');
  const { layout, locate } = readLayout(path, true, check);
  expect(check).not.toHaveBeenCalled();
  expect(layout).toEqual(checkLayout(readDocument(path, 'bad-layout')));
  expect(locate(['version'])).toEqual({ file: path, line: 3, column: 14 });
  const edited = file('address.json', readFileSync(path, 'utf8').replace('"size"', '"sise"'));
  expect(() => readLayout(edited, true, check)).toThrow(/sise/);
});

test('a layout that an earlier job read is never stale, and never shared', async () => {
  const layout = file('own.json', JSON.stringify(label([{ text: 'one' }])));
  const printed = async () => copiedText((await bytesOf({ layout })).bytes);
  loadLayout(layout).cells[0].text = 'changed by a program';
  expect(await printed()).toBe('one');
  writeFileSync(layout, JSON.stringify(label([{ text: 'two' }])));
  expect(await printed()).toBe('two');
  writeFileSync(layout, JSON.stringify(label([{ tekst: 'two' }])));
  expect(await refusal(bytesOf({ layout }))).toMatchObject({ code: 'bad-layout', file: layout, line: 1 });
});

test.each([
  { data: '' },
  { data: 5 },
  { layout: '' },
  { layout: [] },
  { layout: null },
  { template: 7 },
  { signal: {} },
  { onProgress: 'yes' },
  { unknown: undefined },
])('the usual options are still checked: %j', async (options) => {
  expect(await refusal(bytesOf(options))).toMatchObject({ code: 'bad-option' });
});

test('the index of countries, made in one pass, knows every name in their table', () => {
  const names = Object.values(COUNTRIES).flatMap((list) => list.split('|'));
  expect(names.filter((name) => !countryCode(name))).toEqual([]);
  expect(['Côte d’Ivoire', 'ÖSTERREICH', 'St. Kitts & Nevis'].map(countryCode)).toEqual(['CI', 'AT', 'KN']);
});

test('the sorted dictionary finds every word of every language, and no others', () => {
  const lost = LANGUAGES.flatMap((language) =>
    Object.entries(HEADER_WORDS.get(language)).flatMap(([meaning, list]) =>
      listed(list.replaceAll('-', '')).filter((word) => !findSenses(word)?.get(language)?.includes(meaning)),
    ),
  );
  expect(lost).toEqual([]);
  expect(['', '\0', 'stree', 'street 0', '\uffff'].filter(findSenses)).toEqual([]);
});

test.each([
  [String.raw`\p{L}`],
  [String.raw`[^\p{L}]`],
  [String.raw`\p{Ll}`],
  [String.raw`[\p{Lu}\p{Lo}]`],
  [String.raw`[+\p{M}\]-]`],
  [String.raw`\\p|\[|\p{Lo}`],
  [String.raw`(?<!\p{L})[ks]`, 'i'],
])('the twin of %s agrees with it on every character', (source, flags = '') => {
  const [pattern, whole] = [letterPattern(source, flags), new RegExp(source, `${flags}u`)];
  const texts = Array.from({ length: 0x310 }, (_, code) => String.fromCharCode(code)).flatMap((one) => [
    one,
    `${one}k`,
  ]);
  expect(texts.filter((text) => pattern.test(text) !== whole.test(text))).toEqual([]);
});

test('an ordinary name is read as the full patterns read it', () => {
  const names = fc.string({ unit: fc.constantFrom(...'aZ19 _-'), minLength: 1 }).filter((name) => /^[aZ19]/.test(name));
  // A mark that counts for nothing keeps a name from the short way.
  fc.assert(
    fc.property(names, (name) => {
      expect([looseName(name), plainName(name)]).toEqual([looseName(`!${name}`), plainName(`!${name}`)]);
    }),
    runs(1000),
  );
});

test('a plain binding is read as Handlebars reads it', () => {
  const withoutPlaces = (tree) => JSON.parse(JSON.stringify(tree, (key, value) => (key === 'loc' ? undefined : value)));
  const names = [
    'a',
    '@address',
    'Zip_4',
    ' b ',
    'as',
    'else',
    'elsewhere',
    'this',
    'true',
    'null',
    '@this',
    '4',
    'a.b',
  ];
  const pieces = [...names.map((name) => `{{${name}}}`), ...'{}\\~ \n\r\tx,é\0', '{{', '}}'];
  expect(parsePlain('{{name}}\n{{ city }}, {{@row}}').body).toHaveLength(5);
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 5 }), (source) => {
      const tree = parsePlain(source);
      if (tree) expect(tree).toEqual(withoutPlaces(parseAny(source)));
    }),
    runs(5000, 1000),
  );
});

test('the build, with its lighter PDFKit, writes the bytes that the source writes', async () => {
  vi.stubEnv('SOURCE_DATE_EPOCH', '1700000000');
  const layout = label([{ text: '{{name}} Ωμέγα' }], { title: '{{name}}', bookmark: '{{name}}', language: 'el' });
  const at = folder({ 'list.csv': LIST, 'layout.json': JSON.stringify(layout) });
  const { status } = await cli(['list.csv', '-l', 'layout.json'], { cwd: at() });
  expect(status).toBe(0);
  const { bytes } = await bytesOf({ data: at('list.csv'), layout: at('layout.json') });
  expect(readFileSync(at('list.pdf')).toString('latin1')).toBe(Buffer.from(bytes).toString('latin1'));
});
