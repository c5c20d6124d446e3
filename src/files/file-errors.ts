import { existsSync, readFileSync, type Stats, statSync } from 'node:fs';
import { LIMITS, megabytes } from '../core/limits.ts';
import { error, errorBecause, fail, LabelpressError, reasonOf } from '../core/problems.ts';

const CLOSED_ELSEWHERE = 'close it in any program that has it open, and check its permissions';
const EXPLANATIONS: Record<string, [reason: string, hint: string]> = {
  ENOENT: ['there is no such file', 'check the name and the current folder'],
  ENOTDIR: ['part of its path is not a folder', 'check the path'],
  EISDIR: ['it is a folder', 'name a file'],
  EACCES: ['permission is denied', CLOSED_ELSEWHERE],
  EPERM: ['permission is denied', CLOSED_ELSEWHERE],
  EBUSY: ['it is in use', CLOSED_ELSEWHERE],
  EROFS: ['the disk is read-only', 'choose another folder'],
  ENOSPC: ['the disk is full', 'free some space, or choose another disk'],
  EDQUOT: ['the disk quota is used up', 'free some space, or choose another disk'],
  EFBIG: ['the file is larger than the system allows', 'use --split to write several smaller files'],
  EPIPE: ['the pipe was closed', 'check the program that reads the output'],
  ERR_STREAM_PREMATURE_CLOSE: ['it was closed before the job had finished', 'check whoever reads the output'],
  ENAMETOOLONG: ['its name is too long', 'use a shorter name'],
};

export function codeOf(caught: unknown): string {
  return caught instanceof Error && 'code' in caught ? String(caught.code) : '';
}

/** Turns the system's error into one of ours. */
export function fileError(caught: unknown, action: 'read' | 'write', name: string): LabelpressError {
  if (caught instanceof LabelpressError) return caught;
  const code = codeOf(caught);
  const [reason, hint] =
    code === 'ENOENT' && action === 'write'
      ? ['its folder does not exist', 'create the folder first']
      : (EXPLANATIONS[code] ?? [reasonOf(caught), 'check the file or stream, and try again']);
  return errorBecause(caught, error('file-error', `cannot ${action} ${name}: ${reason}`, hint));
}

export function failOnFile(caught: unknown, action: 'read' | 'write', name: string): never {
  throw fileError(caught, action, name);
}

/** `undefined` if there is no such file, or it cannot be looked at. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

export function exists(path: string): boolean {
  return existsSync(path);
}

/** Changes when the file does. `undefined` if there is no such file. */
export function stampOf(path: string): string | undefined {
  const stats = statOf(path);
  return stats && `${stats.size} ${stats.mtimeMs} ${stats.ino}`;
}

export function readWholeFile(path: string, largest: number = LIMITS.fileBytes): Buffer<ArrayBuffer> {
  try {
    const stats = statSync(path);
    if (stats.size > largest) fail('limit', `${path} is larger than ${megabytes(largest)}`, 'use a smaller file');
    // A device has no size, and may have no end.
    if (stats.isCharacterDevice()) fail('file-error', `cannot read ${path}: it is a device`, 'name a file');
    return readFileSync(path);
  } catch (caught) {
    return failOnFile(caught, 'read', path);
  }
}
