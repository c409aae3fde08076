// The matching as a table, in which every seat of the first group is a menu of partners.
import { type Instance, type Matching, rankOf } from '@popmatch/graph-core';
import { button, hint, type Option, select, valueOf } from '@popmatch/ui';
import { computed, defineComponent, h, ref, type VNode } from 'vue';
import { type Seating, seatingOf } from '@popmatch/graph-core/internal/model';
import { figure } from '@popmatch/graph-core/text';
import { agentsNamed } from '../agents.js';
import { reseat } from '../edits.js';

const PAGE_LENGTH = 10;

interface Props {
  instance: Instance;
  matching: Matching;
  edit: (matching: Matching) => void;
}

function rowsOf({ instance, matching, edit }: Props, seating: Seating, agent: number): VNode[] {
  const { offsets, neighbors, twin, capacities, nameOf } = instance;
  const held = [...seating.entries.subarray(seating.offsets[agent], seating.offsets[agent + 1])];
  const list = Array.from(
    { length: offsets[agent + 1] - offsets[agent] },
    (_, at) => offsets[agent] + at,
  );
  const hasRoom = held.length === 0 || held.length < Math.min(capacities[agent], list.length);
  return [...held, ...(hasRoom ? [-1] : [])].map((entry, seat) => {
    const partners = list.filter((each) => each === entry || !held.includes(each));
    const options: Option<number>[] = [
      ...partners.map((each) => [each, nameOf(neighbors[each])] as const),
      [-1, '— nobody —'],
    ];
    const label = `Partner of ${nameOf(agent)}${seat > 0 ? `, seat ${seat + 1}` : ''}`;
    return h('tr', { key: `${agent} ${seat}` }, [
      h('th', { scope: 'row' }, nameOf(agent)),
      h(
        'td',
        select(label, options, entry, (to) => edit(reseat(instance, matching, entry, to))),
      ),
      h(
        'td',
        entry < 0
          ? ''
          : [entry, twin[entry]]
              .map((at) => rankOf(instance, at))
              .filter(Boolean)
              .join(' / '),
      ),
    ]);
  });
}

export const Assignment = defineComponent(
  (props: Props) => {
    const [query, wantedPage] = [ref(''), ref(0)];
    const isPaged = computed(() => props.instance.groups[0].end > PAGE_LENGTH);
    const agents = computed(() =>
      agentsNamed(props.instance, props.instance.groups[0].end, isPaged.value ? query.value : ''),
    );
    const seating = computed(() => seatingOf(props.instance, props.matching));
    const onInput = (event: Event): void => {
      query.value = valueOf(event);
      wantedPage.value = 0;
    };
    return () => {
      const { groups } = props.instance;
      const lastPage = Math.max(0, Math.ceil(agents.value.length / PAGE_LENGTH) - 1);
      const page = Math.min(wantedPage.value, lastPage);
      const listed = agents.value.slice(page * PAGE_LENGTH, (page + 1) * PAGE_LENGTH);
      const turnTo = (label: string, next: number): VNode => {
        const exists = next >= 0 && next <= lastPage;
        return button(label, () => exists && (wantedPage.value = next), {
          'aria-disabled': !exists,
        });
      };
      const range = `${figure(page * PAGE_LENGTH + 1)}–${figure(page * PAGE_LENGTH + listed.length)} of ${figure(agents.value.length)}`;
      const headings = [groups[0].name, groups[1]?.name ?? 'partner', 'ranks'];
      return [
        h('h3', 'Try to beat it'),
        hint(
          'Change a partner to hold the vote again. Each pair shows the ranks that its two agents give each other.',
        ),
        isPaged.value &&
          h('input', {
            type: 'search',
            'aria-label': 'Find a name',
            placeholder: 'Find a name',
            value: query.value,
            onInput,
          }),
        h('table', { 'aria-label': 'Matching' }, [
          h(
            'thead',
            h(
              'tr',
              headings.map((heading) => h('th', { scope: 'col' }, heading)),
            ),
          ),
          h(
            'tbody',
            listed.flatMap((agent) => rowsOf(props, seating.value, agent)),
          ),
        ]),
        isPaged.value &&
          h('div', { class: 'pg-pager' }, [
            turnTo('Previous', page - 1),
            hint(listed.length > 0 ? range : 'No such name'),
            turnTo('Next', page + 1),
          ]),
      ];
    };
  },
  { props: ['instance', 'matching', 'edit'] },
);
