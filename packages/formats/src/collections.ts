// Small helpers on lists and maps, which Node 20 lacks.

/** The value under a key. It is made and kept if there is none yet. */
export function kept<Key, Value>(
  map: { get(key: Key): Value | undefined; set(key: Key, value: Value): unknown },
  key: Key,
  make: () => NoInfer<Value>,
): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

/** The items with equal keys together, in the order of the first of each. */
export function grouped<Item>(items: Iterable<Item>, keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) kept(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
}

export const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];

/** The share of `items` that pass, or NaN if there are none. */
export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.filter((item) => test(item)).length / items.length;
}

export const mostOf = <Item>(items: readonly Item[], test: (item: Item) => boolean): boolean =>
  shareOf(items, test) >= 0.5;
