// How text looks.
import {
  AlignVerticalJustifyCenter,
  AlignVerticalJustifyEnd,
  AlignVerticalJustifyStart,
  Bold,
  Italic,
  Strikethrough,
  TextAlignCenter,
  TextAlignEnd,
  TextAlignStart,
  Underline,
} from 'lucide';
import type { VNode } from 'preact';
import { parseLength, round, toPoints } from '../../../core/units.ts';
import type { Cell } from '../../../index.ts';
import { IconButton } from '../controls/buttons.tsx';
import { ColorBox } from '../controls/color.tsx';
import { NumberBox, type Options, Segments, Select } from '../controls/fields.tsx';
import { FontMenu } from './fonts.tsx';
import type { Selection } from './selection.ts';

const ALIGNS: Options = [
  ['start', 'Left', TextAlignStart],
  ['center', 'Centre', TextAlignCenter],
  ['end', 'Right', TextAlignEnd],
];
const SHOWN_AS: Record<string, string> = { left: 'start', right: 'end' };
const VALIGNS: Options = [
  ['top', 'Top', AlignVerticalJustifyStart],
  ['middle', 'Middle', AlignVerticalJustifyCenter],
  ['bottom', 'Bottom', AlignVerticalJustifyEnd],
];
const FACES = [
  ['bold', 'Bold', Bold],
  ['italic', 'Italic', Italic],
  ['underline', 'Underline', Underline],
  ['strike', 'Strike through', Strikethrough],
] as const;
const ARCS: Options = [
  ['top', 'Over the top'],
  ['bottom', 'Along the bottom'],
];
const OVERFLOWS: Options = [
  ['error', 'Shrink it, then tell me'],
  ['ellipsis', 'Shrink it, then end with …'],
  ['clip', 'Shrink it, then cut it off'],
];

/** A run's own style would hide the change, so it gives way. Runs of other sizes keep their proportions. */
function forAllRuns(keys: Cell, { cell, inherited }: Selection): Cell {
  if (!Array.isArray(cell.text)) return keys;
  const scale = toPoints(keys.size) / toPoints(inherited('size') ?? 10);
  const text = cell.text.map((run) => {
    if (typeof run !== 'object') return run;
    const { size, ...cleared } = Object.fromEntries(Object.keys(keys).map((key) => [key, undefined]));
    const isScaled = run.size !== undefined && scale > 0 && scale < Infinity;
    return { ...run, ...cleared, ...(isScaled && { size: Math.max(1, round(toPoints(run.size) * scale)) }) };
  });
  return { ...keys, text };
}

export function TextStyle({ selection, isBrief }: { selection: Selection; isBrief?: boolean }): VNode {
  const { cell, inherited } = selection;
  const set: Selection['set'] = (keys, gesture) => selection.set(forAllRuns(keys, selection), gesture);
  const align = inherited('align') ?? 'start';
  const size = inherited('size') ?? 10;
  const spacing = parseLength(inherited('letterSpacing') ?? 0)?.share;
  return (
    <>
      {cell.arc && (
        <Segments label="Curve" value={cell.arc} options={ARCS} onChange={(arc) => set({ arc: arc as Cell['arc'] })} />
      )}
      <div class="pair">
        <FontMenu selection={{ ...selection, set }} />
        <NumberBox
          label="Size"
          suffix="pt"
          least={1}
          most={2000}
          placeholder="To fit"
          value={size === 'fit' ? undefined : round(toPoints(size))}
          onChange={(points) => set({ size: points ?? 'fit' }, 'size')}
        />
        <ColorBox
          label="Colour"
          value={cell.color}
          otherwise={inherited('color') ?? 'black'}
          onChange={(color) => set({ color }, 'color')}
        />
        <div class="tools">
          {FACES.map(([key, name, icon]) => (
            <IconButton
              key={key}
              label={name}
              icon={icon}
              isPressed={!!inherited(key)}
              onClick={() => set({ [key]: !inherited(key) })}
            />
          ))}
        </div>
        {!cell.arc && (
          <>
            <Segments
              label="Alignment"
              value={SHOWN_AS[align] ?? align}
              options={ALIGNS}
              onChange={(value) => set({ align: value as Cell['align'] })}
            />
            <Segments
              label="Vertical alignment"
              value={inherited('valign') ?? 'middle'}
              options={VALIGNS}
              onChange={(value) => set({ valign: value as Cell['valign'] })}
            />
          </>
        )}
        {!isBrief && (
          <NumberBox
            label="Letter spacing"
            suffix="%"
            least={-20}
            most={200}
            placeholder={0}
            value={spacing ? round(100 * spacing) : undefined}
            onChange={(share = 0) => set({ letterSpacing: `${share}%` }, 'letterSpacing')}
          />
        )}
        {!isBrief && !cell.arc && (
          <NumberBox
            label="Line spacing"
            suffix="×"
            least={0.5}
            most={5}
            placeholder="The font’s"
            value={inherited('lineHeight')}
            onChange={(lineHeight) => set({ lineHeight }, 'lineHeight')}
          />
        )}
      </div>
      {!isBrief && (
        <Select
          label="If it is too long"
          value={inherited('overflow') ?? 'error'}
          options={OVERFLOWS}
          onChange={(overflow) => set({ overflow: overflow as Cell['overflow'] })}
        />
      )}
    </>
  );
}
