// What the selected cell holds.
import { Bold, Image, Images, Italic } from 'lucide';
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import type { Cell } from '../../../index.ts';
import { FileButton, IconButton } from '../controls/buttons.tsx';
import { Check, type Options, Segments, Select } from '../controls/fields.tsx';
import { PhotoFolderButton } from '../photo-folder.tsx';
import { useSession } from '../session.ts';
import { ChipBox } from './chip-box.tsx';
import { uploadImage } from './items.ts';
import type { Selection } from './selection.ts';
import { kindOf } from './table.ts';

const KINDS: Options = [
  ['text', 'Text'],
  ['image', 'Image'],
  ['barcode', 'Barcode'],
  ['empty', 'Nothing'],
];
const FITS: Options = [
  ['', 'Show all of it'],
  ['cover', 'Fill the box, and crop'],
  ['fill', 'Stretch'],
];
const SYMBOLOGIES = Object.entries({
  qr: 'QR code',
  code128: 'Code 128, for any text',
  gtin: 'Product code: EAN or UPC',
  ean13: 'EAN-13',
  ean8: 'EAN-8',
  upca: 'UPC-A',
  itf14: 'ITF-14',
  datamatrix: 'Data Matrix',
  'gs1-128': 'GS1-128',
  code39: 'Code 39',
  pdf417: 'PDF417',
  azteccode: 'Aztec',
});
const CONTENT_KEYS = [
  'text',
  'arc',
  'markup',
  'image',
  'fit',
  'barcode',
  'value',
  'caption',
  'ecc',
  'options',
  'standard',
];
const NO_CONTENT: Cell = Object.fromEntries(CONTENT_KEYS.map((key) => [key, undefined]));

export function Content({ selection }: { selection: Selection }): VNode {
  const { cell, set } = selection;
  const kind = kindOf(cell);
  /** What the cell held as each kind, for a change of mind. */
  const earlier = useRef(new Map<string, Cell>());
  if (kind === 'cells')
    return <p class="quiet">These settings hold for all that is inside. Click one thing to change it alone.</p>;
  const become = (next: string): void => {
    const held = typeof cell.text === 'string' ? cell.text : cell.value;
    const contents: Record<string, Cell> = {
      text: { text: held ?? '' },
      image: { image: '' },
      barcode: { barcode: 'qr', value: held || '{{@number}}' },
    };
    earlier.current.set(kind, Object.fromEntries(Object.entries(cell).filter(([key]) => key in NO_CONTENT)));
    set({ ...NO_CONTENT, ...(earlier.current.get(next) ?? contents[next]) });
  };
  return (
    <>
      {!cell.at && cell.shape !== 'line' && <Segments label="Content" value={kind} options={KINDS} onChange={become} />}
      {kind === 'text' && <TextContent label="Text" selection={selection} />}
      {kind === 'image' && <ImageContent selection={selection} />}
      {kind === 'barcode' && <BarcodeContent selection={selection} />}
    </>
  );
}

interface TextProps {
  label: string;
  selection: Selection;
  isRoomy?: boolean;
}

/** A text of several runs has a box for each. */
export function TextContent({ label, selection: { cell, set, inherited }, isRoomy }: TextProps): VNode {
  const runs = [cell.text ?? []].flat().map((run) => (typeof run === 'object' ? run : { text: String(run) }));
  const setRun = (at: number, keys: Partial<(typeof runs)[number]>, gesture?: string): void => {
    const run = { text: '', ...runs[at], ...keys };
    const plain = Object.keys(run).length === 1 ? run.text : run;
    set({ text: Array.isArray(cell.text) ? cell.text.with(at, plain) : run.text }, gesture);
  };
  return (
    <>
      {[...runs.entries()].map(([at, run]) => {
        const text = String(run?.text ?? '');
        // The line break that parts two runs is not shown as an empty line.
        const ending = at < runs.length - 1 && text.endsWith('\n') ? '\n' : '';
        const toggle = (key: 'bold' | 'italic', name: string, icon: typeof Bold): VNode => {
          const isOn = !!(run?.[key] ?? inherited(key));
          return (
            <IconButton
              label={`${name}, part ${at + 1}`}
              icon={icon}
              isPressed={isOn}
              onClick={() => setRun(at, { [key]: !isOn })}
            />
          );
        };
        return (
          <ChipBox
            key={at}
            label={runs.length > 1 ? `${label}, part ${at + 1}` : label}
            value={text.slice(0, text.length - ending.length)}
            placeholder={isRoomy ? 'Your name\nYour street\nYour town' : undefined}
            isRoomy={isRoomy && runs.length === 1}
            isOneLine={!!cell.arc}
            onChange={(next) => setRun(at, { text: next + ending }, `text ${at}`)}
          >
            {runs.length > 1 && (
              <div class="tools">
                {toggle('bold', 'Bold', Bold)}
                {toggle('italic', 'Italic', Italic)}
              </div>
            )}
          </ChipBox>
        );
      })}
    </>
  );
}

function ImageContent({ selection: { cell, set } }: { selection: Selection }): VNode {
  const session = useSession();
  const image = String(cell.image);
  const upload = ([file]: [File, ...File[]]): Promise<void> =>
    session.attempt(async () => set({ image: await uploadImage(session, file) }));
  return (
    <>
      <FileButton icon={Image} accept="image/*" onFiles={upload}>
        {image ? 'Choose another image' : 'Choose an image'}
      </FileButton>
      {session.work.data && !image.startsWith('data:') && (
        <ChipBox label="File" value={image} isOneLine onChange={(next) => set({ image: next }, 'image')}>
          {image.includes('{{') && <PhotoFolderButton icon={Images}>Folder of photos</PhotoFolderButton>}
        </ChipBox>
      )}
      <Select
        label="Fit"
        value={cell.fit === 'contain' ? '' : cell.fit}
        options={FITS}
        onChange={(fit) => set({ fit: fit as Cell['fit'] })}
      />
    </>
  );
}

function BarcodeContent({ selection: { cell, set } }: { selection: Selection }): VNode {
  return (
    <>
      <ChipBox
        label={cell.barcode === 'qr' ? 'Web address or text' : 'Number or text'}
        value={String(cell.value ?? '')}
        onChange={(value) => set({ value }, 'value')}
      />
      <Select
        label="Kind"
        value={cell.barcode}
        options={SYMBOLOGIES}
        onChange={(barcode) => set({ barcode, ecc: undefined, options: undefined, standard: undefined })}
      />
      <Check
        label="Print what it says below it"
        value={!!(cell.caption ?? !/qr|matrix|aztec|pdf417/.test(cell.barcode ?? ''))}
        onChange={(caption) => set({ caption })}
      />
    </>
  );
}
