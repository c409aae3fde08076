// Step 3: one button, and then who is placed, what is guaranteed, and what else could be had.
import type { Setting } from '@popmatch/graph-core';
import { asShown } from '@popmatch/graph-core/internal/messages';
import { figure, nameList } from '@popmatch/graph-core/text';
import {
  isOneSided,
  listedRules,
  newSeed,
  nounFor,
  ordinal,
  pairsIn,
  partnersOn,
  placesWanted,
  present,
  type Seat,
  type Tally,
  tallyOf,
  withPlan,
  type Worded,
} from '@popmatch/project';
import { button, disclosure, focusOn, hint } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { plainly, withControls } from '../wording.js';
import { Alternatives } from './alternatives.js';
import { isStopped } from './changes.js';
import { concernList, concernsIn } from './data/data.js';
import {
  actions,
  bullets,
  card,
  heading,
  nextButton,
  notice,
  numberInput,
  type Scene,
} from './parts.js';
import { rulesCard } from './rules.js';

const CHARTED_RANKS = 8;

function choicesChart({ people, placed, rankCounts }: Tally): VNode {
  const sum = (counts: readonly number[]): number => counts.reduce((all, count) => all + count, 0);
  const [later, unlisted] = [sum(rankCounts.slice(CHARTED_RANKS)), placed - sum(rankCounts)];
  const bars: [string, number][] = [
    ...rankCounts
      .slice(0, CHARTED_RANKS)
      .map((count, at): [string, number] => [`${ordinal(at + 1)} choice`, count]),
    ...(later > 0 ? [['A later choice', later] as [string, number]] : []),
    ...(unlisted > 0 ? [['Not on their list', unlisted] as [string, number]] : []),
    ['Not placed', people - placed],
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

function worstOff({ worstOff: worst }: Worded['result']): VNodeChild {
  return (
    worst &&
    hint(
      `Worst off is ${asShown(worst.agent)}, whose choices are: ${worst.ranks.map(ordinal).join(', ') || 'none'}.`,
    )
  );
}

function lottery({ desk }: Scene): VNodeChild[] {
  const draw = (seed: number): Promise<boolean> => desk.edit(withPlan({ seed, draw: 'names' }));
  const { result } = desk.project;
  const isDrawn = !result?.pairs || !(result.moves ?? result.held);
  return [
    actions(
      h('label', { class: 'inline-field' }, [
        'Lottery seed',
        numberInput('Lottery seed', desk.setup.plan.seed, draw),
      ]),
      button('Draw another', () => draw(newSeed()), { class: 'is-quiet' }),
      !isDrawn && button('Allocate afresh', () => desk.allocate(), { class: 'is-quiet' }),
    ),
    hint(
      isDrawn
        ? 'Where claims are equal, a lottery decides. The same seed always gives the same draw, so you can announce it beforehand.'
        : 'This allocation has followed your changes with few moves, so the seed alone does not give it again.',
    ),
  ];
}

function details({ words }: Worded): VNode {
  return disclosure('Details, and what was proved', '', [
    bullets([words.headline, ...words.facts].map(plainly)),
    words.proved.length > 0 && h('h3', 'Checked by an independent verifier'),
    bullets(words.proved.map(plainly)),
    words.unproved.length > 0 && h('h3', 'Not checked by it'),
    bullets(words.unproved.map(plainly)),
  ]);
}

function leftOut({ desk }: Scene, { words }: Worded): VNodeChild {
  const { tables, plan } = desk.project;
  const partners = partnersOn('people', tables, pairsIn(desk.project) ?? []);
  const names = present(tables.people).flatMap(({ name }) =>
    partners.has(name) ? [] : asShown(name),
  );
  const asked = words.hints
    .flat()
    .find((piece) => typeof piece !== 'string' && piece.option === 'unlistedLast') as
    Setting | undefined;
  const isKnown = ['all', ...tables.groups.map(({ name }) => name)].includes(asked?.value ?? '');
  const unlistedLast = plan.unlistedLast ? 'all' : isKnown ? asked?.value : tables.groups[0].name;
  return (
    names.length > 0 &&
    notice(
      'warning',
      h('p', h('strong', `Not placed: ${nameList(names, 12)}.`)),
      ...words.hints.map(withControls).map((text) => text && h('p', text)),
      asked &&
        actions(
          button('Count unlisted names as last', () =>
            desk.edit(withPlan({ unlistedLast })).then(() => focusOn('h1')),
          ),
        ),
    )
  );
}

/** Typos are asked about wherever the allocation would be taken for finished. */
export function openQuestions(scene: Scene): VNodeChild {
  const open = concernsIn(scene.desk).filter(({ weight }) => weight !== 'tells');
  return open.length > 0 && card('Settle these first', [concernList(scene, open)]);
}

function allocated(scene: Scene, outcome: Worded, pairs: readonly Seat[]): VNodeChild[] {
  const [{ shell, desk }, { result, guarantee = '' }] = [scene, outcome];
  const { tables } = desk.project;
  const tally = tallyOf(tables, pairs);
  const title = `${tally.placed === tally.people ? 'All' : `${figure(tally.placed)} of`} ${figure(tally.people)} ${nounFor(tables, 'people')} are placed`;
  return [
    heading(
      isStopped(result) ? `Stopped early: ${title.replace('All', 'all')}` : title,
      plainly(guarantee),
      nextButton(shell, 'Adjust', 'See who goes where'),
    ),
    isStopped(result) &&
      notice(
        'warning',
        h('p', 'A better allocation may exist, and the seed does not give this one again.'),
        actions(button('Allocate again', () => desk.allocate())),
      ),
    openQuestions(scene),
    leftOut(scene, outcome),
    !!result.closed?.length &&
      notice('warning', h('p', `These do not run: ${nameList(result.closed.map(asShown), 20)}.`)),
    h('div', { class: 'columns' }, [
      card('Choices received', [choicesChart(tally), worstOff(result)]),
      card('A fair draw', [...lottery(scene), details(outcome)]),
    ]),
    h(Alternatives, { scene, key: 'alternatives' }),
  ];
}

export function allocateStep(scene: Scene): VNodeChild[] {
  const {
    shell,
    desk,
    state: { outcome, busy },
  } = scene;
  const [{ tables, plan }, pairs] = [desk.setup, pairsIn(desk.project)];
  if (pairs)
    return outcome
      ? allocated(scene, outcome, pairs)
      : [heading('Checking the allocation', 'Its proof is verified before it is shown.')];
  const run = async (): Promise<void> => {
    if (busy === 'solving') return;
    const typos = concernsIn(desk)
      .filter(({ weight }) => weight === 'asks')
      .map(({ problem }) => problem);
    if (typos.length > 0 && !confirm(`${typos.slice(0, 5).join('\n')}\n\nAllocate all the same?`))
      return;
    if (outcome?.result.status === 'none' && plan.kind)
      await desk.edit(withPlan({ kind: undefined }));
    await desk.allocate();
    focusOn('h1');
  };
  const start = button(outcome ? 'Allocate again' : 'Allocate', run, {
    class: 'is-primary is-large',
    'aria-disabled': busy === 'solving',
  });
  const starter = card('Allocate', [...lottery(scene), actions(start)], { class: 'start' });
  // A rule that stands in the way would otherwise be out of reach, as Adjust needs an allocation.
  const rules = listedRules(tables).length > 0 && rulesCard(scene);
  if (outcome?.result.status === 'unknown')
    return [heading('It was stopped early', 'There is no allocation yet.'), starter];
  if (!outcome) {
    const whom = `${figure(present(tables.people).length)} ${nounFor(tables, 'people')}`;
    return [
      heading(
        'Ready to allocate',
        isOneSided(tables) && tables.people.some((row) => placesWanted(tables, row) > 1)
          ? `popmatch gives ${whom} as many places as it can, in their best choices, and checks every rule.`
          : `popmatch looks for the allocation of ${whom} that no other would beat in a vote, and checks its proof.`,
      ),
      openQuestions(scene),
      starter,
      rules,
    ];
  }
  const { headline, facts, hints } = outcome.words;
  return [
    heading('There is no allocation', plainly(headline)),
    openQuestions(scene),
    card('Why', [
      bullets([...facts.map(plainly), ...hints.map(withControls).filter(Boolean)]),
      actions(nextButton(shell, 'Data', 'Change the seats and minimums'), start),
    ]),
    rules,
  ];
}
