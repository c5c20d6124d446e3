// Data copied out of a chat or a Markdown page often keeps the ``` lines around it.
export const OPENING_FENCE = /^\s*```\w*[ \t]*(?=[\r\n])/;

const HELD_BACK = 64;

/** The lines stay, empty, so that messages count lines as the file does. */
export async function* withoutFences(text: AsyncIterable<string>): AsyncGenerator<string> {
  let rest = '';
  let isOpened = false;
  for await (const piece of text) {
    rest += piece;
    if (!isOpened && OPENING_FENCE.test(rest)) [rest, isOpened] = [rest.replace(/```\w*/, ''), true];
    if (!isOpened) continue;
    yield rest.slice(0, -HELD_BACK);
    rest = rest.slice(-HELD_BACK);
  }
  yield rest.replace(/(?<=[\r\n])```\s*$/, '');
}
