// Paper that the catalogue lacks: measured with a ruler, or read from its maker's Word template.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ImportedTemplate, Template } from '../../../index.ts';
import type { Paper } from '../../protocol.ts';
import { useAnswer } from '../answers.ts';
import { ask, sendFile } from '../api.ts';
import { Button } from '../controls/buttons.tsx';
import { LengthBox, NumberBox, type Options, Segments, Select, TextBox } from '../controls/fields.tsx';
import { inUnit } from '../controls/numbers.ts';
import { Dialog } from '../controls/popups.tsx';
import { sentenceFor } from '../facts.ts';
import { choosePaper } from '../opening.ts';
import { type Session, useSession } from '../session.ts';
import { type Preferences, stemOf, usesLetterPaper } from '../work.ts';
import { PaperDrawing } from './paper-drawing.tsx';
import { type Figures, sizeOf, sketchOf, templateOf } from './paper-figures.ts';

const PAGES: Options = [
  ['letter', 'US Letter'],
  ['a4', 'A4'],
  ['a5', 'A5'],
  ['legal', 'US Legal'],
  ['other', 'Another size'],
  ['roll', 'A roll, one label at a time'],
];
const SHAPES: Options = [
  ['rectangle', 'Rectangle'],
  ['round', 'Round'],
  ['oval', 'Oval'],
];
const UNITS: Options = [
  ['mm', 'mm'],
  ['in', 'inches'],
];

/** It is saved among the user's own papers, so that it is there next time. */
async function adopt(session: Session, name: string, template: Template): Promise<Paper> {
  const paper = await ask<Paper>('paper', { body: { template } });
  const { id } = await ask<{ id?: string }>('paper/save', { body: { name, template } });
  choosePaper(session, id ?? template, paper);
  return paper;
}

export function importPaper(session: Session, file: File): Promise<void> {
  return session.attempt(async () => {
    const { template } = await sendFile<ImportedTemplate>('paper/measure', file);
    const { description } = await adopt(session, stemOf(file.name), template);
    session.show({ step: 'Paper' });
    session.tell({ text: `Measured from ${file.name}: ${description}.` });
  });
}

function UnitSwitch(): VNode {
  const { preferences, prefer } = useSession();
  return (
    <Segments
      label="Unit"
      value={preferences.unit}
      options={UNITS}
      onChange={(unit) => prefer({ unit: unit as Preferences['unit'] })}
    />
  );
}

type Length = Exclude<keyof Figures, 'page' | 'shape' | 'columns' | 'rows'>;

export function PaperDialog(): VNode {
  const session = useSession();
  const { unit } = session.preferences;
  const [figures, setFigures] = useState<Figures>({ page: usesLetterPaper() ? 'letter' : 'a4', shape: 'rectangle' });
  const [name, setName] = useState<string>();
  const [focused, setFocused] = useState<Length>();
  const template = templateOf(figures, unit);
  const answer = useAnswer<Paper>('paper', template && { body: { template } });
  const fault = template && answer.problems?.[0];
  const sketch = sketchOf(figures);
  const { page, shape } = figures;
  const change = (keys: Partial<Figures>): void => setFigures((now) => ({ ...now, ...keys }));
  const close = (): void => session.show({ dialog: undefined });
  const use = (whole: Template): Promise<void> =>
    session.attempt(() => adopt(session, name ?? 'My labels', whole).finally(close));

  const length = (key: Length, label: string, placeholder?: string | number): VNode => (
    <div onFocusIn={() => setFocused(key)}>
      <LengthBox
        {...{ label, unit, placeholder }}
        least={0}
        value={figures[key]}
        onChange={(value) => change({ [key]: value })}
      />
    </div>
  );
  const count = (key: 'columns' | 'rows', label: string): VNode => (
    <NumberBox
      label={label}
      placeholder={1}
      least={1}
      most={50}
      isWhole
      value={figures[key]}
      onChange={(value) => change({ [key]: value })}
    />
  );
  const centred = (points: number | undefined): string =>
    points === undefined ? 'Centred' : `${inUnit(points, unit)}, centred`;

  return (
    <Dialog title="Measure your paper" kind="wide" onClose={close}>
      <div class="split">
        <div class="stack" onFocusOut={() => setFocused(undefined)}>
          <div class="pair">
            <Select label="Sheet" value={page} options={PAGES} onChange={(next = '') => change({ page: next })} />
            <UnitSwitch />
            {page === 'other' && [length('pageWidth', 'Sheet width'), length('pageHeight', 'Sheet height')]}
          </div>
          <Segments
            label="Shape"
            value={shape}
            options={SHAPES}
            onChange={(next) => change({ shape: next as Figures['shape'] })}
          />
          <div class="pair">
            {length('width', shape === 'round' ? 'Diameter' : 'Label width')}
            {shape !== 'round' && length('height', 'Label height')}
          </div>
          {page !== 'roll' && (
            <div class="pair">
              {count('columns', 'Labels across')}
              {count('rows', 'Labels down')}
              {length('gapX', 'Gap across', 0)}
              {length('gapY', 'Gap down', 0)}
              {length('left', 'Left margin', centred(sketch.slots[0]?.x))}
              {length('top', 'Top margin', centred(sketch.slots[0]?.y))}
            </div>
          )}
          <div class="pair">
            <TextBox label="Name it" value={name} placeholder="My labels" onChange={setName} />
            {shape === 'rectangle' && length('radius', 'Corner radius', 0)}
          </div>
        </div>
        <div class={fault ? 'sketch wrong' : 'sketch'}>
          <PaperDrawing paper={sketch} title={`A sheet of ${sketch.slots.length} labels`}>
            <Measure of={focused} sketch={sketch} figures={figures} />
          </PaperDrawing>
          <p role="status" class={fault ? 'bad' : 'quiet'}>
            {fault ? sentenceFor(fault) : template ? sizeOf(sketch, unit) : 'Begin with the size of one label.'}
          </p>
        </div>
      </div>
      <div class="actions">
        <Button kind="primary" onClick={template && !fault ? () => use(template) : undefined}>
          Use this paper
        </Button>
      </div>
    </Dialog>
  );
}

/** Shows where to lay the ruler for the box that is being filled in. */
function Measure({
  of,
  sketch,
  figures,
}: {
  of: Length | undefined;
  sketch: ReturnType<typeof sketchOf>;
  figures: Figures;
}): VNode | null {
  const [slot] = sketch.slots;
  if (!slot || !of) return null;
  const { x, y, width, height } = slot;
  const [middleX, middleY] = [x + width / 2, y + height / 2];
  const lines: Partial<Record<Length, string>> = {
    width: `M${x} ${middleY}h${width}`,
    height: `M${middleX} ${y}v${height}`,
    left: `M0 ${middleY}H${x}`,
    top: `M${middleX} 0V${y}`,
    gapX: `M${x + width} ${middleY}h${figures.gapX ?? 0}`,
    gapY: `M${middleX} ${y + height}v${figures.gapY ?? 0}`,
  };
  return <path class="measure" d={lines[of]} />;
}
