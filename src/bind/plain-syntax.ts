// Most bindings are text and plain names, and starting Handlebars' parser takes a short job a thirtieth of its time.
// A property test holds these trees equal to that parser's, but for the places in the source, which nothing reads.
import type { Program } from './syntax.ts';

const TAG = /\{\{ *(@?[A-Za-z_]\w*) *\}\}/;
const KEYWORD = /^@?(else|this|true|false|null|undefined)$/;
/** What may open or escape a tag, or lengthen its end. */
const NOT_PLAIN = /[{}\\\0]/;

/** Gives nothing for a binding that needs the parser. */
export function parsePlain(source: string): Program | undefined {
  const body: object[] = [];
  for (const [at, piece] of source.split(TAG).entries()) {
    const isName = at % 2 === 1;
    if ((isName ? KEYWORD : NOT_PLAIN).test(piece)) return undefined;
    if (isName) body.push(mustacheOf(piece));
    else if (piece) body.push({ type: 'ContentStatement', original: piece, value: piece });
  }
  return { type: 'Program', body, strip: {} } as unknown as Program;
}

function mustacheOf(name: string): object {
  const data = name.startsWith('@');
  const path = { type: 'PathExpression', data, depth: 0, parts: [data ? name.slice(1) : name], original: name };
  return { type: 'MustacheStatement', path, params: [], escaped: true, strip: { open: false, close: false } };
}
