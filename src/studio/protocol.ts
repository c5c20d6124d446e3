// What the page and its server say to each other. It is private, and may change in any release.
import { megabytes } from '../core/limits.ts';
import { error } from '../core/problems.ts';
import type { DataInfo, JobOptions, Layout, LayoutInfo, Problem, ReadRecordsOptions, TemplateInfo } from '../index.ts';

export const UPLOAD_BYTES = 64 * 1024 * 1024;

export const tooLarge = (name: string): Problem =>
  error('limit', `${name} is larger than ${megabytes(UPLOAD_BYTES)}`, 'name it on the command line instead');

export const READING_KEYS = ['encoding', 'delimiter', 'headerRow', 'noHeader', 'sheet', 'select'] as const;
export type Reading = Pick<ReadRecordsOptions, (typeof READING_KEYS)[number]>;

/** The only options that the page may set. None of them writes a file. */
export const CHOICE_KEYS = [
  'template',
  'map',
  'set',
  'locale',
  'where',
  'sort',
  'copies',
  'fill',
  'used',
  'order',
  'offset',
  'outlines',
  'cropMarks',
  'keepGoing',
] as const;
export type Choices = Pick<JobOptions, (typeof CHOICE_KEYS)[number]>;

export interface Dataset {
  id: number;
  /** As the command line would name it. */
  name: string;
  isSample?: boolean;
  reading: Reading;
  info: DataInfo;
  count: number;
  columns: string[];
  firstRows: string[][];
  problems: Problem[];
}

export interface OpenedLayout {
  /** What `-l` takes for it; none for the layout that is made from the columns. */
  name?: string;
  /** Where the user's own layout is saved. */
  file?: string;
  text: string;
}

export interface Job {
  data: number;
  layout: string | Layout | undefined;
  /** The saved layout that this one is an edit of. Relative paths start beside it. */
  file?: string | undefined;
  choices: Choices;
  page?: number | undefined;
  record?: number | undefined;
}

export interface Saving {
  name: string;
  text: string;
  /** The layout as it was opened. A file that still holds that text is replaced without asking. */
  opened: OpenedLayout;
  replaces: boolean;
}

export interface Start {
  data: Dataset | undefined;
  layout: OpenedLayout | undefined;
  template: string | undefined;
  assets: string | undefined;
}

export type ListedLayout = Pick<LayoutInfo, 'name' | 'description' | 'builtIn'>;

export interface Papers {
  total: number;
  papers: TemplateInfo[];
}
