// The names of a job's files, and whether they can be written.
import { accessSync, constants } from 'node:fs';
import { dirname, extname } from 'node:path';
import type { FileName } from '../core/label.ts';
import { type Advice, fail } from '../core/problems.ts';
import { failOnFile, statOf } from './file-errors.ts';
import { realPath } from './real-paths.ts';

export interface Targets {
  /** Notes one more file, and gives the name that it will have but for a number. */
  add(number: number, name: FileName | undefined): string;
  /** One for each file that was added. Fails if any of them cannot be written. */
  names(): string[];
  /** What there is to say of those names. */
  advice(): Advice[];
}

/** One file, or several with numbers. */
export class PlainTargets implements Targets {
  private readonly numbers: number[] = [];

  constructor(
    private readonly path: string,
    private readonly isAlwaysNumbered: boolean,
    private readonly inputs: ReadonlySet<string>,
  ) {
    checkAccess(dirname(realPath(path)), path);
    checkReplaceable([path], inputs);
  }

  add(number: number): string {
    this.numbers.push(number);
    return this.path;
  }

  names(): string[] {
    const extension = extname(this.path);
    const stem = this.path.slice(0, this.path.length - extension.length);
    const names = endingsFor(this.numbers, this.isAlwaysNumbered).map((ending) => stem + ending + extension);
    checkReplaceable(names, this.inputs);
    return names;
  }

  advice(): Advice[] {
    return [];
  }
}

/** What tells apart the files of one name. */
export function endingsFor(numbers: readonly number[], isAlwaysNumbered: boolean): string[] {
  if (numbers.length === 1 && !isAlwaysNumbered) return [''];
  const digits = String(numbers.at(-1)).length;
  return numbers.map((number) => `-${String(number).padStart(digits, '0')}`);
}

export function checkReplaceable(names: readonly string[], inputs: ReadonlySet<string>): void {
  let identities: Set<string> | undefined;
  for (const name of names) {
    const stats = statOf(name);
    if (!stats) continue;
    if (stats.isDirectory()) refuse(name, 'it is a folder', 'name a file, such as labels.pdf');
    if (!stats.isFile()) refuse(name, 'it is a pipe or a device', 'choose another name with -o');
    identities ??= new Set([...inputs].map(identityOf));
    if (identities.has(identityOf(name)))
      refuse(name, "it is one of the job's own inputs", 'choose another name with -o');
    checkAccess(name, name);
  }
}

/** `name` is the file to blame. */
export function checkAccess(path: string, name: string): void {
  try {
    accessSync(path, constants.W_OK);
  } catch (caught) {
    failOnFile(caught, 'write', name);
  }
}

/** Two names may be one file, by a link or where the disk ignores case. */
function identityOf(path: string): string {
  const stats = statOf(path);
  return stats?.ino ? `${stats.dev} ${stats.ino}` : realPath(path);
}

export function refuse(name: string, reason: string, hint: string): never {
  return fail('file-error', `cannot write ${name}: ${reason}`, hint, { option: 'output' });
}
