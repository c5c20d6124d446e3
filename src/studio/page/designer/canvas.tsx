// One large label, with a button over each of its cells.
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { Button, Pager, Segments } from '../controls.tsx';
import type { Session } from '../session.ts';
import { over, Stage } from '../stage.tsx';
import { cellAt, childOf } from './paths.ts';
import { nameOf, selectionOf } from './selection.ts';
import { Tracks } from './tracks.tsx';

const SIDES = [
  ['', 'Front'],
  ['back', 'Back'],
] as const;

export function Canvas({ session }: { session: Session }): VNode {
  const { view, show, data, history, layout } = session;
  const selection = selectionOf(session);
  const shown = session.drawn;
  const side = layout?.back && view.cell.startsWith('back') ? 'back' : '';
  // A sheet may still be up while the label is fetched.
  const [label] = shown?.labels.length === 1 ? shown.labels : [];
  const drawn = (label?.cells ?? []).map(({ path, box }) => ({ path: side ? `back.${path}` : path, box }));
  // Inner cells are drawn first, and their buttons must lie on top.
  const cells = drawn.toSorted((a, b) => a.path.split('.').length - b.path.split('.').length);
  useUndoKeys(session);
  return (
    <>
      <div class="toolbar">
        <Pager label="Record" value={view.record} last={data?.count || 1} onChange={(record) => show({ record })} />
        <div class="row">
          {layout?.back && <Segments label="Side" value={side} options={SIDES} onChange={(cell) => show({ cell })} />}
          <Button onClick={history.undo}>Undo</Button>
          <Button onClick={history.redo}>Redo</Button>
        </div>
      </div>
      <Stage session={session} alt={`The label of record ${label?.record}`}>
        {shown && layout && selection && (
          <>
            {cells.map(({ path, box }, at) => (
              <button
                key={path + cells.slice(0, at).filter((other) => other.path === path).length}
                type="button"
                class="cell"
                style={over(box, shown)}
                aria-label={`${nameOf(path, cellAt(layout, path))} ${path}`}
                aria-pressed={path === selection.path}
                onClick={() => show({ cell: path })}
              />
            ))}
            <Tracks
              selection={selection}
              size={shown}
              boxOf={(index) => drawn.find(({ path }) => path === childOf(selection.gridPath, index))?.box}
            />
          </>
        )}
      </Stage>
      <p class="quiet tip">Click a cell to change it. Drag a line to resize a row or column, and a grip to move one.</p>
    </>
  );
}

function useUndoKeys({ history: { undo, redo } }: Session): void {
  useEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const key = (event.ctrlKey || event.metaKey) && event.key.toLowerCase();
      if ((key !== 'z' && key !== 'y') || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      (key === 'y' || event.shiftKey ? redo : undo)?.();
    };
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  });
}
