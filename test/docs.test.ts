// In a page, a fenced block that names a file is saved, and each line of a `sh` block is run.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { HelperLibrary } from '../src/bind/helper-library.ts';
import { COMMANDS } from '../src/cli/commands.ts';
import { flagsOf } from '../src/cli/flags.ts';
import { LIMITS } from '../src/core/limits.ts';
import { findLayouts, findTemplates } from '../src/index.ts';
import { command } from './support/command.ts';
import { folder, inProject, ROOT } from './support/files.ts';
import { CLI } from './support/jobs.ts';
import { canRun } from './support/programs.ts';

const read = (name) => readFileSync(inProject(name), 'utf8');
const names = [
  'README.md',
  ...readdirSync(inProject('docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];
const manual = names.map(read).join('\n');
const blocksOf = (name) =>
  [...read(name).matchAll(/^```(\w+) ?(.*)\n([\s\S]*?)^```/gm)].map(([, kind, file, text]) => ({ kind, file, text }));

const filesOf = (name) => Object.fromEntries(blocksOf(name).flatMap(({ file, text }) => (file ? [[file, text]] : [])));
const linesOf = (name) => [
  ...blocksOf(name).flatMap(({ kind, text }) => (kind === 'sh' ? text.trim().split('\n') : [])),
  ...Object.keys(filesOf(name)).flatMap((file) => (file.endsWith('.mjs') ? `node ${file}` : [])),
];

function runLine(line, path) {
  const env = { ...process.env, PATH: `${path('bin')}:${process.env.PATH}` };
  const shell = (script) => spawnSync('sh', ['-c', script], { cwd: path(), env, encoding: 'utf8' });
  if (!/^labelpress [^|&;<>]*$/.test(line)) return shell(line);
  return command(shell(`printf '%s\\0' ${line}`).stdout.split('\0').slice(1, -1), { cwd: path() });
}

async function expectToWork(name, lines) {
  const path = folder({ ...filesOf(name), 'bin/labelpress': `#!/bin/sh\nexec "${process.execPath}" "${CLI}" "$@"\n` });
  chmodSync(path('bin/labelpress'), 0o755);
  cpSync(inProject('samples'), path('samples'), { recursive: true });
  mkdirSync(path('node_modules'));
  symlinkSync(ROOT, path('node_modules/labelpress'));
  for (const line of new Set(lines)) {
    const { status, stderr } = await runLine(line, path);
    expect([status, /warning:/.test(stderr)], `${line}\n${stderr}`).toEqual([0, false]);
  }
}

describe.skipIf(process.platform === 'win32')('the examples', () => {
  const pages = names.filter((name) => blocksOf(name).some(({ kind }) => kind === 'sh'));
  const needsSqlite = (line) => line.startsWith('sqlite3 ');

  test.each(pages)('of %s work', (name) =>
    expectToWork(
      name,
      linesOf(name).filter((line) => !needsSqlite(line)),
    ),
  );

  test.runIf(canRun('sqlite3')).each(pages.filter((name) => linesOf(name).some(needsSqlite)))(
    'of %s that read a database work',
    (name) => expectToWork(name, linesOf(name).filter(needsSqlite)),
  );
});

const anchorsOf = (name) =>
  [...read(name).matchAll(/^#+ (.*)$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(names)('the links of %s lead somewhere', (name) => {
  for (const [, target, anchor] of read(name).matchAll(/\]\((?!https:)([^)#]+)#?([^)]*)\)/g)) {
    const path = `${dirname(name)}/${target}`;
    expect(existsSync(inProject(path)), target).toBe(true);
    if (anchor) expect(anchorsOf(path)).toContain(anchor);
  }
});

const keysIn = (schema) =>
  Object.entries(Object(schema) === schema ? schema : {}).flatMap(([key, value]) => [
    ...(key === 'properties' ? Object.keys(value) : []),
    ...keysIn(value),
  ]);
const figures = (limit) => (limit % 2 ** 20 === 0 ? `${limit / 2 ** 20} MB` : limit.toLocaleString('en'));

test.each([
  ['flag', manual, Object.values(COMMANDS).flatMap(({ flags }) => flagsOf(flags).map(([name]) => `--${name}`))],
  [
    'problem code',
    read('docs/problems.md'),
    read('src/core/problems.ts')
      .split('export type AdviceCode')[0]
      .match(/(?<=\| ')[a-z-]+(?=';?\n)/g)
      .filter((code) => code !== 'warning'),
  ],
  ['helper', read('docs/helpers.md'), new HelperLibrary({}).names.map((name) => `\`${name}\``)],
  ['key', manual.replaceAll('"', '`'), keysIn(JSON.parse(read('dist/layout.schema.json'))).map((key) => `\`${key}\``)],
  ['limit', read('docs/limits.md'), Object.values(LIMITS).map(figures)],
  ['layout', read('docs/gallery.md'), findLayouts().map(({ description }) => description)],
  ['page', read('README.md'), names.slice(1)],
])('the manual has every %s', (_, text, items) => {
  expect(items.length).toBeGreaterThan(10);
  expect(items.filter((item) => !text.includes(item))).toEqual([]);
});

test('the manual counts the catalogue rightly', () => {
  expect(read('docs/paper.md')).toContain(`${findTemplates().length.toLocaleString('en')} part numbers`);
});
