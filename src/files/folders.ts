// Labelpress's own folders: the package's, and those that it keeps for a user.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

// This file and the entries in dist/lib both sit two folders down.
const PACKAGE = join(dirname(fileURLToPath(import.meta.url)), '..', '..');

/** A path inside the installed package. */
export function packagePath(...parts: string[]): string {
  return join(PACKAGE, ...parts);
}

/** A file of a package that Labelpress depends on, as in `package/folder/file`. */
export function dependencyPath(specifier: string): string {
  return createRequire(import.meta.url).resolve(specifier);
}

export function userFolder(kind: 'config' | 'cache'): string {
  const { env, platform } = process;
  const chosen = kind === 'config' ? env.XDG_CONFIG_HOME : env.XDG_CACHE_HOME;
  if (chosen) return join(chosen, 'labelpress');
  if (platform === 'win32')
    return join((kind === 'config' ? env.APPDATA : env.LOCALAPPDATA) ?? homedir(), 'labelpress');
  if (platform !== 'darwin') return join(homedir(), `.${kind}`, 'labelpress');
  return join(homedir(), 'Library', kind === 'config' ? 'Application Support' : 'Caches', 'labelpress');
}

/** The names, without their extension, of a folder's JSON files. */
export function jsonNamesIn(folder: string): string[] {
  try {
    const files = readdirSync(folder).filter((file) => file.endsWith('.json'));
    return files.map((file) => file.slice(0, -5)).sort();
  } catch {
    return [];
  }
}
