// The lines between the selected grid's rows and columns, which resize them, and the grips that move them.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Box, Size } from '../../../core/geometry.ts';
import { MM } from '../../../core/units.ts';
import { ARROWS } from '../controls/arrows.ts';
import { over } from '../stage.tsx';
import type { Selection } from './selection.ts';
import { type Axis, endOf } from './table.ts';

const SMALLEST = 2 * MM;

interface Props {
  selection: Selection;
  size: Size;
  boxOf(index: number): Box | undefined;
}

type Extent = [start: number, end: number];
const extentOf = ({ x, y, width, height }: Box, axis: Axis): Extent =>
  axis === 'row' ? [y, y + height] : [x, x + width];
const boxFrom = ([start, end]: Extent, [from, to]: Extent, axis: Axis): Box =>
  axis === 'row'
    ? { x: from, y: start, width: to - from, height: end - start }
    : { x: start, y: from, width: end - start, height: to - from };

export function Tracks({ selection: { table, reshape }, size, boxOf }: Props): VNode {
  const drawn = table.placed.flatMap((area) => {
    const box = boxOf(area.index);
    return box ? [{ area, box }] : [];
  });
  const handles = (axis: Axis): VNode[] => {
    // A track is known by the cells that begin and end with it.
    const extents = table.tracks[axis].map((_, at): Extent | undefined => {
      const [first, last] = [
        drawn.find(({ area }) => area[axis] === at),
        drawn.find(({ area }) => endOf(area, axis) === at + 1),
      ];
      return first && last && [extentOf(first.box, axis)[0], extentOf(last.box, axis)[1]];
    });
    const sides = drawn.flatMap(({ box }) => extentOf(box, axis === 'row' ? 'column' : 'row'));
    const across: Extent = [Math.min(...sides), Math.max(...sides)];
    return [...extents.entries()].flatMap(([at, extent]) => {
      if (!extent || extents.length < 2) return [];
      const next = extents[at + 1];
      const [start, end] = extent;
      const moveTo = (to: number): void =>
        reshape((edited) => edited.move(axis, at, Math.max(0, Math.min(extents.length - 1, to))));
      const grip = (
        <Handle
          key={`move ${axis} ${at}`}
          {...{ axis, size, kind: 'grip', label: `Move ${axis} ${at + 1}`, box: boxFrom(extent, [0, 0], axis) }}
          onStep={(step) => {
            moveTo(at + step);
            // The keyboard goes with the track.
            document.querySelector<HTMLElement>(`[aria-label="Move ${axis} ${at + step + 1}"]`)?.focus();
          }}
          onDrag={(by) => moveTo(extents.findLastIndex((other) => other && other[0] <= (start + end) / 2 + by))}
        />
      );
      if (!next) return [grip];
      const [before, after] = [end - start, next[1] - next[0]];
      const resize = (wanted: number): void => {
        const by = Math.max(SMALLEST - before, Math.min(after - SMALLEST, wanted));
        reshape((edited) => {
          edited.resize(axis, at, Math.max(before, 1), before + by);
          edited.resize(axis, at + 1, Math.max(after, 1), after - by);
        });
      };
      const middle = (end + next[0]) / 2;
      const line = {
        axis,
        size,
        kind: 'line',
        label: `Resize ${axis} ${at + 1}`,
        box: boxFrom([middle, middle], across, axis),
      };
      return [
        grip,
        <Handle key={`resize ${axis} ${at}`} {...line} onStep={(step) => resize(step * MM)} onDrag={resize} />,
      ];
    });
  };
  return <>{[...handles('row'), ...handles('column')]}</>;
}

interface HandleProps {
  axis: Axis;
  kind: string;
  label: string;
  box: Box;
  size: Size;
  onStep(direction: number): void;
  /** Told, on release, how many points it was dragged. */
  onDrag(points: number): void;
}

function Handle({ axis, kind, label, box, size, onStep, onDrag }: HandleProps): VNode {
  const [drag, setDrag] = useState<{ from: number; pixels: number }>();
  const placeOf = ({ clientX, clientY }: PointerEvent): number => (axis === 'row' ? clientY : clientX);
  const pixels = drag?.pixels ?? 0;
  return (
    <button
      type="button"
      class={`${kind} of-${axis}`}
      aria-label={label}
      title={`${label}: drag, or use the arrow keys`}
      style={{ ...over(box, size), translate: axis === 'row' ? `0 ${pixels}px` : `${pixels}px 0` }}
      onKeyDown={(event) => {
        const step = ARROWS[event.key]?.[axis === 'row' ? 'down' : 'right'];
        if (!step) return;
        event.preventDefault();
        onStep(step);
      }}
      onPointerDown={(event) => {
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ from: placeOf(event), pixels: 0 });
      }}
      onPointerMove={(event) => drag && setDrag({ ...drag, pixels: placeOf(event) - drag.from })}
      onPointerCancel={() => setDrag(undefined)}
      onPointerUp={(event) => {
        const moved = drag ? placeOf(event) - drag.from : 0;
        if (moved) onDrag((moved * size.width) / (event.currentTarget.parentElement?.clientWidth ?? 1));
        setDrag(undefined);
      }}
    />
  );
}
