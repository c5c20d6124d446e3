import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Button } from '../controls.tsx';
import type { Session } from '../session.ts';
import { Content } from './content.tsx';
import { cellAt, lineage } from './paths.ts';
import { Save } from './save.tsx';
import { nameOf, type Selection, selectionOf } from './selection.ts';
import { Style } from './style.tsx';
import { type Axis, endOf } from './table.ts';

export function Panel({ session }: { session: Session }): VNode {
  const [tab, setTab] = useState('Cell');
  const { history, layout, show } = session;
  const selection = selectionOf(session);
  if (!history.text && !history.undo)
    return <p class="settings quiet">The designer shows your own data. Choose a list first.</p>;
  return (
    <>
      <nav class="tabs" aria-label="Editors">
        {['Cell', 'JSON'].map((name) => (
          <button key={name} type="button" aria-current={name === tab} onClick={() => setTab(name)}>
            {name}
          </button>
        ))}
      </nav>
      {tab === 'JSON' ? (
        <textarea
          class="json"
          aria-label="Layout JSON"
          spellcheck={false}
          value={history.text}
          onInput={({ currentTarget }) => history.change(currentTarget.value, 'json')}
        />
      ) : !selection || !layout ? (
        <p class="settings quiet">This grid has a fault, or over 50 rows or columns. Edit it in the JSON tab.</p>
      ) : (
        <div class="settings">
          <nav class="crumbs" aria-label="Selected cell">
            {lineage(selection.path).map((path) => (
              <button
                key={path}
                type="button"
                aria-current={path === selection.path}
                onClick={() => show({ cell: path })}
              >
                {nameOf(path, cellAt(layout, path))}
              </button>
            ))}
          </nav>
          <Content key={selection.path} selection={selection} session={session} />
          <Style selection={selection} session={session} />
          <Arrange selection={selection} />
        </div>
      )}
      <Save key={session.opened.name} session={session} />
    </>
  );
}

function Arrange({ selection: { table, area, reshape } }: { selection: Selection }): VNode {
  const add = (axis: Axis) => (): void =>
    reshape((edited) => edited.insert(axis, area ? endOf(area, axis) : table.tracks[axis].length));
  const remove = (axis: Axis): (() => void) | undefined =>
    area && table.tracks[axis].length > 1 ? () => reshape((edited) => edited.remove(axis, area[axis])) : undefined;
  const merge = (axis: Axis): (() => void) | undefined =>
    area && table.toMerge(area, axis) ? () => reshape((edited, own) => own && edited.merge(own, axis)) : undefined;
  return (
    <>
      <h3>Rows and columns</h3>
      <div class="pair">
        <Button onClick={add('row')}>Add row</Button>
        <Button onClick={add('column')}>Add column</Button>
        <Button onClick={remove('row')}>Delete row</Button>
        <Button onClick={remove('column')}>Delete column</Button>
        <Button onClick={merge('row')}>Merge down</Button>
        <Button onClick={merge('column')}>Merge right</Button>
        <Button onClick={area && (() => reshape((edited, own) => own && edited.split(own)))}>Split cell</Button>
      </div>
    </>
  );
}
