import { Download, Printer } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { INCH } from '../../../core/units.ts';
import { download } from '../api.ts';
import { Button } from '../controls/buttons.tsx';
import { type Session, useSession } from '../session.ts';
import { verdictOf } from '../verdict.ts';
import { stemOf } from '../work.ts';
import { useCorrection, usePrinters } from './printers.tsx';

/** No thermal printer is wider. */
const WIDEST_ROLL = 6.7 * INCH;

export const isOnRoll = ({ paper }: Session): boolean => paper?.slots.length === 1 && paper.page.width < WIDEST_ROLL;

export function Output(): VNode {
  const session = useSession();
  const { job, work, attempt, show, tell } = session;
  const [busy, setBusy] = useState<string>();
  const isBarred = verdictOf(session).isBarred || !!busy;
  useCorrection(session, usePrinters(session));
  const save = async (format: 'pdf' | 'zpl'): Promise<void> => {
    setBusy(format);
    await attempt(async () => {
      const name = stemOf(work.data?.name ?? work.opened.name ?? 'labels');
      await download(format, { ...job }, `${name}.${format}`);
      if (format === 'pdf') tell({ text: 'Print the PDF at 100% (“Actual size”), not “Fit to page”.' });
    });
    setBusy(undefined);
  };
  const button = (format: 'pdf' | 'zpl'): VNode => (
    <Button icon={Download} onClick={isBarred ? undefined : () => save(format)}>
      <span class="roomy">{busy === format ? 'Making the' : 'Download'}</span> {format.toUpperCase()}
    </Button>
  );
  return (
    <div class="output">
      {isOnRoll(session) && button('zpl')}
      {button('pdf')}
      <Button kind="primary" icon={Printer} onClick={isBarred ? undefined : () => show({ dialog: 'print' })}>
        Print
      </Button>
    </div>
  );
}
