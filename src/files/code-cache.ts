// The built program's source, and the files that hold V8's compiled code for it.
//
// V8 checks only the source's length, and would run damaged code. So a file holds a header, the code, the code again and
// the source, and the copies are compared. A checksum would need node:zlib, which is slower to load than they are to read.
import { closeSync, fstatSync, openSync, readFileSync, readSync, type Stats } from 'node:fs';
import { basename, join } from 'node:path';
import { packagePath, userFolder } from './folders.ts';
import { replaceFile } from './replace-file.ts';

const WRITABLE_BY_OTHERS = 0o022;
const HEADER = Buffer.from(`${process.versions.v8} ${process.arch}\n`);
/** Above the largest bundle's code. Anything larger gets memory of its own. */
const SCRATCH_BYTES = 2 * 1024 * 1024;

/** Each file is read over the last, since the first touch of new memory costs more than the reading. */
const scratch = Buffer.allocUnsafeSlow(SCRATCH_BYTES);
const pieceToCompare = Buffer.allocUnsafeSlow(128 * 1024);

/** The build makes the source ASCII. */
export function readPart(name: string): string {
  return readFileSync(pathOfPart(name), 'latin1');
}

/** A script of the program, and the compiled code that is kept for it. */
export class Bundle {
  readonly source: string;
  private readonly stem: string;

  constructor(readonly name: string) {
    this.source = this.sourceForNow().toString('latin1');
    this.stem = basename(name, '.bundle.js');
  }

  /**
   * Code that is whole, and was made from this source by this V8. V8 may still refuse it, if its flags differ.
   * Each is valid only until another file is read.
   */
  *keptCode(): Generator<Uint8Array> {
    const inPackage = attempt(() => withFile(this.fileInPackage(), (file, { size }) => this.codeIn(file, size)));
    if (inPackage) yield inPackage;
    const ofUser = attempt(() =>
      withFile(this.usersFile(), (file, status) => (isPrivate(status) ? this.codeIn(file, status.size) : undefined)),
    );
    if (ofUser) yield ofUser;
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

  private sourceForNow(): Buffer {
    return withFile(pathOfPart(this.name), (file, { size }) => readForNow(file, 0, size));
  }

  private fileOf(code: Uint8Array): Buffer {
    return Buffer.concat([HEADER, code, code, Buffer.from(this.source, 'latin1')]);
  }

  private codeIn(file: number, size: number): Uint8Array | undefined {
    const sourceAt = size - this.source.length;
    const length = (sourceAt - HEADER.length) / 2;
    if (length <= 0 || !Number.isInteger(length)) return undefined;
    if (!holds(file, 0, HEADER) || !holds(file, sourceAt, this.sourceForNow())) return undefined;
    const code = readForNow(file, HEADER.length, length);
    return holds(file, HEADER.length + length, code) ? code : undefined;
  }
}

function pathOfPart(name: string): string {
  return packagePath('dist', 'lib', 'parts', name);
}

/** What is in a user's cache will be run, so it counts only if no other user could have written it. */
function isPrivate({ uid, mode }: Stats): boolean {
  return !process.geteuid || (uid === process.geteuid() && !(mode & WRITABLE_BY_OTHERS));
}

function withFile<T>(path: string, use: (file: number, status: Stats) => T): T {
  const file = openSync(path, 'r');
  try {
    return use(file, fstatSync(file));
  } finally {
    closeSync(file);
  }
}

function readForNow(file: number, start: number, length: number): Buffer {
  const fits = length <= scratch.length && readSync(file, scratch, 0, length, start) === length;
  return fits ? scratch.subarray(0, length) : readFileSync(file).subarray(start, start + length);
}

function holds(file: number, start: number, bytes: Buffer): boolean {
  for (let at = 0; at < bytes.length; at += pieceToCompare.length) {
    const expected = bytes.subarray(at, at + pieceToCompare.length);
    const length = readSync(file, pieceToCompare, 0, expected.length, start + at);
    if (!expected.equals(pieceToCompare.subarray(0, length))) return false;
  }
  return true;
}

/** A cache that cannot be read or kept is no reason to stop. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
