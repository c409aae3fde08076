// The user's own words around each letter, with a preview.
import { asShown } from '@popmatch/graph-core/internal/messages';
import {
  bestRank,
  type Desk,
  letterText,
  pairsIn,
  present,
  type Project,
  type Row,
  seatsOn,
} from '@popmatch/project';
import { hint, type Option, selectField, valueOf } from '@popmatch/ui';
import type { Explanation } from 'popmatch';
import { computed, defineComponent, h, ref, shallowRef, type VNode, watch } from 'vue';
import { card, type Scene } from './parts.js';

function wordsField(desk: Desk, label: string, part: keyof Project['letters']): VNode {
  const onChange = (event: Event): void => {
    const text = valueOf(event);
    void desk.amend((project) => ({ ...project, letters: { ...project.letters, [part]: text } }));
  };
  // Binding `value` would wipe half-typed text whenever the page is drawn again.
  const show = ({ el }: VNode): void => {
    if (el && el !== document.activeElement) el.value = desk.project.letters[part];
  };
  return h('label', { class: 'ui-field' }, [
    h('span', label),
    h('textarea', { rows: 3, onChange, onVnodeMounted: show, onVnodeUpdated: show }),
  ]);
}

export const Letters = defineComponent(
  (props: { scene: Scene }) => {
    const [chosen, explanation] = [ref<string>(), shallowRef<Explanation>()];
    const person = computed(() => {
      const { project } = props.scene.state.work;
      const [people, partners] = [
        present(project.tables.people),
        seatsOn('people', project.tables, pairsIn(project) ?? []),
      ];
      // A letter with a reason in it shows more than one without.
      const missed = (row: Row): boolean => bestRank(row, partners.get(row.name) ?? []) !== 1;
      return (
        people.find(({ name }) => name === chosen.value) ??
        people.find(missed) ??
        people.at(0)
      )?.name;
    });
    watch(
      [person, () => props.scene.state.work.project.result],
      async ([name]) => {
        const { desk } = props.scene;
        explanation.value =
          name === undefined ? undefined : await desk.ask('explain', desk.project, name);
      },
      { immediate: true },
    );
    return () => {
      const {
        desk,
        state: {
          work: { project },
        },
      } = props.scene;
      const people = present(project.tables.people).map(({ name }): Option<string | undefined> => [
        name,
        asShown(name),
      ]);
      return card('Your letter', [
        h('div', { class: 'columns' }, [
          h('div', { class: 'ui-stack' }, [
            wordsField(desk, 'Opening', 'opening'),
            wordsField(desk, 'Closing', 'closing'),
            hint(
              '{name} stands for the person’s name. The reasons name nobody who competed for a seat.',
            ),
          ]),
          h('div', { class: 'ui-stack' }, [
            selectField('Preview for', people, person.value, (name) => (chosen.value = name)),
            h(
              'p',
              { class: 'letter' },
              explanation.value
                ? letterText(project.letters, explanation.value.agent, explanation.value)
                : '…',
            ),
          ]),
        ]),
      ]);
    };
  },
  { props: ['scene'] },
);
