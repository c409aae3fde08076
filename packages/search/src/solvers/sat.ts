// CaDiCaL, loaded on first use and run in slices, so that the event loop can deliver a signal.
import type { Budget } from '@popmatch/graph-core';
import type { Cadical, CadicalModule } from 'cadical-wasm';
import { pause, Stopped } from '@popmatch/graph-core/internal/steps';
import type { Cnf, Values } from '../cnf.js';

const SLICE_MILLISECONDS = 400;
const LITERALS_PER_STEP = 20_000;

/** Shaving makes thousands of short solves, in which the solver's lucky guesses and frequent restarts do not pay. */
const SHAVING = { lucky: false, stabilize: false, restartint: 50 } as const;
/** These would derive clauses without reporting them, and leave gaps in a proof. */
const PROVING = {
  ...SHAVING,
  inprocessing: false,
  otfs: false,
  preprocesslight: false,
  factor: false,
} as const;
const OPTIONS = { plain: {}, shaving: SHAVING, proving: PROVING } as const;

/** A proof is read back as one string, and engines end those at 512 million characters. */
const MOST_PROOF_CHARACTERS = 400_000_000;

/** A heap never shrinks, so only a small one is kept for the next search. */
const MOST_IDLE_BYTES = 64 << 20;
let idleModule: CadicalModule | undefined;

/** The solvers of one search. They share a WebAssembly heap that no other search is using. */
export class SatSolvers {
  private module: CadicalModule | undefined;
  private readonly solvers: Cadical[] = [];

  constructor(readonly budget: Budget) {}

  async open(cnf: Cnf, use: keyof typeof OPTIONS = 'plain'): Promise<Sat> {
    const { Cadical, createModule } = await import('cadical-wasm');
    if (!this.module) [this.module, idleModule] = [idleModule, undefined];
    const silent = (): void => undefined;
    const module = (this.module ??= await createModule({ print: silent, printErr: silent }));
    const solver = guarded(() => new Cadical(module, { quiet: true, ...OPTIONS[use] }));
    this.solvers.push(solver);
    return new Sat(solver, cnf, this.budget);
  }

  close(): void {
    let isSound = true;
    for (const solver of this.solvers) {
      try {
        solver.dispose();
      } catch {
        // A heap that ran out may fail to free. Left to its finalizer, that would be uncaught.
        isSound = false;
      }
    }
    const { module } = this;
    if (isSound && module && module.HEAP32.byteLength <= MOST_IDLE_BYTES) idleModule = module;
  }
}

/** A failed allocation aborts the WebAssembly module. */
function guarded<Result>(call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    if (!isOutOfMemory(error)) throw error;
    throw new Stopped('memory-limit', 'The SAT solver ran out of memory.');
  }
}

export function isOutOfMemory(error: unknown): boolean {
  return /Aborted\(|bad_alloc|out of memory|allocation failed/i.test(String(error));
}

/** A solver that follows a growing formula. */
export class Sat {
  private loaded = 0;
  private sliceEnd = 0;
  private proofCharacters = 0;

  constructor(
    private readonly solver: Cadical,
    readonly cnf: Cnf,
    readonly budget: Budget,
  ) {
    solver.setTerminate(() => performance.now() > this.sliceEnd);
  }

  /** Whether the formula has a solution in which the assumptions hold; null after too many conflicts. */
  async solve(
    stage: string,
    assumptions: readonly number[],
    most = Infinity,
  ): Promise<boolean | null> {
    const { solver, budget } = this;
    while (this.loaded < this.cnf.clauses.length) {
      guarded(() => this.loadSome());
      if (budget.isPauseDue()) await pause(budget, { stage });
    }
    guarded(() => solver.ensureVars(this.cnf.variableCount));
    // CaDiCaL does not tell how many conflicts a slice took, so each is taken to use a share.
    for (let left = most; ; left *= 0.75) {
      if (budget.isPauseDue()) await pause(budget, { stage });
      const conflicts = left < 2 ** 31 ? Math.ceil(left) : undefined;
      this.sliceEnd = performance.now() + Math.min(SLICE_MILLISECONDS, 1000 * budget.secondsLeft());
      const status = guarded(() => solver.solve({ assumptions, conflicts }));
      if (this.proofCharacters > MOST_PROOF_CHARACTERS)
        throw new Stopped('memory-limit', 'The proof grew too long.');
      if (status !== 'unknown') return status === 'satisfiable';
      if (performance.now() < this.sliceEnd) return null;
    }
  }

  /** Returns a list that gains each clause that is learned from now on, as a line of DRAT. */
  recordLemmas(): string[] {
    const lemmas: string[] = [];
    this.solver.setLearn(this.cnf.variableCount, (clause) => {
      const line = [...clause, 0].join(' ');
      lemmas.push(line);
      this.proofCharacters += line.length;
    });
    return lemmas;
  }

  /** Whether the solver knows this literal's value in every solution. */
  isFixed(literal: number): boolean {
    return this.solver.fixed(literal) !== null;
  }

  /** After a solution: whether it has this literal. */
  holds(literal: number): boolean {
    return this.solver.value(literal);
  }

  /** Adds the values that the solver knows to the formula, which then often falls into small parts. */
  stateFixed(): void {
    for (let variable = 2; variable <= this.cnf.variableCount; variable++) {
      const value = this.solver.fixed(variable);
      if (value !== null) this.cnf.add(value ? variable : -variable);
    }
  }

  /** After a solution: the values of the variables up to `last`. */
  values(last = this.cnf.variableCount): Values {
    const values = new Uint8Array(last + 1);
    for (let variable = 1; variable <= last; variable++)
      values[variable] = +this.solver.value(variable);
    return values;
  }

  /** After a refutation: assumptions that cannot all hold. */
  core(): number[] {
    return this.solver.failedAssumptions();
  }

  /** Makes the solver try this literal first. */
  prefer(literal: number): void {
    this.solver.phase(literal);
  }

  close(): void {
    this.solver.dispose();
  }

  private loadSome(): void {
    const { clauses } = this.cnf;
    const last = Math.min(clauses.length, this.loaded + LITERALS_PER_STEP);
    while (this.loaded < last) {
      const clause: number[] = [];
      for (let at = this.loaded; clauses[at] !== 0; at++) clause.push(clauses[at]);
      this.solver.addClause(clause);
      this.loaded += clause.length + 1;
    }
  }
}
