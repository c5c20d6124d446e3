/**
 * `items.map(change)`, for what is done to every label. Once V8 has optimised its caller, `map` makes lists of another
 * inner kind, and all the code that reads them is thrown away and optimised again.
 */
export function mapEach<In, Out>(items: readonly In[], change: (item: In) => Out): Out[] {
  const changed = new Array<Out>(items.length);
  for (let at = 0; at < items.length; at++) changed[at] = change(items[at] as In);
  return changed;
}
