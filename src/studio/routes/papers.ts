// Finding paper, and describing paper that the catalogue lacks.
import { Hono } from 'hono';
import { Inputs } from '../../files/inputs.ts';
import { findTemplates, importTemplate, type Template } from '../../index.ts';
import { loadTemplate } from '../../template/load.ts';
import { describeSheet } from '../../template/sheet.ts';
import { nameOfPaper, type Paper, type Papers } from '../protocol.ts';
import { bytesIn, type Studio } from '../studio.ts';

const SHOWN_PAPERS = 40;
const NEAREST_PAPERS = 8;
/** Shown before anything is typed. */
const USUAL_PAPERS = [
  ...['avery-5160', 'avery-5163', 'avery-5167', 'avery-5195', 'avery-5395'],
  ...['avery-l7160', 'avery-l7163', 'avery-l7651', 'herma-4477'],
  ...['roll-2-25x1-25', 'roll-4x6', 'dymo-30252', 'letter', 'a4'],
];

export function paperRoutes({ workspace }: Studio): Hono {
  const app = new Hono();

  app.get('/papers', (context) => {
    const query = context.req.query('search')?.trim();
    const found = findTemplates(query);
    if (!query) {
      const usual = USUAL_PAPERS.flatMap((wanted) => found.find(({ id }) => id === wanted) ?? []);
      const own = found.filter(({ status }) => status === 'own');
      return context.json<Papers>({ total: found.length, papers: [...own, ...usual] });
    }
    if (found.length > 0) return context.json<Papers>({ total: found.length, papers: found.slice(0, SHOWN_PAPERS) });
    const papers = findTemplates(query, { nearest: true }).slice(0, NEAREST_PAPERS);
    return context.json<Papers>({ total: 0, papers, areNearest: true });
  });

  app.post('/paper', async (context) => {
    const { template, file } = await context.req.json<{ template: string | Template; file?: string }>();
    const sheet = await loadTemplate(template, new Inputs(workspace.folders), workspace.folderOf(file));
    const { id, page, label, slots } = sheet;
    const known = findTemplates(id).find((paper) => paper.id === id);
    if (known)
      return context.json<Paper>({ name: nameOfPaper(known), description: known.description, page, label, slots });
    const name = id === 'custom' ? 'Custom paper' : id;
    return context.json<Paper>({ name, description: describeSheet(sheet), page, label, slots });
  });

  app.post('/paper/measure', async (context) => context.json(await importTemplate(await bytesIn(context))));

  app.post('/paper/save', async (context) => {
    const { name, template } = await context.req.json<{ name: string; template: Template }>();
    return context.json({ id: await workspace.saveTemplate(name, template) });
  });

  return app;
}
