// The words for a lottery. Its promise is about the odds, and not about the allocation that was drawn.
import { type Instance, ownerOf } from '@popmatch/graph-core';
import { range } from '@popmatch/graph-core/internal/event';
import { counted, figure } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import type { Terms } from '../kinds/spec.js';
import { marginIn } from '../proof/proof.js';

export function promiseOfLottery({ vote, lead, claims }: Terms): string {
  const rivals = claims.includes('maximumLottery')
    ? 'allocation that places as many'
    : 'allocation';
  const drawn = lead
    ? `loses one by ${lead}`
    : claims.includes('popular')
      ? 'loses none either'
      : 'may lose one';
  return `On average, no ${rivals} would win ${vote} against the lottery. The allocation that was drawn ${drawn}.`;
}

export function lotteryFacts(instance: Instance, { proof, seed }: Answer): string[] {
  const { lottery } = proof;
  if (!lottery) return [];
  const open = range(0, lottery.odds.length).filter(
    (entry) => lottery.odds[entry] % lottery.tickets > 0,
  );
  const people = new Set(open.map((entry) => ownerOf(instance, entry))).size;
  const margin = marginIn(proof);
  const own =
    margin === undefined
      ? ''
      : margin > 0
        ? `, which loses a vote by ${figure(margin)}`
        : ', which happens to be popular too';
  return [
    `The promise is about the lottery, and not about this one draw${own}.`,
    `The draw matters to ${figure(people)} of ${counted(instance.groups[0].end, 'person', 'people')}.`,
    ...(seed === undefined
      ? ['No seed was given, so this draw is only a sample.']
      : [`The odds do not depend on the seed. The seed ${seed} made this draw.`]),
  ];
}
