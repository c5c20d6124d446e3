import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { OpenedLayout, Saving } from '../../protocol.ts';
import { ask } from '../api.ts';
import { patched } from '../layout-text.ts';
import type { Session } from '../session.ts';

export function Save({ session }: { session: Session }): VNode {
  const { opened, history, layout, choices, isEdited } = session;
  const [name, setName] = useState(opened.file?.replace(/^.*[\\/]/, '') ?? `my-${opened.name ?? 'labels'}.json`);
  const [isTaken, setTaken] = useState(false);
  const save = (event: Event): void => {
    event.preventDefault();
    // The paper goes into the file, so that the layout alone makes these sheets. A path would start elsewhere.
    const template = /\.json$/i.test(String(choices.template)) ? undefined : choices.template;
    const rotate = isEdited ? undefined : session.preview.value?.layout?.rotate;
    const text = layout
      ? patched(history.text, { ...layout, ...(template && { template }), ...(rotate && { rotate }) })
      : history.text;
    void session.attempt(async () => {
      const body: Saving = { name, text, opened, replaces: isTaken };
      const { saved } = await ask<{ saved?: OpenedLayout }>('layout/save', { body });
      setTaken(!saved);
      if (!saved) return;
      session.openLayout(saved);
      if (template) session.choose({ template: undefined });
    });
  };
  const rename = (next: string): void => {
    setName(next);
    setTaken(false);
  };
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
          {isTaken ? 'Replace it' : 'Save layout'}
        </button>
        <p role="status" class={isTaken ? 'caution' : 'quiet'}>
          {isTaken
            ? `Another layout is saved as ${name}.`
            : isEdited
              ? 'There are unsaved changes.'
              : opened.file
                ? `Saved as ${opened.file}.`
                : 'Not changed.'}
        </p>
      </form>
    </footer>
  );
}
