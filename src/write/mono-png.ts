// A PNG of one bit a dot: the same dots as ZPL has. sharp would reach one bit only by searching for a palette.
import { crc32, deflateSync } from 'node:zlib';
import type { OutputFormat } from './format.ts';
import type { Bitmap } from './raster/plate.ts';
import type { Rasteriser } from './raster/rasteriser.ts';
import { checkDots } from './raster/size.ts';

const SIGNATURE = Buffer.from('89504e470d0a1a0a', 'hex');
const INCHES_IN_METRE = 1000 / 25.4;

/** Each page is a file of its own; by this they share the glyphs and pictures of their job. */
const rasterisers = new WeakMap<object, Rasteriser>();

export const monoPng: OutputFormat = {
  holdsPages: false,
  showsPdf: false,
  isDots: true,
  check: checkDots,
  async open(write, options) {
    const { Rasteriser } = await import('./raster/rasteriser.ts');
    const rasteriser = rasterisers.get(options) ?? new Rasteriser(options.dpi);
    rasterisers.set(options, rasteriser);
    return {
      add: async (page) => write(toPng(await rasteriser.draw(page), options.dpi)),
      end: async () => {},
    };
  },
};

function toPng({ width, height, bytesInRow, bits }: Bitmap, dpi: number): Uint8Array {
  // Each row begins with a 0 for "no filter", and 1 is white.
  const rows = new Uint8Array((bytesInRow + 1) * height);
  for (let at = 0; at < bits.length; at++) rows[at + Math.floor(at / bytesInRow) + 1] = ~(bits[at] as number);
  const density = uint32(Math.round(dpi * INCHES_IN_METRE));
  const [oneBitGrey, inMetres] = [Uint8Array.of(1, 0, 0, 0, 0), Uint8Array.of(1)];
  return Buffer.concat([
    SIGNATURE,
    chunk('IHDR', uint32(width), uint32(height), oneBitGrey),
    chunk('pHYs', density, density, inMetres),
    chunk('IDAT', deflateSync(rows)),
    chunk('IEND'),
  ]);
}

function chunk(type: string, ...parts: Uint8Array[]): Uint8Array {
  const body = Buffer.concat([Buffer.from(type), ...parts]);
  return Buffer.concat([uint32(body.length - type.length), body, uint32(crc32(body))]);
}

function uint32(value: number): Uint8Array {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}
