import { readFileSync } from 'node:fs';
import { emptyReport, error, LabelpressError, type Problem, reasonOf } from '../core/problems.ts';
import { packagePath } from '../files/folders.ts';
import { parseArguments } from './arguments.ts';
import { COMMANDS } from './commands.ts';
import { commandHelp, programHelp } from './help.ts';
import { exitStatusOf, formatProblems } from './problems.ts';
import { openStreams } from './standard-streams.ts';
import { print, printJson, say } from './terminal.ts';

/** Their --json is a list, in whose place a report would puzzle its reader. */
const LISTING_COMMANDS = ['records', 'templates', 'layouts', 'fonts', 'printers'];

/** Does what the arguments ask, says what went wrong, and gives the exit status. */
export function run(args: string[], signal: AbortSignal): Promise<number> {
  return obey(args, signal).catch((caught) => explain(caught, args));
}

async function obey(args: string[], signal: AbortSignal): Promise<number> {
  if (args[0] === '--complete') {
    const { complete } = await import('./complete.ts');
    const lines = complete(args.slice(1)).map((word) => `${word}\n`);
    await print(lines.join(''));
    return 0;
  }
  const { command, isNamed, asks, words, options } = parseArguments(args);
  if (args.length === 0) {
    say(programHelp(command).trimEnd());
    return 2;
  }
  if (command !== COMMANDS.render || options.output === '-') openStreams();
  if (!asks) return (await command.load())({ words, options, signal });
  if (asks === 'version') await print(`${version()}\n`);
  else await print(isNamed ? commandHelp(command) : programHelp(command));
  return 0;
}

function version(): string {
  return JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
}

async function explain(caught: unknown, args: string[]): Promise<number> {
  if (process.env.LABELPRESS_DEBUG) console.error(caught);
  const hint = 'this is a fault in Labelpress; set LABELPRESS_DEBUG=1 to see where, and report it';
  const problems: Problem[] =
    caught instanceof LabelpressError ? caught.problems : [error('internal', reasonOf(caught), hint)];
  const wantsReport = args.includes('--json') && !LISTING_COMMANDS.includes(args[0] ?? '');
  if (wantsReport) await printJson({ ...emptyReport(), ok: false, problems });
  else say(...formatProblems(problems));
  return exitStatusOf(problems);
}
