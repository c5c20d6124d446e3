import type { Layout } from '../../../index.ts';
import type { Choices } from '../../protocol.ts';

interface Design {
  layout: Layout;
  choices: Choices;
}

/** The path of a paper's file starts from the current folder, and would lead nowhere from a layout in another. */
export function canHoldPaper({ template }: Choices, layoutFile: string | undefined): boolean {
  const isFile = typeof template === 'string' && /[\\/]|\.(json[c5]?|do[ct][xm]?)$/i.test(template);
  const isElsewhere = /[\\/]/.test(layoutFile ?? '');
  return !(isFile && isElsewhere);
}

/** The layout with the paper and the matches in it, so that it makes these sheets alone, and the choices left over. */
export function standingAlone(layout: Layout, choices: Choices, layoutFile?: string): Design {
  const template = canHoldPaper(choices, layoutFile) ? choices.template : undefined;
  const fields = new Map(Object.entries(layout.fields ?? {}));
  const map = new Map(Object.entries(choices.map ?? {}));
  let json = JSON.stringify(layout);
  for (const [name, source] of map) {
    const rule = fields.get(name);
    if (source.includes('{{')) {
      // A colour that goes by a column takes the place of its field.
      json = json.replaceAll(`{{${name}}}`, () => JSON.stringify(source).slice(1, -1));
      map.delete(name);
    } else if (source) fields.set(name, { ...rule, aliases: [...new Set([source, ...(rule?.aliases ?? [])])] });
  }
  for (const [name, text] of Object.entries(choices.set ?? {}))
    fields.set(name, { ...fields.get(name), default: String(text) });
  return {
    layout: {
      ...JSON.parse(json),
      ...(template && { template }),
      ...(fields.size > 0 && { fields: Object.fromEntries(fields) }),
    },
    choices: { ...choices, map: Object.fromEntries(map), template: template ? undefined : choices.template },
  };
}
