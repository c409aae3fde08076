// Why there is no answer, or no popular one, in the user's own names.
import type { Crowd, Shortage } from '@popmatch/allocation';
import type { Instance, Matching } from '@popmatch/graph-core';
import { counted, figure, nameList } from '@popmatch/graph-core/text';
import { cyclesOf } from '../proof/parts/stable-partition.js';
import type { Proof } from '../proof/proof.js';
import { writeNodes } from '../result/nodes.js';
import { Loads } from '../vote/loads.js';
import { conflictFact } from './event.js';
import { nounOf } from './words.js';

const SHOWN_CYCLES = 10;
const SHOWN_NAMES = 12;

function cycleFacts(instance: Instance, partition: NonNullable<Proof['partition']>): string[] {
  const what = partition.outgoing
    ? 'Odd cycle of the bidirected graph'
    : 'Odd cycle, in which each would rather have the next';
  return cyclesOf(instance, partition)
    .filter((cycle) => cycle.length % 2 === 1)
    .slice(0, SHOWN_CYCLES)
    .map((cycle) => `${what}: ${nameList(cycle.map((agent) => instance.nameOf(agent)))}`);
}

function nodeList(instance: Instance, nodes: readonly number[]): string {
  const { places, pools } = writeNodes(instance, nodes);
  // To the flows, a place with a mix is a pool too.
  const stated = new Set(instance.quotas?.pools.map(({ name }) => name));
  return nameList(
    [...places, ...pools.map((pool) => (stated.has(pool) ? `the pool ${pool}` : pool))],
    SHOWN_NAMES,
  );
}

const peopleList = ({ nameOf }: Instance, people: readonly number[]): string =>
  nameList(
    people.map((person) => nameOf(person)),
    SHOWN_NAMES,
  );

function shortageFact(instance: Instance, shortage: Shortage): string {
  const { needy, capped, people, needed, available } = shortage;
  const more = instance.rules?.pins.length ? ' more' : '';
  const who = nodeList(instance, needy).replace(/^the pool/, 'The pool');
  const need = `${who} ${needy.length === 1 ? 'needs' : 'together need'} ${figure(needed)}${more}`;
  const sources = [
    people.length > 0 && peopleList(instance, people),
    capped.length > 0 && `as many as fit in ${nodeList(instance, capped)}`,
  ].filter((source) => source !== false);
  const fact =
    sources.length > 0
      ? `${need}, but only ${figure(available)} can come: ${sources.join('; and ')}.`
      : `${need}, but nobody can come.`;
  if (!instance.oneSided || /[Tt]he pool /.test(who)) return fact;
  return `${fact} ${needy.length === 1 ? 'Let it close, or lower its minimum.' : 'Let one close, or lower a minimum.'}`;
}

function crowdFact(instance: Instance, { people, nodes, seats }: Crowd): string {
  const who = `these ${figure(people.length)} ${nounOf(instance, 0)} (${peopleList(instance, people)})`;
  const where = `${counted(seats, 'seat')} of ${nodeList(instance, nodes)}`;
  return `None is popular, because ${who} would settle only for the ${where}: if one of them gets anything else, some rival wins the vote.`;
}

function shortFact(lead: string, instance: Instance, stable: Matching): string {
  const { ofPlace } = new Loads(instance, stable);
  const short = [...(instance.quotas?.lower ?? [])].flatMap((least, place) =>
    ofPlace[place] < least ? `${instance.nameOf(place)} (${ofPlace[place]} of ${least})` : [],
  );
  return `${lead} leaves these short: ${nameList(short, SHOWN_NAMES)}.`;
}

export function impossibleFacts(
  instance: Instance,
  { partition, shortage, crowd, shortStable, shortMinimums, conflict }: Proof,
): string[] {
  return [
    ...(partition ? cycleFacts(instance, partition) : []),
    ...(shortage ? [shortageFact(instance, shortage)] : []),
    ...(conflict ? [conflictFact(conflict)] : []),
    ...(shortStable ? [shortFact('Every stable matching', instance, shortStable)] : []),
    ...(shortMinimums
      ? [shortFact('Filling only the minimums, without envy,', instance, shortMinimums)]
      : []),
    ...(crowd ? [crowdFact(instance, crowd)] : []),
  ];
}
