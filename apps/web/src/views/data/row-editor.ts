// One row in a dialog. Nothing is changed until Save is pressed.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { counted } from '@popmatch/graph-core/text';
import {
  chosenBy,
  type Desk,
  type Edit,
  type Fault,
  listText,
  mergePlaces,
  present,
  putRow,
  ranks,
  removeRow,
  type Row,
  setWithdrawn,
  type Side,
  type Tables,
  type Tiers,
  tiersFrom,
} from '@popmatch/project';
import { button, disclosure, hint, type Option, selectField } from '@popmatch/ui';
import { defineComponent, h, ref, shallowRef, type VNode, type VNodeChild } from 'vue';
import { faultBox } from '../fault.js';
import { actions, closeDialog, dialog } from '../parts.js';

interface Props {
  desk: Desk;
  side: Side;
  /** Absent for a new one. */
  row?: Row;
  title: string;
  about?: string;
  close: () => void;
}

function field(
  label: string,
  tag: 'input' | 'textarea',
  attributes: Record<string, unknown>,
  initial: string | number = '',
): VNode {
  const onVnodeMounted = ({ el }: VNode): void =>
    void ((el as HTMLInputElement).value = String(initial));
  return h('label', { class: 'ui-field', key: label }, [
    h('span', label),
    h(tag, { ...attributes, onVnodeMounted }),
  ]);
}

/** A list as text, with a menu that adds a line to it. */
function listField(
  label: string,
  name: string,
  tiers: Tiers,
  options: readonly Row[],
): VNodeChild[] {
  const add = (event: Event): void => {
    const menu = event.target as HTMLSelectElement;
    const text = menu.form?.elements.namedItem(name) as HTMLTextAreaElement;
    [text.value, menu.value] = [`${text.value.trimEnd()}\n${menu.value}`.trimStart(), ''];
  };
  const items = present(options).map((row) => h('option', asShown(row.name)));
  return [
    field(label, 'textarea', { name, rows: 5, spellcheck: false }, listText(tiers)),
    h('select', { 'aria-label': `Add to ${label}`, onChange: add }, [
      h('option', { value: '' }, 'Add a name from the list…'),
      ...items,
    ]),
  ];
}

function fieldsOf(tables: Tables, side: Side, row: Row): VNodeChild[] {
  const count = { type: 'number', min: 0, max: 1e9 };
  const hasSeats = side !== 'people' || tables.market === 'two-sided';
  return [
    field('Name', 'input', { name: 'name', required: true, autofocus: true }, asShown(row.name)),
    h('div', { class: 'ui-row' }, [
      hasSeats &&
        field(
          side === 'supervisors' ? 'Load' : 'Seats',
          'input',
          { name: 'seats', ...count },
          row.seats ?? (side === 'supervisors' ? '' : 1),
        ),
      side !== 'people' &&
        field('Minimum', 'input', { name: 'minimum', ...count }, row.minimum ?? 0),
      side !== 'supervisors' &&
        tables.columns.map(({ header }, at) =>
          field(header, 'input', { name: `fact ${at}` }, row.facts?.[at]),
        ),
    ]),
    side === 'supervisors' &&
      listField('Places', 'members', row.members?.map((name) => [name]) ?? [], tables.places),
    ranks(tables, side) && [
      listField('Choices', 'choices', row.choices ?? [], tables[chosenBy(tables, side)]),
      hint('One on each line, the best first. Put = between two that are equally good.'),
    ],
  ];
}

function editOf(form: HTMLFormElement, side: Side, old?: Row): Edit {
  const data = new FormData(form);
  const textOf = (name: string): string => (data.get(name) as string | null) ?? '';
  const numberOf = (name: string): number | undefined =>
    textOf(name) === '' ? undefined : Number(textOf(name));
  return (draft) => {
    const { tables } = draft;
    const row: Row = {
      name: old && textOf('name') === asShown(old.name) ? old.name : textOf('name'),
      ...(data.has('seats') && { seats: numberOf('seats') }),
      ...(data.has('minimum') && { minimum: numberOf('minimum') }),
      ...(data.has('fact 0') && {
        facts: tables.columns.map((_, at) => textOf(`fact ${at}`).trim()),
      }),
      ...(data.has('members') && { members: tiersFrom(textOf('members'), tables.places).flat() }),
      ...(data.has('choices') && {
        choices: tiersFrom(textOf('choices'), tables[chosenBy(tables, side)]),
      }),
    };
    return putRow(side, row, old?.name)(draft);
  };
}

function mergeControls(
  tables: Tables,
  row: Row,
  into: { value: string },
  apply: (edit: Edit) => void,
): VNodeChild {
  const others = tables.places.filter(({ name }) => name !== row.name);
  const kept = others.find(({ name }) => name === into.value) ?? others.at(0);
  if (!kept) return null;
  const sum = (kept.seats ?? 1) + (row.seats ?? 1);
  return disclosure('Merge with another place', '', [
    selectField(
      'Merge into',
      others.map(({ name }): Option<string> => [name, asShown(name)]),
      kept.name,
      (name) => (into.value = name),
    ),
    actions(
      button(
        `Merge, with ${counted(kept.seats ?? 1, 'seat')}`,
        () => apply(mergePlaces(row.name, kept.name)),
        { key: 'own' },
      ),
      button(`Merge, with all ${sum} seats`, () => apply(mergePlaces(row.name, kept.name, sum)), {
        key: 'sum',
      }),
    ),
  ]);
}

export const RowEditor = defineComponent(
  (props: Props) => {
    const [fault, into] = [shallowRef<Fault>(), ref('')];
    const { desk, side, row } = props;
    const apply = (edit: Edit): void => {
      // A refusal is known at once, and is shown beside what was typed.
      void desk.edit(edit);
      fault.value = desk.state.fault;
      if (fault.value) desk.tell({ fault: undefined });
      else closeDialog();
    };
    const onSubmit = (event: Event): void => {
      event.preventDefault();
      apply(editOf(event.target as HTMLFormElement, side, row));
    };
    return () => {
      const { tables } = desk.setup;
      return dialog(props.title, props.close, [
        props.about && h('p', { class: 'outcome' }, props.about),
        fault.value && faultBox(fault.value),
        h('form', { class: 'ui-stack', onSubmit }, [
          ...fieldsOf(tables, side, row ?? { name: '' }),
          actions(
            button('Save', () => undefined, { type: 'submit', class: 'is-primary' }),
            row &&
              side !== 'supervisors' &&
              button(row.isWithdrawn ? 'Bring back' : 'Withdraw', () =>
                apply(setWithdrawn(side, row.name, !row.isWithdrawn)),
              ),
            row && button('Delete', () => apply(removeRow(side, row.name)), { class: 'is-danger' }),
          ),
        ]),
        row && side === 'places' && mergeControls(tables, row, into, apply),
      ]);
    };
  },
  { props: ['desk', 'side', 'row', 'title', 'about', 'close'] },
);
