// Finds the file that an image value names. Data may come from strangers, so its paths cannot leave their folders.
import { isAbsolute, join, normalize } from 'node:path';
import { fail } from '../core/problems.ts';
import { listOf, quote } from '../core/wording.ts';
import type { Inputs } from '../files/inputs.ts';
import { isForeign, isInside } from '../files/real-paths.ts';

export interface ImageFolders {
  /** Tried first: the folder of the SVG whose link this is. */
  svg?: string;
  layout: string;
  data: string | undefined;
  assets: string | undefined;
  /** Tried last: see `LoadedLayout`. */
  fallback?: string | undefined;
}

const LONGEST_PATH = 4096;
const MOVE_IT = 'move the image beside the data, or name its folder with --assets';

export function locateImage(reference: string, isFromData: boolean, folders: ImageFolders, inputs: Inputs): string {
  const { svg, layout, data, assets, fallback } = folders;
  const listed = [svg, isFromData ? data : undefined, layout, assets, fallback];
  const roots = [...new Set(listed.filter((folder) => folder !== undefined))];
  // A list typed on Windows should work anywhere.
  const name = reference.slice(0, LONGEST_PATH).replaceAll('\\', '/');
  if (isFromData && isForeign(roots, name)) {
    fail('missing-image', `${quote(reference)} names a network share or a device, which data may not`, MOVE_IT);
  }

  const candidates = isAbsolute(name) ? [normalize(name)] : [...new Set(roots.map((root) => join(root, name)))];
  const readable = candidates.filter((path) => inputs.allows(path));
  const tried = readable.filter((path) => !isFromData || isInside(roots, path));
  const found = tried.find((path) => inputs.hasFile(path));
  if (found) return inputs.admit(found);

  // Judged by its text: where a link outside `confine` leads is not this job's to learn.
  const staysInRoots = !isAbsolute(name) && !normalize(name).startsWith('..');
  if (readable.length === 0 && (!isFromData || staysInRoots)) inputs.admit(candidates[0] ?? name);
  if (tried.length === 0 || tried.length < readable.length) {
    const message = `${quote(reference)} leads outside the folders that data may name (${listOf(roots)})`;
    fail('missing-image', message, MOVE_IT);
  }
  // --watch should notice when it turns up.
  for (const path of tried) inputs.note(path);
  const paths = tried.map((path) => quote(path, 300)).join(', ');
  return fail(
    'missing-image',
    `there is no image ${quote(reference)}`,
    `check the name, or name its folder with --assets; tried ${paths}`,
  );
}

export function decodeDataUri(uri: string): Uint8Array {
  const comma = uri.indexOf(',');
  const body = uri.slice(comma + 1);
  if (comma > 0 && /;base64$/i.test(uri.slice(0, comma))) return Buffer.from(body, 'base64');
  const bytes = Buffer.from(body).toString('latin1');
  return Buffer.from(
    bytes.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
    'latin1',
  );
}
