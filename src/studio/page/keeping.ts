// The work is kept as it changes, and taken up again when the page opens.
import { useEffect, useRef } from 'preact/hooks';
import type { Start } from '../protocol.ts';
import { ask } from './api.ts';
import { sampleFor, withList } from './opening.ts';
import type { Session } from './session.ts';
import { FIRST_VIEW, hasBegun, type KeptState, NO_WORK, usualUnit, type View, type Work } from './work.ts';

const KEEP_DELAY = 250;

/** The kept work or, failing that, what the command line named. */
export async function firstState(start: Start<KeptState>): Promise<KeptState> {
  const { kept, layout, template } = start;
  if (kept) {
    const { work, changed } = kept;
    // Corrections go by a row's place, which may be another's now.
    const edits = changed.includes('data') ? { filters: work.edits.filters, sort: work.edits.sort } : work.edits;
    return { ...work, edits, view: { ...work.view, dialog: undefined, sought: undefined } };
  }
  const named: Work = {
    ...NO_WORK,
    ...(layout && { opened: layout, text: layout.text, isLayoutChosen: true }),
    choices: { template, fill: layout && !start.data ? true : undefined },
  };
  const data = start.data ?? (layout && (await sampleFor(layout)));
  const work = data ? await withList(named, data) : named;
  return { ...work, view: { ...FIRST_VIEW, step: firstStep(start, !!data) }, preferences: { unit: usualUnit() } };
}

function firstStep({ data, layout }: Start, hasRows: boolean): View['step'] {
  if (data) return 'List';
  if (!layout) return 'Start';
  return hasRows ? 'Layout' : 'Design';
}

/** Gives the way to forget it all. */
export function useKeeping(session: Session): () => Promise<void> {
  const { work, view, preferences, history, show, tell, attempt } = session;
  const waiting = useRef<KeptState | undefined>(undefined);
  const sending = useRef<Promise<unknown>>(Promise.resolve());

  useEffect(() => {
    if (!hasBegun(work)) return;
    waiting.current = { ...work, view, preferences };
    const flush = (keepalive: boolean): void => {
      const body = waiting.current;
      waiting.current = undefined;
      if (!body) return;
      const failed = (): void =>
        tell({ text: 'Your work could not be kept for next time. Is the studio still running?' });
      sending.current = ask('work', { body, keepalive }).catch(failed);
    };
    const listening = new AbortController();
    const timer = setTimeout(() => flush(false), KEEP_DELAY);
    addEventListener('pagehide', () => flush(true), listening);
    return () => {
      clearTimeout(timer);
      listening.abort();
    };
  }, [work, preferences, view.step]);

  return () =>
    attempt(async () => {
      waiting.current = undefined;
      await sending.current;
      await ask('work/forget', { body: {} });
      history.reset(NO_WORK);
      show({ ...FIRST_VIEW, dialog: undefined });
      tell({ text: 'Forgotten. The studio keeps nothing of your list or your design.' });
    });
}
