import { existsSync } from 'node:fs';
import { Parser } from 'yargs/helpers';
import { fail } from '../core/problems.ts';
import { nearest, quote } from '../core/wording.ts';
import { COMMANDS, type Command, type Invocation } from './commands.ts';
import { flagsOf, toOptions } from './flags.ts';

export interface Parsed extends Omit<Invocation, 'signal'> {
  command: Command;
  /** Whether the command was named, rather than taken to be `render`. */
  isNamed: boolean;
  asks: 'help' | 'version' | undefined;
}

export function parseArguments(args: readonly string[]): Parsed {
  if (args[0] === 'help') return parseArguments([...args.slice(1), '--help']);
  const isNamed = Object.hasOwn(COMMANDS, args[0] ?? '');
  const name = isNamed ? (args[0] as string) : 'render';
  const command = COMMANDS[name] as Command;
  const flags = flagsOf(command.flags);
  const valued = flags.filter(([, { takes }]) => takes).map(([flag]) => flag);
  const aliases = {
    h: 'help',
    v: 'version',
    ...Object.fromEntries(flags.flatMap(([flag, { alias }]) => (alias ? [[alias, flag]] : []))),
  };
  const known = [...flags.map(([flag]) => flag), 'help', 'version'];
  const { argv, error } = Parser.detailed(args.slice(Number(isNamed)), {
    alias: aliases,
    string: valued,
    boolean: known.filter((flag) => !valued.includes(flag)),
    narg: Object.fromEntries(valued.map((flag) => [flag, 1])),
    configuration: {
      // So that `--offset -1mm,2mm` and `--sort -name` keep their values.
      'nargs-eats-options': true,
      'boolean-negation': false,
      'camel-case-expansion': false,
      'dot-notation': false,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'strip-aliased': false,
    },
  });
  const words = argv._.map(String);
  const asks = argv.help ? 'help' : argv.version ? 'version' : undefined;
  if (asks) return { command, isNamed, asks, words, options: {} };

  const more = `see "labelpress ${isNamed ? `${name} ` : ''}--help"`;
  const stranger = Object.keys(argv).find((key) => key !== '_' && !known.includes(key) && !Object.hasOwn(aliases, key));
  if (stranger !== undefined) {
    const [near] = nearest(stranger, known);
    fail(
      'bad-option',
      `there is no flag ${stranger.length > 1 ? '--' : '-'}${stranger}`,
      near && stranger.length > 1 ? `did you mean --${near}?` : more,
    );
  }
  const bare = flags.find(
    ([flag, { takes }]) => takes && [argv[flag]].flat().some((value) => known.some((other) => value === `--${other}`)),
  );
  const lacking = bare?.[0] ?? /: (\S+)$/.exec(error?.message ?? '')?.[1];
  if (lacking) fail('bad-option', `${lacking.length > 1 ? '--' : '-'}${lacking} needs a value`, more);
  if (!isNamed) checkForCommand(words[0]);
  if (words.length > command.mostWords) {
    fail(
      'bad-option',
      `${quote(words[command.mostWords] ?? '')} is one argument too many`,
      `write "labelpress ${command.usage}"; put quotes around a value with spaces, and -o before an output`,
    );
  }
  return { command, isNamed, asks, words, options: toOptions(argv, command.flags) };
}

/** A first word that is no file is likely to be a mistyped command. */
function checkForCommand(word: string | undefined): void {
  if (!word || !/^[a-z]+$/i.test(word) || existsSync(word)) return;
  const [near] = nearest(word, Object.keys(COMMANDS));
  if (near)
    fail(
      'bad-option',
      `there is no command or file ${quote(word)}`,
      near === word ? 'put the command before the flags' : `did you mean "labelpress ${near}"?`,
    );
}
