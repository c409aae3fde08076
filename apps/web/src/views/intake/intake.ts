// Files on their way in: how they are read, what is wrong with them, and what they would change.
import type { Fix, ReadSettings, Shape } from '@popmatch/formats';
import { counted } from '@popmatch/graph-core/text';
import { type Intake, type IntakeView, isOtherMarket, type Upload } from '@popmatch/project';
import {
  button,
  disclosure,
  focusOn,
  type Option,
  optionsOf,
  removeButton,
  select,
  selectField,
} from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { takeFiles } from '../../state/files.js';
import { plainly } from '../../wording.js';
import { card, checkbox, filePicker, heading, notice, type Scene } from '../parts.js';
import { tableCard } from './as-read.js';
import { differencesCard } from './differences.js';
import { findingsCard } from './findings.js';

/** Changes the intake, as one step of undo. */
export type Amend = (change: Partial<Intake>) => void;

const HOLDS: Record<NonNullable<Upload['role']>, string> = {
  lists: 'Choices, or anything',
  capacities: 'Places and seats',
  pools: 'Supervisors’ loads',
  costs: 'Costs',
};

const LAYOUTS: Record<Shape, string> = {
  choices: 'A row of choices each',
  ranks: 'A grid of ranks: 1 is best',
  scores: 'A grid of scores: higher is better',
  pairs: 'A row for each choice',
};

const ENCODINGS = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  shift_jis: 'Japanese',
  gb18030: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

function fileList({ files }: Intake, view: IntakeView | undefined, amend: Amend): VNode {
  const rows = files.map((file, at) =>
    h('li', { key: file.name }, [
      h('span', { class: 'file-name' }, file.name),
      at > 0 &&
        button('Move up', () => amend({ files: files.toSpliced(at - 1, 2, file, files[at - 1]) }), {
          class: 'is-quiet',
          'aria-label': `Move up ${file.name}`,
        }),
      select(
        `What ${file.name} holds`,
        optionsOf(HOLDS),
        file.role ?? view?.roles[at] ?? 'lists',
        (role) => amend({ files: files.with(at, { ...file, role }) }),
      ),
      removeButton(file.name, () => amend({ files: files.toSpliced(at, 1) }), 'h1'),
    ]),
  );
  return h('ul', { class: 'files' }, rows);
}

/** A menu for one setting. Choosing from it replaces the earlier choice. */
function settingField<Key extends keyof ReadSettings>(
  { fixes }: Intake,
  amend: Amend,
  [label, key]: [string, Key],
  options: readonly Option<ReadSettings[Key]>[],
): VNode {
  const chosen = fixes.findLast((fix) => key in fix.options)?.options[key];
  const choose = (value: ReadSettings[Key]): void => {
    const others = fixes.filter((fix) => !(key in fix.options));
    const words = options.find(([each]) => each === value)?.[1];
    amend({
      fixes:
        value === undefined
          ? others
          : [...others, { label: `${label}: ${words}`, options: { [key]: value } }],
    });
  };
  return selectField(
    label,
    [[undefined, 'As detected'], ...options],
    options.find(([each]) => each === chosen)?.[0],
    choose,
  );
}

/** For a misspelt name, or a word such as "Keen" that stands for a rank. */
function correctionForm({ fixes }: Intake, amend: Amend): VNode {
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    const [from, to] = ['from', 'to'].map((name) =>
      (new FormData(form).get(name) as string).trim(),
    );
    amend({
      fixes: [
        ...fixes,
        { label: `Read ${from} as ${to || 'nothing'}`, options: { corrections: [{ from, to }] } },
      ],
    });
    form.reset();
  };
  const field = (label: string, name: string): VNode =>
    h('label', { class: 'ui-field' }, [
      h('span', label),
      h('input', { name, required: name === 'from' }),
    ]);
  return disclosure('Read a word as another', '', [
    h('form', { class: 'ui-row', onSubmit }, [
      field('In the file', 'from'),
      field('Read it as', 'to'),
      button('Apply', () => undefined, { type: 'submit' }),
    ]),
  ]);
}

function readingCard(
  { shell }: Scene,
  intake: Intake,
  view: IntakeView | undefined,
  amend: Amend,
): VNode {
  const { fixes, ignoresSavedReading } = intake;
  const made = fixes.map((fix, at) =>
    h('li', { key: at }, [
      h('span', plainly(fix.label)),
      removeButton(
        `the choice: ${plainly(fix.label)}`,
        () => amend({ fixes: fixes.toSpliced(at, 1) }),
        'h1',
      ),
    ]),
  );
  return card('How the files are read', [
    fileList(intake, view, amend),
    h('div', { class: 'ui-row' }, [
      settingField(intake, amend, ['Laid out as', 'from'], optionsOf(LAYOUTS)),
      settingField(
        intake,
        amend,
        ['The choices are', 'choicesAre'],
        [
          ['places', 'Places'],
          ['roommates', 'Each other'],
        ],
      ),
      settingField(intake, amend, ['Each list runs', 'transpose'], [[true, 'Down a column']]),
      settingField(intake, amend, ['Encoding', 'encoding'], optionsOf(ENCODINGS)),
      filePicker('Add a file', (files) => takeFiles(shell, files), { multiple: true }),
    ]),
    correctionForm(intake, amend),
    (view?.isBySavedReading || ignoresSavedReading) &&
      checkbox('Read them as the last export was read', !ignoresSavedReading, () =>
        amend({ ignoresSavedReading: !ignoresSavedReading }),
      ),
    made.length > 0 && [h('h3', 'Your choices so far'), h('ul', { class: 'rules' }, made)],
  ]);
}

function takeButtons({ desk }: Scene, ready: IntakeView['ready']): VNodeChild[] {
  const { tables } = desk.setup;
  const take = (label: string, replaces: boolean): VNode =>
    button(label, () => desk.takeFiles(replaces).then(() => focusOn('h1')), {
      class: 'is-primary',
      'aria-disabled': !ready,
    });
  if (!ready || tables.people.length + tables.places.length === 0)
    return [take('Use this data', false)];
  if (isOtherMarket(tables, ready.incoming)) return [take('Replace everything', true)];
  const hasGone = ready.differences.some(({ is }) => is === 'gone');
  return hasGone ? [take('Add', false), take('Replace', true)] : [take('Use this data', false)];
}

export function intakeStep(scene: Scene, intake: Intake): VNodeChild[] {
  const {
    desk,
    state: { intakeView: view },
  } = scene;
  const amend: Amend = (change) => void desk.setIntake({ ...intake, ...change });
  const fix = (made: Fix): void => amend({ fixes: [...intake.fixes, made] });
  const errors = view?.inspection.findings.filter(({ level }) => level === 'error').length ?? 0;
  const readBack =
    view?.inspection.readBack ??
    (view?.ready && `${counted(view.ready.incoming.tables.places.length, 'place')}.`);
  const lead =
    errors > 0
      ? `Mend ${counted(errors, 'problem')} to go on. Your project stays as it is until then.`
      : 'Nothing changes until you agree.';
  return [
    heading(
      'Check what was read',
      lead,
      button('Cancel', () => desk.setIntake().then(() => focusOn('h1'))),
      ...takeButtons(scene, view?.ready),
    ),
    view?.ready && readBack && notice('good', h('p', { class: 'read-back' }, readBack)),
    view && findingsCard(view.inspection, fix),
    view?.ready &&
      differencesCard(desk.setup.tables, view.ready, intake.decisions, (decisions) =>
        amend({ decisions }),
      ),
    readingCard(scene, intake, view, amend),
    view?.inspection.tables.map((table) => tableCard(table, view.inspection, fix)),
  ];
}
