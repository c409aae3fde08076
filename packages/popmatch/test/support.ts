import assert from 'node:assert/strict';
import { matchingFromPairs, NameIndex } from '@popmatch/graph-core';
import { verify } from '../src/index.js';

export function isOfKind(oracle, kind, matching): boolean {
  const tests = {
    popular: () => oracle.isPopular(matching),
    stable: () => oracle.isStable(matching),
    dominant: () => oracle.isDominant(matching),
    'strongly-dominant': () => oracle.isStronglyDominant(matching),
    intermediate: () =>
      oracle.isPopular(matching) && !oracle.isStable(matching) && !oracle.isDominant(matching),
    maximum: () => oracle.isPopularAmongMaximum(matching),
  };
  return tests[kind]();
}

/** Two roommates instances side by side, with the first one's constraints. */
export function disjointUnion([first, second]) {
  const renamed = JSON.parse(JSON.stringify(second).replace(/"a(\d)"/g, '"b$1"'));
  return {
    ...first,
    groups: { agents: { ...first.groups.agents, ...renamed.groups.agents } },
    costs: [...first.costs, ...renamed.costs],
  };
}

function* changesOf(value, words, path = []) {
  if (typeof value === 'number') yield* [1, -1].map((step) => [path, value + step]);
  else if (typeof value === 'boolean') yield [path, !value];
  else if (typeof value === 'string') {
    const at = words.indexOf(value);
    const others = [words[(at + 1) % words.length], words.at(at - 1), `${value}?`];
    yield* others.filter((other) => other !== value).map((other) => [path, other]);
  } else {
    if (Array.isArray(value)) yield [path, value.length > 0 ? value.slice(0, -1) : [words[0]]];
    for (const [key, item] of Object.entries(value)) yield* changesOf(item, words, [...path, key]);
  }
}

/** Copies of a result with one value changed. A text becomes one of `words`, or nonsense. */
export function* corruptionsOf(result, words: string[]) {
  for (const [path, value] of changesOf(result, words)) {
    const saved = structuredClone(result);
    path.slice(0, -1).reduce((inner, key) => inner[key], saved)[path.at(-1)] = value;
    yield { path, saved };
  }
}

/** What `verify` says, where a malformed file counts as one that fails. */
export function verdictOn(input, saved) {
  try {
    return verify(input, saved);
  } catch (error) {
    if (error.name !== 'InputError') throw error;
    return { status: 'fails' };
  }
}

/** A result as it comes back from a file, after checking that it verifies with no options. */
export function savedAndVerified(input, result) {
  const saved = JSON.parse(JSON.stringify(result));
  const { status, reason } = verify(input, saved);
  assert.equal(reason, undefined);
  assert.equal(status, result.proved.length > 0 ? 'holds' : 'no-proof');
  return saved;
}

/** The matching of a result's pairs, in an instance's entries. */
export function matchingIn(instance, { pairs }) {
  const index = new NameIndex(instance);
  return matchingFromPairs(
    instance,
    pairs.flatMap(([a, b]) => index.requirePair(a, b)),
  );
}

export const least = (items, valueOf) => Math.min(...items.map(valueOf));
