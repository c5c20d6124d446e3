import { closeSync, createReadStream, openSync, readSync, statSync } from 'node:fs';
import { giveWay } from '../core/turns.ts';
import { failOnFile } from './file-errors.ts';

export const CHUNK_BYTES = 64 * 1024;
/** A piece's records all live until the last is printed, and each collection of garbage copies them. */
const PIECE_BYTES = 16 * 1024;

/** Reads a file piece by piece. `onProgress` gets the share that is done, unless the file is a pipe and has no size. */
export async function* fileChunks(path: string, onProgress: (share: number) => void): AsyncGenerator<Uint8Array> {
  try {
    const stats = statSync(path);
    const { size } = stats;
    // A short file comes whole, so that its format is judged by all of it.
    const pieceBytes = size <= CHUNK_BYTES ? CHUNK_BYTES : PIECE_BYTES;
    // A pipe may keep its reader waiting. A file gives a piece in far less time than a stream takes to ask for it.
    const chunks = stats.isFile() ? piecesOf(path, pieceBytes) : createReadStream(path, { highWaterMark: PIECE_BYTES });
    let done = 0;
    for await (const chunk of chunks) {
      done += chunk.length;
      if (size > 0) onProgress(done / size);
      yield chunk;
      await giveWay();
    }
  } catch (caught) {
    failOnFile(caught, 'read', path);
  }
}

function* piecesOf(path: string, pieceBytes: number): Generator<Uint8Array> {
  const file = openSync(path, 'r');
  try {
    for (;;) {
      const piece = Buffer.allocUnsafeSlow(pieceBytes);
      const length = readSync(file, piece, 0, pieceBytes, null);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}
