import { failBecause, LabelpressError } from './problems.ts';

export const BATCH_SIZE = 512;

/** Takes items until `isEnough`, and gives them along with the whole sequence, those items included. */
export async function peek<T>(
  source: AsyncIterable<T>,
  isEnough: (head: T[]) => boolean,
): Promise<[head: T[], all: AsyncIterableIterator<T>]> {
  const iterator = source[Symbol.asyncIterator]();
  const head: T[] = [];
  while (head.length === 0 || !isEnough(head)) {
    const next = await iterator.next();
    if (next.done) break;
    head.push(next.value);
  }
  const waiting = head.toReversed();
  // Not a generator, which would skip its clean-up if it were closed before its first item.
  const all: AsyncIterableIterator<T> = {
    [Symbol.asyncIterator]: () => all,
    next: async () => (waiting.length > 0 ? { value: waiting.pop() as T } : iterator.next()),
    return: async () => (await iterator.return?.()) ?? { done: true, value: undefined },
  };
  return [head, all];
}

/** A test for `peek` that is met once the pieces add up to `length`. */
export function totalling(length: number): (head: { length: number }[]) => boolean {
  let total = 0;
  return (head) => {
    total += head.at(-1)?.length ?? 0;
    return total >= length;
  };
}

export function* inBatches<T>(items: Iterable<T>, take = (item: T): T => item): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    batch.push(take(item));
    if (batch.length < BATCH_SIZE) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

export function checkAbort(signal: AbortSignal | undefined): void {
  if (!signal?.aborted) return;
  if (signal.reason instanceof LabelpressError) throw signal.reason;
  failBecause(signal.reason, 'aborted', 'the job was stopped before it finished', 'run it again; no file was changed');
}

/** Waits for `promise`, but not past an abort: a stalled pipe would otherwise hold the job for ever. */
export async function unlessAborted<T>(promise: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  if (!signal) return promise;
  let stop = (): void => {};
  const stopped = new Promise<void>((resolve) => {
    stop = resolve;
  });
  if (signal.aborted) stop();
  signal.addEventListener('abort', stop);
  try {
    await Promise.race([promise, stopped]);
  } finally {
    signal.removeEventListener('abort', stop);
  }
  checkAbort(signal);
  return promise;
}

export async function* abortable<T>(source: AsyncIterable<T>, signal: AbortSignal | undefined): AsyncGenerator<T> {
  const iterator = source[Symbol.asyncIterator]();
  try {
    for (;;) {
      const next = await unlessAborted(iterator.next(), signal);
      if (next.done) return;
      yield next.value;
    }
  } finally {
    // Closing a stalled source would wait on it too.
    const closing = iterator.return?.().catch(() => {});
    if (!signal?.aborted) await closing;
  }
}
