import type { VNode } from 'preact';
import { counted } from '../../../core/wording.ts';
import type { Choices } from '../../protocol.ts';
import { asOptions, Button, Check, Select, TextBox } from '../controls.tsx';
import type { Session } from '../session.ts';
import { usedSlots } from '../sheet.tsx';

const ORDERS = [
  ['', 'Along the rows'],
  ['down', 'Down the columns'],
  ['stack', 'To cut and stack'],
] as const;

export function OptionsStep({ session }: { session: Session }): VNode {
  const { choices, choose, data } = session;
  const columns = asOptions(data?.columns ?? []);
  const used = usedSlots(session).length;
  const text = (key: 'copies' | 'where' | 'offset' | 'locale', label: string, placeholder: string): VNode => (
    <TextBox
      label={label}
      placeholder={placeholder}
      value={choices[key]?.toString()}
      onChange={(value) => choose({ [key]: value })}
    />
  );
  const check = (key: 'fill' | 'outlines' | 'cropMarks', label: string): VNode => (
    <Check label={label} value={choices[key]} onChange={(value) => choose({ [key]: value })} />
  );
  return (
    <>
      {used > 0 && (
        <div class="notice">
          <p>The first sheet starts with {counted(used, 'label')} gone.</p>
          <Button onClick={() => choose({ used: undefined })}>Use a fresh sheet</Button>
        </div>
      )}
      <h3>Labels</h3>
      {text('copies', 'Copies of each', 'A number, or a column’s name')}
      {text('where', 'Only rows where', 'state=VT')}
      <div class="pair">
        <Select
          label="Sort by"
          value={choices.sort?.toString()}
          options={[['', 'As in the list'], ...columns]}
          onChange={(sort) => choose({ sort })}
        />
        <Select
          label="Order"
          value={choices.order}
          options={ORDERS}
          onChange={(order) => choose({ order: order as Choices['order'] })}
        />
      </div>
      {text('locale', 'Numbers and dates are written as in', 'en-US, de-DE…')}
      {check('fill', 'Repeat labels to fill the last sheet')}
      <h3>Printer</h3>
      {text('offset', 'Move right and down by', '1mm,-0.5mm')}
      {check('outlines', 'Print the outlines, to test on plain paper')}
      {check('cropMarks', 'Print crop marks')}
    </>
  );
}
