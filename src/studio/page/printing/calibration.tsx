// Print a test page, measure four lines, and the correction is kept under the printer's name.
import { ExternalLink, Printer } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { MM, toPoints } from '../../../core/units.ts';
import type { Calibration } from '../../../index.ts';
import { useAnswer } from '../answers.ts';
import { ask, showPdf } from '../api.ts';
import { Button } from '../controls/buttons.tsx';
import { LengthBox, TextBox } from '../controls/fields.tsx';
import { inUnit } from '../controls/numbers.ts';
import { Dialog } from '../controls/popups.tsx';
import { useSession } from '../session.ts';
import { PaperDrawing } from '../steps/paper-drawing.tsx';
import { PrinterChoice, profileNameOf, usePrinters } from './printers.tsx';
import { useRequest } from './request.tsx';

const LINES = ['Left edge to line A', 'Left edge to line B', 'Top edge to line C', 'Top edge to line D'];

function describe(correction: Calibration['correction']): string {
  const [right = 0, down = 0] = correction?.offset.map((length) => inUnit(toPoints(length), 'mm')) ?? [];
  return `${Math.abs(right)} mm ${right < 0 ? 'left' : 'right'} and ${Math.abs(down)} mm ${down < 0 ? 'up' : 'down'}`;
}

export function CalibrationDialog(): VNode {
  const session = useSession();
  const { work, layout, paper, show, prefer, choose, tell } = session;
  const { chosen } = usePrinters(session);
  const { isBusy, failure, run } = useRequest();
  const [typedName, setName] = useState<string>();
  const [measured, setMeasured] = useState<(number | undefined)[]>(LINES.map(() => undefined));
  const [focused, setFocused] = useState(0);
  const [isSent, setSent] = useState(false);
  const template = work.choices.template ?? layout?.template;
  const expected = useAnswer<number[]>('calibration/lines', { body: { template } }).value ?? [];
  const name = chosen?.name ?? (profileNameOf(typedName ?? '') || 'My printer');
  const close = (): void => show({ dialog: undefined });

  const printTest = (): void =>
    run(async () => {
      if (!chosen?.isQueue) return showPdf('calibration/pdf', { template });
      await ask('calibration/print', { body: { template, queue: name } });
      setSent(true);
    });
  const save = (): void =>
    run(async () => {
      const body = {
        template,
        printer: chosen?.profile ?? profileNameOf(name),
        measured: measured.map((points = 0) => inUnit(points, 'mm')),
      };
      const correction = await ask<Calibration['correction']>('calibration/save', { body });
      prefer({ printer: name, calibrated: Date.now() });
      // A correction by hand would now be made twice.
      choose({ offset: undefined });
      close();
      tell({ text: `${name} is lined up: from now on its pages move ${describe(correction)}.` });
    });

  return (
    <Dialog title="Line up the printer" kind="wide" onClose={close}>
      <div class="split">
        <ol class="guide">
          <li>
            <h3>Choose the printer</h3>
            <PrinterChoice />
            {!chosen && (
              <TextBox label="Printer’s name" value={typedName} placeholder="My printer" onChange={setName} />
            )}
          </li>
          <li>
            <h3>Print a test page on plain paper</h3>
            <p class="quiet">Use the tray that you use for labels{chosen?.isQueue ? '.' : ', and print at 100%.'}</p>
            <div class="row">
              <Button icon={chosen?.isQueue ? Printer : ExternalLink} onClick={isBusy ? undefined : printTest}>
                {chosen?.isQueue ? 'Print the test page' : 'Open the test page'}
              </Button>
              <span role="status" class="quiet">
                {isSent && `It went to ${name}.`}
              </span>
            </div>
          </li>
          <li>
            <h3>Measure from the paper’s edge</h3>
            <div class="pair">
              {LINES.map((label, at) => (
                <div key={label} onFocusIn={() => setFocused(at)}>
                  <LengthBox
                    label={label}
                    unit="mm"
                    least={0}
                    placeholder={expected[at] && `Should be ${expected[at]}`}
                    value={measured[at]}
                    onChange={(points) => setMeasured((now) => now.with(at, points))}
                  />
                </div>
              ))}
            </div>
          </li>
        </ol>
        {paper && (
          <div class="sketch">
            <PaperDrawing paper={paper} title={`${LINES[focused]}, on the test page`}>
              {expected.map((millimetres, at) => (
                <TestLine
                  key={LINES[at]}
                  at={at}
                  place={millimetres * MM}
                  size={paper.page}
                  isMeasured={at === focused}
                />
              ))}
            </PaperDrawing>
          </div>
        )}
      </div>
      {failure}
      <div class="actions">
        <Button kind="primary" onClick={measured.every(Boolean) && !isBusy ? save : undefined}>
          Remember for {name}
        </Button>
      </div>
    </Dialog>
  );
}

interface LineProps {
  at: number;
  place: number;
  size: { width: number; height: number };
  isMeasured: boolean;
}

function TestLine({ at, place, size: { width, height }, isMeasured }: LineProps): VNode {
  const isUpright = at < 2;
  const letter = Math.min(width, height) / 14;
  const inward = at % 2 ? -letter * 0.7 : letter * 0.7;
  return (
    <>
      <path class="test" d={isUpright ? `M${place} 0V${height}` : `M0 ${place}H${width}`} />
      <text
        x={isUpright ? place + inward : width * 0.35}
        y={isUpright ? height * 0.4 : place + inward}
        font-size={letter}
      >
        {'ABCD'[at]}
      </text>
      {isMeasured && <path class="measure" d={isUpright ? `M0 ${height / 2}H${place}` : `M${width / 2} 0V${place}`} />}
    </>
  );
}
