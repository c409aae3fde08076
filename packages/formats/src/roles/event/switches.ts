// The columns that say yes or no of each row.
import type { Preferences } from '@popmatch/graph-core';
import { nameList, quote } from '@popmatch/graph-core/text';
import { isNumber } from '../../tables/cells.js';
import type { RoleSpec } from '../spec.js';
import { answerAt, areAnswers, ofPlaces, withRule } from './shared.js';

/** Gives `finish` the agents whose cell has this answer. */
function readSwitch(
  wanted: boolean,
  finish: (so: Preferences, agents: number[]) => Preferences,
): RoleSpec['read'] {
  return ({ findings, preferences, headers }, [column]) => {
    const agents = new Set<number>();
    return {
      row: (agent, rows) => void (answerAt(rows, column) === wanted && agents.add(agent)),
      finish(so) {
        if (agents.size === 0) return so;
        const names = nameList(
          [...agents].map((agent) => quote(preferences.nameOf(agent))),
          8,
        );
        if (finish === withoutThem)
          findings.note(`By ${quote(headers[column])}, these take no part: ${names}.`);
        return finish(so, [...agents]);
      },
    };
  };
}

const withoutThem = (so: Preferences, agents: number[]): Preferences => ({
  ...so,
  withdrawn: [...(so.withdrawn ?? []), ...agents],
});

export const closing: RoleSpec = {
  label: 'May close',
  example: 'Cancel if too few',
  meaning: 'yes if the place gets its minimum or nobody',
  plural: 'closing',
  isOfEvent: true,
  words: 'optional, closable',
  marks:
    'cancel* if|when|below, may|can close|cancel*, may|can be closed|cancel*, too few, kann|darf ausfallen|entfallen',
  fits: (column, around) => ofPlaces(around) && areAnswers(column),
  read: readSwitch(true, (so, agents) =>
    withRule(so, 'mayClose', [...(so.event?.mayClose ?? []), ...agents.map(so.nameOf)]),
  ),
};

export const offered: RoleSpec = {
  label: 'Takes part',
  example: 'Active',
  meaning: 'no if the row takes no part',
  plural: 'who takes part',
  isOfEvent: true,
  words: 'active, offered, available, open, enabled, running, included, include, eligible',
  beside: 'is, this year',
  // A column of ones and zeros under "Available" may be seats.
  fits: (column, { rowsAre, has }) =>
    rowsAre !== 'pools' &&
    areAnswers(column) &&
    (has('capacity') || !column.filled.every(isNumber)),
  read: readSwitch(false, withoutThem),
};

export const withdrawn: RoleSpec = {
  label: 'Has withdrawn',
  example: 'Cancelled',
  meaning: 'yes if the row takes no part',
  plural: 'withdrawals',
  isOfEvent: true,
  words: 'withdrawn, withdrew, dropped out, canceled, cancelled, closed, inactive',
  fits: (column, { rowsAre }) => rowsAre !== 'pools' && areAnswers(column),
  read: readSwitch(true, withoutThem),
};
