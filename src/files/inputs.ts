// The files that a job reads.
import { isAbsolute, join, normalize, resolve } from 'node:path';
import { fail } from '../core/problems.ts';
import { isFile } from './file-errors.ts';
import { packagePath } from './folders.ts';
import { isInside } from './real-paths.ts';

const MOST_NOTED = 10_000;

/**
 * Notes each file that a job reads, and keeps it to the `confine` folders if there are any.
 * Nothing that it answers depends on whether a file outside them exists.
 */
export class Inputs {
  readonly paths = new Set<string>();

  constructor(private readonly confine?: readonly string[]) {}

  allows(path: string): boolean {
    if (!this.confine) return true;
    const builtIn = ['layouts', 'templates', 'samples'].map((folder) => packagePath(folder));
    return isInside([...this.confine, ...builtIn], this.direct(path));
  }

  /** To a confined job, there are no files outside. */
  hasFile(path: string): boolean {
    return this.allows(path) && isFile(this.direct(path));
  }

  /** Gives the path to open, which may be spelled differently; fails if it is outside. */
  admit(path: string): string {
    if (!this.allows(path)) {
      fail('file-error', `${path} is outside the folders that this job may read`, `move it into ${this.confine?.[0]}`);
    }
    this.note(path);
    return this.direct(path);
  }

  note(path: string): void {
    if (this.paths.size < MOST_NOTED && this.allows(path)) this.paths.add(resolve(path));
  }

  /** The system opens `outside/x/../../inside` only if `x` exists, so a confined job takes no such detours. */
  private direct(path: string): string {
    return this.confine && path.includes('..') ? normalize(path) : path;
  }
}

/** The file that a layout's or template's name stands for: a path, or a name in one of `folders`. */
export function findNamedFile(
  name: string,
  base: string,
  folders: readonly string[],
  inputs = new Inputs(),
): string | undefined {
  const exists = (file: string): boolean => inputs.hasFile(file);
  const path = isAbsolute(name) ? name : join(base, name);
  if (/[\\/]/.test(name)) return [path, `${path}.json`].find(exists) ?? path;
  const hasExtension = /\.json[c5]?$/i.test(name);
  const named = folders.map((folder) => join(folder, hasExtension ? name : `${name}.json`));
  return hasExtension ? ([path, ...named].find(exists) ?? path) : named.find(exists);
}
