import type { Random } from '@popmatch/graph-core/internal/arrays';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Annealer } from './anneal.js';
import type { Bounds } from './first-bounds.js';

const SLICE = 200_000;
const [HOT, COLD, GROWTH] = [0.5, 0.02, 1.5];
/** The annealer holds a separator of full width for each node. */
const MOST_CELLS = 1e7;

/** Whether annealing fits in memory. */
export function canAnneal({ kernel, ordering }: Bounds): boolean {
  return kernel.offsets.length * ordering.width <= MOST_CELLS;
}

/** One cooling of about `work` steps, from the best order. It ends when the bounds meet. */
export function* anneal(bounds: Bounds, work: number, random: Random): Steps {
  if (bounds.isTight || !canAnneal(bounds)) return;
  const annealer = new Annealer(bounds.kernel, bounds.ordering, random);
  const slice = Math.min(SLICE, work / 16);
  for (let done = 0; done < work && !bounds.isTight; done += slice) {
    annealer.run(slice, HOT * (COLD / HOT) ** (done / work), GROWTH);
    bounds.offer(annealer.best);
    yield { stage: `Narrowing a decomposition of width ${bounds.upperBound}` };
  }
  bounds.offer(annealer.settle());
}
