// One row of the table, and the editing of its cells.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Problem } from '../../../index.ts';
import type { Rows } from '../../protocol.ts';
import { isTickedBy, withTicks } from '../../ticks.ts';
import { wordsFor } from '../advice.ts';
import { ARROWS, type Move } from '../controls/arrows.ts';
import { useSession } from '../session.ts';

export interface Cursor {
  /** Its place in the table, from 0. */
  row: number;
  /** -1 is the tick. */
  column: number;
  /** What the editor opens with, while a cell is being edited. */
  draft?: string | undefined;
  /** After a click, typing replaces the text, as it does in a spreadsheet. */
  isSelected?: boolean;
  wantsFocus?: boolean;
}

const MOVES: typeof ARROWS = {
  ...ARROWS,
  PageUp: { right: 0, down: -15 },
  PageDown: { right: 0, down: 15 },
  Home: { right: 0, down: -Infinity },
  End: { right: 0, down: Infinity },
};

interface Props {
  row: Rows['rows'][number];
  columns: readonly string[];
  index: number;
  /** If it is in this row. */
  cursor: Cursor | undefined;
  /** Whether Tab enters the table here, the cursor being out of sight. */
  isTabStop: boolean;
  problem: Problem | undefined;
  moveTo(cursor: Cursor): void;
  closeEditor(row: number, column: number): void;
}

export function Row({ row, columns, index, cursor, isTabStop, problem, moveTo, closeEditor }: Props): VNode {
  const { number, cells, nested } = row;
  const { work, editList } = useSession();
  const changes = work.edits.cells?.[number] ?? {};
  const isTicked = isTickedBy(work.edits)(number);
  const isChanged = (at: number): boolean => Object.hasOwn(changes, columns[at] ?? '');
  const textAt = (at: number): string => (isChanged(at) ? changes[columns[at] ?? ''] : cells[at]) ?? '';
  const write = (at: number, text: string): void => {
    if (text === textAt(at) || nested.includes(at)) return;
    editList(({ cells: all }) => ({ cells: { ...all, [number]: { ...all?.[number], [columns[at] ?? '']: text } } }));
  };
  const open = (column: number, draft = textAt(column), isSelected = false): void =>
    moveTo({ row: index, column, draft: nested.includes(column) ? undefined : draft, isSelected });

  const press = (event: KeyboardEvent, column: number): void => {
    const { key, ctrlKey, metaKey, target, currentTarget } = event;
    const move = MOVES[key];
    if (target !== currentTarget || ((ctrlKey || metaKey) && !move)) return;
    if (move) moveTo({ row: index + move.down, column: column + move.right });
    else if (column < 0) return;
    else if (key === 'Enter' || key === 'F2') open(column);
    else if (key === 'Delete' || key === 'Backspace') write(column, '');
    else if (key.length === 1) open(column, key);
    else return;
    event.preventDefault();
  };
  const tabIndexOf = (column: number): number =>
    (cursor ? cursor.column === column : isTabStop && column < 0) ? 0 : -1;

  return (
    <tr aria-rowindex={index + 2} class={`${isTicked ? '' : 'out'} ${problem?.severity ?? ''}`}>
      <td class="tick" title={problem && wordsFor(problem).title}>
        <label>
          <input
            type="checkbox"
            aria-label={`Print row ${number}`}
            checked={isTicked}
            tabIndex={tabIndexOf(-1)}
            onKeyDown={(event) => press(event, -1)}
            onChange={() => editList((edits) => ({ ticks: withTicks(edits, [number], !isTicked) }))}
          />
          {number}
        </label>
      </td>
      {columns.map((name, at) => {
        const draft = cursor?.column === at ? cursor.draft : undefined;
        const finish = (text: string | undefined, move: Move | undefined): void => {
          if (text !== undefined) write(at, text.trim());
          if (move) moveTo({ row: index + move.down, column: at + move.right });
          else closeEditor(index, at);
        };
        return (
          <td
            key={name}
            class={isChanged(at) ? 'changed' : undefined}
            tabIndex={tabIndexOf(at)}
            onClick={() => draft === undefined && open(at, textAt(at), true)}
            onKeyDown={(event) => press(event, at)}
          >
            {textAt(at).slice(0, 300).replaceAll('\n', ' ⏎ ')}
            {draft !== undefined && (
              <Editor
                label={`${name} of row ${number}`}
                draft={draft}
                isSelected={!!cursor?.isSelected}
                onDone={finish}
              />
            )}
          </td>
        );
      })}
    </tr>
  );
}

interface EditorProps {
  label: string;
  draft: string;
  isSelected: boolean;
  /** No text if the edit was given up, and no move if the keyboard has already gone elsewhere. */
  onDone(text: string | undefined, move: Move | undefined): void;
}

function Editor({ label, draft, isSelected, onDone }: EditorProps): VNode {
  const box = useRef<HTMLTextAreaElement>(null);
  const isDone = useRef(false);
  const finish: EditorProps['onDone'] = (text, move) => {
    if (isDone.current) return;
    isDone.current = true;
    onDone(text, move);
  };
  useLayoutEffect(() => {
    const area = box.current;
    if (!area) return;
    area.value = draft;
    area.focus();
    if (isSelected) area.select();
    // Scrolling far enough takes the row away, with no blur.
    return () => finish(area.value, undefined);
  }, []);
  const press = (event: KeyboardEvent): void => {
    const text = box.current?.value;
    if (event.isComposing) return;
    if (event.key === 'Escape') finish(undefined, { right: 0, down: 0 });
    else if (event.key === 'Enter' && !event.shiftKey) finish(text, { right: 0, down: 1 });
    else if (event.key === 'Tab') finish(text, { right: event.shiftKey ? -1 : 1, down: 0 });
    else return;
    event.preventDefault();
  };
  return (
    <textarea
      ref={box}
      aria-label={label}
      rows={draft.split('\n').length}
      spellcheck={false}
      onKeyDown={press}
      onBlur={({ currentTarget }) => finish(currentTarget.value, undefined)}
    />
  );
}
