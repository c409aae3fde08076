// A refutation in the formats that outside checkers read.
import { formulaOf } from './refutation.js';
import type { Refutation, Statement } from './statement.js';

/** A formula and its refutation, each as lines that end with a line break. */
export interface StandardProof {
  readonly dimacs: string[];
  readonly drat: string[];
}

/** The formula is the one that the verifier rebuilds, after the pruning. */
export function standardProof(statement: Statement, refutation: Refutation): StandardProof {
  const { variableCount, clauseCount, literals } = formulaOf(statement, refutation);
  const dimacs = [`p cnf ${variableCount} ${clauseCount}\n`];
  for (let start = 0, end; start < literals.length; start = end) {
    end = literals.indexOf(0, start) + 1;
    dimacs.push(`${literals.slice(start, end).join(' ')}\n`);
  }
  return { dimacs, drat: [...refutation.lemmas, '0'].map((line) => `${line}\n`) };
}
