// What contacts and traits share: their cells go out with the result as they are.
import type { Contacts } from '@popmatch/graph-core';
import { fold } from '../names/fold.js';
import type { FactReader, Facts } from './spec.js';

/** `mark` gives the lists that a column joins, once it is known whether all rows were places. */
export function readCarried(
  { preferences, headers: all }: Facts,
  columns: readonly number[],
  mark: (column: number, isOfPlaces: boolean) => 'confidential' | 'traits' | undefined,
): FactReader {
  /** By column, then by agent. */
  const cells = columns.map(() => new Array<string>(preferences.agentCount).fill(''));
  let isFilled = false;
  let isOfPlaces = preferences.places === 'accept-all';
  return {
    row(agent, rows) {
      isOfPlaces &&= agent >= preferences.groups[0].end;
      for (let at = 0; at < columns.length; at++)
        if (!rows.isEmpty(columns[at]))
          [cells[at][agent], isFilled] = [rows.cell(columns[at]), true];
    },
    finish(so) {
      if (!isFilled) return so;
      const earlier = so.contacts;
      const headers = [...(earlier?.headers ?? [])];
      const slots = columns.map((column) => {
        const header = all[column] || `column ${column + 1}`;
        const known = headers.findIndex((other) => fold(other) === fold(header));
        return known >= 0 ? known : headers.push(header) - 1;
      });
      const of: Contacts['of'] = (agent) => {
        const row = earlier?.of(agent).slice() ?? [];
        while (row.length < headers.length) row.push('');
        for (let at = 0; at < slots.length; at++)
          row[slots[at]] = cells[at][agent] || row[slots[at]];
        return row;
      };
      const marked = (list: 'confidential' | 'traits'): number[] => [
        ...new Set([
          ...(earlier?.[list] ?? []),
          ...slots.filter((_, at) => mark(columns[at], isOfPlaces) === list),
        ]),
      ];
      return {
        ...so,
        contacts: { headers, of, confidential: marked('confidential'), traits: marked('traits') },
      };
    },
  };
}
