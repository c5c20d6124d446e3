import { findLayouts, type LayoutInfo } from '../index.ts';
import type { Action } from './action.ts';
import { print, printJson, say, table } from './terminal.ts';

export const layoutsCommand: Action = async ({ options: { json } }) => {
  const layouts = findLayouts();
  if (json) {
    await printJson(layouts);
    return 0;
  }
  await print(table(layouts.map(rowOf)));
  say('Use one with -l NAME, or copy it to edit with "labelpress init NAME".');
  return 0;
};

function rowOf({ name, template, description, builtIn }: LayoutInfo): string[] {
  return [name, template, builtIn ? description : `(yours) ${description}`];
}
