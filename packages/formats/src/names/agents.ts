import {
  InputError,
  type Place,
  quote,
  type Roster,
  unknownAgentError,
} from '@popmatch/graph-core';
import { advice, IntList, setting } from '@popmatch/graph-core/internal';
import { FILE_LIMITS } from '../limits.js';
import { fold, internFolded, meansNothing } from './fold.js';
import { NameTable } from './name-table.js';

/** What a look-up gives instead of an agent. */
export const UNKNOWN = -1;
export const NOBODY = -2;
export const AMBIGUOUS = -3;

/** Keyed by `nameOf`, which an instance shares with the preferences that it was built from. */
const known = new WeakMap<Roster['nameOf'], Agents>();

interface Folded {
  readonly names: NameTable;
  /** By group, then by folded symbol: the agent plus 1, or AMBIGUOUS plus 1. */
  readonly agents: IntList[];
  readonly lookalikes: [number, number][];
}

/** Finds agents by symbol: by the exact spelling, and only on a miss by the folded one. */
export class Agents {
  /** By group, then by symbol: the agent plus 1. Folded finds are added as they are made. */
  readonly bySymbol: IntList[];
  private folded?: Folded;

  constructor(
    readonly roster: Roster,
    readonly names: NameTable,
    /** By agent. */
    readonly symbols: Int32Array,
  ) {
    this.bySymbol = roster.groups.map(({ start, end }) => {
      const agents = new IntList();
      agents.set(names.count, 0);
      for (let agent = start; agent < end; agent++) agents.items[symbols[agent]] = agent + 1;
      return agents;
    });
    known.set(roster.nameOf, this);
  }

  /** Reuses the reader's table when the roster came from a file. */
  static of(roster: Roster): Agents {
    const agents = known.get(roster.nameOf);
    if (agents?.roster.groups === roster.groups) return agents;
    const names = new NameTable();
    const symbols = new Int32Array(roster.agentCount).map((_, agent) =>
      names.internText(roster.nameOf(agent)),
    );
    return new Agents(roster, names, symbols);
  }

  /** The group whose agents the members of `group` list. */
  opposite(group: number): number {
    return this.roster.groups.length - 1 - group;
  }

  find(symbol: number, group: number): number {
    const exact = this.bySymbol[group].get(symbol) - 1;
    if (exact !== UNKNOWN) return exact;
    const agent = this.findFolded(this.names.text(symbol), group);
    this.bySymbol[group].set(symbol, agent + 1);
    return agent;
  }

  findText(name: string, group: number): number {
    if (name.length > FILE_LIMITS.nameBytes) return UNKNOWN;
    const symbol = this.names.internText(name, false);
    return symbol < 0 ? this.findFolded(name, group) : this.find(symbol, group);
  }

  /** Why `name` is no agent of `group`. */
  missing(name: string, group: number, place: Place): InputError {
    const { groups, nameOf } = this.roster;
    if (this.findText(name, group) !== AMBIGUOUS)
      return unknownAgentError(name, groups[group], nameOf, place);
    const { start, end } = groups[group];
    const alike: string[] = [];
    for (let agent = start; agent < end && alike.length < 2; agent++) {
      if (fold(nameOf(agent)) === fold(name)) alike.push(quote(nameOf(agent)));
    }
    const problem = `${quote(name)} could be ${alike.join(' or ')}.`;
    const mend = advice`Spell it exactly as one of them. If they are one agent who answered twice, use ${setting('keepLast')}.`;
    return new InputError('AMBIGUOUS_INPUT', problem, mend, place);
  }

  /** Pairs of agents in one group whose names fold to the same. */
  lookalikes(): [number, number][] {
    return (this.folded ??= this.foldAll()).lookalikes;
  }

  private findFolded(name: string, group: number): number {
    if (meansNothing(name)) return NOBODY;
    const { names, agents } = (this.folded ??= this.foldAll());
    const symbol = names.internText(fold(name), false);
    return symbol < 0 ? UNKNOWN : agents[group].get(symbol) - 1;
  }

  private foldAll(): Folded {
    const names = new NameTable();
    const lookalikes: [number, number][] = [];
    const agents = this.roster.groups.map(({ start, end }) => {
      const owners = new IntList();
      for (let agent = start; agent < end; agent++) {
        const symbol = internFolded(names, this.names, this.symbols[agent]);
        const earlier = owners.get(symbol) - 1;
        if (earlier >= 0) lookalikes.push([earlier, agent]);
        owners.set(symbol, (earlier === UNKNOWN ? agent : AMBIGUOUS) + 1);
      }
      return owners;
    });
    return { names, agents, lookalikes };
  }
}
