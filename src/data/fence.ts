// Data copied out of a chat or a Markdown page often keeps the ``` lines around it.
export const OPENING_FENCE = /^\s*```\w*[ \t]*(?=[\r\n])/;

/** Enough of the text's end to hold the closing fence. */
const HELD_BACK = 64;

/** The lines stay, empty, so that messages count lines as the file does. */
export async function* withoutFences(text: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  let isOpened = false;
  for await (const piece of text) {
    rest += piece;
    if (!isOpened) {
      if (!OPENING_FENCE.test(rest)) continue;
      rest = rest.replace(/```\w*/, '');
      isOpened = true;
    }
    yield rest.slice(0, -HELD_BACK);
    rest = rest.slice(-HELD_BACK);
  }
  yield rest.replace(/(?<=[\r\n])```\s*$/, '');
}
