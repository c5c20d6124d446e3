// What the buttons beside a problem do.
import { MM, toPoints } from '../../core/units.ts';
import { grouped } from '../../core/wording.ts';
import type { Cell, Problem } from '../../index.ts';
import { withTicks } from '../ticks.ts';
import type { RemedyName } from './advice.ts';
import { written } from './controls/numbers.ts';
import { cellAt, sideOf, withCell } from './designer/paths.ts';
import { rereadList } from './list/reading.tsx';
import type { Session } from './session.ts';

interface Remedy {
  label: string;
  /** None for the choice of a folder, which only the browser's own control can ask for. */
  apply?: () => void;
}

/** Problems of one kind, the first of which stands for all. */
type Kind = readonly [Problem, ...Problem[]];
type Offer = (session: Session, problems: Kind) => Remedy | false | undefined;

const SMALLEST_TEXT = 4;

const pathIn = ([{ cell = '' }]: Kind): string | undefined => (/^(back|cells|pages)/.test(cell) ? cell : undefined);

function setting(label: string, keys: Cell): Offer {
  return ({ edit, layout }, problems) => {
    const path = pathIn(problems);
    const cell = layout && path ? cellAt(layout, path) : undefined;
    if (!path || !cell || Object.entries(keys).every(([key, value]) => Object(cell)[key] === value)) return false;
    return { label, apply: () => edit((now) => withCell(now, path, (own) => ({ ...own, ...keys }))) };
  };
}

function padded({ padding = 0 }: Cell): Cell['padding'] {
  const isBySide = typeof padding === 'object' && !Array.isArray(padding);
  const sides = isBySide ? [padding.top, padding.right, padding.bottom, padding.left] : [padding].flat();
  return sides.map((side) => written(toPoints(side) + 1.5 * MM, 'mm'));
}

export const REMEDIES: Record<RemedyName, Offer> = {
  shrinkFurther: setting('Let it shrink further', { minSize: SMALLEST_TEXT }),
  cutShort: setting('Cut it short with …', { overflow: 'ellipsis' }),
  addMargin: ({ edit, layout }, problems) => {
    const path = pathIn(problems) ?? '';
    if (!layout || cellAt(layout, path)?.at) return false;
    const apply = (): void =>
      edit((now) => withCell(now, sideOf(path), (side) => ({ ...side, padding: padded(side) })));
    return { label: 'Add a margin', apply };
  },
  correctRow: ({ show, work }, [{ record }]) =>
    !!work.data?.count &&
    !!record && { label: `Go to row ${grouped(record)}`, apply: () => show({ step: 'List', sought: record }) },
  leaveOut: ({ work, layout, editList }, problems) => {
    // A group is known by its first row, and would be printed without that row's item.
    if (work.choices.groupBy || work.choices.households || layout?.groupBy) return false;
    const rows = [...new Set(problems.flatMap(({ record }) => record ?? []))];
    const label = rows.length === 1 ? 'Leave this row out' : `Leave these ${rows.length} rows out`;
    const apply = (): void => editList((edits) => ({ ticks: withTicks(edits, rows, false) }));
    return rows.length > 0 && rows.length < (work.data?.count ?? 0) && { label, apply };
  },
  showList: ({ show, view }) =>
    view.step !== 'List' && { label: 'Go to the list', apply: () => show({ step: 'List' }) },
  showItem: ({ show }, problems) => {
    const cell = pathIn(problems);
    const [{ record }] = problems;
    return (
      !!cell && {
        label: 'Show it in the design',
        apply: () => show({ step: 'Design', cell, ...(record && { record }), isAdvanced: false }),
      }
    );
  },
  matchColumns: ({ show, view }) =>
    view.step !== 'Layout' && { label: 'Choose the columns', apply: () => show({ step: 'Layout' }) },
  showReading: ({ show, work }, [{ record }]) =>
    !!work.data &&
    !record && { label: 'Change how it is read', apply: () => show({ step: 'List', dialog: 'reading' }) },
  noHeader: (session) => ({ label: 'It is a label too', apply: () => void rereadList(session, { noHeader: true }) }),
  choosePhotos: ({ work }, [{ record }]) => !!work.data && !!record && { label: 'Choose the folder of photos' },
  choosePaper: ({ show, view }) =>
    view.step !== 'Paper' && { label: 'Choose paper', apply: () => show({ step: 'Paper' }) },
  testOnPlainPaper: ({ show }) => ({ label: 'Print a test page', apply: () => show({ dialog: 'calibration' }) }),
  useOwnLocale: ({ choose, work }) => {
    const locale = navigator.language;
    const name = new Intl.DisplayNames('en', { type: 'language' }).of(locale);
    return work.choices.locale !== locale && { label: `Read it as ${name}`, apply: () => choose({ locale }) };
  },
  oneOfEach: ({ choose }) => ({ label: 'Print one of each', apply: () => choose({ copies: undefined }) }),
  dropSetting: ({ choose, work }, [{ option = '' }]) =>
    Object(work.choices)[option] !== undefined && {
      label: 'Turn that setting off',
      apply: () => choose({ [option]: undefined }),
    },
  tickAll: ({ editList }) => ({
    label: 'Choose every row',
    apply: () => editList({ ticks: undefined, filters: undefined }),
  }),
  noCorrection: ({ prefer }) => ({ label: 'Print without it', apply: () => prefer({ printer: '' }) }),
  showAdvanced: ({ show }) => ({ label: 'Open Advanced', apply: () => show({ step: 'Design', isAdvanced: true }) }),
};
