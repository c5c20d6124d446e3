// The read stage: the data's records, in the file's order.
import type { Advice } from '../core/problems.ts';
import type { DataRecord } from '../core/record.ts';
import type { Stage } from '../core/stage.ts';
import type { Feed } from './feed.ts';

export async function* read(feed: Feed): Stage<DataRecord> {
  let count = 0;
  for await (const items of feed.batches()) {
    for (const { value } of items) feed.shape.see(value);
    count += items.length;
    const headway = { shareRead: feed.shareOf(count) };
    yield { items, problems: feed.takeWarnings(), counts: { read: items.length }, headway };
  }
  const advice = [...adviceOnTitle(feed), ...adviceOnFooter(feed)];
  yield { items: [], problems: feed.takeWarnings(), advice, headway: { shareRead: 1 } };
}

/** It may be a name whose address has not been typed yet. */
function adviceOnTitle({ info: { titleLine } }: Feed): Advice[] {
  if (titleLine === undefined) return [];
  const message = `Line ${titleLine} was taken for the list's title, and left out. If it is a name, type its address below it.`;
  return [{ code: 'title-assumed', message }];
}

/** A footer is known only by its words, and a firm may be called "Created by Hand". */
function adviceOnFooter({ info: { footerLine } }: Feed): Advice[] {
  if (footerLine === undefined) return [];
  const message = `From line ${footerLine} on, the data was taken for an export's footer, and left out.`;
  return [{ code: 'footer-assumed', message }];
}
