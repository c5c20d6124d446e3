import { findLayouts, findTemplates } from '../index.ts';
import { COMMANDS } from './commands.ts';
import { type Flag, flagsOf } from './flags.ts';

/** What the last word may become. With no answer, the shell offers files. */
export function complete(words: readonly string[]): string[] {
  const partial = words.at(-1) ?? '';
  const candidates = candidatesAfter(words.slice(0, -1), partial);
  return candidates.filter((candidate) => candidate.startsWith(partial) && /^[\w.-]+$/.test(candidate));
}

function candidatesAfter(typed: readonly string[], partial: string): string[] {
  const [first = ''] = typed;
  const previous = typed.at(-1);
  const command = Object.hasOwn(COMMANDS, first) ? COMMANDS[first] : COMMANDS.render;
  const flags = flagsOf(command?.flags ?? {});
  const [name, flag] = flags.find(([long, { alias }]) => previous === `--${long}` || previous === `-${alias}`) ?? [];
  if (name === 'layout' || previous === 'init') return findLayouts().map((layout) => layout.name);
  if (name === 'template') return findTemplates().map(({ id }) => id);
  if (flag?.takes) return choicesOf(flag);
  if (partial.startsWith('-')) return [...flags.map(([long]) => `--${long}`), '--help'];
  return typed.length === 0 ? Object.keys(COMMANDS) : [];
}

/** In what a flag takes, `long|short` are choices and `NAME` is not. */
function choicesOf({ takes = '' }: Flag): string[] {
  return /^[a-z|]+$/.test(takes) ? takes.split('|') : [];
}
