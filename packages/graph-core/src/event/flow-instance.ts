// An event as the flows see it. The people's entries are those of the instance, so a matching of one is a
// matching of the other. A rule that is no flow is left out, and what is best here then bounds the event.
import { hasSeveralPlaces, type Instance } from '../model/instance.js';
import type { Quotas } from '../model/quotas.js';
import { closableIn } from './rules/may-close.js';
import { sharesIn } from './rules/mix.js';
import { turnsIn } from './rules/priorities.js';
import { gathered, range, type Scene, sceneOf } from './scene.js';
import { traitKey, traitValues } from './traits.js';

/** What the rules ask for each person, beyond the lists. */
export interface Claimants {
  /** By person: 1 if being unplaced is no option. */
  readonly needsPlace: Uint8Array;
  /** By person: the places that their pins gave them already. */
  readonly pinned: Int32Array;
  /** The most places that anyone may have. */
  readonly mostPlaces: number;
  /** The people of each priority, from the highest. Absent if all are equal. */
  readonly turns?: readonly (readonly number[])[];
}

export interface FlowInstance extends Instance {
  readonly claimants?: Claimants;
  /** By place with a mix: the pool that stands for it. */
  readonly poolOfSplit?: ReadonlyMap<number, number>;
  /** Present if equal loads are preferred. From the first place on: the load that pins gave it. */
  readonly settledLoads?: Int32Array;
}

/** The same instance, for which the solvers take equal loads as their last aim. */
export function withEvenLoads(instance: Instance): FlowInstance {
  const people = instance.groups[0].end;
  const settledLoads = new Int32Array(instance.agentCount - people);
  for (const { agents } of instance.rules?.pins ?? []) settledLoads[agents[1] - people]++;
  return { ...instance, settledLoads };
}

/** By session and value: the seats that upper bounds on one trait leave, after the pins. */
function seatsByValue(
  scene: Scene,
): [values: readonly string[], seats: Map<number, Map<string, number>>] {
  const all = scene.instance.event?.mix?.filter(({ most }) => most !== undefined) ?? [];
  const rules = all
    .filter(({ trait }) => traitKey(trait) === traitKey(all[0].trait))
    .map((rule) => ({ ...rule, least: 0 }));
  const [pinned, seats] = [new Set(scene.pinned), new Map<number, Map<string, number>>()];
  for (const {
    rule: { most = 0 },
    session,
    value,
    entries,
  } of sharesIn(rules, scene)) {
    const own = seats.get(session) ?? new Map<string, number>();
    const left = Math.max(0, most - entries.filter((entry) => pinned.has(entry)).length);
    if (most < Math.min(entries.length, scene.instance.capacities[session]))
      seats.set(session, own.set(value, Math.min(left, own.get(value) ?? left)));
  }
  return [(rules[0] && traitValues(scene.instance, rules[0].trait)) ?? [], seats];
}

/** The same people's lists, in which each entry names `placeOf(entry)`. Each place lists its applicants. */
export function relinked(
  offsets: Int32Array,
  people: number,
  agentCount: number,
  placeOf: (entry: number) => number,
): Pick<Instance, 'offsets' | 'neighbors' | 'twin'> {
  const count = offsets[people];
  const [starts, neighbors, twin] = [
    new Int32Array(agentCount + 1),
    new Int32Array(2 * count),
    new Int32Array(2 * count),
  ];
  starts.set(offsets.subarray(0, people + 1));
  for (let entry = 0; entry < count; entry++) starts[(neighbors[entry] = placeOf(entry)) + 1]++;
  for (let place = people; place < agentCount; place++) starts[place + 1] += starts[place];
  const next = starts.slice();
  for (let person = 0; person < people; person++)
    for (let entry = offsets[person]; entry < offsets[person + 1]; entry++) {
      const back = (twin[entry] = next[neighbors[entry]]++);
      [twin[back], neighbors[back]] = [entry, person];
    }
  return { offsets: starts, neighbors, twin };
}

/** Makes each place with a mix a pool, over a hidden place for each bounded value and one for all others. */
function withHiddenPlaces(instance: Instance, quotas: Quotas, scene: Scene): FlowInstance {
  const [[values, seats], { people }] = [seatsByValue(scene), scene];
  if (seats.size === 0) return { ...instance, quotas };
  const { capacities, neighbors, twin, nameOf, groups } = instance;
  const hidden = [...seats].flatMap(([session, byValue]) =>
    Array.from(byValue, ([value, most]) => ({ session, value, most })),
  );
  const agentCount = instance.agentCount + hidden.length;
  const hiddenOf = gathered(
    range(instance.agentCount, agentCount),
    (agent) => hidden[agent - instance.agentCount].session,
  );
  const agentOf = new Map(
    Array.from(hiddenOf, ([session, some]) => [
      session,
      new Map(some.map((agent) => [hidden[agent - instance.agentCount].value, agent])),
    ]),
  );
  const withHidden = (session: number): number[] => [session, ...(hiddenOf.get(session) ?? [])];
  const [split, taken] = [[...seats.keys()], new Set(quotas.pools.map(({ name }) => name))];
  const [lower, poolOf] = [quotas.lower, quotas.poolOf].map((own) =>
    Int32Array.from(range(0, agentCount), (agent) => own[agent] ?? 0),
  );
  split.forEach((session, at) =>
    withHidden(session).forEach(
      (agent) => ([lower[agent], poolOf[agent]] = [0, quotas.pools.length + at]),
    ),
  );
  const pools = [
    ...quotas.pools.map((pool) => ({ ...pool, members: pool.members.flatMap(withHidden) })),
    ...split.map((session) => ({
      name: nameOf(session) + (taken.has(nameOf(session)) ? ' (the place)' : ''),
      ...{
        members: withHidden(session),
        capacity: capacities[session],
        lowerQuota: quotas.lower[session],
      },
    })),
  ];
  const hiddenName = ({ session, value }: (typeof hidden)[number]): string =>
    `${nameOf(session)} [${value}]`;
  return {
    ...instance,
    ...relinked(
      instance.offsets,
      people,
      agentCount,
      (entry) =>
        agentOf.get(neighbors[entry])?.get(values[neighbors[twin[entry]]]) ?? neighbors[entry],
    ),
    ...{ agentCount, labelOf: undefined, contacts: undefined, costs: null },
    poolOfSplit: new Map(split.map((session, at) => [session, quotas.pools.length + at])),
    groups: [groups[0], { ...groups[1], end: agentCount }],
    nameOf: (agent) =>
      agent < instance.agentCount ? nameOf(agent) : hiddenName(hidden[agent - instance.agentCount]),
    capacities: Int32Array.from([...capacities, ...hidden.map(({ most }) => most)]),
    sides: new Uint8Array(agentCount).fill(1, people),
    quotas: {
      lower,
      poolOf,
      pools,
      parentOf: Int32Array.from([
        ...quotas.parentOf,
        ...split.map((session) => quotas.poolOf[session]),
      ]),
    },
  };
}

function claimantsIn(scene: Scene): Claimants {
  const { instance, people, pinCounts } = scene;
  const needsPlace = new Uint8Array(people);
  // With several places each, the rule is no flow.
  for (const person of scene.peopleNamed(
    instance.event?.current?.map(({ person: name }) => name) ?? [],
  ))
    needsPlace[person] = Number(instance.capacities[person] === 1);
  const turns = instance.event?.priorities ? turnsIn(scene) : [];
  const mostPlaces = instance.capacities
    .subarray(0, people)
    .reduce((most, seats) => Math.max(most, seats), 1);
  return {
    needsPlace,
    pinned: pinCounts.slice(0, people),
    mostPlaces,
    turns: turns.length > 1 ? turns : undefined,
  };
}

function build(instance: Instance): FlowInstance {
  const [scene, { agentCount }] = [sceneOf(instance), instance];
  const none = {
    lower: new Int32Array(agentCount),
    pools: [],
    poolOf: new Int32Array(agentCount).fill(-1),
    parentOf: new Int32Array(),
  };
  const [stated, closable] = [instance.quotas ?? none, closableIn(scene)];
  const quotas = {
    ...stated,
    lower: stated.lower.map((least, session) => (closable.has(session) ? 0 : least)),
  };
  return {
    ...withHiddenPlaces(instance, quotas, scene),
    event: undefined,
    rules: undefined,
    claimants: claimantsIn(scene),
  };
}

const KNOWN = new WeakMap<Instance, FlowInstance>();

/** The instance itself, unless it is an event. */
export function flowInstanceOf(instance: FlowInstance): FlowInstance {
  if (instance.claimants || !instance.oneSided) return instance;
  const flow =
    KNOWN.get(instance) ??
    (instance.event || hasSeveralPlaces(instance) ? build(instance) : instance);
  KNOWN.set(instance, flow);
  return flow;
}
