import type { VNode } from 'preact';
import type { ListedLayout } from '../../protocol.ts';
import { useAnswer } from '../answers.ts';
import { urlOf } from '../api.ts';
import { pickLayout } from '../opening.ts';
import { useSession } from '../session.ts';
import { titleOf } from '../work.ts';

/** The most wanted; the others follow by name. */
const FIRST = [
  'address',
  'address-a4',
  'return-address',
  'shipping',
  'badge',
  'price-tag',
  'candle',
  'jar',
  'packing-slip',
];

export function Gallery(): VNode {
  const session = useSession();
  const { opened, data } = session.work;
  const isStart = session.view.step === 'Start';
  const suited = isStart || !data || data.isSample ? [] : data.guesses.layouts;
  const order = [...suited, ...FIRST];
  const rankOf = ({ name, builtIn }: ListedLayout): number => {
    if (!builtIn) return -1;
    return order.includes(name) ? order.indexOf(name) : order.length;
  };
  const layouts = (useAnswer<ListedLayout[]>('layouts', {}).value ?? []).toSorted((a, b) => rankOf(a) - rankOf(b));
  return (
    <div class="gallery">
      {layouts.map(({ name, builtIn, isRound }) => {
        const isOpen = !isStart && name === opened.name;
        return (
          <button
            key={name}
            type="button"
            class="choice"
            aria-pressed={isStart ? undefined : isOpen}
            onClick={() => isOpen || pickLayout(session, name)}
          >
            <span class={isRound ? 'thumbnail round' : 'thumbnail'}>
              <img
                src={urlOf('thumbnail', { layout: name, ...(!builtIn && data?.count && { data: String(data.id) }) })}
                alt=""
                loading="lazy"
              />
            </span>
            <strong>{titleOf(name)}</strong>
            {!builtIn && <small> Your own</small>}
          </button>
        );
      })}
    </div>
  );
}
