// Addresses typed as on an envelope, with a blank line between one and the next.
import { lazily } from '../core/lazily.ts';
import { Columns, type DataRecord, Fields } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import type { FormatReader } from './input.ts';
import { type Line, linesOf } from './lines.ts';
import type { Reading, ReadOptions } from './reading.ts';

const COLUMNS = new Columns(['Name', 'Address']);
const MOST_LINES = 9;
const LINES_TO_JUDGE = 400;

const POSTCODE = String.raw`\d{5}-\d{3,4}|\d{2,4}-\d{3,4}|\d{3} \d\d|\d{4,6}|[A-Z]\d[A-Z] ?\d[A-Z]\d|[A-Z]{1,2}\d[A-Z\d]? ?\d[A-Z]{2}`;
const TOWN_LINE = lazily(
  () =>
    new RegExp(
      String.raw`\p{L}[.,]? +(${POSTCODE})\b|^([A-Z]{1,2}-|〒 ?)?(${POSTCODE}),? +\p{L}|^(〒 ?\d{3}-\d{4}|[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2})$`,
      'iu',
    ),
);
const STATE_AND_ZIP = /\b[A-Z]{2},? +\d{5}(-\d{4})?$/;
const STREET_LINE = lazily(() => /^\d+[\w/-]{0,5},? +[\p{L}\d][\p{L}\d.'-]* \p{L}|^p\.? ?o\.? box \d/iu);
const RULE = /^[-=_*~—. ]{3,}$|^[,;\s]*$/;

export const blocksReader: FormatReader = {
  names: ['blocks'],

  async recognises(input, { options }) {
    if (describesTable(options)) return false;
    const { sample } = await input.text();
    return gapBetweenBlocks(firstLines(sample)) !== undefined;
  },

  async *read(input, reading) {
    const { sample, pieces } = await input.text();
    const blocks = new Blocks(gapBetweenBlocks(firstLines(sample)) ?? 1, reading);
    for await (const lines of linesOf(pieces, reading)) yield blocks.push(lines);
    yield blocks.end();
  },
};

export function describesTable({ delimiter, headerRow, noHeader }: ReadOptions): boolean {
  return delimiter !== undefined || headerRow !== undefined || noHeader === true;
}

function firstLines(sample: string): Line[] {
  return sample.split(/\r\n?|\n/, LINES_TO_JUDGE).map((text, index) => ({ text, number: index + 1 }));
}

/** How many blank lines part one address from the next, if these lines are addresses at all. */
export function gapBetweenBlocks(lines: readonly Line[]): number | undefined {
  const filled = lines.flatMap(tidied);
  if (isDelimited(filled)) return undefined;
  // Text copied from a web page or a word processor may have a blank line after every line.
  return [1, 2].find((gap) => areAddresses(blocksOf(filled, gap)));
}

/** The line without what a spreadsheet puts around a lone cell, or nothing if it only parts blocks. */
function tidied({ text, number }: Line): Line[] {
  const bare = text.replace(/^\s*"([^"]*)"[,;\s]*$/, '$1').trim();
  return RULE.test(bare) ? [] : [{ text: bare.replace(/[,;]{1,20}$/, ''), number }];
}

/** In a table nearly every line has a separator; in addresses the town's line may, and seldom the others. */
function isDelimited(lines: readonly Line[]): boolean {
  const hasQuotedValue = lines.some(({ text }) => /[,;\t|]"|"[,;\t|]\S/.test(text));
  const tight = lines.filter(({ text }) => /[;\t|]|,\S/.test(text));
  const withCommas = lines.filter(({ text }) => text.includes(','));
  return hasQuotedValue || tight.length >= lines.length / 2 || withCommas.length > lines.length * 0.8;
}

function blocksOf(lines: readonly Line[], gap: number): Line[][] {
  const blocks: Line[][] = [];
  for (const line of lines) {
    const block = blocks.at(-1);
    if (block && continues(block, line, gap)) block.push(line);
    else blocks.push([line]);
  }
  return blocks;
}

function continues(block: readonly Line[], line: Line, gap: number): boolean {
  return line.number - (block.at(-1)?.number ?? line.number) <= gap;
}

function areAddresses(all: Line[][]): boolean {
  const blocks = all.filter((block, index) => index > 0 || !isTitle(block));
  const texts = blocks.map((block) => block.map(({ text }) => text.slice(0, 200)));
  const [only] = texts;
  if (only && texts.length === 1) return isAddress(only) && isWholeAddress(only);
  return texts.filter(isAddress).length > texts.length / 2;
}

function isTitle(block: readonly Line[]): boolean {
  return block.length === 1 && !block.some(({ text }) => /,.*\d/.test(text.slice(0, 200)));
}

function isAddress([name = '', ...rest]: string[]): boolean {
  const isName = /\p{L}/u.test(name) && !/\d$/.test(name) && !TOWN_LINE().test(name) && !STREET_LINE().test(name);
  if (!isName || rest.length >= MOST_LINES) return false;
  if (rest.length === 1) return rest.some((line) => TOWN_LINE().test(line) && line.includes(','));
  // The items of a list look alike; the lines of an address do not.
  const shapes = new Set(
    rest.map((line) =>
      line
        .replace(/[\p{L} .']+/gu, 'a')
        .replace(/\d{4,}/g, '#')
        .replace(/\d+/g, '0'),
    ),
  );
  return shapes.size > 1 && rest.some((line) => TOWN_LINE().test(line) || STREET_LINE().test(line));
}

/** With no blank line to go by, it takes a numbered street and then one town to tell an address from a list. */
function isWholeAddress([, ...rest]: string[]): boolean {
  const town = rest.findLastIndex((line) => TOWN_LINE().test(line));
  const above = rest.slice(0, Math.max(town, 0));
  const isStreet = (line: string): boolean => STREET_LINE().test(line) || /\p{L}{5}\.?,? \d{1,3}\w?$/u.test(line);
  return (
    rest.length <= 5 &&
    town >= rest.length - 2 &&
    above.some(isStreet) &&
    !above.some((line) => STATE_AND_ZIP.test(line))
  );
}

/** Makes a record of each block. */
export class Blocks {
  private block: Line[] = [];
  private size = 0;
  private isFirst = true;

  constructor(
    private readonly gap: number,
    private readonly reading: Reading,
  ) {}

  push(lines: readonly Line[]): DataRecord[] {
    const records: DataRecord[] = [];
    for (const line of lines.flatMap(tidied)) {
      if (!continues(this.block, line, this.gap)) {
        if (this.isFirst && isTitle(this.block)) this.reading.info.titleLine = this.block.pop()?.number;
        records.push(...this.end());
      }
      this.block.push(line);
      this.size += line.text.length;
      this.reading.checkRecordSize(this.size, this.block[0]?.number, 'put a blank line between addresses');
    }
    return records;
  }

  end(): DataRecord[] {
    const [name, ...rest] = this.block;
    this.block = [];
    this.size = 0;
    this.isFirst = false;
    if (!name) return [];
    const address = rest.map(({ text }) => text);
    if (address.length >= MOST_LINES || address.filter((line) => STATE_AND_ZIP.test(line)).length > 1) {
      const message = `the lines below ${quote(name.text)} look like more than one address`;
      this.reading.warn(message, 'put a blank line between addresses', this.reading.next(name.number));
    }
    return [this.reading.record({ value: new Fields(COLUMNS, [name.text, address.join('\n')], name.number) })];
  }
}
