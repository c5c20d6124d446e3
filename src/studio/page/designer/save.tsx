import { Save as SaveIcon } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { problemsOf } from '../../../core/problems.ts';
import type { OpenedLayout, Saving } from '../../protocol.ts';
import { ask } from '../api.ts';
import { TextBox } from '../controls/fields.tsx';
import { Menu } from '../controls/popups.tsx';
import { sentenceFor } from '../facts.ts';
import { patched } from '../layout-text.ts';
import { useSession } from '../session.ts';
import { stemOf } from '../work.ts';
import { canHoldPaper, standingAlone } from './standing-alone.ts';

export function Save(): VNode {
  const { work, turned: layout, isEdited, history, update } = useSession();
  const { opened, choices } = work;
  const [name, setName] = useState(opened.file ? stemOf(opened.file) : `my-${opened.name ?? 'labels'}`);
  const [obstacle, setObstacle] = useState<{ text: string; isTaken?: boolean }>();

  const save = async (onSaved: () => void): Promise<void> => {
    if (!layout) return;
    const whole = standingAlone(layout, choices, opened.file);
    const body: Saving = { name, text: patched(work.text, whole.layout), opened, replaces: !!obstacle?.isTaken };
    try {
      const { saved } = await ask<{ saved?: OpenedLayout }>('layout/save', { body });
      setObstacle(saved ? undefined : { text: `Another design is saved as ${name}.`, isTaken: true });
      if (!saved) return;
      // Undo takes back edits, not the file.
      history.rewrite((step) => (step.opened === opened ? { ...step, opened: saved } : step));
      update({ text: saved.text, choices: whole.choices, isLayoutChosen: true });
      onSaved();
    } catch (caught) {
      const [problem] = problemsOf(caught);
      setObstacle({ text: `Not saved: ${sentenceFor(problem)}` });
    }
  };
  const rename = (next = ''): void => {
    setName(next);
    setObstacle(undefined);
  };
  const paper = canHoldPaper(choices, opened.file) ? 'with its paper' : `without the paper ${choices.template}`;
  const state = opened.file && !isEdited ? `Saved as ${stemOf(opened.file)}.` : 'To use it again:';
  return (
    <div class="foot heading">
      <p role="status" class="quiet grow">
        {state}
      </p>
      <Menu icon={SaveIcon} face="Save design">
        {(close) => (
          <form
            class="stack"
            onSubmit={(event) => {
              event.preventDefault();
              void save(close);
            }}
          >
            <TextBox label="Name" value={name} onChange={rename} />
            <p role="status" class={obstacle ? 'caution' : 'quiet'}>
              {obstacle?.text ?? `It will be among the layouts, ${paper}.`}
            </p>
            <button type="submit" class="button primary" disabled={!layout || !name.trim()}>
              {obstacle?.isTaken ? 'Replace it' : 'Save'}
            </button>
          </form>
        )}
      </Menu>
    </div>
  );
}
