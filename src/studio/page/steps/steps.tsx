import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { Button } from '../controls.tsx';
import type { Session, View } from '../session.ts';
import { DataStep } from './data.tsx';
import { FieldsStep } from './fields.tsx';
import { LayoutStep } from './layout.tsx';
import { OptionsStep } from './options.tsx';
import { PaperStep } from './paper.tsx';

const STEPS = { Data: DataStep, Paper: PaperStep, Layout: LayoutStep, Fields: FieldsStep, Options: OptionsStep };
const NAMES = Object.keys(STEPS) as View['step'][];

export function Steps({ session }: { session: Session }): VNode {
  const { step } = session.view;
  const Step = STEPS[step];
  const next = NAMES[NAMES.indexOf(step) + 1];
  const settings = useRef<HTMLDivElement>(null);
  const goTo = (to: View['step']): void => {
    session.show({ step: to });
    settings.current?.scrollTo(0, 0);
    // The next Tab should reach the step's first control.
    settings.current?.focus();
  };
  return (
    <>
      <nav class="tabs" aria-label="Steps">
        {NAMES.map((name) => (
          <button key={name} type="button" aria-current={name === step ? 'step' : undefined} onClick={() => goTo(name)}>
            {name}
          </button>
        ))}
      </nav>
      <div class="settings" ref={settings} tabIndex={-1}>
        <Step session={session} />
      </div>
      {next && (
        <footer>
          <Button onClick={() => goTo(next)}>Next: {next}</Button>
        </footer>
      )}
    </>
  );
}
