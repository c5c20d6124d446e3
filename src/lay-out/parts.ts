// The parts of one label: one for each page design, or as many as its flow takes.
import type { Face, Faces } from '../core/faces.ts';
import type { FieldUsage } from '../core/field-usage.ts';
import { TOLERANCE } from '../core/geometry.ts';
import type { Problem } from '../core/problems.ts';
import type { Soon } from '../core/stage.ts';
import { checkAbort } from '../core/streams.ts';
import { giveWay } from '../core/turns.ts';
import type { CellBox } from './cell.ts';
import type { Piece } from './content.ts';
import type { DrawnFace, Surface } from './face.ts';
import { faceAt, type Pagination, Paginator, type Work } from './flow/paginate.ts';

/** What fills one slot. */
export interface Part {
  readonly front: DrawnFace;
  readonly back: DrawnFace | undefined;
  /** Which of the layout's page designs it has, from 0. */
  readonly design: number;
  /** The part with its front on another page. Absent if that would make no difference. */
  readonly onPage: ((page: number, usage: FieldUsage) => Promise<Part>) | undefined;
}

export interface Parts {
  readonly parts: readonly Part[];
  /** Those that belong to no one part. */
  readonly problems: readonly Problem[];
}

/** All that a part is drawn from. */
interface Sketch {
  front: Face<CellBox>;
  back: Face<CellBox> | undefined;
  design: number;
  piece: Piece | undefined;
}

const NO_PROBLEMS: readonly Problem[] = [];
/** "Page 9 of 10" may take a line more than "Page 9 of 9" did, and so change the count again. */
const MOST_COUNTINGS = 3;

export function partsOf(faces: Faces<CellBox>, surface: Surface, isReused: boolean, work: Work): Soon<Parts> {
  const { fronts, back } = faces;
  const [front] = fronts;
  if (!front || fronts.length > 1 || front.root?.look.holdsFlow) return severalParts(faces, surface, isReused, work);
  const part = drawPart({ front, back, design: 0, piece: undefined }, surface, isReused);
  if (part instanceof Promise) return part.then((ready) => ({ parts: [ready], problems: NO_PROBLEMS }));
  return { parts: [part], problems: NO_PROBLEMS };
}

async function severalParts(faces: Faces<CellBox>, surface: Surface, isReused: boolean, work: Work): Promise<Parts> {
  const hasRoom = ({ front, piece }: Sketch): boolean =>
    !piece || piece.height <= (surface.openingOf(front)?.box.height ?? 0) + TOLERANCE;
  let sketched = await sketch(faces, surface, faces.fronts.length, work);
  for (let counting = 1; counting < MOST_COUNTINGS; counting++) {
    const { sketches } = sketched;
    if (sketches.length === faces.fronts.length || sketches.every(hasRoom)) break;
    sketched = await sketch(faces, surface, sketches.length, work);
  }
  const parts: Soon<Part>[] = [];
  for (const one of sketched.sketches) {
    await giveWay();
    checkAbort(work.signal);
    parts.push(drawPart(one, surface, isReused));
  }
  return { parts: await Promise.all(parts), problems: sketched.problems };
}

async function sketch(
  { fronts, back }: Faces<CellBox>,
  surface: Surface,
  likelyParts: number,
  work: Work,
): Promise<{ sketches: Sketch[]; problems: Problem[] }> {
  const { usage, signal } = work;
  const paginations: (Pagination & { face: Face<CellBox> })[] = [];
  let parts = 0;
  for (const face of fronts) {
    const pagination = await new Paginator(face, surface, { before: parts, parts: likelyParts }, work).paginate();
    paginations.push({ face, ...pagination });
    parts += pagination.pieces.length;
  }
  const sketches: Sketch[] = [];
  for (const [design, { face, pieces }] of paginations.entries()) {
    for (const [index, piece] of pieces.entries()) {
      await giveWay();
      checkAbort(signal);
      const among = { part: sketches.length + 1, parts, isFirst: index === 0, isLast: index === pieces.length - 1 };
      const front = await faceAt(face, { ...among, page: face.position.page }, usage);
      sketches.push({
        front,
        back: back && (await faceAt(back, { ...among, page: back.position.page }, usage)),
        design,
        piece,
      });
    }
  }
  return { sketches, problems: paginations.flatMap(({ problems }) => problems) };
}

function drawPart(sketched: Sketch, surface: Surface, isReused: boolean): Soon<Part> {
  const front = surface.draw(sketched.front, isReused, sketched.piece);
  const back = sketched.back && surface.draw(sketched.back, isReused);
  if (front instanceof Promise || back instanceof Promise) {
    return Promise.all([front, back]).then((drawn) => partOf(...drawn, sketched, surface));
  }
  return partOf(front, back, sketched, surface);
}

function partOf(front: DrawnFace, back: DrawnFace | undefined, sketched: Sketch, surface: Surface): Part {
  const part = { front, back, design: sketched.design, onPage: undefined };
  return sketched.front.namesPage || sketched.back?.namesPage ? movable(part, sketched, surface) : part;
}

function movable(part: Part, sketched: Sketch, surface: Surface): Part {
  const { front, back } = sketched;
  const onPage = async (page: number, usage: FieldUsage): Promise<Part> => {
    if (page === front.position.page) return part;
    const movedFront = await faceAt(front, { ...front.position, page }, usage);
    const movedBack = back && (await faceAt(back, { ...back.position, page: page + 1 }, usage));
    return drawPart({ ...sketched, front: movedFront, back: movedBack }, surface, false);
  };
  return { ...part, onPage };
}
