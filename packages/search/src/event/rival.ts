// The strongest rival of an allocation of an event: the same rows, with the vote as the objective.
import type { AllocationOptions } from '@popmatch/allocation';
import { electInEvent, type FoundRival, votesByPeriod } from '@popmatch/allocation/internal';
import type { Instance, Matching, Unknown } from '@popmatch/graph-core';
import { gathered, range, type Row, type Scene } from '@popmatch/graph-core/internal/event';
import { abstains, tiersOf } from '@popmatch/graph-core/internal/model';
import { stoppedBy } from '@popmatch/graph-core/internal/steps';
import { SeatedProgram } from './goals.js';
import { capOn, type RowSolver, totalOf, withSolver } from './solver.js';

/** The votes against a rival, as costs on the program's variables and on further ones with their rows. */
class VoteCosts {
  readonly costs: number[];
  readonly rows: Row[] = [];
  /** The votes against a rival that has no pair at all. */
  constant = 0;

  constructor(
    private readonly scene: Scene,
    count: number,
    matching: Matching,
  ) {
    this.costs = new Array<number>(count).fill(0);
    const heldBy = gathered(matching, scene.personOf);
    for (const person of range(0, scene.people).filter((each) => !abstains(scene.instance, each))) {
      const [entries, held] = [scene.entriesOf(person), heldBy.get(person) ?? []];
      const periodOf = (entry: number): string | undefined =>
        scene.periodOf(scene.sessionOf(entry));
      if (votesByPeriod(scene, person))
        for (const some of gathered(entries, periodOf).values())
          this.addSeat(
            some,
            held.find((entry) => some.includes(entry)),
          );
      else if (scene.instance.capacities[person] > 1) this.addSeats(person, held);
      else this.addSeat(entries, held.at(0));
    }
  }

  /** What a seat gains over being left empty. */
  private gainOf(offered: number, held: number | undefined): number {
    const tierOf = tiersOf(this.scene.instance);
    return held === undefined ? 1 : 1 + Math.sign(tierOf(held) - tierOf(offered));
  }

  private addSeat(entries: readonly number[], held: number | undefined): void {
    this.constant += Number(held !== undefined);
    for (const entry of entries) this.costs[entry] = -this.gainOf(entry, held);
  }

  /** A variable for each seat and new place says that the rival puts the one in the other. The empty seats are one. */
  private addSeats(person: number, held: readonly number[]): void {
    const { scene, costs, rows } = this;
    const places = [
      ...gathered(scene.entriesOf(person), (entry) =>
        scene.placeOf(scene.sessionOf(entry)),
      ).values(),
    ];
    const fresh = places.filter((entries) => !entries.some((entry) => held.includes(entry)));
    const seated = [...held, undefined].map((own) => {
      const variables = fresh.map(([entry]) => costs.push(-this.gainOf(entry, own)) - 1);
      const staying = places.find((entries) => own !== undefined && entries.includes(own)) ?? [];
      for (const entry of staying) costs[entry] = -1;
      rows.push({
        variables: [...variables, ...staying],
        most: own === undefined ? scene.instance.capacities[person] - held.length : 1,
      });
      return variables;
    });
    this.constant += held.length;
    for (const [at, entries] of fresh.entries()) {
      const variables = [...seated.map((own) => own[at]), ...entries];
      rows.push({
        variables,
        factors: variables.map((_, term) => (term < seated.length ? 1 : -1)),
        most: 0,
      });
    }
  }
}

/** With one place each: the row by which an allocation does not lose to `rival`. The vote is then the same both ways round. */
export function unbeatenBy({ scene, count }: SeatedProgram, rival: Matching): Row {
  const { costs, constant } = new VoteCosts(scene, count, rival);
  return capOn(Float64Array.from(costs), -constant);
}

/** Both matchings have the scene's entries. `onRival` hears each stronger one, so that a stop loses nothing. */
export async function rivalOf(
  solver: RowSolver,
  program: SeatedProgram,
  matching: Matching,
  {
    cuts = [],
    mostNodes,
    onRival,
  }: { cuts?: readonly Row[]; mostNodes?: number; onRival?: (found: FoundRival) => void } = {},
): Promise<FoundRival> {
  const { costs, rows, constant } = new VoteCosts(program.scene, program.count, matching);
  const foundIn = (values: Uint8Array, isStrongest: boolean): FoundRival => ({
    rival: program.matchingOf(values),
    margin: -constant - totalOf(costs, values),
    isStrongest,
  });
  const start = Uint8Array.from([
    ...program.valuesOf(matching),
    ...new Uint8Array(costs.length - program.count),
  ]);
  const problem = { count: costs.length, rows: [...program.rows, ...rows, ...cuts] };
  const { values = start, isExact } = await solver.minimize(problem, Float64Array.from(costs), {
    start,
    mostNodes,
    onSolution: (found) => onRival?.(foundIn(found, false)),
  });
  return foundIn(values, isExact);
}

/** The strongest rival among all allocations that obey the rules. After a stop it is the strongest so far. */
export function searchEventRival(
  instance: Instance,
  matching: Matching,
  options: AllocationOptions & { readonly mostNodes?: number },
): Promise<FoundRival & { readonly stopped?: Unknown }> {
  return withSolver(instance, options, async (solver) => {
    const program = new SeatedProgram(instance);
    const own = program.scene.lift(matching);
    let [found, stopped]: [FoundRival, Unknown?] = [{ rival: own, margin: 0, isStrongest: false }];
    try {
      found = await rivalOf(solver, program, own, {
        mostNodes: options.mostNodes,
        onRival: (latest) => (found = latest),
      });
    } catch (error) {
      stopped = stoppedBy(error);
    }
    const rival = program.scene.drop(found.rival);
    // A search that was cut short may not have seated the rival's places as suits it best.
    return { ...found, rival, margin: electInEvent(instance, matching, rival).margin, stopped };
  });
}
