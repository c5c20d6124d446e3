// The words of all languages together, folded. scripts/constants.mjs works them out when the program is built,
// because folding and indexing thousands of words would take a short job a twentieth of its time.
import { HEADER_WORDS } from './header-words.ts';
import { compareText, LANGUAGES, listed } from './languages.ts';

const entries = LANGUAGES.flatMap((language, place) =>
  Object.entries(HEADER_WORDS.get(language) ?? {}).flatMap(([meaning, list]) =>
    listed(list.replaceAll('-', '')).map((word) => ({ word, line: `${word} ${place} ${meaning}\n` })),
  ),
);

/**
 * A line for each sense of a word in a header: the word, its language's place in `LANGUAGES`, and its meaning.
 * In the order of the words.
 */
export const WORD_LIST: string = entries
  .sort((a, b) => compareText(a.word, b.word))
  .map(({ line }) => line)
  .join('');

export const HONORIFIC_WORDS: readonly string[] = LANGUAGES.flatMap(({ honorifics }) => listed(honorifics));
export const STATUS_WORDS: readonly string[] = LANGUAGES.flatMap(({ statuses }) => listed(statuses));
