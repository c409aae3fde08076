// The popular matchings of a two-sided market with strict lists, as the solutions of a formula. A
// solver can then pick the cheapest, or one with some pairs forced or forbidden.
//
// Take Ann: X, Y and Bo: X, where X prefers Ann. The stable matching is Ann–X, and the dominant one is
// Ann–Y with Bo–X. All four agents form one component, so the formula has one variable: false for the
// first matching, and true for the second. `options.ts` makes such variables.
//
// Components cannot choose quite freely, because two agents of different components may want each
// other. This file adds the clauses that keep such pairs covered, as `demands.ts` explains, and the
// user's constraints. There are O(m) clauses. Once each component is known to be zero or unit they are
// all implications between two variables, so one minimum cut finds the cheapest solution.
import { type Instance, ownerOf } from '@popmatch/graph-core';
import { hasUnitCapacities, singleSeatSide } from '@popmatch/graph-core/internal/model';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { FALSE, holds, TRUE } from '../cnf.js';
import type { Span } from './chains.js';
import { addCover, type Demands } from './demands.js';
import type { Model, SearchKind } from './model.js';
import { isUnitAt, type Options, optionsOf, spansOf } from './options.js';
import { Places } from './places.js';

/** The demands of an agent with one seat. Its two-level list has each entry at +1, and then at -1. */
function demandsOf(options: Options, agent: number, entry: number): Demands {
  const { offsets } = options.instance;
  return {
    zero: [-options.isUnit[options.componentOf[agent]], FALSE],
    zeroWanting: options.zero.worseThan(agent, entry),
    pastPlus: options.unit.worseThan(agent, entry + offsets[agent]),
    pastMinus: options.unit.worseThan(agent, entry + offsets[agent + 1]),
  };
}

/** With one seat each, the rotations already cover the pairs within a component. */
function* coverPairsBetweenComponents(options: Options): Steps {
  const { instance, cnf, componentOf } = options;
  const { agentCount, offsets, neighbors, twin } = instance;
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      const other = neighbors[entry];
      if (other < agent || componentOf[other] === componentOf[agent]) continue;
      addCover(cnf, demandsOf(options, agent, entry), demandsOf(options, other, twin[entry]));
    }
    yield;
  }
}

/** A place with several seats belongs to no one component, so all of its pairs need covering. */
function* coverPairsOfPlaces(
  options: Options,
  places: Places,
  isPlace: (agent: number) => boolean,
): Steps {
  const { agentCount, offsets, neighbors, twin } = options.instance;
  for (let place = 0; place < agentCount; place++) {
    if (!isPlace(place)) continue;
    const demandsAt = places.open(place);
    for (let entry = offsets[place]; entry < offsets[place + 1]; entry++)
      addCover(options.cnf, demandsAt(entry), demandsOf(options, neighbors[entry], twin[entry]));
    yield;
  }
}

/** A forbidden pair must have ended whenever it has begun. A forced one may have no gap. */
function addPairConstraints(options: Options): void {
  const { instance, cnf } = options;
  for (const pair of instance.constraints.forbiddenPairs) {
    for (const [from, until] of spansOf(options, pair)) cnf.add(-from, until);
  }
  const forceWithin = (gate: number, spans: Span[]): void => {
    let since = gate;
    for (const [from, until] of spans.filter((span) => span[0] !== FALSE)) {
      cnf.add(-since, from);
      since = until;
    }
    cnf.add(-since);
  };
  for (const pair of instance.constraints.forcedPairs) {
    const spans = spansOf(options, pair);
    forceWithin(-isUnitAt(options, pair), spans.slice(0, 1));
    forceWithin(isUnitAt(options, pair), spans.slice(1));
  }
}

/** At least one side must have one seat each. `wants` is only for agents with one seat. */
export function* marketModel(instance: Instance, kind: SearchKind): Steps<Model> {
  const options = yield* optionsOf(instance, kind);
  const { cnf, pairs, zero, unit } = options;
  const places = hasUnitCapacities(instance) ? null : new Places(options);
  const seekers = singleSeatSide(instance);
  const isPlace = (agent: number): boolean => instance.sides?.[agent] !== seekers;
  yield* places
    ? coverPairsOfPlaces(options, places, isPlace)
    : coverPairsBetweenComponents(options);
  addPairConstraints(options);
  const within = ([from, until]: Span): number => cnf.and(from, -until);
  const anyOf = (literals: number[]): number => literals.reduce((a, b) => cnf.or(a, b));
  return {
    cnf,
    pairs,
    states: [...options.isUnit].filter((literal) => literal > TRUE),
    matched: (entry) => anyOf(spansOf(options, entry).map(within)),
    wants(entry) {
      const agent = ownerOf(instance, entry);
      const { zeroWanting, pastPlus, pastMinus } = demandsOf(options, agent, entry);
      const lastAtPlus = instance.offsets[agent] + instance.offsets[agent + 1] - 1;
      const plusWanting = cnf.and(within(pastPlus), -within(unit.worseThan(agent, lastAtPlus)));
      return anyOf([within(zeroWanting), plusWanting, within(pastMinus)]);
    },
    alone: (agent) => (places && isPlace(agent) ? places.alone(agent) : zero.alone(agent)),
    eachTerm(pair, term) {
      for (const [from, until] of spansOf(options, pair)) {
        term(from, 1);
        term(until, -1);
      }
    },
    decode: (values) =>
      pairs.filter((pair) =>
        spansOf(options, pair).some(
          ([from, until]) => holds(values, from) && !holds(values, until),
        ),
      ),
    deferred: [],
    doubts: [],
  };
}
