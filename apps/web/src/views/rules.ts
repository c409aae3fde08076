// The coordinator's own rules, each of which can be removed.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { figure } from '@popmatch/graph-core/text';
import {
  type Edit,
  nounFor,
  removeRule,
  rulesInForce,
  ruleWords,
  setWithdrawn,
  type Side,
} from '@popmatch/project';
import { hint, removeButton } from '@popmatch/ui';
import { h, type VNode } from 'vue';
import { card, type Scene } from './parts.js';

const MOST_SHOWN = 200;

export function rulesCard({ desk }: Scene): VNode {
  const { tables } = desk.setup;
  const isShared = (name: string): boolean =>
    [tables.people, tables.places].every((rows) => rows.some((row) => row.name === name));
  const leavers = (side: Side): [string, Edit][] =>
    tables[side].flatMap(({ name, isWithdrawn }) =>
      isWithdrawn
        ? [
            [
              `${asShown(name)}${isShared(name) ? ` of the ${nounFor(tables, side)}` : ''} has withdrawn`,
              setWithdrawn(side, name, false),
            ] as [string, Edit],
          ]
        : [],
    );
  const rules = [
    ...rulesInForce(tables).flatMap((rule): [string, Edit][] =>
      rule.is === 'cost' ? [] : [[ruleWords(rule), removeRule(rule)]],
    ),
    ...leavers('people'),
    ...leavers('places'),
  ];
  const items = rules
    .slice(0, MOST_SHOWN)
    .map(([text, edit]) =>
      h('li', { key: text }, [
        h('span', text),
        removeButton(`the rule: ${text}`, () => void desk.edit(edit), 'h1'),
      ]),
    );
  return card('Your rules', [
    items.length > 0
      ? h('ul', { class: 'rules' }, items)
      : hint('None yet. Open a name to make one.'),
    rules.length > MOST_SHOWN && hint(`And ${figure(rules.length - MOST_SHOWN)} more.`),
  ]);
}
