// The other kinds of allocation, side by side with the one in hand.
import { figure } from '@popmatch/graph-core/text';
import { button, focusOn, hint } from '@popmatch/ui';
import type { Profile } from 'popmatch';
import { h, type VNode, type VNodeChild } from 'vue';
import type { Alternative } from '../protocol.js';
import type { Session } from '../state/session.js';
import { afresh } from '../state/work.js';
import { KIND_LABELS, ordinal } from '../wording.js';
import { card, scrolling } from './parts.js';

const LACKS = {
  found: '',
  none: 'There is no such allocation.',
  unknown: 'None was found in time.',
  unsupported: 'It is not defined for these rules.',
};

/** How a challenger fares against the allocation in hand. */
export function voteWords({ votesFor, votesAgainst }: NonNullable<Alternative['vote']>): string {
  if (votesFor + votesAgainst === 0) return 'Nobody would mind';
  const outcome = votesFor === votesAgainst ? 'Ties' : votesFor > votesAgainst ? 'Wins' : 'Loses';
  return `${outcome}, ${figure(votesFor)} to ${figure(votesAgainst)}`;
}

function worstChoice({ placed, rankCounts }: Profile): string {
  if (placed > rankCounts.reduce((sum, count) => sum + count, 0)) return 'Not listed';
  return rankCounts.length > 0 ? ordinal(rankCounts.length) : '–';
}

function row(session: Session, { kind, status, profile, vote }: Alternative, at: number): VNode {
  const { work } = session.state;
  // The first row is the default, which is popular where it can be.
  const asked = at === 0 ? undefined : kind;
  const isInHand = asked === work.plan.kind;
  const title = KIND_LABELS[kind];
  const use = (): void => {
    if (isInHand) return;
    focusOn('h1');
    void session.change(afresh(work, { kind: asked }), true);
  };
  const cells: VNodeChild[] = profile
    ? [
        h('td', { 'data-label': 'Placed' }, figure(profile.placed)),
        h('td', { 'data-label': 'First choices' }, figure(profile.rankCounts[0] ?? 0)),
        h('td', { 'data-label': 'Worst choice' }, worstChoice(profile)),
        h('td', { 'data-label': 'Vote against yours' }, vote && !isInHand ? voteWords(vote) : '–'),
        h(
          'td',
          button(isInHand ? 'In use' : 'Use this', use, {
            key: 'use',
            'aria-label': `${isInHand ? 'In use' : 'Use this'}: ${title}`,
            'aria-disabled': isInHand,
          }),
        ),
      ]
    : [h('td', { colspan: 5, class: 'lack' }, LACKS[status])];
  return h('tr', { key: at, class: { 'is-in-hand': isInHand } }, [
    h('th', { scope: 'row' }, [title, ' ', h('small', `(${kind})`)]),
    ...cells,
  ]);
}

export function alternativesCard(session: Session): VNode {
  const { alternatives = [] } = session.state;
  const headings = ['Aim', 'Placed', 'First choices', 'Worst choice', 'Vote against yours', 'Use'];
  const compare = (): void => void session.compare();
  return card(
    'The alternatives',
    [
      hint(
        'Each has another aim. In the vote, everyone who would get something else votes for what they prefer.',
      ),
      alternatives.length > 0
        ? scrolling(
            'Alternatives',
            h('table', { class: 'alternatives' }, [
              h(
                'thead',
                h(
                  'tr',
                  headings.map((text) => h('th', { scope: 'col' }, text)),
                ),
              ),
              h(
                'tbody',
                alternatives.map((each, at) => row(session, each, at)),
              ),
            ]),
          )
        : h('p', { class: 'waiting' }, 'Working them out…'),
    ],
    { onVnodeMounted: compare, onVnodeUpdated: compare },
  );
}
