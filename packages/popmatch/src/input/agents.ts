import { InputError, type Name, NameIndex, type Roster } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/internal';

/** An agent by name. The group is needed only if both groups have the name. */
export type AgentName = Name | { readonly name: Name; readonly group?: string };

export function findAgent(roster: Roster, agent: AgentName, index = new NameIndex(roster)): number {
  const { name, group } = typeof agent === 'object' ? agent : { name: agent, group: undefined };
  const groups = [...roster.groups.keys()].filter(
    (at) => (group ?? roster.groups[at].name) === roster.groups[at].name,
  );
  const having = groups.filter((at) => index.find(String(name), at) >= 0);
  if (groups.length > 0 && having.length < 2)
    return index.require(String(name), having[0] ?? groups[0]);
  const problem =
    groups.length === 0 ? 'There is no such group.' : `Both groups have a ${quote(String(name))}.`;
  throw new InputError(
    'INVALID_OPTION',
    problem,
    `Name one of ${roster.groups.map((known) => quote(known.name)).join(' and ')}.`,
  );
}
