// From what a layout, a record or an SVG calls an image to its bytes: a file, a data: URI or a download.
import { createHash } from 'node:crypto';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { fail, LabelpressError, problemsOf } from '../core/problems.ts';
import { checkAbort } from '../core/streams.ts';
import { quote } from '../core/wording.ts';
import type { Inputs } from '../files/inputs.ts';
import type { Downloads } from './downloads.ts';
import { isAllowed, isUrl, shownUrl } from './hosts.ts';
import { decodeDataUri, type ImageFolders, locateImage } from './locate.ts';
import type { ImageFile } from './open.ts';
import { inputFrom } from './pixels.ts';

export function isInline(reference: string): boolean {
  return /^data:/i.test(reference);
}

export function digestOf(reference: string): string {
  return createHash('sha1').update(reference).digest('hex');
}

export class ImageFinder {
  private downloads: Promise<Downloads> | undefined;
  private isClosed = false;

  constructor(
    private readonly folders: ImageFolders,
    private readonly inputs: Inputs,
    private readonly options: { fetch: readonly string[]; signal?: AbortSignal | undefined },
  ) {}

  async find(reference: string, isFromData: boolean, folders = this.folders): Promise<ImageFile> {
    if (isInline(reference)) return this.inline(reference, (link) => this.find(asPath(link), true, folders));
    if (isUrl(reference)) return this.download(reference);
    return this.file(locateImage(reference, isFromData, folders, this.inputs));
  }

  /** A logo may come from a stranger, so its links are held to the rules for data. */
  file(path: string): ImageFile {
    const folders = { ...this.folders, svg: dirname(path) };
    const follow = following(path, (link) => this.find(asPath(link), true, folders));
    return { name: path, key: path, read: () => inputFrom(path), follow };
  }

  /** Stops the downloads that are under way, and forgets the others. */
  readonly close = async (): Promise<void> => {
    this.isClosed = true;
    this.options.signal?.removeEventListener('abort', this.close);
    (await this.downloads)?.close();
  };

  private inline(uri: string, find: ImageFile['follow']): ImageFile {
    const name = 'the data: URI';
    return { name, key: digestOf(uri), read: () => decodeDataUri(uri), follow: following(name, find) };
  }

  private async download(reference: string, base = 'https://host.invalid'): Promise<ImageFile> {
    const url = URL.canParse(reference, base) ? new URL(reference, base) : undefined;
    if (!url || !/^https?:$/.test(url.protocol)) {
      fail('missing-image', `${quote(reference)} is a URL, but not one of http or https`, "give the image's path");
    }
    const name = shownUrl(url);
    if (!isAllowed(url, this.options.fetch)) {
      const hint = `allow it with --fetch ${url.host}, or download the image and give its path`;
      fail('missing-image', `${name} is a URL, and images are not fetched from its host`, hint, { option: 'fetch' });
    }
    if (this.isClosed) fail('aborted', 'the job has ended', 'run it again');
    const { fetch, signal } = this.options;
    checkAbort(signal);
    // However often it is added, a listener is there once.
    signal?.addEventListener('abort', this.close);
    this.downloads ??= import('./downloads.ts').then(({ Downloads }) => new Downloads(fetch));
    const found = await (await this.downloads).get(url).finally(() => checkAbort(signal));
    // What comes from the network never leads to a file.
    const follow = async (link: string): Promise<ImageFile> =>
      isInline(link) ? this.inline(link, follow) : this.download(link, found.url.href);
    return { name, key: url.href, read: found.read, follow: following(name, follow) };
  }
}

/** Says in each fault of a link whose link it is. */
function following(name: string, find: ImageFile['follow']): ImageFile['follow'] {
  return (link) =>
    find(link).catch((caught) => {
      const problems = problemsOf(caught);
      throw new LabelpressError(problems.map((each) => ({ ...each, message: `${name} has a link: ${each.message}` })));
    });
}

/** An SVG spells a file's path as a URL. */
function asPath(link: string): string {
  try {
    if (/^file:/i.test(link)) return fileURLToPath(link);
    return isInline(link) || isUrl(link) ? link : decodeURIComponent(link);
  } catch {
    return link;
  }
}
