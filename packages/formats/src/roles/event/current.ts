import type { Current } from '@popmatch/graph-core';
import { Agents, NOBODY } from '../../names/agents.js';
import { namesPartners } from '../partners.js';
import type { RoleSpec } from '../spec.js';
import { cellOf, CURRENT, ofPeople, withRule } from './shared.js';

export const current: RoleSpec = {
  label: 'Current place',
  example: 'Current room',
  meaning: 'the person ends at this place, or at one that they like at least as much',
  plural: 'current places',
  isOfEvent: true,
  isRepeatable: true,
  marks: CURRENT,
  fits: (column, around) => ofPeople(around) && namesPartners(column, around),
  read({ preferences }, columns) {
    const [agents, { nameOf }] = [Agents.of(preferences), preferences];
    const [pairs, cells] = [
      new Map<string, Current>(),
      new Map<string, ReturnType<typeof cellOf>>(),
    ];
    return {
      row(agent, rows) {
        for (const column of columns.filter((at) => !rows.isEmpty(at))) {
          const place = agents.findText(rows.cell(column), agents.opposite(0));
          if (place >= 0)
            pairs.set(`${agent} ${place}`, { person: nameOf(agent), place: nameOf(place) });
          else if (place !== NOBODY)
            rows.stranger(agents, rows.cell(column), agents.opposite(0), column);
          cells.set(nameOf(agent), cellOf(rows, column));
        }
      },
      finish: (so) =>
        withRule(so, 'current', [...(so.event?.current ?? []), ...pairs.values()], cells),
    };
  },
};
