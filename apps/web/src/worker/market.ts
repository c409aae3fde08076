// From the work in hand to its lists, its instance and its verified answer. The last of each is kept,
// since most requests share them.
import { readPreferences } from '@popmatch/formats';
import { readingOfProject } from '@popmatch/formats/internal';
import {
  type Instance,
  type Matching,
  matchingFromPairs,
  NameIndex,
  type Preferences,
} from '@popmatch/graph-core';
import { type Answer, type Pair, type ReadingOptions, toInstance } from 'popmatch';
import { answerBehind, choicesIn, explainer } from 'popmatch/internal';
import type { Agent, Reasons, Work } from '../protocol.js';

function keepingLast<Value>(
  keyOf: (work: Work) => unknown,
  make: (work: Work) => Promise<Value>,
): (work: Work) => Promise<Value> {
  let last: { key: string; value: Promise<Value> } | undefined;
  return (work) => {
    const key = JSON.stringify([
      work.files.map(({ id, role }) => [id, role]),
      work.settings,
      keyOf(work),
    ]);
    if (last?.key !== key) last = { key, value: make(work) };
    return last.value;
  };
}

export const listsOf = keepingLast(
  () => null,
  async (work): Promise<Preferences> =>
    (await readPreferences(...readingOfProject(work))).preferences,
);

/** The coordinator's own rules, without the pairs that are only held in place. */
export function rulesOf({ plan, settings }: Work): ReadingOptions {
  const { seed, unlistedLast, pin, exclude, withdraw } = plan;
  return {
    ties: { method: 'adaptive', seed },
    voters: settings.voters,
    unlistedLast,
    pin,
    exclude,
    withdraw,
  };
}

export function matchingIn(instance: Instance, pairs: readonly Pair[]): Matching {
  const index = new NameIndex(instance);
  return matchingFromPairs(
    instance,
    pairs.flatMap(([a, b]) => index.requirePair(a, b)),
  );
}

/** The work's result, verified. */
export interface Settled {
  readonly instance: Instance;
  readonly answer: Answer;
  /** The instance under the coordinator's own rules alone, and the result's pairs in it. */
  readonly open: Instance;
  readonly matching: Matching;
  readonly explain: (agent: Agent) => Reasons;
}

const HELD = 'After a late change, the organisers left as many as they could where they were.';

export const settledOf = keepingLast(
  ({ plan, result }) => [plan, result?.kind, result?.pairs],
  async (work): Promise<Settled> => {
    const [lists, { holds }] = [await listsOf(work), work.plan];
    const [instance, answer] = answerBehind(lists, work.result, {});
    const open = holds ? toInstance(lists, rulesOf(work)) : instance;
    const matching = matchingIn(open, work.result?.pairs ?? []);
    const [index, choicesOf] = [new NameIndex(open), choicesIn(open)];
    let explain: ReturnType<typeof explainer> | undefined;
    // "It was settled beforehand" tells nobody anything, so held pairs are explained by the lists. The
    // kind's promise does not cover those, and is left out.
    const explained: Answer = holds
      ? { ...answer, kind: 'near-popular', matching, proof: {} }
      : answer;
    return {
      instance,
      answer,
      open,
      matching,
      explain({ group, name }) {
        explain ??= explainer(open, explained, holds ? HELD : undefined);
        const side = open.groups.findIndex((each) => each.name === group);
        const agent = index.require(name, side);
        const choices = choicesOf(agent)
          .filter(({ isAdded }) => !isAdded)
          .map(({ label, rank }) => ({ label, rank }));
        return { ...explain(agent), choices };
      },
    };
  },
);
