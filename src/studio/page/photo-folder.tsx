// A folder of photos: they are uploaded, and each is given to its row.
import type { IconNode } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { counted } from '../../core/wording.ts';
import { type Edits, IMAGE_FILE, type PhotoMatches } from '../protocol.ts';
import { ask, sendFile } from './api.ts';
import { FileButton } from './controls/buttons.tsx';
import { boundImagesIn } from './designer/paths.ts';
import { type Session, useSession } from './session.ts';
import type { Work } from './work.ts';

const UPLOADS_AT_ONCE = 4;

export function PhotoFolderButton({ icon, children }: { icon?: IconNode; children: ComponentChildren }): VNode {
  const session = useSession();
  return (
    <FileButton kind="button small" icon={icon} isFolder onFiles={(files) => addPhotos(session, files)}>
      {children}
    </FileButton>
  );
}

export function addPhotos(session: Session, files: readonly File[]): Promise<void> {
  const { work, layout, tell } = session;
  return session.attempt(async () => {
    const images = files.filter(({ name }) => IMAGE_FILE.test(name) && !name.startsWith('.'));
    if (images.length === 0) return tell({ text: 'There are no JPEG, PNG or other images in that folder.' });
    const photos = withoutNamesakes(images);
    tell({ text: `Reading ${counted(images.length, 'photo')}…`, isPending: true });
    const album = await upload(photos);

    const matches = await ask<PhotoMatches>('photo/matches', {
      body: { data: work.data?.id, edits: work.edits, album },
    });
    const { column } = matches;
    const [field] = layout ? boundImagesIn(layout) : [];
    session.update((now) => ({
      photos: album,
      edits: editsWith(matches, now),
      choices:
        field && field !== column ? { ...now.choices, map: { ...now.choices.map, [field]: column } } : now.choices,
    }));
    tell({ text: summaryOf(matches, work, images.length - photos.length) });
  });
}

/** Photos are kept by their names alone, so of two in different subfolders one would be printed for both. */
function withoutNamesakes(images: readonly File[]): File[] {
  const keyOf = ({ name }: File): string => name.normalize('NFC').toLowerCase();
  const counts = new Map<string, number>();
  for (const key of images.map(keyOf)) counts.set(key, (counts.get(key) ?? 0) + 1);
  return images.filter((image) => counts.get(keyOf(image)) === 1);
}

/** Gives the name of the album that holds them. */
async function upload(photos: readonly File[]): Promise<string> {
  const album = crypto.randomUUID();
  const waiting = [...photos];
  const sendInTurn = async (): Promise<void> => {
    for (let file = waiting.pop(); file; file = waiting.pop()) await sendFile('photo', file, { album });
  };
  await Promise.all(Array.from({ length: UPLOADS_AT_ONCE }, sendInTurn));
  return album;
}

function editsWith({ column, cells: files }: PhotoMatches, { edits, data }: Work): Edits {
  const cells = { ...edits.cells };
  for (const [row, file] of Object.entries(files)) cells[Number(row)] = { ...cells[Number(row)], [column]: file };
  if (data?.columns.includes(column)) return { ...edits, cells };
  return { ...edits, cells, addedColumns: [...new Set([...(edits.addedColumns ?? []), column])] };
}

function summaryOf({ column, matched }: PhotoMatches, { data, edits }: Work, namesakes: number): string {
  const rows = (data?.count ?? 0) + (edits.addedRows ?? 0);
  const found = `${matched} of ${counted(rows, 'row')} found a photo.`;
  if (namesakes > 0) {
    return `${found} ${counted(namesakes, 'photo')} were left out, as they share a name. Rename them, and add the folder again.`;
  }
  return matched < rows ? `${found} For the others, type the file’s name in the list, under ${column}.` : found;
}
