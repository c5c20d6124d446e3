import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fail } from '../core/problems.ts';
import { asPath, commandLine } from '../core/shell.ts';
import { listOf, quote, suggest } from '../core/wording.ts';
import { failOnFile, readWholeFile } from '../files/file-errors.ts';
import { packagePath } from '../files/folders.ts';
import { isInside } from '../files/real-paths.ts';
import { check, findLayouts } from '../index.ts';
import type { Action } from './action.ts';
import { print, safe, say } from './terminal.ts';

const SCHEMA = 'layout.schema.json';

/** A built-in layout's two files. */
interface Original {
  file: string;
  sample: string;
}

/** The bytes that are to be at each path. */
type Copies = Map<string, Buffer>;

export const initCommand: Action = async ({ words: [name = 'address', folder = '.'] }) => {
  const original = builtInLayout(name);
  const copies = await copiesOf(original, folder);
  for (const [path, bytes] of copies) {
    if (!existsSync(path) || readWholeFile(path).equals(bytes)) continue;
    const hint = `give another folder, as in "labelpress init ${name} new-labels"`;
    fail('file-error', `${path} already exists, and was left as it is`, hint);
  }
  const schema = join(folder, SCHEMA);
  if (!existsSync(schema)) copies.set(schema, readFileSync(packagePath('dist', SCHEMA)));
  write(copies);

  const copyOf = (path: string): string => asPath(join(folder, basename(path)));
  say(safe(`Wrote ${listOf([...copies.keys()], 6)}.`), 'Edit the layout and the data, then run:');
  await print(`${safe(commandLine(['labelpress', copyOf(original.sample), '-l', copyOf(original.file)]))}\n`);
  return 0;
};

function builtInLayout(name: string): Original {
  const layouts = findLayouts().filter(({ sample }) => sample);
  const { file, sample } = layouts.find((layout) => layout.name === name) ?? {};
  if (file && sample) return { file, sample };
  const names = layouts.map((layout) => layout.name);
  const hint = suggest(name, names, `choose one of ${listOf(names, 30)}`);
  return fail('bad-option', `there is no built-in layout ${quote(name)}`, hint);
}

async function copiesOf({ file, sample }: Original, folder: string): Promise<Copies> {
  // A trial run names the images that the layout and its sample need.
  const { inputs } = await check({ layout: file, data: sample });
  const copies: Copies = new Map();
  for (const home of [packagePath('layouts'), packagePath('samples')]) {
    for (const path of inputs.filter((input) => isInside([home], input)))
      copies.set(join(folder, path.slice(home.length)), readFileSync(path));
  }
  const layout = readFileSync(file, 'utf8').replace(/"\$schema": "[^"]*"/, `"$schema": "${SCHEMA}"`);
  copies.set(join(folder, basename(file)), Buffer.from(layout));
  return copies;
}

function write(copies: Copies): void {
  for (const [path, bytes] of copies) {
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, bytes);
    } catch (caught) {
      failOnFile(caught, 'write', path);
    }
  }
}
