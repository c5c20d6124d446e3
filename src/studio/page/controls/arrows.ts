// The way that each arrow key points.

export interface Move {
  right: number;
  down: number;
}

export const ARROWS: Partial<Record<string, Move>> = {
  ArrowLeft: { right: -1, down: 0 },
  ArrowRight: { right: 1, down: 0 },
  ArrowUp: { right: 0, down: -1 },
  ArrowDown: { right: 0, down: 1 },
};
