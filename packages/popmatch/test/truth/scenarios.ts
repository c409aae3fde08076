// Small random questions in which any features meet, as plain data that a failure prints.
import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';
import fc from 'fast-check';

const KINDS_OF = {
  'one-side': [
    undefined,
    undefined,
    'popular',
    'maximum',
    'near-popular',
    'rank-maximal',
    'generous',
    'least-rank',
  ],
  market: [
    undefined,
    undefined,
    'stable',
    'dominant',
    'intermediate',
    'maximum',
    'near-popular',
    'least-rank',
  ],
  supervisors: [undefined, undefined, 'stable', 'near-popular', 'least-rank'],
  roommates: [undefined, undefined, 'stable', 'dominant', 'near-popular'],
};

function scenarioOf(seed: number) {
  const random = seededRandom(seed);
  const pick = (items) => items[random(items.length)];
  const chance = (odds) => random(odds) === 0;
  const shuffled = (items) => Array.from(permutation(items.length, random), (at) => items[at]);
  const named = (prefix, count) => Array.from({ length: count }, (_, at) => prefix + at);
  const byName = (names, of) => Object.fromEntries(names.map((name) => [name, of(name)]));

  const shape = pick(['one-side', 'one-side', 'market', 'market', 'supervisors', 'roommates']);
  const people = named(
    'a',
    shape === 'roommates' ? 3 + random(4) : 2 + Math.max(random(3), random(3)),
  );
  const places = shape === 'roommates' ? people : named('p', 2 + random(3));
  const [hasTies, isAlike] = [chance(2), chance(2)];
  const listOf = (self, others, dropOdds) => {
    const tiers = [];
    for (const name of isAlike && self[0] === 'a' && !chance(4) ? others : shuffled(others)) {
      if (name === self || chance(dropOdds)) continue;
      if (hasTies && tiers.length > 0 && chance(3)) tiers.at(-1).push(name);
      else tiers.push([name]);
    }
    return tiers;
  };
  const lists = byName(people, (name) => (chance(12) ? [] : listOf(name, places, 4)));
  const object = { groups: { people: lists } };
  if (shape !== 'roommates') {
    const seats = byName(places, () => (chance(3) ? 2 : chance(15) ? 0 : 1));
    object.groups.places =
      shape === 'market' ? byName(places, (name) => listOf(name, people, 8)) : places;
    if (chance(3)) for (const name of places) seats[name] = 1;
    object.capacities = { places: seats };
    if (shape === 'market' && chance(8)) object.capacities.people = { a0: 2 };
    const hasMinimums = chance(3);
    if (hasMinimums)
      object.lowerQuotas = {
        places: byName(places, (name) => Number(seats[name] > 0 && chance(2))),
      };
    const cut = 1 + random(places.length);
    const sets = [places.slice(0, cut), places.slice(cut)].filter((set) => set.length > 0);
    const poolOf = (members) => ({
      members,
      capacity: 1 + random(3),
      ...(hasMinimums && chance(3) && { lowerQuota: 1 }),
      ...(shape === 'supervisors' && { list: listOf('pool', people, 8) }),
    });
    if (shape === 'one-side' && chance(4)) sets.push(places);
    if (shape === 'supervisors' || (shape === 'one-side' && chance(3)))
      object.pools = Object.fromEntries(sets.map((set, at) => [`q${at}`, poolOf(set)]));
  }

  const pair = () => {
    const person = pick(people);
    return [person, pick(places.filter((name) => name !== person))];
  };
  const goal = pick([
    {},
    {},
    {},
    {},
    {},
    { minimize: 'cost' },
    { maximize: 'rank' },
    { maximize: 'size' },
    { minimize: 'margin' },
  ]);
  if (goal.minimize === 'cost') {
    const all = people.flatMap((a) => places.filter((b) => a < b).map((b) => [a, b]));
    object.costs = all.map(([a, b]) => [a, b, (random(200_000) - 50_000) / 100]);
  }
  const options = {
    kind: goal.minimize === 'margin' ? undefined : pick(KINDS_OF[shape]),
    ...goal,
    ties: pick(['adaptive', 'adaptive', 'keep', 'order', 'random']),
    ...(chance(2) && { seed: random(100), draw: pick(['names', 'rows']) }),
    ...(chance(5) && {
      unlistedLast: shape === 'supervisors' ? 'people' : pick(['people', 'all']),
    }),
    ...(chance(6) && { pin: [pair()] }),
    ...(chance(6) && { exclude: [pair()] }),
    ...(chance(5) && {
      withdraw: [pick([...people, ...places, ...Object.keys(object.pools ?? {})])],
    }),
    ...(shape === 'market' && chance(8) && { voters: 'people' }),
    ...(chance(7) && {
      constraints: pick([
        { forcedPairs: [pair()] },
        { forbiddenPairs: [pair()] },
        { forcedAgents: { people: [pick(people)] } },
      ]),
    }),
  };
  if (options.ties === 'random') options.seed ??= 1;
  if (options.kind === undefined && chance(3)) options.orNearest = true;
  if (chance(3)) {
    const order = shuffled(people);
    options.previous =
      shape === 'roommates'
        ? order.flatMap((name, at) => (at % 2 === 1 ? [[order[at - 1], name]] : []))
        : order.slice(random(2)).map((name) => [name, pick(places)]);
    if (!goal.minimize && !goal.maximize && chance(2)) options.hold = options.previous;
  }
  return { object, options };
}

export const scenarios = fc.noBias(fc.nat()).map(scenarioOf);

/** So small a market is hardly ever intermediate by chance. This one is, in two parts. */
export const INTERMEDIATE = {
  object: {
    groups: {
      people: { a0: [['p0'], ['p1']], a1: [['p0']], a2: [['p2'], ['p3']], a3: [['p2']] },
      places: { p0: [['a0'], ['a1']], p1: [['a0']], p2: [['a2'], ['a3']], p3: [['a2']] },
    },
  },
  options: { kind: 'intermediate' },
};
