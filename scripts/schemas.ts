// The JSON Schemas that ship in the package, made from the validators themselves.
import * as z from 'zod';
import { layoutSchema } from '../src/layout/schema.ts';
import { templateSchema } from '../src/template/schema.ts';

const options = { target: 'draft-7', io: 'input' } as const;

export const schemas = {
  layout: { title: 'Labelpress layout', ...z.toJSONSchema(layoutSchema, options) },
  template: { title: 'Labelpress template', ...z.toJSONSchema(templateSchema, options) },
};
