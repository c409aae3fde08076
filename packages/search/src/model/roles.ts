// The popular matchings of any graph, by roles. Matched pairs are (zero, zero), (plus, minus) or
// (inner, inner), with alphas 0, +1, -1 and -1. A pair whose wt exceeds its alphas must do so by 2
// and have an inner end, and it links its ends. A linked component has one base at most: an agent
// that is not inner. These roles are the Gallai–Edmonds labels of the search from the blocking pairs.
//
// Inner agents are told apart by their base's sign, and each role has its own variables for pairs and
// ranks. That lets unit propagation follow proposals. An agent without a partner is zero, or minus
// in a dominant matching, which rules out augmenting paths. The formula has O(m log n) clauses.
// `bounds.ts` and the outline leave most pairs without a variable.
import type { Instance, Matching } from '@popmatch/graph-core';
import { connectedComponents } from '@popmatch/graph-core/internal/graphs';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Cnf, FALSE, holds, requireRoom, TRUE, type Values } from '../cnf.js';
import { oneBaseEach } from './bases.js';
import { boundsOf } from './bounds.js';
import { doubtsOf } from './doubts.js';
import { Ladder, type Ladders, ROLES } from './ladder.js';
import type { Model, SearchKind } from './model.js';
import { Outline } from './outline/outline.js';
import { requireSecondLinks } from './support.js';

/** The ladders' arrays take about as much memory for an entry as a solver does for two literals. */
const LITERALS_PER_ENTRY = 2;
/** What the ladders spend on a pair's variable, at least. */
const LITERALS_PER_VARIABLE = 45;

function hasInnerAgents(kind: SearchKind): boolean {
  return kind !== 'stable' && kind !== 'strongly-dominant';
}

/** Popular matchings are maximal, so in an even complete graph they leave no one out. */
function isAlwaysPerfect({ agentCount, twin }: Instance): boolean {
  return agentCount % 2 === 0 && twin.length === agentCount * (agentCount - 1);
}

/** Zero agents who are all matched can just as well be inner agents without a base. */
function needsZero(instance: Instance, kind: SearchKind, worst: Int32Array): boolean {
  const mayBeAlone = worst.some((entry, agent) => entry === instance.offsets[agent + 1]);
  return (
    kind === 'stable' || (!kind.endsWith('dominant') && mayBeAlone && !isAlwaysPerfect(instance))
  );
}

/** Gives each pair a variable for each way to match it. Returns the worst entry of a minus agent. */
function* addPairVariables(
  instance: Instance,
  kind: SearchKind,
  cnf: Cnf,
  ladders: Ladders,
  outline: Outline,
): Steps<Int32Array> {
  const { agentCount, offsets, neighbors, twin } = instance;
  const { zero, plus, minus, underPlus, underMinus } = ladders;
  const bounds = yield* boundsOf(instance);
  const worst = bounds.minus;
  const inner = hasInnerAgents(kind) ? [underPlus, underMinus] : [];
  const hasZero = needsZero(instance, kind, worst);
  const allow = (own: Ladder, partners: Ladder, entry: number, condition = TRUE): void => {
    const needs = [condition, outline.mayMatch(entry)];
    if (needs.includes(FALSE)) return;
    const variable = (own.matched[entry] = partners.matched[twin[entry]] = cnf.variable());
    for (const need of needs) cnf.add(-variable, need);
  };
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      if (entry <= worst[agent] && kind !== 'stable') allow(minus, plus, entry);
      if (twin[entry] < entry) continue;
      const isBounded = entry <= worst[agent] && twin[entry] <= worst[neighbors[entry]];
      if (hasZero && isBounded) allow(zero, zero, entry);
      if (!bounds.mayBeInner(entry)) continue;
      const mayLink = outline.mayLink(entry);
      for (const ladder of inner) allow(ladder, ladder, entry, mayLink);
    }
    yield;
  }
  requireRoom(LITERALS_PER_VARIABLE * cnf.variableCount);
  return worst;
}

/** Each agent has one role, and whoever it prefers to its partner has a role that can refuse it. */
function addAgent(
  { offsets, twin }: Instance,
  cnf: Cnf,
  ladders: Ladders,
  outline: Outline,
  agent: number,
): void {
  const { zero, plus, minus, underPlus, underMinus } = ladders;
  const roles = ROLES.map((role) => ladders[role].has[agent]);
  cnf.addAny(roles);
  roles.forEach((role, at) => roles.slice(0, at).forEach((other) => cnf.add(-role, -other)));
  for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
    const back = twin[entry];
    const refuses = plus.better[back];
    cnf.add(-zero.worse[entry], refuses, zero.better[back]);
    const wishes = [minus.worse[entry], underMinus.worse[entry], underPlus.worse[entry]];
    if (wishes.every((wish) => wish === FALSE)) continue;
    const mayLink = outline.mayLink(entry);
    for (const wish of wishes) cnf.add(-wish, refuses, mayLink);
    if (mayLink === FALSE) continue;
    cnf.add(-minus.worse[entry], refuses, underMinus.better[back]);
    cnf.add(-underMinus.worse[entry], refuses, underMinus.better[back], minus.better[back]);
    cnf.add(-underPlus.worse[entry], refuses, underPlus.better[back], plus.worse[back]);
  }
}

/** An odd component leaves someone out, which a SAT solver takes exponential time to find by itself. */
function addParity(instance: Instance, cnf: Cnf, alone: Int32Array): void {
  const { count, componentOf } = connectedComponents(instance);
  const members = Array.from({ length: count }, (): number[] => []);
  componentOf.forEach((component, agent) => members[component].push(alone[agent]));
  for (const literals of members) if (literals.length % 2 === 1) cnf.addAny(literals);
}

export function* rolesModel(instance: Instance, kind: SearchKind): Steps<Model> {
  const { agentCount, offsets, twin, constraints } = instance;
  requireRoom(LITERALS_PER_ENTRY * twin.length);
  const cnf = new Cnf();
  const all = ROLES.map(() => new Ladder(cnf, instance));
  const [zero, plus, minus, underPlus, underMinus] = all;
  const ladders = { zero, plus, minus, underPlus, underMinus };
  const outline = new Outline(instance, cnf);
  const worst = yield* addPairVariables(instance, kind, cnf, ladders, outline);
  const isPerfect = isAlwaysPerfect(instance);
  const alone = worst.map((entry, agent) =>
    isPerfect || entry < offsets[agent + 1] ? FALSE : cnf.variable(),
  );
  addParity(instance, cnf, alone);
  const roleAlone = kind === 'dominant' || kind === 'strongly-dominant' ? minus : zero;
  for (let agent = 0; agent < agentCount; agent++) {
    for (const ladder of all) ladder.climb(agent, ladder === roleAlone ? alone[agent] : FALSE);
    yield;
  }
  for (let agent = 0; agent < agentCount; agent++)
    yield addAgent(instance, cnf, ladders, outline, agent);
  yield* outline.addClauses(ladders);

  const hasInner = hasInnerAgents(kind);
  if (hasInner) yield* requireSecondLinks(instance, cnf, ladders, outline);
  const bases = hasInner ? [yield* oneBaseEach(instance, kind, cnf, ladders, outline)] : [];
  const doubts = hasInner ? doubtsOf(instance, ladders) : [];

  const inAnyRole = (literals: 'matched' | 'worse', entry: number): number =>
    all.reduce((any, ladder) => cnf.or(any, ladder[literals][entry]), FALSE);
  const matched = (entry: number): number => inAnyRole('matched', Math.min(entry, twin[entry]));
  for (const pair of constraints.forcedPairs) cnf.add(matched(pair));
  for (const pair of constraints.forbiddenPairs) cnf.add(-matched(pair));
  const pairs = twin
    .map((_, entry) => entry)
    .filter((entry) => entry < twin[entry] && all.some((role) => role.matched[entry] !== FALSE));
  const decode = (values: Values): Matching =>
    pairs.filter((pair) => all.some((role) => holds(values, role.matched[pair])));
  return {
    cnf,
    pairs,
    states: [],
    matched,
    wants: (entry) => inAnyRole('worse', entry),
    alone: (agent) => alone[agent],
    eachTerm: (pair, term) => term(matched(pair), 1),
    decode,
    deferred: bases,
    doubts,
  };
}
