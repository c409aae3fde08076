// Why the user's matching stands or falls.
import type { Instance } from '@popmatch/graph-core';
import type { Ballot, CheckResult, Vote } from 'popmatch';
import { h, type VNode } from 'vue';
import { counted, figure } from '@popmatch/graph-core/text';
import { ballotWords, standingRows } from 'popmatch/internal';

const LISTED_BALLOTS = 20;

export function ballots({ groups }: Instance, vote: Vote): VNode {
  const item = (ballot: Ballot): VNode =>
    h('li', [
      h('b', h('bdi', ballot.agent)),
      groups.length > 1 ? ` (${ballot.group}) ` : ' ',
      ballotWords(ballot),
    ]);
  const side = (title: string, field: 'votesFor' | 'votesAgainst'): VNode => {
    const cast = vote.ballots.filter((ballot) => ballot[field] > 0);
    const more =
      cast.length > LISTED_BALLOTS && h('li', `and ${figure(cast.length - LISTED_BALLOTS)} more`);
    return h('div', [
      h('h3', `${title}: ${counted(vote[field], 'vote')}`),
      h('ul', { 'aria-label': title }, [...cast.slice(0, LISTED_BALLOTS).map(item), more]),
    ]);
  };
  return h('div', { class: 'pg-ballots' }, [
    side('For the rival', 'votesFor'),
    side('Against the rival', 'votesAgainst'),
  ]);
}

export function standing(result: CheckResult): VNode {
  const rows = standingRows(result).map(([label, answer, reason]) =>
    h('tr', [
      h('th', { scope: 'row' }, label),
      h('td', { class: `is-${answer}` }, answer),
      h('td', reason),
    ]),
  );
  return h(
    'table',
    { class: 'pg-standing', 'aria-label': 'What your matching is' },
    h('tbody', rows),
  );
}
