import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from './support/evaluate.ts';
import { bound, label, problemsIn, refusal } from './support/jobs.ts';

test.each([
  [{ b: { 'B-': 'neg' }, g: 'B+' }, ''],
  [{ b: { 15: 'x' }, g: '1.5' }, ''],
  [{ b: { m: 'milli' }, g: 'M' }, ''],
  [{ b: { 'B-': 'neg', 'B+': 'pos' }, g: 'B+' }, 'pos'],
])('lookup forgives no value: %j', (record, text) => {
  expect(evaluate('{{lookup b g}}', record)).toBe(text);
});

test.each([
  ['{{substring v 0 2}}', 'AB-123', 'AB'],
  ['{{substring v -3}}', 'AB-123', '123'],
  ['{{substring v 3 99}}', 'AB-123', '123'],
  ['{{substring v 0 2}}', 'e\u0301𝄞x', 'e\u0301𝄞'],
  ['{{substring v 1 3}}', 12345, '23'],
  ['{{pad v 5}} {{pad v 5 "."}} {{pad v 0}}', -42, '-0042 ..-42 -42'],
  ['{{pad v 5 "." side="Right"}}', 42, '42...'],
  ['{{date v "HH:mm"}}', '2026-03-04 15:00 pm', '15:00'],
  ['{{date v "HH:mm"}}', '2026-03-04 12:05 AM', '00:05'],
  ['{{date v "iso"}} {{date v "D MMM"}}', '2026-03-04 15:00 am', '2026-03-04 4 Mar'],
  ['{{date v "YYDDD"}}', '2026-02-19', '26050'],
  ['{{date v "DDD"}}', '2028-12-31', '366'],
  ['{{date v "iso" months=6}}', '2026-08-31', '2027-02-28'],
  ['{{date v "iso" years=1}} {{date v "iso" months=-3}}', '2028-02-29', '2029-02-28 2027-11-29'],
  ['{{date v "YYYY-MM-DD HH:mm" zone="America/New_York"}}', '2026-07-01T02:30:00Z', '2026-06-30 22:30'],
  ['{{date v "HH:mm" zone="America/New_York"}}', '2026-01-01T02:30:00+01:00', '20:30'],
  ['{{date v "HH:mm" zone="Asia/Kolkata"}}', 1772625600, '17:30'],
  ['{{date v "iso" zone="America/New_York"}}', '2026-07-01', '2026-07-01'],
  ['{{date v "GGGG-[W]WW"}} {{date v "YYWW"}}', '2027-01-01', '2026-W53 2653'],
  ['{{date v "W"}}', '2024-12-30', '1'],
  ['{{title v}}', 'DeShawn McKay', 'DeShawn McKay'],
  ['{{title v}}', 'PO BOX 12B NW', 'PO Box 12B NW'],
  ['{{title v}}', 'JO LEE III', 'Jo Lee III'],
  ['{{title v}}', "ANN MCKAY-O'HARA, 21ST ST", "Ann McKay-O'Hara, 21st St"],
  ['{{title v}}', 'LI PO', 'Li Po'],
])('%s of %j', (binding, v, text) => {
  expect(evaluate(binding, { v })).toBe(text);
});

test.each([
  ['{{date v "YYYY-QQ"}}', '2026-02-19'],
  ['{{date v "DDDD"}}', '2026-02-19'],
  ['{{date v zone="EST"}}', '2026-02-19'],
  ['{{date v zone="America/New_Yrok"}}', '2026-02-19'],
  ['{{date v "HH:mm"}}', '2026-03-04 10:75'],
  ['{{date v "HH:mm"}}', '2026-03-04 10:15:99'],
  ['{{date v "HH:mm"}}', '2026-03-04 15:00 am'],
  ['{{date v "HH:mm"}}', '2026-03-04 45:00 pm'],
  ['{{substring v 4 2}}', 'AB-123'],
  ['{{sumProduct v "qty" "prise"}}', [{ qty: 1, price: 2 }]],
  ['{{sumProduct v "qty" "price"}}', [{ qty: 'two', price: 2 }]],
  [
    '{{sumProduct v "qty" "price"}}',
    [
      { qty: 1, price: '$2' },
      { qty: 1, price: '€2' },
    ],
  ],
])('%s of %j is an error', async (binding, v) => {
  expect(await refusal(bound(binding, { v }))).toMatchObject({ code: 'bad-value', record: 1 });
});

test.each([
  ['fa-IR', '4 مارس 2026'],
  ['en-u-ca-hebrew', '4 March 2026'],
])("a pattern's month is of the same calendar as its day and year in %s", (locale, text) => {
  expect(evaluate('{{date v "D MMMM YYYY"}}', { v: '2026-03-04' }, { locale })).toBe(text);
});

test('a heading with "and" may be tested where the data lacks it, unless its words are fields', async () => {
  const layout = label([{ text: 'a{{#if Terms and Conditions}}b{{/if}}' }]);
  expect(await problemsIn({ layout, data: [{ name: 'x' }] })).toEqual([]);
  expect(await problemsIn({ layout, data: [{ terms: 'x' }] })).toMatchObject([{ code: 'bad-layout' }]);
});

test('a column whose name starts with "filled" is still a column', () => {
  expect(evaluate('{{filled by}} {{filled on date}}', { 'Filled By': 'a', 'Filled on date': 'b' })).toBe('a b');
});

describe('sumProduct', () => {
  test('follows a path into each item', () => {
    const items = [
      { qty: 2, price: { net: '1.25' } },
      { qty: 1, price: null },
    ];
    expect(evaluate('{{sumProduct items "qty" "price.net"}}', { items })).toBe('2.5');
  });

  const total = '{{currency (sumProduct items "qty" "price")}}';

  test.each([
    [[{ qty: 3, price: 0.335 }], '$1.01'],
    [
      [
        { qty: '2', price: '€1.234,50' },
        { qty: '', price: '€9' },
        { qty: '-1', price: '€0,10' },
      ],
      '€2,468.90',
    ],
    [[], '$0.00'],
  ])('of %j', (items, text) => {
    expect(evaluate(total, { items })).toBe(text);
  });

  test('100,000 rows add up to the cent', () => {
    const items = Array(100_000).fill({ qty: 7, price: 1234.57 });
    expect(evaluate('{{sumProduct items "qty" "price"}}', { items })).toBe('864199000');
  });

  test('agrees with arithmetic in whole numbers, for weights and prices', () => {
    const row = fc.record({ grams: fc.nat(99_999), cents: fc.nat(9_999_999), isText: fc.boolean() });
    fc.assert(
      fc.property(fc.array(row, { maxLength: 40 }), (rows) => {
        const items = rows.map(({ grams, cents, isText }) => ({
          qty: grams / 1000,
          price: isText ? (cents / 100).toFixed(2) : cents / 100,
        }));
        const exact = rows.reduce((sum, { grams, cents }) => sum + BigInt(grams) * BigInt(cents), 0n);
        expect(BigInt(evaluate(total, { items }).replace(/\D/g, ''))).toBe((exact + 500n) / 1000n);
      }),
    );
  });
});
