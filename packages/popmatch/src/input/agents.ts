import { InputError, type Instance, type Name, NameIndex, type Roster } from '@popmatch/graph-core';
import { asShown } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { oneOf } from '../options.js';

/** An agent by name. The group is needed only if both groups have the name. */
export type AgentName = Name | { readonly name: Name; readonly group?: string };

/** What people call either side, whatever the input named it. */
const COMMON_NOUNS = [['people'], ['places', 'supervisors']];

const singular = (word: string): string => word.toLowerCase().replace(/s$/, '');

/** The side of a group by its name, or by the noun that results call it. `others` are also valid. */
export function findGroup({ groups }: Roster, name: string, others: string[] = []): number {
  const names = groups.map((group) => group.name);
  const fits = (words: string[]): boolean => words.map(singular).includes(singular(String(name)));
  const side = [
    names.indexOf(name),
    groups.findIndex((group) => fits([group.name, group.noun ?? group.name])),
    groups.findIndex((_, at) => fits(COMMON_NOUNS[at])),
  ].find((at) => at >= 0);
  return side ?? names.indexOf(oneOf('group', name, [...names, ...others]));
}

/** Whoever has withdrawn is no longer an agent, and must not be taken for a misspelling. */
export function refuseWithdrawn({ rules }: Pick<Instance, 'rules'>, name: string): void {
  if (!rules?.withdrawn.some((agent) => [agent.name, asShown(agent.name)].includes(name))) return;
  const mend = 'Name someone who takes part, or solve without that withdrawal.';
  throw new InputError('UNKNOWN_AGENT', `${quote(name)} has withdrawn.`, mend);
}

export function findAgent(
  roster: Roster & Pick<Instance, 'rules'>,
  agent: AgentName,
  index = new NameIndex(roster),
): number {
  const { name, group } = typeof agent === 'object' ? agent : { name: agent, group: undefined };
  const groups = [...roster.groups.keys()].filter(
    (at) => (group ?? roster.groups[at].name) === roster.groups[at].name,
  );
  const having = groups.filter((at) => index.find(String(name), at) >= 0);
  if (having.length === 0) refuseWithdrawn(roster, String(name));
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
