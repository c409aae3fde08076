// One person: what they got and why, and the single actions on them.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { nameList } from '@popmatch/graph-core/text';
import {
  type Edit,
  listWords,
  pairsIn,
  partnersOn,
  placesWanted,
  present,
  type Row,
  type Seat,
  seatWords,
  sessionsOf,
  setPair,
  setWithdrawn,
  swap,
  type Way,
} from '@popmatch/project';
import { button, focusOn, hint, type Option, selectField } from '@popmatch/ui';
import type { Explanation } from 'popmatch';
import { defineComponent, h, onMounted, ref, shallowRef, type VNodeChild } from 'vue';
import { actions, closeDialog, dialog, type Scene } from './parts.js';

interface Props {
  scene: Scene;
  row: Row;
  close: () => void;
}

function reasons({ outcome, lines }: Explanation, row: Row): VNodeChild[] {
  return [
    h('p', { class: 'outcome' }, h('strong', outcome)),
    lines.length > 0 &&
      h(
        'ul',
        { class: 'reasons' },
        lines.map((line) => h('li', line)),
      ),
    ...(row.periods ?? [{ ...row, name: '' }]).map(({ name, choices }) =>
      hint(`Their list${name && ` for ${name}`}: ${listWords(choices) || 'empty'}.`),
    ),
  ];
}

export const Person = defineComponent(
  (props: Props) => {
    const {
      scene: { desk },
      row,
    } = props;
    const [{ tables }, pairs = []] = [desk.project, pairsIn(desk.project)];
    const partners = partnersOn('people', tables, pairs);
    const placeOf = (name: string): string =>
      nameList(partners.get(name)?.map(asShown) ?? []) || 'not placed';
    const isOther = ({ name }: Row): boolean => name !== row.name;
    const seats = present(
      tables.market === 'roommates' ? tables.people.filter(isOther) : tables.places,
    ).flatMap((each) =>
      sessionsOf(tables, each).map(({ period }): Seat => [row.name, each.name, period]),
    );
    const targets = seats.map(seatWords).map((name): Option<string> => [name, asShown(name)]);
    const chosen = (): Seat => seats[targets.findIndex(([name]) => name === target.value)];
    const others = present(tables.people)
      .filter(isOther)
      .map(({ name }): Option<string> => [name, `${asShown(name)} (${placeOf(name)})`]);
    const [target, other] = [
      ref(partners.get(row.name)?.[0] ?? targets[0]?.[0]),
      ref(others[0]?.[0]),
    ];
    const explanation = shallowRef<Explanation>();
    onMounted(async () => (explanation.value = await desk.ask('explain', desk.project, row.name)));
    const apply = async (edit: Edit, way?: Way): Promise<void> => {
      closeDialog();
      await desk.edit(edit, way);
      focusOn('.change');
    };
    return () =>
      dialog(asShown(row.name), props.close, [
        explanation.value
          ? reasons(explanation.value, row)
          : h('p', { class: 'waiting' }, 'Finding the reasons…'),
        h('h3', 'Change it'),
        actions(
          selectField('Place', targets, target.value, (name) => (target.value = name)),
          button('Move there', () => apply(setPair('pin', chosen()), 'hold'), {
            class: 'is-primary',
          }),
          button('Keep away', () => apply(setPair('exclusion', [row.name, chosen()[1]]))),
        ),
        others.length > 0 &&
          !(tables.market === 'one-sided' && placesWanted(tables, row) > 1) &&
          actions(
            selectField('Swap with', others, other.value, (name) => (other.value = name)),
            button('Swap', () => apply(swap(row.name, other.value), 'hold')),
          ),
        hint(
          'A move or a swap pins those concerned, whatever their lists say. Nobody else moves, unless a full place must make room.',
        ),
        actions(
          button('Withdraw', () => apply(setWithdrawn('people', row.name, true)), {
            class: 'is-danger',
          }),
        ),
      ]);
  },
  { props: ['scene', 'row', 'close'] },
);
