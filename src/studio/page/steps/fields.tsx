// Which column fills which part of the layout.
import { Images } from 'lucide';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Preview } from '../../../index.ts';
import { Button } from '../controls/buttons.tsx';
import { ColorBox } from '../controls/color.tsx';
import { asOptions, type Options, Select, TextBox } from '../controls/fields.tsx';
import { boundColorsIn, boundImagesIn } from '../designer/paths.ts';
import { PhotoFolderButton } from '../photo-folder.tsx';
import { type Session, useSession } from '../session.ts';
import { region } from '../work.ts';

type FieldUse = Preview['fields'][number];

const TITLES: Record<string, string> = {
  zip: 'Postcode',
  street_2: 'Flat or second line',
  ean: 'Barcode',
  sku: 'Item code',
  color: 'Colour',
  url: 'Web address',
  prefix: 'Title',
  name: 'Whole name',
};
/** Offered only when asked for, unless a column fills them. */
const RARE = /^(prefix|middle_name|suffix|house_number|number_after_street|street_[345]|zip_before_city)$/;
const HOME_COUNTRIES = 'US CA GB IE AU NZ DE AT CH FR BE NL ES PT IT SE DK NO FI PL CZ JP MX BR';

function titleOfField(name: string): string {
  const words = name.replaceAll('_', ' ');
  return Object.hasOwn(TITLES, name) ? (TITLES[name] as string) : words.charAt(0).toUpperCase() + words.slice(1);
}

/** The layout's fields. The columns that they are matched to count as fields too, and are left out. */
function fieldsOf({ preview, work }: Session): FieldUse[] {
  const { map = {} } = work.choices;
  const isSource = (name: string): boolean =>
    Object.values(map).some((source) => source === name || source.includes(`[${name}]`));
  return (preview.value?.fields ?? []).filter(({ name }) => Object.hasOwn(map, name) || !isSource(name));
}

const isUnmatched = ({ name, column }: FieldUse, { work: { choices } }: Session): boolean =>
  column === undefined && !Object.hasOwn({ ...choices.map, ...choices.set }, name);

/** A field takes a column, or a text that is the same on all, or neither. */
function supply(
  { work, choose }: Session,
  name: string,
  from: { column?: string | undefined; text?: string | undefined },
): void {
  const [map, set] = [new Map(Object.entries(work.choices.map ?? {})), new Map(Object.entries(work.choices.set ?? {}))];
  map.delete(name);
  set.delete(name);
  if (from.column !== undefined) map.set(name, from.column);
  if (from.text !== undefined) set.set(name, from.text);
  choose({ map: Object.fromEntries(map), set: Object.fromEntries(set) }, from.text && `set ${name}`);
}

export function Fields(): VNode | null {
  const session = useSession();
  const { layout, work, problems } = session;
  const [showsAll, setShowsAll] = useState(false);
  const fields = fieldsOf(session);
  if (!layout || fields.length === 0) return null;
  const colors = boundColorsIn(layout);
  const isWanting = problems.some(({ option, code }) => option === 'map' || code === 'missing-value');
  const spare = fields.filter((field) => field.optional && isUnmatched(field, session) && !colors.includes(field.name));
  const hidden = showsAll || fields.length < 9 ? [] : spare.filter(({ name }) => !isWanting || RARE.test(name));
  const shown = fields
    .filter((field) => !hidden.includes(field))
    .sort((a, b) => Number(colors.includes(a.name)) - Number(colors.includes(b.name)));
  return (
    <section class="card" aria-label="What goes where">
      <div class="heading">
        <h2>What goes where</h2>
        {hidden.length > 0 && (
          <Button kind="link" onClick={() => setShowsAll(true)}>
            Show {hidden.length} more
          </Button>
        )}
        {work.data && boundImagesIn(layout).length > 0 && (
          <PhotoFolderButton icon={Images}>
            {work.photos ? 'Choose other photos' : 'Add a folder of photos'}
          </PhotoFolderButton>
        )}
      </div>
      <div class="matches">
        {shown.map((field) =>
          colors.includes(field.name) ? (
            <Color key={field.name} field={field} />
          ) : (
            <Match key={field.name} field={field} />
          ),
        )}
        {fields.some(({ name }) => name === 'street') && <AddressChoices />}
      </div>
    </section>
  );
}

function AddressChoices(): VNode {
  const { work, choose } = useSession();
  const { addresses = [] } = work.data?.guesses ?? {};
  const { address, homeCountry } = work.choices;
  const names = new Intl.DisplayNames('en', { type: 'region' });
  const homes = [...new Set([region() ?? 'US', ...HOME_COUNTRIES.split(' ')])];
  return (
    <>
      {addresses.length > 1 && (
        <Select
          label="Which address"
          value={address}
          options={[['', 'Best of each row'], ...asOptions(addresses)]}
          onChange={(next) => choose({ address: next })}
        />
      )}
      <Select
        label="Posted from"
        value={homeCountry}
        options={[['', 'Not said'], ...homes.map((code) => [code, names.of(code) ?? code] as const)]}
        onChange={(next) => choose({ homeCountry: next })}
      />
    </>
  );
}

function Color({ field: { name, column } }: { field: FieldUse }): VNode {
  const session = useSession();
  const { map, set } = session.work.choices;
  const usual = session.layout?.fields?.[name]?.default;
  return (
    <ColorBox
      label={titleOfField(name)}
      offersColumnsFirst
      value={map?.[name] ?? set?.[name]?.toString()}
      otherwise={column ? `{{${column}}}` : usual?.toString()}
      onChange={(color) => supply(session, name, color?.includes('{{') ? { column: color } : { text: color })}
    />
  );
}

/** The values in a field's menu. A column's name follows `COLUMN`, and with none the field is left blank. */
const AS_FOUND = '';
const COLUMN = '=';
const SAME_TEXT = 'text';

/** A person's name may be put together from several columns, of which only the first is reported. */
function joinedColumnsOf({ name, column }: FieldUse, { work, layout }: Session): string | undefined {
  const surname = work.data?.guesses.surname;
  const isPerson = layout?.fields?.[name]?.holds === 'person';
  return isPerson && column && surname && !surname.isWholeName ? `${column} + ${surname.column}` : undefined;
}

function menuFor(field: FieldUse, session: Session): { value: string; options: Options } {
  const { name, column } = field;
  const { map = {}, set = {} } = session.work.choices;
  const joined = joinedColumnsOf(field, session);
  const found = joined ? undefined : column;
  const source = Object.hasOwn(map, name) ? map[name] : found;
  const unlisted = source && !session.columns.includes(source) ? [source] : [];
  const choices: Options = [
    ...[...session.columns, ...unlisted].map((known) => [`${COLUMN}${known}`, known] as const),
    [COLUMN, 'Leave it blank'],
    [SAME_TEXT, 'The same text on all…'],
  ];
  const withWayBack: Options = [[AS_FOUND, 'As it was found'], ...choices];

  if (Object.hasOwn(set, name)) return { value: SAME_TEXT, options: withWayBack };
  if (Object.hasOwn(map, name)) return { value: `${COLUMN}${source}`, options: withWayBack };
  if (found !== undefined) return { value: `${COLUMN}${found}`, options: choices };
  return { value: AS_FOUND, options: [[AS_FOUND, joined ?? titleOfNoColumn(field, session)], ...choices] };
}

function titleOfNoColumn({ name, optional }: FieldUse, { layout }: Session): string {
  const usual = layout?.fields?.[name]?.default;
  if (usual !== undefined) return `“${usual}”`;
  return optional ? 'None' : 'Choose a column…';
}

function Match({ field }: { field: FieldUse }): VNode {
  const session = useSession();
  const { name, optional } = field;
  const { value, options } = menuFor(field, session);
  const title = titleOfField(name);
  const isWanting = !optional && session.layout?.fields?.[name]?.default === undefined && isUnmatched(field, session);
  const take = (choice: string | undefined): void =>
    supply(session, name, choice === SAME_TEXT ? { text: '' } : { column: choice?.slice(COLUMN.length) });
  return (
    <div class={isWanting ? 'match wanting' : 'match'}>
      <Select label={title} value={value} options={options} onChange={take} />
      {value === SAME_TEXT && (
        <TextBox
          label={`${title} text`}
          value={String(session.work.choices.set?.[name])}
          onChange={(text = '') => supply(session, name, { text })}
        />
      )}
    </div>
  );
}
