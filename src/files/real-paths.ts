// Where a path really leads, and whether that is inside given folders.
import { readlinkSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { isDeviceName, isSharePath } from './windows-paths.ts';

/** As many as Linux follows. */
const MOST_LINKS = 40;

/** Where a path leads once links are followed, even if its last parts, or a link's target, do not exist yet. */
export function realPath(path: string): string {
  let linksLeft = MOST_LINKS;
  const follow = (from: string): string => {
    try {
      return realpathSync.native(from);
    } catch {
      const full = resolve(from);
      if (dirname(full) === full) return full;
      const folder = follow(dirname(full));
      const last = join(folder, basename(full));
      const target = linksLeft > 0 ? targetOf(last) : undefined;
      if (target === undefined) return last;
      linksLeft--;
      return follow(resolve(folder, target));
    }
  };
  return follow(path);
}

/** `undefined` if it is no link. */
function targetOf(link: string): string | undefined {
  try {
    return readlinkSync(link);
  } catch {
    return undefined;
  }
}

export function isInside(folders: readonly string[], path: string): boolean {
  if (isForeign(folders, path)) return false;
  const real = realPath(path);
  return folders.some((folder) => contains(realPath(folder), real));
}

/** Whether the path names a device, or a network share that none of `folders` is on. It is never looked at. */
export function isForeign(folders: readonly string[], path: string): boolean {
  if (isDeviceName(path)) return true;
  if (!isSharePath(path)) return false;
  return !folders.some((folder) => contains(folder, path) || contains(realPath(folder), path));
}

function contains(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way !== '..' && !way.startsWith(`..${sep}`) && !isAbsolute(way);
}
