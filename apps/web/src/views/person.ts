// One person or place: what it got and why, and the rules that can be set for it.
import { withFix } from '@popmatch/formats';
import { button, focusOn, hint, type Option, selectField } from '@popmatch/ui';
import type { Pair } from 'popmatch';
import { defineComponent, h, onMounted, ref, shallowRef, type VNodeChild } from 'vue';
import type { Allocation, Plan, Reasons, Row, Work } from '../protocol.js';
import type { Session } from '../state/session.js';
import { adjusted, isSamePair } from '../state/work.js';
import { ordinal } from '../wording.js';
import { actions, numberInput } from './parts.js';

interface Props {
  session: Session;
  allocation: Allocation;
  row: Row;
  close: () => void;
}

/** Enough of a list to choose a pin by. */
const SHOWN_CHOICES = 12;

function ownList({ choices }: Reasons): VNodeChild {
  const shown = choices
    .slice(0, SHOWN_CHOICES)
    .map(({ label, rank }) => `${ordinal(rank)} ${label}`);
  const more = choices.length > SHOWN_CHOICES ? `; and ${choices.length - SHOWN_CHOICES} more` : '';
  return choices.length > 0 && hint(`Their list: ${shown.join('; ')}${more}.`);
}

function reasons({ outcome, lines }: Reasons): VNodeChild[] {
  return [
    h('p', { class: 'outcome' }, outcome),
    lines.length > 0 &&
      h(
        'ul',
        { class: 'reasons' },
        lines.map((line) => h('li', line)),
      ),
    hint('These words name nobody who competed for a seat, so you can send them on.'),
  ];
}

/** Among roommates a pair is the same either way round. */
const without = (pairs: readonly Pair[], pair: Pair, isRoom: boolean): Pair[] =>
  pairs.filter((old) => !isSamePair(old, pair) && !(isRoom && isSamePair(old, [pair[1], pair[0]])));

/** A new pin replaces the person's old one, and any exclusion of the same pair. */
function withPin({ pin, exclude }: Plan, row: Row, pair: Pair, isRoom: boolean): Partial<Plan> {
  const isReplaced = (old: Pair): boolean =>
    isRoom ? old.some((name) => pair.includes(name)) : row.seats === 1 && old[0] === row.name;
  return {
    pin: [...without(pin, pair, isRoom).filter((old) => !isReplaced(old)), pair],
    exclude: without(exclude, pair, isRoom),
  };
}

function withExclusion({ pin, exclude }: Plan, pair: Pair, isRoom: boolean): Partial<Plan> {
  return { pin: without(pin, pair, isRoom), exclude: [...without(exclude, pair, isRoom), pair] };
}

function placeRules(work: Work, row: Row, apply: (work: Work) => void): VNodeChild[] {
  const set = (quota: { capacity: number } | { minimum: number }): void => {
    const options = { placeQuotas: [{ name: row.name, ...quota }] };
    apply({ ...adjusted(work), settings: withFix(work.settings, { label: '', options }) });
  };
  return [
    h('p', { class: 'outcome' }, row.partnerLabels.join(', ') || 'Nobody is placed here.'),
    actions(
      h('label', { class: 'inline-field' }, [
        'Seats',
        numberInput('Seats', row.seats, (capacity) => set({ capacity })),
      ]),
      h('label', { class: 'inline-field' }, [
        'Minimum',
        numberInput('Minimum', row.minimum, (minimum) => set({ minimum })),
      ]),
    ),
  ];
}

export const Details = defineComponent(
  (props: Props) => {
    const { session, allocation, row } = props;
    const [dialog, explanation] = [ref<HTMLDialogElement>(), shallowRef<Reasons>()];
    const [isPerson, isRoom] = [
      row.group === allocation.people[0].group,
      allocation.places.length === 0,
    ];
    const candidates = isRoom
      ? allocation.people.filter(({ name }) => name !== row.name)
      : allocation.places;
    const options = candidates.map(({ name, label }): Option<string> => [name, label]);
    const chosen = ref(row.partners[0] ?? candidates[0]?.name);
    onMounted(async () => {
      dialog.value?.showModal();
      if (isPerson)
        explanation.value = await session.ask(
          session.engine.run('explain', session.state.work, { group: row.group, name: row.name }),
        );
    });
    const apply = async (work: Work): Promise<void> => {
      dialog.value?.close();
      await session.change(work, true);
      focusOn('.change');
    };
    return () => {
      const { work } = session.state;
      const rule = (change: Partial<Plan>): Promise<void> => apply(adjusted(work, change));
      const pair: Pair = [row.name, chosen.value];
      const personRules = (): VNodeChild[] => [
        explanation.value
          ? reasons(explanation.value)
          : h('p', { class: 'waiting' }, 'Finding the reasons…'),
        h('h3', 'Make a rule'),
        explanation.value && ownList(explanation.value),
        actions(
          selectField('With', options, chosen.value, (name) => (chosen.value = name)),
          button('Pin', () => rule(withPin(work.plan, row, pair, isRoom)), { class: 'is-primary' }),
          button('Exclude', () => rule(withExclusion(work.plan, pair, isRoom))),
        ),
        hint(
          'A pin puts the two together, whatever their lists say. An exclusion keeps them apart.',
        ),
      ];
      return h(
        'dialog',
        { ref: dialog, 'aria-labelledby': 'details-title', onClose: props.close },
        [
          h('div', { class: 'toolbar' }, [
            h('h2', { id: 'details-title' }, row.label),
            button('Close', () => dialog.value?.close(), { class: 'is-quiet' }),
          ]),
          ...(isPerson ? personRules() : placeRules(work, row, (next) => void apply(next))),
          actions(
            button(
              'Withdraw',
              () =>
                rule({ withdraw: [...work.plan.withdraw, { group: row.group, name: row.name }] }),
              { class: 'is-danger' },
            ),
          ),
        ],
      );
    };
  },
  { props: ['session', 'allocation', 'row', 'close'] },
);
