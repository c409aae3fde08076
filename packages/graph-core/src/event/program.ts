// All rules of an instance as rows over 0-1 variables. The search solves them, and reasons are read off them.
import type { Instance } from '../model/instance.js';
import type { Pool } from '../model/preferences.js';
import { rulesIn } from './record.js';
import { closableIn } from './rules/may-close.js';
import { type Scene, sceneOf } from './scene.js';
import type { Obstacle, Row } from './spec.js';

export interface Program {
  readonly scene: Scene;
  readonly variableCount: number;
  readonly rows: readonly Row[];
}

function* rowsOfSession(session: number, scene: Scene, isClosable: boolean): Generator<Row> {
  const [entries, name, family] = [
    scene.applicantsOf(session),
    scene.labelOf(session),
    scene.placeOf(session),
  ];
  const [least, most] = [
    scene.minimumOf(session),
    Math.min(scene.instance.capacities[session], entries.length),
  ];
  const [variables, ones] = [[...entries, scene.runs(session)], entries.map(() => 1)];
  yield {
    variables,
    factors: [...ones, -most],
    most: 0,
    family: `seats ${family}`,
    why: () => ['full', `${name} is full.`],
  };
  if (least <= scene.pinCounts[session]) return;
  const why = (entry: number): Obstacle =>
    scene.sessionOf(entry) === session
      ? ['closed', `${name} did not run, as it needs ${least}.`]
      : ['minimum', `Without you, ${name} would be below its minimum.`];
  const demand = {
    what: `${name} needs ${least}`,
    mend: `${isClosable ? '' : `let ${name} close or `}lower ${isClosable ? `the minimum of ${name}` : 'its minimum'}`,
  };
  yield {
    variables,
    factors: [...ones, -least],
    least: 0,
    family: `minimum ${family}`,
    demand,
    why,
  };
  if (!isClosable) yield { variables: [scene.runs(session)], least: 1, demand, why };
}

function* rowsOfPool({ name, members, capacity, lowerQuota }: Pool, scene: Scene): Generator<Row> {
  const variables = members.flatMap((session) => scene.applicantsOf(session));
  const pinned = members.reduce((sum, session) => sum + scene.pinCounts[session], 0);
  const shared = (entry: number): Obstacle => [
    'pool-full',
    `${scene.labelOf(scene.sessionOf(entry))} shares a limit with other places, and that is reached.`,
  ];
  if (capacity !== undefined) yield { variables, most: capacity + pinned, why: shared };
  if (!lowerQuota) return;
  const demand = {
    what: `${name} needs ${lowerQuota + pinned}`,
    mend: `lower the minimum of ${name}`,
  };
  yield {
    variables,
    least: lowerQuota + pinned,
    demand,
    why: () => [
      'minimum',
      'Without you, the set of places around yours would be below its minimum.',
    ],
  };
}

function* rowsOfPeople(scene: Scene): Generator<Row> {
  for (let person = 0; person < scene.people; person++)
    yield { variables: scene.entriesOf(person), most: scene.instance.capacities[person] };
  for (const entry of scene.pinned) {
    const [person, place] = [scene.personOf(entry), scene.sessionOf(entry)].map(scene.labelOf);
    yield {
      variables: [entry],
      least: 1,
      demand: { what: `${person} is pinned to ${place}`, mend: `drop the pin of ${person}` },
    };
  }
}

/** The order in which the input states its rules must not steer a draw. */
function byVariables({ variables: own }: Row, { variables: other }: Row): number {
  const at = own.findIndex((variable, term) => variable !== other[term]);
  return at >= 0 && at < other.length ? own[at] - other[at] : own.length - other.length;
}

const PROGRAMS = new WeakMap<Instance, Program>();

export function programOf(instance: Instance): Program {
  const known = PROGRAMS.get(instance);
  if (known) return known;
  const scene = sceneOf(instance);
  const closable = closableIn(scene);
  const rows = [
    ...rowsOfPeople(scene),
    ...scene.sessions.flatMap((session) => [
      ...rowsOfSession(session, scene, closable.has(session)),
    ]),
    ...(instance.quotas?.pools ?? []).flatMap((pool) => [...rowsOfPool(pool, scene)]),
    ...rulesIn(instance.event).flatMap(([, spec, value]) =>
      [...(spec.rows?.(value, scene) ?? [])].sort(byVariables),
    ),
  ];

  const program = { scene, variableCount: scene.runs(instance.agentCount), rows };
  PROGRAMS.set(instance, program);
  return program;
}
