// The ways in which a table may hold a row per pair. It may give both sides' ranks:
//
//     student, project, student rank, project rank
import { mostOf, shareOf } from '../../collections.js';
import { fold } from '../../names/fold.js';
import { ID, isIdentity } from '../../roles/contact.js';
import { type Role, ROLES } from '../../roles/index.js';
import { isNumber, isValue } from '../../tables/cells.js';
import { type Column, isFilled } from '../table/column.js';
import { repeatsAmong, type Sample } from '../table/sample.js';
import {
  type Doubt,
  listsOf,
  type PossibleLists,
  type Search,
  statedShapes,
  type Taken,
} from './lists.js';

type ValueRole = 'rank' | 'score';

/** The share of the agents in `owner` whose values start at 1, as their own ranks would. */
function startsAtOne(sample: Sample, owner: Column, value: Column): number {
  const firsts = new Map<string, number>();
  for (const rows = sample.rows(); rows.next();) {
    const name = fold(rows.cell(owner.at));
    firsts.set(name, (firsts.get(name) ?? 0) + Number(rows.plainNumber(value.at) === 1));
  }
  return shareOf([...firsts.values()], (count) => count === 1);
}

/** The column that names the most candidates; otherwise the first that differs between the rows of one agent. */
function candidateAmong(
  { sample, name, isKnown }: Search,
  open: readonly Column[],
): Column | undefined {
  const isHeaded = (column: Column): boolean =>
    column.says(ROLES.candidate) === 2 && /^\S+( to| with)?$/.test(column.words);
  const firsts = sample.cellsOf(name).map((each, _, names) => names.indexOf(each));
  const varies = ({ cells }: Column): boolean =>
    firsts.some((first, row) => cells[first] !== cells[row]);
  const plain = open.filter(
    (each) => isFilled(each) && each.words !== 'id' && !each.says(ROLES.unused, ROLES.cost),
  );
  const among = plain.filter(
    plain.some(varies) ? varies : (each) => !each.saysOther || each.says(ID),
  );
  const apart = among.filter((column) => repeatsAmong(sample.cellsOf([...name, column])) <= 0.1);
  const likely = apart.length > 0 ? apart : among;
  return (
    sample.statedAs('candidate')[0] ??
    open.find(isHeaded) ??
    among.find(
      (column) => among.length > 1 && !column.isNumeric && mostOf(column.filled, isKnown),
    ) ??
    likely.find((column) => !column.saysOther) ??
    likely[0]
  );
}

/** The columns that may hold the ranks or scores, and what they hold if their headers or cells say. */
function valuesAmong({ sample, free, name }: Search): [Column[], ValueRole?] {
  const valued = free.filter((each) =>
    isFilled(each) ? mostOf(each.filled, isValue) : each.words === 'rank',
  );
  const headedAs = (role: ValueRole): Column[] =>
    valued.filter((each) => each.says(ROLES[role]) && !each.isCounted);
  for (const role of ['rank', 'score'] as const) {
    const [stated, ofOthers] = [
      sample.statedAs(role),
      headedAs(role).filter(({ stem }) => stem.includes(' ')),
    ];
    if (stated.length > 0) return [[...stated, ...ofOthers], role];
  }
  const [ranks, scores] = [headedAs('rank'), headedAs('score')];
  if (ranks.length > 0 && scores.length > 0) return [[...ranks, ...scores]];
  if (ranks.length + scores.length > 0)
    return ranks.length > 0 ? [ranks, 'rank'] : [scores, 'score'];
  if (free.length < 2) return [[]];
  const counting = valued.find((column) => column.saysChoice && !column.isCounted);
  if (!counting)
    return [
      valued.filter((each) => !each.saysOther && !each.says(ROLES.cost, ROLES.candidate)).slice(-1),
    ];
  const isChoiceNumber = /^choice( (number|no|nr))?$/.test(counting.words);
  const isRank =
    !counting.filled.some(isNumber) ||
    (isChoiceNumber && startsAtOne(sample, name[0], counting) >= 0.9);
  return [[counting], isRank ? 'rank' : undefined];
}

/** The orders of two columns of values, with the agent's own first, that the cells and headers allow. */
function ordersOf(
  { sample, name: [name] }: Search,
  candidate: Column,
  values: Column[],
  role: ValueRole,
): Column[][] {
  if (values[0].stated) return [values];
  const orders = [values, values.toReversed()];
  const fitOf = ([own, other]: Column[]): number =>
    startsAtOne(sample, name, own) + startsAtOne(sample, candidate, other);
  const [given, turned] = role === 'rank' ? orders.map(fitOf) : [0, 0];
  if (Math.abs(given - turned) >= 0.3 && Math.max(given, turned) > 1.2)
    return [orders[Number(turned > given)]];
  // "Student rank" may be a rank by the student or of the student. "Student's rank" is by.
  const isBy = (owner: Column, { words }: Column): boolean =>
    words.startsWith(`${owner.words.replace(/ (id|name)$/, '')} s `);
  const said = orders.filter(([own, other]) => isBy(name, own) && isBy(candidate, other));
  return said.length > 0 ? said : orders;
}

/** Ranks that start at 1 for each candidate, and not for each agent, may be the candidates' own. */
function mayBeTurned({ sample, name: [name] }: Search, candidate: Column, value: Column): boolean {
  const countAtOne = ({ cells }: Column): number =>
    new Set(cells.filter((_, row) => value.cells[row] === '1')).size;
  if (name.stated ?? candidate.stated ?? ['', 'agent'].includes(name.words)) return false;
  if (countAtOne(name) >= countAtOne(candidate) || sample.free([name, candidate]).some(isIdentity))
    return false;
  return startsAtOne(sample, candidate, value) === 1 && startsAtOne(sample, name, value) <= 0.7;
}

function pairsIn(
  search: Search,
  candidate: Column,
  values: readonly Column[],
  role: ValueRole,
): PossibleLists {
  const taken: Taken = new Map([[candidate, { role: 'candidate' }]]);
  values.forEach((column, at) =>
    taken.set(column, { role, ...(values.length > 1 && { order: at + 1 }) }),
  );
  const cost = search.free.find((column) => column.says(ROLES.cost) && column !== candidate);
  if (cost) taken.set(cost, { role: 'cost' });
  const rows = candidate.cells.map((cell) => (cell ? [cell] : []));
  return {
    ...listsOf(search, 'pairs', taken, rows, candidate.filled),
    ...(values.length > 1 && { listsIn: 'both' }),
  };
}

const NO_VALUES: Doubt = {
  problem: 'Names repeat, so each row may be one choice, with the best first.',
  facet: 'shape',
};

function pairWays(
  search: Search,
  candidate: Column,
  values: Column[],
  role?: ValueRole,
): PossibleLists[] {
  if (!role) {
    const problem = `Each row seems to be a pair, and nothing says whether 1 is best in ${search.sample.describe(values)}.`;
    const ways = [
      pairsIn(search, candidate, [values[0]], 'rank'),
      pairsIn(search, candidate, values.slice(-1), 'score'),
    ];
    return ways.map((way) => ({ ...way, doubt: { problem, facet: 'values' } }));
  }
  if (values.length === 2)
    return ordersOf(search, candidate, values, role).map((order) =>
      pairsIn(search, candidate, order, role),
    );
  const own = pairsIn(search, candidate, values, role);
  if (role === 'score' || !mayBeTurned(search, candidate, values[0])) return [own];
  return [own, pairsIn({ ...search, name: [candidate] }, search.name[0], values, role)];
}

export function possiblePairs(search: Search): PossibleLists[] {
  const { sample, name, free, options } = search;
  const has = (role: Role): boolean => sample.statedAs(role).length > 0;
  const isStated =
    statedShapes(options).includes('pairs') || has('candidate') || has('rank') || has('score');
  if (name.length === 0 || (has('choice') && !isStated)) return [];
  const [values, role] = valuesAmong(search);
  const open = free.filter((column) => !values.includes(column));
  const [candidate, repeats] = [candidateAmong(search, open), repeatsAmong(sample.cellsOf(name))];
  if (!candidate) return [];
  const isNamed = candidate.says(ROLES.candidate) === 2 && !candidate.saysChoice;
  const isLikely = role
    ? repeats >= 0.2 || isNamed || (!candidate.isNumeric && !candidate.saysChoice)
    : repeats >= (values.length > 0 ? 0.25 : 0.4) &&
      !free.some((each) => each.saysChoice && each.isCounted);
  if (!isStated && (!isLikely || values.length > 2 || candidate.isCounted || candidate.item))
    return [];
  const byHeader = isStated || (role && (repeats > 0 || isNamed)) ? 1 : role ? 0.5 : 0;
  const shown = { byHeader, byCells: Number(repeats >= 0.2) };
  if (values.length === 0)
    return [
      {
        ...pairsIn(search, candidate, [], 'rank'),
        ...shown,
        doubt: isStated ? undefined : NO_VALUES,
      },
    ];
  // Of two columns of values, one may be about something else.
  const singles = role && values.length === 2 ? values.slice(0, values[0].stated ? 1 : 2) : [];
  return [
    ...pairWays(search, candidate, values, role).map((way) => ({ ...way, ...shown })),
    ...singles.map((value) => ({
      ...pairsIn(search, candidate, [value], role ?? 'rank'),
      byCells: 0.5,
    })),
  ];
}
