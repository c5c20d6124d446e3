// Output that cannot be taken back once it is sent: a caller's stream, standard output, a pipe or a device.
import { createWriteStream } from 'node:fs';
import type { Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { unlessAborted } from '../core/streams.ts';
import { Chunker, type Destination, failOnSeveral } from './destination.ts';
import { failOnFile } from './file-errors.ts';
import { Spool } from './spool.ts';

/** Sends as the job goes, at the reader's pace. A job that fails within its first chunk leaves the stream untouched. */
export class ToStream implements Destination {
  private hasBegun = false;
  private isHalfSent = false;
  private sending: Promise<void> | undefined;
  private readonly chunker = new Chunker((chunk) => this.send(chunk));
  /** Rejects if the stream breaks or is closed early. */
  private readonly ended: Promise<void>;

  constructor(
    private readonly stream: Writable,
    private readonly signal: AbortSignal | undefined,
    private readonly name = 'the output stream',
  ) {
    this.ended = finished(stream, { readable: false });
    this.ended.catch(() => {});
  }

  begin(): void {
    if (this.hasBegun) failOnSeveral(this.name);
    this.hasBegun = true;
  }

  write(bytes: Uint8Array): void {
    this.chunker.write(bytes);
  }

  drain(): Promise<void> | undefined {
    const { sending } = this;
    this.sending = undefined;
    return sending && this.waitFor(Promise.race([sending, this.ended]));
  }

  async commit(): Promise<string[]> {
    this.chunker.flush();
    await this.drain();
    if (this.stream !== process.stdout) {
      this.stream.end();
      await this.waitFor(this.ended);
    }
    this.isHalfSent = false;
    return [];
  }

  discard(): void {
    // Ending it would pass half a file off as whole.
    if (this.isHalfSent && this.stream !== process.stdout) this.stream.destroy();
  }

  private send(chunk: Buffer): void {
    this.isHalfSent = true;
    this.sending = new Promise((resolve, reject) => {
      this.stream.write(chunk, (failure) => (failure ? reject(failure) : resolve()));
    });
    this.sending.catch(() => {});
  }

  private async waitFor(promise: Promise<void>): Promise<void> {
    try {
      await unlessAborted(promise, this.signal);
    } catch (caught) {
      failOnFile(caught, 'write', this.name);
    }
  }
}

/** Keeps the whole job in a nameless file and sends it at the end, so that a pipe to a printer never gets half. */
export class Spooled implements Destination {
  private hasBegun = false;
  private readonly spool = new Spool();
  private readonly chunks: (() => Uint8Array)[] = [];
  private readonly chunker = new Chunker((chunk) => this.chunks.push(this.spool.keep(chunk)));
  private readonly name: string;

  /** `path` is `-` for standard output. */
  constructor(
    private readonly path: string,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.name = path === '-' ? 'standard output' : path;
  }

  begin(): void {
    if (this.hasBegun) failOnSeveral(this.name);
    this.hasBegun = true;
  }

  write(bytes: Uint8Array): void {
    this.chunker.write(bytes);
  }

  drain(): undefined {
    return undefined;
  }

  async commit(): Promise<string[]> {
    this.chunker.flush();
    const stream = this.path === '-' ? process.stdout : createWriteStream(this.path);
    const target = new ToStream(stream, this.signal, this.name);
    for (const readChunk of this.chunks) {
      target.write(readChunk());
      await target.drain();
    }
    await target.commit();
    return this.path === '-' ? [] : [this.path];
  }

  discard(): void {
    this.spool.close();
  }
}
