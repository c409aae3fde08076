// The worker's tasks, with what they take and give.
import type { ReadSettings } from '@popmatch/formats';
import type { Advice, Instance, Matching, TieBreak } from '@popmatch/graph-core';
import type { Case, Target } from '@popmatch/reductions';
import type { Answer, CheckResult, Kind, Method, Result, Words } from 'popmatch';

/** What messages call the text in the editor. */
export const PASTED_NAME = 'the lists';

export interface Upload {
  /** Tells apart files of one name. */
  readonly id: number;
  readonly role: 'lists' | 'capacities' | 'pools' | 'costs';
  readonly file: File;
}

/** What the user has settled about how to read the input. */
export interface Reading extends ReadSettings {
  /** The default is adaptive. */
  readonly ties?: TieBreak;
  readonly unlistedLast?: string;
}

/** What the worker makes an instance from. */
export type Source =
  | { readonly tab: 'lists'; readonly text: string; readonly reading: Reading }
  | { readonly tab: 'files'; readonly uploads: readonly Upload[]; readonly reading: Reading }
  | {
      readonly tab: 'formula';
      readonly text: string;
      readonly target: Target;
      readonly case?: Case;
    };

/** A constraint by name, so that it outlives edits to the lists. */
export type Rule =
  | { readonly field: 'forcedPairs' | 'forbiddenPairs'; readonly pair: readonly [string, string] }
  | {
      readonly field: 'forcedAgents' | 'forbiddenAgents';
      readonly group: string;
      readonly agent: string;
    };

export interface Question {
  readonly kind: Kind;
  readonly objective?: Result['objective'];
  readonly rules: readonly Rule[];
  readonly method: Method;
  readonly proposers?: string;
  /** In seconds. */
  readonly timeLimit?: number;
}

export interface Job {
  readonly source: Source;
  readonly question: Question;
}

export interface Loaded {
  /** Functions cannot leave a worker, so `names` stands in for `nameOf`. */
  readonly instance: Omit<Instance, 'nameOf' | 'labelOf' | 'contacts'>;
  readonly names: readonly string[];
  /** What the reader detected and what it dropped. */
  readonly notes: readonly (string | Advice)[];
  readonly picture: string;
  /** For a formula: the question whose answer is yes exactly when it is satisfiable. */
  readonly formulaQuestion?: string;
}

export interface Solved {
  readonly answer: Answer;
  readonly result: Result;
  readonly words: Words;
  readonly picture: string;
  /** If the job decided its formula: the true variables, or null if it is unsatisfiable. */
  readonly trueVariables?: readonly number[] | null;
}

export interface Checked {
  readonly result: CheckResult;
  readonly rival?: Matching;
  readonly words: Words;
  readonly picture: string;
}

/** The worker's tasks. */
export interface Tasks {
  load(source: Source): Promise<Loaded>;
  solve(job: Job): Promise<Solved>;
  check(job: Job, matching: Matching): Promise<Checked>;
  table(source: Source, matching: Matching, format: 'csv' | 'xlsx'): Promise<Blob>;
  instance(source: Source): Promise<Blob>;
  report(job: Job, answer: Answer): Promise<Blob>;
}
