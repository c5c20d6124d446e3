// Layouts whose text is known to be sound: the built-in ones as the build checked them, and those that earlier jobs
// read. The file is read each time and known by its text, so a change to it is never missed.
import { basename } from 'node:path';
import { LRUCache } from 'lru-cache';
import { isFile, readWholeFile } from '../files/file-errors.ts';
import { packagePath } from '../files/folders.ts';
import { type JsonDocument, parseDocument, readJsonText } from '../files/json-document.ts';
import type { Layout } from './schema.ts';

interface Known {
  text: string;
  /** Strict JSON, so that each job parses a copy of its own. */
  json: string;
  locate: JsonDocument['locate'];
}

const recent = new LRUCache<string, Known>({ maxSize: 500_000, sizeCalculation: ({ text }) => text.length + 1000 });

export function readLayout(
  file: string,
  isBuiltIn: boolean,
  check: (document: JsonDocument) => Layout,
): { layout: Layout; locate: JsonDocument['locate'] } {
  const text = readJsonText(file);
  let known = recent.get(file);
  if (known?.text !== text) {
    let document: JsonDocument | undefined;
    const parsed = (): JsonDocument => {
      document ??= parseDocument(text, file, 'bad-layout');
      return document;
    };
    const json = isBuiltIn && wasCheckedByBuild(file, text) ? text : JSON.stringify(check(parsed()));
    known = { text, json, locate: (path, atKey) => parsed().locate(path, atKey) };
    recent.set(file, known);
  }
  return { layout: JSON.parse(known.json), locate: known.locate };
}

function wasCheckedByBuild(file: string, text: string): boolean {
  const copy = packagePath('dist', 'checked-layouts', basename(file));
  return isFile(copy) && readWholeFile(copy).toString() === text;
}
