// Makes dist/lib. The program is split at its dynamic imports, and the parts that usual jobs need are joined again
// into a few scripts, since Node 20 can keep compiled code for a script and not for a module. src/launch.ts loads them.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, transform } from 'esbuild';
import { workedOutConstants } from './constants.mjs';
import { lightDependencies } from './light-dependencies.mjs';
import { FIRST_USE_ENTRIES, onFirstUse } from './on-first-use.mjs';

const ENTRIES = {
  ...FIRST_USE_ENTRIES,
  index: 'src/index.ts',
  cli: 'src/cli/main.ts',
  'next-pdf': 'src/core/next-pdf.ts',
};
const MAIN = './main.bundle.js';
/** Each holds these entry points and what they import, unless an earlier bundle has it. */
const BUNDLES = {
  // What a sheet of addresses imports as it goes. Reading the compiled code of any more would slow that job.
  [MAIN]: ['src/index.ts', 'src/core/next-pdf.ts', 'src/design/recognise.ts', 'src/write/pdf/pdf-file.ts'],
  './cli.bundle.js': ['src/cli/main.ts', 'src/cli/render.ts'],
  './workbook.bundle.js': ['src/data/workbook/open.ts', 'src/data/workbook/sheets.ts', 'src/data/workbook/numfmt.ts'],
  './text.bundle.js': ['src/bind/parser.ts', 'src/lay-out/text/breaks.ts'],
  './checks.bundle.js': [
    'src/layout/check.ts',
    'src/template/check.ts',
    'src/press/profile.ts',
    'src/options/check.ts',
    'src/files/jsonc.ts',
  ],
};
/** Node keeps a text of this length outside V8's heap. A little less would fill the young part, and make it grow. */
const KEPT_OUTSIDE_HEAP = 0xfbee9;
// Native code, WebAssembly and large tables stay in their own packages, loaded when a job needs them.
const EXTERNAL = ['sharp', '@bwip-js/node', 'iconv-lite', 'chardet', 'hyphenopoly'];

const compact = { target: 'node20', minifyWhitespace: true, minifySyntax: true, legalComments: 'none' };
export const forNode = { bundle: true, platform: 'node', mainFields: ['module', 'main'], logLevel: 'warning' };

/** Gives the paths of the files that went in. */
export async function buildProgram() {
  const { outputFiles, metafile } = await build({
    ...forNode,
    ...compact,
    entryPoints: ENTRIES,
    format: 'esm',
    splitting: true,
    outdir: 'dist/lib/parts',
    external: EXTERNAL,
    define: { 'import.meta.url': 'bundleUrl' },
    plugins: [lightDependencies, onFirstUse, workedOutConstants],
    metafile: true,
    write: false,
  });
  const namesOut = new Map(Object.entries(metafile.outputs).map(([path, { exports }]) => [nameOf(path), exports]));
  const parts = new Map(
    outputFiles.map(({ path, text }) => [nameOf(path), { text, exports: namesOut.get(nameOf(path)) }]),
  );
  const homes = homesOfParts(metafile.outputs);
  mkdirSync('dist/lib/parts', { recursive: true });
  for (const bundle of Object.keys(BUNDLES)) {
    writeScript(bundle, await joined(bundle, homes, parts), bundle === MAIN ? KEPT_OUTSIDE_HEAP : 0);
  }
  for (const [name, { text }] of parts) {
    if (!homes.has(name)) writeScript(name, (await transform(text, { ...compact, format: 'cjs' })).code);
  }
  await writeEntries();
  return Object.keys(metafile.inputs);
}

const nameOf = (path) => `./${basename(path)}`;

/** The bundle of each part that is in one. */
function homesOfParts(outputs) {
  const homes = new Map();
  for (const [bundle, entries] of Object.entries(BUNDLES)) {
    const paths = new Set(
      entries.map((entry) => Object.keys(outputs).find((path) => outputs[path].entryPoint === entry)),
    );
    for (const path of paths) {
      if (!homes.has(nameOf(path))) homes.set(nameOf(path), bundle);
      for (const imported of outputs[path].imports)
        if (imported.kind === 'import-statement' && !imported.external) paths.add(imported.path);
    }
  }
  return homes;
}

/** A script that exports, for each of its parts, a function that starts it. The main one has the others' too. */
async function joined(bundle, homes, parts) {
  const starters = [...homes].flatMap(([name, home]) => {
    if (home === bundle) return `"${name}": () => require("exports:${name}")`;
    return bundle === MAIN ? `"${name}": () => require("${home}")["${name}"]()` : [];
  });
  const setup = (bundler) => {
    bundler.onResolve({ filter: /^exports:/ }, ({ path }) => ({
      path: path.slice('exports:'.length),
      namespace: 'exports',
    }));
    bundler.onLoad({ filter: /./, namespace: 'exports' }, ({ path }) => ({
      contents: exportsOf(path, parts.get(path).exports),
    }));
    bundler.onResolve({ filter: /./ }, ({ path, kind }) =>
      homes.get(path) === bundle && kind !== 'dynamic-import' ? { path, namespace: 'part' } : { path, external: true },
    );
    bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({ contents: parts.get(path).text }));
  };
  const { outputFiles } = await build({
    ...forNode,
    ...compact,
    stdin: { contents: `module.exports = { ${starters} };` },
    format: 'cjs',
    plugins: [{ name: 'parts', setup }],
    write: false,
  });
  return outputFiles[0].text;
}

/** esbuild's own object of a part's exports would be made at the start, though only other scripts need it. */
function exportsOf(part, names) {
  const imports = names.map((name) => `${name} as _${name}`);
  const getters = names.map((name) => `get ${name}() { return _${name}; }`);
  return `import { ${imports} } from "${part}"; module.exports = { ${getters} };`;
}

function writeScript(name, code, leastLength = 0) {
  const source = inAscii(code).replace(/(?<![\w$.])import\("/g, 'importModule("');
  writeFileSync(
    `dist/lib/parts/${name}`,
    `(function(module,require,importModule,bundleUrl){"use strict";const loadPart=require;${source}})`.padEnd(
      leastLength,
    ),
  );
}

/** esbuild escapes all but regular expressions and `String.raw`, which we use only to make those. */
function inAscii(source) {
  return source.replace(/[^\0-\x7f]/g, (character, at) => {
    if (source[at - 1] === '\\' && source[at - 2] !== '\\') throw new Error(`\\${character} needs no backslash`);
    return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  });
}

/** For src/layout/known.ts, which reads them as strict JSON. */
function copyCheckedLayouts({ findLayouts, loadLayout }) {
  const isSound = ({ file }) => {
    try {
      return JSON.stringify(JSON.parse(readFileSync(file))) === JSON.stringify(loadLayout(file));
    } catch {
      // In a clone, the user's own layouts share the folder. A job that names a faulty one says what is wrong.
      return false;
    }
  };
  mkdirSync('dist/checked-layouts');
  for (const { file } of findLayouts().filter(isSound)) copyFileSync(file, `dist/checked-layouts/${basename(file)}`);
}

/** Each holds the launcher whole, since a second module would take longer to import than the launcher to run. */
async function writeEntries() {
  const { outputFiles } = await build({
    ...forNode,
    entryPoints: ['src/launch.ts'],
    // Importing one of Node's modules loads all that it might need, and requiring it does not.
    format: 'iife',
    globalName: 'launcher',
    define: { 'import.meta.url': 'ownUrl' },
    plugins: [onFirstUse],
    ...compact,
    write: false,
  });
  const launcher = `const loadPart = require;\n${outputFiles[0].text}`;
  const start = `const ownUrl = import.meta.url;\nconst require = process.getBuiltinModule;\n${launcher}`;
  // The command is CommonJS, so that Node need not start its loader of modules. cli.js is its earlier name.
  const inCommonJs = `const ownUrl = require('node:url').pathToFileURL(__filename).href;\n${launcher}`;
  for (const [name, head] of Object.entries({ 'cli.cjs': inCommonJs, 'cli.js': start })) {
    writeFileSync(`dist/lib/${name}`, `#!/usr/bin/env node\n${head}launcher.launch().load('./cli.js');\n`, {
      mode: 0o755,
    });
  }
  writeFileSync('dist/lib/launch.js', `${start}export const { launch } = launcher;\n`);
  const { launch } = await import(pathToFileURL('dist/lib/launch.js'));
  const library = launch().load('./index.js');
  copyCheckedLayouts(library);
  const names = Object.keys(library).join(', ');
  writeFileSync('dist/lib/index.js', `${start}export const { ${names} } = launcher.launch().load('./index.js');\n`);
  execFileSync(process.execPath, ['scripts/warm-up.mjs'], { stdio: 'pipe' });
  rmSync('dist/lib/launch.js');
}
