// The whole list as a table. Only the rows in sight are fetched and drawn, so its length does not matter.
import { ArrowDown, ArrowUp } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { counted, grouped } from '../../../core/wording.ts';
import type { Dataset, Rows } from '../../protocol.ts';
import { withTicks } from '../../ticks.ts';
import { useAnswer } from '../answers.ts';
import { ask } from '../api.ts';
import { Button, Icon } from '../controls/buttons.tsx';
import { useSession } from '../session.ts';
import { type Cursor, Row } from './row.tsx';
import { ROW_HEIGHT, scrollingOf } from './scrolling.ts';

const MOST_WITH_BLANKS = 10;

function widthsOf({ columns: own, firstRows }: Dataset, columns: readonly string[]): number[] {
  return columns.map((name) => {
    const longest = Math.max(name.length + 2, ...firstRows.map((row) => row[own.indexOf(name)]?.length ?? 12));
    return Math.min(280, Math.max(84, 28 + 7.4 * longest));
  });
}

/** An export of contacts has scores of empty columns before its first address. */
export function Grid({ data }: { data: Dataset }): VNode {
  const { columns, work } = useSession();
  const [showsAll, setShowsAll] = useState(false);
  const written = new Set(Object.values(work.edits.cells ?? {}).flatMap(Object.keys));
  const empty = data.blankColumns.filter((column) => !written.has(column));
  const hidden = showsAll || columns.length <= MOST_WITH_BLANKS ? [] : empty;
  return (
    <Table key={hidden.length} data={data} columns={columns.filter((column) => !hidden.includes(column))}>
      {hidden.length > 0 && (
        <Button kind="link" onClick={() => setShowsAll(true)}>
          Show {counted(hidden.length, 'empty column')}
        </Button>
      )}
    </Table>
  );
}

function Table({ data, columns, children }: { data: Dataset; columns: string[]; children: VNode | false }): VNode {
  const { work, view, problems, editList, show, attempt } = useSession();
  const { edits } = work;
  const scroller = useRef<HTMLDivElement>(null);
  const [top, setTop] = useState(0);
  const [cursor, setCursor] = useState<Cursor>({ row: 0, column: 0 });
  const total = data.count + (edits.addedRows ?? 0);
  const list = { data: data.id, edits, locale: work.choices.locale };

  const lastShown = useRef(total);
  const room = scroller.current?.clientHeight ?? innerHeight;
  const { squeeze, travelled, from, count } = scrollingOf(lastShown.current, top, room);
  const { value, isCurrent } = useAnswer<Rows>('data/rows', { body: { ...list, from, count, columns } });
  const { shown = total, ticked = total, rows = [] } = value ?? {};
  lastShown.current = shown;

  const moveTo = (next: Cursor): void => {
    const row = Math.max(0, Math.min(shown - 1, next.row));
    setCursor({ ...next, row, column: Math.max(-1, Math.min(columns.length - 1, next.column)), wantsFocus: true });
    const [above, below] = [row * ROW_HEIGHT, (row + 2) * ROW_HEIGHT - room];
    const wanted = Math.max(below, Math.min(above, travelled));
    if (wanted !== travelled) scroller.current?.scrollTo({ top: wanted / squeeze });
  };
  const closeEditor = (row: number, column: number): void =>
    setCursor((now) => (now.row === row && now.column === column ? { row, column } : now));
  // The cursor's row may arrive after the cursor does.
  useLayoutEffect(() => {
    const cell = cursor.wantsFocus && scroller.current?.querySelector<HTMLElement>('tbody [tabindex="0"]');
    if (!cell || cursor.draft !== undefined) return;
    cell.focus();
    setCursor({ ...cursor, wantsFocus: false });
  });
  useEffect(() => {
    const { sought } = view;
    if (!sought || !value || !isCurrent) return;
    show({ sought: undefined });
    void attempt(async () => {
      const order = await ask<number[]>('data/order', { body: list });
      moveTo({ row: order.indexOf(sought), column: 0 });
    });
  }, [view.sought, isCurrent]);

  const tickAll = (isTicked: boolean): Promise<void> =>
    attempt(async () => {
      if (!edits.filters?.length) return editList({ ticks: { all: isTicked, except: [] } });
      const passing = await ask<number[]>('data/order', { body: list });
      editList((now) => ({ ticks: withTicks(now, passing, isTicked) }));
    });
  const sortBy = (column: string): void => {
    const order = edits.sort?.column === column ? edits.sort.order : undefined;
    editList({ sort: order === 'down' ? undefined : { column, order: order ? 'down' : 'up' } });
  };
  const flags = new Map(problems.toReversed().map((problem) => [problem.record, problem]));
  const widths = useMemo(() => widthsOf(data, columns), [columns.length]);
  const numberWidth = 56 + 8 * String(total).length;
  const first = value?.from ?? 0;
  const isCursorInSight = cursor.row >= first && cursor.row < first + rows.length;
  const above = first * ROW_HEIGHT - (travelled - top);

  return (
    <>
      <div
        class="grid"
        ref={scroller}
        aria-busy={!isCurrent}
        onScroll={({ currentTarget }) => setTop(currentTarget.scrollTop)}
      >
        <div style={{ height: `${(shown * ROW_HEIGHT) / squeeze + ROW_HEIGHT + 1}px` }}>
          <table
            // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: ARIA's pattern for a table that is edited
            role="grid"
            aria-label="Your list"
            aria-rowcount={shown + 1}
            style={{ width: `${widths.reduce((sum, width) => sum + width, numberWidth)}px` }}
          >
            <thead>
              <tr aria-rowindex={1}>
                <th class="tick" style={{ width: `${numberWidth}px` }}>
                  <input
                    type="checkbox"
                    aria-label="Print every row"
                    checked={ticked === shown}
                    indeterminate={ticked > 0 && ticked < shown}
                    onChange={({ currentTarget }) => tickAll(currentTarget.checked)}
                  />
                  <span class="unseen">Row</span>
                </th>
                {columns.map((column, at) => {
                  const order = edits.sort?.column === column ? edits.sort.order : undefined;
                  const sorting = order && (order === 'down' ? 'descending' : 'ascending');
                  return (
                    <th key={column} style={{ width: `${widths[at]}px` }} aria-sort={sorting}>
                      <button type="button" tabIndex={-1} title={`Sort by ${column}`} onClick={() => sortBy(column)}>
                        <span>{column}</span>
                        {order && <Icon of={order === 'down' ? ArrowUp : ArrowDown} />}
                      </button>
                    </th>
                  );
                })}
              </tr>
            </thead>
            <tbody style={{ translate: `0 ${above}px` }}>
              {rows.map((row, at) => (
                <Row
                  key={row.number}
                  {...{ row, columns, moveTo, closeEditor }}
                  index={first + at}
                  cursor={first + at === cursor.row ? cursor : undefined}
                  isTabStop={!isCursorInSight && !cursor.wantsFocus && at === 0}
                  problem={flags.get(row.number)}
                />
              ))}
            </tbody>
          </table>
        </div>
      </div>
      <p class="quiet foot">
        <span>
          {ticked === total ? counted(total, 'row') : `${grouped(ticked)} of ${counted(total, 'row')} chosen`}
          {shown < total && `, ${grouped(total - shown)} filtered out`}
        </span>
        {children}
        <span class="hint">Click a cell to correct it. Your own file is not changed.</span>
      </p>
    </>
  );
}
