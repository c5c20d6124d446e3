import type { VNode } from 'preact';
import { Button } from '../controls.tsx';
import type { Session } from '../session.ts';
import { DataStep } from './data.tsx';
import { FieldsStep } from './fields.tsx';
import { LayoutStep } from './layout.tsx';
import { PaperStep } from './paper.tsx';
import { PrintStep } from './print.tsx';

const STEPS = [
  ['Data', DataStep],
  ['Paper', PaperStep],
  ['Layout', LayoutStep],
  ['Fields', FieldsStep],
  ['Options', PrintStep],
] as const;

export const FIELDS_STEP = 3;

export function Steps({ session }: { session: Session }): VNode {
  const { step } = session.view;
  const [, Step] = STEPS[step] ?? STEPS[0];
  const [next] = STEPS[step + 1] ?? [];
  return (
    <>
      <nav class="tabs" aria-label="Steps">
        {STEPS.map(([name], at) => (
          <button
            key={name}
            type="button"
            aria-current={at === step ? 'step' : undefined}
            onClick={() => session.show({ step: at })}
          >
            {name}
          </button>
        ))}
      </nav>
      <div class="settings" key={step}>
        <Step session={session} />
      </div>
      {next && (
        <footer>
          <Button onClick={() => session.show({ step: step + 1 })}>Next: {next}</Button>
        </footer>
      )}
    </>
  );
}
