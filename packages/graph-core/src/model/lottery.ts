// The lottery behind a seed. By rows it shuffles the agents as they stand in the input, so sorting the
// input changes it. By names each agent draws its own ticket, and the input's order plays no part.
import { jointTicket, permutation, seededRandom, ticketOf } from '../random.js';
import { type Instance, keepsTies, type TieBreak } from './instance.js';
import type { Roster } from './preferences.js';
import { inverseOf, type Rearranged, rearranged } from './sub-instance.js';

/** The numbers from `start` up to `end`, in the order of their names' tickets. */
function byTicket(
  seed: number,
  nameOf: (item: number) => string,
  { start, end }: { start: number; end: number },
): number[] {
  const items = Array.from({ length: end - start }, (_, at) => start + at);
  const tickets = Uint32Array.from(items, (item) => ticketOf(seed, nameOf(item)));
  return items.sort(
    (a, b) => tickets[a - start] - tickets[b - start] || (nameOf(a) < nameOf(b) ? -1 : 1),
  );
}

const agentsByTicket = ({ groups, nameOf }: Roster, seed: number): number[] =>
  groups.flatMap((group) => byTicket(seed, nameOf, group));

/** Whether a lottery orders each tie. */
export const hasLottery = (ties: TieBreak | undefined): boolean =>
  ties !== undefined && 'seed' in ties && ties.seed !== undefined;

/** By agent: its turn in the lottery that orders each tie. Null if there is none. */
export function turnsOf(roster: Roster, ties: TieBreak | undefined): Int32Array | null {
  if ((ties?.method !== 'random' && ties?.method !== 'adaptive') || ties.seed === undefined)
    return null;
  return ties.draw === 'names'
    ? inverseOf(agentsByTicket(roster, ties.seed), roster.agentCount)
    : permutation(roster.agentCount, seededRandom(ties.seed));
}

/**
 * The same instance with its agents, its pools and the ties that it keeps in the order of their
 * tickets. Whatever an algorithm decides by order, it then decides by lot.
 */
export function inDrawnOrder(instance: Instance, seed: number): Rearranged {
  const { agentCount, offsets, neighbors, ranks, nameOf, quotas } = instance;
  const agents = agentsByTicket(instance, seed);
  const tickets = new Uint32Array(agentCount).map((_, agent) => ticketOf(seed, nameOf(agent)));
  const turns = inverseOf(agents, agentCount);
  const sortTies = (list: Int32Array, agent: number): void => {
    // The list of a place that does not rank is one tie, though no list was stated with any.
    const hasTies = keepsTies(instance) || (instance.oneSided && agent >= instance.groups[0].end);
    if (!ranks || !hasTies || offsets[agent + 1] - offsets[agent] < 2) return;
    const lot = (entry: number): number => jointTicket(tickets[agent], tickets[neighbors[entry]]);
    list.sort(
      (a, b) => ranks[a] - ranks[b] || lot(a) - lot(b) || turns[neighbors[a]] - turns[neighbors[b]],
    );
  };
  const pools = quotas?.pools ?? [];
  const poolOrder = byTicket(seed, (pool) => pools[pool].name, { start: 0, end: pools.length });
  return rearranged(instance, agents, poolOrder, sortTies);
}
