// The fields of a saved result that follow from its pairs and its proof. Each is worked out again.
import type { Instance, Matching } from '@popmatch/graph-core';
import { closedIn } from '@popmatch/graph-core/internal/event';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { LISTED_BLOCKING_PAIRS, voteOnRival } from '../check/check.js';
import { hasSearchedVote, isClassic } from '../needs.js';
import { isRecord } from '../options.js';
import { isSigned } from '../proof/claims.js';
import { PROOF_PARTS } from '../proof/parts/index.js';
import type { Subject } from '../proof/parts/part.js';
import { marginIn } from '../proof/proof.js';
import { worstOffIn } from '../result/event.js';
import { leftAndRight, rankCountsOf, unmatchedOf, valueOf } from '../result/figures.js';
import { asArray, asRecord, type ResultReader } from '../result/reader.js';
import { describeReading } from '../result/reading.js';
import { isAdaptive } from '../ties/strict.js';
import { electorateOf } from '../vote/electorate.js';
import { drawFault } from './draw.js';
import { isForbiddenStructure } from './forbidden.js';
import { isUndecided, type Saved } from './statements.js';

interface Context extends Subject {
  readonly saved: Saved;
  readonly reader: ResultReader;
}

interface Field {
  /** The keys that are read, if it is an object with fixed keys. */
  readonly keys?: readonly string[];
  /** Whether it can stand in a result without pairs. */
  readonly standsAlone?: boolean;
  readonly fault: (value: unknown, context: Context) => string | null;
}

/** Equal as JSON, whatever the order of the keys. */
function isSame(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, at) => isSame(item, b[at]));
  if (!isRecord(a) || !isRecord(b)) return a === b;
  return [...Object.keys(a), ...Object.keys(b)].every((key) => isSame(a[key], b[key]));
}

const differs = (noun: string, stated: unknown, actual: unknown): string | null =>
  stated === undefined || stated === actual
    ? null
    : `The ${noun} is ${JSON.stringify(actual)}, not ${JSON.stringify(stated).slice(0, 80)}.`;

function areSameAgents(reader: ResultReader, path: string, ...both: unknown[]): boolean {
  const [a, b] = both.map((value) => Int32Array.from(reader.agentsByGroup(value, path)).sort());
  return a.length === b.length && a.every((agent, at) => agent === b[at]);
}

const blockingPairs = (instance: Instance, matching: Matching): Int32Array =>
  electorateOf(instance).blockingPairs(instance, matching);

function objectiveFault(json: unknown, context: Context): string | null {
  const { instance, matching, saved, objective, proof } = context;
  const { sense, value } = asRecord(json, 'objective');
  if (saved.pairs === undefined) return value === undefined ? null : 'A value needs pairs.';
  const actual = objective ? valueOf(instance, objective.measure, matching) : marginIn(proof);
  if (actual === undefined) return 'The margin has no proof.';
  const bound = Number(saved.bound);
  if (sense === 'minimize' ? bound > actual : bound < actual)
    return `The matching itself is better than the bound of ${bound}.`;
  return differs("objective's value", value, actual);
}

function blockingPairsFault(json: unknown, { instance, matching, reader }: Context): string | null {
  const all = new Set(blockingPairs(instance, matching));
  const listed = findEntries(instance, reader.pairedAgents(json, 'blockingPairs'));
  const isComplete = listed.length === Math.min(all.size, LISTED_BLOCKING_PAIRS);
  return isComplete && listed.every((entry) => all.delete(entry))
    ? null
    : 'The blocking pairs are not those of the matching.';
}

/** Tables do not always name their groups, so a ballot may call its group as `unmatched` does. */
function voteFault(json: unknown, { instance, matching, proof, saved }: Context): string | null {
  const { votesFor, votesAgainst, replacementMargin, ballots } = asRecord(json, 'rival');
  const isBare = [votesFor, votesAgainst, replacementMargin, ballots].every(
    (is) => is === undefined,
  );
  if (isBare || !proof.rival) return null;
  const actual = voteOnRival(instance, matching, proof.rival.matching);
  const groups = instance.groups.map(({ name }) => name);
  const isCast = (ballot: unknown, at: number): boolean => {
    const { group, ...rest } = asRecord(ballot, 'rival.ballots');
    const real = actual.ballots[at].group;
    const alias = Object.keys(saved.unmatched ?? {})[groups.indexOf(real)];
    const isRenamed = group === alias && !groups.includes(alias);
    return isSame({ ...rest, group: isRenamed ? real : group }, actual.ballots[at]);
  };
  const cast = asArray(ballots ?? actual.ballots, 'rival.ballots');
  return (
    differs('number of votes for the rival', votesFor, actual.votesFor) ??
    differs('number of votes against the rival', votesAgainst, actual.votesAgainst) ??
    differs('replacementMargin', replacementMargin, actual.replacementMargin ?? actual.margin) ??
    (cast.length === actual.ballots.length && cast.every(isCast)
      ? null
      : 'The ballots are not those of the vote.')
  );
}

/** The pairs that a result says it held. */
export const heldIn = (reader: ResultReader, json: unknown): Matching =>
  findEntries(reader.instance, reader.pairedAgents(json, 'held'));

const needsObjective = (_: unknown, { saved }: Context): string | null =>
  saved.objective === undefined ? 'The result speaks of an optimum, but has no objective.' : null;

const OF_DOMINANCE = ['dominant', 'stronglyDominant'];

const FIELDS: Record<string, Field> = {
  unmatched: {
    fault: (json, { instance, matching, reader }) =>
      areSameAgents(reader, 'unmatched', json, unmatchedOf(instance, matching))
        ? null
        : 'The unmatched agents are not those that the pairs leave out.',
  },
  cost: { fault: (json, it) => differs('cost', json, valueOf(it.instance, 'cost', it.matching)) },
  margin: { fault: (json, { proof }) => differs('margin', json, proof.rival?.margin ?? 0) },
  rankCounts: {
    fault: (json, { instance, matching }) =>
      isSame(json, rankCountsOf(instance, matching)) ? null : 'The counts by rank are not true.',
  },
  closed: {
    fault: (json, { instance, matching }) =>
      isSame(asArray(json, 'closed').toSorted(), closedIn(instance, matching)?.sort())
        ? null
        : 'The closed places are not those that have nobody.',
  },
  worstOff: {
    keys: ['agent', 'ranks'],
    fault: (json, { instance, matching }) =>
      isSame(json, worstOffIn(instance, matching)) ? null : 'Someone else is worst off.',
  },
  noPopular: {
    fault: (json, { proof }) =>
      json === true && proof.rival ? null : 'It says that no matching is popular, beside no rival.',
  },
  undecided: {
    fault: (json, { instance }) =>
      !isClassic(instance) &&
      (isSame(json, OF_DOMINANCE) ||
        (hasSearchedVote(instance) && isSame(json, ['popular', ...OF_DOMINANCE])))
        ? null
        : 'Other fields are undecided.',
  },
  held: {
    standsAlone: true,
    fault(json, { matching, reader, saved }) {
      const taken = new Set(matching);
      const isKept = (pair: number): boolean => saved.pairs === undefined || taken.has(pair);
      return heldIn(reader, json).every(isKept)
        ? null
        : 'A pair that is held is not in the matching.';
    },
  },
  seed: { standsAlone: true, fault: drawFault },
  tiePairs: {
    fault: (_, { instance }) => (isAdaptive(instance) ? null : 'Only adaptive ties have tiePairs.'),
  },
  objective: { keys: ['measure', 'sense', 'value'], standsAlone: true, fault: objectiveFault },
  optimal: { fault: needsObjective },
  bound: { standsAlone: true, fault: needsObjective },
  reason: {
    standsAlone: true,
    fault: (_, { saved }) =>
      saved.status === 'unknown' ? null : 'It names a limit, but its status is not unknown.',
  },
  partition: {
    keys: ['left', 'right'],
    fault(json, { instance, matching, proof, reader }) {
      const stated = asRecord(json, 'partition');
      const actual = isSigned(proof.certificate) && leftAndRight(instance, matching, proof);
      const fits = (side: 'left' | 'right'): boolean =>
        !!actual && areSameAgents(reader, 'partition', stated[side], actual[side]);
      return fits('left') && fits('right') ? null : 'The partition is not that of the alphas.';
    },
  },
  blockingPairCount: {
    fault: (json, { instance, matching }) =>
      differs('number of blocking pairs', json, blockingPairs(instance, matching).length),
  },
  blockingPairs: { fault: blockingPairsFault },
  rival: { fault: voteFault },
  forbidden: {
    keys: ['structure', 'agents'],
    fault: (json, { instance, matching, reader }) =>
      isClassic(instance) && isForbiddenStructure(reader, matching, asRecord(json, 'forbidden'))
        ? null
        : 'The forbidden agents do not form the structure that is named.',
  },
};

/** The first field that is false, or null if all are true. The proof must have been checked. */
export function fieldsFault(context: Context): string | null {
  const { saved } = context;
  for (const [name, { standsAlone, fault }] of Object.entries(FIELDS)) {
    if (saved[name] === undefined) continue;
    const found =
      saved.pairs === undefined && !standsAlone
        ? `The field ${name} has no pairs to be about.`
        : fault(saved[name], context);
    if (found !== null) return found;
  }
  return null;
}

/** By checked field: its keys, if they are fixed. */
const CHECKED = new Map<string, readonly string[] | undefined>(
  [
    ...['version', 'status', 'kind', 'pairs', 'periods', 'proved', 'constraints'].map(
      (name) => [name] as const,
    ),
    ...['stable', 'popular', 'dominant', 'stronglyDominant'].map((name) => [name] as const),
    ...Object.entries(FIELDS).map(([name, { keys }]) => [name, keys] as const),
    ...PROOF_PARTS.map(([, { field, keys }]) => [field, keys] as const),
  ].map(([name, keys]) => [name, keys]),
);

/** These pass a test of sense, but only the method knows whether they are true. */
const ON_TRUST = ['reason', 'optimal', 'bound', 'conflict'];

/** Text for people, notes on the run, and whatever this release does not know. */
export function uncheckedFields(saved: Saved, instance: Instance, unproved: string[]): string[] {
  const recomputed: Saved = { ...describeReading(instance), unproved };
  const onTrust = [
    ...ON_TRUST.filter((name) => name !== 'optimal' || !saved.proof || saved.optimal !== true),
    ...(saved.searched ? ['searched', 'margin'] : []),
    ...(!saved.rival && (saved.searched || isUndecided(saved)) ? ['popular'] : []),
    ...(saved.crowd ? [] : ['noPopular']),
    ...(saved.lottery ? [] : ['seed']),
    ...(isClassic(instance) ? [] : OF_DOMINANCE),
  ];
  return Object.entries(saved).flatMap(([name, value]) => {
    if (value === undefined || isSame(value, recomputed[name])) return [];
    if (!CHECKED.has(name) || onTrust.includes(name)) return [name];
    const keys = CHECKED.get(name);
    const strangers = keys && isRecord(value) ? Object.keys(value) : [];
    return strangers.filter((key) => !keys?.includes(key)).map((key) => `${name}.${key}`);
  });
}
