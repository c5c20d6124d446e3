import { error, LabelpressError } from '../../core/problems.ts';

const token = new URLSearchParams(location.search).get('token') ?? '';

export function urlOf(route: string, query: Record<string, string> = {}): string {
  return `/api/${route}?${new URLSearchParams({ ...query, token })}`;
}

interface Request {
  query?: Record<string, string>;
  /** A file is sent as it is, and anything else as JSON. */
  body?: object;
  signal?: AbortSignal;
}

/** Rejects with a `LabelpressError`, whatever went wrong. */
export async function send(route: string, { query, body, signal }: Request = {}): Promise<Response> {
  const init = body && { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(urlOf(route, query), { ...init, signal }).catch(() => undefined);
  if (response?.ok) return response;
  const stopped = error(
    'aborted',
    'the studio has stopped',
    'run "labelpress studio" again, and open the address that it prints',
  );
  const answer = await response?.json().catch(() => undefined);
  throw new LabelpressError(answer?.problems ?? [stopped]);
}

export async function ask<T>(route: string, request?: Request): Promise<T> {
  return (await send(route, request)).json();
}
