// A layout and a template, made ready for records: all that each stage needs of them.
import { isAbsolute, join } from 'node:path';
import type { Plans } from '../bind/bind.ts';
import { Binder } from '../bind/binder.ts';
import type { Conventions } from '../bind/numbers.ts';
import type { Grouping } from '../choose/groups.ts';
import type { Naming } from '../choose/names.ts';
import type { Recognition } from '../choose/recognition.ts';
import { planValueChecks, type ValueCheck } from '../choose/value-checks.ts';
import { type Turn, turnedSize } from '../core/geometry.ts';
import { fail, LabelpressError, problemsOf } from '../core/problems.ts';
import type { Findings } from '../core/stage.ts';
import { giveWay } from '../core/turns.ts';
import { toPoints } from '../core/units.ts';
import type { Inputs } from '../files/inputs.ts';
import type { KeyPath } from '../files/json-document.ts';
import { FontLibrary } from '../fonts/font-library.ts';
import { ImageFinder } from '../images/finder.ts';
import { ImageStore } from '../images/store.ts';
import type { Dots } from '../lay-out/barcode-size.ts';
import { Surface } from '../lay-out/face.ts';
import type { LoadedLayout } from '../layout/load.ts';
import type { Layout } from '../layout/schema.ts';
import type { Loading } from '../load/cells.ts';
import type { Settings } from '../options/settings.ts';
import type { Placing } from '../place/page-choice.ts';
import { dotsFor } from '../press/resolution.ts';
import { type LoadedTemplate, loadTemplate, templateFromDocument } from '../template/load.ts';
import { groupingFor, namingFor } from './documents.ts';
import { fitted, tapeOf, turnFor } from './fitting.ts';
import { planSides } from './sides.ts';

export interface Design {
  name: string;
  /** With any turn and padding that were chosen for it. */
  layout: Layout;
  sheet: LoadedTemplate;
  binder: Binder;
  grouping: Grouping | undefined;
  naming: Naming;
  /** In a job with addresses, or with fields that say what they hold. */
  recognition?: Recognition;
  plans: Plans;
  valueChecks: readonly ValueCheck[];
  images: ImageStore;
  loading: Loading;
  surface: Surface;
  placing: Placing;
  dots: Dots | undefined;
  turn: Turn;
  bleed: number;
  /** The layout's own: one for each page design. */
  underlays: (string | undefined)[];
}

export interface Preparation {
  settings: Settings;
  inputs: Inputs;
  conventions: Conventions;
  /** Where the paths of images in the data start. */
  dataFolder: string | undefined;
  tell(findings: Findings): void;
}

export async function prepareDesign(loaded: LoadedLayout, preparation: Preparation): Promise<Design> {
  const { settings, inputs, conventions, dataFolder, tell } = preparation;
  const { layout, name, folder, fallbackFolder } = loaded;
  tell({ layout: name });
  const sheet = await (settings.template ? loadTemplate(settings.template, inputs) : ownTemplate(loaded, inputs));
  tell({
    template: sheet.id,
    problems: sheet.warning && [sheet.warning],
    advice: sheet.note ? [{ code: 'template-chosen', message: sheet.note, option: 'template' }] : [],
  });

  await giveWay();
  const fonts = await fontsFor(loaded, settings, inputs);
  const folders = { layout: folder, data: dataFolder, assets: settings.assets, fallback: fallbackFolder };
  const images = new ImageStore(new ImageFinder(folders, inputs, settings), fonts, settings.dpi);
  const binder = new Binder(layout, settings, conventions);
  const turn = turnFor(loaded, sheet);
  const printed = fitted(loaded, sheet, turn);
  const bleed = toPoints(layout.bleed);
  const outline = { ...sheet.label, ...turnedSize(sheet.label, turn) };
  const plans = await planSides({ ...loaded, layout: printed }, binder, fonts, outline, sheet);

  // A label by itself is not corrected.
  const dots = dotsFor(sheet, settings.label ? { ...settings.correction, scale: [1, 1] } : settings.correction);
  const inFolder = (path: string | undefined): string | undefined =>
    path && !isAbsolute(path) ? join(folder, path) : path;
  const underlays = [layout, ...(layout.pages ?? [])].map(({ underlay }) => inFolder(underlay));
  return {
    name,
    layout: printed,
    sheet,
    binder,
    grouping: groupingFor(loaded, settings, binder),
    naming: namingFor(loaded, settings, binder),
    plans,
    valueChecks: await planValueChecks(loaded, binder),
    images,
    loading: { images, locale: fonts.locale, dots, constants: new Map() },
    dots,
    surface: new Surface(outline, bleed, !!settings.underlay || underlays.some(Boolean), tapeOf(sheet, turn)),
    placing: placingFor(plans, sheet, settings),
    turn,
    bleed,
    underlays,
  };
}

function placingFor({ back, hasParts }: Plans, { slots }: LoadedTemplate, settings: Settings): Placing {
  if (hasParts && settings.fill) {
    const message = '--fill cannot go with "flow" or "pages", since it would repeat only some parts of a record';
    fail('bad-option', message, 'use --copies', { option: 'fill' });
  }
  return {
    ...settings,
    slots,
    hasBacks: back !== undefined,
    startsOnFronts: hasParts && !back && slots.length === 1 && settings.duplex !== undefined,
    isForeseeable: !hasParts && !settings.keepGoing,
  };
}

/** Gives what went wrong the place of that key in the layout's file. */
function failAtKey({ locate }: LoadedLayout, path: KeyPath, caught: unknown): never {
  const place = locate(path);
  throw new LabelpressError(problemsOf(caught).map((problem) => (problem.file ? problem : { ...problem, ...place })));
}

async function ownTemplate(loaded: LoadedLayout, inputs: Inputs): Promise<LoadedTemplate> {
  const { layout, folder, locate } = loaded;
  const { template } = layout;
  try {
    if (template === undefined) {
      const hint = 'add "template" to it, or give one with -t, such as -t avery-5160';
      fail('bad-layout', 'the layout names no paper', hint, { option: 'template' });
    }
    if (typeof template === 'string') return await loadTemplate(template, inputs, folder);
    return templateFromDocument({ value: template, locate: (path, isKey) => locate(['template', ...path], isKey) });
  } catch (caught) {
    return failAtKey(loaded, ['template'], caught);
  }
}

async function fontsFor(loaded: LoadedLayout, settings: Settings, inputs: Inputs): Promise<FontLibrary> {
  const fonts = new FontLibrary(inputs, settings.locale);
  for (const [family, files] of Object.entries(loaded.layout.fonts ?? {})) {
    await fonts.addFamily(family, files, loaded.folder).catch((caught) => failAtKey(loaded, ['fonts', family], caught));
  }
  await fonts.addFiles(settings.font);
  return fonts;
}
