// What each agent of a two-sided market can get in a popular matching, as variables of a formula.
//
// Trying every pair would be hopeless, but few pairs can be popular. The witness of a popular matching
// gives each agent an alpha of 0, +1 or -1. Agents at 0 have their partners from a stable matching, and
// agents at ±1 from a dominant one. Moreover the agents fall into **components** that choose together:
// a component is **zero** if all of its alphas are 0, and **unit** if all are ±1 ("Popular Matchings
// and Limits to Tractability", Lemma 3).
//
// So one variable per component says which it is, and one per rotation says which stable or dominant
// matching it follows. The dominant matchings are the stable ones of the two-level instance.
import { type Instance, ownerOf } from '@popmatch/graph-core';
import { hasUnitCapacities, singleSeatSide } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { twoLevelInstance } from '@popmatch/popular';
import { componentsOfLinks } from '@popmatch/popular/internal';
import { type RotationPoset, rotationPoset } from '@popmatch/stable';
import { Cnf, FALSE, requireRoom, TRUE } from '../cnf.js';
import { Chains, type Span } from './chains.js';
import type { SearchKind } from './model.js';

/** The choices of the **seekers**: a side with one seat each, whose partners determine the matching. */
export interface Options {
  readonly instance: Instance;
  readonly cnf: Cnf;
  /** The pairs that some popular matching has, as ascending entries. */
  readonly pairs: Int32Array;
  readonly componentOf: Int32Array;
  /** By component: the literal of "it is unit". */
  readonly isUnit: Int32Array;
  /** Who has whom in the zero components. */
  readonly zero: Chains;
  /** The same in the unit ones, by entries of the two-level instance. */
  readonly unit: Chains;
  /** The seekers' best stable and dominant matchings, from which the rotations start. */
  readonly tops: readonly [stable: Int32Array, dominant: Int32Array];
  /** Either entry of a pair gives the one in its seeker's list. */
  readonly seekersEntry: (entry: number) => number;
}

/** Links the seekers who move in one rotation. Places with several seats may serve several components. */
function linkRotations(
  instance: Instance,
  { count, offsets, added }: RotationPoset,
  link: (a: number, b: number) => void,
): void {
  for (let rotation = 0; rotation < count; rotation++) {
    for (let move = offsets[rotation] + 1; move < offsets[rotation + 1]; move++)
      link(ownerOf(instance, added[move - 1]), ownerOf(instance, added[move]));
  }
}

export function* optionsOf(instance: Instance, kind: SearchKind): Steps<Options> {
  const { agentCount, neighbors, twin, sides } = instance;
  requireRoom(twin.length);
  const seekers = singleSeatSide(instance) ?? 0;
  const seekersEntry = (entry: number): number =>
    sides?.[neighbors[entry]] === seekers ? twin[entry] : entry;
  const stable = rotationPoset(instance, seekers);
  yield;
  const { instance: doubled, originalOf } = twoLevelInstance(instance);
  yield;
  const dominant = rotationPoset(doubled, seekers);
  yield;
  const tops = [stable.top, dominant.top.map(originalOf)] as const;
  const entries = [...tops, stable.added, dominant.added.map(originalOf)].flatMap((some) => [
    ...some,
  ]);
  const pairs = Int32Array.from(
    new Set(entries.map((entry) => Math.min(entry, twin[entry]))),
  ).sort();
  const { count, componentOf } = componentsOfLinks(agentCount, (link) => {
    if (hasUnitCapacities(instance)) {
      for (const pair of pairs) link(ownerOf(instance, pair), neighbors[pair]);
    } else {
      linkRotations(instance, stable, link);
      linkRotations(doubled, dominant, link);
    }
  });
  const cnf = new Cnf();
  const isUnit = new Int32Array(count).fill(FALSE);
  const isFree = kind === 'popular' || kind === 'intermediate';
  for (const pair of kind === 'stable' ? [] : pairs) {
    const component = componentOf[ownerOf(instance, seekersEntry(pair))];
    if (isUnit[component] === FALSE) isUnit[component] = isFree ? cnf.variable() : TRUE;
  }
  const gateOf = (agent: number): number => isUnit[componentOf[agent]];
  const zero = new Chains(cnf, instance, stable, (agent) => -gateOf(agent), componentOf, seekers);
  const unit = new Chains(cnf, doubled, dominant, gateOf, componentOf, seekers);
  return { instance, cnf, pairs, componentOf, isUnit, zero, unit, tops, seekersEntry };
}

/** The three ways to have a pair: with its seeker at alpha 0, at +1 and at -1. */
export function spansOf({ instance, zero, unit, seekersEntry }: Options, pair: number): Span[] {
  const entry = seekersEntry(pair);
  const seeker = ownerOf(instance, entry);
  // The two-level instance has each list twice, so an entry's copies lie this far on.
  const copies = [entry + instance.offsets[seeker], entry + instance.offsets[seeker + 1]];
  return [zero.holding(entry), ...copies.map((copy) => unit.holding(copy))];
}

/** The literal of "this pair's seeker is at alpha ±1". */
export function isUnitAt(
  { instance, isUnit, componentOf, seekersEntry }: Options,
  pair: number,
): number {
  return isUnit[componentOf[ownerOf(instance, seekersEntry(pair))]];
}
