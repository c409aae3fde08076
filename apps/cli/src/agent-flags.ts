// Names on the command line: `Ann`, `students:Ann` where both groups have an Ann, and `Ann,Lab X`.
import { foldName } from '@popmatch/formats/internal';
import { InputError, type Instance, NameIndex, type Roster } from '@popmatch/graph-core';
import { unknownAgentError } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { refuseWithdrawn } from 'popmatch/internal';

export class AgentFlags {
  private readonly index: NameIndex;

  constructor(private readonly roster: Roster & Pick<Instance, 'rules'>) {
    this.index = new NameIndex(roster);
  }

  /** The agent of exactly this name, or else those whose names differ only in spelling, as in tables. */
  private matches(name: string, group: number): number[] {
    const exact = this.index.find(name, group);
    if (exact >= 0) return [exact];
    const { groups, nameOf, labelOf } = this.roster;
    const key = foldName(name);
    const found: number[] = [];
    for (let agent = groups[group].start; agent < groups[group].end; agent++) {
      if (foldName(nameOf(agent)) === key || labelOf?.(agent) === name) found.push(agent);
    }
    return found;
  }

  agent(flag: string, text: string): number {
    const { groups, agentCount, nameOf } = this.roster;
    const plain = groups.flatMap((_, group) => this.matches(text, group));
    const found =
      plain.length > 0
        ? plain
        : groups.flatMap(({ name }, group) =>
            text.startsWith(`${name}:`) ? this.matches(text.slice(name.length + 1), group) : [],
          );
    if (found.length === 1) return found[0];
    if (found.length === 0) {
      refuseWithdrawn(this.roster, text.replace(/^.*:/, ''));
      const everyone = {
        name: groups.map(({ name }) => name).join('" or "'),
        start: 0,
        end: agentCount,
      };
      throw unknownAgentError(text, everyone, nameOf, { path: flag });
    }
    const mend = `Write ${groups.map(({ name }) => quote(`${name}:${text}`)).join(' or ')}, spelt as in the input.`;
    throw new InputError('AMBIGUOUS_INPUT', `${quote(text)} names more than one agent.`, mend, {
      path: flag,
    });
  }

  /** Names may hold commas, so every comma is tried. The first group's agent goes first if both orders fit. */
  pair(flag: string, text: string): number[] {
    const last = this.roster.groups.length - 1;
    const splits = [...text.matchAll(/,/g)].map(({ index }) => [
      text.slice(0, index),
      text.slice(index + 1),
    ]);
    const fitting = ([a, b]: string[]): number[][] =>
      this.matches(a, 0).flatMap((agent) =>
        this.matches(b, last).map((partner) => [agent, partner]),
      );
    const inOrder = splits.flatMap(fitting);
    const found =
      inOrder.length > 0 ? inOrder : splits.flatMap((split) => fitting(split.toReversed()));
    if (found.length === 1) return found[0];
    const place = { path: flag };
    if (found.length === 0)
      for (const name of splits.flat()) refuseWithdrawn(this.roster, name.trim());
    if (found.length === 0 && splits.length === 1)
      return this.index.requirePair(splits[0][0].trim(), splits[0][1].trim(), place);
    const problem = `${quote(text)} is not one pair of agents.`;
    throw new InputError(
      'INVALID_OPTION',
      problem,
      'Write two names with a comma between them.',
      place,
    );
  }
}
