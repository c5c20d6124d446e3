import type { VNode } from 'preact';
import type { ListedLayout } from '../../protocol.ts';
import { useAnswer } from '../answers.ts';
import { urlOf } from '../api.ts';
import type { Session } from '../session.ts';
import { OtherPaper } from './paper.tsx';

export function LayoutStep({ session }: { session: Session }): VNode {
  const { opened, data, pickLayout } = session;
  const layouts = useAnswer<ListedLayout[]>('layouts', {}).value ?? [];
  return (
    <>
      <OtherPaper session={session} />
      <div class="gallery">
        {layouts.map(({ name, description, builtIn }) => (
          <button
            key={name}
            type="button"
            class="choice"
            title={description}
            aria-pressed={name === opened.name}
            onClick={() => name !== opened.name && pickLayout(name)}
          >
            <span class="thumbnail">
              <img
                src={urlOf('thumbnail', { layout: name, ...(!builtIn && data?.count && { data: String(data.id) }) })}
                alt=""
                loading="lazy"
              />
            </span>
            <strong>{builtIn ? name.replaceAll('-', ' ').replace(/\ba4\b/, 'A4') : name}</strong>
          </button>
        ))}
      </div>
    </>
  );
}
