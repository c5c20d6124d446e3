import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { dirname, resolve } from 'node:path';
import { getRequestListener } from '@hono/node-server';
import { Hono } from 'hono';
import { bodyLimit } from 'hono/body-limit';
import { error, fail, LabelpressError, reasonOf } from '../core/problems.ts';
import { codeOf, isFile } from '../files/file-errors.ts';
import { packagePath } from '../files/folders.ts';
import { Datasets } from './datasets.ts';
import { guard } from './guards.ts';
import { type Start, tooLarge, UPLOAD_BYTES } from './protocol.ts';
import { routes } from './routes.ts';
import { Workspace } from './workspace.ts';

export interface StudioOptions {
  data?: string | undefined;
  layout?: string;
  template?: string;
  assets?: string;
  port?: number;
}

const PAGE_FILES = {
  '/': ['index.html', 'text/html'],
  '/app.js': ['app.js', 'text/javascript'],
  '/style.css': ['style.css', 'text/css'],
} as const;

export async function startStudio({
  data,
  layout,
  template,
  assets,
  port = 0,
}: StudioOptions): Promise<{ url: string; close(): void }> {
  if (!Number.isInteger(port) || port < 0 || port > 65535)
    fail('bad-option', `--port cannot be ${port}`, 'use a number up to 65535');
  if (data !== undefined && !isFile(data))
    fail('file-error', `there is no file ${data}`, 'check the name and the current folder');
  const beside = [data, layout, template].flatMap((path) => (path && isFile(path) ? dirname(path) : []));
  const workspace = new Workspace(['.', ...beside, ...(assets ? [assets] : [])].map((folder) => resolve(folder)));
  const datasets = new Datasets();
  const openLayout = (): Start['layout'] => (layout ? workspace.openLayout(layout) : undefined);
  // A wrong name should be heard of in the terminal, before there is a page.
  openLayout();
  const start = async (): Promise<Start> => ({
    data: data ? await datasets.open(data, data) : undefined,
    layout: openLayout(),
    template,
    assets,
  });

  const token = randomBytes(24).toString('base64url');
  const portOf = (): number => (server.address() as AddressInfo).port;
  const app = new Hono()
    .use(guard(token, portOf))
    .use(
      bodyLimit({
        maxSize: UPLOAD_BYTES,
        onError: (context) => context.json({ problems: [tooLarge('the file')] }, 413),
      }),
    )
    .route('/api', routes(workspace, datasets, start, assets))
    .onError((caught, context) =>
      caught instanceof LabelpressError
        ? context.json({ problems: caught.problems }, 422)
        : context.json({ problems: [error('internal', reasonOf(caught), 'reload the page, and try again')] }, 400),
    );
  for (const [path, [file, type]] of Object.entries(PAGE_FILES)) {
    const text = readFileSync(packagePath('dist', 'studio', file), 'utf8').replaceAll('%TOKEN%', token);
    app.get(path, (context) => context.body(text, 200, { 'Content-Type': `${type}; charset=utf-8` }));
  }

  const server = createServer(getRequestListener(app.fetch)).listen(port, '127.0.0.1');
  await once(server, 'listening').catch((caught) => {
    const reason = codeOf(caught) === 'EADDRINUSE' ? 'it is in use' : reasonOf(caught);
    fail('bad-option', `cannot listen on port ${port}: ${reason}`, 'choose another, or leave --port out');
  });
  return { url: `http://127.0.0.1:${portOf()}/?token=${token}`, close: () => server.close().closeAllConnections() };
}
