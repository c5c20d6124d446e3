// The printer that is chosen. Its calibration, if it has one, comes with it.
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Printers } from '../../protocol.ts';
import { useAnswer } from '../answers.ts';
import { Select } from '../controls/fields.tsx';
import { type Session, useSession } from '../session.ts';

interface Printer {
  name: string;
  /** Whether the system can print to it. If not, it is only a calibration. */
  isQueue: boolean;
  /** The name of its calibration. */
  profile: string | undefined;
}

interface PrinterList {
  /** None until the system has answered. */
  all: Printer[] | undefined;
  chosen: Printer | undefined;
}

/** A queue's name may hold characters that a profile's may not. */
export const profileNameOf = (printer: string): string =>
  printer
    .replace(/[^\p{L}\p{N} ._-]+|\.(?=json$)/gu, '-')
    .replace(/^[ ._-]+/, '')
    .slice(0, 80)
    .trim();

export function usePrinters({ preferences }: Session): PrinterList {
  const { value } = useAnswer<Printers>('printers', { query: { since: String(preferences.calibrated ?? '') } });
  if (!value) return { all: undefined, chosen: undefined };
  const { queues, profiles } = value;
  const profileOf = (queue: string): string | undefined =>
    (profiles.find((profile) => profile.queue === queue) ?? profiles.find(({ name }) => name === profileNameOf(queue)))
      ?.name;
  const listed = queues.map(({ name }) => ({ name, isQueue: true, profile: profileOf(name) }));
  const others = profiles.filter(({ name }) => !listed.some(({ profile }) => profile === name));
  const all = [...listed, ...others.map(({ name }) => ({ name, isQueue: false, profile: name }))];
  const wanted = preferences.printer ?? queues.find(({ isDefault }) => isDefault)?.name ?? queues[0]?.name;
  return { all, chosen: all.find(({ name }) => name === wanted) };
}

/** Keeps the job's correction that of the chosen printer, whatever is undone. */
export function useCorrection({ work, history }: Session, { all, chosen }: PrinterList): void {
  const printer = chosen?.profile;
  useEffect(() => {
    if (all && work.choices.printer !== printer)
      history.rewrite((step) => ({ ...step, choices: { ...step.choices, printer } }));
  });
}

export function PrinterChoice(): VNode | null {
  const session = useSession();
  const { all = [], chosen } = usePrinters(session);
  if (all.length === 0) return null;
  const options = all.map(({ name, profile }) => [name, profile ? `${name} (lined up)` : name] as const);
  return (
    <Select
      label="Print on"
      value={chosen?.name}
      options={[...options, ['', 'Another printer, from a PDF']]}
      onChange={(printer = '') => session.prefer({ printer })}
    />
  );
}
