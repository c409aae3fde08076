// The popular matchings of a bipartite instance, with a variable for each component of the popular
// subgraph and for each rotation. By Lemma 3 of "Popular Matchings and Limits to Tractability" a
// witness is 0 on all of a component or ±1 on all of it. A zero component has its pairs from a
// stable matching, and a unit one its pairs and signs from a stable matching of the two-level
// instance. What is left to state is the witness's inequality on the pairs between components.
// The formula has O(m) clauses, and only implications once the components' states are fixed.
import {
  connectedComponents,
  type Components,
  graphFromArcs,
  type Instance,
  ownerOf,
} from '@popmatch/graph-core';
import { twoLevelInstance } from '@popmatch/popular';
import { rotationPoset } from '@popmatch/stable';
import type { Steps } from '@popmatch/graph-core/internal';
import { Cnf, FALSE, holds, requireRoom, TRUE } from '../cnf.js';
import { Chains, type Span } from './chains.js';
import type { Model, SearchKind } from './model.js';

interface Market {
  readonly instance: Instance;
  readonly cnf: Cnf;
  readonly pairs: Int32Array;
  readonly componentOf: Int32Array;
  /** By component: the literal of "it is unit". */
  readonly isUnit: Int32Array;
  readonly zero: Chains;
  readonly unit: Chains;
}

function componentsOf(instance: Instance, pairs: Int32Array): Components {
  const graph = graphFromArcs(instance.agentCount, (arc) => {
    for (const pair of pairs) {
      arc(ownerOf(instance, pair), instance.neighbors[pair]);
      arc(instance.neighbors[pair], ownerOf(instance, pair));
    }
  });
  return connectedComponents(graph);
}

function* marketOf(instance: Instance, kind: SearchKind): Steps<Market> {
  const { neighbors, twin } = instance;
  requireRoom(twin.length);
  const stable = rotationPoset(instance);
  yield;
  const { instance: doubled, originalOf } = twoLevelInstance(instance);
  yield;
  const dominant = rotationPoset(doubled);
  yield;
  const copies = [dominant.top, dominant.added].map((entries) => entries.map(originalOf));
  const entries = [stable.top, stable.added, ...copies].flatMap((some) => [...some]);
  const pairs = Int32Array.from(
    new Set(entries.map((entry) => Math.min(entry, twin[entry]))),
  ).sort();
  const { count, componentOf } = componentsOf(instance, pairs);
  const cnf = new Cnf();
  const isUnit = new Int32Array(count).fill(FALSE);
  const isFree = kind === 'popular' || kind === 'intermediate';
  for (const pair of kind === 'stable' ? [] : pairs) {
    const component = componentOf[neighbors[pair]];
    if (isUnit[component] === FALSE) isUnit[component] = isFree ? cnf.variable() : TRUE;
  }
  const gateOf = (agent: number): number => isUnit[componentOf[agent]];
  const zero = new Chains(cnf, instance, stable, (agent) => -gateOf(agent), componentOf);
  const unit = new Chains(cnf, doubled, dominant, gateOf, componentOf);
  return { instance, cnf, pairs, componentOf, isUnit, zero, unit };
}

/** The copies of an entry in the two-level instance: with its owner at +1, and at -1. */
function copiesOf(instance: Instance, entry: number): [number, number] {
  const agent = ownerOf(instance, entry);
  return [entry + instance.offsets[agent], entry + instance.offsets[agent + 1]];
}

/** An agent's vote for a pair less its alpha is its **demand**. Two demands may sum to 0 at most. */
interface Demands {
  /** -1 or 1. */
  readonly zero: Span;
  /** 1. */
  readonly zeroWanting: Span;
  /** 0 or 2. */
  readonly pastPlus: Span;
  /** 2. */
  readonly pastMinus: Span;
}

function demandsOf(market: Market, agent: number, entry: number): Demands {
  const { offsets } = market.instance;
  return {
    zero: [-market.isUnit[market.componentOf[agent]], FALSE],
    zeroWanting: market.zero.worseThan(agent, entry),
    pastPlus: market.unit.worseThan(agent, entry + offsets[agent]),
    pastMinus: market.unit.worseThan(agent, entry + offsets[agent + 1]),
  };
}

function* addPairsBetweenComponents(market: Market): Steps {
  const { instance, cnf, componentOf } = market;
  const { agentCount, offsets, neighbors, twin } = instance;
  const exclude = (a: Span, b: Span): void => cnf.add(-a[0], a[1], -b[0], b[1]);
  const excludeOneWay = (a: Demands, b: Demands): void => {
    exclude(a.pastMinus, b.zero);
    exclude(a.pastMinus, b.pastPlus);
    exclude(a.zeroWanting, b.pastPlus);
  };
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      const other = neighbors[entry];
      if (other < agent || componentOf[other] === componentOf[agent]) continue;
      const [a, b] = [demandsOf(market, agent, entry), demandsOf(market, other, twin[entry])];
      exclude(a.zeroWanting, b.zeroWanting);
      excludeOneWay(a, b);
      excludeOneWay(b, a);
    }
    yield;
  }
}

/** When a pair is matched: in a zero component, on the lower level, and on the upper one. */
function spansOf({ instance, zero, unit }: Market, pair: number): Span[] {
  const isProposers = instance.sides?.[instance.neighbors[pair]] === 1;
  const entry = isProposers ? pair : instance.twin[pair];
  return [zero.holding(entry), ...copiesOf(instance, entry).map((copy) => unit.holding(copy))];
}

/** Constraints are implications too: no solution may lie within a pair's spans, or between them. */
function addPairConstraints(market: Market): void {
  const { instance, cnf, isUnit, componentOf } = market;
  for (const pair of instance.constraints.forbiddenPairs) {
    for (const [from, until] of spansOf(market, pair)) cnf.add(-from, until);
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
    const gate = isUnit[componentOf[instance.neighbors[pair]]];
    const spans = spansOf(market, pair);
    forceWithin(-gate, spans.slice(0, 1));
    forceWithin(gate, spans.slice(1));
  }
}

export function* marketModel(instance: Instance, kind: SearchKind): Steps<Model> {
  const market = yield* marketOf(instance, kind);
  const { cnf, pairs, zero, unit } = market;
  yield* addPairsBetweenComponents(market);
  addPairConstraints(market);
  const within = ([from, until]: Span): number => cnf.and(from, -until);
  const anyOf = (literals: number[]): number => literals.reduce((a, b) => cnf.or(a, b));
  return {
    cnf,
    pairs,
    states: [...market.isUnit].filter((literal) => literal > TRUE),
    matched: (entry) => anyOf(spansOf(market, entry).map(within)),
    wants(entry) {
      const agent = ownerOf(instance, entry);
      const { zeroWanting, pastPlus, pastMinus } = demandsOf(market, agent, entry);
      const isMinus = unit.worseThan(
        agent,
        instance.offsets[agent] + instance.offsets[agent + 1] - 1,
      );
      const plusWanting = cnf.and(within(pastPlus), -within(isMinus));
      return anyOf([within(zeroWanting), plusWanting, within(pastMinus)]);
    },
    alone: (agent) => zero.alone(agent),
    eachTerm(pair, term) {
      for (const [from, until] of spansOf(market, pair)) {
        term(from, 1);
        term(until, -1);
      }
    },
    decode: (values) =>
      pairs.filter((pair) =>
        spansOf(market, pair).some(([from, until]) => holds(values, from) && !holds(values, until)),
      ),
    deferred: [],
    doubts: [],
  };
}
