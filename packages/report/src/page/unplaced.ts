import { counted, figure } from '@popmatch/graph-core/text';
import { seatsOf } from '../facts/changes.js';
import { markup, type Part } from '../text/markup.js';
import { groupName, inlineList, nameOf, type Section } from './parts.js';
import type { Side, Subject } from './subject.js';

function unplacedOf({ instance, seating }: Subject, { group, hasSeats, tally }: Side): Part {
  const { capacities, offsets } = instance;
  const emptySeats = (agent: number): number => capacities[agent] - seatsOf(seating, agent).length;
  const agents: number[] = [];
  for (let agent = group.start; agent < group.end; agent++) {
    if (hasSeats ? emptySeats(agent) > 0 : seatsOf(seating, agent).length === 0) agents.push(agent);
  }
  if (agents.length === 0) {
    return markup`<p>${groupName(group)}: ${hasSeats ? 'every seat is filled' : 'everyone is placed'}.</p>`;
  }
  const remarkOn = (agent: number): string | null => {
    if (capacities[agent] === 0) return 'capacity 0';
    if (hasSeats) return `${figure(emptySeats(agent))} of ${figure(capacities[agent])} empty`;
    return offsets[agent] === offsets[agent + 1] ? 'no possible partner' : null;
  };
  const summary = hasSeats
    ? counted(tally.seats - tally.filled, 'empty seat')
    : `${figure(agents.length)} unplaced`;
  const list = inlineList(agents.length, (item) => {
    const remark = remarkOn(agents[item]);
    return [nameOf(instance, agents[item]), remark && markup` <small>(${remark})</small>`];
  });
  return [markup`<p class="lead">${groupName(group)}: <strong>${summary}</strong>.</p>`, list];
}

export function unplacedSection(subject: Subject): Section {
  const body = subject.sides.map((side) => unplacedOf(subject, side));
  return { id: 'unplaced', heading: 'Who is unplaced', body };
}
