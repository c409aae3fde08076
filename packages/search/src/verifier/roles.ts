// The clauses that every popular matching satisfies with the roles of its witness. Matched pairs are
// (zero, zero), (plus, minus) or (inner, inner). An inner agent belongs to an odd set with at most one
// other agent, its base, and is `underPlus` or `underMinus` by that agent's role. The formula may allow
// too much without harm: a refutation is sound as long as no clause excludes a matching of the kind.
import type { Instance } from '@popmatch/graph-core';
import { type Formula, NO } from './formula.js';
import type { Pruning } from './pruning.js';
import type { Statement } from './statement.js';

const ROLES = ['zero', 'plus', 'minus', 'underPlus', 'underMinus'] as const;

/** Literals that all imply one role. The first three are by entry, and speak of its owner. */
interface Role {
  readonly matched: Int32Array;
  /** It has a partner whom it prefers to this entry. */
  readonly refuses: Int32Array;
  /** It prefers this entry to what it has. */
  readonly wants: Int32Array;
  /** By agent. */
  readonly has: Int32Array;
}

export type Roles = Record<(typeof ROLES)[number], Role>;

/** The literals of the matching, in every role. */
export interface Variables {
  readonly roles: Roles;
  /** By agent: it has no partner. */
  readonly alone: Int32Array;
}

const endsDominant = ({ kind }: Statement): boolean => kind.endsWith('dominant');

function addPairs(formula: Formula, statement: Statement, pruning: Pruning, roles: Roles): void {
  const { instance, kind } = statement;
  const { offsets, neighbors, twin } = instance;
  const hasInner = !instance.sides && kind !== 'stable' && kind !== 'strongly-dominant';
  // Where no zero agent is alone, the zero agents are as good as an odd set without a base.
  const isNobodyAlone = pruning.minus.every((last, agent) => last < offsets[agent + 1]);
  const hasZero = !endsDominant(statement) && !(hasInner && isNobodyAlone);
  const mayBeMinus = (entry: number): boolean => entry <= pruning.minus[neighbors[twin[entry]]];
  const allow = (own: Role, partners: Role, entry: number): void => {
    own.matched[entry] = partners.matched[twin[entry]] = formula.variable();
  };
  twin.forEach((back, entry) => {
    if (kind !== 'stable' && mayBeMinus(entry)) allow(roles.minus, roles.plus, entry);
    if (back < entry) return;
    if (hasZero && mayBeMinus(entry) && mayBeMinus(back)) allow(roles.zero, roles.zero, entry);
    if (!hasInner || !pruning.mayBeInner(entry)) return;
    allow(roles.underPlus, roles.underPlus, entry);
    allow(roles.underMinus, roles.underMinus, entry);
  });
}

/** Defines one agent's literals for a role, and lets it have that role in one way at most. */
function addList(formula: Formula, role: Role, [start, end]: number[], alone: number): number {
  const { matched, refuses, wants } = role;
  let has = alone;
  for (let entry = end - 1; entry >= start; entry--) {
    wants[entry] = has;
    has = formula.any([has, matched[entry]]);
  }
  for (let entry = start, above = NO; entry < end; entry++) {
    refuses[entry] = above;
    if (matched[entry] === NO) continue;
    above = formula.any([above, matched[entry]]);
    formula.require([-above, -wants[entry]]);
    formula.require([-above, has]);
    formula.require([-has, above, wants[entry]]);
  }
  return has;
}

/** Who can be wanted by whom, so that the alphas and the odd sets cover every pair. */
function addCover(formula: Formula, { twin }: Instance, roles: Roles): void {
  const { zero, plus, minus, underPlus, underMinus } = roles;
  twin.forEach((back, entry) => {
    const ifWantedBy = (role: Role, ...others: number[]): void =>
      formula.require([-role.wants[entry], plus.refuses[back], ...others]);
    ifWantedBy(zero, zero.refuses[back]);
    ifWantedBy(minus, underMinus.refuses[back]);
    ifWantedBy(underMinus, underMinus.refuses[back], minus.refuses[back]);
    ifWantedBy(underPlus, underPlus.refuses[back], plus.wants[back]);
  });
}

/** Each agent carries the number of its set's base, which is its own if it is plus or minus. */
function addBases(formula: Formula, { agentCount, neighbors, twin }: Instance, roles: Roles): void {
  const { plus, minus, underPlus, underMinus } = roles;
  const places = [...(agentCount - 1).toString(2)].map((_, place) => place);
  const bits = Array.from({ length: agentCount }, () => places.map(() => formula.variable()));
  bits.forEach((own, agent) => {
    for (const place of places) {
      const bit = (agent >> place) & 1 ? own[place] : -own[place];
      formula.require([-plus.has[agent], bit]);
      formula.require([-minus.has[agent], bit]);
    }
  });
  // Unless a plus agent refuses it, only a common odd set covers a pair that one end wants or has.
  const reasons = (entry: number): number[][] => [
    [underPlus.matched[entry]],
    [underMinus.matched[entry]],
    [minus.wants[entry], underMinus.refuses[twin[entry]]],
    [underMinus.wants[entry], -plus.has[neighbors[entry]]],
    [underPlus.wants[entry], -plus.refuses[twin[entry]]],
  ];
  twin.forEach((back, entry) => {
    if (back < entry) return;
    const possible = [...reasons(entry), ...reasons(back)].filter((all) => !all.includes(NO));
    if (possible.length === 0) return;
    const shareSet = formula.variable();
    for (const all of possible) formula.require([...all.map((literal) => -literal), shareSet]);
    for (const place of places) {
      const [first, second] = [bits[neighbors[back]][place], bits[neighbors[entry]][place]];
      formula.require([-shareSet, -first, second]);
      formula.require([-shareSet, first, -second]);
    }
  });
}

export function addRoles(formula: Formula, statement: Statement, pruning: Pruning): Variables {
  const { instance } = statement;
  const { agentCount, offsets, twin } = instance;
  const none = (length = twin.length): Int32Array => new Int32Array(length).fill(NO);
  const role = (): Role => ({
    matched: none(),
    refuses: none(),
    wants: none(),
    has: none(agentCount),
  });
  const roles = Object.fromEntries(ROLES.map((name) => [name, role()])) as Roles;
  addPairs(formula, statement, pruning, roles);
  const alone = pruning.minus.map((last, agent) =>
    last < offsets[agent + 1] ? NO : formula.variable(),
  );
  if (agentCount % 2 === 1) formula.require([...alone]);
  // In a dominant matching, whoever is alone counts as minus, which rules out augmenting paths.
  const roleAlone = endsDominant(statement) ? roles.minus : roles.zero;
  for (let agent = 0; agent < agentCount; agent++) {
    const list = [offsets[agent], offsets[agent + 1]];
    const has = Object.values(roles).map(
      (each) =>
        (each.has[agent] = addList(formula, each, list, each === roleAlone ? alone[agent] : NO)),
    );
    formula.require(has);
    has.forEach((one, at) => has.slice(0, at).forEach((other) => formula.require([-one, -other])));
  }
  addCover(formula, instance, roles);
  if (roles.underPlus.has.some((has) => has !== NO)) addBases(formula, instance, roles);
  return { roles, alone };
}
