import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failOnFile } from './file-errors.ts';

export function temporaryName(folder: string): string {
  // It need only differ from others, since opening it fails if it exists. Loading crypto would slow a short job.
  const mark = Math.floor(Math.random() * 2 ** 48).toString(16);
  return join(folder, `.labelpress-${mark.padStart(12, '0')}.tmp`);
}

export function failOnTemporary(caught: unknown, action: 'read' | 'write'): never {
  return failOnFile(caught, action, `a temporary file in ${tmpdir()}`);
}
