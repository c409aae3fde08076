// Who has other partners than in an earlier matching.
import type { Instance, Matching } from '@popmatch/graph-core';
import { seatingOf, withPins } from '@popmatch/graph-core/internal/model';
import { type Previous, previousOf } from '../input/previous.js';
import { pairsOf } from './names.js';

/** An agent of the first group, with the partners that it lost and gained. Either list may be empty. */
export interface Move {
  agent: string;
  from: string[];
  to: string[];
}

/** The changes since an earlier matching. */
export interface Moves {
  /** Those who lost a partner, whether or not they got another. */
  moved: Move[];
  /** Those who only gained one. */
  newlyPlaced: Move[];
  /** The names of the earlier matching that are no longer in the instance. */
  gone: string[];
}

export function movesOf(rest: Instance, matching: Matching, previous: Previous): Moves {
  const { instance, lift } = withPins(rest);
  const { offsets, entries } = seatingOf(instance, lift(matching));
  const moves: Moves = { moved: [], newlyPlaced: [], gone: [...previous.gone] };
  for (let agent = 0; agent < instance.groups[0].end; agent++) {
    const before = previous.partners.get(agent) ?? [];
    const now = Array.from(entries.subarray(offsets[agent], offsets[agent + 1]), (entry) =>
      instance.nameOf(instance.neighbors[entry]),
    );
    const from = before.filter((name) => !now.includes(name));
    const to = now.filter((name) => !before.includes(name));
    if (from.length + to.length === 0) continue;
    moves[from.length > 0 ? 'moved' : 'newlyPlaced'].push({
      agent: instance.nameOf(agent),
      from,
      to,
    });
  }
  return moves;
}

/** The previous pairs that an answer was asked to keep, worked back from its moves. */
export function previousBehind(
  instance: Instance,
  answer: { matching?: Matching; moves?: Moves; fewestMoves?: boolean },
): Previous | undefined {
  const { matching, moves, fewestMoves } = answer;
  if (!matching || !moves || fewestMoves === undefined) return undefined;
  const changes = new Map([...moves.moved, ...moves.newlyPlaced].map((move) => [move.agent, move]));
  const kept = pairsOf(instance, matching).filter(([a, b]) => !changes.get(a)?.to.includes(b));
  const lost = moves.moved.flatMap(({ agent, from }) => from.map((name) => [agent, name] as const));
  return previousOf(instance, [...kept, ...lost]);
}
