// The files of a job whose output is named by a binding.
import { dirname } from 'node:path';
import type { FileName } from '../core/label.ts';
import type { Advice } from '../core/problems.ts';
import { counted, quote } from '../core/wording.ts';
import { statOf } from './file-errors.ts';
import type { NamePattern } from './name-pattern.ts';
import { realPath } from './real-paths.ts';
import { foldedName } from './safe-names.ts';
import { checkAccess, checkReplaceable, endingsFor, refuse, type Targets } from './targets.ts';

export class NamedTargets implements Targets {
  private readonly settled: string[] = [];
  /** For each folded name, how many files have asked for it. */
  private readonly claims = new Map<string, number>();
  private current: { name: FileName; numbers: number[] } | undefined;
  private checkedFolder: string | undefined;
  private changes = 0;
  private firstChange = '';

  constructor(
    private readonly pattern: NamePattern,
    private readonly isAlwaysNumbered: boolean,
    private readonly inputs: ReadonlySet<string>,
  ) {
    this.checkFolderOf(pattern.folder + pattern.binding.replace(/\/.*/s, '') + pattern.extension);
  }

  /** The files of one name come one after another. */
  add(number: number, name: FileName): string {
    if (this.current?.name.key !== name.key) this.settle();
    this.current ??= { name, numbers: [] };
    this.current.numbers.push(number);
    const path = this.pathOf(name.stem);
    this.checkFolderOf(path);
    return path;
  }

  names(): string[] {
    this.settle();
    this.checkNoneIsAFolder();
    checkReplaceable(this.settled, this.inputs);
    return this.settled;
  }

  advice(): Advice[] {
    if (this.changes === 0) return [];
    const message = `${counted(this.changes, 'name')} had to be changed to suit every system: ${this.firstChange}.`;
    return [{ code: 'names-changed', message, option: 'output' }];
  }

  /** One record may name the file `a.pdf`, and another `a.pdf/b.pdf`. */
  private checkNoneIsAFolder(): void {
    const folders = new Set<string>();
    for (const path of this.settled) {
      for (let folder = dirname(path); !folders.has(foldedName(folder)); folder = dirname(folder))
        folders.add(foldedName(folder));
    }
    const clash = this.settled.find((path) => folders.has(foldedName(path)));
    if (clash) refuse(clash, "it is the folder of another record's file", 'change one of the two names in the data');
  }

  private pathOf(stem: string): string {
    return this.pattern.folder + stem + this.pattern.extension;
  }

  private settle(): void {
    if (!this.current) return;
    const { name, numbers } = this.current;
    this.current = undefined;
    for (const ending of endingsFor(numbers, this.isAlwaysNumbered)) {
      const stem = this.claim(name.stem + ending);
      this.settled.push(this.pathOf(stem));
      if (stem === name.asked + ending) continue;
      this.changes++;
      this.firstChange ||= `${quote(name.asked)} is in ${this.pathOf(stem)}`;
    }
  }

  private claim(stem: string): string {
    const folded = foldedName(stem);
    const count = (this.claims.get(folded) ?? 0) + 1;
    this.claims.set(folded, count);
    return count === 1 ? stem : this.claim(`${stem} (${count})`);
  }

  /** Folders that are missing will be made, so it is the nearest one that exists that has to allow it. */
  private checkFolderOf(path: string): void {
    if (dirname(path) === this.checkedFolder) return;
    this.checkedFolder = dirname(path);
    let folder = realPath(this.checkedFolder);
    while (!statOf(folder) && dirname(folder) !== folder) folder = dirname(folder);
    if (statOf(folder)?.isDirectory() === false) refuse(path, 'part of its path is not a folder', 'check the path');
    checkAccess(folder, path);
  }
}
