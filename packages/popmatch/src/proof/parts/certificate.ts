import { type Certificate, verifyPopular } from '@popmatch/popular';
import { EVERYONE_VOTES } from '../../needs.js';
import { parallelToPairs } from '../../result/names.js';
import { asArray } from '../../result/reader.js';
import type { ProofPart } from './part.js';

/** Proves a matching popular. Unmatched agents, empty seats and pinned pairs have alpha 0. */
export interface CertificateObject {
  /** Parallel to `pairs`. */
  alpha: [number, number][];
  /** Disjoint sets of names, each with dual value 2. */
  oddSets: string[][];
}

export const certificate: ProofPart<Certificate, CertificateObject> = {
  field: 'certificate',
  keys: ['alpha', 'oddSets'],
  takes: [...EVERYONE_VOTES, 'supervisors'],
  write: ({ alpha, oddSets }, { instance, matching }) => ({
    alpha: parallelToPairs(instance, matching, alpha),
    oddSets: oddSets.map((set) => set.map((agent) => instance.nameOf(agent))),
  }),
  read: ({ alpha, oddSets = [] }, reader) => ({
    alpha: reader.parallelToPairs(alpha, 'certificate.alpha'),
    oddSets: asArray(oddSets, 'certificate.oddSets').map((set) =>
      reader.agents(set, 'certificate.oddSets'),
    ),
  }),
  carry: (value, { parallel }) => ({ ...value, alpha: parallel(value.alpha) }),
  check: (value, { instance, matching }) => verifyPopular(instance, matching, value),
};
