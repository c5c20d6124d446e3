// The last look before paper is spent: to the system's queue where there is one, and to the browser's PDF otherwise.
import { ExternalLink, Printer } from 'lucide';
import type { VNode } from 'preact';
import { counted } from '../../../core/wording.ts';
import { ask, showPdf } from '../api.ts';
import { Button } from '../controls/buttons.tsx';
import { Check } from '../controls/fields.tsx';
import { Dialog } from '../controls/popups.tsx';
import { sentence } from '../facts.ts';
import { useSession } from '../session.ts';
import { verdictOf } from '../verdict.ts';
import { isOnRoll } from './output.tsx';
import { PrinterChoice, usePrinters } from './printers.tsx';
import { useRequest } from './request.tsx';

export function PrintDialog(): VNode {
  const session = useSession();
  const { job, check, paper, preferences, prefer, show, tell } = session;
  const { all, chosen } = usePrinters(session);
  const { isBusy, failure, run } = useRequest();
  const takesZpl = (queue: string): boolean => isOnRoll(session) && !!preferences.takesZpl?.[queue];
  const { findings, isBarred } = verdictOf(session);
  const report = check.isCurrent ? check.value : undefined;
  const pages = report ? counted(report.pages, 'page') : '';
  const isReady = all && report && !isBusy && !isBarred;
  const close = (): void => show({ dialog: undefined });

  const send = (queue: string, firstOnly: boolean): void =>
    run(async () => {
      await ask('print', { body: { ...job, queue, firstOnly, isZpl: takesZpl(queue) } });
      close();
      tell({ text: `${firstOnly ? 'The first page' : pages} went to ${queue}.` });
    });

  return (
    <Dialog title="Print" kind="narrow" onClose={close}>
      <p class="summary">{report ? `${pages} of ${paper?.name}` : 'Checking every label…'}</p>
      {findings.length > 0 && (
        <div class="notice caution">
          <p>Still to check: {findings.map(({ title }) => sentence(title)).join(' ')}</p>
        </div>
      )}
      <PrinterChoice />
      {chosen?.isQueue ? (
        <>
          {isOnRoll(session) && (
            <Check
              label="It is a Zebra, or another that takes ZPL"
              value={takesZpl(chosen.name)}
              onChange={(is) => prefer({ takesZpl: { ...preferences.takesZpl, [chosen.name]: !!is } })}
            />
          )}
          <p class="quiet">It prints at actual size. Load the paper first.</p>
          {failure}
          <div class="actions">
            {(report?.pages ?? 0) > 1 && (
              <Button onClick={isReady ? () => send(chosen.name, true) : undefined}>Only the first page</Button>
            )}
            <Button kind="primary" icon={Printer} onClick={isReady ? () => send(chosen.name, false) : undefined}>
              Print {pages}
            </Button>
          </div>
        </>
      ) : (
        <>
          <p>
            The PDF opens in a new tab. Print it from there at <strong>100%</strong> or <strong>Actual size</strong>,
            never “Fit to page”.
          </p>
          {failure}
          <div class="actions">
            <Button
              kind="primary"
              icon={ExternalLink}
              onClick={isReady ? () => run(() => showPdf('pdf', { ...job }).then(close)) : undefined}
            >
              Open the PDF to print
            </Button>
          </div>
        </>
      )}
    </Dialog>
  );
}
