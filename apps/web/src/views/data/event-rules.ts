// The rules of an event that hold for everyone. Those of one person or one place are in its row.
import { asShown } from '@popmatch/graph-core/internal/messages';
import {
  type Desk,
  isPlainMix,
  present,
  setCompany,
  setForAll,
  setMix,
  setPeriods,
  setPlacesEach,
} from '@popmatch/project';
import { button, hint, inputField, type Option, selectField } from '@popmatch/ui';
import { defineComponent, h, ref, type VNode } from 'vue';
import { actions, card, checkbox, type Scene } from '../parts.js';

const countIn = (text: string): number | undefined => (text === '' ? undefined : Number(text));

function mixFields(desk: Desk, trait: string): VNode {
  const rules = desk.setup.tables.rules.filter((rule) => isPlainMix(rule, trait));
  const [least, most] = (['least', 'most'] as const).map((bound) =>
    rules.map(({ mix }) => mix?.[bound]).find((count) => count !== undefined),
  );
  const count = { type: 'number', min: 0, max: 1e9 };
  return h('div', { class: 'ui-row', key: trait }, [
    inputField(
      `At least, of each ${trait}`,
      least,
      (text) => void desk.edit(setMix(trait, countIn(text), most)),
      count,
    ),
    inputField(
      `At most, of each ${trait}`,
      most,
      (text) => void desk.edit(setMix(trait, least, countIn(text))),
      count,
    ),
  ]);
}

/** Menus of more people than this would make the page slow. */
const MOST_IN_A_MENU = 5000;

export const EventRules = defineComponent(
  (props: { scene: Scene }) => {
    const chosen = [ref<string>(), ref<string>()];
    return () => {
      const { desk } = props.scene;
      const { tables } = desk.setup;
      const people = present(tables.people).map(({ name }): Option<string> => [
        name,
        asShown(name),
      ]);
      const two = chosen.map(
        ({ value }, at) => (people.find(([name]) => name === value) ?? people.at(at))?.[0] ?? '',
      );
      const mayAllClose =
        tables.places.length > 0 && tables.places.every(({ mayClose }) => mayClose);
      const traits = tables.columns.filter(({ isTrait }) => isTrait);
      return card('Rules of the event', [
        h('div', { class: 'ui-row' }, [
          inputField(
            'Periods, with commas between',
            tables.periods?.join(', '),
            (text) =>
              void desk.edit(
                setPeriods(
                  text
                    .split(',')
                    .map((name) => name.trim())
                    .filter(Boolean),
                ),
              ),
            { placeholder: 'Morning, Afternoon' },
          ),
          inputField(
            'Places for each person',
            tables.placesEach,
            (text) => void desk.edit(setPlacesEach(countIn(text))),
            {
              type: 'number',
              min: 1,
              max: 1e9,
              placeholder: tables.people.some(({ seats }) => seats !== undefined)
                ? 'As in their rows'
                : (tables.periods?.length ?? 1),
            },
          ),
        ]),
        checkbox('Any place may close if it would not get its minimum', mayAllClose, () =>
          desk.edit(setForAll('places', { mayClose: !mayAllClose || undefined })),
        ),
        ...traits.map(({ header }) => mixFields(desk, header)),
        people.length > 1 &&
          people.length <= MOST_IN_A_MENU &&
          actions(
            ...['One person', 'And another'].map((label, at) =>
              selectField(label, people, two[at], (name) => (chosen[at].value = name)),
            ),
            button('Keep together', () => desk.edit(setCompany('together', two))),
            button('Keep apart', () => desk.edit(setCompany('apart', two))),
          ),
        hint(
          'Open a person for their priority or current place, and a place for when it runs and who may come.',
        ),
      ]);
    };
  },
  { props: ['scene'] },
);
