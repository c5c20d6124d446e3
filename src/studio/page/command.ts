import { asPath, commandLine } from '../../core/shell.ts';
import type { Session } from './session.ts';

/** The command that makes the same PDF. */
export function commandOf({ data, opened, choices, start }: Session): string {
  const flags = Object.entries({ ...data?.reading, ...choices, assets: start.assets }).flatMap(([key, value]) => {
    const flag = key === 'template' ? '-t' : `--${key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
    if (!value) return [];
    if (value === true) return [flag];
    if (typeof value !== 'object' || Array.isArray(value)) return [flag, String(value)];
    return Object.entries(value).flatMap((pair) => [flag, pair.join('=')]);
  });
  return commandLine([
    'labelpress',
    asPath(data?.name ?? ''),
    ...(opened.name ? ['-l', asPath(opened.name)] : []),
    ...flags,
  ]);
}
