// Bytes are a Uint8Array wherever they pass between files. This is the way to Node's methods for reading them.

/** The same memory, not a copy. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** For reading and writing numbers. Buffer's methods check more, and take a short job longer. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}
