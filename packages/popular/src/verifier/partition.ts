// By Tan's theorem, a stable partition with an odd cycle rules out every stable matching. On the
// bidirected graph it rules out every strongly dominant one (Lemma 5).
import type { Instance } from '@popmatch/graph-core';
import { requireInstance } from '@popmatch/graph-core/internal/model';
import { agentName, type Fault, pairName, plainFault, type Verdict, verdictOf } from './claims.js';

/** What the verifier reads of a `StablePartition`. */
export interface PartitionProof {
  readonly successors: Int32Array;
  readonly outgoing: Uint8Array | null;
}

const NOBODY = 2 ** 31 - 1;

/** Fills `worst` with each agent's edge to its predecessor. An incoming edge ranks `shift` lower. */
function permutationFault(
  instance: Instance,
  { successors, outgoing }: PartitionProof,
  shift: number,
  worst: Int32Array,
): Fault {
  const { offsets, neighbors, twin } = instance;
  for (const [agent, entry] of successors.entries()) {
    if (entry < 0) continue;
    if (
      entry < offsets[agent] ||
      entry >= offsets[agent + 1] ||
      worst[neighbors[entry]] !== NOBODY
    ) {
      return `${agentName(instance, agent)} has no successor of its own.`;
    }
    worst[neighbors[entry]] = twin[entry] + (outgoing?.[agent] ? shift : 0);
  }
  for (const [agent, entry] of successors.entries()) {
    if (
      entry < 0 ? worst[agent] === NOBODY : entry + (outgoing?.[agent] ? 0 : shift) <= worst[agent]
    )
      continue;
    return `${agentName(instance, agent)} prefers its predecessor to its successor.`;
  }
  return null;
}

function blockingFault(instance: Instance, shift: number, worst: Int32Array): Fault {
  const { agentCount, offsets, neighbors, twin } = instance;
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < Math.min(offsets[agent + 1], worst[agent]); entry++) {
      if (twin[entry] + shift >= worst[neighbors[entry]]) continue;
      return `${pairName(instance, entry)} prefer each other to their predecessors.`;
    }
  }
  return null;
}

function oddCycleFault({ neighbors }: Instance, { successors }: PartitionProof): Fault {
  const isSeen = new Uint8Array(successors.length);
  for (let start = 0; start < successors.length; start++) {
    let length = 0;
    for (let agent = start; successors[agent] >= 0 && !isSeen[agent]; length++) {
      isSeen[agent] = 1;
      agent = neighbors[successors[agent]];
    }
    if (length % 2 === 1) return null;
  }
  return 'The partition has no odd cycle.';
}

/**
 * Checks a proof that there is no stable matching or, if the partition has `outgoing`, that there
 * is no strongly dominant one.
 */
export function verifyPartition(instance: Instance, partition: PartitionProof): Verdict {
  requireInstance(instance);
  const { agentCount, capacities, neighbors } = instance;
  if (partition.successors.length !== agentCount || capacities.some((capacity) => capacity > 1)) {
    return verdictOf('The partition does not fit the instance.');
  }
  const shift = partition.outgoing ? neighbors.length : 0;
  const worst = new Int32Array(agentCount).fill(NOBODY);
  return verdictOf(
    plainFault(instance) ??
      permutationFault(instance, partition, shift, worst) ??
      blockingFault(instance, shift, worst) ??
      oddCycleFault(instance, partition),
  );
}
