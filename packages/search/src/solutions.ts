import type { Budget, Instance } from '@popmatch/graph-core';
import { runWithin, throwIfStopped } from '@popmatch/graph-core/internal/steps';
import { satisfies, TRUE, type Values } from './cnf.js';
import { buildModel } from './model/build.js';
import { type Model, objectionTo, type SearchKind } from './model/model.js';
import type { Sat, SatSolvers } from './solvers/sat.js';
import { shave, solveByShaving } from './solvers/shave.js';

export const BUILDING = 'Building the model';

/** Solutions of a model, each of which also meets the deferred conditions. */
export class Solutions {
  readonly budget: Budget;
  private sat: Sat | undefined;

  constructor(
    readonly model: Model,
    readonly solvers: SatSolvers,
  ) {
    this.budget = solvers.budget;
  }

  async find(): Promise<Values | null> {
    for (;;) {
      const values = await this.solveFormula();
      if (!values || (await this.accepts(values))) return values;
    }
  }

  /** If not, the formula has gained clauses that rule these values out. */
  async accepts(values: Values): Promise<boolean> {
    const objection = objectionTo(this.model, this.model.decode(values));
    if (objection) await runWithin(this.budget, BUILDING, objection);
    return !objection;
  }

  /** Shrinks the formula, and keeps all of its solutions. */
  async shave(solution: Values): Promise<void> {
    if (this.sat) await shave(this.sat, this.model.doubts, solution);
  }

  private async solveFormula(): Promise<Values | null> {
    const { cnf, doubts } = this.model;
    if (!this.sat) {
      // In a market, all false is the proposers' stable matching, which needs no solver.
      const allFalse = new Uint8Array(cnf.variableCount + 1).fill(1, TRUE, TRUE + 1);
      if (satisfies(allFalse, cnf.clauses)) return allFalse;
      this.sat = await this.solvers.open(cnf, doubts.length > 0 ? 'shaving' : 'plain');
    }
    return (await solveByShaving(this.sat, doubts)) ? this.sat.values() : null;
  }
}

export async function solutionsOf(
  instance: Instance,
  kind: SearchKind,
  solvers: SatSolvers,
): Promise<Solutions> {
  const { budget } = solvers;
  throwIfStopped(budget);
  return new Solutions(await runWithin(budget, BUILDING, buildModel(instance, kind)), solvers);
}
