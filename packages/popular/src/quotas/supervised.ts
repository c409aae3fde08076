// A largest popular matching where supervisors vote and there are minimums. Supervisors offer their
// pairs in order, once on each level, and a student prefers any offer of a higher level. Levels 0 and 1
// fill any seat, and higher ones only the seats that a minimum requires.
//
// Invariant: each place keeps seats of its supervisor in reserve for its minimum, so the offers that
// stand can always be completed to meet the minimums. Cost: O(m) a level, times a supervisor's places.
import type { Instance, Quotas, Supervision } from '@popmatch/graph-core';
import { poolCapacities } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { type CertifiedMatching, opposedCertificate } from '../certificate.js';

const OFFERS_PER_STEP = 4096;

class Offers {
  /** By student: the place's entry of the offer that it holds, or -1, and that offer's level. */
  readonly holding: Int32Array;
  readonly level: Int32Array;
  /** The places whose offers were turned down, or that have not begun. */
  readonly waiting: number[];
  /** By place: how many offers it has made, and how many of them stand. */
  private readonly made: Float64Array;
  private readonly load: Int32Array;
  /** By pool: its seats that are filled or in reserve. */
  private readonly committed: number[];
  private readonly capacities: number[];

  constructor(
    private readonly instance: Instance,
    private readonly quotas: Quotas,
    private readonly supervision: Supervision,
  ) {
    const { agentCount, groups } = instance;
    this.holding = new Int32Array(groups[0].end).fill(-1);
    this.level = new Int32Array(groups[0].end);
    this.made = new Float64Array(agentCount);
    this.load = new Int32Array(agentCount);
    this.capacities = poolCapacities(instance);
    this.committed = quotas.pools.map(({ members }) =>
      members.reduce((sum, place) => sum + quotas.lower[place], 0),
    );
    this.waiting = quotas.pools.flatMap(({ members, list }) => (list ? members : []));
  }

  /** The place that makes the next offer now that `place` has lost one, or -1 if none does. */
  nextAfter(place: number): number {
    const { instance, quotas, load } = this;
    if (load[place] < quotas.lower[place]) return place;
    const pool = this.supervision.supervisorOf[place];
    if (this.committed[pool] >= this.capacities[pool]) return -1;
    const { members, lowerQuota = 0 } = quotas.pools[pool];
    let best = -1;
    for (const other of members) {
      if (load[other] < quotas.lower[other]) return other;
      const canOffer = load[other] < instance.capacities[other] && this.lengthOf(other) > 0;
      if (canOffer && (best < 0 || this.turnOf(other) < this.turnOf(best))) best = other;
    }
    return best >= 0 && (this.levelOf(best) < 2 || this.committed[pool] < lowerQuota) ? best : -1;
  }

  offer(place: number): void {
    const { neighbors, twin } = this.instance;
    const [entry, level] = [this.entryOf(place), this.levelOf(place)];
    const student = neighbors[entry];
    const before = this.holding[student];
    this.made[place]++;
    const isBetter =
      before < 0 ||
      (level === this.level[student] ? twin[entry] < twin[before] : level > this.level[student]);
    if (!isBetter) return;
    [this.holding[student], this.level[student]] = [entry, level];
    this.addLoad(place, 1);
    if (before < 0) return;
    this.addLoad(neighbors[twin[before]], -1);
    this.waiting.push(neighbors[twin[before]]);
  }

  private addLoad(place: number, change: number): void {
    const least = this.quotas.lower[place];
    const before = Math.max(least, this.load[place]);
    this.load[place] += change;
    this.committed[this.supervision.supervisorOf[place]] +=
      Math.max(least, this.load[place]) - before;
  }

  private lengthOf(place: number): number {
    return this.instance.offsets[place + 1] - this.instance.offsets[place];
  }

  private levelOf(place: number): number {
    return Math.floor(this.made[place] / this.lengthOf(place));
  }

  private entryOf(place: number): number {
    return this.instance.offsets[place] + (this.made[place] % this.lengthOf(place));
  }

  /** Where a place's next offer stands in its supervisor's order. */
  private turnOf(place: number): number {
    return this.levelOf(place) * 2 ** 31 + this.supervision.precedence[this.entryOf(place)];
  }
}

/** Some matching must meet the minimums, or this never ends. The alphas are odd. */
export function* popularUnderSupervisorsSteps(instance: Instance): Steps<CertifiedMatching> {
  const { quotas, supervision, twin } = instance;
  if (!quotas || !supervision) throw new Error('These offers need supervisors.');
  const offers = new Offers(instance, quotas, supervision);
  for (let place, count = 1; (place = offers.waiting.pop()) !== undefined;) {
    for (let next; (next = offers.nextAfter(place)) >= 0; count++) {
      offers.offer(next);
      if (count % OFFERS_PER_STEP === 0) yield;
    }
  }
  const matching = offers.holding.filter((entry) => entry >= 0).map((entry) => twin[entry]);
  const alphaOf = (student: number): number => 2 * offers.level[student] - 1;
  return { matching, certificate: opposedCertificate(instance, matching, alphaOf) };
}
