import { verifyBarrier } from '@popmatch/popular';
import { type AgentsByGroup, namedAgents } from '../../result/names.js';
import type { ProofPart } from './part.js';

/** A Tutte–Berge set of G_M. With a certificate, it proves that every larger matching would lose. */
export const barrier: ProofPart<readonly number[], AgentsByGroup> = {
  field: 'barrier',
  takes: ['roommates'],
  write: (agents, { instance }) => namedAgents(instance, agents),
  read: (json, reader) => reader.agentsByGroup(json, 'barrier'),
  check: (agents, { instance, matching }) => verifyBarrier(instance, matching, agents),
};
