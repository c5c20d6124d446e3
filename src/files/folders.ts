import { readdirSync, realpathSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail } from '../core/problems.ts';
import { isFile } from './file-errors.ts';

/** A path inside the installed package. This file and the bundles in dist/lib both sit two folders down. */
export function packagePath(...parts: string[]): string {
  return join(dirname(fileURLToPath(import.meta.url)), '..', '..', ...parts);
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

/** The file that a layout's or template's name stands for: a path, or a name in one of `folders`. */
export function findNamedFile(name: string, base: string, folders: readonly string[]): string | undefined {
  const path = isAbsolute(name) ? name : join(base, name);
  if (/[\\/]/.test(name)) return isFile(`${path}.json`) && !isFile(path) ? `${path}.json` : path;
  const hasExtension = /\.json[c5]?$/i.test(name);
  const named = folders.map((folder) => join(folder, hasExtension ? name : `${name}.json`));
  return hasExtension ? ([path, ...named].find(isFile) ?? path) : named.find(isFile);
}

/** Where a path leads once links are followed, even if its last parts do not exist yet. */
export function realPath(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    const full = resolve(path);
    return dirname(full) === full ? full : join(realPath(dirname(full)), basename(full));
  }
}

export function isInside(folders: readonly string[], path: string): boolean {
  const real = realPath(path);
  return folders.some((folder) => {
    const way = relative(realPath(folder), real);
    return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
  });
}

/** Notes each file that a job reads, and keeps it to the `confine` folders if there are any. */
export class Inputs {
  readonly paths = new Set<string>();

  constructor(private readonly confine?: readonly string[]) {}

  admit(path: string): string {
    const builtIn = ['layouts', 'templates', 'samples'].map((folder) => packagePath(folder));
    if (this.confine && !isInside([...this.confine, ...builtIn], path)) {
      fail('file-error', `${path} is outside the folders that this job may read`, `move it into ${this.confine[0]}`);
    }
    this.note(path);
    return path;
  }

  note(path: string): void {
    if (this.paths.size < 10_000) this.paths.add(resolve(path));
  }
}
