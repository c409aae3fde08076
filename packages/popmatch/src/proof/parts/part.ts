import type { Instance, Matching, Objective } from '@popmatch/graph-core';
import type { Feature } from '@popmatch/graph-core/internal/model';
import type { Verdict } from '@popmatch/popular';
import type { SearchKind } from '@popmatch/search';
import type { ResultReader } from '../../result/reader.js';
import type { Proof } from '../proof.js';

/** A matching and its evidence. The matching is empty for a part that `standsAlone`. */
export interface Subject {
  readonly instance: Instance;
  readonly matching: Matching;
  readonly proof: Proof;
  readonly objective?: Objective;
  /** What an answer of `solve` says of itself. The search knows only some kinds. */
  readonly searchKind?: SearchKind | null;
  readonly status?: string;
}

/** Moves things to an instance that has the same pairs in another order. */
export interface Carrier {
  readonly matching: (matching: Matching) => Matching;
  /** Two values for each pair of the subject's matching. */
  readonly parallel: (values: Int32Array) => Int32Array;
}

/** One part of a proof: its JSON in both directions, and its check. */
export interface ProofPart<Value, Json> {
  /** Its name in result JSON. */
  readonly field: string;
  /** The keys of its JSON that are read. Absent if the keys are names of groups. */
  readonly keys?: readonly string[];
  /** The features that its check understands. With any other, the part proves nothing. */
  readonly takes: readonly Feature[];
  /** Whether it is about the instance, and not about a matching. */
  readonly standsAlone?: boolean;
  write(value: Value, subject: Subject): Json;
  read(json: Record<string, unknown>, reader: ResultReader): Value;
  check(value: Value, subject: Subject): Verdict;
  /** Absent if the order of tied entries cannot affect the value. */
  carry?(value: Value, carrier: Carrier): Value;
}

export const fails = (reason: string): Verdict => ({ holds: false, reason });

export const verdictOf = (fault: string | null): Verdict =>
  fault === null ? { holds: true } : fails(fault);
