// The settings of what is selected.
import { Copy, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import type { Layout } from '../../../index.ts';
import { Button, IconButton } from '../controls/buttons.tsx';
import { type Options, Section, Select } from '../controls/fields.tsx';
import { useSession } from '../session.ts';
import { BoxStyle } from './box-style.tsx';
import { Content } from './content.tsx';
import { cellsIn, lineage, parentOf } from './paths.ts';
import { duplicate, itemsOf, remove } from './placing.ts';
import { GridTools, Position } from './position.tsx';
import { captionOf, isVacant, nameOf, type Selection } from './selection.ts';
import { kindOf } from './table.ts';
import { TextStyle } from './text-style.tsx';

const TURNS: Options = [
  ['', 'Upright'],
  ['90', 'Turned right'],
  ['270', 'Turned left'],
  ['180', 'Upside down'],
];

export function Inspector({ selection, layout }: { selection: Selection; layout: Layout }): VNode {
  const session = useSession();
  const { path, cell } = selection;
  const isSide = !parentOf(path);
  const item = itemsOf(session).find((other) => other.path === path);
  const kind = kindOf(cell);
  return (
    <div class="settings">
      <div class="row">
        <nav class="crumbs" aria-label="Selected">
          {lineage(path).map((above) => (
            <button
              key={above}
              type="button"
              aria-current={above === path}
              onClick={() => session.show({ cell: above })}
            >
              {nameOf(above, layout)}
            </button>
          ))}
        </nav>
        {!isSide && (
          <div class="tools">
            <IconButton label="Duplicate" icon={Copy} onClick={item && (() => duplicate(session, item))} />
            <IconButton label="Delete" icon={Trash2} onClick={() => remove(session, selection)} />
          </div>
        )}
      </div>
      {isSide ? <Side selection={selection} layout={layout} /> : <Content selection={selection} />}
      {!isSide && kind === 'text' && <TextStyle selection={selection} />}
      {!isSide && kind === 'empty' && <BoxStyle selection={selection} />}
      {item && <Position item={item} layout={layout} />}
      {!isSide && kind !== 'empty' && <BoxStyle selection={selection} title="Box" />}
      {kind === 'cells' && cell.cells?.length !== 0 && (
        <Section title="All the text in it">
          <TextStyle selection={selection} isBrief />
        </Section>
      )}
      {!cell.at && <GridTools selection={selection} />}
    </div>
  );
}

function Side({ selection, layout }: { selection: Selection; layout: Layout }): VNode {
  const { show, edit, turned } = useSession();
  const { path } = selection;
  const contents = cellsIn(layout, [path]).filter(({ cell }) => kindOf(cell) !== 'cells' && !isVacant(cell));
  const removeSide = (): void => {
    const pages = layout.pages?.filter((_, at) => path !== `pages[${at}]`);
    edit((now) =>
      path === 'back' ? { ...now, back: undefined } : { ...now, pages: pages?.length ? pages : undefined },
    );
    show({ cell: '' });
  };
  return (
    <>
      <BoxStyle selection={selection} />
      {path ? (
        <Button icon={Trash2} onClick={removeSide}>
          Remove this side
        </Button>
      ) : (
        <Select
          label="On the paper, the design is"
          value={turned?.rotate ? String((Number(turned?.rotate) + 360) % 360) : undefined}
          options={TURNS}
          onChange={(turn) => edit((now) => ({ ...now, rotate: Number(turn ?? 0) as Layout['rotate'] }))}
        />
      )}
      {contents.length > 0 && (
        <Section title="On it, from front to back">
          <div class="layers">
            {contents.toReversed().map((item) => (
              <Button key={item.path} onClick={() => show({ cell: item.path })}>
                <span class="name">{captionOf(item.path, layout)}</span>
              </Button>
            ))}
          </div>
        </Section>
      )}
    </>
  );
}
