import { useLayoutEffect, useState } from 'preact/hooks';
import { type Problem, problemsOf } from '../../core/problems.ts';
import { ask } from './api.ts';

export interface Answer<T> {
  /** The last one, which stays up while the next is fetched. */
  value?: T | undefined;
  problems?: Problem[];
  isCurrent: boolean;
}

/** Asks whenever `request` changes, after `delay` ms, and calls off the request before. */
export function useAnswer<T>(route: string, request: Parameters<typeof ask>[1] | undefined, delay = 0): Answer<T> {
  const key = JSON.stringify(request);
  const [answer, setAnswer] = useState<Omit<Answer<T>, 'isCurrent'> & { key?: string }>({});
  // An ordinary effect would wait for the next frame to be painted.
  useLayoutEffect(() => {
    if (!key) return;
    const calling = new AbortController();
    const call = async (): Promise<void> => {
      try {
        const value = await ask<T>(route, { ...request, signal: calling.signal });
        if (!calling.signal.aborted) setAnswer({ value, key });
      } catch (caught) {
        if (!calling.signal.aborted) setAnswer({ problems: problemsOf(caught), key });
      }
    };
    const timer = delay ? setTimeout(call, delay) : void call();
    return () => {
      clearTimeout(timer);
      calling.abort();
    };
  }, [route, key, delay]);
  return { ...answer, isCurrent: !!key && answer.key === key };
}
