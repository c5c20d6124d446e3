import { render, type VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { reasonOf } from '../../core/problems.ts';
import type { Start } from '../protocol.ts';
import { ask, send } from './api.ts';
import { Button, Segments } from './controls.tsx';
import { Canvas } from './designer/canvas.tsx';
import { Panel } from './designer/panel.tsx';
import { Results } from './results.tsx';
import { type Session, useSession, type View } from './session.ts';
import { Sheet } from './sheet.tsx';
import { Welcome } from './steps/data.tsx';
import { useGuessedColumns } from './steps/fields.tsx';
import { Steps } from './steps/steps.tsx';

const MODES = [
  ['print', 'Print'],
  ['design', 'Design'],
] as const;

function Studio({ start }: { start: Start }): VNode {
  const session = useSession(start);
  const { data, view, show, isEdited } = session;
  const isDesigning = view.mode === 'design';
  useGuessedColumns(session);
  useEffect(() => {
    const listening = new AbortController();
    const drop = (event: DragEvent): void => {
      const [file] = event.dataTransfer?.files ?? [];
      if (!file) return;
      event.preventDefault();
      void session.upload(file);
    };
    addEventListener('dragover', (event) => event.preventDefault(), listening);
    addEventListener('drop', drop, listening);
    if (isEdited) addEventListener('beforeunload', (event) => event.preventDefault(), listening);
    return () => listening.abort();
  });
  return (
    <>
      <header>
        <h1>Labelpress</h1>
        <Segments
          label="Mode"
          value={view.mode}
          options={MODES}
          onChange={(mode) => show({ mode: mode as View['mode'] })}
        />
        <Download session={session} />
      </header>
      <aside class="panel" aria-label="Settings">
        {isDesigning ? <Panel session={session} /> : <Steps session={session} />}
      </aside>
      <main>
        {!data ? (
          <Welcome session={session} />
        ) : isDesigning ? (
          <Canvas session={session} />
        ) : (
          <Sheet session={session} />
        )}
      </main>
      <Results session={session} />
    </>
  );
}

function Download({ session: { job, data, problems, choices, attempt } }: { session: Session }): VNode {
  const [isBusy, setBusy] = useState(false);
  const isBarred = problems.some(({ severity, record }) => severity === 'error' && !(record && choices.keepGoing));
  const download = async (): Promise<void> => {
    setBusy(true);
    await attempt(async () => {
      const href = URL.createObjectURL(await (await send('pdf', { body: job })).blob());
      const name = data?.name.replace(/^.*[\\/]|\.[^.]*$/g, '');
      Object.assign(document.createElement('a'), { href, download: `${name}.pdf` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    });
    setBusy(false);
  };
  return (
    <div class="download">
      {job && <span class="quiet">Print at 100% (“Actual size”)</span>}
      <Button kind="primary" onClick={job && !isBusy && !isBarred ? download : undefined}>
        {isBusy ? 'Making the PDF…' : 'Download PDF'}
      </Button>
    </div>
  );
}

ask<Start>('start').then(
  (start) => render(<Studio start={start} />, document.body),
  (caught) => render(<p class="empty">The studio could not start: {reasonOf(caught)}.</p>, document.body),
);
