// A file or a sheet called "pre-assigned" or "exclusions" has a row for each pair that the rule is about.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { placeOfFile } from '../bytes/text.js';
import { Agents } from '../names/agents.js';
import { nameOfText } from '../names/group-names.js';
import { PairList } from '../names/pair-list.js';
import { account, type Reading } from './account.js';
import { sampleCells } from './evidence.js';
import { isChoiceHeader, wordsOf } from './headers.js';
import { agentTest, isTurned, pairsHead, takeAgentColumns } from './side-tables.js';
import { labelOf, rowsFrom, type Table } from './table.js';

/** The rule that a table's name says it holds, if any. A table of lists may have such a name too. */
export function ruleOf({ text, sample }: Table): 'pins' | 'exclusions' | undefined {
  const top = sample[0]?.cells ?? [];
  if (top.length > 6 || top.some(isChoiceHeader)) return undefined;
  const words = wordsOf(nameOfText(text));
  if (
    /\b(pre ?(assign|allocat|arrang)(ed|e?ments?|ions?))$|^(pins|pinned|(fixed|forced) pairs)$/.test(
      words,
    )
  )
    return 'pins';
  return /^(exclusions|(excluded|forbidden) pairs)$/.test(words) ? 'exclusions' : undefined;
}

export function withRule(preferences: Preferences, table: Table, reading: Reading): Preferences {
  const agents = Agents.of(preferences);
  const rule = ruleOf(table) ?? 'pins';
  const layout = pairsHead(table, agents);
  const { firstRow, columns } = layout;
  const [first, second] = takeAgentColumns(table, firstRow, columns, agents, 2);
  const namesAgents = (column?: number): boolean =>
    column !== undefined && sampleCells(layout, [column]).some(agentTest(agents));
  if (firstRow >= table.sample.length) {
    reading.findings.note(`Ignored ${labelOf(table)}, which has no pairs.`);
    return preferences;
  }
  if (!namesAgents(first) || !namesAgents(second))
    throw new InputError(
      'INVALID_INSTANCE',
      `The name of this table says that it holds ${rule}, but it has no two columns of names from the lists.`,
      'Give it a row for each pair, with both names as the lists spell them. If it holds something else, rename it.',
      placeOfFile(table.text),
    );
  columns.take(second, rule === 'pins' ? 'pin' : 'exclusion');
  account(reading, 'places', { ...layout, name: [first] }, `the ${rule}`);
  const list = new PairList(table.text);
  for (const rows = rowsFrom(table, firstRow, reading.findings); rows.next();)
    if (!rows.isEmpty(first) && !rows.isEmpty(second))
      list.add(rows.symbol(first, agents.names), rows.symbol(second, agents.names), rows.position);
  const pairs = list.resolve(
    agents,
    isTurned(agents, columns.headers[first], columns.headers[second]),
  );
  return { ...preferences, [rule]: [...(preferences[rule] ?? []), ...pairs] };
}
