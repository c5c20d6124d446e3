import { ChevronLeft, ChevronRight, type IconNode } from 'lucide';
import { type ComponentChildren, h, type VNode } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { grouped } from '../../../core/wording.ts';
import { readCount } from './numbers.ts';

export function Icon({ of }: { of: IconNode }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      {of.map(([tag, attributes]) => h(tag, attributes))}
    </svg>
  );
}

interface Look {
  icon?: IconNode | undefined;
  kind?: string;
  children: ComponentChildren;
}

/** With no `onClick` it is disabled. */
export function Button({ onClick, icon, kind = '', children }: Look & { onClick: (() => void) | undefined }): VNode {
  return (
    <button type="button" class={`button ${kind}`} disabled={!onClick} onClick={() => onClick?.()}>
      {icon && <Icon of={icon} />}
      {children}
    </button>
  );
}

interface IconButtonProps {
  label: string;
  icon: IconNode;
  isPressed?: boolean;
  onClick: (() => void) | undefined;
}

export function IconButton({ label, icon, isPressed, onClick }: IconButtonProps): VNode {
  return (
    <button
      type="button"
      class="tool"
      aria-label={label}
      title={label}
      aria-pressed={isPressed}
      disabled={!onClick}
      onClick={() => onClick?.()}
    >
      <Icon of={icon} />
    </button>
  );
}

interface FileButtonProps extends Look {
  accept?: string;
  isFolder?: boolean;
  onFiles(files: [File, ...File[]]): void;
}

export function FileButton({ accept, isFolder, onFiles, icon, kind = 'button', children }: FileButtonProps): VNode {
  const take = (input: HTMLInputElement): void => {
    const [first, ...others] = input.files ?? [];
    if (first) onFiles([first, ...others]);
    // The same file, saved anew, must count as a change.
    input.value = '';
  };
  return (
    <label class={kind}>
      {icon && <Icon of={icon} />}
      {children}
      <input
        class="unseen"
        type="file"
        accept={accept}
        {...(isFolder && { webkitdirectory: true })}
        onChange={({ currentTarget }) => take(currentTarget)}
      />
    </label>
  );
}

interface PagerProps {
  label: string;
  value: number;
  last: number;
  onChange(value: number): void;
}

export function Pager({ label, value, last, onChange }: PagerProps): VNode | null {
  const go = (to: number): void => onChange(Math.max(1, Math.min(last, to)));
  const noun = label.toLowerCase();
  if (last <= 1 && value <= 1) return null;
  return (
    <div class="pager">
      <IconButton label={`Previous ${noun}`} icon={ChevronLeft} onClick={value > 1 ? () => go(value - 1) : undefined} />
      <span>{label}</span>
      <input
        type="text"
        inputMode="numeric"
        aria-label={label}
        key={value}
        defaultValue={value}
        style={{ width: `${String(last).length + 3}ch` }}
        onChange={({ currentTarget }) => {
          go(readCount(currentTarget.value) ?? 1);
          currentTarget.value = String(value);
        }}
      />
      <span>of {grouped(last)}</span>
      <IconButton label={`Next ${noun}`} icon={ChevronRight} onClick={value < last ? () => go(value + 1) : undefined} />
    </div>
  );
}

/** As an image an SVG can run nothing, whatever is in it. */
export function Picture({ svg, alt }: { svg: string; alt: string }): VNode {
  const url = useMemo(() => URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })), [svg]);
  useEffect(() => () => URL.revokeObjectURL(url), [url]);
  return <img src={url} alt={alt} draggable={false} />;
}

/** Moves the keyboard to something that the next render will show. */
export function focusSoon(selector: string): void {
  requestAnimationFrame(() => document.querySelector<HTMLElement>(selector)?.focus());
}
