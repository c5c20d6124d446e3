// The menu of fonts, each shown by the engine as it would print.
import { Upload } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { FontInfo, Layout } from '../../../index.ts';
import { useAnswer } from '../answers.ts';
import { urlOf } from '../api.ts';
import { FileButton } from '../controls/buttons.tsx';
import { Field, TextBox } from '../controls/fields.tsx';
import { Menu } from '../controls/popups.tsx';
import { useSession } from '../session.ts';
import { titleOf } from '../work.ts';
import { addFont } from './items.ts';
import type { Selection } from './selection.ts';

const MOST_INSTALLED = 60;

export function FontMenu({ selection }: { selection: Selection }): VNode {
  const name = titleOf(String([selection.inherited('font') ?? 'sans'].flat()[0]));
  return (
    <Field label="Font">
      {() => (
        <Menu kind="button picker" label={`Font: ${name}`} face={<span class="name">{name}</span>}>
          {(close) => <FontList selection={selection} onDone={close} />}
        </Menu>
      )}
    </Field>
  );
}

function FontList({ selection, onDone }: { selection: Selection; onDone(): void }): VNode {
  const session = useSession();
  const [search, setSearch] = useState<string>();
  const fonts = useAnswer<FontInfo[]>('fonts', {}).value ?? [];
  const installed = fonts.filter(({ builtIn }) => !builtIn);
  const found = installed.filter(({ name }) => name.toLowerCase().includes(search?.toLowerCase() ?? ''));
  const choice = (font: string, text: string, more: Record<string, string> = {}): VNode => (
    <button
      key={font}
      type="button"
      class="button item"
      aria-pressed={font === (selection.inherited('font') ?? 'sans')}
      onClick={() => {
        selection.set({ font });
        onDone();
      }}
    >
      <img
        class="font-sample"
        src={urlOf('font/sample', { font, text, ...more })}
        alt={text}
        width={236}
        loading="lazy"
      />
    </button>
  );
  return (
    <>
      {Object.entries(session.layout?.fonts ?? {}).map(([font, files]) => {
        const source = regularFileOf(files);
        return choice(font, font, { source: source ?? '', file: session.work.opened.file ?? '' });
      })}
      {fonts.filter(({ builtIn }) => builtIn).map(({ name }) => choice(name, titleOf(name)))}
      <FileButton
        kind="button item"
        icon={Upload}
        accept=".ttf,.otf,.ttc,.woff,.woff2"
        onFiles={([file]) => addFont(session, file, selection.path).then(onDone)}
      >
        Upload a font
      </FileButton>
      {installed.length > 0 && (
        <div class="stack">
          <TextBox label="On this computer" placeholder="Search" value={search} onChange={setSearch} />
        </div>
      )}
      {found.slice(0, MOST_INSTALLED).map(({ name }) => choice(name, name))}
    </>
  );
}

function regularFileOf(files: NonNullable<Layout['fonts']>[string] | undefined): string | undefined {
  if (typeof files === 'string') return files;
  return Array.isArray(files) ? files[0] : files?.regular;
}
