// Printing on Linux, macOS and the BSDs, through the programs of CUPS.
import { fail } from '../core/problems.ts';
import { MM, round } from '../core/units.ts';
import { quote } from '../core/wording.ts';
import { paperNameOf } from './paper.ts';
import { type Answer, LISTING_SECONDS, type Patience, runProgram } from './programs.ts';
import type { Spooler, Ticket } from './spooler.ts';

/** Any other size is given in figures, which CUPS matches to the printer's own names. */
const MEDIA: Partial<Record<string, string>> = { letter: 'Letter', legal: 'Legal', a3: 'A3', a4: 'A4', a5: 'A5' };

export const cups: Spooler = {
  async queues(signal) {
    const lpstat = (flag: string): Promise<Answer> => run('lpstat', [flag], { signal, seconds: LISTING_SECONDS });
    const listed = await lpstat('-e');
    const names = [...new Set(listed.output.match(/\S+/g))];
    if (!listed.isDone || names.length === 0) {
      // With the server stopped, -e lists nothing and says nothing.
      const { complaint } = listed.isDone ? await lpstat('-a') : listed;
      const hint = "add the printer in the system's settings, and see that CUPS is running";
      fail('bad-queue', `the system has no print queue${complaint && ` (${complaint})`}`, hint);
    }
    // The sentence is in the user's language, but a name follows its colon.
    const usual = /[:：]\s*(\S+)\s*$/.exec((await lpstat('-d')).output)?.[1];
    return names.map((name) => ({ name, isDefault: name === usual }));
  },

  async send(ticket, signal) {
    const { queue, title, file } = ticket;
    const options = optionsFor(ticket).flatMap((option) => ['-o', option]);
    const args = ['-d', queue, '-t', title, '-n', '1', ...options, '--', file];
    const { isDone, output, complaint } = await run('lp', args, { signal });
    if (!isDone) {
      const hint = "look at the printer in the system's settings, or name another with --queue";
      fail('print-failed', `${quote(queue)} refused the job (${complaint})`, hint, { option: 'queue' });
    }
    const [printer] = queue.split('/');
    const number = /^\d+/.exec(output.split(`${printer}-`)[1] ?? '')?.[0];
    return number && `${printer}-${number}`;
  },
};

/** What would spoil a sheet is spelled out, since a queue or a user may have other defaults. */
function optionsFor({ isRaw, paper, duplex }: Ticket): string[] {
  if (isRaw) return ['raw', 'job-sheets=none'];
  const size = `Custom.${round(paper.width / MM)}x${round(paper.height / MM)}mm`;
  return [
    'print-scaling=none',
    'fit-to-page=false',
    'number-up=1',
    'job-sheets=none',
    `media=${MEDIA[paperNameOf(paper) ?? ''] ?? size}`,
    `sides=${duplex ? `two-sided-${duplex}-edge` : 'one-sided'}`,
  ];
}

async function run(program: 'lp' | 'lpstat', args: string[], patience: Patience): Promise<Answer> {
  const answer = await runProgram(program, args, patience);
  if (!answer.isMissing) return answer;
  const hint = 'install CUPS (cups-client on Debian and Ubuntu), or write a file with -o and print that';
  return fail('print-failed', 'printing needs the "lp" and "lpstat" programs, which are not installed', hint);
}
