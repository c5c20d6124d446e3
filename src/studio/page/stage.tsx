import type { ComponentChildren, VNode } from 'preact';
import type { Box, Size } from '../../core/geometry.ts';
import { Picture } from './controls.tsx';
import type { Session } from './session.ts';

/** A box in points, as the style of something that lies over the picture. */
export function over({ x, y, width, height }: Box, whole: Size): Record<string, string> {
  const across = (points: number): string => `${(100 * points) / whole.width}%`;
  const down = (points: number): string => `${(100 * points) / whole.height}%`;
  return { left: across(x), top: down(y), width: across(width), height: down(height) };
}

/** The picture, as large as there is room for, with `children` laid over it. */
export function Stage({
  session: { preview, drawn, job, problems },
  alt,
  children,
}: {
  session: Session;
  alt: string;
  children: ComponentChildren;
}): VNode {
  const { svg, width = 1, height = 1 } = drawn ?? {};
  if (!svg) {
    const isWaiting = job && !preview.isCurrent && problems.length === 0;
    return (
      <div class="stage">
        <div class="empty">
          <h2>{isWaiting ? 'Drawing…' : 'There is nothing to show yet'}</h2>
          {!isWaiting && <p>The list of problems says why.</p>}
        </div>
      </div>
    );
  }
  return (
    <div class="stage" aria-busy={!!job && !preview.isCurrent}>
      <div class={job && preview.value?.svg ? 'paper' : 'paper stale'} style={{ '--ratio': width / height }}>
        <Picture svg={svg} alt={alt} />
        {children}
      </div>
    </div>
  );
}
