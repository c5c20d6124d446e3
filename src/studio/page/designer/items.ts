// New things for a label, each of a size and in a place where it can stay.
import { type Box, boxOf, type Size } from '../../../core/geometry.ts';
import { MM, round } from '../../../core/units.ts';
import type { Cell } from '../../../index.ts';
import { sendFile } from '../api.ts';
import type { Session } from '../session.ts';
import { stemOf } from '../work.ts';
import { keysOf } from './frames.ts';
import { freePlace, type Spot } from './free-place.ts';
import { withCell } from './paths.ts';
import { append, itemsOf } from './placing.ts';
import { kindOf } from './table.ts';

export type NewItem = 'text' | 'arc' | 'qr' | 'barcode' | 'rectangle' | 'ellipse' | 'line' | 'ring';

const WITH_WORDS: NewItem[] = ['text', 'arc', 'qr', 'barcode'];

export const EXAMPLE_CODES = { qr: 'https://example.com', barcode: '12345678' };

/** A page is too large a measure for what goes on it. */
const LARGEST_MEASURE = 70 * MM;

interface Label extends Size {
  oval: boolean;
  isWide: boolean;
  /** The length that the sizes of new things are shares of. */
  measure: number;
}

/** In points, by the label's shape. */
function sideOn({ oval, isWide, measure }: Label, shares: { oval: number; wide: number; other: number }): number {
  if (oval) return shares.oval * measure;
  return (isWide ? shares.wide : shares.other) * measure;
}

function labelOf({ drawn, paper, view, layout }: Session): Label {
  const { width = 200, height = 100 } = (view.step === 'Design' && drawn) || paper?.label || {};
  const size =
    view.step !== 'Design' && (layout?.rotate ?? 0) % 180 ? { width: height, height: width } : { width, height };
  const oval = !!paper?.label.oval;
  return {
    ...size,
    oval,
    measure: Math.min(width, height, LARGEST_MEASURE),
    isWide: !oval && size.width > 1.4 * size.height,
  };
}

function addAt(session: Session, cell: Cell, box: Box): void {
  append(session, { ...cell, ...keysOf({ ...box, angle: 0 }, cell, boxOf(labelOf(session))) });
}

function addNear(session: Session, cell: Cell, size: Size, wanted: Spot): void {
  const others = session.view.step === 'Design' ? itemsOf(session) : [];
  const taken = others
    .filter((item) => !item.cell.arc && !['cells', 'empty'].includes(kindOf(item.cell)))
    .map(({ frame }) => frame);
  addAt(session, cell, freePlace(size, labelOf(session), taken, wanted));
}

/** Selects the words that a new item comes with, so that typing replaces them. */
export function focusText(): void {
  requestAnimationFrame(() => {
    const box = document.querySelector<HTMLElement>('[role="textbox"]');
    box?.focus({ preventScroll: true });
    if (box) getSelection()?.selectAllChildren(box);
  });
}

export function addItem(session: Session, kind: NewItem): void {
  const label = labelOf(session);
  const { width, height, measure, oval, isWide } = label;
  const inset = (by: number): Box => ({ x: by, y: by, width: width - 2 * by, height: height - 2 * by });
  const square = (side: number): Size => ({ width: side, height: side });
  const wide = Math.min((isWide ? 0.46 : 0.64) * width, 2 * LARGEST_MEASURE);
  const adders: Record<NewItem, () => void> = {
    text: () =>
      addNear(
        session,
        { text: 'Your text', size: 'fit', align: 'center' },
        { width: wide, height: 0.2 * measure },
        [0.5, 0.48],
      ),
    arc: () => {
      const arc = itemsOf(session).some(({ cell }) => cell.arc === 'top') ? 'bottom' : 'top';
      const size = Math.max(6, round(0.065 * measure, 0));
      addAt(session, { text: 'Curved text', arc, size, letterSpacing: '8%' }, inset(0.07 * measure));
    },
    qr: () =>
      addNear(
        session,
        { barcode: 'qr', value: EXAMPLE_CODES.qr },
        square(sideOn(label, { oval: 0.25, wide: 0.45, other: 0.3 })),
        isWide ? [0.9, 0.5] : [0.5, 0.72],
      ),
    barcode: () =>
      addNear(
        session,
        { barcode: 'code128', value: EXAMPLE_CODES.barcode },
        { width: wide, height: 0.28 * measure },
        [0.5, 0.75],
      ),
    rectangle: () =>
      addNear(session, { background: '#dbeafe' }, { width: 0.45 * measure, height: 0.3 * measure }, [0.5, 0.5]),
    ellipse: () => addNear(session, { shape: 'ellipse', background: '#dbeafe' }, square(0.35 * measure), [0.5, 0.5]),
    line: () => addNear(session, { shape: 'line', border: 0.75 }, { width: wide, height: 1.5 * MM }, [0.5, 0.6]),
    ring: () =>
      addAt(
        session,
        { border: 1, ...(oval ? { shape: 'ellipse' } : { radius: '1.5mm' }) },
        inset(Math.min(3.5 * MM, 0.045 * measure)),
      ),
  };
  adders[kind]();
  if (WITH_WORDS.includes(kind)) focusText();
}

export async function uploadImage({ work }: Session, file: File): Promise<string> {
  return (await sendFile<{ name: string }>('image', file, { file: work.opened.file ?? '' })).name;
}

export function placeImage(session: Session, image: string, ratio = 1): void {
  const label = labelOf(session);
  const side = sideOn(label, { oval: 0.2, wide: 0.45, other: 0.28 });
  const size = { width: side * Math.min(ratio, 2), height: side / Math.max(1, ratio / 2) };
  addNear(session, { image }, size, label.isWide ? [0.1, 0.5] : [0.5, 0.28]);
}

export function addImage(session: Session, file: File): Promise<void> {
  return session.attempt(async () => {
    const picture = Object.assign(new Image(), { src: URL.createObjectURL(file) });
    const [name] = await Promise.all([uploadImage(session, file), picture.decode().catch(() => {})]);
    URL.revokeObjectURL(picture.src);
    placeImage(session, name, picture.naturalWidth / picture.naturalHeight || 1);
  });
}

/** The font becomes one of the layout's own, and that of the cell at `path`. */
export function addFont(session: Session, file: File, path = session.view.cell): Promise<void> {
  return session.attempt(async () => {
    const { name } = await sendFile<{ name: string }>('font', file, { file: session.work.opened.file ?? '' });
    const font = stemOf(name);
    session.edit((now) =>
      withCell({ ...now, fonts: { ...now.fonts, [font]: name } }, path, (cell) => ({ ...cell, font })),
    );
  });
}
