// What lies over the label in the designer: a button on each item, and the selected one's frame with its handles.
import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { boxOf, type Size } from '../../../core/geometry.ts';
import { MM } from '../../../core/units.ts';
import type { Layout } from '../../../index.ts';
import { ARROWS } from '../controls/arrows.ts';
import { focusSoon } from '../controls/buttons.tsx';
import { type Session, useSession } from '../session.ts';
import { over } from '../stage.tsx';
import { angleTowards, type Frame, type Guides, resized, snapped } from './frames.ts';
import { focusText } from './items.ts';
import { childOf, sideOf } from './paths.ts';
import { canMove, duplicate, type Item, itemsOf, place, remove } from './placing.ts';
import { captionOf, isVacant, selectionOf } from './selection.ts';
import { Tracks } from './tracks.tsx';

/** In pixels: how far the pointer goes before a click is a drag, and how near a guide must be to take hold. */
const SLACK = 4;
const REACH = 6;
const HANDLES = [-1, 0, 1].flatMap((x) => [-1, 0, 1].flatMap((y): [number, number][] => (x || y ? [[x, y]] : [])));

/** The pointer, in the label's points. */
interface Pull {
  by: [number, number];
  to: [number, number];
  pixel: number;
  event: PointerEvent;
}

const styleOf = (frame: Frame, size: Size): Record<string, string> => ({
  ...over(frame, size),
  rotate: `${frame.angle}deg`,
});

export function Overlay({ layout, size }: { layout: Layout; size: Size }): VNode {
  const session = useSession();
  const { view, show } = session;
  const [guides, setGuides] = useState<Guides>({});
  const drag = useDrag(session, size, () => setGuides({}));
  const items = itemsOf(session);
  const selection = selectionOf(session);
  const selected = items.find(({ path }) => path === view.cell);
  useItemKeys(session, selected);

  const move = (event: PointerEvent, item: Item): void => {
    const targets = [
      boxOf(size),
      ...items.filter((other) => !other.path.startsWith(item.path) && !other.frame.angle).map(({ frame }) => frame),
    ];
    drag(event, item, ({ by: [dx, dy], pixel, event: { altKey } }) => {
      const result = snapped(
        { ...item.frame, x: item.frame.x + dx, y: item.frame.y + dy },
        targets,
        altKey ? 0 : REACH * pixel,
      );
      setGuides(result.guides);
      return result.frame;
    });
  };
  // The smaller an item, the higher its button lies, so that each can be reached.
  const areaOf = ({ frame, path }: Item): number => frame.width * frame.height - path.length / 100;
  const stacked = items.toSorted((a, b) => areaOf(b) - areaOf(a));

  return (
    <>
      {stacked.map((item, at) => {
        const { path, cell, frame } = item;
        const repeat = stacked.slice(0, at).filter((other) => other.path === path).length;
        const isBlank = isVacant(cell) && path.startsWith(selection?.gridPath ?? '');
        return (
          <button
            key={`${path} ${repeat}`}
            type="button"
            class={`cell ${cell.arc ? `arc-${cell.arc}` : ''} ${isBlank ? 'blank' : ''}`}
            style={styleOf(frame, size)}
            tabIndex={repeat ? -1 : 0}
            aria-label={captionOf(path, layout)}
            aria-pressed={path === view.cell}
            onClick={({ detail }) => detail === 0 && show({ cell: path, isAdvanced: false })}
            onDblClick={focusText}
            onPointerDown={(event) => {
              show({ cell: path, isAdvanced: false });
              move(event, item);
            }}
          />
        );
      })}
      {selection && !selection.cell.at && (
        <Tracks
          selection={selection}
          size={size}
          boxOf={(index) =>
            session.drawn?.labels[0]?.cells.find(
              ({ path }) => childOf(selection.gridPath, index) === [sideOf(view.cell), path].filter(Boolean).join('.'),
            )?.box
          }
        />
      )}
      {selected && (
        // The keyboard has the arrow keys and the boxes under Position.
        <div class="frame" style={styleOf(selected.frame, size)} aria-hidden="true">
          {selected.cell.at && <Handles item={selected} drag={drag} />}
        </div>
      )}
      {guides.x !== undefined && <div class="snap" style={over({ ...boxOf(size), x: guides.x, width: 0 }, size)} />}
      {guides.y !== undefined && <div class="snap" style={over({ ...boxOf(size), y: guides.y, height: 0 }, size)} />}
    </>
  );
}

/** One on each side and corner to resize the item, and one to turn it. */
function Handles({ item, drag }: { item: Item; drag: Drag }): VNode {
  const { cell, frame } = item;
  const keepsShape = cell.image !== undefined || cell.barcode === 'qr' || !!cell.arc;
  const resize = (down: PointerEvent, handle: [number, number]): void =>
    drag(down, item, ({ by, event }) => resized(frame, handle, by, event.shiftKey !== keepsShape));
  const turn = (down: PointerEvent): void =>
    drag(down, item, ({ to }) => ({ ...frame, angle: angleTowards(frame, ...to) }));
  return (
    <>
      {HANDLES.map(([x, y]) => (
        <span
          key={`${x} ${y}`}
          class="handle"
          data-side={`${x} ${y}`}
          style={{ left: `${50 + 50 * x}%`, top: `${50 + 50 * y}%`, cursor: cursorFor(x, y, frame.angle) }}
          onPointerDown={(event) => resize(event, [x, y])}
        />
      ))}
      <span class="handle turn" onPointerDown={turn} />
    </>
  );
}

function cursorFor(x: number, y: number, angle: number): string {
  const eighth = Math.round(((Math.atan2(y, x) * 180) / Math.PI + angle + 720) / 45) % 4;
  return `${['ew', 'nwse', 'ns', 'nesw'][eighth]}-resize`;
}

type Drag = (event: PointerEvent, item: Item, frameFor: (pull: Pull) => Frame) => void;

/** It listens on the window, since an item that leaves its grid gets a new button on the way. */
function useDrag(session: Session, size: Size, onEnd: () => void): Drag {
  const latest = useRef(session);
  latest.current = session;
  return (down, first, frameFor) => {
    const paper = (down.target as Element).closest('.paper')?.getBoundingClientRect();
    if (!paper || down.button !== 0 || !session.layout || !canMove(session.layout, first.path)) return;
    const pixel = size.width / paper.width;
    const listening = new AbortController();
    let item = first;
    let isDragging = false;
    const pull = (event: PointerEvent): void => {
      const [dx, dy] = [event.clientX - down.clientX, event.clientY - down.clientY];
      isDragging ||= Math.hypot(dx, dy) > (first.cell.at ? SLACK : 3 * SLACK);
      if (!isDragging) return;
      const to: Pull['to'] = [(event.clientX - paper.left) * pixel, (event.clientY - paper.top) * pixel];
      item = place(
        latest.current,
        item,
        frameFor({ by: [dx * pixel, dy * pixel], to, pixel, event }),
        `drag ${down.timeStamp}`,
      );
    };
    const end = (): void => {
      listening.abort();
      onEnd();
      if (isDragging) focusSoon('.cell[aria-pressed="true"]');
    };
    addEventListener('pointermove', pull, listening);
    addEventListener('pointerup', end, listening);
    addEventListener('pointercancel', end, listening);
  };
}

function useItemKeys(session: Session, item: Item | undefined): void {
  useLayoutEffect(() => {
    const press = (event: KeyboardEvent): void => {
      const { key, target, shiftKey, ctrlKey, metaKey } = event;
      const isElsewhere =
        target instanceof Element &&
        target.closest('input, select, textarea, [role="textbox"], dialog, .menu, .line, .grip');
      if (!item || isElsewhere) return;
      const arrow = ARROWS[key];
      const step = (shiftKey ? 2.5 : 0.25) * MM;
      if (arrow && item.cell.at) {
        const { frame, path } = item;
        place(
          session,
          item,
          { ...frame, x: frame.x + arrow.right * step, y: frame.y + arrow.down * step },
          `nudge ${path}`,
        );
      } else if (key === 'Delete' || key === 'Backspace') remove(session, item);
      else if (key.toLowerCase() === 'd' && (ctrlKey || metaKey)) duplicate(session, item);
      else if (key === 'Escape') session.show({ cell: sideOf(item.path) });
      else return;
      event.preventDefault();
    };
    addEventListener('keydown', press);
    return () => removeEventListener('keydown', press);
  });
}
