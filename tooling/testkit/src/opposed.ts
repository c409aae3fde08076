// Markets with many stable matchings, which uniformly random lists seldom give.
import type { InstanceObject } from '@popmatch/graph-core';
import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';
import fc from 'fast-check';

/** Reorders the lists of a market so that an agent tends to like those who do not like it. */
export function opposed(markets: fc.Arbitrary<InstanceObject>): fc.Arbitrary<InstanceObject> {
  return fc.tuple(markets, fc.noBias(fc.nat())).map(([object, seed]) => {
    const random = seededRandom(seed);
    const { left, right } = object.groups as Record<string, Record<string, string[]>>;
    const names = [Object.keys(left), Object.keys(right)];
    const size = Math.max(names[0].length, names[1].length);
    const [rows, columns] = [permutation(size, random), permutation(size, random)];
    const score = (a: string, b: string): number =>
      (rows[names[0].indexOf(a)] + columns[names[1].indexOf(b)]) % size;
    const sorted = (group: typeof left, key: typeof score): typeof left =>
      Object.fromEntries(
        Object.entries(group).map(([name, list]) => {
          const keys = new Map(list.map((other) => [other, 10 * key(name, other) + random(13)]));
          return [name, list.toSorted((a, b) => (keys.get(a) ?? 0) - (keys.get(b) ?? 0))];
        }),
      );
    const groups = { left: sorted(left, score), right: sorted(right, (b, a) => -score(a, b)) };
    return { ...object, groups };
  });
}
