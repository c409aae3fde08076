// Top trading cycles, with several seats in a place and with newcomers who hold none. Each person points at
// their best place with a seat left. A place points at someone who holds it now, or else at the first person in
// turn. Everyone on a cycle gets the place that they point at, and leaves. It takes O(n + m).
// Source: Shapley and Scarf, "On cores and indivisibility"; Abdulkadiroğlu and Sönmez, "House allocation
// with existing tenants".
import { InputError, type Instance, type Matching, NameIndex } from '@popmatch/graph-core';
import { permutation, seededRandom } from '@popmatch/graph-core/internal/arrays';
import { gathered, range } from '@popmatch/graph-core/internal/event';
import { quote } from '@popmatch/graph-core/text';

/** By place: those who hold it now. */
function holdersIn(instance: Instance): Map<number, number[]> {
  const index = new NameIndex(instance);
  return new Map(
    Array.from(
      gathered(instance.event?.current ?? [], ({ place }) => place),
      ([place, some]) => [index.find(place, 1), some.map(({ person }) => index.find(person, 0))],
    ),
  );
}

/** Each must be able to stay, or no trade could promise them as much. */
export function obstacleToTrading(instance: Instance): InputError | undefined {
  const { offsets, neighbors, capacities, nameOf } = instance;
  for (const [place, holders] of holdersIn(instance)) {
    const barred = holders.find(
      (person) => !neighbors.subarray(offsets[person], offsets[person + 1]).includes(place),
    );
    const isOverfull = holders.length > capacities[place];
    if (barred === undefined && !isOverfull) continue;
    const why = isOverfull ? 'it has fewer open seats than people who hold it' : 'a rule bars that';
    return new InputError(
      'INVALID_CONSTRAINT',
      `To trade, ${quote(nameOf(barred ?? holders[0]))} must be able to stay at ${quote(nameOf(place))}, but ${why}.`,
      'Change that, or take away the current place.',
    );
  }
  return undefined;
}

/** The people by priority, and then by lot or by row. */
function inTurn({ groups, event, nameOf }: Instance, seed?: number): number[] {
  const people = groups[0].end;
  const order =
    seed === undefined ? range(0, people) : [...permutation(people, seededRandom(seed))];
  const priorities = range(0, people).map((person) => event?.priorities?.get(nameOf(person)) ?? 0);
  return order.sort((a, b) => priorities[b] - priorities[a]);
}

/** The allocation, and by person the round in which they left, from 1. */
export function tradingCycles(
  instance: Instance,
  seed?: number,
): { matching: Matching; rounds: Int32Array } {
  const [{ offsets, neighbors, groups }, obstacle] = [instance, obstacleToTrading(instance)];
  if (obstacle) throw obstacle;
  const [order, holders, seats] = [
    inTurn(instance, seed),
    holdersIn(instance),
    instance.capacities.slice(),
  ];
  const people = groups[0].end;
  const [rounds, turnOf, choice] = [
    new Int32Array(people),
    new Int32Array(people),
    offsets.slice(0, people),
  ];
  order.forEach((person, turn) => (turnOf[person] = turn));
  for (const some of holders.values()) some.sort((a, b) => turnOf[b] - turnOf[a]);
  const [taken, positionOf] = [[] as number[], new Int32Array(people).fill(-1)];
  let round = 0;
  for (const first of order)
    for (const path = [first]; rounds[first] === 0;) {
      const person = path[path.length - 1];
      positionOf[person] = path.length - 1;
      while (choice[person] < offsets[person + 1] && seats[neighbors[choice[person]]] === 0)
        choice[person]++;
      if (choice[person] === offsets[person + 1]) {
        rounds[person] = ++round;
        path.pop();
        continue;
      }
      const own = holders.get(neighbors[choice[person]]) ?? [];
      while (own.length > 0 && rounds[own[own.length - 1]] > 0) own.pop();
      const next = own.at(-1) ?? first;
      if (positionOf[next] < 0) {
        path.push(next);
        continue;
      }
      round++;
      for (const trader of path.splice(positionOf[next])) {
        rounds[trader] = round;
        seats[neighbors[choice[trader]]]--;
        taken.push(choice[trader]);
      }
    }
  return { matching: Int32Array.from(taken).sort(), rounds };
}
