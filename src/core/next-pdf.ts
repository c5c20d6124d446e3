// The moment when the code of a usual job has all run once, and is worth keeping.
const waiting: (() => void)[] = [];

export function afterNextPdf(action: () => void): void {
  waiting.push(action);
}

export function notePdfMade(): void {
  for (const action of waiting.splice(0)) action();
}
