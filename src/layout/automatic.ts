// The layout for a job that names none.

import { Fields, isList, type Value } from '../core/record.ts';
import { inBrackets } from '../core/wording.ts';
import type { Inputs } from '../files/inputs.ts';
import { documentOf } from '../files/json-document.ts';
import { type LoadedLayout, openLayout } from './load.ts';
import type { Layout } from './schema.ts';

const MOST_LINES = 200;

/** `samples` are the first records. */
export function chooseLayout(
  samples: readonly Fields[],
  hasAddresses: boolean,
  template: unknown,
  inputs: Inputs,
): LoadedLayout {
  if (hasAddresses) return openLayout(/^envelope-/.test(String(template)) ? 'envelope' : 'address', inputs);

  const paths = new Set(samples.flatMap((record) => leafPaths(record, '')));
  const text = paths.size ? [...paths].slice(0, MOST_LINES).map((path) => `{{default ${path}}}`) : ['{{@number}}'];
  const layout: Layout = { template: 'avery-5160', padding: [4, 9], cells: [{ text: text.join('\n') }] };
  return {
    layout,
    name: paths.size ? 'one line per column' : 'serial numbers',
    folder: '.',
    isBuiltIn: true,
    locate: documentOf(0).locate,
  };
}

function leafPaths(value: Value, path: string): string[] {
  const below = (key: string): string => `${path}${path && '.'}${inBrackets(key)}`;
  if (value instanceof Fields) return value.entries().flatMap(([key, item]) => leafPaths(item, below(key)));
  const holdsObjects = isList(value) && value.some((item) => item instanceof Fields);
  return holdsObjects ? value.flatMap((item, index) => leafPaths(item, below(String(index)))) : [path];
}
