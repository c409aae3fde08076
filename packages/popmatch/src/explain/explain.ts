import { groupOf, InputError, type Instance, rankOf } from '@popmatch/graph-core';
import { forPeople } from '@popmatch/graph-core/internal/messages';
import { nameList } from '@popmatch/graph-core/text';
import type { Answer } from '../answer.js';
import { type AgentName, findAgent } from '../input/agents.js';
import type { InstanceInput } from '../input/instance.js';
import { INPUT_OPTIONS, type InputOptions } from '../input/options.js';
import { requireKnownOptions } from '../options.js';
import { answerBehind } from '../verify/saved-answer.js';
import { inSeries } from '../words/event.js';
import { type Choice, choicesIn } from './choices.js';
import type { Explanation, MissedChoice } from './explanation.js';
import { type Because, joined, linesOf } from './lines.js';
import { causeByOdds, oddsOf } from './odds.js';
import { heldBy, whyMissed } from './reasons.js';
import { settingOf } from './setting.js';

/** Whom to explain a result to. */
export interface ExplainOptions extends InputOptions {
  readonly agent: AgentName;
}

/** `got` has the agent's partners by their labels, each with the choice that it was, if any. */
function outcomeOf(
  got: [label: string, choice?: Choice][],
  choices: readonly Choice[],
  oneSided?: boolean,
): string {
  if (got.length === 0)
    return choices.some(({ isAdded }) => !isAdded)
      ? 'You were not placed.'
      : 'You were not placed, as you listed no choice.';
  const placed = `You were placed with ${nameList(got.map(([label]) => label))}`;
  const [[, choice]] = got;
  const ranks = got.flatMap(([, each]) => (each && !each.isAdded ? each.rank : []));
  if (got.length > 1)
    return oneSided && ranks.length === got.length
      ? `${placed}: your choices ${inSeries(ranks)}.`
      : `${placed}.`;
  if (!choice || choice.isAdded) return `${placed}, which was not on your list.`;
  if (choice.rank > 1) return `${placed}, your choice number ${choice.rank}.`;
  return `${placed}, ${choices[1]?.rank === 1 ? 'one of your first choices' : 'your first choice'}.`;
}

function whyConstrained(
  { constraints, twin, neighbors }: Instance,
  entry: number,
  own: number,
): Because | undefined {
  const pairOf = (at: number): number => Math.min(at, twin[at]);
  const { forbiddenPairs, forcedPairs, forbiddenAgents } = constraints;
  const ends = [neighbors[entry], neighbors[twin[entry]]];
  if (forbiddenPairs.includes(pairOf(entry)) || ends.some((end) => forbiddenAgents.includes(end)))
    return ['constraint', 'The organisers asked for an answer without this pair.'];
  return own >= 0 && forcedPairs.includes(pairOf(own))
    ? ['constraint', 'The organisers asked for an answer that gives you your present place.']
    : undefined;
}

function pinsByAgent({ rules }: Instance): Map<number, [partner: number, rank: number][]> {
  const pinsOf = new Map<number, [number, number][]>();
  for (const { agents, ranks } of rules?.pins ?? [])
    agents.forEach((agent, side) =>
      pinsOf.set(agent, [...(pinsOf.get(agent) ?? []), [agents[1 - side], ranks[side]]]),
    );
  return pinsOf;
}

/** Explains a verified answer to any number of agents. */
export function explainer(instance: Instance, answer: Answer): (agent: number) => Explanation {
  const {
    matching,
    proof: { lottery },
  } = answer;
  if (!matching)
    throw new InputError('INVALID_RESULT', 'The result has no pairs.', 'Give one that has.');
  const [setting, choicesOf] = [settingOf(instance, answer, matching), choicesIn(instance)];
  const pinsOf = pinsByAgent(instance);
  const periods = instance.event?.periods?.map(({ name }) => name) ?? [];
  const periodOf = (partner: number): number =>
    periods.indexOf(instance.timetable?.sessions.get(instance.nameOf(partner))?.period ?? '');
  return (agent) => {
    const held = heldBy(setting, agent);
    const got = [
      ...(pinsOf.get(agent) ?? []),
      ...held.map((entry) => [instance.neighbors[entry], rankOf(instance, entry)]),
    ].sort(([a], [b]) => periodOf(a) - periodOf(b));
    const partners = got.map(([partner]) => instance.nameOf(partner));
    const isFull = held.length >= instance.capacities[agent];
    const own = isFull ? (held.at(-1) ?? -1) : -1;
    const worst =
      isFull && got.length > 0 ? Math.max(...got.map(([, rank]) => rank || Infinity)) : Infinity;
    const choices = choicesOf(agent);
    const isPlace = instance.oneSided && agent >= instance.groups[0].end;
    const isSilent = instance.unlisted?.silent[agent] === 1;
    const reasons = choices
      .filter(({ name, rank }) => !isPlace && !isSilent && rank < worst && !partners.includes(name))
      .filter(({ entry }) => typeof entry !== 'number' || setting.event?.isMissed(entry) !== false)
      .map((choice): [Choice, Because] => {
        const { entry } = choice;
        if (typeof entry !== 'number') return [choice, entry];
        // It is better only than a pinned partner, whose seat was not open.
        if (own >= 0 && choice.rank >= rankOf(instance, own))
          return [choice, ['pinned', 'The organisers gave out some of your seats beforehand.']];
        return [choice, whyConstrained(instance, entry, own) ?? whyMissed(setting, entry, own)];
      });
    const missed = reasons.map(([{ name, label, rank }, [reason, facts, cause]]): MissedChoice => ({
      name,
      rank,
      reason,
      sentence: joined([facts, cause?.said(label) ?? '']),
    }));
    const labels = got.map(([partner]) => forPeople(instance).nameOf(partner));
    const outcome =
      agent >= instance.groups[0].end && (instance.oneSided ?? instance.supervision)
        ? `Placed with you: ${nameList(labels, Infinity) || 'nobody'}.`
        : outcomeOf(
            labels.map((label, at) => [label, choices.find(({ name }) => name === partners[at])]),
            choices,
            instance.oneSided,
          );
    const [name, group] = [instance.nameOf(agent), groupOf(instance, agent).name];
    return {
      version: 1,
      agent: name,
      group,
      partners,
      outcome:
        lottery && !isPlace && own >= 0
          ? `${outcome} ${causeByOdds(lottery, own).said(labels[0])}`
          : outcome,
      missed,
      ...(lottery && !isPlace && { odds: oddsOf(instance, lottery, agent) }),
      lines: linesOf(reasons.map(([choice, [, facts, cause]]) => ({ ...choice, facts, cause }))),
    };
  };
}

/**
 * Tells one agent why it missed each choice that it likes better than what it got. The result is
 * verified first. The sentences could be sent to the agent: they name no one else who competed.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'] } };
 * const { missed } = explain({ groups }, await solve({ groups }), { agent: 'Bo' });
 * missed[0].sentence; // => 'The seat with X went to someone ranked higher than you.'
 * ```
 */
export function explain(
  input: InstanceInput,
  result: unknown,
  options: ExplainOptions,
): Explanation {
  requireKnownOptions(options, [...INPUT_OPTIONS, 'agent']);
  const { agent, ...reading } = options;
  const [instance, answer] = answerBehind(input, result, reading);
  return explainer(instance, answer)(findAgent(instance, agent));
}

/**
 * As {@link explain}, for everyone of the first group. It takes about as long as for one of them.
 *
 * @example
 * ```ts
 * const groups = { students: { Ann: ['X'], Bo: ['X'] }, labs: { X: ['Ann', 'Bo'] } };
 * explainAll({ groups }, await solve({ groups }))[1].outcome; // => 'You were not placed.'
 * ```
 */
export function explainAll(
  input: InstanceInput,
  result: unknown,
  options: InputOptions = {},
): Explanation[] {
  requireKnownOptions(options, INPUT_OPTIONS);
  const [instance, answer] = answerBehind(input, result, options);
  const explainOne = explainer(instance, answer);
  return Array.from({ length: instance.groups[0].end }, (_, agent) => explainOne(agent));
}
