// A count that is the same whichever matching challenges: the indifferent abstain, and each voter holds
// the partners that only one matching gives it against those of the other, best against best.
import { type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import { abstains } from '@popmatch/graph-core/internal/model';

/** The votes between two matchings, on the lists as people gave them. */
export interface MirroredVote {
  votesForFirst: number;
  votesForSecond: number;
  /** The first's lead. */
  margin: number;
}

/** By voter: the ranks of its partners in `matching` that `other` lacks, best first. */
function ranksOnlyIn(
  instance: Instance,
  matching: Matching,
  other: Matching,
): Map<number, number[]> {
  const { neighbors, twin, oneSided, supervision } = instance;
  const [shared, ranksBy] = [new Set(other), new Map<number, number[]>()];
  for (const pair of matching.filter((each) => !shared.has(each))) {
    for (const entry of oneSided ? [pair] : [pair, twin[pair]]) {
      const agent = neighbors[twin[entry]];
      if (abstains(instance, agent)) continue;
      const pool = supervision?.supervisorOf[agent] ?? -1;
      const [voter, rank] = [pool < 0 ? agent : ~pool, rankOf(instance, entry)];
      if (!ranksBy.get(voter)?.push(rank)) ranksBy.set(voter, [rank]);
    }
  }
  for (const ranks of ranksBy.values()) ranks.sort((a, b) => a - b);
  return ranksBy;
}

export function mirroredVote(instance: Instance, first: Matching, second: Matching): MirroredVote {
  const sides = [ranksOnlyIn(instance, first, second), ranksOnlyIn(instance, second, first)];
  const [votesForFirst, votesForSecond] = sides.map((own, side) => {
    let votes = 0;
    for (const [voter, ranks] of own) {
      const others = sides[1 - side].get(voter) ?? [];
      votes += ranks.filter((rank, seat) => rank < (others[seat] ?? Infinity)).length;
    }
    return votes;
  });
  return { votesForFirst, votesForSecond, margin: votesForFirst - votesForSecond };
}
