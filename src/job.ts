// A job, from its data to its output. Records stream through the stages in batches; each stage returns its items
// with what it found, and the collector keeps the findings for the report.
import { bind } from './bind/bind.ts';
import { choose } from './choose/choose.ts';
import { checkAbort } from './core/streams.ts';
import { nextTurn } from './core/turns.ts';
import type { Design } from './design/design.ts';
import { openDesign } from './design/open.ts';
import { Inputs } from './files/inputs.ts';
import { layOut } from './lay-out/lay-out.ts';
import { load } from './load/load.ts';
import { forPrinter } from './options/for-printer.ts';
import type { Settings } from './options/settings.ts';
import { place } from './place/place.ts';
import { press } from './press/press.ts';
import { Feed } from './read/feed.ts';
import { read } from './read/read.ts';
import { Collector } from './report/collector.ts';
import { conclusions } from './report/conclusions.ts';
import { thermalFindings } from './report/thermal.ts';
import { type Output, write } from './write/write.ts';

export type OpenOutput = (design: Design, settings: Settings, inputs: Inputs) => Output;

export async function runJob(given: Settings, openOutput: OpenOutput): Promise<Collector> {
  const inputs = new Inputs(given.confine);
  const feed = new Feed(given);
  const collector = new Collector(given, feed.name, inputs.paths);
  let design: Design | undefined;
  let output: Output | undefined;
  try {
    await nextTurn();
    checkAbort(given.signal);
    const settings = forPrinter(given, inputs);
    design = await openDesign(feed, settings, inputs, (findings) => collector.add(findings));
    output = openOutput(design, settings, inputs);

    const records = collector.collect(read(feed));
    const labels = collector.collect(choose(records, feed.again, design, settings));
    const bound = collector.collect(bind(labels, design.plans, feed.shape));
    const loaded = collector.collect(load(bound, design.loading));
    const laidOut = collector.collect(layOut(loaded, design.surface, settings.signal));
    const placed = collector.collect(place(laidOut, design));
    const pressed = collector.collect(press(placed, design, settings, inputs));
    await collector.drain(write(pressed, output, collector));

    collector.add(thermalFindings(design, settings));
    collector.add(conclusions(design, feed.shape, settings, collector));
    if (!collector.isSpoiled) collector.add(await output.commit());
  } catch (caught) {
    collector.addCaught(caught);
  } finally {
    output?.discard();
    await design?.images.close();
    await feed.close();
  }
  return collector;
}
