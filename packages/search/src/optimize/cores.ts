// Exact optimisation with a SAT solver, in integers of any size. First the weighted variables that
// can change at all are found, since few pairs are in any popular matching. Then OLL (Morgado, Dodaro
// and Marques-Silva) raises the bound by unsatisfiable cores, heaviest weights first.
// Invariant: a solution weighs the bound plus the penalties of its true literals, or more.
import { Cnf, FALSE, holds, TRUE, type Values } from '../cnf.js';
import type { Sat, SatSolvers } from '../solvers/sat.js';
import type { Incumbent } from './incumbent.js';
import type { Problem } from './parts.js';

export const PROVING = 'Proving the optimum';

/** Literals for "at least so many of the inputs are true", built as far as they are asked for. */
class Counter {
  private readonly halves: Counter[];
  private readonly outputs = [TRUE];
  private readonly size: number;

  constructor(
    private readonly cnf: Cnf,
    inputs: readonly number[],
  ) {
    this.size = inputs.length;
    const halves = [inputs.slice(0, this.size >> 1), inputs.slice(this.size >> 1)];
    this.halves = this.size > 1 ? halves.map((half) => new Counter(cnf, half)) : [];
    if (this.size === 1) this.outputs.push(inputs[0]);
  }

  atLeast(count: number): number {
    if (count > this.size) return FALSE;
    const { cnf, outputs, halves } = this;
    while (outputs.length <= count) {
      const [sum, output] = [outputs.length, cnf.variable()];
      for (let left = 0; left <= sum; left++) {
        cnf.add(-halves[0].atLeast(left), -halves[1].atLeast(sum - left), output);
      }
      outputs.push(output);
    }
    return outputs[count];
  }
}

/** The weighted literals that some solution makes true and another false. Fixes all the others. */
async function changeable(sat: Sat, best: Incumbent): Promise<number[]> {
  const { weights } = best.part;
  const weighted = [...weights.keys()].filter((variable) => weights[variable] !== 0n);
  let unseen = weighted.map((variable) => (best.values[variable] ? -variable : variable));
  while (unseen.length > 0) {
    const isAsked = sat.cnf.variable();
    sat.cnf.addAny([-isAsked, ...unseen]);
    if (!(await sat.solve(PROVING, [isAsked]))) break;
    const values = sat.values(weights.length - 1);
    best.offer(values);
    unseen = unseen.filter((literal) => !holds(values, literal));
    sat.cnf.add(-isAsked);
    for (const literal of unseen) sat.prefer(literal);
  }
  for (const literal of unseen) sat.cnf.add(-literal);
  const fixed = new Set(unseen.map(Math.abs));
  return weighted.filter((variable) => !fixed.has(variable));
}

class Penalties {
  /** By literal: what it adds to the bound when it is true. */
  readonly of = new Map<number, bigint>();
  /** By a counter's output: how to charge for the next count, once this one is in a core. */
  private readonly successors = new Map<number, () => void>();
  /** Counters wait until no more cores are found without them, which keeps the cores small. */
  private pending: (() => void)[] = [];

  constructor(private readonly cnf: Cnf) {}

  /** One literal of the core is true. Returns the weight that this proves. */
  pay(core: number[]): bigint {
    const least = core
      .map((literal) => this.of.get(literal) ?? 0n)
      .reduce((a, b) => (a < b ? a : b));
    for (const literal of core) {
      const left = (this.of.get(literal) ?? 0n) - least;
      if (left > 0n) this.of.set(literal, left);
      else this.of.delete(literal);
      const successor = this.successors.get(literal);
      if (successor) this.pending.push(successor);
      this.successors.delete(literal);
    }
    this.cnf.addAny(core);
    this.pending.push(() => this.charge(new Counter(this.cnf, core), 2, least));
    return least;
  }

  /** Returns whether any counter was waiting. */
  flush(): boolean {
    const { pending } = this;
    this.pending = [];
    for (const add of pending) add();
    return pending.length > 0;
  }

  /** Rules out the literals that would use up the whole gap by themselves. */
  harden(gap: bigint): void {
    for (const [literal, penalty] of this.of) {
      if (penalty < gap) continue;
      this.cnf.add(-literal);
      this.of.delete(literal);
    }
  }

  private charge(counter: Counter, count: number, penalty: bigint): void {
    const literal = counter.atLeast(count);
    if (literal === FALSE) return;
    this.of.set(literal, penalty);
    this.successors.set(literal, () => this.charge(counter, count + 1, penalty));
  }
}

async function closeGap(sat: Sat, best: Incumbent, variables: number[]): Promise<void> {
  const { weights } = best.part;
  const penalties = new Penalties(sat.cnf);
  const cheapest: Values = best.values.slice();
  for (const variable of variables) {
    const isGain = weights[variable] < 0n;
    cheapest[variable] = +isGain;
    penalties.of.set(
      isGain ? -variable : variable,
      isGain ? -weights[variable] : weights[variable],
    );
    sat.prefer(isGain ? variable : -variable);
  }
  let bound = weights.reduce(
    (sum, weight, variable) => (cheapest[variable] ? sum + weight : sum),
    0n,
  );
  let level = [...penalties.of.values()].reduce((a, b) => (a > b ? a : b), 0n) / 2n;
  for (best.raise(bound); !best.isOptimal; best.raise(bound)) {
    penalties.harden(best.weight - bound);
    const heavy = [...penalties.of].filter(([, penalty]) => penalty > level);
    if (
      await sat.solve(
        PROVING,
        heavy.map(([literal]) => -literal),
      )
    ) {
      best.offer(sat.values(weights.length - 1));
      if (!penalties.flush()) level /= 4n;
      continue;
    }
    const core = sat.core().map((literal) => -literal);
    bound = core.length > 0 ? bound + penalties.pay(core) : best.weight;
  }
}

/** A solver with a problem's clauses. */
export function openOn(solvers: SatSolvers, { clauses, weights }: Problem): Promise<Sat> {
  return solvers.open(Cnf.of(weights.length - 1, clauses));
}

/** Improves a part's solution until it is proven optimal. */
export async function optimizeByCores(solvers: SatSolvers, best: Incumbent): Promise<void> {
  const sat = await openOn(solvers, best.part);
  await closeGap(sat, best, await changeable(sat, best));
  sat.close();
}
