import { ClipboardCheck, FileText, House, LayoutTemplate, PenTool, Redo2, Table2, Undo2, X } from 'lucide';
import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import { wordsFor } from './advice.ts';
import { Icon, IconButton } from './controls/buttons.tsx';
import { sentenceFor } from './facts.ts';
import { Output } from './printing/output.tsx';
import { useSession } from './session.ts';
import { STEPS } from './work.ts';

const ICONS = { List: Table2, Layout: LayoutTemplate, Paper: FileText, Design: PenTool, Review: ClipboardCheck };
const NOTICE_TIME = 9000;

export function Header({ isStart }: { isStart: boolean }): VNode {
  const { view, work, history, show, layout } = useSession();
  return (
    <header>
      <div class="brand">
        <svg class="logo" viewBox="0 0 24 24" aria-hidden="true">
          <rect width="24" height="24" rx="6" />
          <path d="M5.5 6h5.5v3H5.5zM13 6h5.5v3H13zM5.5 10.5h5.5v3H5.5zM13 10.5h5.5v3H13zM5.5 15h5.5v3H5.5z" />
        </svg>
        <h1>Labelpress</h1>
        {!isStart && (
          <>
            <IconButton label="Start something new" icon={House} onClick={() => show({ step: 'Start' })} />
            <IconButton label="Undo" icon={Undo2} onClick={history.undo} />
            <IconButton label="Redo" icon={Redo2} onClick={history.redo} />
          </>
        )}
      </div>
      {!isStart && (
        <>
          <nav class="steps" aria-label="Steps">
            {STEPS.map((step) => (
              <button
                key={step}
                type="button"
                aria-current={step === view.step ? 'step' : undefined}
                disabled={step !== 'List' && !layout && !work.text}
                onClick={() => show({ step })}
              >
                <Icon of={ICONS[step]} />
                {step === 'List' && !work.data ? 'Words' : step}
              </button>
            ))}
          </nav>
          <Output />
        </>
      )}
    </header>
  );
}

/** What came of the last request. A failure stays until it is closed. */
export function Toast(): VNode {
  const { notice, tell } = useSession();
  useEffect(() => {
    if (!notice || notice.problem || notice.isPending) return;
    const timer = setTimeout(() => tell(undefined), NOTICE_TIME);
    return () => clearTimeout(timer);
  }, [notice]);
  const { text, problem } = notice ?? {};
  return (
    <div class="toasts" role="status">
      {notice && (
        <div class={problem ? 'toast failure' : 'toast'}>
          <p>{problem ? `${sentenceFor(problem)} ${wordsFor(problem).advice}` : text}</p>
          <IconButton label="Dismiss" icon={X} onClick={() => tell(undefined)} />
        </div>
      )}
    </div>
  );
}
