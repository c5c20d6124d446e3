import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Box } from '../../core/geometry.ts';
import { ARROWS } from './controls/arrows.ts';
import { Pager } from './controls/buttons.tsx';
import { type Session, useSession } from './session.ts';
import { cornersOf, over, Stage } from './stage.tsx';

export function usedSlots({ work: { choices } }: Session): readonly number[] {
  return typeof choices.used === 'object' ? choices.used : [];
}

export function PagePager(): VNode {
  const { view, show, check } = useSession();
  const last = check.value?.totalPages || 1;
  return <Pager label="Page" value={view.page} last={last} onChange={(page) => show({ page })} />;
}

/** A step that has its settings beside the page. */
export function BesideSheet({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <>
      <aside class="panel" aria-label="Settings">
        <div class="settings">
          <h2>{title}</h2>
          {children}
        </div>
      </aside>
      <main>
        <Sheet />
      </main>
    </>
  );
}

/** The page as it will print. On the first, a click marks a label as already used. */
export function Sheet(): VNode {
  const session = useSession();
  const { drawn: shown, paper, choose } = session;
  const [current, setCurrent] = useState(0);
  const used = usedSlots(session);
  const slots = shown?.page === 1 && shown.slots.length > 1 ? shown.slots : [];

  const toggle = (slot: number, andAllBefore: boolean): void => {
    const changing = andAllBefore ? Array.from({ length: slot }, (_, at) => at + 1) : [slot];
    const others = used.filter((other) => !changing.includes(other));
    const next = used.includes(slot) ? others : [...others, ...changing].sort((a, b) => a - b);
    if (next.length < slots.length) choose({ used: next.length > 0 ? next : undefined });
  };
  const move = (event: KeyboardEvent, from: Box): void => {
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const ahead = slots.filter(({ x, y }) => (x - from.x) * arrow.right + (y - from.y) * arrow.down > 1);
    const distance = ({ x, y }: Box): number => Math.hypot(x - from.x, y - from.y);
    const [nearest = from] = ahead.sort((a, b) => distance(a) - distance(b));
    document.querySelectorAll<HTMLElement>('.slot')[slots.indexOf(nearest)]?.focus();
  };

  return (
    <>
      <div class="toolbar">
        <PagePager />
        {slots.length > 0 && (
          <span class="quiet">Reusing a sheet? Click the labels that are gone, or Shift-click the last of them.</span>
        )}
      </div>
      <Stage alt={`Page ${shown?.page}`}>
        {shown &&
          slots.map((box, at) => (
            <button
              key={`${box.x} ${box.y}`}
              type="button"
              class="slot"
              style={{ ...over(box, shown), borderRadius: cornersOf(paper, box) }}
              tabIndex={at === Math.min(current, slots.length - 1) ? 0 : -1}
              aria-label={`Label ${at + 1} is used`}
              aria-pressed={used.includes(at + 1)}
              onFocus={() => setCurrent(at)}
              onKeyDown={(event) => move(event, box)}
              onClick={({ shiftKey }) => toggle(at + 1, shiftKey)}
            />
          ))}
      </Stage>
    </>
  );
}
