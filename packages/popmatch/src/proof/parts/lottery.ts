import {
  type Lottery,
  type LotteryProof,
  verifyLottery,
  verifyOdds,
} from '@popmatch/allocation/internal';
import { ownerOf } from '@popmatch/graph-core';
import { flowInstanceOf, range } from '@popmatch/graph-core/internal/event';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { ONE_SIDED } from '../../needs.js';
import { asPrice, type PricesObject, readPrices, writePrices } from '../../result/nodes.js';
import { asArray, malformed, misfit } from '../../result/reader.js';
import { fails, type ProofPart, verdictOf } from './part.js';

/** The lottery from which a result's pairs were drawn. */
export interface LotteryObject {
  /** Each person holds this many. */
  tickets: number;
  /** How many of a person's tickets win a place. The rest win none. */
  odds: [person: string, place: string, tickets: number][];
}

export const lottery: ProofPart<Lottery, LotteryObject> = {
  field: 'lottery',
  keys: ['tickets', 'odds'],
  takes: ONE_SIDED,
  write({ tickets, odds }, { instance }) {
    const { neighbors, nameOf, rules } = instance;
    const pinned = (rules?.pins ?? []).map(({ agents }) => [...agents, tickets]);
    const open = range(0, odds.length).flatMap((entry) =>
      odds[entry] > 0 ? [[ownerOf(instance, entry), neighbors[entry], odds[entry]]] : [],
    );
    const rows = [...pinned, ...open].sort(([a], [b]) => a - b);
    return {
      tickets,
      odds: rows.map(([person, place, count]) => [nameOf(person), nameOf(place), count]),
    };
  },
  read(json, reader, path = 'lottery.odds') {
    const [{ instance }, tickets] = [reader, asPrice(json.tickets, 'lottery.tickets')];
    const rows = asArray(json.odds, path).map((row) => asArray(row, path));
    if (rows.some((row) => row.length !== 3))
      throw malformed(path, 'a person, a place and tickets in each row');
    const agents = reader.pairedAgents(
      rows.map((row) => row.slice(0, 2)),
      path,
    );
    const pins = new Set(instance.rules?.pins.map((pin) => pin.agents.join()));
    const odds = new Float64Array(instance.offsets[instance.groups[0].end]);
    findEntries(instance, agents).forEach((entry, at) => {
      const count = asPrice(rows[at][2], path);
      if (entry >= 0 && odds[entry] === 0) odds[entry] = count;
      else if (count !== tickets || !pins.delete(`${agents[2 * at]},${agents[2 * at + 1]}`))
        throw misfit(path, 'A pair is not acceptable, or comes twice.');
    });
    if (pins.size > 0) throw misfit(path, 'A pinned pair lacks its tickets.');
    return { tickets, odds };
  },
  check: (value, { instance, matching }) =>
    verdictOf(verifyOdds(flowInstanceOf(instance), matching, value)),
};

/** Proves that no rival beats a lottery. `size` is there if only allocations that place the most compete. */
export interface LotteryPricesObject {
  votes: PricesObject;
  size?: PricesObject;
}

export const lotteryPrices: ProofPart<LotteryProof, LotteryPricesObject> = {
  field: 'lotteryPrices',
  keys: ['votes', 'size'],
  takes: ONE_SIDED,
  write: ({ prices, sizePrices }, { instance }) => ({
    votes: writePrices(instance, prices),
    ...(sizePrices && { size: writePrices(instance, sizePrices) }),
  }),
  read: ({ votes, size }, reader) => ({
    prices: readPrices(votes, reader, 'lotteryPrices.votes'),
    ...(size !== undefined && { sizePrices: readPrices(size, reader, 'lotteryPrices.size') }),
  }),
  check: (value, { instance, matching, proof }) =>
    proof.lottery
      ? verdictOf(verifyLottery(flowInstanceOf(instance), matching, proof.lottery, value))
      : fails('The lotteryPrices have no lottery to be about.'),
};
