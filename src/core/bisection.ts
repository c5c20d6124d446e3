/** The largest whole number from 0 to `most` that passes a test which smaller numbers pass too; 0 if none does. */
export function largestThat(most: number, passes: (value: number) => boolean): number {
  let [low, high] = [0, most];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
