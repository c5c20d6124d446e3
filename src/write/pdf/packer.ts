// Compresses pages. In a long job that is a seventh of the work, and another thread does it.
import { promisify } from 'node:util';
import { deflate, deflateSync } from 'node:zlib';
import type { Soon } from '../../core/stage.ts';

const deflateAside = promisify(deflate);
/** Below this, handing a page by itself to another thread costs more than compressing it here. */
const LARGE_PAGE_BYTES = 16_384;
/** For a page of a few kilobytes, setting up zlib's usual tables takes longer than using them. */
const SMALL_PAGE = { level: 2, memLevel: 6, windowBits: 13, chunkSize: 2048 };
/** A thread takes about as long to start as this many small pages take to compress. */
const PAGES_WORTH_A_THREAD = 300;
const PAGES_IN_BUNDLE = 16;

/** Small pages that travel to the thread together. */
interface Bundle {
  pages: Uint8Array[];
  packed: Promise<Uint8Array[]> | undefined;
}

/** Gives a page's compressed content. */
export type Packed = () => Soon<Uint8Array>;

export class Packer {
  private smallPages = 0;
  private bundle: Bundle = { pages: [], packed: undefined };

  /** How many pages should be under way before the first is asked for. It never depends on timing, so nor does the file. */
  get lead(): number {
    return this.smallPages > PAGES_WORTH_A_THREAD ? 4 * PAGES_IN_BUNDLE : 8;
  }

  /** `content` may be overwritten once this returns. */
  pack(content: Uint8Array): Packed {
    if (content.length >= LARGE_PAGE_BYTES) {
      const packing = deflateAside(Buffer.from(content), { level: 4 });
      return () => packing;
    }
    this.smallPages++;
    if (this.smallPages > PAGES_WORTH_A_THREAD) return this.inBundle(content);
    const packed = deflateSync(content, SMALL_PAGE);
    return () => packed;
  }

  private inBundle(content: Uint8Array): Packed {
    const { bundle } = this;
    const index = bundle.pages.length;
    bundle.pages.push(Buffer.from(content));
    if (bundle.pages.length === PAGES_IN_BUNDLE) this.send(bundle);
    return async () => (await this.send(bundle))[index] as Uint8Array;
  }

  private send(bundle: Bundle): Promise<Uint8Array[]> {
    if (bundle === this.bundle) this.bundle = { pages: [], packed: undefined };
    bundle.packed ??= import('./packing-thread.ts')
      .then(({ deflateInThread }) => deflateInThread(bundle.pages, SMALL_PAGE))
      // Some hosts allow no threads.
      .catch(() => bundle.pages.map((page) => deflateSync(page, SMALL_PAGE)));
    return bundle.packed;
  }
}
