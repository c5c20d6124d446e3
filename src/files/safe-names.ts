// Makes data into a name that every system takes, so that a folder of files can be copied anywhere.
import { lazily } from '../core/lazily.ts';
import { isReservedName } from './windows-paths.ts';

/** Separators, what Windows refuses, and the marks that would show a name backwards. */
const REFUSED = lazily(() => /[/\\:*?"<>|\p{Cc}\p{Cs}\u202a-\u202e\u2066-\u2069]/gu);
/** Disks allow 255. The rest is left for numbers and the extension. */
const LONGEST_BYTES = 200;

/** One folder's name, or a file's without its extension. */
export function safeName(text: string): string {
  const name = shortened(text.replace(REFUSED(), '_'))
    .trim()
    // A leading dot hides a file or climbs out of its folder, and Windows drops a trailing one.
    .replace(/^\.+/, (dots) => '_'.repeat(dots.length))
    .replace(/[. ]+$/, '');
  return isReservedName(name) ? `_${name}` : name;
}

function shortened(name: string): string {
  const { read } = new TextEncoder().encodeInto(name, new Uint8Array(LONGEST_BYTES));
  return name.slice(0, read);
}

/** Names with one such form are one file on Windows or a Mac. */
export function foldedName(name: string): string {
  return name.toLowerCase().toUpperCase().normalize('NFC');
}
