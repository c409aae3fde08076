// What the search aims for, as costs on the variables of the program.
import type { Matching } from '@popmatch/graph-core';
import {
  type FlowInstance,
  programOf,
  range,
  type Row,
  type Scene,
} from '@popmatch/graph-core/internal/event';
import type { Problem } from './solver.js';

/** One aim, which breaks the ties of those before it. Entries are those of the scene. */
export type Goal = (
  | { /** Places the most of these people. */ readonly place: readonly number[] }
  | { /** The least total of this. */ readonly cost: (entry: number) => number }
  | {
      /** The least sum of the squares of the loads. The instance must ask for it too. */ readonly isEven: true;
    }
) & {
  /** Nothing is promised of it, so it gets bounded work. */
  readonly isWish?: boolean;
};

/** As many seats are filled as entries are taken. */
function countingRow(entries: readonly number[], seats: readonly number[]): Row[] {
  const factors = [...entries.map(() => 1), ...seats.map(() => -1)];
  return seats.length > 0
    ? [{ variables: [...entries, ...seats], factors, least: 0, most: 0 }]
    : [];
}

/** The program, with a variable for each seat of those who may get several places. An earlier seat is worth more. */
export class SeatedProgram implements Problem {
  readonly scene: Scene;
  readonly count: number;
  readonly rows: Row[];
  /** By person: those variables. */
  private readonly seats: number[][];

  /** By session, if equal loads are asked for: a variable for each of its seats. A later one costs more. */
  private readonly loads = new Map<number, number[]>();

  constructor(instance: FlowInstance) {
    const { scene, variableCount, rows } = programOf(instance);
    let count = variableCount;
    this.seats = range(0, scene.people).map((person) => {
      const seats = Math.min(scene.instance.capacities[person], scene.entriesOf(person).length);
      return seats > 1 ? range(count, (count += seats)) : [];
    });
    for (const session of instance.settledLoads ? scene.sessions : []) {
      const seats = Math.min(
        scene.instance.capacities[session],
        scene.applicantsOf(session).length,
      );
      this.loads.set(session, range(count, (count += seats)));
    }
    const filled = [
      ...this.seats.flatMap((seats, person) => countingRow(scene.entriesOf(person), seats)),
      ...[...this.loads].flatMap(([session, seats]) =>
        countingRow(scene.applicantsOf(session), seats),
      ),
    ];
    [this.scene, this.count, this.rows] = [scene, count, [...rows, ...filled]];
  }

  costsOf(goal: Goal): Float64Array {
    const { scene } = this;
    const costs = new Float64Array(this.count);
    if ('cost' in goal)
      return costs.map((_, variable) => (variable < scene.entryCount ? goal.cost(variable) : 0));
    if ('isEven' in goal) {
      for (const seats of this.loads.values()) seats.forEach((seat, at) => (costs[seat] = at));
      return costs;
    }
    const most = this.seats.reduce((top, seats) => Math.max(top, seats.length), 1);
    for (const person of goal.place) {
      const seats = this.seats[person];
      for (const [at, seat] of seats.entries()) costs[seat] = at - most;
      for (const entry of seats.length > 0 ? [] : scene.entriesOf(person)) costs[entry] = -most;
    }
    return costs;
  }

  /** `matching` has the scene's entries. */
  valuesOf(matching: Matching): Uint8Array {
    const { scene } = this;
    const [values, held] = [new Uint8Array(this.count), new Int32Array(scene.instance.agentCount)];
    for (const entry of matching) {
      const [person, session] = [scene.personOf(entry), scene.sessionOf(entry)];
      const seats = [
        this.seats[person].at(held[person]++),
        this.loads.get(session)?.at(held[session]++),
      ];
      for (const variable of [entry, scene.runs(session), ...seats]) values[variable ?? entry] = 1;
    }
    return values;
  }

  matchingOf(values: Uint8Array): Matching {
    return Int32Array.from(range(0, this.scene.entryCount).filter((entry) => values[entry]));
  }

  /** No allocation costs less than if each person had their way. */
  floorOf(goal: Goal, costs: Float64Array): number {
    const { scene } = this;
    return ('place' in goal ? goal.place : range(0, scene.people)).reduce((sum, person) => {
      const own = [...scene.entriesOf(person), ...this.seats[person]]
        .map((variable) => costs[variable])
        .filter((cost) => cost < 0);
      return own
        .sort((a, b) => a - b)
        .slice(0, scene.instance.capacities[person])
        .reduce((total, cost) => total + cost, sum);
    }, 0);
  }
}
