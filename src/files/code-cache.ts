// The built program's source, and the files that hold V8's compiled code for it.
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { crc32 } from 'node:zlib';
import { packagePath, userFolder } from './folders.ts';
import { replaceFile } from './user-files.ts';

const WRITABLE_BY_OTHERS = 0o022;
/** A checksum and the version of V8, padded so that the code is aligned. */
const HEADER = 64;
const ENGINE = `${process.versions.v8} ${process.arch}`;

export function readPart(name: string): Buffer {
  return readFileSync(packagePath('dist', 'lib', 'parts', name));
}

export class CodeCache {
  private readonly besideBundle: string;
  private readonly stem: string;

  constructor(
    bundle: string,
    private readonly source: Uint8Array,
  ) {
    this.stem = basename(bundle, '.bundle.js');
    this.besideBundle = packagePath('dist', 'lib', `${this.stem}.cache`);
  }

  /** Code that is whole, and was made from this source by this V8. V8 may still refuse it, if its flags differ. */
  *candidates(): Generator<Uint8Array> {
    for (const read of [() => readFileSync(this.besideBundle), () => readOwnFile(usersFile(this.stem))]) {
      const code = attempt(() => this.codeIn(read()));
      if (code) yield code;
    }
  }

  keepWithBundle(code: Uint8Array): void {
    replaceFile(this.besideBundle, this.fileOf(code));
  }

  keepForUser(code: Uint8Array): void {
    attempt(() => replaceFile(usersFile(this.stem), this.fileOf(code), 0o600));
  }

  /** V8 itself checks only the source's length, and would run damaged code. */
  private checksumOf(code: Uint8Array): number {
    return crc32(code, crc32(this.source));
  }

  private fileOf(code: Uint8Array): Buffer {
    const header = Buffer.alloc(HEADER);
    header.writeUInt32BE(this.checksumOf(code));
    header.write(ENGINE, 4);
    return Buffer.concat([header, code]);
  }

  private codeIn(file: Buffer | undefined): Uint8Array | undefined {
    if (file?.toString('latin1', 4, 4 + ENGINE.length) !== ENGINE) return undefined;
    const code = file.subarray(HEADER);
    return file.readUInt32BE() === this.checksumOf(code) ? code : undefined;
  }
}

function usersFile(stem: string): string {
  return join(userFolder('cache'), `${stem}-node${Number.parseInt(process.versions.node, 10)}.cache`);
}

/** It will be run, so it counts only if no other user could have written it. */
function readOwnFile(path: string): Buffer | undefined {
  const file = openSync(path, 'r');
  try {
    const { uid, mode } = fstatSync(file);
    const isOwn = !process.geteuid || (uid === process.geteuid() && !(mode & WRITABLE_BY_OTHERS));
    return isOwn ? readFileSync(file) : undefined;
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
