// What is written on a printer's test page. press/calibration.ts draws its lines.
import { MM } from '../core/units.ts';
import type { Cell, Layout } from '../layout/schema.ts';
import { testLines } from '../press/calibration.ts';
import type { LoadedTemplate } from '../template/load.ts';

/** Where the measurements will be typed, which the test page tells. */
export type Asker = 'command line' | 'studio';

export function testPageText({ id, page }: LoadedTemplate, millimetres: number[], asker: Asker): Layout {
  const [a = 0, b = 0, c = 0, d = 0] = testLines(page);
  const isRoomy = Math.min(b - a, d - c) > 60 * MM;
  const [width, height] = isRoomy ? [22 * MM, 5 * MM] : [3.5 * MM, 3.5 * MM];
  const [middleX, middleY] = [(a + b - width) / 2, (c + d - height) / 2];
  const gap = (isRoomy ? 9 : 3.2) * MM;
  const corners = [
    [a + gap, middleY],
    [b - width - MM, middleY],
    [middleX, c + gap],
    [middleX, d - height - MM],
  ];
  const names = corners.map(
    ([left, top], line): Cell => ({
      text: isRoomy ? `${'ABCD'[line]}: ${millimetres[line]} mm` : 'ABCD'[line],
      at: { left, top, width, height },
      bold: true,
      background: 'white',
      align: 'center',
    }),
  );
  if (!isRoomy) return { size: 8, cells: names };
  const numbers = (from: number, to: number, at: (position: number) => Cell['at']): Cell[] =>
    Array.from({ length: Math.floor(to / MM / 10) }, (_, step) => 10 * (step + 1))
      .filter((mm) => mm * MM > from + 5 * MM && mm * MM < to - 3 * MM)
      .map((mm) => ({ text: String(mm), size: 6, align: 'center', at: { ...at(mm * MM), width: 14, height: 8 } }));
  const steps = [
    '1. Print this page on plain paper at 100% ("Actual size"), from the tray that you use for labels.',
    '2. Hold it against a sheet of labels, up to the light. If the grey outlines match, you are done.',
    "3. If not, measure in millimetres from the paper's left edge to lines A and B, and from its top edge to lines C and D.",
  ];
  const command = `labelpress calibrate -t ${id} --printer NAME --measured A,B,C,D`;
  const lastStep =
    asker === 'studio'
      ? ['4. Type the four figures into "Line up the printer".']
      : [
          '4. Type the four figures where Labelpress asks for them, or run:\n',
          { text: command.replaceAll('{', ''), font: 'mono', size: 9 },
        ];
  const instructions: Cell = {
    at: {
      left: a + 12 * MM,
      right: page.width - b + 8 * MM,
      top: c + 18 * MM,
      height: Math.min(55 * MM, middleY - c - 20 * MM),
    },
    background: 'white',
    border: 0.5,
    padding: '3%',
    lineHeight: 1.4,
    minSize: 3,
    text: [
      { text: `Printer test for ${id.replaceAll('{', '')}\n`, bold: true, size: 14 },
      `${steps.join('\n')}\n`,
      ...lastStep,
    ],
  };
  const rulers = [
    ...numbers(a, b, (x) => ({ left: x - 7, top: c + 3.2 * MM })),
    ...numbers(c, d, (y) => ({ left: a + 3 * MM, top: y - 4 })),
  ];
  return { cells: [...names, ...rulers, instructions] };
}
