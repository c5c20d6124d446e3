// In a file of its own so that the validator starts only at its first call: see scripts/on-first-use.mjs.
import { type JsonDocument, validate } from '../files/json-document.ts';
import { type Template, templateSchema } from './schema.ts';

export function checkTemplate(document: JsonDocument): Template {
  return validate(document, templateSchema, 'bad-template');
}
