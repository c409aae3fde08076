// What a change would do, while it is a proposal, and what it did, once it has taken effect.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { counted, figure, nameList } from '@popmatch/graph-core/text';
import {
  type Change,
  type Offer,
  ordinal,
  pairsIn,
  type Project,
  type Setup,
  type Tally,
  tallyOf,
  type Way,
} from '@popmatch/project';
import { button, focusOn, hint } from '@popmatch/ui';
import type { Result } from 'popmatch';
import { h, type VNode, type VNodeChild } from 'vue';
import { plainly } from '../wording.js';
import { LongTable } from './long-table.js';
import { actions, bullets, card, notice, type Scene } from './parts.js';

const EFFECT_WORDS: Record<Change['effect'], string> = {
  lost: 'Loses a place',
  worse: 'Worse off',
  moved: 'No better or worse',
  better: 'Better off',
  placed: 'Newly placed',
  left: 'Has left',
};

const WAY_WORDS: Record<Way, string> = {
  hold: 'Move nobody else',
  fewest: 'Move as few as the guarantee allows',
  afresh: 'Allocate afresh',
};

function changeTable(label: string, changes: readonly Change[]): VNodeChild {
  const placeWith = (names: readonly string[], rank: number): string =>
    names.length === 0
      ? 'No place'
      : `${nameList(names.map(asShown))}${rank > 0 ? ` (${ordinal(rank)})` : ''}`;
  const cellsOf = (at: number): VNodeChild[] => {
    const { name, effect, from, to, ranks } = changes[at];
    const tag = h(
      'span',
      { class: ['tag', { 'is-warning': effect === 'lost' || effect === 'worse' }] },
      EFFECT_WORDS[effect],
    );
    return [asShown(name), placeWith(from, ranks[0]), placeWith(to, ranks[1]), tag];
  };
  return (
    changes.length > 0 &&
    h(LongTable, {
      class: 'moves',
      label,
      headings: ['Who', 'From', 'To', 'Effect'],
      count: changes.length,
      cellsOf,
      keyOf: (at: number) => changes[at].name,
    })
  );
}

function costWords(changes: readonly Change[], then: Tally | undefined, now: Tally): VNode {
  const difference = (after: number, before = after): string =>
    after === before
      ? `still ${figure(after)}`
      : `${figure(after)}, ${after > before ? 'up' : 'down'} from ${figure(before)}`;
  const moved = changes.filter(({ effect, from }) => effect !== 'left' && from.length > 0).length;
  const who =
    moved === 0
      ? 'Nobody who has a place moves.'
      : `${counted(moved, 'person moves', 'people move')}.`;
  const firsts = difference(now.rankCounts[0] ?? 0, then && (then.rankCounts[0] ?? 0));
  return h('p', [
    h('strong', who),
    ` Placed: ${difference(now.placed, then?.placed)}. First choices: ${firsts}.`,
  ]);
}

const tallyIn = (project: Setup & Pick<Project, 'result'>): Tally =>
  tallyOf(project.tables, pairsIn(project) ?? []);

export const isStopped = ({ status, stopped }: Result): boolean =>
  status === 'unknown' || stopped !== undefined;

function offerPart({ desk }: Scene, offer: Offer): VNode {
  const { way, result, words, guarantee = '', changes } = offer;
  const accept = (): Promise<void> => desk.accept(offer).then(() => focusOn('.change'));
  const body = result.pairs
    ? [
        costWords(changes, tallyIn(desk.project), tallyIn({ ...desk.setup, result })),
        hint(`${isStopped(result) ? 'It was stopped early. ' : ''}${plainly(guarantee)}`),
        changeTable(`${WAY_WORDS[way]}: who is affected`, changes),
        actions(
          button('Accept', accept, {
            class: 'is-primary',
            'aria-label': `Accept: ${WAY_WORDS[way]}`,
          }),
        ),
      ]
    : [
        notice(
          'error',
          h('p', h('strong', plainly(words.headline))),
          bullets(words.facts.slice(0, 1).map(plainly)),
        ),
      ];
  return h('div', { class: 'ui-stack offer', key: way }, [h('h3', WAY_WORDS[way]), ...body]);
}

function proposalCard(scene: Scene): VNode {
  const {
    desk,
    state: { offers, busy },
  } = scene;
  const isPossible = offers?.some(({ result }) => result.pairs);
  const lead = isPossible
    ? 'The published allocation stays as it is until you accept. You can make more changes first.'
    : busy
      ? 'Working out who would be affected…'
      : 'The allocation cannot follow your changes, so it stays as it was. Change something else, or discard them.';
  return card(
    'A proposal',
    [
      h('div', { class: 'toolbar' }, [
        h('p', lead),
        actions(
          !offers && !busy && button('Try again', () => desk.refresh()),
          button('Discard the changes', () => desk.discard().then(() => focusOn('h1'))),
        ),
      ]),
      offers &&
        h(
          'div',
          { class: { columns: offers.length > 1 } },
          offers.map((offer) => offerPart(scene, offer)),
        ),
    ],
    { class: 'change', tabindex: -1 },
  );
}

export function changeCard(scene: Scene): VNodeChild {
  const {
    desk,
    state: {
      work: { changes },
      history,
    },
  } = scene;
  const { pending, result, published } = desk.project;
  if (pending) return proposalCard(scene);
  const last = history.at(-1)?.project;
  if (!changes?.length || !last) return null;
  return card(
    'What the last change did',
    [
      costWords(changes, tallyIn(last), tallyIn(desk.project)),
      changeTable('Who was affected', changes),
      actions(
        button('Undo this change', () => desk.undo().then(() => focusOn('h1'))),
        !published && !result?.held && hint('Once you publish, nobody moves unless you accept it.'),
      ),
    ],
    { class: 'change', tabindex: -1 },
  );
}
