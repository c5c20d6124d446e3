// Runs a few usual jobs, and keeps the code that V8 compiled for them beside the bundles.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { utils, write } from '@e965/xlsx';
import { launch } from '../dist/lib/launch.js';

const scratch = mkdtempSync(join(tmpdir(), 'labelpress-build-'));
Object.assign(process.env, { XDG_CACHE_HOME: scratch, XDG_CONFIG_HOME: scratch });
const { load, keepWithBundles } = launch();
process.on('exit', () => {
  keepWithBundles();
  rmSync(scratch, { recursive: true });
});

const workbook = utils.book_new(utils.json_to_sheet([{ name: 'Zoë Lind', town: 'Salem', joined: new Date(0) }]));
const data = join(scratch, 'list.xlsx');
writeFileSync(data, write(workbook, { type: 'buffer', bookSST: true, compression: true }));
const layout = { template: 'roll-4x2', padding: 9, cells: [{ text: '{{name}}\n{{#if town}}{{town}}{{/if}}' }] };
await load('./index.js').renderBytes({ data, layout });
process.argv.splice(2, 0, 'samples/addresses.csv', '-o', join(scratch, 'addresses.pdf'));
load('./cli.js');
