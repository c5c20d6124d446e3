// All that the command line prints goes through here, so that a user's text cannot steer the terminal.

import { styleText } from 'node:util';
import { lazily } from '../core/lazily.ts';
import { isTerminal, openStreams, writeMessage } from './standard-streams.ts';

type Style = 'red' | 'yellow' | 'green' | 'dim';

/** Control characters and direction overrides, spelled out. `\p{Cc}` would cost every job its tables. */
export function safe(text: string): string {
  return text.replace(
    /[^ -~\xa0-\uffff]|[\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

export function styled(style: Style, text: string): string {
  return isTerminal() && process.stderr.hasColors() ? styleText(style, text) : text;
}

/** A message, on standard error. */
export function say(...lines: string[]): void {
  if (lines.length > 0) writeMessage(`${lines.join('\n')}\n`);
}

/** A result, on standard output. Resolves when the reader has taken it. */
export function print(text: string): Promise<void> {
  openStreams();
  return new Promise((resolve) => process.stdout.write(text, () => resolve()));
}

export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, safe);
}

export function printJson(value: unknown): Promise<void> {
  return print(`${toJson(value, 2)}\n`);
}

const WIDE = lazily(
  () => /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\p{Emoji_Presentation}]/gu,
);

function widthOf(text: string): number {
  return [...text.replace(/\p{Mn}/gu, '').replace(WIDE(), '  ')].length;
}

export function table(rows: readonly (readonly string[])[], widest = Number.POSITIVE_INFINITY): string {
  const shorten = (cell: string): string =>
    cell.length > widest ? `${[...cell.slice(0, 2 * widest)].slice(0, widest - 1).join('')}…` : cell;
  const cells = rows.map((row) => row.map((cell) => safe(shorten(cell.replace(/\r?\n/g, ' ⏎ ')))));
  const widths = (cells[0] ?? []).map((_, column) => Math.max(...cells.map((row) => widthOf(row[column] ?? ''))));
  const padded = (cell: string, column: number): string => cell + ' '.repeat((widths[column] ?? 0) - widthOf(cell));
  return cells.map((row) => `${row.map(padded).join('  ').trimEnd()}\n`).join('');
}
