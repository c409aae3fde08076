// Settles what the input leaves open: ties, the format and the meaning of columns.
import type { TieBreak } from '@popmatch/graph-core';
import {
  disclosure,
  hint,
  inputField,
  type Option,
  optionsOf,
  row,
  selectField,
} from '@popmatch/ui';
import { h, type VNode } from 'vue';
import { changeReading, type Form, readingOf } from '../form.js';
import type { Reading } from '../protocol.js';
import {
  CHOSEN_OPTIONS,
  FORMAT_LABELS,
  GROUP_OPTIONS,
  labelOf,
  TIE_LABELS,
  TYPED_OPTIONS,
} from '../wording/controls.js';

const TIES: Option<TieBreak['method'] | undefined>[] = [
  [undefined, TIE_LABELS.adaptive],
  ...(['keep', 'order', 'random'] as const).map((method) => [method, TIE_LABELS[method]] as const),
];

const FORMATS: Option<Reading['from']>[] = [[undefined, 'Detect'], ...optionsOf(FORMAT_LABELS)];

/** For the second of two tables. */
const SHAPES = FORMATS.slice(1, 5);

const REPEATS: Option<Reading['keepLast']>[] = [
  [undefined, 'Ask me'],
  [true, 'Keep last'],
];

const DIRECTIONS: Option<Reading['transpose']>[] = [
  [undefined, 'A row'],
  [true, 'A column'],
];

const tieBreakOf = (method: TieBreak['method']): TieBreak =>
  method === 'random' ? { method, seed: 1 } : { method };

function tieFields(form: Form): VNode {
  const { ties } = readingOf(form);
  const setSeed = (text: string): void =>
    changeReading(form, { ties: { method: 'random', seed: Number(text) } });
  return row(
    selectField('Break ties', TIES, ties?.method, (method) =>
      changeReading(form, { ties: method && tieBreakOf(method) }),
    ),
    ties?.method === 'random' &&
      inputField('Seed', ties.seed, setSeed, {
        type: 'number',
        min: 0,
        max: 2 ** 32 - 1,
        required: true,
      }),
  );
}

function formatFields(form: Form): VNode {
  const [first, second] = [readingOf(form).from ?? []].flat();
  const hasTwoShapes = form.tab === 'files' && SHAPES.some(([shape]) => shape === first);
  const setSecond = (shape: Reading['from']): void =>
    changeReading(form, { from: [first, shape ?? []].flat() });
  return row(
    selectField('Format', FORMATS, first, (from) => changeReading(form, { from })),
    hasTwoShapes &&
      selectField('Second table', [[undefined, 'The same'], ...SHAPES], second, setSecond),
  );
}

function typedField(
  form: Form,
  option: (typeof TYPED_OPTIONS)[number] | (typeof GROUP_OPTIONS)[number],
): VNode {
  const commit = (text: string): void => {
    const value =
      option === 'column' || (option.endsWith('s') && option !== 'voters')
        ? text.split(',').map((part) => part.trim())
        : text.trim();
    changeReading(form, { [option]: text.trim() === '' ? undefined : value });
  };
  return inputField(labelOf(option), [readingOf(form)[option] ?? []].flat().join(', '), commit, {
    spellcheck: false,
  });
}

/** What is set, so that a closed panel hides nothing that changes the result. */
function summaryOf({ ties, from, keepLast, ...others }: Reading): string {
  const formats = [from ?? []].flat().map((format) => FORMAT_LABELS[format]);
  const named = Object.entries(others).flatMap(([option, value]) =>
    value === undefined ? [] : labelOf(option),
  );
  const tieNote =
    ties &&
    `ties ${ties.method === 'keep' ? 'kept' : TIE_LABELS[ties.method]}${ties.method === 'random' ? ` ${ties.seed}` : ''}`;
  return [...formats, tieNote, keepLast && 'keep last', ...named]
    .filter(Boolean)
    .join(', ')
    .toLowerCase();
}

function chosenFields(form: Form): VNode[] {
  return Object.entries(CHOSEN_OPTIONS).map(([option, values]) =>
    selectField<string | undefined>(
      labelOf(option),
      [[undefined, 'Detect'], ...values.map((value): Option<string> => [value, labelOf(value)])],
      readingOf(form)[option as keyof typeof CHOSEN_OPTIONS],
      (value) => changeReading(form, { [option]: value }),
    ),
  );
}

export function readingOptions(form: Form): VNode {
  const reading = readingOf(form);
  const setCapacity = (text: string): void =>
    changeReading(form, { capacity: text === '' ? undefined : Number(text) });
  return h('div', { class: 'pg-reading', key: form.tab }, [
    disclosure('Ties, format and columns', summaryOf(reading), [
      tieFields(form),
      row(...GROUP_OPTIONS.map((option) => typedField(form, option))),
      formatFields(form),
      row(
        selectField('Answered twice', REPEATS, reading.keepLast, (keepLast) =>
          changeReading(form, { keepLast }),
        ),
        selectField('Each list is', DIRECTIONS, reading.transpose, (transpose) =>
          changeReading(form, { transpose }),
        ),
        inputField('Capacity', reading.capacity, setCapacity, { type: 'number', min: 0 }),
      ),
      row(...chosenFields(form)),
      row(...TYPED_OPTIONS.map((option) => typedField(form, option))),
      hint(
        'Give a column by its header, number or letter, and put commas between several. Under Column, write such as Class=trait. What is left empty is detected.',
      ),
    ]),
  ]);
}
