import { InputError, quote } from '../errors.js';
import { LIMITS, requireWithinLimits } from './limits.js';
import { nounOf } from './names.js';
import type { Group, Preferences } from './preferences.js';
import { RowSorter } from './row-sorter.js';

/** One group, as a flat matrix with a row for each of its agents. Give `choices` or `utilities`. */
export interface MatrixGroup {
  readonly name?: string;
  /** The number of agents. */
  readonly size: number;
  /** By agent. The default is the agent's index, counted from `base`. */
  readonly names?: readonly string[];
  /** Candidates' indices, best first. NaN and numbers below `base` pad a short list. */
  readonly choices?: ArrayLike<number>;
  /** A column for each candidate; higher is better. NaN and -Infinity are unacceptable. */
  readonly utilities?: ArrayLike<number>;
  /**
   * `row-major`, the default, keeps each agent's numbers together. So does an R matrix with a
   * column for each agent, as matchingR takes it.
   */
  readonly layout?: 'row-major' | 'column-major';
  /** One number for all, or one by agent. The default is 1. */
  readonly capacities?: number | ArrayLike<number>;
}

export interface Matrices {
  /** One group for roommates, or two for a two-sided market. */
  readonly groups: readonly MatrixGroup[];
  /** The index of the first agent. Required with `choices`, since a guess could go unnoticed. */
  readonly base?: 0 | 1;
}

/** The item in an agent's row and a column is `values[agent * agentStep + column * columnStep]`. */
interface Matrix {
  readonly values: ArrayLike<number>;
  readonly width: number;
  readonly agentStep: number;
  readonly columnStep: number;
  readonly own: Group;
  readonly candidates: Group;
  readonly path: string;
}

interface Lists {
  readonly offsets: Int32Array;
  readonly choices: Int32Array;
  tied?: Uint8Array;
}

function invalid(path: string, problem: string, mend: string): InputError {
  return new InputError('INVALID_INSTANCE', problem, mend, { path });
}

function groupsOf(stated: readonly MatrixGroup[]): Group[] {
  if (stated.length < 1 || stated.length > 2) {
    throw invalid(
      'groups',
      `There are ${stated.length} groups.`,
      'Give one group for roommates, or two for a two-sided market.',
    );
  }
  let end = 0;
  const groups = stated.map(({ name, size, names }, group) => {
    const path = `groups[${group}]`;
    if (!Number.isInteger(size) || size < 0)
      throw invalid(path, 'The size is not valid.', 'Give the number of agents.');
    if (names && (names.length !== size || new Set(names).size !== size)) {
      throw invalid(
        path,
        `There are not ${size} different names.`,
        'Give each agent its own name.',
      );
    }
    end += size;
    return {
      name: name ?? (stated.length === 1 ? 'roommates' : 'AB'[group]),
      ...nounOf(name ?? (stated.length === 1 ? 'roommates' : '')),
      start: end - size,
      end,
    };
  });
  if (groups[0].name !== groups[1]?.name) return groups;
  throw invalid(
    'groups',
    `Both groups are called ${quote(groups[0].name)}.`,
    'Give each its own name.',
  );
}

function matrixOf(stated: MatrixGroup, group: number, groups: Group[]): Matrix {
  const { size, choices, utilities, layout = 'row-major' } = stated;
  const path = `groups[${group}]`;
  const values = choices ?? utilities;
  if (!values || (choices && utilities) || (values.length > 0 && typeof values[0] !== 'number')) {
    throw invalid(
      path,
      'The group has no single, flat matrix.',
      'Give choices or utilities as one array of numbers.',
    );
  }
  if (layout !== 'row-major' && layout !== 'column-major') {
    throw invalid(path, 'The layout is unknown.', "Write 'row-major' or 'column-major'.");
  }
  const candidates = groups[groups.length - 1 - group];
  const width = utilities
    ? candidates.end - candidates.start
    : Math.floor(values.length / (size || 1));
  if (values.length !== size * width) {
    const mend = utilities
      ? `Give ${size} × ${width}: one for each agent and candidate.`
      : 'Pad the lists to one length.';
    throw invalid(path, `The matrix has ${values.length} numbers for ${size} agents.`, mend);
  }
  const [agentStep, columnStep] = layout === 'row-major' ? [width, 1] : [1, size];
  return { values, width, agentStep, columnStep, own: groups[group], candidates, path };
}

function readChoices(matrix: Matrix, base: number, { offsets, choices }: Lists): void {
  const { values, width, agentStep, columnStep, own, candidates, path } = matrix;
  const last = candidates.end - candidates.start - 1 + base;
  const shift = candidates.start - base;
  for (let row = 0, count = offsets[own.start]; row < own.end - own.start; row++) {
    for (let column = 0; column < width; column++) {
      const index = values[row * agentStep + column * columnStep];
      if (!(index >= base)) continue;
      if (index > last || index !== (index | 0)) {
        const mend = `Indices run from ${base} to ${last}; check base, size and layout.`;
        throw new InputError('UNKNOWN_AGENT', `Agent ${row + base} lists ${index}.`, mend, {
          path,
        });
      }
      choices[count++] = index + shift;
    }
    offsets[own.start + row + 1] = count;
  }
}

function readUtilities(matrix: Matrix, lists: Lists): void {
  const { values, width, agentStep, columnStep, own, candidates } = matrix;
  const { offsets, choices } = lists;
  const sorter = new RowSorter(width);
  const { utilities } = sorter;
  for (let row = 0, count = offsets[own.start]; row < own.end - own.start; row++) {
    for (let column = 0; column < width; column++)
      utilities[column] = values[row * agentStep + column * columnStep];
    if (own === candidates) utilities[row] = NaN;
    const order = sorter.sort();
    for (let at = 0; at < order.length; at++) {
      if (at > 0 && utilities[order[at]] === utilities[order[at - 1]]) {
        (lists.tied ??= new Uint8Array(choices.length))[count] = 1;
      }
      choices[count++] = candidates.start + order[at];
    }
    offsets[own.start + row + 1] = count;
  }
}

function capacitiesOf(stated: readonly MatrixGroup[], groups: Group[]): Int32Array {
  const all = new Int32Array(groups[groups.length - 1].end);
  stated.forEach(({ size, capacities = 1 }, group) => {
    for (let agent = 0; agent < size; agent++) {
      const seats =
        typeof capacities === 'number'
          ? capacities
          : capacities.length === size
            ? capacities[agent]
            : NaN;
      if (!Number.isInteger(seats) || seats < 0 || seats > LIMITS.capacity) {
        const mend = `Give one whole number from 0 to ${LIMITS.capacity}, or ${size} of them.`;
        throw new InputError('INVALID_CAPACITY', 'The capacities are not valid.', mend, {
          path: `groups[${group}]`,
        });
      }
      all[groups[group].start + agent] = seats;
    }
  });
  return all;
}

/**
 * Reads matrices of indices or of utilities, in time linear in their size. It allocates four
 * bytes for each cell, and a fifth if there is a tie. Roommates' own utilities are ignored.
 *
 * @example
 * ```ts
 * const students = { size: 2, utilities: Float64Array.of(0.1, 0.9, 0.5, NaN) };
 * const schools = { size: 2, choices: Int32Array.of(2, 1, 1, 0), capacities: 3 };
 * const preferences = preferencesFromMatrices({ groups: [students, schools], base: 1 });
 * preferences.nameOf(preferences.choices[0]); // => '2'
 * ```
 */
export function preferencesFromMatrices({ groups: stated, base }: Matrices): Preferences {
  if (base === undefined ? stated.some(({ choices }) => choices) : base !== 0 && base !== 1) {
    throw invalid('base', 'The first index is not known.', 'Set base to 0 or 1.');
  }
  const first = base ?? 0;
  const groups = groupsOf(stated);
  const agentCount = groups[groups.length - 1].end;
  const matrices = stated.map((group, at) => matrixOf(group, at, groups));
  const cells = matrices.reduce((sum, { values }) => sum + values.length, 0);
  requireWithinLimits(agentCount, cells);
  const capacities = capacitiesOf(stated, groups);
  const lists: Lists = { offsets: new Int32Array(agentCount + 1), choices: new Int32Array(cells) };
  matrices.forEach((matrix, at) =>
    stated[at].choices ? readChoices(matrix, first, lists) : readUtilities(matrix, lists),
  );
  // Only the names are kept, so that the caller's matrices can be freed.
  const nameOf = namer(
    groups,
    stated.map(({ names }) => names),
    first,
  );
  const { offsets, choices, tied } = lists;
  const count = offsets[agentCount];
  return {
    agentCount,
    groups,
    nameOf,
    offsets,
    choices: choices.subarray(0, count),
    tied: tied?.subarray(0, count),
    capacities,
  };
}

function namer(
  groups: Group[],
  names: MatrixGroup['names'][],
  base: number,
): Preferences['nameOf'] {
  return (agent) => {
    const group = agent < groups[0].end ? 0 : 1;
    const index = agent - groups[group].start;
    return names[group]?.[index] ?? String(index + base);
  };
}
