// One row in a dialog. Nothing is changed until Save is pressed.
import { asShown } from '@popmatch/graph-core/internal/messages';
import { counted } from '@popmatch/graph-core/text';
import {
  chosenBy,
  type Desk,
  type Edit,
  type Fault,
  isOneSided,
  mergePlaces,
  putRow,
  ranks,
  removeRow,
  type Row,
  setCurrent,
  setWithdrawn,
  type Side,
  type Tables,
  tiersFrom,
} from '@popmatch/project';
import { button, disclosure, hint, type Option, selectField } from '@popmatch/ui';
import { defineComponent, h, ref, shallowRef, type VNodeChild } from 'vue';
import { faultBox } from '../fault.js';
import { actions, closeDialog, dialog } from '../parts.js';
import {
  hasPeriodLists,
  personFields,
  placeFields,
  typedForPerson,
  typedForPlace,
} from './event-fields.js';
import { COUNT, field, listField, Typed } from './fields.js';

interface Props {
  desk: Desk;
  side: Side;
  /** Absent for a new one. */
  row?: Row;
  title: string;
  about?: string;
  close: () => void;
}

function fieldsOf(tables: Tables, side: Side, row: Row): VNodeChild[] {
  const hasSeats = side !== 'people' || tables.market === 'two-sided';
  return [
    field('Name', 'input', { name: 'name', required: true, autofocus: true }, asShown(row.name)),
    h('div', { class: 'ui-row' }, [
      hasSeats &&
        field(
          side === 'supervisors' ? 'Load' : 'Seats',
          'input',
          { name: 'seats', ...COUNT },
          row.seats ?? (side === 'supervisors' ? '' : 1),
        ),
      side !== 'people' &&
        field('Minimum', 'input', { name: 'minimum', ...COUNT }, row.minimum ?? 0),
      side !== 'supervisors' &&
        tables.columns.map(
          ({ header, isTrait }, at) =>
            (side === 'people' || !isTrait || !!row.facts?.[at]) &&
            field(header, 'input', { name: `fact ${at}` }, row.facts?.[at]),
        ),
    ]),
    side === 'people' && isOneSided(tables) && personFields(tables, row),
    side === 'places' && placeFields(tables, row),
    side === 'supervisors' &&
      listField('Places', 'members', row.members?.map((name) => [name]) ?? [], tables.places),
    ranks(tables, side) && [
      !hasPeriodLists(tables) &&
        listField('Choices', 'choices', row.choices ?? [], tables[chosenBy(tables, side)]),
      hint('One on each line, the best first. Put = between two that are equally good.'),
    ],
  ];
}

function editOf(form: HTMLFormElement, side: Side, old?: Row): Edit {
  const data = new Typed(form);
  const { text: textOf, number: numberOf } = data;
  return (draft) => {
    const { tables } = draft;
    const row: Row = {
      name: old && textOf('name') === asShown(old.name) ? old.name : textOf('name'),
      ...(data.has('seats') && { seats: numberOf('seats') }),
      ...(data.has('minimum') && { minimum: numberOf('minimum') }),
      ...(tables.columns.some((_, at) => data.has(`fact ${at}`)) && {
        facts: tables.columns.map((_, at) => textOf(`fact ${at}`).trim()),
      }),
      ...(data.has('members') && { members: tiersFrom(textOf('members'), tables.places).flat() }),
      ...(data.has('choices') && {
        choices: tiersFrom(textOf('choices'), tables[chosenBy(tables, side)]),
      }),
      ...(data.has('priority') && typedForPerson(tables, data)),
      ...(side === 'places' && typedForPlace(tables, data, old)),
    };
    const put = putRow(side, row, old?.name)(draft);
    return data.has('current')
      ? setCurrent(row.name.trim(), textOf('current') || undefined)(put)
      : put;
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
