// Who goes first. A column runs one of two ways, and each way is a role.
import { range } from '@popmatch/graph-core/internal/event';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import { isNumber, momentsOf, numberIn } from '../../tables/cells.js';
import type { RoleSpec } from '../spec.js';
import { ofPeople, withRule } from './shared.js';

const LEVELS: readonly (readonly [RegExp, number])[] = [
  [/^(low|niedrig|basse|baja)$/i, -1],
  [/^(normal|medium|standard|none|mittel|no|n|false)$/i, 0],
  [/^(high|hoch|haute|alta|yes|y|x|true)$/i, 1],
  [/^(very high|highest|top|urgent)$/i, 2],
];

const isDate = (cell: string): boolean => /^\d{1,4}[-./]\d\d?[-./]\d{1,4}\b/.test(cell);

/** What a cell may mean. A date may have its day or its month first. */
function valuesOf(cell: string): number[] {
  if (isDate(cell)) return [0, -1].map((way) => momentsOf(cell).at(way) ?? NaN);
  const value = LEVELS.find(([words]) => words.test(cell))?.[1] ?? numberIn(cell);
  return [value, value];
}

/** `sign` is 1 if the higher goes first, and `other` the role for the opposite way. */
function readOrder(sign: 1 | -1, other: string): RoleSpec['read'] {
  return ({ preferences: { nameOf, groups }, findings, headers, spell }, [column]) => {
    const cells = new Map<string, string>();
    return {
      row(agent, rows) {
        const cell = rows.cell(column);
        if (cell !== '' && valuesOf(cell).every(Number.isNaN))
          rows.fail(
            'INVALID_CONSTRAINT',
            `${quote(cell)} is no priority.`,
            'Write a number, a date, or low, normal or high.',
            column,
          );
        else if (cell !== '') cells.set(nameOf(agent), cell);
      },
      finish(so) {
        const ways = [0, 1].map((way) =>
          Array.from(cells, ([name, cell]) => ({ name, cell, value: sign * valuesOf(cell)[way] })),
        );
        const orders = ways
          .filter((all) => all.every(({ value }) => !Number.isNaN(value)))
          .map((all) => all.sort((a, b) => b.value - a.value));
        const [order = []] = orders;
        if (
          orders.length === 0 ||
          orders.some((each) => each.some(({ name }, at) => name !== order[at].name))
        )
          findings.fail(
            'AMBIGUOUS_INPUT',
            `The dates in ${quote(headers[column])} could have the day or the month first.`,
            'Write them as 2026-09-30.',
            {},
          );
        if (order.length === 0) return so;
        // Someone with no turn comes after all who have one.
        const floor =
          sign > 0 || order.length === groups[0].end ? 0 : order[order.length - 1].value - 1;
        const blank = range(0, groups[0].end)
          .map(nameOf)
          .find((name) => !cells.has(name));
        const all = [
          ...order,
          ...(blank === undefined ? [] : [{ name: blank, cell: 'none', value: floor }]),
        ].sort((a, b) => b.value - a.value);
        const [first, last] = [all[0], all[all.length - 1]].map(
          ({ name, cell }) => `${name} (${cell})`,
        );
        const problem = `In ${quote(headers[column])}, the ${sign > 0 ? 'higher' : 'lower or earlier'} goes first, so ${first} comes before ${last}.`;
        const mend = advice`If it runs the other way, use ${setting('column', `${spell(column)}=${other}`)}.`;
        // A number alone does not say which way it runs, so that is told more loudly.
        findings[sign > 0 && isNumber(order[0].cell) ? 'warn' : 'note'](problem, mend);
        return withRule(
          so,
          'priorities',
          new Map(order.map(({ name, value }) => [name, value - floor])),
        );
      },
    };
  };
}

const fits: RoleSpec['fits'] = ({ filled, rowCount }, around) =>
  ofPeople(around) &&
  filled.length > 0 &&
  filled.every((cell) => !valuesOf(cell).every(Number.isNaN)) &&
  (new Set(filled).size > 1 || filled.length < rowCount);

export const priority: RoleSpec = {
  label: 'Priority: the higher first',
  example: 'Priority',
  meaning: 'a number, or low, normal or high; the higher goes first',
  plural: 'priorities',
  isOfEvent: true,
  words: 'priority, prioritat, priorite, prioridad, seniority',
  beside: 'level, group, score, points',
  fits,
  read: readOrder(1, 'turn'),
};

export const turn: RoleSpec = {
  label: 'Priority: 1 or the earliest first',
  example: 'Lottery number',
  meaning: 'a number or a date; the lower or earlier goes first',
  plural: 'turns',
  isOfEvent: true,
  words: 'turn, lottery|draw|queue number|position, pick|picking order',
  fits,
  read: readOrder(-1, 'priority'),
};
