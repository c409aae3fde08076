// Brute force, written from the definitions. It reads an instance's arrays and calls no solver.
import type { Constraints, Instance, Matching } from '@popmatch/graph-core';

/** Every matching of an instance, the empty one included. */
export function allMatchings({ neighbors, twin, capacities }: Instance): Matching[] {
  const free = [...capacities];
  const matchings: Matching[] = [];
  const extend = (chosen: number[], from: number): void => {
    matchings.push(Int32Array.from(chosen));
    for (let entry = from; entry < neighbors.length; entry++) {
      const ends = [neighbors[entry], neighbors[twin[entry]]];
      if (twin[entry] < entry || ends.some((agent) => free[agent] === 0)) continue;
      for (const agent of ends) free[agent]--;
      extend([...chosen, entry], entry + 1);
      for (const agent of ends) free[agent]++;
    }
  };
  extend([], 0);
  return matchings;
}

/** An empty seat ranks below everyone. */
const EMPTY = Infinity;

/**
 * The rival's best result over all ways to put `newcomers` in seats now held by `holders`, of which
 * it may empty `spare` filled ones at most. All are given as ranks.
 */
function bestSeating(holders: number[], newcomers: number[], spare: number): number {
  if (spare < 0) return -Infinity;
  if (holders.length === 0) return newcomers.length === 0 ? 0 : -Infinity;
  const [holder, ...others] = holders;
  const results = [EMPTY, ...newcomers].map((taker, at) => {
    const vote = taker < holder ? 1 : taker > holder ? -1 : 0;
    const rest = newcomers.filter((_, other) => other !== at - 1);
    return vote + bestSeating(others, rest, spare - Number(taker === EMPTY && holder !== EMPTY));
  });
  return Math.max(...results);
}

/** Answers questions about one small instance by comparing all of its matchings that meet the lower quotas. */
export class Oracle {
  readonly matchings: Matching[];
  private readonly heldCache = new WeakMap<Matching, number[][]>();

  constructor(private readonly instance: Instance) {
    this.matchings = allMatchings(instance).filter((matching) =>
      this.held(matching).every((held, agent) => held.length >= this.lower(agent)),
    );
  }

  private lower(agent: number): number {
    return this.instance.quotas?.lower[agent] ?? 0;
  }

  /** Smaller is better. Ties count only where they are kept. */
  private rank(entry = EMPTY): number {
    const { ranks, tieBreak } = this.instance;
    return ranks && tieBreak?.method === 'keep' && entry !== EMPTY ? ranks[entry] : entry;
  }

  /** By agent: its partners, as entries of its own list. */
  private held(matching: Matching): number[][] {
    let held = this.heldCache.get(matching);
    if (held) return held;
    const { agentCount, neighbors, twin } = this.instance;
    held = Array.from({ length: agentCount }, (): number[] => []);
    for (const entry of matching) {
      held[neighbors[twin[entry]]].push(entry);
      held[neighbors[entry]].push(twin[entry]);
    }
    this.heldCache.set(matching, held);
    return held;
  }

  /** Votes for the rival minus votes for the matching. */
  margin(matching: Matching, rival: Matching): number {
    const [now, then] = [this.held(matching), this.held(rival)];
    const { capacities } = this.instance;
    let margin = 0;
    for (let agent = 0; agent < capacities.length; agent++) {
      if (capacities[agent] === 1) {
        const holder = this.rank(now[agent][0]);
        const taker = this.rank(then[agent][0]);
        margin += taker < holder ? 1 : taker > holder ? -1 : 0;
        continue;
      }
      const leavers = now[agent].filter((entry) => !then[agent].includes(entry));
      const newcomers = then[agent].filter((entry) => !now[agent].includes(entry));
      const empty = Math.min(capacities[agent] - now[agent].length, newcomers.length);
      const [holders, takers] = [
        [...leavers, ...new Array<number>(empty).fill(EMPTY)],
        newcomers,
      ].map((entries) => entries.map((entry) => this.rank(entry)));
      margin += bestSeating(holders, takers, now[agent].length - this.lower(agent));
    }
    return margin;
  }

  /** The margin of the strongest rival; 0 for a popular matching. */
  worstMargin(matching: Matching): number {
    return this.matchings.reduce((most, rival) => Math.max(most, this.margin(matching, rival)), 0);
  }

  private wants(matching: Matching, entry: number): boolean {
    const { neighbors, twin, capacities } = this.instance;
    const agent = neighbors[twin[entry]];
    const held = this.held(matching)[agent];
    return (
      held.length < capacities[agent] ||
      held.some((partner) => this.rank(entry) < this.rank(partner))
    );
  }

  private pairsOutside(matching: Matching): number[] {
    const { twin } = this.instance;
    return [...twin.keys()].filter((entry) => entry < twin[entry] && !matching.includes(entry));
  }

  blockingPairs(matching: Matching): number[] {
    return this.pairsOutside(matching).filter(
      (entry) => this.wants(matching, entry) && this.wants(matching, this.instance.twin[entry]),
    );
  }

  isStable(matching: Matching): boolean {
    return this.blockingPairs(matching).length === 0;
  }

  isPopular(matching: Matching): boolean {
    return this.matchings.every((rival) => this.margin(matching, rival) <= 0);
  }

  /** Definition 2: popular, and more popular than every larger matching. */
  isDominant(matching: Matching): boolean {
    return this.matchings.every(
      (rival) => this.margin(matching, rival) < (rival.length > matching.length ? 0 : 1),
    );
  }

  /** Definition 3, for unit capacities: tries each choice of one end of every pair for R. */
  isStronglyDominant(matching: Matching): boolean {
    const { neighbors, twin } = this.instance;
    const outside = this.pairsOutside(matching);
    for (let choice = 0; choice < 2 ** matching.length; choice++) {
      const right = [...matching].map(
        (entry, at) => neighbors[(choice >> at) & 1 ? entry : twin[entry]],
      );
      const holds = outside.every((entry) => {
        const ends = [entry, twin[entry]];
        const inRight = ends.filter((end) => right.includes(neighbors[end])).length;
        const pluses = ends.filter((end) => this.wants(matching, end)).length;
        return (pluses < 2 || inRight === 2) && (inRight > 0 || pluses === 0);
      });
      if (holds) return true;
    }
    return false;
  }

  /** Of the greatest size, and not beaten by another of that size. */
  isPopularAmongMaximum(matching: Matching): boolean {
    return this.matchings.every(
      (rival) =>
        rival.length < matching.length ||
        (rival.length === matching.length && this.margin(matching, rival) <= 0),
    );
  }

  meets(matching: Matching, constraints: Constraints = this.instance.constraints): boolean {
    const isPlaced = (agent: number): boolean => this.held(matching)[agent].length > 0;
    return (
      constraints.forcedPairs.every((entry) => matching.includes(entry)) &&
      !constraints.forbiddenPairs.some((entry) => matching.includes(entry)) &&
      constraints.forcedAgents.every(isPlaced) &&
      !constraints.forbiddenAgents.some(isPlaced)
    );
  }

  stableMatchings(): Matching[] {
    return this.matchings.filter((matching) => this.isStable(matching));
  }

  popularMatchings(): Matching[] {
    return this.matchings.filter((matching) => this.isPopular(matching));
  }

  dominantMatchings(): Matching[] {
    return this.matchings.filter((matching) => this.isDominant(matching));
  }
}
