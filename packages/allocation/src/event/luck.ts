// Problem: with several places each, many allocations are equally good in total, and in some of them one
// person gets all the poor choices.
// Method: the worst-off trade a place with one or two others, if every total stays the same, every rule
// holds, and nobody ends as badly off as they were. The work is bounded, and the same on every machine.
import type { Instance, Matching } from '@popmatch/graph-core';
import { gathered, programOf, type Scene } from '@popmatch/graph-core/internal/event';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Activity } from './activity.js';

/** In pairs looked at: for one person, and for all. */
const WORK_EACH = 100_000;
const MOST_WORK = 30_000_000;

/** Whether a trade is as good as no trade by the aims of the answer. Both lists have the scene's entries. */
export type IsNeutral = (given: readonly number[], taken: readonly number[]) => boolean;

class Trades {
  readonly totals: Int32Array;
  work = 0;
  private readonly activity: Activity;
  private readonly scene: Scene;
  private readonly ranks: Int32Array;
  /** By session: the entries that are held there and are not pinned. */
  private readonly holders: Map<number, number[]>;

  constructor(
    instance: Instance,
    matching: Matching,
    private readonly isNeutral: IsNeutral,
  ) {
    const program = programOf(instance);
    const scene = (this.scene = program.scene);
    const [lifted, pinned] = [scene.lift(matching), new Set(scene.pinned)];
    this.activity = new Activity(program, lifted);
    this.ranks = scene.instance.ranks ?? new Int32Array();
    this.totals = new Int32Array(scene.people);
    for (const entry of lifted) this.totals[scene.personOf(entry)] += this.ranks[entry];
    this.holders = gathered(
      lifted.filter((entry) => !pinned.has(entry)),
      scene.sessionOf,
    );
  }

  matching(): Matching {
    return this.scene.drop(this.activity.matching());
  }

  /** Makes one trade that lowers a person's total, if it finds one. */
  improve(person: number): boolean {
    const { scene, ranks, activity } = this;
    const [entries, end] = [scene.entriesOf(person), this.work + WORK_EACH];
    const held = entries
      .filter((entry) => this.holders.get(scene.sessionOf(entry))?.includes(entry))
      .reverse();
    for (const others of [1, 2])
      for (const given of held)
        for (const taken of entries.filter(
          (entry) => !activity.values[entry] && ranks[entry] < ranks[given],
        ))
          if (this.work < end && this.extend([given], [taken], others, end)) return true;
    return false;
  }

  /** The last who takes a place needs one of its holders to move on, and the last of all into the first's. */
  private extend(given: number[], taken: number[], others: number, end: number): boolean {
    const { scene, ranks, totals, activity } = this;
    const [worst, freed] = [totals[scene.personOf(given[0])], scene.sessionOf(given[0])];
    const { offsets, neighbors } = scene.instance;
    const change = taken.reduce((sum, entry, at) => sum + ranks[entry] - ranks[given[at]], 0);
    for (const held of this.holders.get(neighbors[taken[taken.length - 1]]) ?? []) {
      const holder = scene.personOf(held);
      if (this.work > end) return false;
      if (given.some((entry) => scene.personOf(entry) === holder)) continue;
      for (let entry = offsets[holder]; entry < offsets[holder + 1]; entry++, this.work++) {
        const step = ranks[entry] - ranks[held];
        if (
          activity.values[entry] ||
          (step > 0 && totals[holder] + step >= worst) ||
          (neighbors[entry] === freed) !== (others === 1)
        )
          continue;
        if (others === 1 && change + step !== 0) continue;
        const [out, into] = [
          [...given, held],
          [...taken, entry],
        ];
        if (others === 1 ? this.make(out, into) : this.extend(out, into, others - 1, end))
          return true;
      }
    }
    return false;
  }

  private make(given: readonly number[], taken: readonly number[]): boolean {
    const { scene, activity, holders } = this;
    if (!this.isNeutral(given, taken) || activity.brokenBy(given, taken).length > 0) return false;
    for (const [at, entry] of given.entries()) {
      holders.set(
        scene.sessionOf(entry),
        holders.get(scene.sessionOf(entry))?.filter((held) => held !== entry) ?? [],
      );
      holders.get(scene.sessionOf(taken[at]))?.push(taken[at]);
      activity.set(entry, 0);
      activity.set(taken[at], 1);
      this.totals[scene.personOf(entry)] += this.ranks[taken[at]] - this.ranks[entry];
    }
    return true;
  }
}

/** It goes on while it can help every one of the worst-off. */
export function* spreadLuck(
  instance: Instance,
  matching: Matching,
  isNeutral: IsNeutral,
): Steps<Matching> {
  const trades = new Trades(instance, matching, isNeutral);
  for (let hasHelped = true; hasHelped && trades.work < MOST_WORK;) {
    const worst = trades.totals.reduce((most, total) => Math.max(most, total), 0);
    hasHelped = false;
    for (const [person, total] of trades.totals.entries()) {
      if (total < worst || trades.work > MOST_WORK) continue;
      hasHelped = trades.improve(person) || hasHelped;
      yield;
    }
  }
  return trades.matching();
}
