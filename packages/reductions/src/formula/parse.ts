import { InputError, type Place } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import {
  type Clause,
  type Formula,
  formulaError,
  requireBuildable,
  requireClause,
  requireSomeClause,
  requireVariable,
} from './formula.js';

interface Header {
  readonly variableCount: number;
  readonly clauseCount: number;
  readonly place: Place;
}

function parseHeader(line: string, place: Place): Header {
  const counts = /^p\s+cnf\s+(\d{1,15})\s+(\d{1,15})$/.exec(line);
  if (!counts) {
    const mend = 'Write "p cnf VARIABLES CLAUSES", such as "p cnf 5 2".';
    throw new InputError('SYNTAX', `${quote(line)} is not a DIMACS header.`, mend, place);
  }
  const [variableCount, clauseCount] = [Number(counts[1]), Number(counts[2])];
  requireBuildable(variableCount, clauseCount, place);
  return { variableCount, clauseCount, place };
}

function parseLiteral(word: string, place: Place): number {
  if (/^(-(?!0+$))?\d{1,15}$/.test(word)) return Number(word);
  const mend = 'Write each variable as a whole number from 1 up, and start a comment with c or #.';
  throw new InputError('SYNTAX', `${quote(word)} is not a variable.`, mend, place);
}

/** Gathers literals into clauses. Without a header, the end of a line ends a clause as 0 does. */
class FormulaReader {
  private readonly clauses: Clause[] = [];
  private header: Header | null = null;
  private open: number[] = [];
  private openPlace: Place = {};
  private largestVariable = 0;

  readLine(line: string, place: Place): void {
    if (line.startsWith('p')) return this.readHeader(line, place);
    for (const [word] of line.matchAll(/[^\s,]+/g)) {
      this.readLiteral(parseLiteral(word, place), place);
    }
    if (!this.header && this.open.length > 0) this.closeClause();
  }

  finish(place: Place): Formula {
    if (this.open.length > 0) this.closeClause();
    const { header, clauses } = this;
    if (header && header.clauseCount !== clauses.length) {
      throw formulaError(
        `The header's count of clauses is ${header.clauseCount}, but the file has ${clauses.length}.`,
        'Mend the header, or check that the file is whole.',
        header.place,
      );
    }
    requireSomeClause(clauses.length, place);
    return { variableCount: header?.variableCount ?? this.largestVariable, clauses };
  }

  private readHeader(line: string, place: Place): void {
    const header = parseHeader(line, place);
    if (this.header || this.clauses.length > 0) {
      const problem = 'This header follows a clause or another header.';
      throw new InputError('SYNTAX', problem, 'Keep one header, before all clauses.', place);
    }
    this.header = header;
  }

  private readLiteral(literal: number, place: Place): void {
    if (this.open.length === 0) this.openPlace = place;
    if (literal === 0) return this.closeClause();
    requireVariable(literal, this.header?.variableCount ?? Infinity, place);
    this.largestVariable = Math.max(this.largestVariable, literal);
    this.open.push(literal);
  }

  private closeClause(): void {
    this.clauses.push(requireClause(this.open, this.openPlace));
    this.open = [];
    requireBuildable(this.largestVariable, this.clauses.length, this.openPlace);
  }
}

/**
 * Reads a positive 1-in-3 formula: DIMACS CNF, or one triple of variables a line. Errors name
 * `file` and the line.
 *
 * @example
 * ```ts
 * parseFormula('p cnf 4 1\n1 2 3 0'); // => { variableCount: 4, clauses: [[1, 2, 3]] }
 * parseFormula('1 2 3\n3 4 5').variableCount; // => 5
 * ```
 */
export function parseFormula(text: string, file?: string): Formula {
  const reader = new FormulaReader();
  const lines = text.split(/\r\n?|\n/).map((line) => line.trim());
  for (const [index, line] of lines.entries()) {
    // SATLIB's files close with the lines "%" and "0".
    if (line === '%' && /^0?$/.test(lines.slice(index + 1).join(''))) break;
    if (/^[c#]/.test(line)) continue;
    reader.readLine(line, { file, line: index + 1 });
  }
  return reader.finish({ file });
}
