// The other kinds of allocation, side by side with the one in hand.
import { figure } from '@popmatch/graph-core/text';
import {
  type Alternative,
  type Desk,
  ordinal,
  pairsIn,
  type Project,
  ranks,
  type Tally,
  tallyOf,
  withPlan,
} from '@popmatch/project';
import { button, focusOn, hint } from '@popmatch/ui';
import type { Result } from 'popmatch';
import { defineComponent, h, shallowRef, type VNode, type VNodeChild } from 'vue';
import { kindLabel } from '../wording.js';
import { card, headRow, type Scene, scrolling } from './parts.js';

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

function figuresOf({ placed, rankCounts }: Tally, vote: string): VNode[] {
  const isOffList = placed > rankCounts.reduce((sum, count) => sum + count, 0);
  const worst = isOffList ? 'Not listed' : rankCounts.length > 0 ? ordinal(rankCounts.length) : '–';
  const cells = {
    Placed: figure(placed),
    'First choices': figure(rankCounts[0] ?? 0),
    'Worst choice': worst,
    'Vote against yours': vote,
  };
  return Object.entries(cells).map(([label, text]) => h('td', { 'data-label': label }, text));
}

function kindRow(
  desk: Desk,
  { kind, lottery, status, tally, vote }: Alternative,
  at: number,
): VNode {
  const { plan, result } = desk.project;
  // The first row is the default, which is popular where it can be.
  const [asked, title] = [
    at === 0 ? undefined : kind,
    lottery ? 'Drawn from odds that lose no vote' : kindLabel(kind),
  ];
  const isInHand = asked === plan.kind && !lottery === !plan.lottery && !result?.held;
  const use = (): void =>
    void (isInHand || desk.edit(withPlan({ kind: asked, lottery })).then(() => focusOn('h1')));
  const label = isInHand ? 'In use' : 'Use this';
  const cells = tally
    ? [
        ...figuresOf(tally, vote && !isInHand ? voteWords(vote) : '–'),
        h(
          'td',
          button(label, use, {
            key: 'use',
            'aria-label': `${label}: ${title}`,
            'aria-disabled': isInHand,
          }),
        ),
      ]
    : [h('td', { colspan: 5, class: 'lack' }, LACKS[status])];
  return h('tr', { key: at, class: { 'is-in-hand': isInHand } }, [
    h('th', { scope: 'row' }, [title, ' ', h('small', `(${lottery ? 'lottery' : kind})`)]),
    ...cells,
  ]);
}

function heldRow(project: Project): VNodeChild {
  const cells = figuresOf(tallyOf(project.tables, pairsIn(project) ?? []), '–');
  return (
    project.result?.held &&
    h('tr', { class: 'is-in-hand' }, [
      h('th', { scope: 'row' }, 'Yours, with people held in place'),
      ...cells,
      h('td', 'In use'),
    ])
  );
}

export const Alternatives = defineComponent(
  (props: { scene: Scene }) => {
    const [known, asked] = [
      shallowRef<{ result?: Result; rows: readonly Alternative[] }>(),
      shallowRef<Result>(),
    ];
    // They are worked out when they are first looked at, and only while nothing else is.
    const compare = async (): Promise<void> => {
      const {
        shell: { engine },
        desk,
        state,
      } = props.scene;
      const { result } = desk.project;
      if (state.busy || asked.value === result) return;
      asked.value = result;
      const ending = await engine.runAside('alternatives', desk.project);
      if ('value' in ending) known.value = { result, rows: ending.value };
      else if ('fault' in ending) desk.tell({ fault: ending.fault });
      else asked.value = undefined;
    };
    return () => {
      const { desk } = props.scene;
      const { result, tables, plan } = desk.project;
      const rows = known.value?.result === result && known.value?.rows;
      const bothCount =
        tables.market !== 'roommates' &&
        !plan.voters &&
        (ranks(tables, 'places') || ranks(tables, 'supervisors'));
      const table = (shown: readonly Alternative[]): VNode =>
        h('table', { class: 'alternatives' }, [
          headRow(['Aim', 'Placed', 'First choices', 'Worst choice', 'Vote against yours', 'Use']),
          h('tbody', [heldRow(desk.project), ...shown.map((each, at) => kindRow(desk, each, at))]),
        ]);
      return card(
        'The alternatives',
        [
          hint(
            'Each has another aim. In the vote, everyone who would get something else votes for what they prefer, and the indifferent abstain.',
            bothCount && ' “Best choices in total” adds up the ranks that both sides gave.',
          ),
          rows
            ? scrolling('Alternatives', table(rows))
            : h('p', { class: 'waiting' }, 'Working them out…'),
        ],
        { onVnodeMounted: compare, onVnodeUpdated: compare },
      );
    };
  },
  { props: ['scene'] },
);
