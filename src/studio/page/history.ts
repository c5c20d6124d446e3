import { useState } from 'preact/hooks';

const MOST_STEPS = 200;

export interface History {
  text: string;
  /** Changes in a row with the same `gesture`, such as typing in one box, are undone together. */
  change(text: string, gesture?: string): void;
  /** Starts again, so that no undo can bring one layout back under another's name. */
  reset(text: string): void;
  undo: (() => void) | undefined;
  redo: (() => void) | undefined;
}

export function useHistory(initial: string): History {
  const [{ steps, at }, setState] = useState<{ steps: string[]; at: number; gesture?: string | undefined }>({
    steps: [initial],
    at: 0,
  });
  const go = (to: number): (() => void) | undefined => (to in steps ? () => setState({ steps, at: to }) : undefined);
  return {
    text: steps[at] ?? '',
    change: (text, gesture) =>
      setState((now) => {
        if (text === now.steps[now.at]) return now;
        const kept = now.steps.slice(0, gesture && gesture === now.gesture ? now.at : now.at + 1);
        const next = [...kept.slice(-MOST_STEPS), text];
        return { steps: next, at: next.length - 1, gesture };
      }),
    reset: (text) => setState({ steps: [text], at: 0 }),
    undo: go(at - 1),
    redo: go(at + 1),
  };
}
