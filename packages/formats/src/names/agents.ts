import { InputError, type Place, type Roster } from '@popmatch/graph-core';
import { IntList } from '@popmatch/graph-core/internal/arrays';
import {
  advice,
  nearestName,
  setting,
  unknownAgentError,
} from '@popmatch/graph-core/internal/messages';
import { counted, quote } from '@popmatch/graph-core/text';
import type { Wording } from '../findings.js';
import { FILE_LIMITS } from '../limits.js';
import { fold, internAllFolded, meansNothing } from './fold.js';
import { NameTable } from './name-table.js';

/** What a look-up gives instead of an agent. */
export const UNKNOWN = -1;
export const NOBODY = -2;
export const AMBIGUOUS = -3;

/** Keyed by `nameOf`, which an instance shares with the preferences that it was built from. */
const known = new WeakMap<Roster['nameOf'], Agents>();

/** How many names may be compared in all for suggestions, which keeps a flood of errors quick. */
const SEARCHED_NAMES = 300_000;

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
  /** By folded name: what to read in its stead. */
  corrections: ReadonlyMap<string, string> = new Map();
  private folded?: Folded;
  private searched = 0;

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
    const { code, problem, advice: mend } = this.whyMissing(name, group);
    return new InputError(code, problem, mend, place);
  }

  /** The same in words, with the corrections that would settle its `count` mentions. */
  whyMissing(name: string, group: number, count = 1): Wording {
    const { groups, nameOf } = this.roster;
    const { start, end } = groups[group];
    const these = count === 1 ? '' : ` for these ${count}`;
    const use = (to: string): NonNullable<Wording['fixes']>[number] => ({
      label: to === '' ? `Leave out ${counted(count, 'mention')} of ${name}` : `Use ${to}${these}`,
      options: { corrections: [{ from: name, to }] },
    });
    const isSearched = (this.searched += end - start) <= SEARCHED_NAMES + end - start;
    const [alike, key]: [string[], string] = [[], fold(name)];
    const isRepeat = this.findText(name, group) === AMBIGUOUS;
    for (let agent = start; isSearched && agent < end && alike.length < 4; agent++) {
      // Namesakes are told apart by an addition in brackets.
      const own = nameOf(agent);
      const isNamesake = own.endsWith(')') && fold(own).startsWith(`${key} (`);
      if (isNamesake || (isRepeat && fold(own) === key)) alike.push(own);
    }
    if (alike.length > 1) {
      const repeat = advice` If they are one agent who answered twice, use ${setting('keepLast')}.`;
      return {
        code: 'AMBIGUOUS_INPUT',
        problem: `${quote(name)} could be ${alike.map(quote).join(' or ')}.`,
        advice: advice`Spell it exactly as one of them.${isRepeat ? repeat : ''}`,
        fixes: alike.map(use),
      };
    }
    const nearest = isSearched ? nearestName(name, groups[group], nameOf) : null;
    const { code, problem, mend } = unknownAgentError(name, groups[group], nameOf, {}, nearest);
    const fixes = (nearest === null ? [''] : [nearest, '']).map(use);
    return { code, problem, advice: isSearched ? mend : 'Mend the spelling.', fixes };
  }

  /** Pairs of agents in one group whose names fold to the same. */
  lookalikes(): [number, number][] {
    return (this.folded ??= this.foldAll()).lookalikes;
  }

  private findFolded(spelling: string, group: number): number {
    const name =
      (this.corrections.size > 0 ? this.corrections.get(fold(spelling)) : null) ?? spelling;
    const exact = name === spelling || name === '' ? -1 : this.names.internText(name, false);
    if (exact >= 0 && this.bySymbol[group].get(exact) > 0)
      return this.bySymbol[group].get(exact) - 1;
    if (meansNothing(name)) return NOBODY;
    const { names, agents } = (this.folded ??= this.foldAll());
    const symbol = names.internText(fold(name), false);
    return symbol < 0 ? UNKNOWN : agents[group].get(symbol) - 1;
  }

  private foldAll(): Folded {
    const names = new NameTable();
    names.expected = this.roster.agentCount;
    const folded = internAllFolded(names, this.names, this.symbols);
    const lookalikes: [number, number][] = [];
    const agents = this.roster.groups.map(({ start, end }) => {
      const owners = new IntList();
      owners.reserve(names.count);
      for (let agent = start; agent < end; agent++) {
        const symbol = folded[agent];
        const earlier = owners.get(symbol) - 1;
        if (earlier >= 0) lookalikes.push([earlier, agent]);
        owners.set(symbol, (earlier === UNKNOWN ? agent : AMBIGUOUS) + 1);
      }
      return owners;
    });
    return { names, agents, lookalikes };
  }
}

/** A group's agents by the number that ends their names, as `48` for "Project 48". Shared numbers are left out. */
export function agentsByNumber({ groups, nameOf }: Roster, group: number): Map<string, number> {
  const byNumber = new Map<string, number>();
  for (let agent = groups[group].start; agent < groups[group].end; agent++) {
    const number = /^\D+(\d+)$/.exec(nameOf(agent))?.[1];
    if (number) byNumber.set(fold(number), byNumber.has(fold(number)) ? UNKNOWN : agent);
  }
  return new Map([...byNumber].filter(([, agent]) => agent >= 0));
}
