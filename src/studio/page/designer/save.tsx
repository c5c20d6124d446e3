import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { problemsOf } from '../../../core/problems.ts';
import type { Layout } from '../../../index.ts';
import type { Choices, OpenedLayout, Saving } from '../../protocol.ts';
import { ask } from '../api.ts';
import { patched } from '../layout-text.ts';
import type { Session } from '../session.ts';

/** With the paper and the matched columns in it, so that the layout alone makes these sheets. */
function standingAlone(layout: Layout, choices: Choices): Layout {
  // A template's path would start from another folder.
  const template = /\.json$/i.test(String(choices.template)) ? undefined : choices.template;
  const matched = Object.entries(choices.map ?? {}).flatMap(([name, column]) => {
    const rule = layout.fields?.[name];
    return column ? [[name, { ...rule, aliases: [...new Set([column, ...(rule?.aliases ?? [])])] }]] : [];
  });
  const fields = matched.length > 0 && { ...layout.fields, ...Object.fromEntries(matched) };
  return { ...layout, ...(template && { template }), ...(fields && { fields }) };
}

export function Save({ session }: { session: Session }): VNode {
  const { opened, history, turned: layout, choices, isEdited } = session;
  const [name, setName] = useState(opened.file?.replace(/^.*[\\/]/, '') ?? `my-${opened.name ?? 'labels'}.json`);
  const [obstacle, setObstacle] = useState<{ text: string; isTaken?: boolean }>();
  const save = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (!layout) return;
    const whole = standingAlone(layout, choices);
    const body: Saving = { name, text: patched(history.text, whole), opened, replaces: !!obstacle?.isTaken };
    try {
      const { saved } = await ask<{ saved?: OpenedLayout }>('layout/save', { body });
      setObstacle(saved ? undefined : { text: `Another layout is saved as ${name}.`, isTaken: true });
      if (!saved) return;
      session.noteSaved(saved);
      if (whole.template === choices.template) session.choose({ template: undefined });
    } catch (caught) {
      const [problem] = problemsOf(caught);
      setObstacle({ text: `Not saved: ${problem?.message}; ${problem?.hint}.` });
    }
  };
  const rename = (next: string): void => {
    setName(next);
    setObstacle(undefined);
  };
  const state = isEdited ? 'There are unsaved changes.' : opened.file ? `Saved as ${opened.file}.` : 'Not changed.';
  return (
    <footer>
      <form class="save" onSubmit={save}>
        <input
          type="text"
          aria-label="File name"
          required
          value={name}
          onInput={({ currentTarget }) => rename(currentTarget.value)}
        />
        <button type="submit" class="button" disabled={!layout}>
          {obstacle?.isTaken ? 'Replace it' : 'Save layout'}
        </button>
        <p role="status" class={obstacle ? 'caution' : 'quiet'}>
          {obstacle?.text ?? state}
        </p>
      </form>
    </footer>
  );
}
