import { expect, test } from 'vitest';
import { recordsIn } from './support/jobs.ts';
import { labelsOf } from './support/labels.ts';
import { workbook } from './support/xlsx.ts';

const ANN = ['Ann Lee', '12 Elm St', 'Salem, MA 01970'];
const BO = ['Bo Quill', 'Quill & Co', 'Apt 4, 9 Oak Ave', 'Dover, NH 03820'];
const blocks = (lists, between = '\n\n', end = '\n') => lists.map((lines) => lines.join(end)).join(between);
const linesIn = async (content, options) =>
  (await recordsIn('a.txt', content, options)).map(({ Name, Address }) => [Name, ...Address.split('\n')]);

test.each([
  ['blank lines', blocks([ANN, BO])],
  ['Windows line ends and spaces', blocks([ANN, BO], '\r\n \r\n\r\n', ' \r\n')],
  ['rules', blocks([ANN, BO], '\n-----\n')],
  ['double spacing', blocks([ANN, BO], '\n\n\n\n', '\n\n')],
  ['a title', `Christmas cards\n\n${blocks([ANN, BO])}`],
  ['a column saved as CSV', blocks([ANN, BO]).replace(/^.*,.*$/gm, '"$&"')],
  ['a column of a workbook', workbook({ One: [...ANN, null, ...BO].map((line) => [line]) })],
])('addresses are found with %s', async (_, content) => {
  expect(await linesIn(content)).toEqual([ANN, BO]);
});

test.each([
  [[ANN]],
  [
    [
      ['Jörg Müller', 'Hauptstraße 5', '50667 Köln'],
      ['Eva Novák', 'Dlouhá 12', '110 00 Praha', 'Czechia'],
    ],
  ],
  [
    [
      ['Mrs A Lee', 'Rose Cottage', 'Little Snoring', 'NR21 0AA'],
      ['Bo Quill', '4 High Street', 'Leeds LS1 4AP'],
    ],
  ],
])('%j', async (lists) => {
  expect(await linesIn(blocks(lists))).toEqual(lists);
});

test.each([
  ['Name\nAnn Lee\nBo Quill\n\nCy Moss\nDi Park\nEd Roe\n', 5],
  ['sku\nA-10023\nA-10024\n\nB-20011\nB-20012\nB-20013\n', 5],
  ['Name,Street,Town\nAnn,12 Elm St,Salem 01970\n\nBo,9 Oak Ave,Dover 03820\n', 2],
])('a list with gaps stays a table: %j', async (content, count) => {
  const records = await recordsIn('a.txt', content);
  expect([records.info.format, records.length]).toEqual(['csv', count]);
});

test('two addresses with no blank line between them warn', async () => {
  const { problems } = await recordsIn('a.txt', blocks([ANN, BO, [...ANN, ...BO]]));
  expect(problems).toMatchObject([{ code: 'unsure-data', line: 10 }]);
});

test('`from` reads any text as blocks', async () => {
  expect(await linesIn('Jam\nPlum\n\nTea\nGreen', { from: 'blocks' })).toEqual([
    ['Jam', 'Plum'],
    ['Tea', 'Green'],
  ]);
});

test('a first line that is left out as a title is named in the report', async () => {
  const adviceOn = async (text) => (await labelsOf(text)).report.advice.filter(({ code }) => code === 'title-assumed');
  expect(await adviceOn(`\nCy Marsh\n\n${blocks([ANN, BO])}`)).toMatchObject([
    { message: expect.stringContaining('Line 2 was taken') },
  ]);
  expect(await adviceOn(blocks([ANN, BO]))).toEqual([]);
});
