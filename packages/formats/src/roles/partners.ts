// What pins and exclusions share: a column that names partners of each row's agent.
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { quote } from '@popmatch/graph-core/text';
import type { Wording } from '../findings.js';
import { Agents } from '../names/agents.js';
import { ListSplitter } from '../names/split-list.js';
import { mentionsIn } from '../names/typed-lists.js';
import type { Rows } from '../tables/rows.js';
import type { Cells, FactReader, Facts, Surroundings } from './spec.js';

export const namesPartners = ({ filled }: Cells, { isPartner }: Surroundings): boolean =>
  mentionsIn(filled, isPartner).some(isPartner);

export function readPartners(
  rule: 'pins' | 'exclusions',
  facts: Facts,
  columns: readonly number[],
): FactReader {
  const { preferences, findings, headers } = facts;
  const { offsets, choices, groups } = preferences;
  const agents = Agents.of(preferences);
  const pairs: number[] = [];
  let splitter: ListSplitter | undefined;
  const readCell = (agent: number, rows: Rows, column: number): void => {
    const group = agents.opposite(Number(agent >= groups[0].end));
    const ignore = advice`To solve without the column, use ${setting('ignoreColumns', facts.spell(column))}.`;
    const whyStranger = (name: string, count: number): Wording => {
      const wording = agents.whyMissing(name, group, count);
      if (agents.findText(name, agents.opposite(group)) < 0)
        return { ...wording, advice: advice`${wording.advice} ${ignore}` };
      const problem = `${quote(name)} is in the row's own group, but a rule can only be about partners.`;
      return { code: 'UNSUPPORTED', problem, advice: ignore };
    };
    const stranger = (name: string): void =>
      findings.fault(
        `column ${column} names ${name}`,
        () => rows.place(column),
        (count) => whyStranger(name, count),
      );
    const add = (partner: number): number =>
      pairs.push(Math.min(agent, partner), Math.max(agent, partner));
    const [answer, yes] = /^(?:(yes|true)|no|false)$/i.exec(rows.cell(column)) ?? [];
    if (answer === undefined || agents.findText(answer, group) >= 0) {
      splitter ??= new ListSplitter(agents);
      if (!splitter.split(rows.cell(column), group, { add, stranger })) stranger(rows.cell(column));
    }
    // "Yes" settles the row's choice, which is clear only if it has just one.
    else if (yes && rule === 'pins' && offsets[agent + 1] === offsets[agent] + 1)
      add(choices[offsets[agent]]);
    else if (yes)
      rows.fail(
        'AMBIGUOUS_INPUT',
        `${quote(answer)} under ${quote(headers[column] ?? '')} does not say which partner is meant.`,
        advice`Write the partner's name there. ${ignore}`,
        column,
      );
  };
  return {
    row(agent, rows) {
      for (const column of columns) if (!rows.isEmpty(column)) readCell(agent, rows, column);
    },
    finish: (so) => (pairs.length > 0 ? { ...so, [rule]: [...(so[rule] ?? []), ...pairs] } : so),
  };
}
