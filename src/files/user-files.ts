// What Labelpress keeps for a user from one job to the next: settings, and caches.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fail } from '../core/problems.ts';
import { failOnFile, isFile, readWholeFile } from './file-errors.ts';
import { userFolder } from './folders.ts';
import { replaceFile } from './replace-file.ts';

/** Makes the file's folder if need be. */
export function saveSettings(path: string, settings: object): void {
  saveText(path, `${JSON.stringify(settings)}\n`);
}

/** Makes the file's folder if need be, and fails rather than replace a file that holds something else. */
export function saveNewFile(path: string, text: string, hint: string): void {
  if (isFile(path) && readWholeFile(path).toString() !== text) {
    fail('file-error', `${path} already exists, and was left as it is`, hint);
  }
  saveText(path, text);
}

function saveText(path: string, text: string): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
  } catch (caught) {
    failOnFile(caught, 'write', path);
  }
}

/** `undefined` if the cache is missing or damaged. */
export function readCache(name: string): unknown {
  try {
    return JSON.parse(readFileSync(join(userFolder('cache'), name), 'utf8'));
  } catch {
    return undefined;
  }
}

export function saveCache(name: string, value: object): void {
  try {
    replaceFile(join(userFolder('cache'), name), JSON.stringify(value));
  } catch {
    // A cache that cannot be kept is no reason to stop.
  }
}
