// A picture as a PDF image. A JPEG, and the compressed rows of a PNG, are valid in a PDF as they are.
import { asBuffer } from '../../core/bytes.ts';
import type { Picture } from '../../core/drawing.ts';
import type { Dictionary, PdfDocument, Reference } from './document.ts';

export function addImage({ width, height, format, data, mask }: Picture, document: PdfDocument): Reference {
  const image = { Type: 'XObject', Subtype: 'Image', Width: width, Height: height, BitsPerComponent: 8 };
  if (format === 'jpeg') return document.add({ ...image, ColorSpace: 'DeviceRGB', Filter: 'DCTDecode' }, data);
  const addPng = (png: Uint8Array, colors: number, more: Dictionary): Reference =>
    document.add(
      { ...image, ...more, Filter: 'FlateDecode', DecodeParms: { Predictor: 15, Colors: colors, Columns: width } },
      rowsOf(png),
    );
  return addPng(data, 3, { ColorSpace: 'DeviceRGB', SMask: mask && addPng(mask, 1, { ColorSpace: 'DeviceGray' }) });
}

/** After the signature, each chunk is its length, its type, its data and a checksum. */
function rowsOf(bytes: Uint8Array): Uint8Array {
  const png = asBuffer(bytes);
  const parts: Uint8Array[] = [];
  for (let at = 8; at < png.length; ) {
    const end = at + 8 + png.readUInt32BE(at);
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT') parts.push(png.subarray(at + 8, end));
    at = end + 4;
  }
  return Buffer.concat(parts);
}
