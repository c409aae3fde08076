// Two rows with one name are one person who answered twice, or two people. An email address or an ID
// tells which. Each of two people is then known as "Ada (1042)".
import { kept } from '../collections.js';
import { fold } from '../names/fold.js';
import type { Layout } from '../reading/layout.js';
import type { Rows } from '../tables/rows.js';

export const identityOf = ({ columns }: Layout): number =>
  columns.findIndex(({ isIdentity }) => isIdentity);

export interface Namesakes {
  /** What a row's name gains, if another person has it too. */
  readonly additionAt: (rows: Rows) => string;
  readonly column: number;
  /** The shared names. */
  readonly names: readonly string[];
}

/** Undefined if no two people share a name. */
export function namesakesOf(layout: Layout): Namesakes | undefined {
  const column = identityOf(layout);
  if (column < 0 || layout.name.length === 0) return undefined;
  const { distinct, filled } = layout.valuesOf(layout.name);
  if (distinct === filled) return undefined;
  const [identities, shared] = [new Map<string, string>(), new Map<string, string>()];
  for (const rows = layout.rows(); rows.next();) {
    if (rows.isEmpty(column) || layout.isNameless(rows)) continue;
    const [key, identity] = [layout.keyAt(rows), fold(rows.cell(column))];
    if (kept(identities, key, () => identity) !== identity) shared.set(key, layout.nameAt(rows));
  }
  const additionAt = (rows: Rows): string =>
    shared.has(layout.keyAt(rows)) && !rows.isEmpty(column) ? ` (${rows.cell(column)})` : '';
  return shared.size > 0 ? { additionAt, column, names: [...shared.values()] } : undefined;
}
