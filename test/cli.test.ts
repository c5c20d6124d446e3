import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { progressLine } from '../src/cli/progress.ts';
import { command } from './support/command.ts';
import { folder } from './support/files.ts';
import { CLI, cli, label, near, start } from './support/jobs.ts';
import { MM, readPdf } from './support/pdf.ts';
import { canRun } from './support/programs.ts';

const PEOPLE = 'Name,Address,City,State,ZIP\nAda Quill,1 Elm St,Ely,VT,00501\nBo Reed,2 Oak St,Rye,NH,03870\n';
const CODES = 'code\n4006381333931\nAB12\n96385074\n4006381333931\n';
const TAG = label([{ barcode: 'ean13', value: '{{code}}' }]);
const project = (files = {}) => {
  const path = folder({ 'people.csv': PEOPLE, 'codes.csv': CODES, 'tag.json': TAG, ...files });
  const run = (line) => command(line.split(' '), { cwd: path() });
  const runBuilt = (line, options) => cli(line.split(' '), { cwd: path(), ...options });
  return { path, run, runBuilt, pagesOf: (name) => readPdf(readFileSync(path(name))) };
};
const firstPieceOf = async (running) => (await readPdf((await running).bytes))[0].pieces[0];

describe('render', () => {
  test('a list and no flags make a sheet, and the summary says how to print it', async () => {
    const { runBuilt, pagesOf } = project();
    const { status, stdout, stderr } = await runBuilt('people.csv');
    expect([status, stdout]).toEqual([0, '']);
    expect(stderr).toMatch(/people\.pdf: 2 labels on 1 page.*address.*avery-5160.*100%/s);
    expect((await pagesOf('people.pdf'))[0].lines).toContain('Rye, NH 03870');
  });

  test('standard input to standard output, quietly', async () => {
    const { bytes, stderr } = await project().runBuilt('- -o - -q', { input: PEOPLE });
    expect([(await readPdf(bytes))[0].lines[0], stderr]).toEqual(['Ada Quill', '']);
  });

  test('a negative offset parses', async () => {
    const { run } = project();
    const plain = await firstPieceOf(run('people.csv -o -'));
    const moved = await firstPieceOf(run('people.csv -o - --offset -1mm,2mm'));
    expect([moved.x - plain.x, moved.y - plain.y]).toEqual([near(-MM), near(2 * MM)]);
  });

  test('one run lists every bad record, and leaves the old file as it was', async () => {
    const { runBuilt, path } = project({ 'codes.pdf': 'older' });
    const { status, stderr } = await runBuilt('codes.csv -l tag.json');
    expect(status).toBe(1);
    expect(stderr).toMatch(
      /error: "AB12".*\[bad-barcode\]\n {2}codes\.csv:3, record 2 → tag\.json cells\[0\].*codes\.csv:4.*hint:/s,
    );
    expect(readFileSync(path('codes.pdf'), 'utf8')).toBe('older');
    expect(readdirSync(path())).toHaveLength(4);
  });

  test('a pipe gets nothing of a job that fails at its end', async () => {
    const { run } = project({
      'codes.csv': `code\n${Array.from({ length: 9000 }, (_, at) => `${at}\n`).join('')}x\n`,
      'n.json': label([{ text: '{{number code}}' }]),
    });
    expect(await run('codes.csv -l n.json -o -')).toMatchObject({ status: 1, stdout: '' });
  });

  test('--keep-going writes the rest, and says how to print what it left out', async () => {
    const { run, pagesOf } = project();
    expect(await run('codes.csv -l tag.json --keep-going')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('--rows 2-3'),
    });
    expect(await pagesOf('codes.pdf')).toHaveLength(2);
  });

  test('--strict makes a warning an error; check writes nothing', async () => {
    const { run, path } = project({ 'codes.csv': 'code\n400638133393\n' });
    expect(await run('check codes.csv -l tag.json')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('warning:'),
    });
    expect(await run('codes.csv -l tag.json --strict')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('error:'),
    });
    expect(readdirSync(path())).not.toContain('codes.pdf');
  });

  test('10,000 bad rows fit on one screen', async () => {
    const { stderr } = await project({ 'codes.csv': `code\n${'AB12\n'.repeat(10_000)}` }).run(
      'check codes.csv -l tag.json',
    );
    expect(stderr).toContain('10,000 in all');
    expect(stderr.split('\n').length).toBeLessThan(16);
  });

  test.each([
    ['codes.csv -l tag.json --json', 1, 'bad-barcode'],
    ['nothing.csv --json', 1, 'file-error'],
    ['people.csv --json --nope', 2, 'bad-option'],
  ])('%s prints one report', async (line, status, code) => {
    const result = await project().run(line);
    expect([result.status, result.stderr]).toEqual([status, '']);
    expect(JSON.parse(result.stdout)).toMatchObject({
      ok: false,
      problems: expect.arrayContaining([expect.objectContaining({ code })]),
    });
  });

  test('data cannot steer the terminal', async () => {
    const { run } = project({ 'codes.csv': 'code\n\x1b[2Jx\x9b\u202e\n' });
    for (const line of ['codes.csv -l tag.json', 'records codes.csv', 'records codes.csv --json']) {
      const { stdout, stderr } = await run(line);
      expect(stdout + stderr).toContain('[2Jx');
      expect(stdout + stderr).not.toMatch(/[\x1b\x9b\u202e]/);
    }
  });

  test('--watch renders again on a change, and outlives an error', async () => {
    const { path, pagesOf } = project({ 'l.json': label([{ text: 'One {{name}}' }]) });
    const child = start(['people.csv', '-l', 'l.json', '--watch'], { cwd: path() });
    let said = '';
    child.stderr.on('data', (chunk) => {
      said += chunk;
    });
    const change = async (name, content, pattern) => {
      said = '';
      writeFileSync(path(name), content);
      await vi.waitFor(() => expect(said).toMatch(pattern), 30_000);
    };
    try {
      await vi.waitFor(() => expect(said).toContain('Watching'), 30_000);
      await change('l.json', '{ broken', /error:.*Watching/s);
      await change('l.json', JSON.stringify(label([{ text: 'Two {{name}}' }])), /Wrote.*Watching/s);
      await change('people.csv', 'name\nCy\n', /1 label.*Watching/s);
      expect((await pagesOf('people.pdf'))[0].lines).toEqual(['Two Cy']);
    } finally {
      child.kill('SIGINT');
    }
  });

  test('the progress line has the rate and the time left', () => {
    expect(progressLine({ records: 0, pages: 0, labels: 250_000, fraction: 0.25 }, 25)).toMatch(
      /25% {2}250,000 labels, 10,000\/s, 1:15 left$/,
    );
  });
});

describe('other commands', () => {
  test('records shows how the file was read', async () => {
    const { run } = project({ 'a.csv': 'Stock\n\nitem;price\nTea;1,50\n' });
    expect((await run('records a.csv')).stdout).toMatch(/csv.*utf-8.*(;|semicolon).*3.*item +price.*Tea +1,50/is);
    expect(JSON.parse((await run('records a.csv --json')).stdout)).toEqual([{ item: 'Tea', price: '1,50' }]);
  });

  test('templates and layouts list as JSON', async () => {
    const { run } = project({ 'layouts/mine.json': TAG });
    expect(JSON.parse((await run('templates Avery 5160 --json')).stdout)[0].id).toBe('avery-5160');
    expect(JSON.parse((await run('layouts --json')).stdout).map(({ name }) => name)).toEqual(
      expect.arrayContaining(['mine', 'address']),
    );
  });

  test('init leaves a changed file alone', async () => {
    const { run, path } = project({ 'address.json': 'mine' });
    expect((await run('init address')).status).toBe(1);
    expect(readFileSync(path('address.json'), 'utf8')).toBe('mine');
  });

  test('init names a folder that stands where a file would go', async () => {
    const { run } = project({ 'address.json/notes.txt': '' });
    const { status, stderr } = await run('init address');
    expect(status).toBe(1);
    expect(stderr).toMatch(/address\.json.*\[file-error\]/);
  });

  test("calibrate's next command saves the resolution that was given", async () => {
    const { run } = project();
    const { stderr } = await run('calibrate -t roll-4x6 --printer dock --printer-dpi 300');
    expect(stderr).toContain('labelpress calibrate -t roll-4x6 --printer dock --printer-dpi 300 --measured A,B,C,D');
  });

  test('calibrate does not mix its test page with JSON', async () => {
    const { status, stdout, stderr } = await cli('calibrate -t 5160 -o - --json'.split(' '));
    expect([status, stdout.trimEnd().slice(-5), JSON.parse(stderr).template]).toEqual([0, '%%EOF', 'avery-5160']);
  });

  test('a calibrated printer undoes the error that was measured', async () => {
    const { run, pagesOf } = project();
    const { expected } = JSON.parse((await run('calibrate -t 5160 --json')).stdout);
    expect((await pagesOf('calibration.pdf'))[0].lines.join(' ')).toContain('100%');
    const [drift, shrink] = [(x) => x + 1.5, (y) => 0.99 * y - 1];
    const measured = expected.map((mm, line) => (line < 2 ? drift(mm) : shrink(mm)).toFixed(3)).join();
    expect((await run(`calibrate -t 5160 --printer office --measured ${measured}`)).status).toBe(0);
    const plain = await firstPieceOf(run('people.csv --start 29 -o -'));
    const corrected = await firstPieceOf(run('people.csv --start 29 -o - --printer office'));
    expect([drift(corrected.x / MM), shrink(corrected.y / MM)]).toEqual([near(plain.x / MM), near(plain.y / MM)]);
    expect((await run('people.csv --printer ofice')).stderr).toContain('office');
  });
});

describe('usage', () => {
  test('--help groups the flags and gives examples', async () => {
    expect((await project().run('--help')).stdout).toMatch(/Reading.*--encoding.*Placing.*--start.*Examples/s);
  });

  test.each([
    ['people.csv --strat 3', '--start'],
    ['people.csv --order sideways', 'across'],
    ['people.csv --copies', '--copies'],
    ['people.csv codes.csv', 'codes.csv'],
    ['people.csv -o a.docx', '.pdf'],
  ])('%s is wrong usage', async (line, remedy) => {
    expect(await project().run(line)).toMatchObject({ status: 2, stderr: expect.stringContaining(remedy) });
  });

  test.runIf(canRun('bash')).each([
    ['--crop', '--crop-marks'],
    ['temp', 'templates'],
    ['-l bad', 'badge'],
    ['-t avery-516', 'avery-5160'],
  ])('bash completes %s', async (typed, word) => {
    const { run, path } = project();
    const script = (await run('completion bash')).stdout;
    const [, completer] = /complete .*-F (\S+)/.exec(script);
    const shell = `labelpress() { "$NODE" "$CLI" "$@"; }\n${script}\nCOMP_WORDS=(labelpress ${typed}); COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); ${completer}; printf '%s\\n' "\${COMPREPLY[@]}"`;
    expect(
      String(
        spawnSync('bash', ['-c', shell], { cwd: path(), env: { ...process.env, NODE: process.execPath, CLI } }).stdout,
      ).split('\n'),
    ).toContain(word);
  });
});
