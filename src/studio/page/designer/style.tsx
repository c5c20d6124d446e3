// How the selected cell looks.
import type { VNode } from 'preact';
import type { Cell } from '../../../index.ts';
import { asOptions, Segments, Select, TextBox } from '../controls.tsx';
import type { Session } from '../session.ts';
import type { Selection } from './selection.ts';
import { kindOf } from './table.ts';

const FONTS = [
  ['sans', 'Sans'],
  ['serif', 'Serif'],
  ['mono', 'Mono'],
] as const;
const ALIGNS = [
  ['start', 'Left'],
  ['center', 'Centre'],
  ['end', 'Right'],
] as const;
const VALIGNS = [
  ['top', 'Top'],
  ['middle', 'Middle'],
  ['bottom', 'Bottom'],
] as const;
const FACES = [
  ['bold', 'Bold'],
  ['italic', 'Italic'],
  ['underline', 'Underline'],
] as const;

const OVERFLOWS = [
  ['error', 'Shrink it, then tell me'],
  ['ellipsis', 'Shrink it, then end with …'],
  ['clip', 'Shrink it, then cut it off'],
] as const;

const asValue = (text: string | undefined): string | number | undefined =>
  text && !Number.isNaN(Number(text)) ? Number(text) : text;

export function Style({
  selection: { cell, set, inherited },
  session: { layout },
}: {
  selection: Selection;
  session: Session;
}): VNode {
  const kind = kindOf(cell);
  const hasText = kind === 'text' || kind === 'cells';
  const align = inherited('align') ?? (hasText ? 'start' : 'center');
  const { padding, border } = cell;
  return (
    <>
      <h3>Style</h3>
      {hasText && (
        <>
          <div class="pair">
            <Select
              label="Font"
              value={String(inherited('font') ?? 'sans')}
              options={[...FONTS, ...asOptions(Object.keys(layout?.fonts ?? {}))]}
              onChange={(font) => set({ font })}
            />
            <TextBox
              label="Size, or “fit”"
              value={cell.size?.toString()}
              placeholder={String(inherited('size') ?? 10)}
              onChange={(size) => set({ size: asValue(size?.replace(',', '.')) })}
            />
          </div>
          <fieldset class="segments" aria-label="Face">
            {FACES.map(([key, name]) => (
              <button
                key={key}
                type="button"
                aria-pressed={!!inherited(key)}
                onClick={() => set({ [key]: !inherited(key) })}
              >
                {name}
              </button>
            ))}
          </fieldset>
          <Select
            label="If it is too long"
            value={inherited('overflow') ?? 'error'}
            options={OVERFLOWS}
            onChange={(overflow) => set({ overflow: overflow as Cell['overflow'] })}
          />
        </>
      )}
      {kind !== 'empty' && (
        <>
          <Segments
            label="Alignment"
            value={align === 'left' ? 'start' : align === 'right' ? 'end' : align}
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
      <div class="pair">
        <ColorBox
          label="Colour"
          value={cell.color}
          otherwise={inherited('color') ?? 'black'}
          onChange={(color) => set({ color }, 'color')}
        />
        <ColorBox
          label="Background"
          value={cell.background}
          otherwise="none"
          onChange={(background) => set({ background }, 'background')}
        />
        <TextBox
          label="Padding"
          value={typeof padding === 'object' && !Array.isArray(padding) ? undefined : [padding ?? []].flat().join(', ')}
          placeholder={padding ? 'set in JSON' : 'such as 2mm'}
          onChange={(text) =>
            set({
              padding: text?.includes(',') ? text.split(',').map((part) => asValue(part.trim()) ?? 0) : asValue(text),
            })
          }
        />
        <TextBox
          label="Border"
          value={typeof border === 'object' ? undefined : border?.toString()}
          placeholder={border ? 'set in JSON' : 'such as 1pt gray'}
          onChange={(text) => set({ border: asValue(text) })}
        />
      </div>
    </>
  );
}

function ColorBox({
  label,
  value,
  otherwise,
  onChange,
}: {
  label: string;
  value: string | undefined;
  otherwise: string;
  onChange(color: string | undefined): void;
}): VNode {
  return (
    <div class="color">
      <TextBox label={label} value={value} placeholder={otherwise} onChange={onChange} />
      <input
        type="color"
        aria-label={`Pick the ${label.toLowerCase()}`}
        value={inHex(value ?? otherwise)}
        onInput={({ currentTarget }) => onChange(currentTarget.value)}
      />
    </div>
  );
}

const palette = document.createElement('canvas').getContext('2d');

/** A canvas reads any CSS colour and gives it back in hex. What it cannot read, such as a binding, shows as white. */
function inHex(color: string): string {
  if (!palette) return '#ffffff';
  palette.fillStyle = 'white';
  palette.fillStyle = color;
  return palette.fillStyle.startsWith('#') ? palette.fillStyle : '#ffffff';
}
