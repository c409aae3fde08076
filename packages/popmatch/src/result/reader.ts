// From a saved result back to numbers. A part of the wrong shape is bad input; a part that is well
// formed but does not fit the instance is a proof that fails.
import {
  InputError,
  type Instance,
  type Matching,
  matchingFromPairs,
  NameIndex,
  ownerOf,
} from '@popmatch/graph-core';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { agentsOfPairs, namesOfPairs } from '../input/pairs.js';
import { isRecord } from '../options.js';

export function malformed(path: string, expected: string): InputError {
  const problem = 'This part of the result is missing or malformed.';
  const mend = `It must be ${expected}, as popmatch writes it.`;
  return new InputError('INVALID_RESULT', problem, mend, { path });
}

/** `verify` turns this error into a proof that fails. */
export function misfit(path: string, problem: string): InputError {
  return new InputError('INVALID_MATCHING', problem, 'Solve the instance again.', { path });
}

export function asRecord(value: unknown, path: string): Record<string, unknown> {
  if (isRecord(value)) return value;
  throw malformed(path, 'an object');
}

export function asArray(value: unknown, path: string): unknown[] {
  if (Array.isArray(value)) return value;
  throw malformed(path, 'an array');
}

export function asText(value: unknown, path: string): string {
  if (typeof value === 'string') return value;
  throw malformed(path, 'a name');
}

export function asRows(value: unknown, path: string, expected: string): unknown[][] {
  const rows = asArray(value, path);
  if (rows.every((row): row is unknown[] => Array.isArray(row) && row.length === 2)) return rows;
  throw malformed(path, expected);
}

/** Far above any real dual value, and low enough that sums of them stay exact in 32 bits. */
const LARGEST_DUAL = 2 ** 29;

export function asDual(value: unknown, path: string): number {
  if (typeof value !== 'number') throw malformed(path, 'a number');
  if (Number.isInteger(value) && Math.abs(value) <= LARGEST_DUAL) return value;
  throw misfit(path, `${value} is not valid: a proof has small whole numbers only.`);
}

/** The `pairs` of a result or of its rival, which name sessions if it has `periods`. */
export const pairsIn = (json: Record<string, unknown>): unknown =>
  json.periods === undefined || json.pairs === undefined ? json.pairs : namesOfPairs(json, 'pairs');

export class ResultReader {
  readonly index: NameIndex;

  /** `pairs` is the result's own matching, as it was saved. */
  constructor(
    readonly instance: Instance,
    private readonly pairs: unknown,
  ) {
    this.index = new NameIndex(instance);
  }

  pairedAgents(pairs: unknown, path: string): number[] {
    return agentsOfPairs(this.index, asRows(pairs, path, 'pairs of names'), path);
  }

  matching(pairs: unknown, path: string): Matching {
    const agents = this.pairedAgents(pairs, path);
    const placeOf = (pair: number): { path: string } => ({ path: `${path}[${pair}]` });
    const matching = matchingFromPairs(this.instance, agents, placeOf);
    if (agents.length / 2 === matching.length + (this.instance.rules?.pins.length ?? 0))
      return matching;
    throw misfit(path, 'A pinned pair is missing.');
  }

  /** Odd sets and cycles arise among roommates; in a market, a name means its first bearer. */
  agents(names: unknown, path: string, group?: number): number[] {
    return asArray(names, path).map((name) => {
      if (typeof name !== 'string' && typeof name !== 'number')
        throw malformed(path, 'a list of names');
      const guess = this.index.find(String(name), 0) >= 0 ? 0 : this.instance.groups.length - 1;
      return this.index.require(String(name), group ?? guess, { path });
    });
  }

  /** Tables do not always name their groups, so a group of another name is known by its place. */
  private byGroup(value: unknown, path: string): [number, unknown[]][] {
    const { groups } = this.instance;
    return Object.entries(asRecord(value, path)).map(([name, items], at) => {
      const group = groups.findIndex((known) => known.name === name);
      return [group < 0 ? Math.min(at, groups.length - 1) : group, asArray(items, path)];
    });
  }

  agentsByGroup(value: unknown, path: string): number[] {
    return this.byGroup(value, path).flatMap(([group, names]) => this.agents(names, path, group));
  }

  /** By agent: its number, or 0 if it has none. */
  valuesByGroup(value: unknown, path: string): Int32Array {
    const values = new Int32Array(this.instance.agentCount);
    for (const [group, rows] of this.byGroup(value, path)) {
      for (const [name, item] of asRows(rows, path, 'names with a number each')) {
        const [agent] = this.agents([name], path, group);
        if (values[agent] !== 0) throw misfit(path, 'An agent has two values.');
        values[agent] = asDual(item, path);
      }
    }
    return values;
  }

  /** Two values for each pair of the matching, in its order, however `pairs` was ordered and turned. */
  parallelToPairs(value: unknown, path: string): Int32Array {
    const { instance } = this;
    const rows = asRows(value, path, 'pairs of numbers').map((row) =>
      row.map((item) => asDual(item, path)),
    );
    const names = asRows(this.pairs ?? [], 'pairs', 'pairs of names');
    if (rows.length !== names.length) throw misfit(path, 'It does not run parallel to the pairs.');
    // The pairs have been read, so those without an entry are the pinned ones.
    const entries = findEntries(instance, this.pairedAgents(names, 'pairs'));
    if (rows.some((row, pair) => entries[pair] < 0 && (row[0] !== 0 || row[1] !== 0)))
      throw misfit(path, 'A pinned pair has a value other than 0.');
    const order = [...entries.keys()].filter((pair) => entries[pair] >= 0);
    return Int32Array.from(
      order
        .sort((a, b) => entries[a] - entries[b])
        .flatMap((pair) =>
          instance.nameOf(ownerOf(instance, entries[pair])) === String(names[pair][0])
            ? rows[pair]
            : rows[pair].toReversed(),
        ),
    );
  }
}
