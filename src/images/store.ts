// Reads and reduces a job's images in the background, a few at a time, and remembers the results.
import { availableParallelism } from 'node:os';
import { LRUCache } from 'lru-cache';
import type { Image } from '../core/drawing.ts';
import { lazily } from '../core/lazily.ts';
import type { FontLibrary } from '../fonts/font-library.ts';
import { digestOf, type ImageFinder, isInline } from './finder.ts';
import { type ImageFile, type ImageSource, openImage } from './open.ts';
import type { Reduction } from './pixels.ts';
import { Queue } from './queue.ts';

export type { ImageSource };

const MB = 1024 * 1024;
const ENTRY_BYTES = 2048;
const SOURCE_BYTES = 64 * MB;

export class ImageStore {
  // With `max` a cache would allocate all its places now, for every job, images or not.
  private readonly sources = new LRUCache<string, Promise<ImageSource>>({ maxSize: SOURCE_BYTES });
  private readonly pictures = new LRUCache<string, Promise<Image['picture']>>({ maxSize: 96 * MB });
  /** One more than the cores, so that none idles while the next is begun. */
  private readonly queue = lazily(() => new Queue(Math.min(4, availableParallelism() + 1)));

  constructor(
    private readonly finder: ImageFinder,
    /** For the text in an SVG. */
    private readonly fonts: FontLibrary,
    /** The resolution that images are reduced to. */
    readonly dpi: number,
  ) {}

  open(reference: string, isFromData: boolean): Promise<ImageSource> {
    const key = isInline(reference) ? digestOf(reference) : `${isFromData} ${reference}`;
    const known = this.sources.get(key);
    if (known) return known;
    const keep = (source: Promise<ImageSource>, bytesHeld: number): void => {
      this.sources.set(key, source, { size: Math.min(reference.length + bytesHeld + ENTRY_BYTES, SOURCE_BYTES / 2) });
    };
    const opening = this.finder.find(reference, isFromData).then(async (file) => {
      const source = await this.read(file);
      // How much an SVG holds is known only now. The cache takes a new size only with a new value.
      keep(Promise.resolve(source), source.bytesHeld);
      return source;
    });
    keep(opening, 0);
    return opening;
  }

  /** For a file that has already been admitted. */
  openFile(path: string): Promise<ImageSource> {
    return this.read(this.finder.file(path));
  }

  picture(source: ImageSource, size: Reduction): Promise<Image['picture']> {
    const key = `${size.width} ${size.height} ${size.crops} ${source.key}`;
    const known = this.pictures.get(key);
    if (known) return known;
    const made = this.queue().run(() => source.picture(size));
    const likelyBytes = source.bytesHeld + size.width * size.height * (source.facts.format === 'jpeg' ? 0.5 : 2);
    this.pictures.set(key, made, { size: Math.ceil(likelyBytes) + ENTRY_BYTES });
    return made;
  }

  close(): Promise<void> {
    return this.finder.close();
  }

  private read(file: ImageFile): Promise<ImageSource> {
    return this.queue().run(() => openImage(file, this.fonts));
  }
}
