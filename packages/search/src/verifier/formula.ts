// Clauses with DIMACS literals, and the gates that the encoder needs. Variable 1 is the constant true.
export const YES = 1;
export const NO = -1;

export class Formula {
  variableCount = 1;
  clauseCount = 1;
  /** The literals of all clauses, with a 0 after each clause. */
  readonly literals: number[] = [YES, 0];

  /** `onClause` hears the formula's length, and may throw to keep it within memory. */
  constructor(private readonly onClause?: (length: number) => void) {}

  variable(): number {
    return ++this.variableCount;
  }

  /** One of these literals is true. */
  require(clause: readonly number[]): void {
    if (clause.includes(YES)) return;
    const open = new Set(clause.filter((literal) => literal !== NO));
    for (const literal of open.size > 0 ? open : [NO]) this.literals.push(literal);
    this.literals.push(0);
    this.clauseCount++;
    this.onClause?.(this.literals.length);
  }

  /** A literal that is true exactly when one of these is. */
  any(inputs: readonly number[]): number {
    if (inputs.includes(YES)) return YES;
    const open = inputs.filter((literal) => literal !== NO);
    if (open.length <= 1) return open[0] ?? NO;
    const output = this.variable();
    for (const input of open) this.require([-input, output]);
    this.require([-output, ...open]);
    return output;
  }

  /** A literal that is true exactly when both are. */
  both(a: number, b: number): number {
    return -this.any([-a, -b]);
  }
}
