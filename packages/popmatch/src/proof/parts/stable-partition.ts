import type { Instance } from '@popmatch/graph-core';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { verifyPartition } from '@popmatch/popular';
import { asArray, malformed, misfit } from '../../result/reader.js';
import type { Proof } from '../proof.js';
import type { ProofPart } from './part.js';

/** Proves that no stable matching exists or, with `outgoing`, no strongly dominant one. */
export interface StablePartitionObject {
  /** Each agent is followed by its successor. Agents who are in no cycle are alone. */
  cycles: string[][];
  /** Parallel to `cycles`: whether the bidirected edge to the successor is outgoing. */
  outgoing?: boolean[][];
}

type Partition = NonNullable<Proof['partition']>;

const PATH = 'stablePartition';

export function cyclesOf({ neighbors }: Instance, { successors }: Partition): number[][] {
  const isSeen = new Uint8Array(successors.length);
  const cycles: number[][] = [];
  for (let start = 0; start < successors.length; start++) {
    const cycle: number[] = [];
    for (let at = start; successors[at] >= 0 && !isSeen[at]; at = neighbors[successors[at]]) {
      isSeen[at] = 1;
      cycle.push(at);
    }
    if (cycle.length > 0) cycles.push(cycle);
  }
  return cycles;
}

export const stablePartition: ProofPart<Partition, StablePartitionObject> = {
  field: PATH,
  keys: ['cycles', 'outgoing'],
  takes: ['roommates'],
  standsAlone: true,
  write(partition, { instance }) {
    const [cycles, { outgoing }] = [cyclesOf(instance, partition), partition];
    return {
      cycles: cycles.map((cycle) => cycle.map((agent) => instance.nameOf(agent))),
      ...(outgoing && { outgoing: cycles.map((cycle) => cycle.map((at) => outgoing[at] === 1)) }),
    };
  },
  read({ cycles, outgoing }, reader) {
    const { instance } = reader;
    const members = asArray(cycles, PATH).map((cycle) => reader.agents(cycle, PATH));
    const steps = members.flatMap((cycle) =>
      cycle.flatMap((agent, at) => [agent, cycle[(at + 1) % cycle.length]]),
    );
    const flags = outgoing === undefined ? null : asArray(outgoing, PATH).flat();
    if (flags?.some((flag) => typeof flag !== 'boolean')) throw malformed(PATH, 'true or false');
    if (flags && 2 * flags.length !== steps.length)
      throw misfit(PATH, 'The directions do not run parallel to the cycles.');
    const successors = new Int32Array(instance.agentCount).fill(-1);
    const isOutgoing = new Uint8Array(successors.length);
    findEntries(instance, steps).forEach((entry, step) => {
      const agent = steps[2 * step];
      if (entry < 0 || successors[agent] >= 0)
        throw misfit(PATH, 'A cycle repeats an agent or has a pair that is not acceptable.');
      successors[agent] = agent < steps[2 * step + 1] ? entry : instance.twin[entry];
      isOutgoing[agent] = Number(flags?.[step] === true);
    });
    return { successors, outgoing: flags && isOutgoing };
  },
  check: (partition, { instance }) => verifyPartition(instance, partition),
};
