import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { nearest } from '../../../core/wording.ts';
import type { Preview } from '../../../index.ts';
import { Button, Select, TextBox } from '../controls.tsx';
import type { Session } from '../session.ts';

type FieldUse = Preview['fields'][number];

/** The layout's fields. The columns that they are matched to count as fields too, and are left out. */
function fieldsOf({ preview, choices: { map = {} } }: Session): FieldUse[] {
  const matched = Object.values(map);
  return (preview.value?.fields ?? []).filter(({ name }) => Object.hasOwn(map, name) || !matched.includes(name));
}

const isUnmatched = ({ name, column }: FieldUse, { choices: { map, set } }: Session): boolean =>
  column === undefined && !Object.hasOwn({ ...map, ...set }, name);

/** The library matches names and their aliases. This goes on to near ones, such as "Unit Price" for `price`, once. */
export function useGuessedColumns(session: Session): void {
  const { preview, data, choices, isEdited } = session;
  useEffect(() => {
    if (!preview.isCurrent || choices.map || isEdited) return;
    const fields = fieldsOf(session);
    const free = new Set(data?.columns.filter((column) => !fields.some((field) => field.column === column)));
    const guesses = fields.flatMap((field) => {
      const [column] = !field.optional && isUnmatched(field, session) ? nearest(field.name, free) : [];
      return column !== undefined && free.delete(column) ? [[field.name, column]] : [];
    });
    if (guesses.length > 0) session.choose({ map: Object.fromEntries(guesses) });
  });
}

export function FieldsStep({ session }: { session: Session }): VNode {
  const fields = fieldsOf(session);
  const [showsAll, setShowsAll] = useState(false);
  if (!session.job) return <p class="quiet">Once there is a list, you match its columns to the layout here.</p>;
  const unmatched = fields.filter((field) => field.optional && isUnmatched(field, session));
  const hasName = fields.some((field) => /name$/.test(field.name) && !unmatched.includes(field));
  const spare = showsAll ? [] : unmatched.filter(({ name }) => hasName || name !== 'name');
  return (
    <>
      <p class="quiet">
        {fields.length > 0
          ? 'Check that each field of the layout has the right column.'
          : 'This layout takes nothing from the list.'}
      </p>
      <div class="matches">
        {fields.map((field) => !spare.includes(field) && <Match key={field.name} field={field} session={session} />)}
      </div>
      {spare.length > 0 && <Button onClick={() => setShowsAll(true)}>Show optional fields ({spare.length})</Button>}
    </>
  );
}

function Match({ field, session }: { field: FieldUse; session: Session }): VNode {
  const { name, column, optional } = field;
  const [map, set] = [session.choices.map, session.choices.set].map(
    (pairs) => new Map(Object.entries(pairs ?? {})),
  ) as [Map<string, string>, Map<string, string>];
  const columns = (session.data?.columns ?? []).map((known) => [`=${known}`, known] as const);
  const source = map.get(name) ?? column;
  const value = set.has(name) ? 'text' : source === undefined ? '' : `=${source}`;
  const match = (choice = '', text = ''): void => {
    for (const pairs of [map, set]) pairs.delete(name);
    if (choice === 'text') set.set(name, text);
    else if (choice) map.set(name, choice.slice(1));
    session.choose({ map: Object.fromEntries(map), set: Object.fromEntries(set) });
  };
  const title = name.replaceAll('_', ' ');
  return (
    <div class={!optional && isUnmatched(field, session) ? 'match wanting' : 'match'}>
      <Select
        label={title}
        value={value}
        onChange={match}
        options={[
          ...(value ? [] : [['', 'Choose a column…'] as const]),
          ...columns,
          ['=', '(nothing)'],
          ['text', '(the same text on all)'],
        ]}
      />
      {set.has(name) && (
        <TextBox label={`${title} text`} value={set.get(name)} onChange={(text) => match('text', text)} />
      )}
    </div>
  );
}
