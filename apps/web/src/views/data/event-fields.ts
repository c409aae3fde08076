// What a row's dialog asks about the rules of an event, and what the answers make of the row.
import { admitsAnyone, admittedBy, HOW_TO_ADMIT } from '@popmatch/graph-core/internal/event';
import { asShown } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import {
  type InPeriod,
  isOneSided,
  jointList,
  placesWanted,
  refuse,
  type Row,
  type Tables,
  type Tiers,
  tiersFrom,
  traitValuesIn,
} from '@popmatch/project';
import { h, type VNodeChild } from 'vue';
import { COUNT, field, listField, tick, type Typed } from './fields.js';

export const hasPeriodLists = ({ people }: Tables): boolean =>
  people.some(({ periods }) => periods);

const traitsIn = ({ columns }: Tables): { trait: string; at: number }[] =>
  columns.flatMap(({ header, isTrait }, at) => (isTrait ? { trait: header, at } : []));

export function personFields(tables: Tables, row: Row): VNodeChild[] {
  const current = tables.rules.find(({ is, people }) => is === 'current' && people[0] === row.name);
  const places = tables.places.map(({ name }) => h('option', { value: name }, asShown(name)));
  const listFor = (period: string): Tiers =>
    (row.periods ? row.periods.find(({ name }) => name === period) : row)?.choices ?? [];
  return [
    h('div', { class: 'ui-row' }, [
      field(
        'Places wanted',
        'input',
        { name: 'seats', ...COUNT, placeholder: placesWanted(tables, {}) },
        row.seats,
      ),
      field(
        'Priority, the higher first',
        'input',
        { name: 'priority', type: 'number', step: 'any' },
        row.priority,
      ),
      field('Current place', 'select', { name: 'current' }, current?.places[0], [
        h('option', { value: '' }, 'None'),
        ...places,
      ]),
    ]),
    hasPeriodLists(tables) &&
      tables.periods?.map((period, at) =>
        listField(`Choices for ${period}`, `choices ${at}`, listFor(period), tables.places),
      ),
  ];
}

export function placeFields(tables: Tables, row: Row): VNodeChild[] {
  const own = (period: string): InPeriod | undefined =>
    row.periods?.find(({ name }) => name === period);
  return [
    isOneSided(tables) &&
      tick('It may close if it would not get its minimum', 'mayClose', !!row.mayClose),
    tables.periods?.map((period, at) =>
      h('div', { class: 'ui-row', key: period }, [
        tick(`It runs in ${period}`, `runs ${at}`, !row.periods || !!own(period)),
        field(
          `Other seats in ${period}`,
          'input',
          { name: `seats ${at}`, ...COUNT },
          own(period)?.seats,
        ),
      ]),
    ),
    h(
      'div',
      { class: 'ui-row' },
      traitsIn(tables).map(({ trait, at }) =>
        field(
          `Open only to ${trait}`,
          'input',
          { name: `open ${at}`, placeholder: 'Everyone' },
          openText(row, trait),
        ),
      ),
    ),
  ];
}

/** An empty field means everyone. */
function openText(row: Row | undefined, trait: string): string | undefined {
  const values = row?.openTo?.find((each) => each.trait === trait)?.values;
  return values && ([values].flat().join(', ') || 'nobody');
}

function requireUnderstood(tables: Tables, trait: string, text: string): void {
  const known = traitValuesIn(tables, trait);
  const admitted = admittedBy(text, known);
  if (!admitted) refuse(`It is not clear whom ${quote(text)} lets come.`, HOW_TO_ADMIT);
  if (admitted.length === 0 && known.length > 0)
    refuse(
      `Nobody has the ${trait} ${quote(text)}.`,
      `Write some of these, with commas between: ${nameList(known, 12)}.`,
    );
}

export function typedForPerson(tables: Tables, typed: Typed): Partial<Row> {
  const periods = typed.has('choices 0')
    ? tables.periods?.map((name, at) => ({
        name,
        choices: tiersFrom(typed.text(`choices ${at}`), tables.places),
      }))
    : undefined;
  return {
    priority: typed.number('priority'),
    ...(periods && { periods, choices: jointList(periods) }),
  };
}

export function typedForPlace(tables: Tables, typed: Typed, old?: Row): Partial<Row> {
  const openTo = traitsIn(tables).flatMap(({ trait, at }) => {
    const text = typed.text(`open ${at}`).trim();
    if (admitsAnyone(text)) return [];
    if (text === openText(old, trait))
      return old?.openTo?.filter((each) => each.trait === trait) ?? [];
    requireUnderstood(tables, trait, text);
    return { trait, values: text };
  });
  const isSameMinimum = typed.number('minimum') === (old?.minimum ?? 0);
  const periods = tables.periods?.flatMap((name, at) => {
    const minimum = isSameMinimum
      ? old?.periods?.find((each) => each.name === name)?.minimum
      : undefined;
    return typed.has(`runs ${at}`) ? { name, seats: typed.number(`seats ${at}`), minimum } : [];
  });
  return {
    periods,
    mayClose: typed.has('mayClose') || undefined,
    openTo: openTo.length > 0 ? openTo : undefined,
  };
}
