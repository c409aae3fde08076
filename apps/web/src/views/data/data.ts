// Step 1: the project's own tables, what looks wrong in them, and what their lists mean.
import {
  type Concern,
  concernsOf,
  type Desk,
  isOneSided,
  nounFor,
  present,
  seatsIn,
  type Setup,
  type Side,
  SIDES,
  type Tables,
  withPlan,
} from '@popmatch/project';
import { button, focusOn, hint, inputField, type Option, selectField } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { capitalized } from '../../wording.js';
import { Bring } from '../bring.js';
import { intakeStep } from '../intake/intake.js';
import { actions, card, figures, heading, nextButton, type Scene } from '../parts.js';
import { rulesCard } from '../rules.js';
import { EventRules } from './event-rules.js';
import { OwnTables } from './own-tables.js';

export function concernList({ desk }: Scene, concerns: readonly Concern[]): VNode {
  const items = concerns.map(({ problem, weight, mends }) => {
    const buttons = mends.map(({ label, edit }) =>
      button(label, () => desk.edit(edit).then(() => focusOn('h1'))),
    );
    return h(
      'li',
      { key: problem, class: ['notice', weight === 'stops' ? 'is-error' : 'is-warning'] },
      [
        h('p', [
          h('span', { class: 'tag' }, weight === 'stops' ? 'Must mend' : 'Check'),
          h('strong', problem),
        ]),
        buttons.length > 0 && actions(...buttons),
      ],
    );
  });
  return h('ul', { class: 'notices' }, items);
}

const reviewed = new WeakMap<Setup, Concern[]>();

/** The page is drawn far more often than the tables change. */
export function concernsIn({ setup }: Desk): Concern[] {
  const concerns = reviewed.get(setup) ?? concernsOf(setup);
  reviewed.set(setup, concerns);
  return concerns;
}

function meaning({ desk }: Scene): VNode {
  const { tables, plan } = desk.setup;
  const { groups, market, supervisors } = tables;
  const ofSide =
    (lead: string) =>
    ({ name }: { name: string }, at: number): Option<string> => [
      name,
      `${lead} ${nounFor(tables, SIDES[at])}`,
    ];
  const unlisted: Option<string | undefined>[] = [
    [undefined, 'No: unlisted means never'],
    ...(market === 'two-sided'
      ? [...groups.map(ofSide('For the lists of')), ['all', 'For everyone'] as const]
      : [
          [
            market === 'roommates' || plan.unlistedLast === 'all' ? 'all' : groups[0].name,
            'Yes: they would take any',
          ] as const,
        ]),
  ];
  const sayers =
    market === 'two-sided' ? groups : supervisors.some(({ choices }) => choices) ? [groups[0]] : [];
  return card('Settings', [
    h('div', { class: 'ui-row' }, [
      selectField(
        'Count unlisted names as last',
        unlisted,
        plan.unlistedLast,
        (unlistedLast) => void desk.edit(withPlan({ unlistedLast })),
      ),
      sayers.length > 0 &&
        selectField<string | undefined>(
          'Who has a say',
          [[undefined, 'Both sides'], ...sayers.map(ofSide('Only'))],
          plan.voters,
          (voters) => void desk.edit(withPlan({ voters, lottery: undefined })),
        ),
      inputField(
        'Title of the project',
        desk.project.title,
        (text) =>
          void desk.amend((project) => ({ ...project, title: text.trim() || project.title })),
      ),
    ]),
    hint('People who list their top three rarely mean that they refuse all the rest.'),
  ]);
}

function marketWords({ market, supervisors }: Tables): string {
  if (market !== 'one-sided')
    return market === 'two-sided' ? 'Both sides rank.' : 'Anyone may be paired with anyone.';
  return supervisors.some(({ choices }) => choices)
    ? 'People rank places, and supervisors rank people.'
    : 'Only one side ranks.';
}

export function dataStep(scene: Scene): VNodeChild[] {
  const { shell, desk, state } = scene;
  if (state.work.intake) return intakeStep(scene, state.work.intake);
  const [{ tables }, concerns] = [desk.setup, concernsIn(desk)];
  const hasPeople = tables.people.length > 0;
  const count = (side: Side): readonly [string, number] | false =>
    (side === 'people' || tables[side].length > 0) && [
      capitalized(nounFor(tables, side)),
      present(tables[side]).length,
    ];
  const next = hasPeople
    ? nextButton(shell, 'Allocate', 'Go on to allocate')
    : tables.places.length > 0 && nextButton(shell, 'Collect', 'Collect the choices');
  const lead = hasPeople
    ? `${marketWords(tables)} Open a name to change it.`
    : 'Bring the answers to your form. If you have none yet, add the places first, and popmatch drafts the form.';
  return [
    heading('Your data', lead, next),
    hasPeople &&
      figures([
        count('people'),
        count('places'),
        tables.places.length > 0 && ['Seats', seatsIn(tables)],
        count('supervisors'),
      ]),
    concerns.length > 0 && card('Problems', [concernList(scene, concerns)]),
    h(OwnTables, { scene, key: 'tables' }),
    isOneSided(tables) &&
      tables.places.length > 0 &&
      h('div', { class: 'columns' }, [h(EventRules, { scene }), rulesCard(scene)]),
    h(Bring, {
      shell,
      key: 'bring',
      about:
        'A later export, another class, or new seats. You see what would change before anything does.',
    }),
    meaning(scene),
  ];
}
