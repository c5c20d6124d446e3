import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { readRecords } from '../src/index.ts';
import { toCsv } from '../src/studio/csv-copy.ts';
import { Datasets } from '../src/studio/datasets.ts';
import { cellsOf } from '../src/studio/edited-list.ts';
import { matchPhotos } from '../src/studio/photos.ts';
import { withTicks } from '../src/studio/ticks.ts';

async function opened(text) {
  const datasets = new Datasets();
  const dataset = await datasets.open(Buffer.from(text), 'list.csv');
  const { list } = datasets.find(dataset.id);
  const printed = (edits) => list.ticked(edits).map((record) => cellsOf(record, list.columns(edits)).join('|'));
  return { dataset, list, printed };
}

const PEOPLE = 'Name,Age\nAnn Lee Jr.,9\n"Abbot, Cy",30\nThe Marsh Family,\nÉva Baines,100\n';

test.each([
  [
    { sort: { column: 'Name', order: 'surname' } },
    ['Abbot, Cy|30', 'Éva Baines|100', 'Ann Lee Jr.|9', 'The Marsh Family|'],
  ],
  [
    { sort: { column: 'Age', order: 'down' } },
    ['Éva Baines|100', 'Abbot, Cy|30', 'Ann Lee Jr.|9', 'The Marsh Family|'],
  ],
  [{ filters: [{ column: 'Age', test: 'more', value: '10' }], ticks: { all: true, except: [2] } }, ['Éva Baines|100']],
  [
    { filters: [{ column: 'Age', test: 'blank', value: '' }], cells: { 1: { Age: '' } } },
    ['Ann Lee Jr.|', 'The Marsh Family|'],
  ],
  [
    { filters: [{ column: 'Name', test: 'contains', value: 'LEE' }], addedRows: 1, cells: { 5: { Name: 'New' } } },
    ['Ann Lee Jr.|9', 'New|'],
  ],
  [{ ticks: { all: false, except: [4] }, addedColumns: ['Note'], cells: { 4: { Note: 'Hi' } } }, ['Éva Baines|100|Hi']],
])('%j prints these rows, and leaves the list as it was', async (edits, rows) => {
  const { printed } = await opened(PEOPLE);
  const before = printed({});
  expect(printed(edits)).toEqual(rows);
  expect(printed({})).toEqual(before);
});

test('a correction shows in a sorted list, and moves its row only if it is in the sorted column', async () => {
  const { printed } = await opened(PEOPLE);
  const sort = { column: 'Age', order: 'up' };
  const firsts = [{}, { 1: { Name: 'Anne' } }, { 1: { Name: 'Anne', Age: '99' } }].map(
    (cells) => printed({ sort, cells })[0],
  );
  expect(firsts).toEqual(['Ann Lee Jr.|9', 'Anne|9', 'Abbot, Cy|30']);
});

test('ticks hold only their exceptions', () => {
  expect(withTicks({}, [2, 3], false)).toEqual({ all: true, except: [2, 3] });
  expect(withTicks({ ticks: { all: true, except: [2, 3] } }, [2], true)).toEqual({ all: true, except: [3] });
  expect(withTicks({ ticks: { all: false, except: [] } }, [7], true)).toEqual({ all: false, except: [7] });
});

test('a date that could be two asks for its country before it is sorted', async () => {
  const { list } = await opened('Name,Made\na,03/04/2026\nb,02/05/2026\n');
  const edits = { sort: { column: 'Made', order: 'up' } };
  expect(() => list.shown(edits)).toThrow(
    expect.objectContaining({ problems: [expect.objectContaining({ option: 'locale' })] }),
  );
  expect(['en-US', 'en-GB'].map((locale) => list.shown(edits, locale)[0].number)).toEqual([2, 1]);
});

test('no value of a saved CSV begins a formula, and Labelpress reads each back as it was', async () => {
  const values = ['=1+1', '@SUM(A1)', '+44 20 7946 0000', '-2+3', 'a;=b', 'say "hi",\nthere', 'Zoë', '-4.5'];
  const csv = toCsv([['id', 'value'], ...values.map((value, at) => [`row ${at}`, value])]);
  const cells = parse(csv, { bom: true, from: 2 }).map(([, value]) => value);
  expect(cells.filter((cell) => /^[=+@-]/.test(cell))).toEqual(['-4.5']);
  const read = [];
  for await (const { value } of readRecords(Buffer.from(csv))) read.push(value);
  expect(read).toEqual(values);
});

test.each([
  [
    'file names',
    'Name,Picture\nAda,pics/A.JPG\nBo,b.png\n',
    ['a.jpg', 'b.png'],
    { column: 'Picture', cells: { 1: 'a.jpg' }, matched: 2 },
  ],
  [
    'numbers',
    'Name,Id\nAda,17\nBo,18\n',
    ['17.jpg', '19.jpg'],
    { column: 'Photo', cells: { 1: '17.jpg' }, matched: 1 },
  ],
  [
    'two columns',
    'First,Last\nAda,Lee\nZoë,Lee\n',
    ['lee_ada.png', 'Lee-Zoe.png'],
    { column: 'Photo', cells: { 1: 'lee_ada.png', 2: 'Lee-Zoe.png' }, matched: 2 },
  ],
  [
    'names, whose vowel signs are no accents',
    'Name,Id\nराम,1\nरमा,2\n',
    ['राम.jpg'],
    { column: 'Photo', cells: { 1: 'राम.jpg' }, matched: 1 },
  ],
  [
    'numbers, which stay apart',
    'Seat,Id\n1-23,a\n12-3,b\n',
    ['12_3.jpg'],
    { column: 'Photo', cells: { 2: '12_3.jpg' }, matched: 1 },
  ],
  [
    'nothing, when two files would do',
    'Name,Id\nAda,1\nBo,2\n',
    ['ada.jpg', 'ada.png'],
    { column: 'Photo', cells: {}, matched: 0 },
  ],
])('photos are matched by %s', async (_, csv, files, matches) => {
  const { list, dataset } = await opened(csv);
  expect(matchPhotos(list.corrected({}), dataset.columns, files)).toEqual(matches);
});

test.each([
  [
    'Name,Street,City,Zip\nAda Lee,1 Elm St,Salem,01970\n',
    { layouts: ['address'], surname: { column: 'Name', isWholeName: true } },
  ],
  ['Product,Price,Qty\nJam,4.50,2\n', { layouts: ['price-tag'], quantity: 'Qty' }],
  ['First name,Last name\nAda,Lee\n', { layouts: ['badge'], surname: { column: 'Last name', isWholeName: false } }],
  ['Shelf,Bin\nA,4\n', { layouts: [] }],
])('%j is taken for what it is', async (csv, guesses) => {
  expect((await opened(csv)).dataset.guesses).toMatchObject(guesses);
});
