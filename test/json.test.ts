import { describe, expect, test } from 'vitest';
import { bound, recordsIn, refusal } from './support/jobs.ts';

const TWO = [{ name: 'Ada' }, { name: 'Bo' }];
const list = JSON.stringify(TWO);
const names = async (...args) => (await recordsIn('a.json', ...args)).map(({ name }) => name);

describe('shapes', () => {
  test.each([
    ['an array', list],
    ['JSON Lines', '{"name":"Ada"}\n\n{"name":"Bo"}\n'],
    ['objects keyed by id, in the order of the file', '{"20":{"name":"Ada"},"3":{"name":"Bo"}}'],
    ['arrays of arrays', '[["name"],["Ada"],["Bo"]]'],
    ['a data envelope', `{"total":2,"data":${list}}`],
    ['a value envelope', `{"@odata.context":"x","value":${list}}`],
    ['a d.results envelope', `{"d":{"results":${list}}}`],
    ['comments and trailing commas', '// guests\n[{"name":"Ada",}, /* ] */ {"name":"Bo"},]'],
    ['a Markdown fence', `\`\`\`json\n${list}\n\`\`\``],
    ['spaces around values', '[{"name":" Ada "},{"name":"Bo "}]'],
    ['a byte order mark', `\ufeff${list}`],
    ['UTF-16', Buffer.from(`\ufeff${list}`, 'utf16le')],
  ])('%s', async (_, content) => {
    expect(await names(content)).toEqual(['Ada', 'Bo']);
  });

  test('a single object is one record', async () => {
    expect(await names('{\n"name": "Ada",\n"tags": ["a"]\n}')).toEqual(['Ada']);
  });

  test('several lists are listed, not guessed between', async () => {
    const { message, hint } = await refusal(names(`{"guests":${list},"staff":${list}}`));
    expect(`${message} ${hint}`).toMatch(/guests.*staff/s);
    expect(hint).toContain('--select');
  });
});

describe('values', () => {
  test('empty things print nothing, and lists join', async () => {
    const record = '[{"name": "", "age": {}, "tags": ["a", "b"], "n": null}]';
    expect(await bound('<{{name}}|{{age}}|{{tags}}|{{n}}>', record)).toBe('<||a, b|>');
  });

  test('long integers keep every digit, and false prints', async () => {
    expect(await bound('{{id}} {{ok}}', '[{"id": 2006010100000801089, "ok": false}]')).toBe(
      '2006010100000801089 false',
    );
  });

  test('MongoDB wrappers are opened', async () => {
    const record =
      '{"_id":{"$oid":"65a1f0c2"},"n":{"$numberLong":"9007199254740993"},"at":{"$date":"2026-03-04T00:00:00Z"}}';
    expect(await bound('{{_id}} {{n}} {{date at "iso"}}', record)).toBe('65a1f0c2 9007199254740993 2026-03-04');
  });

  test('a whole object is an error that lists its fields', async () => {
    const { message, hint } = await refusal(bound('{{address}}', { address: { street: 'a', city: 'b' } }));
    expect(`${message} ${hint}`).toMatch(/street.*city/);
  });

  test('a repeated key warns', async () => {
    expect((await recordsIn('a.json', '[\n{"a":1,"a":2}]')).problems).toMatchObject([{ severity: 'warning', line: 2 }]);
  });

  test.each([
    ['[\n{"a": 1},\n{"a": oops}\n]', { line: 3, column: 7 }],
    ['{"a": 1}\n{"a" 2}\n', { line: 2, column: 6 }],
    ['[\n{"a": 1},\n{"a": 2', { line: 3 }],
  ])('a syntax error in %j has its place', async (text, place) => {
    expect(await refusal(recordsIn('a.json', text))).toMatchObject({ code: 'bad-data', ...place });
  });
});

describe('select', () => {
  const shelves = JSON.stringify([
    { site: 'North', pivot: [{ aisle: 1, pivot: [{ name: 'a' }, { name: 'b' }] }] },
    { site: 'South', pivot: [{ aisle: 2, pivot: [{ name: 'c' }] }] },
  ]);

  test.each([
    ['$[*].pivot[*].pivot[*]', ['a', 'b', 'c']],
    ["$[1]['pivot'][0].pivot", ['c']],
    ['$[*].pivot..pivot[*]', ['a', 'b', 'c']],
  ])('%s', async (select, found) => {
    expect(await names(shelves, { select })).toEqual(found);
  });

  test('records reach their enclosing objects', async () => {
    const select = '$[*].pivot[*].pivot[*]';
    expect(await bound('{{../../site}} {{../aisle}} {{name}}', shelves, { select })).toBe(
      'North 1 a\nNorth 1 b\nSouth 2 c',
    );
  });

  test('a path that finds nothing says so', async () => {
    expect((await refusal(bound('{{name}}', shelves, { select: '$[*].pivots[*]' }))).message).toContain('pivots');
  });
});
