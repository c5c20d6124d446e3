// Printing on Windows, which has no program of its own that prints a PDF at its true size.
import { delimiter, isAbsolute, join } from 'node:path';
import { fail } from '../core/problems.ts';
import { MM, round } from '../core/units.ts';
import { quote } from '../core/wording.ts';
import { isFile } from '../files/file-errors.ts';
import { paperNameOf } from './paper.ts';
import { LISTING_SECONDS, runProgram } from './programs.ts';
import type { Spooler, Ticket } from './spooler.ts';

/** Fixed text: nothing of a job goes into it. Each line is `True` or `False`, for the default, and a name. */
const LIST_PRINTERS =
  "[Console]::OutputEncoding = [Text.Encoding]::UTF8; Get-CimInstance Win32_Printer | ForEach-Object { '{0} {1}' -f $_.Default, $_.Name }";
const NAMED_PAPERS = ['letter', 'legal', 'tabloid', 'a3', 'a4', 'a5', 'a6'];
/** By SumatraPDF's exit status. */
const FAILURES: Record<number, string> = {
  4: 'there is no such printer',
  5: 'the printer or its driver failed',
  6: 'a policy forbids printing',
};

export const windows: Spooler = {
  async queues(signal) {
    const folder = join(process.env.SystemRoot ?? 'C:\\Windows', 'System32', 'WindowsPowerShell', 'v1.0');
    const args = ['-NoProfile', '-NonInteractive', '-Command', LIST_PRINTERS];
    const patience = { signal, seconds: LISTING_SECONDS };
    const { output, complaint } = await runProgram(join(folder, 'powershell.exe'), args, patience);
    const lines = [...output.matchAll(/^\ufeff?(True|False) (.+)$/gm)];
    if (lines.length === 0) {
      const hint = 'add the printer in Settings, or write a file with -o and print that';
      fail('bad-queue', `Windows names no printer${complaint && ` (${complaint})`}`, hint);
    }
    return lines.map(([, flag, name = '']) => ({ name, isDefault: flag === 'True' }));
  },

  check(isRaw) {
    if (isRaw) {
      const hint = 'write it with -o job.zpl, share the printer, and run: copy /b job.zpl \\\\localhost\\SHARE';
      fail('print-failed', 'on Windows, Labelpress cannot send ZPL to a printer', hint, { option: 'to' });
    }
    findSumatra();
  },

  async send(ticket, signal) {
    const { queue, file } = ticket;
    const args = ['-print-to', queue, '-print-settings', settingsFor(ticket).join(), '-silent', file];
    const { isDone, status = 0, complaint } = await runProgram(findSumatra(), args, { signal });
    if (isDone) return undefined;
    const message = `SumatraPDF could not print to ${quote(queue)} (${FAILURES[status] ?? complaint})`;
    return fail('print-failed', message, 'look at the printer in Settings, or name another with --queue', {
      option: 'queue',
    });
  },
};

function settingsFor({ paper, isTurned, duplex }: Ticket): string[] {
  const name = paperNameOf(paper) ?? '';
  const size = `${round(paper.width / MM, 1)}mm x ${round(paper.height / MM, 1)}mm`;
  return [
    'noscale',
    `paper=${NAMED_PAPERS.includes(name) ? name : size}`,
    duplex ? `duplex${duplex}` : 'simplex',
    // Left to itself it turns every wide page, though a wide label lies across its roll.
    ...(isTurned ? [] : ['disable-auto-rotation']),
  ];
}

function findSumatra(): string {
  const { env } = process;
  const homes = [env.LOCALAPPDATA, env.ProgramFiles, env['ProgramFiles(x86)']];
  const folders = [
    ...(env.PATH ?? '').split(delimiter),
    ...homes.map((home) => (home ? join(home, 'SumatraPDF') : '')),
  ];
  const found = folders
    .filter(isAbsolute)
    .map((folder) => join(folder, 'SumatraPDF.exe'))
    .find(isFile);
  const hint =
    'install it with "winget install SumatraPDF.SumatraPDF", or write a PDF with -o and print it at "Actual size"';
  return found ?? fail('print-failed', 'printing on Windows needs SumatraPDF, which is not installed', hint);
}
