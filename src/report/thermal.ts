// What to know before a job goes to a thermal printer.
import { type Advice, type Problem, warning } from '../core/problems.ts';
import type { Findings } from '../core/stage.ts';
import { inMm, MM } from '../core/units.ts';
import type { Design } from '../design/design.ts';
import type { Settings } from '../options/settings.ts';
import { feedsSideways } from '../template/sheet.ts';

/** The print heads of desktop printers, with the liner that they take, and of wide industrial ones. */
const USUAL_WIDTH = 112 * MM;
const GREATEST_WIDTH = 180 * MM;

export function thermalFindings({ sheet, placing, surface }: Design, settings: Settings): Findings {
  const advice: Advice[] = [];
  const problems: Problem[] = [];
  if (settings.isDpiAssumed) {
    const message = `Drawn for a printer of ${settings.dpi} dpi; --printer-dpi names another resolution.`;
    advice.push({ code: 'dpi-assumed', message, option: 'printerDpi' });
  }
  if (settings.to !== 'zpl') return { advice };

  const page = placing.only ? surface.outline : sheet.page;
  const width = feedsSideways(sheet) ? page.height : page.width;
  if (width > GREATEST_WIDTH) {
    const message = `the page is ${inMm(width)} wide, which hardly any thermal printer is`;
    problems.push(warning('not-thermal', message, 'name a roll with -t, such as -t roll-4x6', { option: 'template' }));
  } else if (width > USUAL_WIDTH) {
    const message = `The page is ${inMm(width)} wide; most thermal printers stop at 104 mm.`;
    advice.push({ code: 'wide-label', message, option: 'template' });
  }
  if (placing.hasBacks && !placing.only) {
    const message = 'a thermal printer has one side, so each back will be a label of its own';
    problems.push(warning('not-thermal', message, 'take "back" out of the layout', { option: 'layout' }));
  }
  return { problems, advice };
}
