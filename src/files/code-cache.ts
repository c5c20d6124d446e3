// The built program's source, and the files that hold V8's compiled code for it.
import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { basename, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { packagePath, userFolder } from './folders.ts';
import { replaceFile } from './replace-file.ts';

const WRITABLE_BY_OTHERS = 0o022;
/** A checksum and the version of V8, padded so that the code is aligned. */
const HEADER = 64;
const ENGINE = `${process.versions.v8} ${process.arch}`;
/** Above the largest bundle's code. A larger file gets memory of its own. */
const SCRATCH_BYTES = 2 * 1024 * 1024;

/** Each file is read over the last, since the first touch of new memory costs more than the reading. */
let scratch: Buffer | undefined;

/** The build makes the source ASCII. */
export function readPart(name: string): string {
  return readFileSync(pathOfPart(name), 'latin1');
}

/** A script of the program, and the compiled code that is kept for it. */
export class Bundle {
  readonly source: string;
  private readonly sourceChecksum: number;
  private readonly stem: string;

  constructor(readonly name: string) {
    const bytes = readForNow(pathOfPart(name));
    this.source = bytes.toString('latin1');
    this.sourceChecksum = crc32(bytes);
    this.stem = basename(name, '.bundle.js');
  }

  /**
   * Code that is whole, and was made from this source by this V8. V8 may still refuse it, if its flags differ.
   * Each is valid only until another file is read.
   */
  *keptCode(): Generator<Uint8Array> {
    for (const read of [() => readForNow(this.fileInPackage()), () => readForNow(this.usersFile(), true)]) {
      const code = attempt(() => this.codeIn(read()));
      if (code) yield code;
    }
  }

  keepInPackage(code: Uint8Array): void {
    replaceFile(this.fileInPackage(), this.fileOf(code));
  }

  keepForUser(code: Uint8Array): void {
    attempt(() => replaceFile(this.usersFile(), this.fileOf(code), 0o600));
  }

  private fileInPackage(): string {
    return packagePath('dist', 'lib', `${this.stem}.cache`);
  }

  private usersFile(): string {
    return join(userFolder('cache'), `${this.stem}-node${Number.parseInt(process.versions.node, 10)}.cache`);
  }

  /** V8 itself checks only the source's length, and would run damaged code. */
  private checksumOf(code: Uint8Array): number {
    return crc32(code, this.sourceChecksum);
  }

  private fileOf(code: Uint8Array): Buffer {
    const header = Buffer.alloc(HEADER);
    header.writeUInt32BE(this.checksumOf(code));
    header.write(ENGINE, 4);
    return Buffer.concat([header, code]);
  }

  private codeIn(file: Buffer): Uint8Array | undefined {
    if (file.toString('latin1', 4, 4 + ENGINE.length) !== ENGINE) return undefined;
    const code = file.subarray(HEADER);
    return file.readUInt32BE() === this.checksumOf(code) ? code : undefined;
  }
}

function pathOfPart(name: string): string {
  return packagePath('dist', 'lib', 'parts', name);
}

/** What is in a user's cache will be run, so it counts only if no other user could have written it. */
function readForNow(path: string, mustBeOwn = false): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size, uid, mode } = fstatSync(file);
    const isOwn = !process.geteuid || (uid === process.geteuid() && !(mode & WRITABLE_BY_OTHERS));
    if (mustBeOwn && !isOwn) throw new Error(`${path} is not private`);
    scratch ??= Buffer.allocUnsafeSlow(SCRATCH_BYTES);
    const isRead = size <= scratch.length && readSync(file, scratch, 0, size, 0) === size;
    return isRead ? scratch.subarray(0, size) : readFileSync(file);
  } finally {
    closeSync(file);
  }
}

/** A cache that cannot be read or kept is no reason to stop. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
