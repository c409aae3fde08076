// Formulas in conjunctive normal form, with DIMACS literals. Variable 1 is the constant true.
import { Stopped } from '@popmatch/graph-core/internal/steps';

export const TRUE = 1;
export const FALSE = -1;

/** CaDiCaL needs about 40 bytes a literal on these formulas, and its heap ends at 2 GiB. */
const MOST_LITERALS = 40_000_000;

/** By variable: 1 if it is true. */
export type Values = Uint8Array;

export function holds(values: Values, literal: number): boolean {
  return literal > 0 ? values[literal] === 1 : values[-literal] === 0;
}

/** Whether each clause has a true literal. */
export function satisfies(values: Values, clauses: Int32Array): boolean {
  for (let at = 0, isMet = false; at < clauses.length; at++) {
    if (clauses[at] !== 0) isMet ||= holds(values, clauses[at]);
    else if (isMet) isMet = false;
    else return false;
  }
  return true;
}

/** Stops with `memory-limit` if a formula of this length would not fit in a solver. */
export function requireRoom(literals: number): void {
  if (literals <= MOST_LITERALS) return;
  const most = MOST_LITERALS.toLocaleString('en-US');
  throw new Stopped('memory-limit', `The search's model needs more than ${most} literals.`);
}

/** A formula that only grows. Constants are folded away as clauses and gates are added. */
export class Cnf {
  variableCount = 1;
  private buffer = new Int32Array(256);
  private length = 2;
  /** By the two inputs of an and-gate: its output. */
  private readonly gates = new Map<number, Map<number, number>>();

  constructor() {
    this.buffer[0] = TRUE;
  }

  /** The formula of clauses that are laid out like {@link clauses}. */
  static of(variableCount: number, clauses: ArrayLike<number>): Cnf {
    const cnf = new Cnf();
    cnf.variableCount = variableCount;
    cnf.reserve(clauses.length);
    cnf.buffer.set(clauses, cnf.length);
    cnf.length += clauses.length;
    return cnf;
  }

  /** The literals of all clauses, with a 0 after each clause. */
  get clauses(): Int32Array {
    return this.buffer.subarray(0, this.length);
  }

  variable(): number {
    return ++this.variableCount;
  }

  /** Adds a clause of up to four literals. */
  add(a: number, b = FALSE, c = FALSE, d = FALSE): void {
    if (a === TRUE || b === TRUE || c === TRUE || d === TRUE) return;
    this.reserve(5);
    const { buffer, length: start } = this;
    if (a !== FALSE) buffer[this.length++] = a;
    if (b !== FALSE && b !== a) buffer[this.length++] = b;
    if (c !== FALSE && c !== a && c !== b) buffer[this.length++] = c;
    if (d !== FALSE && d !== a && d !== b && d !== c) buffer[this.length++] = d;
    if (this.length === start) buffer[this.length++] = FALSE;
    buffer[this.length++] = 0;
  }

  /** Adds a clause of any length. */
  addAny(literals: Iterable<number>): void {
    const distinct = new Set(literals);
    if (distinct.has(TRUE)) return;
    distinct.delete(FALSE);
    if (distinct.size === 0) distinct.add(FALSE);
    this.reserve(distinct.size + 1);
    for (const literal of distinct) this.buffer[this.length++] = literal;
    this.buffer[this.length++] = 0;
  }

  /** Makes `output` equal to `a ∨ b`. */
  defineOr(output: number, a: number, b: number): number {
    this.add(-a, output);
    this.add(-b, output);
    this.add(-output, a, b);
    return output;
  }

  /** A literal equal to `a ∨ b`, for a gate that is asked for only once. */
  freshOr(a: number, b: number): number {
    if (a === FALSE || b === TRUE || a === b) return b;
    if (b === FALSE || a === TRUE) return a;
    return a === -b ? TRUE : this.defineOr(this.variable(), a, b);
  }

  /** A literal equal to `a ∧ b`; the same one each time. */
  and(a: number, b: number): number {
    if (Math.abs(a) === TRUE || Math.abs(b) === TRUE) return -this.freshOr(-a, -b);
    let outputs = this.gates.get(a);
    if (!outputs) this.gates.set(a, (outputs = new Map<number, number>()));
    let output = outputs.get(b);
    if (output === undefined) outputs.set(b, (output = -this.freshOr(-a, -b)));
    return output;
  }

  or(a: number, b: number): number {
    return -this.and(-a, -b);
  }

  private reserve(count: number): void {
    if (this.length + count <= this.buffer.length) return;
    requireRoom(this.length + count);
    const grown = new Int32Array(Math.min(MOST_LITERALS, 2 * (this.length + count)));
    grown.set(this.buffer);
    this.buffer = grown;
  }
}
