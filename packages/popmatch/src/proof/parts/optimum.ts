import {
  type Fault,
  verifyLargest,
  verifyLeastRank,
  verifyPopularOptimum,
  verifyRankMaximal,
} from '@popmatch/allocation';
import { verifyGenerous } from '@popmatch/allocation/internal';
import { weightsOf } from '@popmatch/graph-core';
import { flowInstanceOf } from '@popmatch/graph-core/internal/event';
import { isBeyondFlows, TWO_GROUPS } from '../../needs.js';
import { type Pair, pairsOf } from '../../result/names.js';
import { type PricesObject, readPrices, writePrices } from '../../result/nodes.js';
import { asArray, malformed } from '../../result/reader.js';
import type { Optimum } from '../proof.js';
import { fails, type ProofPart, type Subject, verdictOf } from './part.js';

/** Proves an allocation the best by some aims, of which each breaks the ties of those before. */
export interface OptimumObject {
  aim: Optimum['aim'];
  /** The prices for each aim, or null where the aims before leave no choice. */
  stages: (PricesObject | null)[];
  /** With the aim `popular`: as many first choices as fit. They settle what can be popular. */
  firstChoices?: Pair[];
}

const CHECKS: Record<Optimum['aim'], (value: Optimum, subject: Subject) => Fault> = {
  size: (value, { instance, matching }) => verifyLargest(instance, matching, value),
  'least-rank': (value, { instance, matching }) => verifyLeastRank(instance, matching, value),
  'rank-maximal': (value, { instance, matching }) => verifyRankMaximal(instance, matching, value),
  generous: (value, { instance, matching }) => verifyGenerous(instance, matching, value),
  popular({ stages, firstChoices = new Int32Array() }, { instance, matching, objective }) {
    const weights = objective && weightsOf(instance, objective);
    return verifyPopularOptimum(instance, matching, { stages, firstChoices }, weights);
  },
};

const AIMS = Object.keys(CHECKS) as Optimum['aim'][];

export const optimum: ProofPart<Optimum, OptimumObject> = {
  field: 'optimum',
  keys: ['aim', 'stages', 'firstChoices'],
  takes: TWO_GROUPS,
  write: ({ aim, stages, firstChoices }, { instance }) => ({
    aim,
    stages: stages.map((stage) => (stage.length > 0 ? writePrices(instance, stage) : null)),
    ...(firstChoices && { firstChoices: pairsOf(instance, firstChoices) }),
  }),
  read({ aim: stated, stages, firstChoices }, reader) {
    const aim = AIMS.find((known) => known === stated);
    if (!aim) throw malformed('optimum.aim', `one of ${AIMS.join(', ')}`);
    if (aim !== 'popular' && firstChoices !== undefined)
      throw malformed('optimum.firstChoices', 'absent');
    return {
      aim,
      stages: asArray(stages, 'optimum.stages').map((stage) =>
        stage === null ? [] : readPrices(stage, reader, 'optimum.stages'),
      ),
      ...(aim === 'popular' && {
        firstChoices: reader.matching(firstChoices, 'optimum.firstChoices'),
      }),
    };
  },
  // What is best among all that the flows allow is best in the event. But which are popular depends on every rule.
  check: (value, subject) =>
    value.aim === 'popular' && isBeyondFlows(subject.instance)
      ? fails('In this event, prices do not show which allocations are popular.')
      : verdictOf(
          CHECKS[value.aim](value, { ...subject, instance: flowInstanceOf(subject.instance) }),
        ),
};
