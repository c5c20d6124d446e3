// What makes documents of records: how rows are grouped, and what files, titles and bookmarks are called.
import { type Binder, fieldOrBinding } from '../bind/binder.ts';
import type { BindingCompiler } from '../bind/compiler.ts';
import { Varies } from '../bind/context.ts';
import type { Grouping } from '../choose/groups.ts';
import type { NameBinding, Naming } from '../choose/names.ts';
import { type Details, fail, LabelpressError, problemsOf } from '../core/problems.ts';
import type { LoadedLayout } from '../layout/load.ts';
import { fieldsIn, type Settings } from '../options/settings.ts';

const ALL_ROWS = '@all';

export function groupingFor(
  { layout, locate }: LoadedLayout,
  settings: Settings,
  binder: Binder,
): Grouping | undefined {
  const fields = settings.groupBy ?? fieldsIn(layout.groupBy ?? []);
  if (fields.length === 0) return undefined;
  const isAsked = settings.groupBy !== undefined;
  const place = isAsked ? { cell: '--group-by', option: 'groupBy' } : { ...locate(['groupBy']), cell: 'groupBy' };
  const sources = fields.filter((field) => field !== ALL_ROWS);
  const keys = compiled(binder, place, Varies.ByRecord, (compiler) =>
    sources.map((source) => fieldOrBinding(compiler, source)),
  );
  return { keys, place, isAsked };
}

export function namingFor({ layout, locate }: LoadedLayout, { pattern }: Settings, binder: Binder): Naming {
  const named = (source: string, place: Details): NameBinding =>
    compiled(binder, place, Varies.ByLabel, (compiler) => {
      const print = compiler.printer(source);
      return { print, place, varies: compiler.varies };
    });
  const ofLayout = (key: 'title' | 'bookmark'): NameBinding | undefined =>
    layout[key] ? named(layout[key], { ...locate([key]), cell: key }) : undefined;
  return {
    file: pattern && {
      ...named(pattern.binding, { cell: '--output', option: 'output' }),
      extension: pattern.extension,
    },
    title: ofLayout('title'),
    bookmark: ofLayout('bookmark'),
  };
}

/** `most` is what is known by the time that the binding is needed. */
function compiled<T>(binder: Binder, place: Details, most: Varies, compile: (compiler: BindingCompiler) => T): T {
  try {
    const compiler = binder.compiler(() => place);
    const result = compile(compiler);
    if (compiler.varies <= most) return result;
    const unknown = most === Varies.ByRecord ? '@number, @copy, @page or @part' : '@page, @part or @parts';
    return fail('bad-layout', `${place.cell} is settled too early to use ${unknown}`, 'use a field, or @record');
  } catch (caught) {
    const problems = problemsOf(caught, place);
    throw new LabelpressError(
      place.option ? problems.map((problem) => ({ ...problem, code: 'bad-option' })) : problems,
    );
  }
}
