// The coordinator's own rules. Each can be removed, and asked what it costs.
import { figure } from '@popmatch/graph-core/text';
import {
  type ListedRule,
  listedRules,
  pairsIn,
  type Project,
  type Tally,
  tallyOf,
} from '@popmatch/project';
import { button, hint, removeButton } from '@popmatch/ui';
import { defineComponent, h, shallowRef, type VNode } from 'vue';
import { card, type Scene } from './parts.js';

const MOST_SHOWN = 200;

function costWords(own: Tally, without: Tally | undefined): string {
  if (!without) return 'Without it, no allocation was found.';
  const [then, now] = [without, own].map(({ placed, rankCounts }) => {
    const total = rankCounts.reduce((sum, count, at) => sum + count * (at + 1), 0);
    return [placed, rankCounts[0] ?? 0, total].map(figure);
  });
  return `Without it, ${then[0]} would be placed (now ${now[0]}). First choices: ${then[1]} (now ${now[1]}). Sum of all ranks: ${then[2]} (now ${now[2]}).`;
}

const Rules = defineComponent(
  (props: { scene: Scene }) => {
    const costs = shallowRef<{ project: Project; byRule: ReadonlyMap<string, string> }>();
    const known = (): ReadonlyMap<string, string> =>
      costs.value?.project === props.scene.desk.project
        ? costs.value.byRule
        : new Map<string, string>();
    const price = async ({ words, undo }: ListedRule): Promise<void> => {
      const { shell, desk } = props.scene;
      const { project } = desk;
      const { tables, plan } = undo({ ...project, before: [] });
      const outcome = await shell.ask(shell.engine.run('allocate', { tables, plan }));
      if (!outcome || project !== desk.project) return;
      const pairs = pairsIn({ tables, plan, ...outcome });
      const text = costWords(
        tallyOf(project.tables, pairsIn(project) ?? []),
        pairs && tallyOf(tables, pairs),
      );
      costs.value = { project, byRule: new Map([...known(), [words, text]]) };
    };
    return () => {
      const { desk } = props.scene;
      const rules = listedRules(desk.setup.tables);
      const canPrice = !!desk.project.result?.pairs && !desk.project.pending;
      const items = rules.slice(0, MOST_SHOWN).map((rule) => {
        const { words, undo, hasCost } = rule;
        return h('li', { key: words }, [
          h('span', [words, h('small', { role: 'status' }, known().get(words))]),
          hasCost &&
            canPrice &&
            button('Cost', () => price(rule), {
              class: 'is-quiet',
              'aria-label': `Cost of the rule: ${words}`,
            }),
          removeButton(`the rule: ${words}`, () => void desk.edit(undo), 'h1'),
        ]);
      });
      return card('Your rules', [
        items.length > 0
          ? h('ul', { class: 'rules' }, items)
          : hint('None yet. Open a name to make one.'),
        rules.length > MOST_SHOWN && hint(`And ${figure(rules.length - MOST_SHOWN)} more.`),
      ]);
    };
  },
  { props: ['scene'] },
);

export const rulesCard = (scene: Scene): VNode => h(Rules, { scene, key: 'rules' });
