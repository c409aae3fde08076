// Forces and forbids pairs and agents, which are picked from the instance rather than typed.
import { groupOf, type Instance, namedPairs } from '@popmatch/graph-core';
import {
  button,
  disclosure,
  hint,
  inputField,
  type Option,
  optionsOf,
  removeButton,
  row,
  selectField,
} from '@popmatch/ui';
import { defineComponent, h, reactive, type VNode, type VNodeChild } from 'vue';
import { agentsNamed } from '../agents.js';
import type { Rule } from '../protocol.js';

const DEMANDS: Record<Rule['field'], string> = {
  forcedPairs: 'must be with',
  forbiddenPairs: 'must not be with',
  forcedAgents: 'must be placed',
  forbiddenAgents: 'must be left out',
};

/** With more agents than this, a search narrows the menu. */
const MENU_LENGTH = 200;
const LISTED_STATED_RULES = 10;

const sentenceOf = (rule: Rule): string =>
  'pair' in rule
    ? `${rule.pair[0]} ${DEMANDS[rule.field]} ${rule.pair[1]}`
    : `${rule.agent} (${rule.group}) ${DEMANDS[rule.field]}`;

/** `subject` is an entry for a rule on a pair, and otherwise an agent. */
function ruleOf(instance: Instance, field: Rule['field'], subject: number): Rule {
  if (field === 'forcedAgents' || field === 'forbiddenAgents') {
    return { field, group: groupOf(instance, subject).name, agent: instance.nameOf(subject) };
  }
  return { field, pair: namedPairs(instance, [Math.min(subject, instance.twin[subject])])[0] };
}

function statedItems(instance: Instance): VNode[] {
  const stated = optionsOf(DEMANDS).flatMap(([field]) =>
    instance.constraints[field].map((subject) => [field, subject] as const),
  );
  const lines = stated
    .slice(0, LISTED_STATED_RULES)
    .map((each) => sentenceOf(ruleOf(instance, ...each)));
  if (stated.length > lines.length) lines.push(`and ${stated.length - lines.length} more`);
  return lines.map((line) =>
    h('li', [h('span', line), h('span', { class: 'ui-hint' }, 'in the input')]),
  );
}

interface Draft {
  query: string;
  agent: number;
  field: Rule['field'];
  entry: number;
}

function builder(instance: Instance, draft: Draft, add: (rule: Rule) => void): VNodeChild[] {
  const { nameOf, offsets, neighbors, groups, agentCount } = instance;
  const labelOf = (agent: number): string =>
    groups.length > 1 ? `${nameOf(agent)} (${groupOf(instance, agent).name})` : nameOf(agent);
  const isSearched = agentCount > MENU_LENGTH;
  const agents = agentsNamed(instance, agentCount, isSearched ? draft.query : '').slice(
    0,
    MENU_LENGTH,
  );
  const search =
    isSearched &&
    inputField('Narrow the agents by name', draft.query, (query) => (draft.query = query), {
      type: 'search',
    });
  if (agents.length === 0) return [search];
  const agent = agents.includes(draft.agent) ? draft.agent : agents[0];
  const partners = Array.from(
    neighbors.subarray(offsets[agent], offsets[agent + 1]),
    (partner, at): Option<number> => [offsets[agent] + at, nameOf(partner)],
  );
  const entry = partners.some(([each]) => each === draft.entry) ? draft.entry : offsets[agent];
  const isOnPair = draft.field.endsWith('Pairs');
  return [
    search,
    row(
      selectField(
        'Agent',
        agents.map((each) => [each, labelOf(each)]),
        agent,
        (each) => (draft.agent = each),
      ),
      selectField('Rule', optionsOf(DEMANDS), draft.field, (field) => (draft.field = field)),
    ),
    row(
      isOnPair && selectField('Partner', partners, entry, (each) => (draft.entry = each)),
      button('Add constraint', () => add(ruleOf(instance, draft.field, isOnPair ? entry : agent)), {
        disabled: isOnPair && partners.length === 0,
      }),
    ),
  ];
}

interface Props {
  instance: Instance | undefined;
  rules: readonly Rule[];
  setRules: (rules: readonly Rule[]) => void;
}

export const Constraints = defineComponent(
  (props: Props) => {
    const draft = reactive<Draft>({ query: '', agent: 0, field: 'forcedPairs', entry: -1 });
    return () => {
      const { instance, rules, setRules } = props;
      const without = (rule: Rule): Rule[] =>
        rules.filter((each) => sentenceOf(each) !== sentenceOf(rule));
      const own = rules.map((rule) =>
        h('li', [
          h('span', sentenceOf(rule)),
          removeButton(
            `“${sentenceOf(rule)}”`,
            () => setRules(without(rule)),
            '.pg-constraints summary',
          ),
        ]),
      );
      const items = [...(instance ? statedItems(instance) : []), ...own];
      return h('div', { class: 'pg-constraints ui-stack' }, [
        disclosure(
          'Constraints',
          items.length === 0 ? 'none' : '',
          instance
            ? builder(instance, draft, (rule) => setRules([...without(rule), rule]))
            : [hint('Agents can be picked once the input has been read.')],
        ),
        items.length > 0 &&
          h('ul', { class: 'pg-items', 'aria-label': 'Constraints in force' }, items),
      ]);
    };
  },
  { props: ['instance', 'rules', 'setRules'] },
);
