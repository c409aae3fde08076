import { type Shortage, verifyShortage } from '@popmatch/allocation';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { TWO_GROUPS } from '../../needs.js';
import { type PlacesObject, readNodes, writeNodes } from '../../result/nodes.js';
import { asDual } from '../../result/reader.js';
import { type ProofPart, verdictOf } from './part.js';

/** Proves that the quotas cannot be met: `needed` is more than `available`. */
export interface ShortageObject {
  /** Their minimums add up to `needed`. */
  needy: PlacesObject;
  /** Those around or inside the needy, whose capacities count towards `available`. */
  capped: PlacesObject;
  /** All who apply to a needy place that is not capped. They make up the rest of `available`. */
  applicants: string[];
  needed: number;
  available: number;
}

export const shortage: ProofPart<Shortage, ShortageObject> = {
  field: 'shortage',
  keys: ['needy', 'capped', 'applicants', 'needed', 'available'],
  takes: TWO_GROUPS,
  standsAlone: true,
  write: ({ needy, capped, people, needed, available }, { instance }) => ({
    needy: writeNodes(instance, needy),
    capped: writeNodes(instance, capped),
    applicants: people.map((person) => instance.nameOf(person)),
    needed,
    available,
  }),
  read: ({ needy, capped, applicants, needed, available }, reader) => ({
    needy: readNodes(needy, reader, 'shortage.needy'),
    capped: readNodes(capped, reader, 'shortage.capped'),
    people: reader.agents(applicants, 'shortage.applicants', 0),
    needed: asDual(needed, 'shortage.needed'),
    available: asDual(available, 'shortage.available'),
  }),
  check: (value, { instance }) => verdictOf(verifyShortage(flowInstanceOf(instance), value)),
};
