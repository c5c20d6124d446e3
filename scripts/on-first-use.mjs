// Modules that cost a short job milliseconds to start, that few jobs call, and whose callers cannot await an import.
// Each becomes a part of its own, and whoever imports it gets functions that start it when they are first called.
import { relative, resolve, sep } from 'node:path';

const MODULES = {
  'src/layout/check.ts': ['checkLayout'],
  'src/template/check.ts': ['checkTemplate'],
  'src/press/profile.ts': ['checkProfile'],
  'src/options/check.ts': ['checkJobOptions', 'checkReadOptions'],
  'src/files/jsonc.ts': ['findNodeAtLocation', 'getNodeValue', 'parseTree', 'printParseErrorCode', 'visit'],
  'src/data/workbook/numfmt.ts': ['format', 'isDateFormat'],
  'src/bind/parser.ts': ['parseAny'],
  'src/lay-out/text/breaks.ts': ['breaksIn'],
  'node:module': ['createRequire'],
  'node:os': ['availableParallelism', 'homedir', 'tmpdir'],
  'node:stream/promises': ['finished'],
  'node:zlib': ['crc32', 'deflate', 'deflateSync', 'gunzipSync', 'inflateSync'],
  'node:timers/promises': ['setTimeout'],
  'node:crypto': ['createHash', 'randomBytes', 'randomUUID', 'timingSafeEqual'],
};

const partOf = (path) => path.slice('src/'.length, -'.ts'.length).replaceAll('/', '-');

export const FIRST_USE_ENTRIES = Object.fromEntries(
  Object.keys(MODULES)
    .filter((path) => path.startsWith('src/'))
    .map((path) => [partOf(path), path]),
);

export const onFirstUse = {
  name: 'on-first-use',
  setup(bundler) {
    bundler.onResolve({ filter: /\.ts$|^node:/ }, ({ path, kind, importer, resolveDir }) => {
      if (kind !== 'import-statement' || importer.includes(`${sep}node_modules${sep}`)) return undefined;
      const name = path.startsWith('.') ? relative('.', resolve(resolveDir, path)).replaceAll(sep, '/') : path;
      return name in MODULES ? { path: name, namespace: 'first-use' } : undefined;
    });
    bundler.onLoad({ filter: /./, namespace: 'first-use' }, ({ path }) => {
      const part = path.startsWith('src/') ? `./${partOf(path)}.js` : path;
      const forward = (name) => `export const ${name} = (...values) => loadPart("${part}").${name}(...values);`;
      return { contents: MODULES[path].map(forward).join('\n') };
    });
  },
};
