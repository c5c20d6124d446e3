// Installs and builds if need be, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, STAMP_FILE, sourceStamp } from './stamp.mjs';

function run(command, args, shell = false) {
  // Standard input and output belong to the command that the user asked for.
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: ['ignore', 2, 2], shell });
  if (status !== 0) process.exit(status ?? 1);
}

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
if (
  !Object.keys({ ...dependencies, ...devDependencies }).every((name) => existsSync(join(ROOT, 'node_modules', name)))
) {
  console.error('Installing dependencies…');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], process.platform === 'win32');
}
if (!existsSync(STAMP_FILE) || readFileSync(STAMP_FILE, 'utf8') !== sourceStamp())
  run(process.execPath, ['scripts/build.mjs']);
