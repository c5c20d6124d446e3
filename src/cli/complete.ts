import { findLayouts, findTemplates } from '../index.ts';
import { COMMANDS } from './commands.ts';
import { flagsOf } from './flags.ts';

/** What the last word may become. With no answer, the shell offers files. */
export function complete(words: readonly string[]): string[] {
  const [partial = '', previous] = words.toReversed();
  const name = words.length > 1 && Object.hasOwn(COMMANDS, words[0] ?? '') ? words[0] : 'render';
  const flags = flagsOf(COMMANDS[name ?? '']?.flags ?? {});
  const [flag, { takes = '' } = {}] =
    flags.find(([long, { alias }]) => previous === `--${long}` || previous === `-${alias}`) ?? [];
  const candidates = (): string[] => {
    if (flag === 'layout' || previous === 'init') return findLayouts().map((layout) => layout.name);
    if (flag === 'template') return findTemplates().map(({ id }) => id);
    if (takes) return /^[a-z|]+$/.test(takes) ? takes.split('|') : [];
    if (partial.startsWith('-')) return [...flags.map(([long]) => `--${long}`), '--help'];
    return words.length <= 1 ? Object.keys(COMMANDS) : [];
  };
  return candidates().filter((candidate) => candidate.startsWith(partial) && /^[\w.-]+$/.test(candidate));
}
