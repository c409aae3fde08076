// What to look for: the kind, the objective, the constraints and the method.
import {
  button,
  disclosure,
  focusOn,
  hint,
  inputField,
  type Option,
  optionsOf,
  panel,
  row,
  selectField,
} from '@popmatch/ui';
import { KINDS, type Method } from 'popmatch';
import { KIND_SPECS } from 'popmatch/internal';
import { h, type VNode } from 'vue';
import { changeQuestion, questionOf } from '../form.js';
import type { Question } from '../protocol.js';
import type { Workbench } from '../workbench.js';
import { labelOf } from '../wording/controls.js';
import { Constraints } from './constraints.js';

const KIND_OPTIONS = KINDS.map((kind): Option<Question['kind']> => [kind, labelOf(kind)]);

const OBJECTIVES: Option<Question['objective']>[] = [
  [undefined, 'None'],
  [{ sense: 'minimize', measure: 'rank' }, 'Least total rank'],
  [{ sense: 'maximize', measure: 'rank' }, 'Greatest total rank'],
  [{ sense: 'minimize', measure: 'cost' }, 'Least cost'],
  [{ sense: 'maximize', measure: 'cost' }, 'Greatest cost'],
  [{ sense: 'maximize', measure: 'size' }, 'Most pairs'],
  [{ sense: 'minimize', measure: 'size' }, 'Fewest pairs'],
  [{ sense: 'minimize', measure: 'margin' }, 'Least margin'],
];

const METHODS: Record<Method, string> = {
  auto: 'Automatic (exact)',
  treewidth: 'Treewidth',
  'tipping-points': 'Tipping points',
  search: 'Search',
  approximate: 'Approximate',
};

function moreOptions({ form, state }: Workbench): VNode {
  const { method, timeLimit, proposers } = questionOf(form);
  const groups = (state.shown?.instance.groups ?? []).map(({ name }) => name);
  // A name that is no longer a group stays on offer, so that the user can see it and choose another.
  const others = new Set([...groups.slice(1), ...(proposers === undefined ? [] : [proposers])]);
  const sides: Option<string | undefined>[] = [
    [undefined, groups[0]],
    ...[...others].map((name) => [name, name] as const),
  ];
  const note = [
    method !== 'auto' && METHODS[method],
    timeLimit !== undefined && `${timeLimit} s`,
    proposers && `${proposers} propose`,
  ];
  const setLimit = (text: string): void =>
    changeQuestion(form, { timeLimit: text === '' ? undefined : Number(text) });
  return disclosure('Method and limits', note.filter(Boolean).join(', '), [
    row(
      selectField('Method', optionsOf(METHODS), method, (method) =>
        changeQuestion(form, { method }),
      ),
      inputField('Time limit in seconds', timeLimit, setLimit, {
        type: 'number',
        min: 0,
        step: 'any',
        placeholder: 'None',
      }),
    ),
    groups.length > 0 &&
      sides.length > 1 &&
      selectField('Who proposes', sides, proposers, (proposers) =>
        changeQuestion(form, { proposers }),
      ),
  ]);
}

export function questionPanel(workbench: Workbench): VNode {
  const { form, state } = workbench;
  const { kind, objective, rules } = questionOf(form);
  const [chosen] =
    OBJECTIVES.find(
      ([each]) => each?.sense === objective?.sense && each?.measure === objective?.measure,
    ) ?? [];
  const solve = (): void => {
    void workbench.solve();
    focusOn('.pg-status');
  };
  return panel('Question', [
    row(
      selectField('Kind', KIND_OPTIONS, kind, (kind) => changeQuestion(form, { kind })),
      selectField('Objective', OBJECTIVES, chosen, (objective) =>
        changeQuestion(form, { objective }),
      ),
    ),
    hint(KIND_SPECS[kind].meaning),
    h(Constraints, {
      instance: state.shown?.instance,
      rules,
      setRules: (rules) => changeQuestion(form, { rules }),
    }),
    moreOptions(workbench),
    button('Solve', solve, { class: 'is-primary' }),
  ]);
}
