// Tables in, scored readings out. Nothing outside this folder guesses how a table is laid out.
//
// `table` samples a table, `shapes` finds the ways in which it may hold lists, and `markets` tries what
// their choices may name. `score` weighs the signs that those give, and `choose` takes the winner or asks.
import { InputError, type Preferences } from '@popmatch/graph-core';
import { advice, setting } from '@popmatch/graph-core/internal/messages';
import { nameList } from '@popmatch/graph-core/text';
import { distinct } from '../collections.js';
import { Agents } from '../names/agents.js';
import type { Bound } from '../read/read.js';
import { requireColumns } from '../reading/stated.js';
import type { ReadSettings } from '../settings.js';
import type { Given } from '../tables/load.js';
import { labelOf } from '../tables/table.js';
import { boundOf } from './bind.js';
import { guessesOf } from './guesses.js';
import type { Other, Proposal, Scene } from './markets/proposal.js';
import { proposalsOf } from './markets/propose.js';
import { placeTables, withOtherTables } from './other-tables.js';
import { holdsPools, ruleOf, withPurposes } from './purposes.js';
import { statedShapes } from './shapes/lists.js';
import { stacked } from './stacks.js';
import { namesAmong } from './table/sample.js';

const HOLDS_AS = { capacities: 'places', pools: 'pools', costs: 'costs', spare: 'unused' } as const;

function sceneOf(given: readonly Given[], options: ReadSettings): Scene {
  const all = guessesOf(withPurposes(given, options), options);
  const samples = all.flatMap(({ sample, lists }) => [sample, ...lists.map((each) => each.sample)]);
  requireColumns(options, distinct(samples.map(({ headers }) => headers)), all[0].table.text.file);
  const settled = all.flatMap((table): Other[] => {
    const holds = table.as ? HOLDS_AS[table.as] : all.length > 1 && ruleOf(table.table);
    return holds ? [{ table, holds }] : [];
  });
  const unsettled = all.filter((table) => !settled.some((each) => each.table === table));
  const rest = statedShapes(options).length > 1 ? unsettled : stacked(unsettled);
  const peers = [
    ...rest,
    ...settled.flatMap(({ holds, table }) => (holds === 'places' ? table : [])),
  ];
  const pools = rest
    .filter((table) => rest.length > 1 && holdsPools(table, peers))
    .slice(0, rest.length - 1);
  settled.push(...pools.map((table): Other => ({ table, holds: 'pools' })));
  return { open: rest.filter((table) => !pools.includes(table)), settled, options };
}

/** The readings that some tables may have under the options, the best first. There is at least one. */
export function detect(given: readonly Given[], options: ReadSettings): Proposal[] {
  const scene = sceneOf(given, options);
  const proposals = proposalsOf(scene);
  if (proposals.length > 0) return proposals;
  const shapes = statedShapes(options).join(' and ');
  const tables = (scene.open.length > 0 ? scene.open : given).map(({ table }) => labelOf(table));
  const problem = `No lists${shapes && ` of ${shapes}`} were found in ${nameList(tables, 8)}.`;
  const mend = shapes
    ? advice`Leave out ${setting('from')} to see how the tables can be read.`
    : 'Give one table of lists, or one for each side.';
  throw new InputError('AMBIGUOUS_INPUT', problem, mend, { file: given[0].table.text.file });
}

/** The reading of the tables that go with lists in another format. Without those lists, no name is known yet. */
export function detectBeside(
  given: readonly Given[],
  options: ReadSettings,
  lists?: Preferences,
): Bound {
  const agents = lists && Agents.of(lists);
  const [isPerson, isPlace] = [0, agents?.opposite(0) ?? 0].map(
    (group) => (text: string) => agents !== undefined && agents.findText(text, group) >= 0,
  );
  const known = { isPerson, isPlace, isOneSided: !!lists?.places, groups: lists?.groups ?? [] };
  const { settled } = sceneOf(given, { ...options, sheets: undefined });
  const owners = lists?.pools?.length ? [namesAmong(lists.pools.map(({ name }) => name))] : [];
  const found = placeTables(settled, known, options);
  return boundOf(withOtherTables(settled, found, known, options, owners), options);
}
