// Writes beside the target and renames at the end, so an older file stays as it was until the new one is whole.
import { closeSync, mkdirSync, openSync, renameSync, rmdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import type { FileName } from '../core/label.ts';
import type { Advice } from '../core/problems.ts';
import { giveWay } from '../core/turns.ts';
import { Chunker, type Destination } from './destination.ts';
import { codeOf, failOnFile, statOf } from './file-errors.ts';
import { realPath } from './real-paths.ts';
import type { Targets } from './targets.ts';
import { temporaryName } from './temporary.ts';

/** On Windows a virus scanner or an indexer holds a new file for a moment, and a PDF viewer for longer. */
const HELD_OPEN = ['EPERM', 'EBUSY', 'EACCES'];
const RETRY_AFTER_MS = [20, 50, 100, 200, 400];

interface Move {
  from: string;
  to: string;
}

export class ToFiles implements Destination {
  private temporaries: string[] = [];
  /** Outermost first. */
  private madeFolders: string[] = [];
  /** Of a commit that has not finished. */
  private moves: Move[] = [];
  private path = '';
  private open: number | undefined;
  private readonly chunker = new Chunker((chunk) => this.guarded(() => writeFileSync(this.open as number, chunk)));

  constructor(private readonly targets: Targets) {}

  begin(number: number, name?: FileName): void {
    this.close();
    this.path = this.targets.add(number, name);
    const folder = dirname(realPath(this.path));
    if (name) this.makeFolder(folder);
    const temporary = temporaryName(folder);
    // A file that its owner keeps private stays private.
    const older = statOf(this.path);
    const mode = older?.isFile() ? older.mode & 0o777 : 0o666;
    this.open = this.guarded(() => openSync(temporary, 'wx', mode));
    this.temporaries.push(temporary);
  }

  write(bytes: Uint8Array): void {
    this.chunker.write(bytes);
  }

  drain(): undefined {
    return undefined;
  }

  async commit(): Promise<string[]> {
    this.close();
    const names = this.targets.names();
    const replaced: string[] = [];
    for (const [index, name] of names.entries()) {
      const target = realPath(name);
      // Until the last file is in place, those that were there before have to be kept.
      if (index < names.length - 1 && statOf(target)) {
        const aside = temporaryName(dirname(target));
        await this.move({ from: target, to: aside }, name);
        replaced.push(aside);
      }
      await this.move({ from: this.temporaries[index] as string, to: target }, name);
      await giveWay();
    }
    this.moves = [];
    this.madeFolders = [];
    this.temporaries = replaced;
    this.discard();
    return names;
  }

  advice(): Advice[] {
    return this.targets.advice();
  }

  discard(): void {
    if (this.open !== undefined) closeSync(this.open);
    this.open = undefined;
    for (const { from, to } of this.moves.splice(0).reverse()) ifPossible(() => renameSync(to, from));
    for (const temporary of this.temporaries.splice(0)) ifPossible(() => rmSync(temporary));
    // A folder in which something else has put a file since is not empty, and stays.
    for (const folder of this.madeFolders.splice(0).reverse()) ifPossible(() => rmdirSync(folder));
  }

  private makeFolder(folder: string): void {
    if (statOf(folder) || dirname(folder) === folder) return;
    this.makeFolder(dirname(folder));
    // `recursive` forgives a folder that another job has just made, and then gives nothing.
    if (this.guarded(() => mkdirSync(folder, { recursive: true }))) this.madeFolders.push(folder);
  }

  private async move(move: Move, name: string, attempt = 0): Promise<void> {
    try {
      renameSync(move.from, move.to);
      this.moves.push(move);
    } catch (caught) {
      const wait = RETRY_AFTER_MS[attempt];
      if (wait === undefined || !HELD_OPEN.includes(codeOf(caught))) failOnFile(caught, 'write', name);
      await setTimeout(wait);
      await this.move(move, name, attempt + 1);
    }
  }

  private close(): void {
    if (this.open === undefined) return;
    this.chunker.flush();
    const file = this.open;
    this.open = undefined;
    this.guarded(() => closeSync(file));
  }

  private guarded<T>(action: () => T): T {
    try {
      return action();
    } catch (caught) {
      return failOnFile(caught, 'write', this.path);
    }
  }
}

function ifPossible(action: () => void): void {
  try {
    action();
  } catch {
    // One file that cannot be taken back must not keep the others, nor hide why the job failed.
  }
}
