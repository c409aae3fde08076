import { groupOf, InputError, type Instance, rankOf } from '@popmatch/graph-core';
import { forPeople, nameList } from '@popmatch/graph-core/internal';
import type { Answer } from '../answer.js';
import { type AgentName, findAgent } from '../input/agents.js';
import type { InstanceInput } from '../input/instance.js';
import { INPUT_OPTIONS, type InputOptions } from '../input/options.js';
import { requireKnownOptions } from '../options.js';
import { answerBehind } from '../verify/saved-answer.js';
import { choicesIn } from './choices.js';
import type { Explanation, MissedChoice } from './explanation.js';
import { type Because, heldBy, whyMissed } from './reasons.js';
import { settingOf } from './setting.js';

/** Whom to explain a result to. */
export interface ExplainOptions extends InputOptions {
  readonly agent: AgentName;
}

function outcomeOf(labels: string[], ranks: number[], hasChoices: boolean): string {
  if (labels.length === 0)
    return hasChoices ? 'You were not placed.' : 'You were not placed, as you listed no choice.';
  if (labels.length > 1 || ranks[0] === 0) return `You were placed with ${nameList(labels)}.`;
  return `You were placed with ${labels[0]}, ${ranks[0] === 1 ? 'a first choice of yours' : `your choice number ${ranks[0]}`}.`;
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

/** Explains a verified answer to any number of agents. `cause` stands in for what its kind would promise. */
export function explainer(
  instance: Instance,
  answer: Answer,
  cause?: string,
): (agent: number) => Explanation {
  const { matching } = answer;
  if (!matching)
    throw new InputError('INVALID_RESULT', 'The result has no pairs.', 'Give one that has.');
  const [setting, choicesOf] = [settingOf(instance, answer, matching, cause), choicesIn(instance)];
  const pinsOf = new Map<number, [partner: number, rank: number][]>();
  for (const { agents, ranks } of instance.rules?.pins ?? [])
    agents.forEach((agent, side) =>
      pinsOf.set(agent, [...(pinsOf.get(agent) ?? []), [agents[1 - side], ranks[side]]]),
    );
  return (agent) => {
    const held = heldBy(setting, agent);
    const got = [
      ...(pinsOf.get(agent) ?? []),
      ...held.map((entry) => [instance.neighbors[entry], rankOf(instance, entry)]),
    ];
    const partners = got.map(([partner]) => instance.nameOf(partner));
    const isFull = held.length >= instance.capacities[agent];
    const own = isFull ? (held.at(-1) ?? -1) : -1;
    const worst =
      isFull && got.length > 0 ? Math.max(...got.map(([, rank]) => rank || Infinity)) : Infinity;
    const choices = choicesOf(agent);
    const isPlace = instance.oneSided && agent >= instance.groups[0].end;
    const missed = choices
      .filter(({ name, rank }) => !isPlace && rank < worst && !partners.includes(name))
      .map(({ name, rank, entry }): MissedChoice => {
        const [reason, sentence] =
          typeof entry === 'number'
            ? (whyConstrained(instance, entry, own) ?? whyMissed(setting, entry, own))
            : entry;
        return { name, rank, reason, sentence };
      });
    const labels = got.map(([partner]) => forPeople(instance).nameOf(partner));
    const outcome = outcomeOf(
      labels,
      got.map(([, rank]) => rank),
      choices.length > 0,
    );
    const [name, group] = [instance.nameOf(agent), groupOf(instance, agent).name];
    return { version: 1, agent: name, group, partners, outcome, missed };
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
