// A printer's correction, and the profiles that keep one under a name.
import { join } from 'node:path';
import { IDENTITY, type Matrix } from '../core/geometry.ts';
import { fail, LabelpressError } from '../core/problems.ts';
import { MM, round, toPoints } from '../core/units.ts';
import { listOf, quote, suggest } from '../core/wording.ts';
import { isFile } from '../files/file-errors.ts';
import { jsonNamesIn, userFolder } from '../files/folders.ts';
import type { Inputs } from '../files/inputs.ts';
import { documentOf, readDocument } from '../files/json-document.ts';
import { saveSettings } from '../files/user-files.ts';
import { checkProfile, type PrinterProfile } from './profile.ts';

export type Pair<T = number> = readonly [x: T, y: T];

/** The page is scaled from its top left corner, then moved by `offset` points. */
export interface Correction {
  offset: Pair;
  scale: Pair;
  /** Added to `offset` on the backs of sheets. */
  backOffset?: Pair | undefined;
  /** The printer's dots to an inch, where barcodes and rules are to fall on whole ones. */
  dpi?: number | undefined;
}

type WrittenShift = string | readonly [x: number | string, y: number | string];

/** An offset that may have been typed as one piece of text, as two lengths. */
export function splitOffset(offset: WrittenShift | undefined): Pair<number | string> | undefined {
  if (typeof offset !== 'string') return offset;
  const [x, y, more] = offset.split(',');
  if (x !== undefined && y !== undefined && more === undefined) return [x, y];
  return fail(
    'bad-option',
    `${quote(offset)} is not an offset`,
    'give two lengths, right and down, such as 1mm,-0.5mm',
  );
}

export function shiftOf(offset: WrittenShift | undefined): Pair {
  const [x, y] = splitOffset(offset) ?? [];
  return [toPoints(x), toPoints(y)];
}

const profileFolder = (): string => join(userFolder('config'), 'printers');
const isPath = (name: string): boolean => /[\\/]|\.json$/.test(name);

function profileFile(name: string): string {
  if (isPath(name)) return name;
  if (/^[\p{L}\p{N}][\p{L}\p{N} ._-]{0,79}$/u.test(name)) return join(profileFolder(), `${name}.json`);
  return fail('bad-option', `${quote(name)} cannot be a printer's name`, 'use letters, digits, spaces and hyphens');
}

/** A saved profile is Labelpress's own, so `confine` allows its use, but not learning what others there are. */
function savedProfile(name: string, inputs: Inputs): string {
  const file = profileFile(name);
  if (isFile(file)) {
    inputs.note(file);
    return file;
  }
  const known = inputs.allows(profileFolder()) ? jsonNamesIn(profileFolder()) : [];
  const saved = known.length > 0 ? `; the saved ones are ${listOf(known)}` : '';
  const hint = suggest(
    name,
    known,
    `make one with "labelpress calibrate"${saved}. A printer of the system is named with --queue`,
  );
  return fail('bad-printer', `there is no printer profile ${quote(name)}`, hint);
}

export function loadProfile(name: string, inputs: Inputs): PrinterProfile {
  return readProfile(isPath(name) ? inputs.admit(name) : savedProfile(name, inputs));
}

export function readProfile(file: string): PrinterProfile {
  return checkProfile(readDocument(file, 'bad-printer'), 'bad-printer');
}

export function savedProfiles(): { name: string; file: string }[] {
  return jsonNamesIn(profileFolder()).map((name) => ({ name, file: join(profileFolder(), `${name}.json`) }));
}

export function correctionOf({ offset, backOffset, scale = [1, 1], dpi }: PrinterProfile): Correction {
  return { offset: shiftOf(offset), backOffset: shiftOf(backOffset), scale, dpi };
}

export function inWriting({ offset, scale }: Correction): { offset: Pair<string>; scale: Pair } {
  return {
    offset: [`${round(offset[0] / MM)}mm`, `${round(offset[1] / MM)}mm`],
    scale: [round(scale[0], 5), round(scale[1], 5)],
  };
}

/** Changes these keys of a profile, or makes it. Gives its file. */
export function saveProfile(name: string, changes: Partial<Record<keyof PrinterProfile, unknown>>): string {
  const file = profileFile(name);
  const given = Object.fromEntries(Object.entries(changes).filter(([, value]) => value !== undefined));
  checkProfile(documentOf(given), 'bad-option');
  saveSettings(file, { version: 1, ...worthKeeping(file), ...given });
  return file;
}

/** Calibrating again is the remedy for a faulty profile, so it must be able to replace one. */
function worthKeeping(file: string): PrinterProfile {
  try {
    return readProfile(file);
  } catch (caught) {
    if (caught instanceof LabelpressError) return {};
    throw caught;
  }
}

export function combine(a: Correction, b: Correction): Correction {
  return {
    offset: added(a.offset, b.offset),
    backOffset: added(a.backOffset, b.backOffset),
    scale: [a.scale[0] * b.scale[0], a.scale[1] * b.scale[1]],
    dpi: b.dpi ?? a.dpi,
  };
}

/** `undefined` if it changes nothing. */
export function matrixOf({ offset, backOffset, scale }: Correction, isBack: boolean): Matrix | undefined {
  const matrix: Matrix = [scale[0], 0, 0, scale[1], ...(isBack ? added(offset, backOffset) : offset)];
  return matrix.some((value, at) => value !== IDENTITY[at]) ? matrix : undefined;
}

function added(a: Pair = [0, 0], b: Pair = [0, 0]): Pair {
  return [a[0] + b[0], a[1] + b[1]];
}
