// From a saved result back to the answer in numbers, for whatever builds on what the result claims.
import { type ConstraintsObject, InputError, type Instance } from '@popmatch/graph-core';
import type { Answer } from '../answer.js';
import { LIMITS_MET } from '../finding.js';
import { type InstanceInput, toInstance } from '../input/instance.js';
import type { InputOptions } from '../input/options.js';
import { readProof } from '../proof/parts/index.js';
import type { LeastRankProfile, Profile } from '../result/figures.js';
import type { Move, Moves } from '../result/moves.js';
import { asArray, asRecord, asText, malformed, pairsIn, ResultReader } from '../result/reader.js';
import { heldIn } from './fields.js';
import { answerIn, type Saved } from './statements.js';
import { instanceBehind, verify } from './verify.js';

function asCount(value: unknown, path: string): number {
  if (typeof value === 'number') return value;
  throw malformed(path, 'a number');
}

function profileIn(json: unknown, path: string): Profile {
  const { placed, rankCounts, totalRank } = asRecord(json, path);
  return {
    placed: asCount(placed, path),
    rankCounts: asArray(rankCounts, path).map((count) => asCount(count, path)),
    totalRank: asCount(totalRank, path),
  };
}

function leastRankIn(json: unknown, path = 'leastRank'): LeastRankProfile {
  const { votesFor, votesAgainst } = asRecord(json, path);
  const votes = { votesFor: asCount(votesFor, path), votesAgainst: asCount(votesAgainst, path) };
  return { ...profileIn(json, path), ...votes };
}

function movesIn(json: unknown, path = 'moves'): Moves {
  const names = (list: unknown): string[] => asArray(list, path).map((name) => asText(name, path));
  const moveOf = (move: unknown): Move => {
    const { agent, from, to } = asRecord(move, path);
    return { agent: asText(agent, path), from: names(from), to: names(to) };
  };
  const { moved, newlyPlaced, gone } = asRecord(json, path);
  return {
    moved: asArray(moved, path).map(moveOf),
    newlyPlaced: asArray(newlyPlaced, path).map(moveOf),
    gone: names(gone),
  };
}

/** The notes on the run. No proof covers them, so they are taken as they were saved. */
function notesIn(saved: Saved): Partial<Answer> {
  const { seed, draw, message, moves, leastRank, withoutRules } = saved;
  const limitOf = (value: unknown): Answer['reason'] =>
    (Object.keys(LIMITS_MET) as Answer['reason'][]).find((known) => known === value);
  const { fewest } = moves === undefined ? ({} as Saved) : asRecord(moves, 'moves');
  return {
    even: saved.even === true || undefined,
    seed: typeof seed === 'number' ? seed : undefined,
    draw: draw === 'names' ? draw : undefined,
    message: typeof message === 'string' ? message : undefined,
    reason: limitOf(saved.reason),
    stopped: limitOf(saved.stopped),
    proofStopped: limitOf(saved.proofStopped),
    moves: moves === undefined ? undefined : movesIn(moves),
    fewestMoves: typeof fewest === 'boolean' ? fewest : undefined,
    leastRankProfile: leastRank === undefined ? undefined : leastRankIn(leastRank),
    ...(withoutRules !== undefined && {
      withoutRules: withoutRules === null ? null : profileIn(withoutRules, 'withoutRules'),
    }),
  };
}

export function answerBehind(
  input: InstanceInput,
  result: unknown,
  options: InputOptions,
): [Instance, Answer] {
  const saved = asRecord(result, 'the result');
  const whole = instanceBehind(input, saved, options);
  const { reason = saved.kind === undefined ? 'It is not a result of solve.' : undefined } = verify(
    whole,
    saved,
  );
  if (reason !== undefined) {
    const mend = 'Give the JSON that solve saved for this input.';
    throw new InputError('INVALID_RESULT', `The result does not hold. ${reason}`, mend);
  }
  const instance = toInstance(whole, { constraints: saved.constraints as ConstraintsObject });
  const reader = new ResultReader(instance, pairsIn(saved));
  const [matching, tiePairs] = [pairsIn(saved), saved.tiePairs].map((pairs) =>
    pairs === undefined ? undefined : reader.matching(pairs, 'pairs'),
  );
  const claimed = answerIn(saved, matching, readProof(saved, reader));
  const run = { method: String(saved.method), proposers: 0, tiePairs, moves: undefined } as const;
  const held = claimed.held && heldIn(reader, saved.held);
  return [instance, { ...claimed, ...run, held, ...notesIn(saved) }];
}
