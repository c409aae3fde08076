import { ANY_EVENT } from '../../needs.js';
import { asArray, asText } from '../../result/reader.js';
import type { Conflict } from '../proof.js';
import { type ProofPart, verdictOf } from './part.js';

const texts = (json: unknown): string[] =>
  asArray(json, 'conflict').map((each) => asText(each, 'conflict'));

export const conflict: ProofPart<Conflict, Conflict> = {
  field: 'conflict',
  keys: ['rules', 'mends'],
  takes: ANY_EVENT,
  standsAlone: true,
  write: (value) => value,
  read: ({ rules, mends }) => ({ rules: texts(rules), mends: texts(mends) }),
  check: (_, { instance, matching }) =>
    verdictOf(
      instance.event && matching.length === 0
        ? null
        : 'A conflict belongs to an event that has no allocation.',
    ),
};
