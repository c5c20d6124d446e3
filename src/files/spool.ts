// Bytes that a job may need again, kept on disk because there may be more of them than memory holds.
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { fail } from '../core/problems.ts';
import { failOnTemporary, temporaryName } from './temporary.ts';

export class Spool {
  private file: number | undefined;
  private length = 0;
  private isClosed = false;

  /** Gives a function that reads them back. */
  keep(bytes: Uint8Array): () => Uint8Array {
    const [start, { length }] = [this.length, bytes];
    this.use('write', (file) => {
      for (let done = 0; done < length; ) done += writeSync(file, bytes, done, length - done, start + done);
    });
    this.length += length;
    return () => {
      const kept = new Uint8Array(length);
      this.use('read', (file) => readSync(file, kept, 0, length, start));
      return kept;
    };
  }

  close(): void {
    if (this.file !== undefined && !this.isClosed) closeSync(this.file);
    this.isClosed = true;
  }

  private use(action: 'read' | 'write', work: (file: number) => void): void {
    if (this.isClosed) fail('aborted', 'the job has ended', 'run it again');
    try {
      this.file ??= openNameless();
      work(this.file);
    } catch (caught) {
      failOnTemporary(caught, action);
    }
  }
}

/** With no name, it is gone however the job ends. */
function openNameless(): number {
  const path = temporaryName(tmpdir());
  const file = openSync(path, 'wx+', 0o600);
  unlinkSync(path);
  return file;
}
