// The system's printers, and their calibration.
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { Hono } from 'hono';
import { fail } from '../../core/problems.ts';
import { quote } from '../../core/wording.ts';
import { Inputs } from '../../files/inputs.ts';
import { calibrate, findPrinters, print, type Template } from '../../index.ts';
import { calibrateFor } from '../../library/calibrate.ts';
import { loadTemplate } from '../../template/load.ts';
import type { Job, Printers } from '../protocol.ts';
import type { Studio } from '../studio.ts';

interface Printing extends Job {
  queue: string;
  firstOnly?: boolean;
  isZpl?: boolean;
}

interface Calibrating {
  template: string | Template;
  queue: string;
  printer: string;
  measured: number[];
}

export function printerRoutes(studio: Studio): Hono {
  const app = new Hono();

  /** `calibrate` would read any file that it is given, so the paper is opened here first. */
  const paperOf = (template: string | Template): ReturnType<typeof loadTemplate> =>
    loadTemplate(template, new Inputs(studio.workspace.folders));
  const testPage = async (
    template: string | Template,
  ): Promise<{ bytes: Uint8Array<ArrayBuffer>; expected: number[] }> => {
    await paperOf(template);
    const output = new PassThrough();
    const making = calibrateFor('studio', { template, output, to: 'pdf' }).finally(() => output.end());
    const [bytes, { expected }] = await Promise.all([buffer(output).catch(() => []), making]);
    return { bytes: new Uint8Array(bytes), expected };
  };

  app.get('/printers', async (context) => {
    const { queues, profiles } = await findPrinters();
    return context.json<Printers>({ queues, profiles: profiles.map(({ name, queue }) => ({ name, queue })) });
  });

  app.post('/print', async (context) => {
    const job = await context.req.json<Printing>();
    const options = studio.jobOptions(job, context);
    const pages = job.firstOnly ? 1 : undefined;
    const { queue, jobs } = await print({ ...options, pages, queue: job.queue, to: job.isZpl ? 'zpl' : 'pdf' });
    return context.json({ queue, jobs });
  });

  app.post('/calibration/lines', async (context) => {
    const { template } = await context.req.json<Calibrating>();
    const { expected } = await testPage(template);
    return context.json(expected);
  });

  app.post('/calibration/pdf', async (context) => {
    const { template } = await context.req.json<Calibrating>();
    const { bytes } = await testPage(template);
    return context.body(bytes, 200, { 'Content-Type': 'application/pdf' });
  });

  app.post('/calibration/print', async (context) => {
    const { template, queue } = await context.req.json<Calibrating>();
    const { page } = await paperOf(template);
    const underlay = studio.keeper.keepTestPage((await testPage(template)).bytes);
    const { jobs } = await print({ layout: { template: { page }, cells: [] }, underlay, queue });
    return context.json({ jobs });
  });

  app.post('/calibration/save', async (context) => {
    const { template, printer, measured } = await context.req.json<Calibrating>();
    // To `calibrate`, such a name is a path to write to.
    if (typeof printer !== 'string' || /[\\/]|\.json$/.test(printer)) {
      const message = `${quote(String(printer))} cannot be a printer's name`;
      fail('bad-option', message, 'use letters, digits, spaces and hyphens', { option: 'printer' });
    }
    await paperOf(template);
    return context.json((await calibrate({ template, printer, measured: [...measured] })).correction);
  });

  return app;
}
