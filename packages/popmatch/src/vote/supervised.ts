// The vote when supervisors rank for their places. Each of a supervisor's seats has a vote.
import { checkWithSupervisorsSteps } from '@popmatch/popular/internal';
import { SUPERVISED } from '../needs.js';
import { everyone } from './everyone.js';
import type { Electorate } from './spec.js';

export const supervised: Electorate = {
  ...everyone,
  takes: SUPERVISED,
  *proveMargin(instance, matching) {
    const { margin, rival, atMost, bound, isExact, certificate } = yield* checkWithSupervisorsSteps(
      instance,
      matching,
    );
    if (certificate) return { certificate };
    return {
      ...(margin > 0 && { rival: { matching: rival, margin } }),
      ...(atMost === margin ? { marginBound: bound } : isExact && { searched: { margin } }),
    };
  },
};
