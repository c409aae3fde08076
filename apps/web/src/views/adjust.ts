// Step 4: everyone's place, searchable, and the way in to the reasons and the rules.
import { figure, nameList } from '@popmatch/graph-core/text';
import { button, valueOf } from '@popmatch/ui';
import { computed, defineComponent, h, ref, shallowRef, type VNode, type VNodeChild } from 'vue';
import type { Allocation, Plan, Row } from '../protocol.js';
import type { Session } from '../state/session.js';
import { capitalized, ordinal } from '../wording.js';
import { changeCard, rulesCard } from './changes.js';
import { HandPlan } from './hand-plan.js';
import { LongTable } from './long-table.js';
import { card, heading, nextButton } from './parts.js';
import { Details } from './person.js';

/** A place's own dialog has them all. */
const SHOWN_PARTNERS = 12;

const folded = (text: string): string =>
  text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** A number finds only that whole number, so that 17 is not lost among 170 to 179. */
function finder(query: string): (text: string) => boolean {
  const wanted = folded(query.trim());
  const number = /^\d+$/.test(wanted) && new RegExp(`(?<!\\d)${wanted}(?!\\d)`);
  return (text) => (number ? number.test(text) : text.includes(wanted));
}

function personCells(row: Row, { pin }: Plan): VNodeChild[] {
  const isPinned = pin.some(
    ([a, b]) =>
      (a === row.name && row.partners.includes(b)) || (b === row.name && row.partners.includes(a)),
  );
  if (row.partners.length === 0) return [h('span', { class: 'tag is-warning' }, 'Not placed'), ''];
  return [
    [row.partnerLabels.join(', '), isPinned && h('span', { class: 'tag' }, 'Pinned')],
    row.rank > 0 ? ordinal(row.rank) : 'Not listed',
  ];
}

function table(
  allocation: Allocation,
  plan: Plan,
  side: number,
  rows: readonly Row[],
  open: (row: Row) => void,
): VNode {
  const [people, places = 'partner'] = allocation.nouns.map(capitalized);
  const cellsOf = (at: number): VNodeChild[] => {
    const row = rows[at];
    const name = h(
      'button',
      { type: 'button', class: 'link', onClick: () => open(row) },
      row.label,
    );
    return side === 0
      ? [name, ...personCells(row, plan)]
      : [
          name,
          nameList(row.partnerLabels, SHOWN_PARTNERS),
          `${figure(row.partners.length)} of ${figure(row.seats)}`,
        ];
  };
  return h(LongTable, {
    key: side,
    class: 'everyone',
    label: side === 0 ? 'By person' : 'By place',
    headings: side === 0 ? [people, 'Placed with', 'Choice'] : [places, people, 'Seats'],
    count: rows.length,
    cellsOf,
    keyOf: (at: number) => rows[at].name,
  });
}

export const Adjust = defineComponent(
  ({ session }: { session: Session }) => {
    const [side, query, opened] = [ref(0), ref(''), shallowRef<Row>()];
    const all = computed(
      () => session.state.allocation?.[side.value === 0 ? 'people' : 'places'] ?? [],
    );
    const texts = computed(() =>
      all.value.map(({ label, partnerLabels }) =>
        folded(
          [label, ...partnerLabels].join('\n') + (partnerLabels.length === 0 ? '\nnot placed' : ''),
        ),
      ),
    );
    const found = computed(() => {
      const isFound = finder(query.value);
      // Whoever is called by the name comes before those who are only placed with it.
      const rows = all.value.filter((_, at) => isFound(texts.value[at]));
      const named = new Set(query.value ? rows.filter(({ label }) => isFound(folded(label))) : []);
      return [...named, ...rows.filter((row) => !named.has(row))];
    });
    const tab = (at: number, label: string): VNode =>
      button(label, () => (side.value = at), { 'aria-pressed': side.value === at });
    return () => {
      const { allocation, work } = session.state;
      if (!allocation) return null;
      const { people, places, profile, nouns } = allocation;
      const lead = `${figure(profile?.placed ?? 0)} of ${figure(people.length)} ${nouns[0]} are placed. Open a name to see its reasons, or to pin, exclude or withdraw it.`;
      return [
        heading('Who goes where', lead, nextButton(session, 'Share', 'Go on to share')),
        changeCard(session, allocation),
        h('div', { class: 'columns is-uneven' }, [
          card('Everyone', [
            h('div', { class: 'toolbar' }, [
              h('input', {
                type: 'search',
                'aria-label': 'Find a name',
                placeholder: 'Find a name',
                value: query.value,
                onInput: (event: Event) => (query.value = valueOf(event)),
              }),
              places.length > 0 &&
                h('div', { class: 'tabs' }, [tab(0, 'By person'), tab(1, 'By place')]),
            ]),
            table(allocation, work.plan, side.value, found.value, (row) => (opened.value = row)),
            h(
              'p',
              { class: 'ui-hint', role: 'status' },
              `${figure(found.value.length)} of ${figure(all.value.length)} rows`,
            ),
          ]),
          h('div', { class: 'stack' }, [rulesCard(session), h(HandPlan, { session })]),
        ]),
        opened.value &&
          h(Details, {
            session,
            allocation,
            row: opened.value,
            close: () => (opened.value = undefined),
          }),
      ];
    };
  },
  { props: ['session'] },
);
