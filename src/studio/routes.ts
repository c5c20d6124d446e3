// The page's requests, each answered with a call of the library.
import { basename } from 'node:path';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { type Context, Hono } from 'hono';
import { fail } from '../core/problems.ts';
import { check, findLayouts, findTemplates, type JobOptions, preview, render } from '../index.ts';
import type { Datasets } from './datasets.ts';
import {
  CHOICE_KEYS,
  type Job,
  type OpenedLayout,
  type Papers,
  READING_KEYS,
  type Reading,
  type Saving,
  type Start,
} from './protocol.ts';
import type { Workspace } from './workspace.ts';

const SHOWN_PAPERS = 40;
/** Shown before anything is typed. */
const USUAL_PAPERS = [
  'avery-5160',
  'avery-5163',
  'avery-5167',
  'avery-5395',
  'avery-l7160',
  'avery-l7163',
  'avery-l7651',
  'dymo-30252',
];

function only<T extends object>(keys: readonly (keyof T)[], given: T | undefined): Partial<T> {
  return Object.fromEntries(keys.map((key) => [key, given?.[key]])) as Partial<T>;
}

export function routes(workspace: Workspace, datasets: Datasets, start: () => Promise<Start>, assets?: string): Hono {
  const confined = { confine: workspace.folders, assets };
  const bytesIn = async ({ req }: Context): Promise<Uint8Array> => new Uint8Array(await req.arrayBuffer());
  const optionsOf = ({ data, layout, file, choices }: Job, { req }: Context): JobOptions => ({
    ...only(CHOICE_KEYS, choices),
    ...confined,
    data: datasets.find(data).records,
    layout,
    layoutFolder: workspace.folderOf(file),
    signal: req.raw.signal,
  });
  const samples = new Map<string | undefined, string | undefined>(
    findLayouts().map(({ name, sample }) => [name, sample]),
  );
  const app = new Hono();

  app.get('/start', async (context) => context.json(await start()));

  app.get('/layouts', (context) => context.json(workspace.listLayouts()));

  app.post('/data', async (context) =>
    context.json(await datasets.open(await bytesIn(context), basename(context.req.query('name') ?? 'data'))),
  );

  app.post('/data/sample', async (context) => {
    const { layout } = await context.req.json<{ layout?: string }>();
    const sample =
      samples.get(layout) ?? fail('no-records', 'this layout has no sample data', 'choose a file of your own');
    return context.json({ ...(await datasets.open(sample, sample)), isSample: true });
  });

  app.post('/data/reading', async (context) => {
    const { data, reading } = await context.req.json<{ data: number; reading: Reading }>();
    return context.json(await datasets.reopen(data, only(READING_KEYS, reading)));
  });

  app.get('/papers', (context) => {
    const query = context.req.query('search')?.trim();
    const found = findTemplates(query);
    const papers = query
      ? found.slice(0, SHOWN_PAPERS)
      : found.filter(({ id, status }) => status === 'own' || USUAL_PAPERS.includes(id));
    return context.json<Papers>({ total: found.length, papers });
  });

  app.get('/thumbnail', async (context) => {
    const { layout, data } = context.req.query();
    const records = samples.get(layout) ?? (data ? datasets.find(Number(data)).records : undefined);
    const { svg } = await preview({ ...confined, layout, data: records, label: 1, dpi: 96 });
    return svg ? context.body(svg, 200, { 'Content-Type': 'image/svg+xml' }) : context.notFound();
  });

  app.post('/layout/open', async (context) => {
    const { name, data } = await context.req.json<{ name?: string; data: number }>();
    if (name) return context.json(workspace.openLayout(name));
    const { layout, report } = await preview({ ...confined, data: datasets.find(data).records, label: 1 });
    const made: OpenedLayout = { text: `${JSON.stringify({ version: 1, ...layout }, undefined, 2)}\n` };
    return context.json(report.layout && samples.has(report.layout) ? workspace.openLayout(report.layout) : made);
  });

  app.post('/layout/save', async (context) =>
    context.json({ saved: workspace.saveLayout(await context.req.json<Saving>()) }),
  );

  app.post('/image', async (context) => {
    const { name = '', file } = context.req.query();
    return context.json({ name: workspace.saveImage(name, await bytesIn(context), file) });
  });

  app.post('/preview', async (context) => {
    const job = await context.req.json<Job>();
    const view = { page: job.page, record: job.record, outlines: true };
    return context.json(await preview({ ...optionsOf(job, context), ...view }));
  });

  app.post('/check', async (context) => context.json(await check(optionsOf(await context.req.json<Job>(), context))));

  app.post('/pdf', async (context) => {
    const options = optionsOf(await context.req.json<Job>(), context);
    const output = new PassThrough();
    const [bytes] = await Promise.all([
      buffer(output).catch(() => []),
      render({ ...options, output }).finally(() => output.end()),
    ]);
    return context.body(new Uint8Array(bytes), 200, { 'Content-Type': 'application/pdf' });
  });

  return app;
}
