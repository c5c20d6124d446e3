// What else the list's columns are good for. None of it is a doubt.
import { Lightbulb } from 'lucide';
import type { VNode } from 'preact';
import { Button, Icon } from './controls/buttons.tsx';
import { boundImagesIn } from './designer/paths.ts';
import { pickLayout } from './opening.ts';
import { PhotoFolderButton } from './photo-folder.tsx';
import { useSession } from './session.ts';
import { region } from './work.ts';

const OTHER_USES: Record<string, string> = { 'packing-slip': 'Make packing slips', shipping: 'Make parcel labels' };

export function Suggestions(): VNode | null {
  const session = useSession();
  const { work, layout, view, job, check, choose, show } = session;
  const { data, choices, opened, photos, isLayoutChosen } = work;
  if (!job || !layout || !data || data.isSample) return null;
  const { layouts, quantity } = data.guesses;
  const others = isLayoutChosen ? [] : layouts.filter((name) => name in OTHER_USES && name !== opened.name);
  const tightest = view.step === 'Design' && check.value?.tightest;
  // A missing image has this button already.
  const isOffered = session.problems.some(({ code }) => code === 'missing-image');
  const wantsPhotos = !photos && !isOffered && view.step === 'List' && boundImagesIn(layout).length > 0;
  const home = region();
  const printsCountry =
    !choices.homeCountry &&
    layouts.includes('address') &&
    session.drawn?.fields.some(
      ({ name, column }) => name === 'country' && column && !data.blankColumns.includes(column),
    );
  const offers = [
    ...others.map((name) => (
      <Button key={name} kind="small" onClick={() => pickLayout(session, name)}>
        {OTHER_USES[name]}
      </Button>
    )),
    quantity && choices.copies === undefined && (
      <Button key="copies" kind="small" onClick={() => choose({ copies: quantity })}>
        Print as many as “{quantity}” says
      </Button>
    ),
    printsCountry && home && (
      <Button key="home" kind="small" onClick={() => choose({ homeCountry: home })}>
        Leave “{new Intl.DisplayNames('en', { type: 'region' }).of(home)}” off addresses
      </Button>
    ),
    wantsPhotos && <PhotoFolderButton key="photos">Add a folder of photos</PhotoFolderButton>,
    !!tightest && data.count > 1 && (
      <Button key="tightest" kind="small" onClick={() => show({ record: tightest })}>
        Show the row that is hardest to fit
      </Button>
    ),
  ].filter(Boolean);
  if (offers.length === 0) return null;
  return (
    <div class="suggestions">
      <h3>
        <Icon of={Lightbulb} />
        You could also
      </h3>
      <div class="row">{offers}</div>
    </div>
  );
}
