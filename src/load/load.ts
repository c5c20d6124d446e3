// The load stage: gets what each cell needs in order to be measured. Text finds its fonts, a barcode its modules,
// and an image its file and size.
import type { BoundLabel } from '../bind/bind.ts';
import type { BoundCell } from '../bind/cells/bound.ts';
import type { Face, FacedLabel, Faces } from '../core/faces.ts';
import { mapEach } from '../core/map-each.ts';
import type { Batches } from '../core/record.ts';
import { allOf, inSlices, type Soon, type Stage } from '../core/stage.ts';
import type { CellBox } from '../lay-out/cell.ts';
import { CellLoader, type Loading } from './cells.ts';

type LoadedLabel = FacedLabel<CellBox>;

export async function* load(labels: Batches<BoundLabel>, loading: Loading): Stage<LoadedLabel> {
  const shared = new WeakMap<Faces<BoundCell>, Soon<Faces<CellBox>>>();
  const loadCopy = ({ label, faces }: BoundLabel): Soon<LoadedLabel> => {
    const loaded = (faces.isShared && shared.get(faces)) || loadFaces(faces, loading);
    if (faces.isShared) shared.set(faces, loaded);
    return loaded instanceof Promise ? loaded.then((ready) => ({ label, faces: ready })) : { label, faces: loaded };
  };
  for await (const batch of labels) {
    for (const slice of inSlices(batch, loadCopy)) yield { items: await allOf(slice) };
  }
}

export function loadFaces(faces: Faces<BoundCell>, loading: Loading): Soon<Faces<CellBox>> {
  const loader = new CellLoader(loading);
  const opening = loader.openImages(faces.back ? [...faces.fronts, faces.back] : faces.fronts);
  return opening ? opening.then(() => loadOpened(faces, loader)) : loadOpened(faces, loader);
}

function loadOpened({ fronts, back, isShared }: Faces<BoundCell>, loader: CellLoader): Faces<CellBox> {
  return { fronts: mapEach(fronts, (face) => loadFace(face, loader)), back: back && loadFace(back, loader), isShared };
}

function loadFace({ root, problems, position, namesPage, at }: Face<BoundCell>, loader: CellLoader): Face<CellBox> {
  return { root: root && loader.cell(root), problems, position, namesPage, at: at && loadingAt(at, loader) };
}

function loadingAt(bindAt: NonNullable<Face<BoundCell>['at']>, loader: CellLoader): Face<CellBox>['at'] {
  return async (position, usage) => {
    const moved = await bindAt(position, usage);
    await loader.openImages([moved]);
    return loadFace(moved, loader);
  };
}
