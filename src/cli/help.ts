import { COMMANDS, type Command } from './commands.ts';
import type { Flag } from './flags.ts';

const COLUMN = 28;

const CLOSING = [
  'DATA is CSV, a workbook, vCard, typed addresses or JSON, or - for standard input.',
  'The flags above are those of render; "labelpress COMMAND --help" lists another\'s. --version gives the version.',
  'Exit status: 0 done, 1 errors, 2 wrong usage.',
];

type Paragraph = string[];

/** It lists the commands, and then the flags of the one that needs no name. */
export function programHelp(unnamed: Command): string {
  const commands = Object.values(COMMANDS).map(({ usage, summary }) => row(usage, summary));
  return textOf([
    ['Labelpress turns a spreadsheet, a contacts file or JSON into labels and documents.'],
    ['Usage: labelpress COMMAND [flags]', ...commands],
    ...flagsAndExamples(unnamed),
    CLOSING,
  ]);
}

export function commandHelp(command: Command): string {
  return textOf([[`Usage: labelpress ${command.usage} [flags]`, `  ${command.summary}`], ...flagsAndExamples(command)]);
}

function flagsAndExamples({ flags, examples }: Command): Paragraph[] {
  const groups = Object.entries(flags).map(([title, members]) => [
    `${title}:`,
    ...Object.entries(members).map(([name, flag]) => flagRow(name, flag)),
  ]);
  if (examples.length === 0) return groups;
  return [...groups, ['Examples:', ...examples.map((example) => `  labelpress ${example}`)]];
}

function flagRow(name: string, { alias, takes = '', help }: Flag): string {
  const short = alias ? `-${alias}, ` : '';
  return row(`${short}--${name} ${takes}`, help);
}

function row(left: string, right: string): string {
  return `  ${left.padEnd(COLUMN - 2)}  ${right}`;
}

function textOf(paragraphs: readonly Paragraph[]): string {
  return `${paragraphs.map((lines) => lines.join('\n')).join('\n\n')}\n`;
}
