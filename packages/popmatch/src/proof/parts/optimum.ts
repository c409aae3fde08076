import {
  type Fault,
  verifyLargest,
  verifyLeastRank,
  verifyPopularOptimum,
  verifyRankMaximal,
} from '@popmatch/allocation';
import { weightsOf } from '@popmatch/graph-core';
import { TWO_GROUPS } from '../../needs.js';
import { type Pair, pairsOf } from '../../result/names.js';
import { type PricesObject, readPrices, writePrices } from '../../result/nodes.js';
import { asArray, malformed } from '../../result/reader.js';
import type { Optimum } from '../proof.js';
import { type ProofPart, type Subject, verdictOf } from './part.js';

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
  check: (value, subject) => verdictOf(CHECKS[value.aim](value, subject)),
};
