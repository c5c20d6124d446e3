// What the page opens with, and the work that is kept for next time.
import { Hono } from 'hono';
import { LabelpressError } from '../../core/problems.ts';
import type { KeptWork, OpenedLayout, Start } from '../protocol.ts';
import type { Studio } from '../studio.ts';

export function workRoutes({ workspace, datasets, keeper, options }: Studio): Hono {
  const { data, layout, template, assets, fetch } = options;
  const app = new Hono();

  /** A layout that was saved anew by another program takes the place of the kept one. */
  const newer = ({ file, text }: Partial<OpenedLayout> = {}): OpenedLayout | undefined => {
    try {
      const opened = file ? workspace.openLayout(file) : undefined;
      return opened?.text === text ? undefined : opened;
    } catch (caught) {
      // If its file has gone, the kept text is all that there is.
      if (caught instanceof LabelpressError) return undefined;
      throw caught;
    }
  };

  const restore = async (): Promise<Start['kept']> => {
    const { work, isListChanged } = (await keeper.restore()) ?? {};
    if (!work) return undefined;
    const opened = newer((work as { opened?: OpenedLayout }).opened);
    return {
      work: { ...work, ...(opened && { opened, text: opened.text }) },
      changed: [...(isListChanged ? (['data'] as const) : []), ...(opened ? (['layout'] as const) : [])],
    };
  };

  app.get('/start', async (context) => {
    const kept = await restore();
    const reopened = kept?.work.data?.name === data ? kept?.work.data : undefined;
    return context.json<Start>({
      data: data ? (reopened ?? (await datasets.open(data, data))) : undefined,
      layout: layout ? workspace.openLayout(layout) : undefined,
      template,
      assets,
      fetch,
      kept,
    });
  });

  app.post('/work', async (context) => {
    keeper.keep(await context.req.json<KeptWork>());
    return context.json({});
  });

  app.post('/work/forget', (context) => {
    keeper.forget();
    return context.json({});
  });

  return app;
}
