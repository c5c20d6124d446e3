// Builds dist/: the bundles, the fonts, the studio's page, the type declarations, the JSON Schemas and the bundled licences.
import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { buildProgram, forNode } from './bundle.mjs';
import prepareFonts from './fonts.mjs';
import { STAMP_FILE, sourceStamp } from './stamp.mjs';
import { writeCommonJs, writeTypes } from './types.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
await prepareFonts();

const programInputs = await buildProgram();

const page = await build({
  entryPoints: { app: 'src/studio/page/main.tsx', style: 'src/studio/page/style.css' },
  outdir: 'dist/studio',
  bundle: true,
  format: 'esm',
  target: 'es2022',
  minify: true,
  metafile: true,
  logLevel: 'warning',
});
copyFileSync('src/studio/page/index.html', 'dist/studio/index.html');

writeTypes();
writeCommonJs();

await build({ ...forNode, format: 'esm', entryPoints: ['scripts/schemas.ts'], outfile: 'dist/lib/schemas.js' });
const { schemas } = await import(pathToFileURL('dist/lib/schemas.js'));
rmSync('dist/lib/schemas.js');
for (const [name, schema] of Object.entries(schemas))
  writeFileSync(`dist/${name}.schema.json`, `${JSON.stringify(schema, null, 2)}\n`);

const inputs = [...programInputs, ...Object.keys(page.metafile.inputs), 'node_modules/harfbuzzjs'];
const packages = new Set(inputs.flatMap((path) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []));
const notices = [...packages].sort().flatMap((folder) => {
  if (!existsSync(join(folder, 'package.json'))) return [];
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? readFileSync(join(folder, file), 'utf8').trim() : withoutText(license, author);
  return `== ${name} ${version} (${license}) ==\n\n${text}\n`;
});
writeFileSync('dist/LICENSES.txt', `The bundles in this folder include these packages.\n\n${notices.join('\n')}`);
writeFileSync(STAMP_FILE, sourceStamp());

/** Some packages name their licence and ship no text of it. */
function withoutText(license, author) {
  const holder = author?.name ?? author ?? 'its authors';
  return `By ${holder}. The licence's text is at https://spdx.org/licenses/${license}.html`;
}
