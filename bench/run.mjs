// npm run bench [-- JOB…]: times the built command line beside the peers that are installed. See docs/performance.md.
import { strictEqual } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { dataFile, inBench, inWork, makeInvoices, makePhotos, makeRecords } from './inputs.mjs';
import { checkCodes, checkInvoices, checkText, checkZpl, imagesIn } from './same-labels.mjs';
import { timeEdits } from './studio.mjs';
import { median, pairedRatio, race, succeeds } from './timing.mjs';

const NODE = process.execPath;
const LABELPRESS = [NODE, inBench('../dist/lib/cli.cjs')];
const FONT = [
  '/usr/share/fonts/truetype/liberation/LiberationSans-Regular.ttf',
  inBench('../node_modules/@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf'),
].find(existsSync);
const PYTHON = ['/usr/bin/python3', 'python3'].find((python) => succeeds([python, '-c', 'import reportlab']));
const hasPeers = existsSync(inBench('peers/node_modules'));
const layoutFile = (name) => inBench('layouts', `${name}.json`);

function ours(data, layout, name = 'Labelpress') {
  const output = inWork(`${name}.pdf`);
  return { name, output, command: [...LABELPRESS, data, ...(layout ? ['-l', layout] : []), '-o', output] };
}

function fromScript(data) {
  const output = inWork('script.pdf');
  return { name: 'Labelpress, from a script', output, command: [NODE, inBench('library.mjs'), data, output] };
}

function peersFor(workload, data, areSlow) {
  const drivers = [
    ['ReportLab', PYTHON, 'reportlab_peer.py', PYTHON && workload === 'address'],
    ['PDFKit', NODE, 'pdfkit.mjs', hasPeers || workload === 'address'],
    ['Typst', NODE, 'typst.mjs', hasPeers && workload === 'address', areSlow],
    ['pdfme', NODE, 'pdfme.mjs', hasPeers, areSlow],
  ];
  return drivers.flatMap(([name, program, driver, isThere, isSlow]) => {
    const output = inWork(`${name}.pdf`);
    return isThere
      ? { name, output, isSlow, command: [program, inBench('peers', driver), workload, data, output, FONT] }
      : [];
  });
}

const figure = (value, places) => (Number.isFinite(value) ? value.toFixed(places) : '–');

function show(title, results) {
  console.log(
    `\n### ${title}\n\n| Program | Runs | Seconds | Labelpress ÷ it | Peak MB | Cores busy | File MB |\n${'|---'.repeat(7)}|`,
  );
  for (const result of results) {
    const { name, times, seconds, megabytes, cores, output } = result;
    const size = output && statSync(output).size / 1e6;
    const cells = [
      name,
      times.length,
      figure(seconds, 2),
      figure(pairedRatio(results[0], result), 2),
      figure(megabytes, 0),
      figure(cores, 1),
      figure(size, 2),
    ];
    console.log(`| ${cells.join(' | ')} |`);
  }
  console.log();
}

/** A figure that could not be measured, for want of a peer or of GNU time, is neither met nor missed. */
function target(what, value, most) {
  const verdict = !Number.isFinite(value) ? 'not measured' : value <= most ? 'met' : 'MISSED';
  console.log(`- ${what}: ${figure(value, value < 20 ? 3 : 0)} (target ${most}, ${verdict})`);
}

const addressOf = ({ name, company, street, city, state, zip }) => `${name}${company}${street}${city},${state}${zip}`;

async function againstPeers(title, workload, count, rounds) {
  const records = makeRecords(count);
  const data = dataFile(`${count}.csv`, records);
  const builtIn = workload === 'address' ? [ours(data, undefined, 'Labelpress, no flags')] : [];
  if (count < 1000) builtIn.push(fromScript(data));
  const results = race(
    [ours(data, layoutFile(workload)), ...builtIn, ...peersFor(workload, data, count > 1000)],
    rounds,
  );
  for (const { output } of results) {
    await checkText(output, records.map(addressOf), 30);
    if (workload === 'qr')
      await checkCodes(
        output,
        records.slice(0, 30).map(({ sku }) => sku),
      );
  }
  show(title, results);
  return {
    ...results[0],
    ratioTo: (peer, own = 0) =>
      pairedRatio(
        results[own],
        results.find(({ name }) => name === peer),
      ),
  };
}

const JOBS = {
  async addresses() {
    const { ratioTo, megabytes } = await againstPeers('100,000 addresses', 'address', 100_000, 9);
    target('Time against ReportLab', ratioTo('ReportLab'), 0.6);
    target('The same with no flags', ratioTo('ReportLab', 1), 0.7);
    target('Time against PDFKit', ratioTo('PDFKit'), 0.5);
    target('Peak MB', megabytes, 300);
  },
  async qr() {
    target('Time against PDFKit', (await againstPeers('10,000 QR codes', 'qr', 10_000, 5)).ratioTo('PDFKit'), 0.15);
  },
  async sheet() {
    const { ratioTo } = await againstPeers('30 addresses', 'address', 30, 101);
    target('With no flags, time against Typst', ratioTo('Typst', 1), 1);
    target('From a script, time against Typst', ratioTo('Typst', 2), 1);
  },
  async 'one-label'() {
    const once = () => JSON.parse(execFileSync(NODE, [inBench('one-label.mjs'), FONT, inWork()]));
    const runs = Array.from({ length: 5 }, once);
    console.log('\n### One label in a warm process\n');
    for (const name of ['Labelpress', 'PDFKit']) {
      await checkText(inWork(`${name}.pdf`), [runs[0].lastText], 1);
      console.log(`- ${name}: ${figure(median(runs.map(({ milliseconds }) => milliseconds[name])), 2)} ms`);
    }
    const ratios = runs.map(({ milliseconds }) => milliseconds.Labelpress / milliseconds.PDFKit);
    target('Time against PDFKit', median(ratios), 1);
  },
  async million() {
    const records = makeRecords(1_000_000);
    for (const format of ['csv', 'json']) {
      const [all, tenth] = [records, records.slice(0, 100_000)].map((some) =>
        dataFile(`${some.length}.${format}`, some),
      );
      const [large, small] = race(
        [ours(all, layoutFile('address')), ours(tenth, layoutFile('address'), 'Its first 100,000')],
        3,
      );
      await checkText(large.output, records.map(addressOf), 30);
      show(`1,000,000 addresses from ${format.toUpperCase()}`, [large, small]);
      target('Peak MB', large.megabytes, 200);
      target('Time against 100,000', pairedRatio(large, small), 11);
      target('Bytes a label', statSync(large.output).size / records.length, 63);
    }
  },
  async invoices() {
    const invoices = makeInvoices(2000);
    const data = dataFile('invoices.json', invoices);
    const output = inWork('ReportLab.pdf');
    const peer = { name: 'ReportLab', output, command: [PYTHON, inBench('peers/invoices_reportlab.py'), data, output] };
    const results = race([ours(data, layoutFile('invoice')), ...(PYTHON ? [peer] : [])], 5);
    for (const result of results) await checkInvoices(result.output, invoices);
    show('2,000 invoices', results);
    target('Time against ReportLab', pairedRatio(...results), 0.4);
    target('Peak MB', results[0].megabytes, 200);
  },
  async rows() {
    const records = [100_000, 10_000].map((rows) => ({ rows, invoices: makeInvoices(1, rows) }));
    const entrants = records.map(({ rows, invoices }) =>
      ours(dataFile(`rows-${rows}.json`, invoices), layoutFile('invoice'), `${rows} rows`),
    );
    const [large, small] = race(entrants, 3);
    await checkInvoices(large.output, records[0].invoices);
    show('One invoice of 100,000 rows', [large, small]);
    target('Time against 10,000 rows', pairedRatio(large, small), 11);
  },
  async badges() {
    const photos = await makePhotos(200);
    const records = makeRecords(1000).map(({ name, company }, at) => ({
      name,
      company,
      photo: photos[at % photos.length],
    }));
    const entrant = ours(dataFile('badges.csv', records), 'badge');
    // A first run fills the system's file cache, and tells the size that photos print at.
    race([entrant], 1);
    const images = imagesIn(entrant.output);
    strictEqual(images.length, photos.length, 'each photo should be embedded once');
    await checkText(
      entrant.output,
      records.map(({ name, company }) => `HELLO, MY NAME IS${name}${company}`),
      8,
    );
    const results = race(
      [entrant, { name: 'sharp alone', command: [NODE, inBench('peers/sharp.mjs'), inWork('photos'), ...images[0]] }],
      5,
    );
    show('1,000 badges from 200 photos', results);
    target('Time against sharp', pairedRatio(...results), 1.3);
    target('Peak MB', results[0].megabytes, 400);
  },
  async zpl() {
    const records = makeRecords(1000);
    const output = inWork('parcels.zpl');
    const command = [...LABELPRESS, dataFile('1000.csv', records), '-l', layoutFile('parcel'), '-o', output];
    const results = race([{ name: 'Labelpress', output, command }], 3);
    await checkZpl(
      output,
      records.map(({ sku }) => [sku, sku]),
    );
    show('1,000 labels of 4 × 6 in as ZPL', results);
    const each = (1000 * results[0].seconds) / records.length;
    target('Milliseconds a label', each, 20);
    console.log(`- Milliseconds of processor time a label: ${figure(each * results[0].cores, 1)}`);
  },
  async studio() {
    const data = dataFile('10000.csv', makeRecords(10_000));
    const waits = (await timeEdits([...LABELPRESS, 'studio', data, '-l', layoutFile('qr')], 40)) ?? [];
    console.log('\n### An edit in the studio, with 10,000 records\n');
    target('Median ms', median(waits), 100);
    console.log(`- Slowest of ${waits.length}: ${figure(Math.max(...waits), 0)} ms`);
  },
};

const asked = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(JOBS);
if (!asked.every((name) => Object.hasOwn(JOBS, name))) {
  console.error(`The jobs are ${Object.keys(JOBS).join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0]?.model}`);
if (!PYTHON) console.log('ReportLab is not installed.');
if (!hasPeers) console.log('For Typst, pdfme and the PDFKit script with QR codes, run "npm install" in bench/peers.');
for (const name of asked) await JOBS[name]();
