// Parses one piece of JSON. `JSON.parse` would round long integers, reorder keys such as "2" and hide repeated keys.
import { ColumnPool } from '../core/plain-values.ts';
import { Fields, Shown, type Value } from '../core/record.ts';
import { quote } from '../core/wording.ts';
import { describeSyntaxError } from '../files/json-syntax.ts';
import { visit } from '../files/jsonc.ts';
import type { Piece } from './json-splitter.ts';
import type { Reading } from './reading.ts';

interface Open {
  /** An object's keys, each with its position; a list has none. */
  keys?: Map<string, number>;
  values: Value[];
  /** Where the next value goes. */
  at: number;
  line: number;
}

export class JsonParser {
  private readonly pool = new ColumnPool();

  constructor(private readonly reading: Reading) {}

  parse({ text, line: firstLine, column: firstColumn }: Piece): Value {
    const stack: Open[] = [];
    let open: Open = { values: [], at: 0, line: 0 };
    const placeOf = (line: number, column: number): { line: number; column: number } => ({
      line: firstLine + line,
      column: column + (line ? 1 : firstColumn),
    });
    const add = (value: Value): void => {
      open.values[open.at++] = value;
    };
    const begin = (line: number, keys?: Map<string, number>): void => {
      stack.push(open);
      open = { keys, values: [], at: 0, line: firstLine + line };
    };
    const end = (): void => {
      const { keys, values, line } = open;
      open = stack.pop() ?? open;
      add(keys ? unwrap(new Fields(this.pool.for([...keys.keys()]), values, line)) : values);
    };
    visit(
      text,
      {
        onObjectBegin: (_offset, _length, line) => begin(line, new Map()),
        onArrayBegin: (_offset, _length, line) => begin(line),
        onObjectEnd: end,
        onArrayEnd: end,
        onObjectProperty: (key, _offset, _length, line, column) => {
          const earlier = open.keys?.get(key);
          if (earlier !== undefined) {
            this.reading.warn(`the key ${quote(key)} is repeated; the last is used`, 'keep one', placeOf(line, column));
          }
          open.at = earlier ?? open.values.length;
          open.keys?.set(key, open.at);
        },
        onLiteralValue: (value: Value, offset, length) => {
          if (typeof value === 'number') add(asWritten(text.slice(offset, offset + length)));
          else add(typeof value === 'string' ? value.trim() : value);
        },
        onError: (code, _offset, _length, line, column) =>
          this.reading.fail(...describeSyntaxError(code), placeOf(line, column)),
      },
      { allowTrailingComma: true },
    );
    return open.values[0] ?? null;
  }
}

function asWritten(text: string): Value {
  const number = Number(text);
  return String(number) === text && text.length < 16 ? number : new Shown(text, number, 'json');
}

/** MongoDB exports wrap a value in an object that names its type. */
function unwrap(fields: Fields): Value {
  const [name] = fields.columns.names;
  const [value = null] = fields.values;
  if (fields.values.length !== 1 || name?.[0] !== '$') return fields;
  if (name === '$oid' || name === '$uuid' || (name === '$date' && typeof value === 'string')) return value;
  if (/^\$number(Long|Int|Double|Decimal)$/.test(name)) return typeof value === 'string' ? asWritten(value) : value;
  if (name !== '$date') return fields;
  const time = value instanceof Shown ? value.number : value;
  const date = new Date(typeof time === 'number' ? time : Number.NaN);
  return Number.isNaN(date.getTime()) ? fields : date.toISOString();
}
