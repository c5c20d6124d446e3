import type { IconNode } from 'lucide';
import type { ComponentChildren, VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { Icon } from './buttons.tsx';
import { inUnit, readCount, readLength, readNumber, type Unit } from './numbers.ts';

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

type TextProps = Bound<string | undefined> & { placeholder?: string; suggestions?: readonly string[] | undefined };

export function TextBox({ label, value, onChange, placeholder, suggestions }: TextProps): VNode {
  return (
    <Field label={label}>
      {(id) => (
        <>
          <input
            id={id}
            type="text"
            spellcheck={false}
            value={value ?? ''}
            placeholder={placeholder}
            list={suggestions && `${id}-list`}
            onInput={({ currentTarget }) => onChange(currentTarget.value || undefined)}
          />
          {suggestions && (
            <datalist id={`${id}-list`}>
              {suggestions.map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}

interface NumberProps extends Bound<number | undefined> {
  placeholder?: string | number | undefined;
  suffix?: string;
  least?: number;
  most?: number;
  isWhole?: boolean;
}

/** Reports as soon as what is typed is a number, and says so when it is not. */
export function NumberBox(props: NumberProps & { read?: typeof readNumber }): VNode {
  const { label, value, onChange, placeholder, suffix, least = -Infinity, most = Infinity, isWhole } = props;
  const read = props.read ?? (isWhole ? readCount : readNumber);
  const [typed, setTyped] = useState<string>();
  const numberIn = (text: string): number | undefined => {
    const number = read(text) ?? Number.NaN;
    return number >= least && number <= most ? number : undefined;
  };
  const isWrong = (text = ''): boolean => text.trim() !== '' && numberIn(text) === undefined;
  const type = (text: string): void => {
    setTyped(text);
    if (!isWrong(text)) onChange(numberIn(text));
  };
  return (
    <Field label={label}>
      {(id) => (
        <>
          <div class="number">
            <input
              id={id}
              type="text"
              inputMode={least < 0 ? 'text' : 'decimal'}
              autoComplete="off"
              value={typed ?? value ?? ''}
              placeholder={placeholder?.toString()}
              aria-invalid={isWrong(typed)}
              onInput={({ currentTarget }) => type(currentTarget.value)}
              onBlur={() => isWrong(typed) || setTyped(undefined)}
            />
            {suffix && <span>{suffix}</span>}
          </div>
          {isWrong(typed) && !/^[-+.,]$/.test(typed ?? '') && (
            <small class="bad" role="alert">
              Type a {isWhole && 'whole '}number{rangeOf(least, most)}.
            </small>
          )}
        </>
      )}
    </Field>
  );
}

function rangeOf(least: number, most: number): string {
  if (most < Infinity) return ` from ${least} to ${most}`;
  return least > -Infinity ? `, ${least} or more` : '';
}

/** Its value is in points, and its bounds in `unit`. */
export function LengthBox({ unit, value, onChange, ...props }: NumberProps & { unit: Unit }): VNode {
  const one = readLength('1', unit) ?? 1;
  const read = (text: string): number | undefined => {
    const points = readLength(text, unit);
    return points === undefined ? undefined : points / one;
  };
  return (
    <NumberBox
      {...props}
      read={read}
      suffix={unit}
      value={value === undefined ? undefined : inUnit(value, unit)}
      onChange={(number) => onChange(number === undefined ? undefined : number * one)}
    />
  );
}

export type Options = readonly (readonly [value: string, text: string, icon?: IconNode])[];
export const asOptions = (values: readonly string[]): Options => values.map((value) => [value, value]);

/** The value `''` stands for `undefined`. A value that is not on offer is added, so that it is not lost. */
export function Select(props: Bound<string | undefined> & { options: Options }): VNode {
  const { label, value = '', onChange, options } = props;
  const other = value.includes('{{') ? 'As set under Advanced' : value;
  const all = options.some(([known]) => known === value) ? options : [...options, [value, other]];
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
      {options.map(([option, text, icon]) => (
        <button
          key={option}
          type="button"
          aria-pressed={option === value}
          aria-label={icon && text}
          title={icon && text}
          onClick={() => onChange(option)}
        >
          {icon ? <Icon of={icon} /> : text}
        </button>
      ))}
    </fieldset>
  );
}

export function Section({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="section">
      <h3>{title}</h3>
      {children}
    </div>
  );
}
