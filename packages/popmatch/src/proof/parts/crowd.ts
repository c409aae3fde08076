import { type Crowd, verifyCrowd } from '@popmatch/allocation';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { ONE_SIDED } from '../../needs.js';
import { type Pair, pairsOf } from '../../result/names.js';
import { type PlacesObject, readNodes, writeNodes } from '../../result/nodes.js';
import { asDual } from '../../result/reader.js';
import { fails, type ProofPart, verdictOf } from './part.js';

/** Proves that no allocation is popular: one would have to put all these people in too few seats. */
export interface CrowdObject extends PlacesObject {
  people: string[];
  seats: number;
  /** As many first choices as fit. They settle what can be popular. */
  firstChoices: Pair[];
}

export const crowd: ProofPart<Crowd, CrowdObject> = {
  field: 'crowd',
  keys: ['people', 'places', 'pools', 'seats', 'firstChoices'],
  takes: ONE_SIDED,
  standsAlone: true,
  write: ({ people, nodes, seats, firstChoices }, { instance }) => ({
    people: people.map((person) => instance.nameOf(person)),
    ...writeNodes(instance, nodes),
    seats,
    firstChoices: pairsOf(instance, firstChoices),
  }),
  read: (json, reader) => ({
    nodes: readNodes(json, reader, 'crowd'),
    people: reader.agents(json.people, 'crowd.people', 0),
    seats: asDual(json.seats, 'crowd.seats'),
    firstChoices: reader.matching(json.firstChoices, 'crowd.firstChoices'),
  }),
  check: (value, { instance }) =>
    instance.event?.current
      ? fails('With current places, a crowd proves nothing.')
      : verdictOf(verifyCrowd(flowInstanceOf(instance), value)),
};
