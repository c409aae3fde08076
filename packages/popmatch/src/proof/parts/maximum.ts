import { ANY_CAPACITIES } from '@popmatch/graph-core/internal/model';
import { type MaximumCertificate, verifyPopularMaximum } from '@popmatch/popular';
import { type AgentsByGroup, namedAgents, parallelToPairs } from '../../result/names.js';
import { asDual } from '../../result/reader.js';
import type { ProofPart } from './part.js';

/** Duals that hold against rivals of the same size, and a cover that rules out larger ones. */
export interface MaximumCertificateObject {
  /** Parallel to `pairs`. */
  alpha: [number, number][];
  /** The alpha of every empty seat. */
  emptyAlpha: number;
  /** These agents' seats, and the acceptable pairs that miss them all, are as many as `pairs`. */
  cover: AgentsByGroup;
}

export const maximum: ProofPart<MaximumCertificate, MaximumCertificateObject> = {
  field: 'maximumCertificate',
  keys: ['alpha', 'emptyAlpha', 'cover'],
  takes: ANY_CAPACITIES,
  write: ({ alpha, emptyAlpha, cover }, { instance, matching }) => ({
    alpha: parallelToPairs(instance, matching, alpha),
    emptyAlpha,
    cover: namedAgents(instance, cover),
  }),
  read: ({ alpha, emptyAlpha, cover }, reader) => ({
    alpha: reader.parallelToPairs(alpha, 'maximumCertificate.alpha'),
    emptyAlpha: asDual(emptyAlpha, 'maximumCertificate.emptyAlpha'),
    cover: Int32Array.from(reader.agentsByGroup(cover, 'maximumCertificate.cover')),
  }),
  carry: (value, { parallel }) => ({ ...value, alpha: parallel(value.alpha) }),
  check: (value, { instance, matching }) => verifyPopularMaximum(instance, matching, value),
};
