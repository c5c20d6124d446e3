// What a dropped or pasted thing is taken for: a list, an image, photos, a font, or a Word template.
import { useLayoutEffect } from 'preact/hooks';
import { FONT_FILE, IMAGE_FILE } from '../protocol.ts';
import { addFont, addImage } from './designer/items.ts';
import { openFile, openPasted } from './opening.ts';
import { addPhotos } from './photo-folder.tsx';
import type { Session } from './session.ts';
import { importPaper } from './steps/paper-form.tsx';
import { hasBegun } from './work.ts';

const isImage = ({ name, type }: File): boolean => IMAGE_FILE.test(name) || type.startsWith('image/');

function take(session: Session, files: File[]): void {
  const [file] = files;
  if (!file) return;
  const isList = !isImage(file) && !FONT_FILE.test(file.name) && !/\.do[ct]x$/i.test(file.name);
  const hasLabel = session.layout && session.view.step !== 'Start';
  if (isList && !files.some(isImage)) void openFile(session, file);
  else if (!hasLabel)
    session.tell({ text: `${file.name} is not a list. Begin with a list or a design, and then drop it again.` });
  else if (files.length > 1 && session.work.data) void addPhotos(session, files);
  else if (isImage(file)) void addImage(session, file);
  else if (FONT_FILE.test(file.name)) void addFont(session, file);
  else void importPaper(session, file);
}

async function filesIn(transfer: DataTransfer): Promise<File[]> {
  const folder = transfer.items[0]?.webkitGetAsEntry();
  if (!folder?.isDirectory) return [...transfer.files];
  const reader = (folder as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A folder is read out a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (entries.length === 0) return files;
    for (const entry of entries.filter(({ isFile }) => isFile))
      files.push(await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject)));
  }
}

export function useDrops(session: Session): void {
  useLayoutEffect(() => {
    const drop = (event: DragEvent): void => {
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      void filesIn(event.dataTransfer).then((files) => take(session, files));
    };
    const paste = ({ clipboardData, target }: ClipboardEvent): void => {
      const { view, work } = session;
      if (view.dialog || (target instanceof Element && target.closest('input, textarea, [role="textbox"]'))) return;
      const text = clipboardData?.getData('text/plain').trim() && clipboardData.getData('text/plain');
      // A spreadsheet copies a picture of its cells too.
      if (!text) take(session, [...(clipboardData?.files ?? [])]);
      else if (view.step === 'Start' || !hasBegun(work)) void openPasted(session, text);
    };
    const listening = new AbortController();
    addEventListener('dragover', (event) => event.preventDefault(), listening);
    addEventListener('drop', drop, listening);
    addEventListener('paste', paste, listening);
    return () => listening.abort();
  });
}
