// Opens a job's data and its layout. Each may depend on the other: the data's columns choose a layout when none is
// named, and the layout decides whether a list in a JSON object holds the records or is part of one.
import { dirname } from 'node:path';
import type { AddressUse } from '../choose/recognition.ts';
import { type Advice, fail } from '../core/problems.ts';
import type { Findings } from '../core/stage.ts';
import { flagOf, quote } from '../core/wording.ts';
import type { Inputs } from '../files/inputs.ts';
import { chooseLayout } from '../layout/automatic.ts';
import { openLayout } from '../layout/load.ts';
import type { Settings } from '../options/settings.ts';
import type { Feed } from '../read/feed.ts';
import { type Design, type Preparation, prepareDesign } from './design.ts';

/** `tell` hears of each choice as it is made, so that a job which fails here still reports it. */
export async function openDesign(
  feed: Feed,
  settings: Settings,
  inputs: Inputs,
  tell: (findings: Findings) => void,
): Promise<Design> {
  const { data, layout, count, locale } = settings;
  if (data === undefined && layout === undefined && !count) {
    fail('bad-option', 'there is nothing to print', 'give a data file, or a layout, or --count for serial numbers');
  }
  const conventions = {
    locale,
    get hasSemicolons(): boolean {
      return feed.info.delimiter === ';';
    },
  };
  const ownFolder = feed.path === undefined ? '.' : dirname(inputs.admit(feed.path));
  const dataFolder = data === undefined ? undefined : ownFolder;
  const preparation: Preparation = { settings, inputs, conventions, dataFolder, tell };

  const named =
    layout === undefined
      ? undefined
      : await prepareDesign(openLayout(layout, inputs, settings.layoutFolder), preparation);
  await feed.open((name) => named?.binder.isUsed(name) ?? false);
  const { doubt } = feed.shape;
  tell({
    problems: feed.takeWarnings(),
    advice: doubt ? [{ code: 'sheet-chosen', message: doubt, option: 'sheet' }] : [],
  });
  const design = named ?? (await chosenDesign(feed, preparation));
  const use = addressUseOf(design, settings);
  const fields = Object.values(design.layout.fields ?? {});
  if (use === 'none' && !fields.some(({ holds }) => holds)) return design;
  const { recognise } = await import('./recognise.ts');
  return { ...design, recognition: recognise(design, use, feed, settings, tell) };
}

async function chosenDesign(feed: Feed, preparation: Preparation): Promise<Design> {
  const { settings, inputs, conventions, tell } = preparation;
  const { isAddressList } = await import('./recognise.ts');
  const hasAddresses = isAddressList(feed, settings, conventions);
  const samples = feed.samples.map(({ value }) => value);
  const design = await prepareDesign(chooseLayout(samples, hasAddresses, settings.template, inputs), preparation);
  tell({ advice: adviceOnChoice(design, feed, settings) });
  return design;
}

function addressUseOf({ binder, layout: { fields = {} } }: Design, settings: Settings): AddressUse {
  const { addressParts, neededAddressParts: needed } = binder.fields;
  if (needed.has('whole') || needed.has('lines') || needed.has('place')) return 'whole';
  const { address, homeCountry, households, where, sort, groupBy, breakOn, copies, output } = settings;
  const bindings = [where, sort, groupBy, breakOn, copies, output].flat();
  const isInOptions = bindings.some((binding) => typeof binding === 'string' && binding.includes('@address'));
  if (addressParts.size > 0 || isInOptions) return 'parts';
  for (const [option, value] of Object.entries({ address, homeCountry, households })) {
    if (!value) continue;
    const message = `${flagOf(option)} needs a layout that prints {{@address}}`;
    fail('bad-option', message, 'use -l address, or leave it out', { option });
  }
  return ['street', 'city', 'state', 'zip'].every((name) => name in fields) ? 'own-fields' : 'none';
}

function adviceOnChoice({ name, binder }: Design, { info, samples }: Feed, { headerRow }: Settings): Advice[] {
  const message = `No layout was named, so "${name}" was chosen. -l names another, and -t another paper.`;
  const chosen: Advice = { code: 'layout-chosen', message, option: 'layout' };
  // With nothing to match them against, a list with no header looks just like one that has.
  if (info.headerLine === undefined || headerRow || binder.fields.addressParts.size > 0) return [chosen];
  const names = quote(samples[0]?.value.columns.names.join(', ') ?? '');
  const assumed = `Line ${info.headerLine} (${names}) was taken to name the columns; --no-header prints it too.`;
  return [chosen, { code: 'header-assumed', message: assumed, option: 'noHeader' }];
}
