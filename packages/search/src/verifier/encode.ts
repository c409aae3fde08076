// The formula of a statement: any matching that contradicts the statement gives it a solution. Saved
// refutations refer to its variables by number, so a change to their order needs a new version.
import type { Instance } from '@popmatch/graph-core';
import { Formula, NO } from './formula.js';
import type { Pruning } from './pruning.js';
import { addRoles, type Variables } from './roles.js';
import type { Statement } from './statement.js';
import { requireBelow, type Term } from './sum.js';

export interface Encoding extends Variables {
  readonly formula: Formula;
  /** By entry: the literal of "this pair is matched". */
  readonly matched: Int32Array;
}

/**
 * An intermediate matching has a blocking pair, and an augmenting path in G_M ("Popular Matchings and
 * Limits to Tractability", Theorem 2.2). The path's pairs outside the matching are chosen here.
 */
function addIntermediate({ neighbors, twin }: Instance, encoding: Encoding): void {
  const { formula, roles, alone, matched } = encoding;
  const wants = twin.map((_, entry) =>
    formula.any(Object.values(roles).map((role) => role.wants[entry])),
  );
  const pairs = [...twin.keys()].filter((entry) => entry < twin[entry]);
  formula.require(pairs.map((pair) => formula.both(wants[pair], wants[twin[pair]])));
  const isOnPath = alone.map(() => NO);
  for (const pair of pairs) {
    const isChosen = formula.variable();
    formula.require([-isChosen, wants[pair], wants[twin[pair]]]);
    for (const end of [neighbors[pair], neighbors[twin[pair]]]) {
      formula.require([-isChosen, -isOnPath[end]]);
      isOnPath[end] = formula.any([isOnPath[end], isChosen]);
    }
  }
  twin.forEach((back, entry) =>
    formula.require([-matched[entry], -isOnPath[neighbors[back]], isOnPath[neighbors[entry]]]),
  );
  formula.require([...alone].map((isAlone, agent) => formula.both(isAlone, isOnPath[agent])));
}

export function encode(statement: Statement, pruning: Pruning, formula = new Formula()): Encoding {
  const { instance, kind, least } = statement;
  const { twin, constraints } = instance;
  const { roles, alone } = addRoles(formula, statement, pruning);
  const matched = new Int32Array(twin.length);
  const terms: Term[] = [];
  twin.forEach((back, pair) => {
    if (back < pair) return;
    const literal = formula.any(Object.values(roles).map((role) => role.matched[pair]));
    matched[pair] = matched[back] = literal;
    if (least && literal !== NO) terms.push([literal, least.weightOf(pair)]);
  });
  for (const pair of constraints.forcedPairs) formula.require([matched[pair]]);
  for (const pair of constraints.forbiddenPairs) formula.require([-matched[pair]]);
  for (const agent of constraints.forcedAgents) formula.require([-alone[agent]]);
  for (const agent of constraints.forbiddenAgents) formula.require([alone[agent]]);
  const encoding = { formula, roles, alone, matched };
  if (kind === 'intermediate') addIntermediate(instance, encoding);
  if (least) requireBelow(formula, terms, least.total);
  return encoding;
}
