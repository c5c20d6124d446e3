// A request made from a dialog, which covers the page's own notices.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { type Problem, problemsOf } from '../../../core/problems.ts';
import { sentenceFor } from '../facts.ts';

interface DialogRequest {
  isBusy: boolean;
  /** What went wrong with the last one, for the dialog to show. */
  failure: VNode | undefined;
  run(action: () => Promise<unknown>): void;
}

export function useRequest(): DialogRequest {
  const [state, setState] = useState<{ isBusy?: boolean; problem?: Problem | undefined }>({});
  const { isBusy = false, problem } = state;
  return {
    isBusy,
    failure: problem && (
      <p class="bad" role="alert">
        {sentenceFor(problem)}
      </p>
    ),
    run: (action) => {
      setState({ isBusy: true });
      action().then(
        () => setState({}),
        (caught) => setState({ problem: problemsOf(caught)[0] }),
      );
    },
  };
}
