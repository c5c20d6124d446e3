// Decides how much of a page design's flow goes on each of its parts.
import type { Face } from '../../core/faces.ts';
import type { FieldUsage } from '../../core/field-usage.ts';
import { TOLERANCE } from '../../core/geometry.ts';
import type { Position } from '../../core/label.ts';
import { LIMITS } from '../../core/limits.ts';
import { error, inCell, type Problem, problemsOf } from '../../core/problems.ts';
import { checkAbort } from '../../core/streams.ts';
import { giveWay } from '../../core/turns.ts';
import { inMm } from '../../core/units.ts';
import { grouped } from '../../core/wording.ts';
import type { CellBox } from '../cell.ts';
import type { Cut, Flow, Opening, Piece, Room } from '../content.ts';
import type { Surface } from '../face.ts';

export interface Pagination {
  /** One for each part. A part may hold nothing of the flow. */
  pieces: (Piece | undefined)[];
  /** Those of the label as a whole. */
  problems: readonly Problem[];
}

/** Where the page design's parts come among the label's. `parts` may be a guess. */
export interface Numbering {
  before: number;
  parts: number;
}

/** What a job brings to the laying out of a label. */
export interface Work {
  usage: FieldUsage;
  signal: AbortSignal | undefined;
}

/** The end of a flow, which fits as one piece in the opening of the part with this index. */
interface Remainder {
  flow: Flow;
  piece: Piece;
  opening: Opening;
  index: number;
}

/** Less than any line or row, so that asking for this much less room takes one off the end. */
const A_LITTLE = 0.1;

export async function faceAt(face: Face<CellBox>, position: Position, usage: FieldUsage): Promise<Face<CellBox>> {
  const own = face.position;
  const isThere = (Object.keys(own) as (keyof Position)[]).every((key) => own[key] === position[key]);
  return isThere || !face.at ? face : face.at(position, usage);
}

export class Paginator {
  constructor(
    private readonly face: Face<CellBox>,
    private readonly surface: Surface,
    private readonly numbering: Numbering,
    private readonly work: Work,
  ) {}

  async paginate(): Promise<Pagination> {
    const only = this.face.root?.look.holdsFlow ? await this.opening(0, true) : undefined;
    if (!only) return { pieces: [undefined], problems: [] };
    const { source } = only.window;
    try {
      const whole = source.at(only.box.width)?.take(this.roomIn(only, Number.POSITIVE_INFINITY, false));
      const { pieces, problems } = whole?.rest
        ? await this.severalParts(only)
        : { pieces: [whole?.piece], problems: [] };
      return { pieces, problems: [...source.problems, ...problems] };
    } catch (caught) {
      // An abort is no fault of this label.
      checkAbort(this.work.signal);
      return { pieces: [undefined], problems: [...source.problems, ...problemsOf(caught, inCell(only.cell))] };
    }
  }

  private async severalParts(only: Opening): Promise<Pagination> {
    const middle = (await this.opening(1, false)) ?? only;
    const fresh = middle.box.height;
    const pieces: (Piece | undefined)[] = [];
    const failed = (problem: Problem): Pagination => ({ pieces: [pieces[0]], problems: [problem] });
    const take = (flow: Flow, opening: Opening, isLastResort = false): Cut =>
      flow.take(this.roomIn(opening, fresh, isLastResort));

    let rest = only.window.source.at(Math.min(only.box.width, middle.box.width));
    while (rest) {
      if (this.numbering.before + pieces.length >= LIMITS.parts) return failed(tooManyParts(only));
      await giveWay();
      checkAbort(this.work.signal);
      const index = pieces.length;
      const opening = index === 1 ? middle : ((await this.opening(index, false)) ?? only);
      let cut = take(rest, opening);
      const isAsRoomyAsAny = index > 0 || opening.box.height >= fresh;
      if (!cut.piece && isAsRoomyAsAny) cut = take(rest, opening, true);
      if (!cut.piece && isAsRoomyAsAny) return failed(neverFits(opening, cut));
      if (!cut.rest && cut.piece) {
        const ending = await this.ending({ flow: rest, piece: cut.piece, opening, index }, only, fresh);
        return { pieces: [...pieces, ...ending], problems: [] };
      }
      pieces.push(cut.piece);
      rest = cut.rest;
    }
    return { pieces: pieces.length > 0 ? pieces : [undefined], problems: [] };
  }

  /** The last part has cells of its own, and so may leave the flow less room than the others do. */
  private async ending(remainder: Remainder, only: Opening, fresh: number): Promise<(Piece | undefined)[]> {
    const { flow, piece, opening, index } = remainder;
    const last = index === 0 ? only : ((await this.opening(index, true)) ?? only);
    if (piece.height <= last.box.height + TOLERANCE) return [piece];
    // Those cells need a page of their own. They get a row for company, if one can be spared.
    const shorter = flow.take({ ...this.roomIn(opening, fresh, false), height: piece.height - A_LITTLE });
    const overleaf = (await this.opening(index + 1, true)) ?? only;
    const company = shorter.piece && shorter.rest?.take(this.roomIn(overleaf, fresh, false));
    return company && !company.rest ? [shorter.piece, company.piece] : [piece, undefined];
  }

  private roomIn({ box, window }: Opening, onFreshPage: number, isLastResort: boolean): Room {
    const keepLast = this.face.root?.look.keepLast ?? 0;
    return { height: box.height, onFreshPage, isLastResort, keepLast, headerFor: (cell) => window.headerFor(cell) };
  }

  /** The room that the flow has on the page design's part of this index. */
  private async opening(index: number, isLast: boolean): Promise<Opening | undefined> {
    const { face, numbering } = this;
    const part = numbering.before + index + 1;
    const parts = Math.max(numbering.parts, isLast ? part : part + 1);
    const position = { page: face.position.page, part, parts, isFirst: index === 0, isLast };
    return this.surface.openingOf(await faceAt(face, position, this.work.usage));
  }
}

function neverFits({ box, cell }: Opening, { obstacle }: Cut): Problem {
  const needs = obstacle ? `${inMm(obstacle.height)} in one piece` : 'more in one piece';
  const message = `the flow needs ${needs}, and a page leaves it ${inMm(box.height)}`;
  const hint = 'make that smaller, or the cells and padding around the flow; or use larger paper';
  return error('text-overflow', message, hint, inCell(obstacle?.cell ?? cell));
}

function tooManyParts({ cell }: Opening): Problem {
  const message = `the record runs to more than ${grouped(LIMITS.parts)} parts`;
  return error('limit', message, 'use larger paper, or divide the record', inCell(cell));
}
