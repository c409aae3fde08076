// The ways to list the matchings of a kind.
import type { Instance, Matching, Unknown } from '@popmatch/graph-core';
import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { eachWithin } from '@popmatch/graph-core/internal/steps';
import type { SearchKind } from '@popmatch/search';
import type { Question } from '../question.js';
import type { Support } from './route.js';

type Matchings = AsyncGenerator<Matching, { status: 'complete' } | Unknown, undefined>;

/** One way to list a kind. */
export interface Lister extends Support {
  readonly name: string;
  readonly matchings: (question: Question) => Matchings | Promise<Matchings>;
}

/** The matchings of a market, without the search. */
export function byLattice(name: string, all: (instance: Instance) => Iterable<Matching>): Lister {
  return {
    takes: [...ANY_CAPACITIES, 'constraints'],
    name,
    matchings: ({ instance, budget }) => eachWithin(budget, 'Listing', all(instance)),
  };
}

/** The program on roles meets a matching once per witness, so `treewidth` means tipping points here. */
export const BY_TIPPING_POINTS = (['auto', 'treewidth', 'tipping-points'] as const).map(
  (method): Lister => ({
    method,
    takes: ['roommates', 'constraints'],
    name: 'tipping-points',
    matchings: async (question) =>
      (await import('@popmatch/treewidth')).listPopular(question.instance, question),
  }),
);

/** The search, for each of these instances: as the last resort of `auto`, and under its own name. */
export function searchListers(kind: SearchKind, ...supports: Support[]): Lister[] {
  return supports.flatMap(({ only, takes }) => {
    const lister: Lister = {
      only,
      takes: [...takes, 'constraints'],
      name: 'search',
      matchings: async ({ instance, budget }) =>
        (await import('@popmatch/search')).searchAll(instance, { kind, budget }),
    };
    return [lister, { ...lister, method: 'search' as const }];
  });
}
