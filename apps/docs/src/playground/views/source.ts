// Where the instance comes from: lists, files or a formula.
import { CASES, TARGETS } from '@popmatch/reductions';
import { hint, type Option, optionsOf, panel, row, selectField } from '@popmatch/ui';
import { h, type VNode, type VNodeChild } from 'vue';
import { EXAMPLES, isLoaded, loadExample } from '../examples.js';
import { changeQuestion, type Form, questionOfTarget } from '../form.js';
import type { Workbench } from '../workbench.js';
import { TARGET_QUESTIONS } from '../targets.js';
import { withControls } from '../wording/controls.js';
import { Editor } from './editor.js';
import { faultBox } from './fault.js';
import { filesTab } from './files.js';
import { readingOptions } from './reading.js';

const TABS = optionsOf<Form['tab']>({ lists: 'Lists', files: 'Files', formula: 'Formula' });

function examplePicker(form: Form): VNodeChild[] {
  const loaded = EXAMPLES.find((example) => isLoaded(form, example));
  const options = EXAMPLES.map((example): Option<typeof loaded> => [example, example.title]);
  // Not offered while an example is loaded, as choosing it would have nothing to show.
  if (!loaded) options.unshift([undefined, 'Choose an example…']);
  return [
    selectField('Example', options, loaded, (example) => example && loadExample(form, example)),
    loaded && hint(loaded.point),
  ];
}

function tabs(form: Form): VNode {
  const tab = ([value, label]: Option<Form['tab']>): VNode =>
    h('label', [
      h('input', {
        type: 'radio',
        name: 'pg-tab',
        checked: form.tab === value,
        onChange: () => (form.tab = value),
      }),
      label,
    ]);
  return h(
    'div',
    { class: 'pg-tabs', role: 'radiogroup', 'aria-label': 'Kind of input' },
    TABS.map(tab),
  );
}

function editor(
  { form, state }: Workbench,
  field: 'lists' | 'formula',
  label: string,
  placeholder: string,
): VNode {
  const write = (text: string): void => void (form[field] = text);
  return h(Editor, {
    key: field,
    label,
    text: form[field],
    placeholder,
    faultyLine: state.fault?.place.line,
    write,
  });
}

function formulaOptions(form: Form): VNodeChild[] {
  const targets = TARGETS.map((target) => [target, TARGET_QUESTIONS[target].label] as const);
  const cases = CASES.map((name) => [name, name] as const);
  return [
    hint(
      'A clause on each line: three variables, of which exactly one must be true. DIMACS CNF is read too.',
    ),
    row(
      selectField('Reduce to', targets, form.target, (target) => {
        form.target = target;
        changeQuestion(form, { ...questionOfTarget(target), proposers: undefined });
      }),
      form.target === 'constrained' &&
        selectField('Case of Theorem 5.1', cases, form.case, (name) => (form.case = name)),
    ),
  ];
}

function input(workbench: Workbench): VNodeChild {
  const { form } = workbench;
  if (form.tab === 'files') return filesTab(form);
  if (form.tab === 'formula') return editor(workbench, 'formula', 'Clauses', '1 2 3\n3 4 5');
  const placeholder =
    'Paste cells from a spreadsheet, or type:\n\nAnn: Bo Cy\nBo: Cy Ann\nCy: Bo Ann';
  return editor(workbench, 'lists', 'Preference lists', placeholder);
}

export function sourcePanel(workbench: Workbench): VNode {
  const { form, state } = workbench;
  const notes = state.shown?.loaded.notes ?? [];
  return panel('Preferences', [
    examplePicker(form),
    tabs(form),
    input(workbench),
    state.fault && !state.shown && faultBox(form, state.fault),
    notes.length > 0 &&
      h(
        'ul',
        { class: 'ui-hint pg-notes', 'aria-label': 'How it was read' },
        notes.map((note) => h('li', withControls(note))),
      ),
    form.tab === 'formula' ? formulaOptions(form) : readingOptions(form),
  ]);
}
