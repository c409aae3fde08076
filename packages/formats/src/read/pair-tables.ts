// The tables with a row per pair of agents and no lists: pins, exclusions and costs.
import type { Preferences } from '@popmatch/graph-core';
import type { Run } from '../findings.js';
import { Agents } from '../names/agents.js';
import { isTurned } from '../names/group-names.js';
import { PairList } from '../names/pair-list.js';
import type { Layout } from '../reading/layout.js';
import { costAt } from '../tables/cells.js';
import { labelOf } from '../tables/table.js';

export const PARTNER_ROLES = { pins: 'pin', exclusions: 'exclusion', costs: 'candidate' } as const;

export function withPairs(
  preferences: Preferences,
  layout: Layout,
  holds: keyof typeof PARTNER_ROLES,
  { findings }: Run,
): Preferences {
  const [{ table, headers }, agents] = [layout, Agents.of(preferences)];
  const [first, second, cost] = (['name', PARTNER_ROLES[holds], 'cost'] as const).map((role) =>
    layout.first(role),
  );
  if (holds === 'costs' && Math.min(first, second, cost) < 0)
    throw layout.refusal(
      'The columns of this table are not clear.',
      'Give it the header "agent,partner,cost", with a row for each pair.',
    );
  if (first < 0 || second < 0)
    throw layout.refusal(
      `The name of this table says that it holds ${holds}, but it has no two columns of names from the lists.`,
      'Give it a row for each pair, with both names as the lists spell them. Each person in it needs a row in the lists. If it holds something else, rename it.',
    );
  const [list, values] = [new PairList(table.text), [] as number[]];
  for (const rows = layout.rows(findings); rows.next();) {
    const value = costAt(rows, cost);
    if (holds === 'costs' ? value === undefined : rows.isEmpty(first) || rows.isEmpty(second))
      continue;
    list.add(rows.symbol(first, agents.names), rows.symbol(second, agents.names), rows.position);
    values.push(value ?? 0);
  }
  const pairs = list.resolve(agents, isTurned(agents.roster, headers[first], headers[second]));
  if (holds !== 'costs')
    return { ...preferences, [holds]: [...(preferences[holds] ?? []), ...pairs] };
  if (preferences.costs)
    findings.warn(`The costs in ${labelOf(table)} replace those that came with the lists.`);
  return { ...preferences, costs: { pairs, values: new Float64Array(values) } };
}
