import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const STAMP_FILE = join(ROOT, 'dist', '.stamp');

/** Changes whenever something that dist/ is built from does, and with Node, since dist/ holds compiled code. */
export function sourceStamp() {
  const sources = ['src', 'scripts', 'templates'].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(folder, path)),
  );
  const hash = createHash('sha1').update(process.version);
  for (const path of [...sources.sort(), 'package.json', 'tsconfig.json']) {
    if (statSync(join(ROOT, path)).isFile()) hash.update(path).update(readFileSync(join(ROOT, path)));
  }
  return hash.digest('hex');
}
