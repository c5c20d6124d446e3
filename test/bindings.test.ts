import { afterEach, describe, expect, test, vi } from 'vitest';
import { bound, label, print, problemsIn, refusal } from './support/jobs.ts';

afterEach(() => vi.unstubAllEnvs());

describe('fields', () => {
  test.each([
    ['{{v}}', { v: "Salt & Pepper's <b>" }, "Salt & Pepper's <b>"],
    ['{{v}}', { v: '{{other}}', other: 'x' }, '{{other}}'],
    ['{{aisle}}{{bin}}', { aisle: 4, bin: 7 }, '47'],
    ['{{first_name}} {{[LAST NAME]}}', { 'First Name': 'Ada', lastName: 'Quill' }, 'Ada Quill'],
    ['{{name}} {{Name}}', { Name: 'upper', name: 'lower' }, 'lower upper'],
    ['{{date}} {{number}} {{title}}', { date: 'a', number: 'b', title: 'c' }, 'a b c'],
    ['{{a.b.c}} {{list.[1]}}', { a: { b: { c: 'deep' } }, list: ['x', 'y'] }, 'deep y'],
    ['{{address.city}}', { 'address.city': 'Ely' }, 'Ely'],
    ['{{#if gone}}yes{{else}}no{{/if}} {{default absent "none"}}', { a: 1 }, 'no none'],
    ['{{#each l}}{{@index}}{{this}}{{../s}}{{/each}}', { l: ['a', 'b'], s: ';' }, '0a;1b;'],
    ['{{#with o}}{{k}}{{/with}}{{#unless n}}!{{/unless}}', { o: { k: 'v' }, n: '0' }, 'v!'],
  ])('%s of %j', async (binding, record, text) => {
    expect(await bound(binding, record)).toBe(text);
  });

  test('a misspelt field fails, and suggests the column', async () => {
    expect(await refusal(bound('{{adress}}', { address: 'x' }))).toMatchObject({
      code: 'unknown-field',
      hint: expect.stringContaining('did you mean "address"'),
    });
  });

  test('a field that only a later record has is known', async () => {
    expect((await print({ data: [{ a: 1 }, { a: 2, b: 3 }], layout: label([{ text: '{{a}}{{b}}' }]) })).lines).toEqual([
      '1',
      '23',
    ]);
  });

  test('a program may fill one object again for each record, and yield nothing', async () => {
    function* data() {
      const record = {};
      for (const a of [3, 0, 2]) yield a ? Object.assign(record, { a }) : null;
    }
    expect((await print({ data: data(), layout: label([{ text: '<{{a}}>' }]) })).lines).toEqual(['<3>', '<2>']);
  });

  test('a layout that prints no column warns, and a mistyped `set` is noted', async () => {
    expect(await problemsIn({ layout: 'badge', data: [{ who: 'Ada' }] })).toMatchObject([{ code: 'unsure-data' }]);
    expect(
      (await print({ layout: 'badge', data: [{ name: 'Ada' }], set: { evnt: 'x' } })).report.notes.join(),
    ).toContain('evnt');
  });

  test('map, set, aliases, defaults and partials', async () => {
    const layout = {
      fields: { zip: { aliases: ['PLZ'] }, land: { default: 'DE' } },
      partials: { place: '{{land}}-{{zip}}' },
    };
    const options = { layout, map: { name: 'Kunde' }, set: { event: 'Fair' } };
    expect(await bound('{{name}} {{> place}} {{event}}', { Kunde: 'Ada', PLZ: '01067' }, options)).toBe(
      'Ada DE-01067 Fair',
    );
  });

  test('a required field may not be blank', async () => {
    const layout = label([{ text: '{{a}}' }], { fields: { a: { required: true } } });
    expect(await problemsIn({ layout, data: [{ a: 1 }, { a: ' ' }] })).toMatchObject([
      { code: 'missing-value', record: 2 },
    ]);
  });

  test('counters and the date', async () => {
    vi.stubEnv('SOURCE_DATE_EPOCH', '1772625600');
    const layout = label([{ text: '{{@number}} {{@record}} {{@copy}}/{{@copies}} p{{@page}} {{date @today "iso"}}' }]);
    expect((await print({ layout, data: [{ a: 1 }, { a: 2 }], copies: 2 })).lines[2]).toBe('3 2 1/2 p3 2026-03-04');
  });

  test.each([
    '{{constructor}}',
    '{{a.__proto__}}',
    '{{a.constructor.name}}',
    '{{toString}}',
    '{{#with __proto__}}{{valueOf}}{{/with}}',
    '{{lookup this "constructor"}}',
  ])('%s reaches no prototype', async (binding) => {
    const printed = await bound(`<${binding}>`, { a: { b: 1 } }).catch(({ problems }) => problems[0].code);
    expect(['<>', 'unknown-field']).toContain(printed);
  });

  test.each([
    ['{{name', 'bad-layout'],
    ['{{uper name}}', 'bad-layout'],
    ['{{pad}}{{pad name}}', 'bad-layout'],
    ['{{> nothing}}', 'bad-layout'],
  ])('%s is refused with its cell', async (binding, code) => {
    expect(await refusal(bound(binding, { name: 'a', pad: 1 }))).toMatchObject({
      code,
      cell: expect.stringContaining('cells[0]'),
    });
  });
});

describe('helpers', () => {
  test.each([
    ['{{upper v}} {{lower v}} {{title v}}', "o'neil-ray JR", "O'NEIL-RAY JR o'neil-ray jr O'Neil-Ray Jr"],
    ['{{pad v 5}} {{pad v 4 "-" side="right"}}', 42, '00042 42--'],
    ['{{urlencode (truncate v 2 "")}}', '🇫🇷👩🏽‍🍳abc', encodeURIComponent('🇫🇷👩🏽‍🍳')],
    ['{{urlencode (join (split v "") "-")}}', 'a🍓', encodeURIComponent('a-🍓')],
    ['{{truncate v 6}}', 'Marmalade', 'Marma…'],
    ['{{replace v "." "$&"}}', 'a.b.c', 'a$&b$&c'],
    ['{{join (split v ";") " / "}}', 'a; b', 'a / b'],
    ['{{urlencode v}}', 'a&b é', 'a%26b%20%C3%A9'],
    ['{{number v 2}}', 4.300000000000001, '4.30'],
    ['{{number v 2}}', '1.005', '1.01'],
    ['{{number v 2}}', '1.234,50', '1,234.50'],
    ['{{number v 2}}', '$4.50', '4.50'],
    ['{{number v 2}}', '１２．５', '12.50'],
    ['{{number v 1}}', '(12.5)', '-12.5'],
    ['<{{number v 2}}{{date v}}>', '', '<>'],
    ['{{currency v}} {{currency (multiply v 2)}}', '€4.50', '€4.50 €9.00'],
    ['{{currency v}}', 'R$ 4,50', 'R$4.50'],
    ['{{date v "dd/mm/yyyy"}} {{date v "HH:mm [am]"}}', '20260304120500', '04/03/2026 12:05 am'],
    ['{{currency v "USD"}}', '4.5', '$4.50'],
    [
      '{{add v 0.2}} {{subtract v 1}} {{multiply v 3}} {{divide v 4}} {{mod 7 2}} {{round 2.5}}',
      '0.1',
      '0.3 -0.9 0.3 0.025 1 3',
    ],
    ['{{sum v "n"}}', [{ n: 1 }, { n: '2.5' }], '3.5'],
    [
      '{{gt v 9}} {{eq v "10"}} {{and (lt v 11) (not (ne v 10))}} {{if (or false v) "y" "n"}}',
      '10',
      'true true true y',
    ],
    ['{{date v "D MMM YYYY"}}', '2026-03-04', '4 Mar 2026'],
    ['{{date v "iso"}}', 1772625600, '2026-03-04'],
    ['{{date v "iso"}}', '4 March 2026', '2026-03-04'],
    ['{{date v "iso"}}', '2026-03-04T23:30:00-08:00', '2026-03-04'],
    ['{{date v "iso" input="DD/MM/YYYY"}}', '03/04/2026', '2026-04-03'],
    ['{{date v "iso" days=365}} {{addDays v -1}}', '2028-01-01', '2028-12-31 2027-12-31'],
  ])('%s of %j', async (binding, v, text) => {
    expect(await bound(binding, { v })).toBe(text);
  });

  test.each([
    ['de-DE', '{{currency v "EUR"}}', '1.234,50', '1.234,50 €'],
    ['de-DE', '{{number v 0 grouping=false}}', '1.234', '1234'],
    ['en-US', '{{date v "iso"}}', '03/04/2026', '2026-03-04'],
    ['en-GB', '{{date v "iso"}}', '03/04/2026', '2026-04-03'],
    ['fr-FR', '{{date v "long"}}', '2026-03-04', '4 mars 2026'],
  ])('under %s, %s of %s', async (locale, binding, v, text) => {
    expect(await bound(binding, { v }, { locale })).toBe(text);
  });

  test.each([
    ['{{date v}}', '03/04/2026', /--locale/],
    ['{{number v}}', '1,234', /--locale/],
    ['{{date v}}', '2026-02-30', /./],
    ['{{currency v}}', '120 kr', /--locale/],
    ['{{currency v}}', '¥1200', /--locale/],
    ['{{currency v}}', '99¢', /./],
    ['{{currency v "USD"}}', '€4.50', /./],
    ['{{gt v 5}}', '10 kg', /./],
    ['{{date v "Do MMM"}}', '2026-03-04', /brackets/],
    ['{{number v}}', 'twelve', /./],
    ['{{divide 1 v}}', '0', /./],
  ])('%s of %s is an error, not a guess', async (binding, v, hint) => {
    expect(await refusal(bound(binding, { v }))).toMatchObject({
      code: 'bad-value',
      record: 1,
      hint: expect.stringMatching(hint),
    });
  });

  test.each(['Pacific/Kiritimati', 'Pacific/Pago_Pago'])('a date keeps its day in %s', async (zone) => {
    vi.stubEnv('TZ', zone);
    const dates = { a: new Date(2026, 2, 4), b: new Date('2026-03-04') };
    expect(await bound('{{date a "iso"}} {{date b "iso"}}', dates)).toBe('2026-03-04 2026-03-04');
    expect(await bound('{{date a "iso"}} {{date b "iso"}}', { a: '2026-03-04', b: 'March 4, 2026' })).toBe(
      '2026-03-04 2026-03-04',
    );
  });

  test("a program's own helpers, and their failures", async () => {
    const helpers = { wrap: (text, { hash }) => hash.in + text + hash.in, broken: async () => JSON.parse('') };
    expect(await bound('{{wrap v in="*"}}', { v: 'a' }, { helpers })).toBe('*a*');
    expect(await refusal(bound('{{broken v}}', { v: 'a' }, { helpers }))).toMatchObject({
      code: 'bad-value',
      record: 1,
    });
  });
});

describe('choosing records', () => {
  const data = [
    { name: 'Bin 10', state: 'VT', qty: '0' },
    { name: 'bin 9', state: 'NH', qty: '12' },
    { name: 'Ärla', state: 'vt', qty: '3' },
    { name: 'Zed', state: 'NH', qty: '' },
  ];
  test.each([
    [{ rows: '2-3' }, ['bin 9', 'Ärla']],
    [{ rows: '1,4-' }, ['Bin 10', 'Zed']],
    [{ where: 'state=VT' }, ['Bin 10', 'Ärla']],
    [{ where: 'name in (zed, Bin 10)' }, ['Bin 10', 'Zed']],
    [{ where: 'name NOT IN ("Zed, Ärla", \'bin 9\',Bin 10)' }, ['Ärla', 'Zed']],
    [{ where: 'qty in (3.0, "")' }, ['Ärla', 'Zed']],
    [{ where: 'qty>2' }, ['bin 9', 'Ärla']],
    [{ where: ['qty>0', 'state!=NH'] }, ['Ärla']],
    [{ where: '{{contains name "bin"}}' }, ['Bin 10', 'bin 9']],
    [{ sort: 'name' }, ['Ärla', 'bin 9', 'Bin 10', 'Zed']],
    [{ sort: 'name', locale: 'sv' }, ['bin 9', 'Bin 10', 'Zed', 'Ärla']],
    [{ sort: 'state,-name' }, ['Zed', 'bin 9', 'Bin 10', 'Ärla']],
  ])('%j', async (options, names) => {
    expect((await print({ data, layout: label([{ text: '{{name}}' }]), ...options })).lines).toEqual(names);
  });

  test.each([
    [{ where: 'stat=VT' }, 'unknown-field'],
    [{ where: 'state in ()' }, 'bad-option'],
    [{ sort: 'nam' }, 'unknown-field'],
    [{ where: 'state=XX' }, 'no-records'],
  ])('%j is %s', async (options, code) => {
    expect(await refusal(print({ data, layout: label([{ text: '{{name}}' }]), ...options }))).toMatchObject({ code });
  });
});
