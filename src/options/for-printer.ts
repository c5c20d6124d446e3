// Completes a job's settings from its printer's profile, before any stage needs to know the printer's dots.
import { problemsOf } from '../core/problems.ts';
import type { Inputs } from '../files/inputs.ts';
import { combine, correctionOf, loadProfile } from '../press/printer.ts';
import type { PrinterProfile } from '../press/profile.ts';
import { THERMAL_DPI } from '../press/resolution.ts';
import type { Settings } from './settings.ts';

export function forPrinter(settings: Settings, inputs: Inputs): Settings {
  const profile = profileOf(settings, inputs);
  const correction = combine(correctionOf(profile), settings.correction);
  const known = { ...settings, correction, printerDpi: correction.dpi, queue: profile.queue };
  if (!settings.format.isDots) return known;
  const dpi = correction.dpi ?? (settings.isDpiNamed ? settings.dpi : THERMAL_DPI);
  return { ...known, correction: { ...correction, dpi }, printerDpi: dpi, dpi, isDpiAssumed: !correction.dpi };
}

function profileOf({ printer, only, format }: Settings, inputs: Inputs): PrinterProfile {
  try {
    return printer ? loadProfile(printer, inputs) : {};
  } catch (caught) {
    // One label by itself takes no correction, so it can do without the profile, unless it is drawn in dots.
    if (only && !format.isDots && problemsOf(caught).length > 0) return {};
    throw caught;
  }
}
