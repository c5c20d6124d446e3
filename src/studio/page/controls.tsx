import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useMemo, useState } from 'preact/hooks';
import { grouped } from '../../core/wording.ts';

interface Bound<T> {
  label: string;
  value: T;
  onChange(value: T): void;
}

export function Field({ label, children }: { label: string; children: (id: string) => ComponentChildren }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children(id)}
    </div>
  );
}

/** Reports when the user leaves the box or presses Enter, since half a value is seldom valid. */
export function TextBox({
  label,
  value,
  onChange,
  placeholder,
}: Bound<string | undefined> & { placeholder?: string }): VNode {
  const [typed, setTyped] = useState<string>();
  const commit = (text: string): void => {
    setTyped(undefined);
    onChange(text.trim() || undefined);
  };
  return (
    <Field label={label}>
      {(id) => (
        <input
          id={id}
          type="text"
          spellcheck={false}
          value={typed ?? value ?? ''}
          placeholder={placeholder}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onChange={({ currentTarget }) => commit(currentTarget.value)}
        />
      )}
    </Field>
  );
}

export type Options = readonly (readonly [value: string, text: string])[];
export const asOptions = (values: readonly string[]): Options => values.map((value) => [value, value]);

/** The value `''` stands for `undefined`. A value that is not on offer is added, so that it is not lost. */
export function Select({
  label,
  value = '',
  onChange,
  options,
}: Bound<string | undefined> & { options: Options }): VNode {
  const all = options.some(([known]) => known === value) ? options : [...options, [value, value]];
  return (
    <Field label={label}>
      {(id) => (
        <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value || undefined)}>
          {all.map(([option, text]) => (
            <option key={option} value={option}>
              {text}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

export function Check({ label, value, onChange }: Bound<boolean | undefined>): VNode {
  return (
    <label class="check">
      <input type="checkbox" checked={!!value} onChange={({ currentTarget }) => onChange(currentTarget.checked)} />
      {label}
    </label>
  );
}

export function Segments({ label, value, onChange, options }: Bound<string> & { options: Options }): VNode {
  return (
    <fieldset class="segments" aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => onChange(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

export function Button({
  onClick,
  children,
  kind = '',
}: {
  onClick: (() => void) | undefined;
  children: ComponentChildren;
  kind?: string;
}): VNode {
  return (
    <button type="button" class={`button ${kind}`} disabled={!onClick} onClick={onClick}>
      {children}
    </button>
  );
}

export function FileButton({
  accept,
  onFile,
  children,
  kind = '',
}: {
  accept?: string;
  onFile(file: File): void;
  children: ComponentChildren;
  kind?: string;
}): VNode {
  const take = (input: HTMLInputElement): void => {
    const [file] = input.files ?? [];
    if (file) onFile(file);
    // The same file, saved anew, must count as a change.
    input.value = '';
  };
  return (
    <label class={`button ${kind}`}>
      {children}
      <input class="unseen" type="file" accept={accept} onChange={({ currentTarget }) => take(currentTarget)} />
    </label>
  );
}

export function Pager({ label, value, last, onChange }: Bound<number> & { last: number }): VNode {
  const go = (to: number): void => onChange(Math.max(1, Math.min(last, Math.round(to) || 1)));
  const noun = label.toLowerCase();
  return (
    <div class="pager">
      <button
        type="button"
        class="button"
        aria-label={`Previous ${noun}`}
        disabled={value <= 1}
        onClick={() => go(value - 1)}
      >
        ‹
      </button>
      <span>{label}</span>
      <input
        type="text"
        inputMode="numeric"
        aria-label={label}
        key={value}
        defaultValue={value}
        onChange={({ currentTarget }) => {
          go(Number(currentTarget.value));
          currentTarget.value = String(value);
        }}
      />
      <span>of {grouped(last)}</span>
      <button
        type="button"
        class="button"
        aria-label={`Next ${noun}`}
        disabled={value >= last}
        onClick={() => go(value + 1)}
      >
        ›
      </button>
    </div>
  );
}

/** As an image an SVG can run nothing, whatever is in it. */
export function Picture({ svg, alt }: { svg: string; alt: string }): VNode {
  const url = useMemo(() => URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })), [svg]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img src={url} alt={alt} draggable={false} />;
}
