// Objectives as exact integers. A cost means the shortest decimal that spells it, so that
// 0.1 + 0.2 equals 0.3 and no optimum depends on rounding.
import { requireInstance } from '../model/built.js';
import { type Instance, rankOf } from '../model/instance.js';

/** What to optimise. `rank` is the sum of everyone's rank of their partner. */
export interface Objective {
  readonly measure: 'cost' | 'rank' | 'size';
  readonly sense: 'minimize' | 'maximize';
}

/** Integer weights that a solver always minimises. */
export interface Weights {
  /** The weight of a pair, by either of its entries. */
  of(entry: number): bigint;
  /** The objective's value for a total weight. */
  toValue(total: bigint): number;
}

/** A finite number as `digits × 10^exponent`. */
function decimalOf(value: number): { digits: string; exponent: number } {
  const [mantissa, power = '0'] = String(value).split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: whole + fraction, exponent: Number(power) - fraction.length };
}

/** Decimals of up to 15 digits map to distinct doubles, so arithmetic can recover them. */
function scaledExactly(value: number, scale: number): number | null {
  const scaled = Math.round(value * scale);
  return scale <= 1e22 && Math.abs(scaled) < 1e15 && scaled / scale === value ? scaled : null;
}

function costWeights(costs: Float64Array): { places: number; of: Weights['of'] } {
  let places = 0;
  let scale = 1;
  for (let entry = 0; entry < costs.length; entry++) {
    if (scaledExactly(costs[entry], scale) !== null) continue;
    places = Math.max(places, -decimalOf(costs[entry]).exponent);
    scale = Number(`1e${places}`);
  }
  const of = (entry: number): bigint => {
    const scaled = scaledExactly(costs[entry], scale);
    if (scaled !== null) return BigInt(scaled);
    const { digits, exponent } = decimalOf(costs[entry]);
    return BigInt(digits) * 10n ** BigInt(exponent + places);
  };
  return { places, of };
}

function measureWeights(
  instance: Instance,
  measure: Objective['measure'],
): ReturnType<typeof costWeights> {
  const { costs, twin } = instance;
  if (measure === 'size') return { places: 0, of: () => 1n };
  if (measure === 'cost') return costs ? costWeights(costs) : { places: 0, of: () => 0n };
  const of = (entry: number): bigint =>
    BigInt(rankOf(instance, entry) + rankOf(instance, twin[entry]));
  return { places: 0, of };
}

/**
 * The weights of an objective: its values scaled to integers, and negated if it is maximised.
 *
 * @example
 * ```ts
 * const groups = { g: { A: ['B'], B: ['A'] } };
 * const instance = buildInstance(preferencesFromObject({ groups, costs: [['A', 'B', 2.5]] }));
 * weightsOf(instance, { measure: 'cost', sense: 'maximize' }).of(0); // => -25n
 * ```
 */
export function weightsOf(instance: Instance, { measure, sense }: Objective): Weights {
  requireInstance(instance);
  const { places, of } = measureWeights(instance, measure);
  const sign = sense === 'minimize' ? 1n : -1n;
  return {
    of: sense === 'minimize' ? of : (entry) => -of(entry),
    toValue: (total) => Number(`${sign * total}e-${places}`),
  };
}

/** The exact total weight of some pairs. */
export function totalWeight(weights: Pick<Weights, 'of'>, entries: Iterable<number>): bigint {
  let total = 0n;
  for (const entry of entries) total += weights.of(entry);
  return total;
}
