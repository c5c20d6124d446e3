// A page of black and white dots. It also keeps the tones that they stand for, since whether grey text is to be black
// or white depends on what lies beneath it.
import type { Color } from '../../core/color.ts';
import type { Size } from '../../core/geometry.ts';
import type { Patch, Region } from './region.ts';
import { isSolid, PAPER, screened, toneOf } from './tones.ts';

/** One bit a dot, 1 for black, from the highest bit of each byte. A row is whole bytes. */
export interface Bitmap extends Size {
  readonly bytesInRow: number;
  readonly bits: Uint8Array;
}

/** A picture, ready to be put down on whole dots. Each list has a byte a dot. */
export interface Stamp extends Size {
  /** As it looks on white. */
  readonly tones: Uint8Array;
  readonly dots: Uint8Array;
  readonly opacities: Uint8Array;
}

export interface Ground {
  /** The mean. */
  readonly tone: number;
  /** Whether some of it is a pattern of dots. */
  readonly isDotted: boolean;
}

type Visit = (start: number, end: number, x: number, y: number) => void;

const BLACK = 1;
/** Set on the dots of text, rules and bars, which `clear` leaves alone. */
const MARKED = 2;
/** A ground is judged by one dot in so many. */
const SAMPLING = 12;
/** From this length on, `fill` is faster than a loop. */
const LONG_RUN = 24;

export class Plate {
  private readonly stride: number;
  private readonly tones: Uint8Array;
  private readonly dots: Uint8Array;

  /** Every clip that its methods are given must lie within this size. */
  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.stride = 8 * Math.ceil(width / 8);
    this.tones = new Uint8Array(this.stride * height).fill(PAPER);
    this.dots = new Uint8Array(this.stride * height);
  }

  wipe(): void {
    this.tones.fill(PAPER);
    this.dots.fill(0);
  }

  groundUnder(patches: readonly Patch[], clip: Region): Ground {
    const { tones, dots } = this;
    const found = { total: 0, count: 0, isDotted: false };
    this.eachRun(patches, clip, (start, end) => {
      for (let at = start; at < end; at += SAMPLING) {
        const tone = tones[at] as number;
        found.total += tone;
        found.count++;
        if (tone !== PAPER && !isSolid(tone) && !((dots[at] as number) & MARKED)) found.isDotted = true;
      }
    });
    return { tone: found.count > 0 ? found.total / found.count : PAPER, isDotted: found.isDotted };
  }

  /** Paints an area, as a pattern if its colour is neither dark nor pale. */
  tint(patches: readonly Patch[], clip: Region, color: Color): void {
    const { tones, dots } = this;
    const { alpha } = color;
    const tone = toneOf(color);
    this.eachRun(patches, clip, (start, end, x, y) => {
      if (alpha < 1) {
        for (let at = start; at < end; at++) this.veil(at, alpha * tone, alpha, x + at - start, y);
        return;
      }
      tones.fill(tone, start, end);
      if (isSolid(tone)) dots.fill(screened(tone, x, y), start, end);
      else for (let at = start; at < end; at++) dots[at] = screened(tone, x + at - start, y);
    });
  }

  /** Paints text, a rule or a bar all black or all white. */
  mark(patches: readonly Patch[], clip: Region, tone: number, isBlack: boolean): void {
    const { tones, dots } = this;
    const dot = isBlack ? MARKED | BLACK : MARKED;
    this.eachRun(patches, clip, (start, end) => {
      if (end - start >= LONG_RUN) {
        tones.fill(tone, start, end);
        dots.fill(dot, start, end);
        return;
      }
      for (let at = start; at < end; at++) {
        tones[at] = tone;
        dots[at] = dot;
      }
    });
  }

  /** Makes any pattern all black or all white, up to `margin` dots around the patches. */
  clear(patches: readonly Patch[], clip: Region, isBlack: boolean, margin: number): void {
    const { tones, dots } = this;
    const around: Patch[] = [];
    for (let down = -margin; down <= margin; down++) {
      for (let right = -margin; right <= margin; right++) {
        for (const { region, x, y } of patches) around.push({ region, x: x + right, y: y + down });
      }
    }
    this.eachRun(around, clip, (start, end) => {
      for (let at = start; at < end; at++) {
        const tone = tones[at] as number;
        const isDark = tone < PAPER / 2;
        const isOtherGround = isSolid(tone) && isDark !== isBlack;
        if (!isOtherGround && !((dots[at] as number) & MARKED)) dots[at] = isBlack ? BLACK : 0;
      }
    });
  }

  /** `patch` is the stamp's own box, where it is to go. */
  stamp(stamp: Stamp, patch: Patch, clip: Region): void {
    const { tones, dots } = this;
    this.eachRun([patch], clip, (start, end, x, y) => {
      let from = (y - patch.y) * stamp.width + x - patch.x;
      for (let at = start; at < end; at++, from++) {
        const opacity = stamp.opacities[from] as number;
        if (opacity === 0) continue;
        const tone = stamp.tones[from] as number;
        if (opacity === 255 || tones[at] === PAPER) {
          tones[at] = tone;
          dots[at] = stamp.dots[from] as number;
        } else this.veil(at, tone - (255 - opacity), opacity / 255, x + at - start, y);
      }
    });
  }

  toBitmap(): Bitmap {
    return { width: this.width, height: this.height, bytesInRow: this.stride / 8, bits: packed(this.dots) };
  }

  /** What darkens takes no dot away, and what lightens adds none, so text stays whole under a watermark. */
  private veil(at: number, light: number, alpha: number, x: number, y: number): void {
    const before = this.tones[at] as number;
    const after = Math.max(0, Math.round(light + (1 - alpha) * before));
    const dot = this.dots[at] as number;
    this.tones[at] = after;
    if (after < before) this.dots[at] = dot | screened(after, x, y);
    else if (after > before) this.dots[at] = dot & (MARKED | screened(after, x, y));
  }

  private eachRun(patches: readonly Patch[], clip: Region, visit: Visit): void {
    for (const { region, x, y } of patches) {
      const top = region.top + y;
      const bottom = Math.min(top + region.rows.length, clip.top + clip.rows.length);
      for (let row = Math.max(top, clip.top); row < bottom; row++) {
        const runs = region.rows[row - top] as number[];
        const open = clip.rows[row - clip.top] as number[];
        const first = row * this.stride;
        for (let run = 0; run < runs.length; run += 2) {
          for (let gap = 0; gap < open.length; gap += 2) {
            const start = Math.max(x + (runs[run] as number), open[gap] as number);
            const end = Math.min(x + (runs[run + 1] as number), open[gap + 1] as number);
            if (start < end) visit(first + start, first + end, start, row);
          }
        }
      }
    }
  }
}

function packed(dots: Uint8Array): Uint8Array {
  const view = new DataView(dots.buffer);
  const bits = new Uint8Array(dots.length / 8);
  for (let at = 0, end = bits.length; at < end; at++) {
    const left = view.getInt32(8 * at, true) & 0x01010101;
    const right = view.getInt32(8 * at + 4, true) & 0x01010101;
    // Multiplying gathers the bits of all four bytes in the highest one.
    if (left | right) bits[at] = Math.imul((left << 4) | right, 0x08040201) >>> 24;
  }
  return bits;
}
