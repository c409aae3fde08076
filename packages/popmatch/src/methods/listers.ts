// The ways to list the matchings of a kind.
import {
  constrain,
  eachFlow,
  eachPopular,
  flowOf,
  layoutOf,
  Network,
} from '@popmatch/allocation/internal';
import type { Instance, Matching, Unknown } from '@popmatch/graph-core';
import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { eachWithin, runWithin, Stopped, stoppedBy } from '@popmatch/graph-core/internal/steps';
import type { SearchKind } from '@popmatch/search';
import type { Aim } from '../explain/aims.js';
import { ONE_SIDED } from '../needs.js';
import type { Proof } from '../proof/proof.js';
import type { Question } from '../question.js';
import { proofOfPopular } from './allocation.js';
import type { ByAim } from './by-aim.js';
import type { Support } from './route.js';

/** A matching, with its proof if that came on the way. */
export type Listed = Matching | { readonly matching: Matching; readonly proof?: Proof };

type Matchings = AsyncGenerator<Listed, { status: 'complete' } | Unknown, undefined>;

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

function ofAllocations(
  all: (network: Network, question: Question) => AsyncIterable<Listed>,
): Lister {
  return {
    only: ['one-side'],
    takes: [...ONE_SIDED, 'constraints'],
    name: 'flow',
    async *matchings(question) {
      try {
        yield* all(new Network(layoutOf(question.instance)), question);
        return { status: 'complete' };
      } catch (error) {
        return stoppedBy(error);
      }
    },
  };
}

export const popularAllocations = (atMaximum: boolean): Lister =>
  ofAllocations(async function* (network, { budget }) {
    for await (const [matching, proof] of eachPopular(network, atMaximum, budget))
      yield { matching, proof: proofOfPopular(proof) };
  });

/** The prices of one allocation that is best by the aims prove every other. */
export const bestAllocations = ({ byFlow }: Pick<ByAim, 'byFlow'>, aims: readonly Aim[]): Lister =>
  ofAllocations(async function* (network, question) {
    const { budget } = question;
    const {
      matching: first,
      proof,
      reason,
      message,
    } = await byFlow(network.layout.instance, question);
    if (reason) throw new Stopped(reason, message);
    if (!first) return;
    constrain(network);
    network.flow.set(flowOf(network.layout, first));
    for (const { keep } of aims) {
      const steps = keep(network, first);
      if (steps) await runWithin(budget, 'Listing', steps);
    }
    for await (const matching of eachFlow(network, budget)) yield { matching, proof };
  });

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
