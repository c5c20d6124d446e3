// Cells placed with `at` may overlap, so a logo, a long value or another code can come to lie on a barcode.
import { qrVersionOf } from '../barcodes/sizes.ts';
import type { BarcodeSymbol, QrLevel } from '../barcodes/symbol.ts';
import type { Group, Item } from '../core/drawing.ts';
import { boxOf, contains, grow, IDENTITY, intersect, multiply, type Size, transformBox } from '../core/geometry.ts';
import { error, inCell, type Problem, problemsOf, warning } from '../core/problems.ts';
import type { DrawnCode } from './barcode.ts';
import { type Cause, Cover, neededQuiet } from './code-cover.ts';
import { type Canvas, isOrHolds, ownerOf } from './content.ts';
import { barsOf, type Layer, layersOf, reachOf } from './patches.ts';

/** Of a matrix code other than QR. Up to this share hidden, its own correction may well restore it. */
const MOST_HIDDEN = 0.08;
/** A finer grid loses less at the edges of what covers it, but not without end. */
const MORE_VERSIONS = 8;

export function checkCoveredCodes(canvas: Canvas): void {
  if (canvas.codes.length === 0) return;
  const layers = layersOf(canvas.items);
  for (const code of canvas.codes) {
    const scene = code.standsOut ? sceneOf(code, layers) : undefined;
    if (!scene) continue;
    const cover = coverOf(scene, code.group, { width: code.symbol.width, height: code.fit.height });
    const { qr } = code.symbol;
    const isSpoiled = !!qr && !cover.isReadableQr(qr.level);
    const sturdier = isSpoiled ? sturdierQr(scene) : undefined;
    if (sturdier) canvas.items = replaced(canvas.items, code.group, sturdier);
    const problem = sturdier ? undefined : problemOf(scene, cover, isSpoiled, canvas);
    if (problem) canvas.problems.push({ ...problem, ...inCell(code.cell) });
  }
}

/** A code with the layers that come near it. */
interface Scene {
  code: DrawnCode;
  own: Layer;
  under: Layer[];
  over: Layer[];
}

/** `undefined` if nothing comes near but light backgrounds, which is usual. */
function sceneOf(code: DrawnCode, layers: readonly Layer[]): Scene | undefined {
  const at = layers.findIndex(({ item }) => item === code.group);
  const own = layers[at];
  const bounds = own && reachOf(own.item);
  if (!own || !bounds) return undefined;
  const around = grow(transformBox(own.matrix, bounds), neededQuiet(code.symbol) * code.fit.module);
  const isNear = ({ item, matrix }: Layer): boolean => {
    const reach = reachOf(item);
    const common = reach && intersect(around, transformBox(matrix, reach));
    return !!common && common.width > 0 && common.height > 0;
  };
  const [under, over] = [layers.slice(0, at).filter(isNear), layers.slice(at + 1).filter(isNear)];
  const isGround = ({ item }: Layer): boolean => item.kind === 'shape' && !!item.fill && code.standsOutFrom(item.fill);
  return over.length === 0 && under.every(isGround) ? undefined : { code, own, under, over };
}

function coverOf({ code, own, under, over }: Scene, group: Group, size: Size): Cover {
  const cover = new Cover(code, size, multiply(own.matrix, group.matrix ?? IDENTITY));
  for (const layer of under) cover.add(layer, false);
  for (const layer of over) cover.add(layer, true);
  return cover;
}

/** The smallest code of the same value that can be read under what covers it. */
function sturdierQr(scene: Scene): Group | undefined {
  const { symbol, redrawn } = scene.code;
  const levels: QrLevel[] = symbol.qr?.isLevelSet ? [symbol.qr.level] : ['H', 'Q'];
  for (const level of levels) {
    const smallest = encodedAgain(symbol, level, 1);
    for (let more = 0; smallest && more <= MORE_VERSIONS; more++) {
      // Only its size matters until it is chosen.
      const width = smallest.width + 4 * more;
      const { group, fit } = redrawn({ ...smallest, width, height: width });
      if (fit.problem) break;
      if (!coverOf(scene, group, { width, height: width }).isReadableQr(level)) continue;
      const chosen = more === 0 ? smallest : encodedAgain(symbol, level, qrVersionOf(width));
      if (chosen?.width === width) return redrawn(chosen).group;
    }
  }
  return undefined;
}

/** `undefined` if there is no such code. */
function encodedAgain({ qr }: BarcodeSymbol, level: QrLevel, version: number): BarcodeSymbol | undefined {
  try {
    return qr?.again(level, version);
  } catch (caught) {
    if (problemsOf(caught).every(({ code }) => code === 'bad-barcode')) return undefined;
    throw caught;
  }
}

/** A group may be shared with other labels, so it is copied rather than changed. */
function replaced(items: readonly Item[], old: Group, fresh: Group): Item[] {
  return items.map((item) => {
    if (item === old) return fresh;
    if (item.kind !== 'group' || !isOrHolds(item, old)) return item;
    return { ...item, items: replaced(item.items, old, fresh), reused: false };
  });
}

function problemOf(scene: Scene, cover: Cover, isSpoiledQr: boolean, { cells }: Canvas): Problem | undefined {
  const { symbol } = scene.code;
  const named = ({ item }: Cause): string => `${kindOf(item)} of ${ownerOf(item, cells).cell ?? 'the label'}`;
  const causes = cover.onSymbol();
  const isMatrix = !symbol.qr && !symbol.isLinear;
  const isLost = isMatrix
    ? causes.length > MOST_HIDDEN * symbol.width * symbol.height
    : isSpoiledQr || (causes.length > 0 && symbol.isLinear && !cover.hasClearLines(false));

  const solid = isLost && causes.find((cause) => isSolid(cause, scene));
  if (solid) {
    const more = symbol.qr?.isLevelSet && symbol.qr.level !== 'H' ? ', or remove "ecc" so that it can be raised' : '';
    const hint = symbol.qr
      ? `make it smaller and keep it off the corners, or enlarge the code${more}`
      : 'move them apart';
    return error('covered-barcode', `${named(solid)} hides too much of the barcode for it to scan`, hint);
  }
  const text = symbol.qr && !isLost ? undefined : causes.find(({ item }) => item.kind === 'glyphs');
  const cause = text ?? (isLost || isMatrix ? causes[0] : undefined);
  if (cause) {
    const hint = text
      ? 'give them columns of their own, or pad the text'
      : 'move them apart, or give the barcode a white "background"';
    return warning('low-contrast', `${named(cause)} runs into the barcode, which may not scan`, hint);
  }
  const crowding = cover.crowding();
  const hint = 'leave the margin around the code blank';
  return crowding && warning('low-contrast', `${named(crowding)} is so close that the barcode may not scan`, hint);
}

/** Whether it is sure to hide what it lies on. Letters have gaps, and a see-through image around a code may be a frame. */
function isSolid({ item, isOver }: Cause, { code, own, over }: Scene): boolean {
  if (item.kind === 'glyphs') return false;
  if (item.kind !== 'image') return isOver || item.kind === 'group';
  const isOpaque = 'data' in item.picture && !item.picture.mask;
  const bars = barsOf(code.group)?.bounds ?? boxOf(code.symbol);
  const place = transformBox(multiply(own.matrix, code.group.matrix ?? IDENTITY), bars);
  const matrix = over.find((layer) => layer.item === item)?.matrix ?? IDENTITY;
  return isOpaque || !contains(transformBox(matrix, item.bounds), place);
}

function kindOf(item: Item): string {
  if (item.kind === 'glyphs') return 'the text';
  if (item.kind === 'image') return 'the image';
  return item.kind === 'group' ? 'the code' : 'the background or border';
}
