// The places that name one supervisor form a pool, and the supervisor's load is its capacity.
import type { Pool } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { mostOf } from '../collections.js';
import type { Findings } from '../findings.js';
import { fold, meansNothing } from '../names/fold.js';
import { capacityAt, isNumber } from '../tables/cells.js';
import { mentions } from '../tables/vocabulary.js';
import { areCounts } from './capacity.js';
import type { FactReader, Facts, RoleSpec } from './spec.js';

const TITLES = 'supervisor|advisor|adviser|lecturer|professor|prof|teacher|tutor|instructor|pool';

export const SUPERVISORS = `${TITLES}, supervised by, betreuer*, betreuung, dozent*, encadrant*, tuteur, profesor*,
  orientador*, relatore, begeleider, 指導教員, 导师`;

/** What else may own places, if a table of pools has its names. */
export const OWNERS =
  'department, dept, faculty, staff, owner, leader, school, company, organi*ation, host, mentor';

/** A supervisor who is spelt in two ways, or shares a cell with another, would have two loads. */
function warnOfSplitPools(pools: readonly Pool[], findings: Findings): void {
  const keyOf = (name: string): string => fold(name).replace(/[\s.]/g, '');
  const byKey = new Map(pools.toReversed().map((pool) => [keyOf(pool.name), pool]));
  for (const pool of pools) {
    const other = [pool.name, ...pool.name.split(/[;/&+]| and /)]
      .map((name) => byKey.get(keyOf(name)))
      .find((each) => each !== undefined && each !== pool);
    if (other)
      findings.warn(
        `${quote(pool.name)} is a supervisor of its own, whose places do not count towards ${quote(other.name)}.`,
        'Give each place one supervisor, spelt alike in all rows.',
        pool.place ? [pool.place] : [],
      );
  }
}

type OpenPool = Omit<Pool, 'capacity'> & { members: number[]; capacity?: number };

function readSupervisors(facts: Facts, [column]: readonly number[]): FactReader {
  const { preferences, options, findings, headers } = facts;
  const { groups, offsets } = preferences;
  const [loads = -1] = facts.columnsOf('load');
  const pools = new Map<string, OpenPool>(
    preferences.pools?.map((pool) => [fold(pool.name), { ...pool, members: [...pool.members] }]),
  );
  // The first group becomes the second if it has no lists, or if the other is to vote.
  const mayTurn =
    groups.length === 2 && (offsets[groups[0].end] === 0 || options.voters !== undefined);
  return {
    row(agent, rows) {
      const name = rows.cell(column);
      if (meansNothing(name)) return;
      if (agent < groups[0].end && !mayTurn)
        return rows.fail(
          'UNSUPPORTED',
          `The column ${quote(headers[column] ?? '')} looks like a rule, but only places can have a supervisor, and ${quote(groups[0].name)} are not the places.`,
          advice`Give the table of places second. To solve without the column, use ${setting('ignoreColumns', facts.spell(column))}.`,
          column,
        );
      const pool = pools.get(fold(name)) ?? { name, members: [], place: rows.place(column) };
      pools.set(fold(name), pool);
      pool.members.push(agent);
      const stated = capacityAt(rows, loads, 'a load');
      if (stated === undefined || (pool.capacity ??= stated) === stated) return;
      const problem = `${quote(pool.name)} has two loads, ${pool.capacity} and ${stated}.`;
      rows.fail('INVALID_CAPACITY', problem, 'Give each of its rows the same.', loads);
    },
    finish(so) {
      const all = Array.from(pools.values(), (pool) => ({
        ...pool,
        members: [...new Set(pool.members)],
      }));
      warnOfSplitPools(all, findings);
      return all.length > 0 ? { ...so, pools: all } : so;
    },
  };
}

export const supervisor: RoleSpec = {
  label: 'Supervisor',
  example: 'Advisor',
  meaning: 'the places with one name here form a pool',
  plural: 'supervisors',
  option: 'supervisorColumn',
  words: SUPERVISORS,
  beside: 'name, id, code, main, lead, academic, faculty',
  fits: ({ filled }, { rowsAre }) => rowsAre !== 'pools' && filled.length > 0,
  isShownBy: ({ filled, words }, { rowsAre, isPool }) =>
    rowsAre !== 'pools' &&
    mostOf(filled, isPool) &&
    (!filled.every(isNumber) || mentions(words, OWNERS)),
  read: readSupervisors,
};

export const load: RoleSpec = {
  label: 'Supervisor’s load',
  example: 'Supervisor capacity',
  meaning: "the most that the places of the row's supervisor take together",
  plural: 'their loads',
  words: 'load, workload, work load',
  beside: 'max, maximum',
  marks: `${TITLES} capacity|cap|load|workload|limit|quota|students|max*, ${TITLES} s capacity|load|limit|max*,
    per|for|of|this|each|the ${TITLES}`,
  fits: (column, { has }) => has('supervisor') && areCounts(column),
};
