// The streams that a program hands to a job. An 'error' event that nobody listens for ends the process, so they are
// watched from the moment they are given.
import { WriteStream } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { fileError } from './file-errors.ts';

const LONGEST_CLOSING_MS = 200;

/** A job between two files is faster for never loading them. */
function nodeStreams(): typeof import('node:stream') {
  return process.getBuiltinModule('node:stream');
}

function isReadable(data: unknown): data is Readable {
  return typeof data === 'object' && !Array.isArray(data) && data instanceof nodeStreams().Readable;
}

/** The error is not lost: reading the stream throws it. */
export function watchInput(data: unknown): void {
  if (isReadable(data)) data.on('error', () => {});
}

/** Closes the data's stream, however far it was read. */
export async function releaseInput(data: unknown): Promise<void> {
  // Merely naming ReadableStream loads Node's web streams.
  if (typeof data !== 'object' || Array.isArray(data)) return;
  if (data instanceof ReadableStream && !data.locked) await data.cancel().catch(() => {});
  if (!isReadable(data) || data === process.stdin) return;
  // Destroying a request would take its socket with it, and the answer could not be sent.
  if ('httpVersion' in data) data.resume();
  else await closed(data);
}

/** A job's output stream. */
export class OutputWatch {
  /** Aborts when the caller's signal does, or when the stream breaks or its reader leaves. */
  readonly signal: AbortSignal;
  private readonly controller = new AbortController();
  private readonly stopWatching: () => void;
  private readonly passOn = (): void => this.controller.abort(this.given?.reason);

  constructor(
    private readonly stream: Writable,
    private readonly given: AbortSignal | undefined,
  ) {
    this.signal = this.controller.signal;
    if (given?.aborted) this.passOn();
    given?.addEventListener('abort', this.passOn);
    this.stopWatching = nodeStreams().finished(stream, { readable: false }, (failure) => {
      if (failure) this.controller.abort(fileError(failure, 'write', 'the output stream'));
    });
  }

  /** After a failure a file is closed. Any other stream may still carry the caller's own answer. */
  async release(isWritten: boolean): Promise<void> {
    this.given?.removeEventListener('abort', this.passOn);
    if (!isWritten && this.stream instanceof WriteStream) await closed(this.stream);
    if (!this.stream.destroyed) this.stopWatching();
  }
}

async function closed(stream: Readable | Writable): Promise<void> {
  const hasDescriptor = 'fd' in stream && !stream.closed;
  stream.destroy();
  if (!hasDescriptor) return;
  // A stalled read holds the descriptor, and must not hold the job.
  await new Promise<void>((resolve) => {
    const timer = setTimeout(resolve, LONGEST_CLOSING_MS);
    stream.once('close', () => {
      clearTimeout(timer);
      resolve();
    });
  });
}
