// A fault: where it is, what it is, and buttons for the choices that would settle it.
import type { Place, Setting } from '@popmatch/graph-core';
import { button, type Fault, focusOn, placeWords } from '@popmatch/ui';
import { type Kind, KINDS } from 'popmatch';
import { h, type VNode } from 'vue';
import { changeQuestion, changeReading, type Form } from '../form.js';
import type { Reading } from '../protocol.js';
import {
  CHOSEN_OPTIONS,
  FORMAT_LABELS,
  isFormat,
  labelOf,
  TYPED_OPTIONS,
  withControls,
} from '../wording/controls.js';
import { goToLine } from './editor.js';
import { Excerpt } from './excerpt.js';

function placeOf(form: Form, place: Place): string {
  // The page shows text by its lines, so only a sheet has rows.
  const shown = place.sheet === undefined ? { ...place, row: undefined } : place;
  const words = placeWords(form.tab === 'files' ? shown : { ...shown, file: undefined });
  return words.replace(/^line /, 'Line ');
}

/** The settings that one press can make, each with its button's label. */
function choicesOf({ option, value = '' }: Setting): [string, Reading][] {
  if (option === 'keepLast' || option === 'transpose')
    return [[labelOf(option), { [option]: true }]];
  if (option === 'from' && isFormat(value)) return [[FORMAT_LABELS[value], { from: value }]];
  if (Object.hasOwn(CHOSEN_OPTIONS, option) && value !== '')
    return [[labelOf(value), { [option]: value }]];
  return [];
}

function openReadingOptions(): void {
  document.querySelector('.pg-reading details')?.setAttribute('open', '');
  focusOn('.pg-reading input');
}

function buttonsOf(form: Form, fault: Fault): VNode[] {
  const { line } = fault.place;
  // The box goes away once it is settled, so the focus moves on to where the choice now shows.
  const choose = (change: Reading): void => {
    focusOn('.pg-reading summary');
    changeReading(form, change);
  };
  const ask = (kind: Kind): void => {
    focusOn('.pg-status');
    changeQuestion(form, { kind });
  };
  const settings = fault.advice.filter((piece) => typeof piece !== 'string');
  const kinds = KINDS.filter((kind) =>
    settings.some(({ option, value }) => option === 'kind' && value === kind),
  );
  return [
    ...settings.flatMap(choicesOf).map(([label, change]) => button(label, () => choose(change))),
    ...kinds.map((kind) =>
      button(`Find a ${labelOf(kind).toLowerCase()} matching`, () => ask(kind)),
    ),
    settings.some(({ option }) => TYPED_OPTIONS.some((typed) => typed === option)) &&
      button('Show the columns', openReadingOptions),
    line !== undefined &&
      form.tab !== 'files' &&
      button(`Go to line ${line}`, () => goToLine(line)),
  ].filter((each) => each !== false);
}

/** Whether the input is sound, but can be taken in several ways. */
export const isChoice = ({ code }: Fault): boolean => code === 'AMBIGUOUS_INPUT';

export function faultBox(form: Form, fault: Fault): VNode {
  const { problem, advice } = fault;
  const { file, sheet, line } = fault.place;
  const upload =
    form.tab === 'files' &&
    sheet === undefined &&
    form.uploads.find((each) => each.file.name === file);
  const [place, buttons] = [placeOf(form, fault.place), buttonsOf(form, fault)];
  return h(
    'div',
    {
      class: ['pg-fault ui-stack', { 'is-choice': isChoice(fault) }],
      tabindex: -1,
    },
    [
      h('div', { id: 'pg-fault', role: 'alert' }, [
        place !== '' && h('p', { class: 'pg-place' }, place),
        h('p', `${problem} ${withControls(advice)}`),
      ]),
      upload &&
        line !== undefined &&
        h(Excerpt, { key: `${upload.id} ${line}`, file: upload.file, line }),
      buttons.length > 0 && h('div', { class: 'pg-buttons' }, buttons),
    ],
  );
}
