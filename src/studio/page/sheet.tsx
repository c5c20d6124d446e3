import type { VNode } from 'preact';
import { Pager } from './controls.tsx';
import type { Session } from './session.ts';
import { over, Stage } from './stage.tsx';

export function usedSlots({ choices: { used } }: Session): readonly number[] {
  return typeof used === 'object' ? used : [];
}

export function Sheet({ session }: { session: Session }): VNode {
  const { view, choose, show } = session;
  const shown = session.preview.value;
  const used = usedSlots(session);
  const canMark = shown && shown.page === 1 && shown.slots.length > 1;
  const toggle = (slot: number): void => {
    const next = used.includes(slot) ? used.filter((other) => other !== slot) : [...used, slot].sort((a, b) => a - b);
    if (next.length !== shown?.slots.length) choose({ used: next.length > 0 ? next : undefined });
  };
  return (
    <>
      <div class="toolbar">
        <Pager
          label="Page"
          value={view.page}
          last={shown?.report.totalPages || 1}
          onChange={(page) => show({ page })}
        />
        {canMark && <span class="quiet">Reusing a sheet? Click the labels that are already gone.</span>}
      </div>
      <Stage session={session} alt={`Page ${shown?.page}`}>
        {canMark &&
          shown.slots.map((box, at) => (
            <button
              key={`${box.x} ${box.y}`}
              type="button"
              class="slot"
              style={over(box, shown)}
              aria-label={`Slot ${at + 1} is used`}
              aria-pressed={used.includes(at + 1)}
              onClick={() => toggle(at + 1)}
            />
          ))}
      </Stage>
    </>
  );
}
