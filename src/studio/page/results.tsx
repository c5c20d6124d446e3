// Beside every step: what the job comes to, what is wrong with it, and the way on.
import { ArrowRight, CircleAlert, CircleCheck, CircleDashed, Lock, TriangleAlert } from 'lucide';
import type { VNode } from 'preact';
import { counted, grouped } from '../../core/wording.ts';
import { noteFor } from './advice.ts';
import { Button, Icon } from './controls/buttons.tsx';
import { factOf, isWorthQuoting, sentenceFor } from './facts.ts';
import { PhotoFolderButton } from './photo-folder.tsx';
import { REMEDIES } from './remedies.ts';
import { useSession } from './session.ts';
import { PagePager } from './sheet.tsx';
import { CloseUp, Stage } from './stage.tsx';
import { Suggestions } from './suggestions.tsx';
import { type Finding, verdictOf } from './verdict.ts';
import { STEPS, type Step, stemOf, titleOf } from './work.ts';

const SHOWN_PER_KIND = 3;
const ICONS = { error: CircleAlert, doubt: TriangleAlert, ready: CircleCheck, waiting: CircleDashed };

export function Results(): VNode {
  const session = useSession();
  const { job, check, view, work, paper, show } = session;
  const { tone, title, findings } = verdictOf(session);
  const report = job && check.value;
  const next = view.step === 'List' && !work.data ? 'Paper' : STEPS[STEPS.indexOf(view.step as Step) + 1];
  const notes = new Set(report?.advice.flatMap((advice) => noteFor(advice) ?? []));
  const pages = report && counted(report.pages, 'page');
  return (
    <aside class="results" aria-label="Checks">
      <div class={`verdict ${tone}`} role="status" aria-busy={!!job && !check.isCurrent}>
        <Icon of={ICONS[tone]} />
        <div>
          <h2>{title}</h2>
          {!!report?.pages && (
            <p>
              {paper?.slots.length === 1 ? pages : `${counted(report.labels, 'label')} on ${pages}`}
              {paper && ` of ${paper.name}`}
            </p>
          )}
        </div>
      </div>
      <div class="scroller">
        {findings.length > 0 && (
          <ul class="findings" aria-label="Problems">
            {findings.map((finding) => (
              <Card key={finding.key} finding={finding} />
            ))}
          </ul>
        )}
        {[...notes].map((note) => (
          <p key={note} class="quiet">
            {note}
          </p>
        ))}
        <Suggestions />
        {view.step === 'List' && work.data && job && <CloseUp />}
        {view.step === 'List' && work.data && job && (
          <div class="miniature">
            <Stage alt={`Page ${view.page}`} />
            <PagePager />
          </div>
        )}
        {view.step !== 'List' && <Summary />}
      </div>
      <div class="onward">
        {next && (
          <Button icon={ArrowRight} kind="next" onClick={work.text ? () => show({ step: next }) : undefined}>
            Next: {next}
          </Button>
        )}
        <p class="quiet kept">
          <Icon of={Lock} />
          Kept on this computer.
          <Button kind="link" onClick={() => show({ dialog: 'forget' })}>
            Forget it
          </Button>
        </p>
      </div>
    </aside>
  );
}

function Summary(): VNode {
  const { work, paper, isEdited, show } = useSession();
  const { data, opened } = work;
  const layout = opened.name ? `${titleOf(opened.name)}${isEdited ? ', changed' : ''}` : 'Your own design';
  const lines: [Step, string | undefined][] = [
    [
      'List',
      data
        ? `${data.isSample ? 'Sample' : stemOf(data.name)}, ${counted(data.count, 'row')}`
        : 'None: the same on every label',
    ],
    ['Layout', layout],
    ['Paper', paper && `${paper.name}: ${paper.description}`],
    ['Review', work.choices.printer && `Lined up for ${work.choices.printer}`],
  ];
  return (
    <div class="summary">
      {lines
        .filter(([, text]) => text)
        .map(([step, text]) => (
          <button key={step} type="button" tabIndex={-1} onClick={() => show({ step })}>
            <span class="quiet">{step === 'Review' ? 'Printer' : step}</span> <span>{text}</span>
          </button>
        ))}
    </div>
  );
}

function Card({ finding: { key, title, advice, remedies, problems, isError } }: { finding: Finding }): VNode {
  const session = useSession();
  const [first] = problems;
  const isOfRows = !!session.work.data;
  const lines = problems.filter(isWorthQuoting).map((problem) => {
    const { record, line } = problem;
    const place = record ? isOfRows && `Row ${grouped(record)}` : line && `Line ${grouped(line)}`;
    // A line of a built-in layout means nothing to the user.
    const isPlaced =
      place && (record || first.code === 'bad-layout' || (isError && first.file === session.work.data?.name));
    return isPlaced ? `${place}: ${factOf(problem)}` : sentenceFor(problem);
  });
  const shown = [...new Set(lines)].slice(0, SHOWN_PER_KIND);
  const hidden = isOfRows ? (first.count ?? new Set(lines).size) - shown.length : 0;
  const offers = remedies.flatMap((name) => REMEDIES[name](session, problems) || []);
  const accept = (): void => session.update(({ accepted }) => ({ accepted: [...accepted, key] }));
  return (
    <li class={isError ? 'error' : 'doubt'}>
      <h3>{title}</h3>
      {shown.map((text) => (
        <p key={text} class="fact">
          {text}
        </p>
      ))}
      {hidden > 0 && <p class="fact">… and {grouped(hidden)} more</p>}
      <p>{advice}</p>
      <div class="row">
        {offers.map(({ label, apply }) =>
          apply ? (
            <Button key={label} kind="small" onClick={apply}>
              {label}
            </Button>
          ) : (
            <PhotoFolderButton key={label}>{label}</PhotoFolderButton>
          ),
        )}
        {!isError && (
          <Button kind="small" onClick={accept}>
            It is right as it is
          </Button>
        )}
      </div>
    </li>
  );
}
