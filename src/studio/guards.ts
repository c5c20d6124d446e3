// Any web page that the user visits can send requests to this port, so each must show that it comes from ours.
import { timingSafeEqual } from 'node:crypto';
import type { MiddlewareHandler } from 'hono';

const HEADERS = {
  'Content-Security-Policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src 'self' blob: data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'same-origin',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export function guard(token: string, portOf: () => number): MiddlewareHandler {
  const wanted = Buffer.from(token);
  return async (context, next) => {
    for (const [name, value] of Object.entries(HEADERS)) context.header(name, value);
    const { host = '', origin } = context.req.header();
    // Another name that resolves to this machine would make a stranger's page our own origin.
    const hosts = ['127.0.0.1', 'localhost'].map((name) => new URL(`http://${name}:${portOf()}`).host);
    if (!hosts.includes(host) || (origin !== undefined && origin !== `http://${host}`))
      return context.text('The studio answers only its own page.', 403);
    const given = Buffer.from(context.req.query('token') ?? '');
    if (given.length !== wanted.length || !timingSafeEqual(given, wanted))
      return context.text('Open the whole address that "labelpress studio" printed, token included.', 403);
    return next();
  };
}
