// The maximal matchings that no rival beats by more than a given margin, as the solutions of a formula.
//
// The strongest rival is a heaviest matching, so its margin is the least value of a witness in the
// dual program: alphas and odd sets that cover the votes of every pair. Those votes are -2, 0 or 2, and
// staying alone has -1 or 0. Edmonds' algorithm therefore starts with every alpha at 1 and ends after
// two steps of 1, each of which may make a layer of sets worth 2. So some best witness has whole alphas
// from -1 to 3 and two nested layers, and the formula asks for one of those.
//
// Its value is counted where it exceeds that of a popular matching's witness, in parts that are never
// negative: the cover of each matched pair, the alpha of each agent who is alone, and the tickets of
// `odd-sets.ts`. The formula has O(m log n + nk (k + log n)) literals for a margin of k.
import type { Instance } from '@popmatch/graph-core';
import type { Steps } from '@popmatch/graph-core/internal/steps';
import { Cnf, FALSE, TRUE } from '../cnf.js';
import { addAtMost } from './at-most.js';
import { addEqualIf, type Layer, layerOf, variables } from './odd-sets.js';

const HIGHEST_ALPHA = 3;

/** An alpha, as its literals of "at least 0", "at least 1" and so on. */
type Alpha = number[];

const atLeast = (alpha: Alpha, value: number): number =>
  value < 0 ? TRUE : (alpha[value] ?? FALSE);

interface Partners {
  /** By entry. */
  readonly isMatched: Int32Array;
  /** By entry: its owner has a worse partner, or none. */
  readonly wants: Int32Array;
  /** By agent. */
  readonly isPlaced: Int32Array;
}

/** Matching two agents who are both alone never raises the margin, so the matching is maximal. */
function* partnersOf(
  cnf: Cnf,
  { agentCount, offsets, neighbors, twin }: Instance,
): Steps<Partners> {
  const [isMatched, wants] = [new Int32Array(twin.length), new Int32Array(twin.length)];
  const isPlaced = new Int32Array(agentCount).fill(FALSE);
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      isMatched[entry] = isMatched[twin[entry]] || cnf.variable();
      cnf.add(-isPlaced[agent], -isMatched[entry]);
      isPlaced[agent] = cnf.freshOr(isPlaced[agent], isMatched[entry]);
      wants[entry] = -isPlaced[agent];
    }
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++)
      if (neighbors[entry] < agent) cnf.add(isPlaced[agent], isPlaced[neighbors[entry]]);
    yield;
  }
  return { isMatched, wants, isPlaced };
}

class Formula {
  private readonly alphas: Alpha[];

  constructor(
    private readonly cnf: Cnf,
    private readonly instance: Instance,
    private readonly partners: Partners,
    private readonly layers: readonly Layer[],
    private readonly margin: number,
  ) {
    this.alphas = Array.from({ length: instance.agentCount }, () => this.newAlpha());
  }

  /** Covers a pair as if it were not matched. If it is, `pay` asks for more. */
  cover(pair: number): void {
    const { cnf, layers } = this;
    const other = this.instance.twin[pair];
    const [first, second] = [this.demands(pair), this.demands(other)];
    const [outer, inner] = [0, 1].map((depth) => layers[depth]?.isLinked[pair] ?? FALSE);
    cnf.add(-inner, outer);
    // Item i stands for a demand of at least i - 1, so these add up to 1 and to 3.
    for (let at = 0; at < 4; at++) cnf.add(-first[at], -second[3 - at], outer);
    for (let at = 2; at < 4; at++) cnf.add(-first[at], -second[5 - at], inner);
  }

  /** Returns a literal for each vote that this agent adds to the value. The first of a pair pays for both. */
  pay(agent: number): number[] {
    const { cnf, alphas, layers } = this;
    const { offsets, neighbors } = this.instance;
    const { isMatched, isPlaced } = this.partners;
    const [own, partners, isFirst] = [alphas[agent], this.newAlpha(), cnf.variable()];
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      addEqualIf(cnf, isMatched[entry], partners, alphas[neighbors[entry]]);
      cnf.add(-isMatched[entry], neighbors[entry] > agent ? isFirst : -isFirst);
    }
    const dearest = 2 * (own.length - 1 + layers.length);
    const votes = this.unary(Math.min(this.margin, dearest));
    const pays = (count: number): number => atLeast(votes, count - 1);
    const isWithin = (depth: number): number =>
      depth === 0 ? TRUE : (layers[depth - 1]?.isInner[agent] ?? FALSE);
    cnf.add(isPlaced[agent], own[0]);
    for (let a = -1; a < own.length; a++) {
      cnf.add(isPlaced[agent], -atLeast(own, a), pays(a));
      for (let b = -1; b < own.length; b++) {
        for (let depth = 0; depth <= layers.length; depth++) {
          const total = a + b + 2 * depth;
          const bounds = [atLeast(own, a), atLeast(partners, b), isWithin(depth)];
          cnf.addAny([-isFirst, ...bounds.map((literal) => -literal), pays(total)]);
          if (total >= 0) continue;
          const higher = [atLeast(own, a + 1), atLeast(partners, b + 1), isWithin(depth + 1)];
          cnf.addAny([-isPlaced[agent], ...higher]);
        }
      }
    }
    return votes;
  }

  /** The literals of "the owner's vote for this pair, less its alpha, is at least" -1, 0, 1 and 2. */
  private demands(entry: number): number[] {
    const { cnf } = this;
    const { neighbors, twin } = this.instance;
    const alpha = this.alphas[neighbors[twin[entry]]];
    return [-1, 0, 1, 2].map((demand) => {
      const literal = cnf.variable();
      cnf.add(atLeast(alpha, -demand), literal);
      cnf.add(-this.partners.wants[entry], atLeast(alpha, 2 - demand), literal);
      return literal;
    });
  }

  /** Its partner has -1 at least, so an alpha above `margin + 1` costs too much by itself. */
  private newAlpha(): Alpha {
    return this.unary(1 + Math.min(HIGHEST_ALPHA, this.margin + 1));
  }

  private unary(length: number): number[] {
    const literals = variables(this.cnf, length);
    for (let at = 1; at < length; at++) this.cnf.add(-literals[at], literals[at - 1]);
    return literals;
  }
}

/**
 * A literal that holds if everyone has a partner. Every change then involves an even number of votes,
 * so an odd margin has one to spare. A solver is slow to see that, or that agents are alone in twos.
 */
function allPlaced(cnf: Cnf, isPlaced: Int32Array): number {
  let [oneAlone, twoAlone] = [FALSE, FALSE];
  for (const literal of isPlaced) {
    twoAlone = cnf.freshOr(twoAlone, cnf.and(oneAlone, -literal));
    oneAlone = cnf.freshOr(oneAlone, -literal);
  }
  if (isPlaced.length % 2 === 0) cnf.add(-oneAlone, twoAlone);
  else cnf.add(oneAlone);
  return -oneAlone;
}

/** For strict lists and one seat each. `isMatched` gives each entry's variable. */
export function* marginFormula(
  instance: Instance,
  margin: number,
): Steps<{ cnf: Cnf; isMatched: Int32Array }> {
  const { agentCount, offsets, twin } = instance;
  const cnf = new Cnf();
  const partners = yield* partnersOf(cnf, instance);
  const layers: Layer[] = [];
  // A set within a set holds a pair that is covered by 2 or more, or needs a ticket.
  while (layers.length < (margin < 2 ? 1 : 2))
    layers.push(yield* layerOf(cnf, instance, partners, margin >> 1));
  const formula = new Formula(cnf, instance, partners, layers, margin);
  const votes = layers.flatMap(({ tickets }) => [...tickets, ...tickets]);
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++)
      if (entry < twin[entry]) formula.cover(entry);
    votes.push(...formula.pay(agent));
    yield;
  }
  if (margin % 2 === 1) votes.push(allPlaced(cnf, partners.isPlaced));
  addAtMost(cnf, votes, margin);
  return { cnf, isMatched: partners.isMatched };
}
