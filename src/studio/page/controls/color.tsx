import type { ComponentChildren, VNode } from 'preact';
import { ask } from '../api.ts';
import { useSession } from '../session.ts';
import { Button } from './buttons.tsx';
import { bindingOfRule, type ColorRule, ruleIn } from './color-rule.ts';
import { asOptions, Field, Select } from './fields.tsx';
import { Menu } from './popups.tsx';

/** White text can be read on each of these, and each on white. */
const STRONG = {
  Blue: '#1d4ed8',
  Red: '#b91c1c',
  Green: '#15803d',
  Purple: '#7e22ce',
  Orange: '#c2410c',
  Teal: '#0f766e',
  Pink: '#be185d',
  Gold: '#a16207',
  Navy: '#1e3a5f',
  Brown: '#5c3a21',
  Forest: '#2f4f3a',
  Wine: '#7a2236',
  Grey: '#555b66',
  Black: '#000000',
};
const PALE = {
  Sky: '#dbeafe',
  Blush: '#fde2e2',
  Mint: '#dcf5e3',
  Lilac: '#eee2fb',
  Cream: '#fdf6e7',
  Yellow: '#fde047',
  White: '#ffffff',
};
const SWATCHES = Object.entries({ ...STRONG, ...PALE });
const MOST_CASES = 12;

interface ColorProps {
  label: string;
  value: string | undefined;
  /** What shows when it has no colour of its own. */
  otherwise?: string | undefined;
  onChange(color: string | undefined): void;
}

/** One colour, or one for each value of a column. */
export function ColorBox(props: ColorProps & { offersColumnsFirst?: boolean }): VNode {
  const { label, value, otherwise, onChange, offersColumnsFirst } = props;
  const { work, columns, attempt } = useSession();
  const rule = ruleIn(value);
  const write = (change: Partial<ColorRule>): void => rule && onChange(bindingOfRule({ ...rule, ...change }));
  const goBy = (column: string | undefined): Promise<void> =>
    attempt(async () => {
      if (column === undefined) return onChange(undefined);
      const values = await ask<string[]>('data/values', { body: { data: work.data?.id, edits: work.edits, column } });
      const colors = Object.values(STRONG);
      const cases = values.slice(0, MOST_CASES).map((text, at): [string, string] => [text, colors[at] ?? '']);
      onChange(bindingOfRule({ column, cases, otherwise: STRONG.Grey }));
    });
  const byColumn = columns.length > 0 && (
    <Select
      label={`${label} goes by`}
      value={rule?.column}
      options={[['', 'No column'], ...asOptions(columns)]}
      onChange={goBy}
    />
  );
  if (!rule) {
    const single = (
      <Field label={label}>
        {() => (
          <Swatches {...{ label, value, otherwise, onChange }} canClear>
            {!offersColumnsFirst && byColumn}
          </Swatches>
        )}
      </Field>
    );
    return (
      <>
        {single}
        {offersColumnsFirst && byColumn}
      </>
    );
  }
  return (
    <div class="rule">
      {byColumn}
      <div class="cases">
        {rule.cases.map(([text, color], at) => (
          <Swatches
            key={text}
            label={`Colour of ${text}`}
            face={text}
            value={color}
            onChange={(next = color) => write({ cases: rule.cases.with(at, [text, next]) })}
          />
        ))}
        <Swatches
          label="Colour of any other"
          face="Any other"
          value={rule.otherwise}
          onChange={(next = rule.otherwise) => write({ otherwise: next })}
        />
      </div>
    </div>
  );
}

function Swatches(props: ColorProps & { face?: string; canClear?: boolean; children?: ComponentChildren }): VNode {
  const { label, value, otherwise, onChange, face, canClear, children } = props;
  const { name, hex, kind } = lookOf(value ?? otherwise);
  return (
    <Menu
      kind="button picker"
      label={`${label}: ${name}`}
      face={
        <>
          <span class={`swatch ${kind}`} style={{ backgroundColor: hex }} />
          <span class="name">{face ?? name}</span>
        </>
      }
    >
      {(close) => {
        const pick = (color: string | undefined): void => {
          onChange(color);
          close();
        };
        return (
          <div class="stack">
            <div class="swatches">
              {SWATCHES.map(([title, color]) => (
                <button
                  key={title}
                  type="button"
                  class="swatch"
                  title={title}
                  aria-label={title}
                  aria-pressed={color === hex}
                  style={{ backgroundColor: color }}
                  onClick={() => pick(color)}
                />
              ))}
            </div>
            <div class="row">
              <label class="button">
                <input type="color" value={hex ?? '#ffffff'} onInput={(event) => onChange(event.currentTarget.value)} />
                Another colour
              </label>
              {canClear && value && <Button onClick={() => pick(undefined)}>Clear</Button>}
            </div>
            {children}
          </div>
        );
      }}
    </Menu>
  );
}

function lookOf(color: string | undefined): { name: string; kind: '' | 'varied' | 'none'; hex?: string } {
  if (!color) return { name: 'None', kind: 'none' };
  if (color.includes('{{')) return { name: 'From the list', kind: 'varied' };
  const hex = inHex(color);
  const [title] = SWATCHES.find(([, known]) => known === hex) ?? [];
  return { name: title ?? (color.startsWith('#') ? 'Custom' : color), kind: '', hex };
}

const palette = document.createElement('canvas').getContext('2d');

/** A canvas reads any CSS colour and gives it back in hex. What it cannot read, such as CMYK, shows as white. */
function inHex(color: string): string {
  if (!palette) return '#ffffff';
  palette.fillStyle = 'white';
  palette.fillStyle = color;
  return palette.fillStyle.startsWith('#') ? palette.fillStyle : '#ffffff';
}
