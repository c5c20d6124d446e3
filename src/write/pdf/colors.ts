import type { Color } from '../../core/color.ts';

/** A neutral colour goes as grey, which printers make from black ink alone. */
export function colorOperator({ channels }: Color): string {
  const isGrey = channels.length === 3 && channels.every((channel) => channel === channels[0]);
  const values = channels.map((channel) => Math.round(channel * 1000) / 1000);
  if (isGrey) return `${values[0]} g\n`;
  return `${values.join(' ')} ${channels.length === 3 ? 'rg' : 'k'}\n`;
}
