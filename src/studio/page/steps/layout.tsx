import type { VNode } from 'preact';
import { ask, urlOf } from '../api.ts';
import { Button } from '../controls.tsx';
import type { Session } from '../session.ts';

export function LayoutStep({ session }: { session: Session }): VNode {
  const { start, opened, layout, choices, choose, attempt, show, openLayout } = session;
  const pick = (name: string): Promise<void> =>
    attempt(async () => {
      openLayout(await ask('layout/open', { body: { name } }));
      choose({ map: undefined, set: undefined, ...(!choices.template && { used: undefined }) });
      show({ cell: '' });
    });
  const own = layout?.template;
  return (
    <>
      {choices.template && own && own !== choices.template && (
        <div class="notice">
          <p>
            This layout was designed for {typeof own === 'string' ? own : 'another paper'}, and is fitted to{' '}
            {String(choices.template)}.
          </p>
          <Button onClick={() => choose({ template: undefined, used: undefined })}>Use its own paper</Button>
        </div>
      )}
      <div class="gallery">
        {start.layouts.map(({ name, description }) => (
          <button
            key={name}
            type="button"
            class="choice"
            title={description}
            aria-pressed={name === opened.name || opened.file?.endsWith(`${name}.json`)}
            onClick={() => pick(name)}
          >
            <span class="thumbnail">
              <img src={urlOf('thumbnail', { layout: name })} alt="" loading="lazy" />
            </span>
            <strong>{name.replaceAll('-', ' ').replace(/\ba4\b/, 'A4')}</strong>
          </button>
        ))}
      </div>
    </>
  );
}
