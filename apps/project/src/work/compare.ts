// The allocation in hand beside others: those of the other kinds, and one that was made by hand.
import { readNamedPairs } from '@popmatch/formats';
import {
  type BudgetOptions,
  InputError,
  type Instance,
  type Matching,
  NameIndex,
} from '@popmatch/graph-core';
import { withSessions } from '@popmatch/graph-core/internal/event';
import { asShown, forPeople } from '@popmatch/graph-core/internal/messages';
import { findEntries } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import { compare, type Kind, type MatchingInput } from 'popmatch';
import {
  ballotWords,
  FOR_A_LOTTERY,
  hasVote,
  isSupported,
  judgeBySearch,
  kindsOfferedFor,
  pairsOf,
  toMatching,
  usualKindFor,
  wordsOfCheck,
} from 'popmatch/internal';
import { tallyOf } from '../changes.js';
import type { Project, Seat, Tables } from '../model.js';
import { byName, chosenBy, keyOfRule, oriented, pairRule, rulesInForce } from '../rows.js';
import { ruleWords } from '../rule-words.js';
import type { Alternative, Upload, Verdict } from '../tasks.js';
import { preferencesOf } from './preferences.js';
import { answerTo, instanceOf, settle } from './settle.js';

const SECONDS_EACH = 20;
const SHOWN_GAINS = 8;

function voteOn(instance: Instance, own: MatchingInput, challenger: Matching): Alternative['vote'] {
  if (!hasVote(instance)) return undefined;
  const { first, mirrored } = compare(instance, challenger, own);
  return {
    votesFor: mirrored?.votesForFirst ?? first.votesFor,
    votesAgainst: mirrored?.votesForSecond ?? first.votesAgainst,
  };
}

function seatsIn(project: Project, instance: Instance, matching: Matching): readonly Seat[] {
  return oriented(project, pairsOf(instance, matching)).map((pair) => asSeat(instance, pair));
}

/** The library names a place in a period by one name. */
function asSeat({ timetable }: Pick<Instance, 'timetable'>, [person, partner]: Seat): Seat {
  const session = timetable?.sessions.get(partner);
  return session ? [person, session.place, session.period] : [person, partner];
}

export async function alternativesTo(
  project: Project,
  { signal }: BudgetOptions,
): Promise<Alternative[]> {
  const [[instance, inHand], { plan, tables }] = [settle(project), project];
  const rows: Alternative[] = [];
  const usual = usualKindFor(instance);
  const others = kindsOfferedFor(instance).filter((kind) => kind !== usual || kind === plan.kind);
  const add = async (asked?: Kind, lottery?: boolean): Promise<void> => {
    if (!isSupported(asked ?? usual, { instance, isLottery: lottery })) {
      if (!lottery) rows.push({ kind: asked ?? usual, status: 'unsupported' });
      return;
    }
    // A time limit would also prolong the search for a small margin, so only the hard kinds get one.
    const options = { signal, timeLimit: asked && SECONDS_EACH };
    const { kind, status, matching } =
      asked === plan.kind && !lottery === !plan.lottery && !inHand.held
        ? inHand
        : await answerTo(instance, { ...plan, kind: asked, lottery }, options);
    const tally = matching && tallyOf(tables, seatsIn(project, instance, matching));
    const vote = matching && inHand.matching && voteOn(instance, inHand.matching, matching);
    rows.push({ kind, lottery, status, tally, vote });
  };
  for (const asked of [undefined, ...others]) await add(asked);
  if (plan.lottery || (rows[0].tally && rows[0].kind !== usual)) await add(FOR_A_LOTTERY, true);
  return rows;
}

/** What a plan does against the coordinator's own rules, in their words. */
function requireObedient(tables: Tables, pairs: readonly Seat[], file: string): void {
  const refuse = (problem: string, mend: string): never => {
    throw new InputError('INVALID_MATCHING', problem, mend, { file });
  };
  if (pairs.length === 0)
    refuse(
      'The plan places nobody.',
      'Give it a row for each person, with their name and their place.',
    );
  const [people, chosen] = [byName(tables.people), byName(tables[chosenBy(tables, 'people')])];
  const gone = pairs
    .flatMap(([a, b]) => [people.get(a), chosen.get(b)])
    .find((row) => row?.isWithdrawn);
  if (gone)
    refuse(
      `${quote(asShown(gone.name))} has withdrawn.`,
      'Take them out of the plan, or bring them back under Data.',
    );
  for (const rule of rulesInForce(tables).filter(({ is }) => is === 'pin' || is === 'exclusion'))
    if (
      pairs.some(([a, b]) => keyOfRule(pairRule(rule.is, tables, [a, b])) === keyOfRule(rule)) !==
      (rule.is === 'pin')
    )
      refuse(
        `The plan breaks your rule: ${ruleWords(rule)}.`,
        'Change the plan, or remove the rule.',
      );
}

export async function judgePlan(project: Project, file: Upload): Promise<Verdict> {
  const roster = withSessions(preferencesOf(project.tables));
  const { tables, result } = project;
  const isBlank = new TextDecoder().decode(file.bytes.subarray(0, 1000)).trim() === '';
  const named = isBlank ? [] : await readNamedPairs(file, roster);
  const own = named.map((pair) => asSeat(roster, pair));
  requireObedient(tables, own, file.name);
  const pairs = oriented(project, named).map(([a, b]) => [a, b] as const);
  const fits = (instance: Instance): boolean => {
    const pinned = instance.rules?.pins.length ?? 0;
    const [index, last] = [new NameIndex(instance), instance.groups.length - 1];
    const agents = pairs.flatMap(([a, b]) => [index.find(a, 0), index.find(b, last)]);
    return findEntries(instance, agents).filter((entry) => entry < 0).length <= pinned;
  };
  // A plan made by hand often puts someone outside their list. The verdict then says that the lists were widened.
  const stated = instanceOf(project);
  const instance = fits(stated) ? stated : instanceOf(project, { unlistedLast: 'all' });
  const [shown, matching] = [forPeople(instance), toMatching(instance, pairs)];
  const { result: checked } = await judgeBySearch(shown, matching, true, {
    timeLimit: SECONDS_EACH,
  });
  const winners = checked.rival?.ballots.filter(({ votesFor }) => votesFor > 0) ?? [];
  return {
    words: wordsOfCheck(shown, checked),
    gains: winners.slice(0, SHOWN_GAINS).map((ballot) => `${ballot.agent} ${ballotWords(ballot)}`),
    tally: tallyOf(tables, own),
    vote: voteOn(instance, result ?? [], matching),
    isOffList: instance !== stated,
  };
}
