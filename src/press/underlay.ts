// What lies under every page: letterhead, or a picture of pre-printed stock.

import type { Item } from '../core/drawing.ts';
import { type Box, boxOf, centred, multiply, type Size } from '../core/geometry.ts';
import { type ProblemSink, warning } from '../core/problems.ts';
import { MM, sizeInMm } from '../core/units.ts';
import { readWholeFile } from '../files/file-errors.ts';
import type { Inputs } from '../files/inputs.ts';
import type { ImageStore } from '../images/store.ts';
import { pixelsFor } from '../lay-out/photo.ts';

interface Target {
  page: Size;
  images: ImageStore;
  /** Whether the output can hold another PDF's page. */
  isPdf: boolean;
}

/** `file.pdf#2` names a page other than the first. */
export async function loadUnderlay(
  given: string,
  { page, images, isPdf }: Target,
  inputs: Inputs,
  report: ProblemSink,
): Promise<Item | undefined> {
  const [, file = given, number = '1'] = (inputs.hasFile(given) ? undefined : /^(.+)#(\d+)$/s.exec(given)) ?? [];
  const path = inputs.admit(file);
  const bytes = readWholeFile(path);
  if (!bytes.subarray(0, 1024).includes('%PDF-') && !/\.pdf$/i.test(file)) {
    const source = await images.openFile(path);
    for (const problem of source.problems) report(problem);
    const bounds = fitted(source.facts, page);
    const picture = await images.picture(source, pixelsFor(bounds, source.facts, images.dpi));
    return { kind: 'image', bounds, picture, whole: false };
  }
  const { readPdfPage } = await import('./pdf-page.ts');
  const { item, size, matrix, trim } = await readPdfPage(bytes, file, Number(number));
  if (!isPdf) {
    report(
      warning(
        'bad-underlay',
        `${file} is a PDF, which only PDF output can show`,
        'write a PDF, or use an image as the underlay',
      ),
    );
    return undefined;
  }
  const isPageSized = (box: Size): boolean =>
    Math.abs(box.width - page.width) < MM && Math.abs(box.height - page.height) < MM;
  const sheet = [boxOf(size), trim].find(isPageSized);
  const box = sheet ? { ...size, x: -sheet.x, y: -sheet.y } : fitted(size, page);
  if (!sheet) {
    const message = `${file} is ${sizeInMm(size)} and the page is ${sizeInMm(page)}, so it was scaled to fit`;
    report(warning('bad-underlay', message, 'use a template and an underlay of the same size'));
  }
  const scale = box.width / size.width;
  return { kind: 'group', items: [item], matrix: multiply([scale, 0, 0, scale, box.x, box.y], matrix) };
}

function fitted(size: Size, page: Size): Box {
  const scale = Math.min(page.width / size.width, page.height / size.height);
  return centred(boxOf(page), size.width * scale, size.height * scale);
}
