import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { toPoints } from '../../../core/units.ts';
import { counted } from '../../../core/wording.ts';
import type { TemplateInfo } from '../../../index.ts';
import type { Papers } from '../../protocol.ts';
import { useAnswer } from '../answers.ts';
import { Button, Field } from '../controls.tsx';
import type { Session } from '../session.ts';

const TYPING_DELAY = 120;

export function OtherPaper({ session: { layout, choices, choose } }: { session: Session }): VNode | null {
  const own = layout?.template;
  if (!choices.template || !own || own === choices.template) return null;
  return (
    <div class="notice pinned">
      <p>
        This layout was designed for {typeof own === 'string' ? own : 'another paper'}, and is fitted to{' '}
        {String(choices.template)}.
      </p>
      <Button onClick={() => choose({ template: undefined, used: undefined })}>Use its own paper</Button>
    </div>
  );
}

export function PaperStep({ session }: { session: Session }): VNode {
  const { choices, choose, preview } = session;
  const [search, setSearch] = useState('');
  const { value, isCurrent } = useAnswer<Papers>('papers', { query: { search } }, search ? TYPING_DELAY : 0);
  const chosen = choices.template ?? preview.value?.report.template;
  const found = search.trim()
    ? `${counted(value?.total ?? 0, 'paper')} found`
    : `Common papers, of ${counted(value?.total ?? 0, 'part number')}`;
  return (
    <>
      <Field label="The number on the packet, or a size">
        {(id) => (
          <input
            id={id}
            type="search"
            placeholder="5160, L7163, 2x4in, round…"
            value={search}
            onInput={({ currentTarget }) => setSearch(currentTarget.value)}
          />
        )}
      </Field>
      {value && (
        <p class="quiet">
          {value.total > 0 ? found : 'No paper matches. Try the size of one label, such as 63.5x38.1mm.'}
        </p>
      )}
      <div class="choices" aria-busy={!isCurrent}>
        {value?.papers.map((paper) => (
          <button
            key={paper.id}
            type="button"
            class="choice"
            aria-pressed={paper.id === chosen}
            onClick={() => choose({ template: paper.id, used: undefined })}
          >
            <Thumbnail paper={paper} />
            <span>
              <strong>
                {paper.brand} {paper.part}
              </strong>
              <small>{paper.description}</small>
              {paper.status === 'disputed' && <small class="caution">Figures disputed: test on plain paper</small>}
            </span>
          </button>
        ))}
      </div>
      <OtherPaper session={session} />
    </>
  );
}

function Thumbnail({ paper: { page, slots, template } }: { paper: TemplateInfo }): VNode {
  const { shape = 'rectangle', radius } = template.label ?? {};
  const corner = (side: number): number => (shape === 'rectangle' ? toPoints(radius) : side / 2);
  return (
    <svg viewBox={`0 0 ${page.width} ${page.height}`} aria-hidden="true">
      <rect class="page" {...page} />
      {slots.map((slot) => (
        <rect key={`${slot.x} ${slot.y}`} {...slot} rx={corner(slot.width)} ry={corner(slot.height)} />
      ))}
    </svg>
  );
}
