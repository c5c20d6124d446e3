// Leaves out of the bundle what our dependencies would set up for nothing, which together is a third of a short job.
import { readFileSync } from 'node:fs';

/** PDFKit imports these for its own text and image methods, and yargs the last for its own help screens. */
const UNUSED = /^(fontkit|png-js|linebreak)$|platform-shims\/esm/;
/** From each first mark to the second, PDFKit has what we never call. A test holds the result equal to the whole. */
const UNUSED_IN_PDFKIT = [
  // Compression, which we do ourselves.
  ['import zlib$1', 'import '],
  // Its own pages.
  ['const fArray =', 'class PDFNameTree '],
  // Hashes and ciphers that only a password needs.
  ['const Rho160 =', 'function md5Hash('],
  ['const SHA256_K =', 'class PDFSecurity '],
  ['static generateRandomWordArray(', 'static create('],
  // Drawing, fonts, text, images, forms and tables, and the calls that set them up.
  ['function getPermissionsR2(', 'class PDFMetadata '],
  ['this.initColor();', 'this.info = {'],
  ['this.endOutline();', 'this.endMetadata();'],
  ['this.endAcroForm();', 'if (this._root.data.ViewerPreferences)'],
  ['mixin(ColorMixin);', 'export {'],
];

/** It needs none of Node's streams either, since src/write/pdf/document.ts takes what it pushes. */
function lightPdfKit(path) {
  let source = readFileSync(path, 'utf8');
  for (const [first, second] of UNUSED_IN_PDFKIT) {
    const start = source.indexOf(first);
    const end = source.indexOf(second, start + first.length);
    if (start < 0 || end < 0) throw new Error(`${path} no longer holds ${first} and then ${second}`);
    source = source.slice(0, start) + source.slice(end);
  }
  return source
    .replace("import stream from 'stream';", '')
    .replace('var Readable = stream.Readable;', 'class Readable {}')
    .replace(/^export \{.*/m, 'export default PDFDocument;');
}

export const lightDependencies = {
  name: 'light-dependencies',
  setup(bundler) {
    bundler.onResolve({ filter: UNUSED }, ({ path, importer }) =>
      /node_modules.(pdfkit|yargs)\b/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({
      contents: 'export const create = null, createRequire = null, LineBreaker = null; export default null;',
    }));
    // Its `require` is for files of options, which we do not offer.
    bundler.onResolve({ filter: /^node:module$/ }, ({ path, importer }) =>
      /node_modules.yargs-parser\b/.test(importer) ? { path, namespace: 'unused' } : undefined,
    );
    // It would load Node's performance API, for expiry times that we never set.
    bundler.onLoad({ filter: /lru-cache.*\.js$/ }, ({ path }) => ({
      contents: `const performance = undefined;${readFileSync(path, 'utf8')}`,
    }));
    // And its diagnostics channels, which nothing listens to.
    bundler.onLoad({ filter: /./, namespace: 'no-channels' }, () => ({
      contents: 'export const channel = () => ({ hasSubscribers: false }), tracingChannel = channel;',
    }));
    bundler.onResolve({ filter: /diagnostics_channel$/ }, ({ path, importer }) =>
      /node_modules.lru-cache\b/.test(importer) ? { path, namespace: 'no-channels' } : undefined,
    );
    // Merely naming these loads Node's whole `fetch`, and we hand resvg a module that is already compiled.
    bundler.onLoad({ filter: /resvg-wasm.index\.mjs$/ }, ({ path }) => ({
      contents: `const Request = undefined, Response = undefined;${readFileSync(path, 'utf8')}`,
    }));
    bundler.onLoad({ filter: /pdfkit\.node\.mjs$/ }, ({ path }) => ({ contents: lightPdfKit(path) }));
  },
};
