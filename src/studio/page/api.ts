import { error, LabelpressError } from '../../core/problems.ts';
import { tooLarge, UPLOAD_BYTES } from '../protocol.ts';

const token = new URLSearchParams(location.search).get('token') ?? '';

export function urlOf(route: string, query: Record<string, string> = {}): string {
  return `/api/${route}?${new URLSearchParams({ ...query, token })}`;
}

interface Request {
  query?: Record<string, string>;
  /** A file is sent as it is, and anything else as JSON. */
  body?: object;
  signal?: AbortSignal;
  /** Lets it outlive the page. */
  keepalive?: boolean;
}

/** Rejects with a `LabelpressError`, whatever went wrong. */
async function send(route: string, { query, body, ...options }: Request = {}): Promise<Response> {
  const init = body && { method: 'POST', body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(urlOf(route, query), { ...init, ...options }).catch(() => undefined);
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

export async function sendFile<T>(route: string, file: File, query: Record<string, string> = {}): Promise<T> {
  if (file.size > UPLOAD_BYTES) throw new LabelpressError([tooLarge(file.name)]);
  return ask(route, { query: { ...query, name: file.name }, body: file });
}

/** A file that the server makes, at an address that lasts long enough to save or show it. */
async function fileFrom(route: string, body: object): Promise<string> {
  const href = URL.createObjectURL(await (await send(route, { body })).blob());
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
  return href;
}

function saveAs(href: string, name: string): void {
  Object.assign(document.createElement('a'), { href, download: name }).click();
}

export async function download(route: string, body: object, name: string): Promise<void> {
  saveAs(await fileFrom(route, body), name);
}

/** The tab is opened at once, since a browser allows that only during a click. */
export async function showPdf(route: string, body: object): Promise<void> {
  const tab = open();
  try {
    const href = await fileFrom(route, body);
    if (tab) tab.location.href = href;
    else saveAs(href, 'labels.pdf');
  } catch (caught) {
    tab?.close();
    throw caught;
  }
}
