// Step 3: one button, and then who is placed, what is guaranteed, and what else could be had.
import { figure, nameList } from '@popmatch/graph-core/text';
import { button, disclosure, focusOn, hint } from '@popmatch/ui';
import type { Profile } from 'popmatch';
import { h, type VNode, type VNodeChild } from 'vue';
import type { Allocation } from '../protocol.js';
import type { Session } from '../state/session.js';
import { afresh, newSeed } from '../state/work.js';
import { isFollowable, ordinal, withControls } from '../wording.js';
import { alternativesCard } from './alternatives.js';
import { rulesCard } from './changes.js';
import { actions, bullets, card, heading, nextButton, numberInput } from './parts.js';

const CHARTED_RANKS = 8;

function choicesChart({ placed, rankCounts }: Profile, total: number): VNode {
  const sum = (counts: number[]): number => counts.reduce((all, count) => all + count, 0);
  const [later, unlisted] = [sum(rankCounts.slice(CHARTED_RANKS)), placed - sum(rankCounts)];
  const bars: [string, number][] = [
    ...rankCounts
      .slice(0, CHARTED_RANKS)
      .map((count, at): [string, number] => [`${ordinal(at + 1)} choice`, count]),
    ...(later > 0 ? [['A later choice', later] as [string, number]] : []),
    ...(unlisted > 0 ? [['Not on their list', unlisted] as [string, number]] : []),
    ['Not placed', total - placed],
  ];
  const most = Math.max(1, ...bars.map(([, count]) => count));
  const rows = bars.map(([label, count], at) =>
    h('tr', [
      h('th', { scope: 'row' }, label),
      h('td', [
        h('span', {
          class: ['bar', { 'is-over': at === bars.length - 1 }],
          style: { width: `${(78 * count) / most}%` },
        }),
        figure(count),
      ]),
    ]),
  );
  return h('table', { class: 'chart' }, h('tbody', rows));
}

function lottery(session: Session): VNodeChild[] {
  const { work, allocation } = session.state;
  const draw = (seed: number): void =>
    void session.change(afresh(work, { seed, draw: 'names' }), allocation !== undefined);
  return [
    actions(
      h('label', { class: 'inline-field' }, [
        'Lottery seed',
        numberInput('Lottery seed', work.plan.seed, draw),
      ]),
      button('Draw another', () => draw(newSeed()), { class: 'is-quiet' }),
    ),
    hint(
      'Where claims are equal, a lottery decides. The same seed always gives the same draw, so you can announce it beforehand.',
    ),
  ];
}

function details({ words }: Allocation): VNode {
  return disclosure('Details, and what was proved', '', [
    bullets([words.headline, ...words.facts]),
    words.proved.length > 0 && h('h3', 'Checked by an independent verifier'),
    bullets(words.proved),
    words.unproved.length > 0 && h('h3', 'Not checked by it'),
    bullets(words.unproved),
  ]);
}

/** The setting that a hint names is a step back, so it is offered where the hint stands. */
function offerUnlisted(session: Session, { words }: Allocation): VNodeChild {
  const { work, inspection } = session.state;
  const named = words.hints
    .flat()
    .flatMap((piece) =>
      typeof piece !== 'string' && piece.option === 'unlistedLast' ? (piece.value ?? []) : [],
    );
  if (named.length === 0) return null;
  // The menu under Review knows a group by its own name, where a hint may have its label.
  const { groups = [] } = inspection ?? {};
  const isKnown = ['all', ...groups.map(({ name }) => name)].includes(named[0]);
  const unlistedLast = work.plan.unlistedLast ? 'all' : isKnown ? named[0] : groups[0].name;
  const use = (): void => {
    focusOn('h1');
    void session.change(afresh(work, { unlistedLast }), true);
  };
  return actions(button('Count unlisted names as last', use));
}

function outcome(session: Session, allocation: Allocation, profile: Profile): VNodeChild[] {
  const { people, nouns, guarantee, words, result } = allocation;
  const unplaced = people.filter(({ partners }) => partners.length === 0).map(({ label }) => label);
  const title = `${unplaced.length === 0 ? 'All' : `${figure(profile.placed)} of`} ${figure(people.length)} ${nouns[0]} are placed`;
  const stopped =
    result.status === 'unknown' ? 'It was stopped early, so a better one may exist. ' : '';
  const leftOut = `Not placed: ${nameList(unplaced, 12)}.`;
  return [
    heading(title, `${stopped}${guarantee}`, nextButton(session, 'Adjust', 'See who goes where')),
    unplaced.length > 0 &&
      h('div', { class: 'notice is-warning' }, [
        h('p', h('strong', leftOut)),
        ...words.hints.filter(isFollowable).map((each) => h('p', withControls(each))),
        offerUnlisted(session, allocation),
      ]),
    h('div', { class: 'columns' }, [
      card('Choices received', [choicesChart(profile, people.length)]),
      card('A fair draw', [...lottery(session), details(allocation)]),
    ]),
    alternativesCard(session),
  ];
}

export function allocateStep(session: Session): VNodeChild {
  const { work, allocation, inspection, busy } = session.state;
  if (allocation?.profile) return outcome(session, allocation, allocation.profile);
  const run = async (): Promise<void> => {
    if (busy) return;
    await session.change(
      afresh(work, allocation?.result.status === 'none' ? { kind: undefined } : {}),
      true,
    );
    focusOn('h1');
  };
  const [people] = inspection?.groups ?? [];
  const start = button(allocation ? 'Allocate again' : 'Allocate', run, {
    class: 'is-primary is-large',
    'aria-disabled': !!busy,
  });
  // A rule that no longer fits the files would otherwise be out of reach, as Adjust needs an allocation.
  const { pin, exclude, withdraw } = work.plan;
  const rules = pin.length + exclude.length + withdraw.length > 0 && rulesCard(session);
  if (!allocation)
    return [
      heading(
        'Ready to allocate',
        `popmatch looks for the allocation of ${figure(people?.count ?? 0)} ${people?.noun ?? 'people'} that no other would beat in a vote, and checks its proof.`,
      ),
      card('Allocate', [...lottery(session), actions(start)], { class: 'start' }),
      rules,
    ];
  const { headline, facts, hints } = allocation.words;
  if (allocation.result.status === 'unknown')
    return [
      heading('It was stopped early', 'There is no allocation yet.'),
      card('Allocate', [actions(start)], { class: 'start' }),
    ];
  return [
    heading('There is no allocation', headline),
    card('Why', [
      bullets([...facts, ...hints.filter(isFollowable).map(withControls)]),
      actions(nextButton(session, 'Review', 'Change the seats and minimums'), start),
    ]),
    rules,
  ];
}
