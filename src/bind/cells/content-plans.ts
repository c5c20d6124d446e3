// Readies a text, image or barcode cell for records.

import type { Encoders } from '../../barcodes/encoders.ts';
import { Payload } from '../../barcodes/payload.ts';
import { COLOR_HINT, type Color, parseColor } from '../../core/color.ts';
import { LIMITS } from '../../core/limits.ts';
import { fail } from '../../core/problems.ts';
import { toText } from '../../core/record.ts';
import { quote } from '../../core/wording.ts';
import type { FontLibrary } from '../../fonts/font-library.ts';
import type { Hyphenators } from '../../fonts/hyphenation.ts';
import { SpanCollector } from '../../lay-out/text/spans.ts';
import { resolveStyle, type TextStyle } from '../../lay-out/text/style.ts';
import type { Cell, StyleKeys } from '../../layout/schema.ts';
import { STYLE_KEYS } from '../../layout/style-keys.ts';
import type { BindingCompiler } from '../compiler.ts';
import { type Context, Varies } from '../context.ts';
import type { Frame } from '../frame.ts';
import { checkedForLeftovers } from '../leftovers.ts';
import { BOLD, ITALIC } from './asterisks.ts';
import type { BoundContent } from './bound.ts';
import type { ContentKind } from './cell-keys.ts';
import type { CellContext } from './kept.ts';
import { printMarkup } from './markup.ts';

export interface Services {
  fonts: FontLibrary;
  encoders: Encoders;
  /** On endless tape the page grows instead, and nothing flows. */
  isEndless: boolean;
  hyphenators: Hyphenators | undefined;
}

export interface ContentPlan {
  /** Beyond the bindings of the cell itself. */
  varies: Varies;
  /** `ink` is the text colour in force; `ownInk` is set only when this very cell gives one. */
  bind(frame: Frame, context: CellContext, ink: Color, ownInk: Color | undefined): BoundContent | undefined;
}

export interface ColorPlan {
  varies: Varies;
  of(frame: Frame, context: Context): Color | undefined;
}

/** The bindings of one cell. */
export class CellBindings {
  constructor(readonly compiler: BindingCompiler) {}

  /** A colour that comes out blank is as if not given. */
  color(source: string | undefined): ColorPlan {
    if (!source?.includes('{{')) {
      const fixed = source === undefined ? undefined : readColor(source, 'bad-layout');
      return { varies: Varies.Never, of: () => fixed };
    }
    const text = this.text(source);
    // The next record's colour is usually the same.
    let last: { written: string; color: Color | undefined } | undefined;
    return {
      varies: this.compiler.varies,
      of: (frame, context) => {
        const written = text(frame, context).trim();
        if (written !== last?.written) last = { written, color: readColor(written, 'bad-value') };
        return last.color;
      },
    };
  }

  text(source: string): (frame: Frame, context: Context) => string {
    const value = this.compiler.value(source);
    return (frame, context) => toText(value(frame, context));
  }
}

function readColor(text: string, code: 'bad-layout' | 'bad-value'): Color | undefined {
  return text === '' ? undefined : (parseColor(text) ?? fail(code, `${quote(text)} is not a colour`, COLOR_HINT));
}

export function inheritStyle(inherited: StyleKeys, own: StyleKeys): StyleKeys {
  return Object.fromEntries(STYLE_KEYS.map((key) => [key, own[key] ?? inherited[key]]));
}

export function planLeaf(
  kind: Exclude<ContentKind, 'cells'>,
  cell: Cell,
  style: StyleKeys,
  bindings: CellBindings,
  services: Services,
): ContentPlan {
  return { varies: Varies.Never, bind: LEAVES[kind](cell, style, bindings, services) };
}

type PlanLeaf = (cell: Cell, style: StyleKeys, bindings: CellBindings, services: Services) => ContentPlan['bind'];

const planText: PlanLeaf = (cell, keys, bindings, { fonts, hyphenators }) => {
  const arc = cell.arc && { place: cell.arc, share: (cell.sweep ?? 180) / 360 };
  // An alignment that was meant for the straight text around it would push an arc to one side.
  const cellKeys = arc ? { ...keys, align: cell.align ?? 'center' } : keys;
  const cellStyle = resolveStyle(cellKeys, fonts, hyphenators);
  const runs = [cell.text ?? ''].flat().map((run) => {
    const isPlain = typeof run === 'string';
    const own = isPlain ? cellKeys : inheritStyle(cellKeys, run);
    const style = isPlain ? cellStyle : resolveStyle(own, fonts, hyphenators);
    const emphasised = [style];
    const styleFor = (emphasis: number): TextStyle => {
      const [bold, italic] = [own.bold || !!(emphasis & BOLD), own.italic || !!(emphasis & ITALIC)];
      emphasised[emphasis] ??= resolveStyle({ ...own, bold, italic }, fonts, hyphenators);
      return emphasised[emphasis];
    };
    const color = isPlain ? undefined : bindings.color(run.color);
    return { style, styleFor, color, print: bindings.compiler.printer(isPlain ? run : run.text) };
  });
  const { markup } = cell;
  const fitting = runs.find(({ style }) => style.fits)?.style;
  const blockStyle = fitting && !cellStyle.fits ? { ...cellStyle, fits: true, size: fitting.size } : cellStyle;
  return (frame, context, ink) => {
    const text = new SpanCollector(cellStyle, ink, context.isFlowing ? LIMITS.flowCharacters : LIMITS.cellCharacters);
    for (const { style, styleFor, color, print } of runs) {
      text.style = style;
      text.color = color?.of(frame, context) ?? ink;
      if (markup) printMarkup(print, frame, context, text, styleFor);
      else print(frame, context, text);
    }
    text.end();
    return { kind: 'text', text, style: blockStyle, arc };
  };
};

const planImage: PlanLeaf = ({ image = '', fit = 'contain' }, { align = 'center', valign = 'middle' }, bindings) => {
  const source = bindings.text(image);
  const isFromData = image.includes('{{');
  const framing = { fit, align, valign };
  return (frame, context) => {
    const reference = source(frame, context).trim();
    return reference ? { kind: 'image', reference, isFromData, framing } : undefined;
  };
};

const planBarcode: PlanLeaf = (cell, keys, bindings, { fonts, encoders }) => {
  if (cell.value === undefined) fail('bad-layout', 'the barcode has no "value"', 'add one, as in "value": "{{sku}}"');
  const encoderFor = encoders.for(cell);
  const symbology = bindings.text(cell.barcode ?? '');
  const print = bindings.compiler.printer(cell.value);
  const caption = typeof cell.caption === 'string' ? bindings.text(cell.caption) : undefined;
  const style = resolveStyle({ ...keys, align: keys.align ?? 'center' }, fonts);
  // Bars stay black unless this cell says otherwise: a colour chosen for text may not scan.
  return (frame, context, _ink, ownInk) => {
    const value = new Payload();
    print(frame, context, value);
    checkedForLeftovers(value.text, context);
    return {
      kind: 'barcode',
      value,
      encode: encoderFor(symbology(frame, context)),
      caption: caption ? caption(frame, context) : cell.caption,
      style,
      color: ownInk,
      isStandard: cell.standard ?? false,
    };
  };
};

const LEAVES = { text: planText, image: planImage, barcode: planBarcode };
