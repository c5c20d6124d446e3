// Modules that export only plain data, and take a job longer to work out than to read. The bundle gets their values.
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const MODULES = /src.(address.word-list|template.usual-papers)\.ts$/;

export const workedOutConstants = {
  name: 'worked-out-constants',
  setup(bundler) {
    bundler.onLoad({ filter: MODULES }, async ({ path }) => {
      const { outputFiles } = await build({
        entryPoints: [path],
        bundle: true,
        platform: 'node',
        format: 'esm',
        define: { 'import.meta.url': JSON.stringify(pathToFileURL(path)) },
        write: false,
      });
      const values = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
      const lines = Object.entries(values).map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`);
      return { contents: lines.join('\n') };
    });
  },
};
