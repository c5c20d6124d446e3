import { lazily } from './lazily.ts';

/** What Latin-1 has of each class. */
const IN_LATIN_1: Record<string, string> = {
  L: 'A-Za-zªµºÀ-ÖØ-öø-ÿ',
  Lu: 'A-ZÀ-ÖØ-Þ',
  Ll: 'a-zµß-öø-ÿ',
  Lo: 'ªº',
  // It has no marks. With nothing here, the neighbours in a bracket could run together as a range.
  M: '\u0300',
};
const BEYOND_LATIN_1 = /[^\0-\xff]/;
const ESCAPE_OR_BRACKETS = /\\p\{\w+\}|\\.|\[(?:\\.|[^\\\]])*\]/g;
const CLASS = /\\p\{(\w+)\}/g;

export interface LetterPattern {
  test(text: string): boolean;
  exec(text: string): RegExpExecArray | null;
}

/**
 * A Unicode pattern that nearly every job runs. Compiling one takes V8 a millisecond or two, so Latin-1 text is given
 * a twin without the classes.
 */
export function letterPattern(source: string, flags: '' | 'i' = ''): LetterPattern {
  const whole = lazily(() => new RegExp(source, `${flags}u`));
  const twin = lazily(() => new RegExp(source.replace(ESCAPE_OR_BRACKETS, narrowed), flags));
  const patternFor = (text: string): RegExp => (BEYOND_LATIN_1.test(text) ? whole() : twin());
  return { test: (text) => patternFor(text).test(text), exec: (text) => patternFor(text).exec(text) };
}

function narrowed(piece: string): string {
  const members = piece.replace(CLASS, inLatin1);
  return piece.startsWith('\\p') ? `[${members}]` : members;
}

function inLatin1(_written: string, name: string): string {
  const members = IN_LATIN_1[name];
  if (members === undefined) throw new Error(`letterPattern does not know the class ${name}`);
  return members;
}
