// The files of a job on its way to a printer, in a folder that only this user can read.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { failOnTemporary } from './temporary.ts';

export class PrintFiles {
  private folder: string | undefined;
  private count = 0;

  /** The path for one more. */
  next(extension: string): string {
    try {
      this.folder ??= mkdtempSync(join(tmpdir(), 'labelpress-'));
    } catch (caught) {
      return failOnTemporary(caught, 'write');
    }
    this.count++;
    return join(this.folder, `labels-${this.count}.${extension}`);
  }

  remove(): void {
    try {
      if (this.folder) rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // Windows may still hold a file. To call a job failed that has been sent would have it printed twice.
    }
  }
}
