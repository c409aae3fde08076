// Brute force where supervisors vote, written from the definitions. It reads the stated object, so it
// tests how instances are built too. A matching is each student's project, or null.
import { permutation, type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';
import fc from 'fast-check';

/** An instance with strict lists, in the shape of instance JSON. */
export interface SupervisedObject {
  readonly groups: { readonly students: Record<string, string[]>; readonly projects: string[] };
  readonly capacities: { readonly projects: Record<string, number> };
  readonly pools: Record<string, { members: string[]; capacity?: number; list: string[] }>;
}

export type Assignment = Record<string, string | null>;
type Pair = readonly [student: string, project: string];

const some = (names: string[], count: number, random: Random): string[] =>
  Array.from(permutation(names.length, random).subarray(0, count), (at) => names[at]);

/** Now and then a supervisor has no capacity or no seat, or leaves a student off its list. */
export function supervisedObjects(
  students: number,
  projects: number,
  supervisors: number,
): fc.Arbitrary<SupervisedObject> {
  return fc.noBias(fc.nat()).map((seed) => {
    const random = seededRandom(seed);
    const [people, places, pools] = [students, projects, supervisors].map((most, kind) =>
      Array.from({ length: most - random(Math.min(most, 2)) }, (_, at) => `${'spl'[kind]}${at}`),
    );
    const poolOf = places.map(() => random(pools.length));
    const pool = (at: number): SupervisedObject['pools'][string] => ({
      members: places.filter((_, place) => poolOf[place] === at),
      capacity: random(12) === 0 ? [0, undefined][random(2)] : 1 + random(4),
      list: some(people, people.length - Number(random(4) === 0), random),
    });
    return {
      groups: {
        students: Object.fromEntries(
          people.map((name) => [name, some(places, 1 + random(3), random)]),
        ),
        projects: places,
      },
      capacities: { projects: Object.fromEntries(places.map((name) => [name, 1 + random(2)])) },
      pools: Object.fromEntries(pools.map((name, at) => [name, pool(at)])),
    };
  });
}

export class SupervisedOracle {
  readonly matchings: Assignment[];
  private readonly lists: Record<string, string[]>;

  constructor(private readonly object: SupervisedObject) {
    this.lists = object.groups.students;
    let all: Assignment[] = [{}];
    for (const student of Object.keys(this.lists)) {
      all = all
        .flatMap((partial) =>
          [null, ...this.choices(student)].map((project) => ({ ...partial, [student]: project })),
        )
        .filter((one) =>
          object.groups.projects.every(
            (project) => this.room(one, project) >= 0 && this.seatsLeft(one, project) >= 0,
          ),
        );
    }
    this.matchings = all;
  }

  private supervisor(project: string): SupervisedObject['pools'][string] {
    return Object.values(this.object.pools).filter(({ members }) => members.includes(project))[0];
  }

  private choices(student: string): string[] {
    return this.lists[student].filter((project) => this.supervisor(project).list.includes(student));
  }

  private pairsAt(matching: Assignment, projects: string[]): Pair[] {
    return Object.entries(matching).flatMap(([student, project]) =>
      project !== null && projects.includes(project) ? [[student, project] as const] : [],
    );
  }

  private room(matching: Assignment, project: string): number {
    return this.object.capacities.projects[project] - this.pairsAt(matching, [project]).length;
  }

  private seatsLeft(matching: Assignment, project: string): number {
    const { members, capacity = Infinity } = this.supervisor(project);
    return capacity - this.pairsAt(matching, members).length;
  }

  private ownRank(student: string, project: string | null): number {
    return project === null ? this.lists[student].length : this.lists[student].indexOf(project);
  }

  /** +1 if their supervisor prefers the first pair. */
  private compare([a, p]: Pair, [b, q]: Pair): number {
    const { list } = this.supervisor(p);
    return Math.sign(list.indexOf(b) - list.indexOf(a) || this.ownRank(b, q) - this.ownRank(a, p));
  }

  private bestSeating(
    matching: Assignment,
    leavers: Pair[],
    newcomers: Pair[],
    empty: number,
  ): number {
    if (newcomers.length === 0) return -leavers.length;
    const [newcomer, ...others] = newcomers;
    const isFull = this.room(matching, newcomer[1]) === 0;
    const results = leavers
      .filter(([, project]) => !isFull || project === newcomer[1])
      .map(
        (leaver) =>
          this.compare(newcomer, leaver) +
          this.bestSeating(
            matching,
            leavers.filter((other) => other !== leaver),
            others,
            empty,
          ),
      );
    if (!isFull && empty > 0)
      results.push(1 + this.bestSeating(matching, leavers, others, empty - 1));
    return Math.max(...results);
  }

  /** Votes for the rival minus votes for the matching. */
  margin(matching: Assignment, rival: Assignment): number {
    let margin = 0;
    for (const student of Object.keys(this.lists))
      margin += Math.sign(
        this.ownRank(student, matching[student]) - this.ownRank(student, rival[student]),
      );
    for (const { members } of Object.values(this.object.pools)) {
      const [leavers, newcomers] = [matching, rival].map((one) =>
        this.pairsAt(one, members).filter(([student]) => matching[student] !== rival[student]),
      );
      if (members.length > 0)
        margin += this.bestSeating(
          matching,
          leavers,
          newcomers,
          this.seatsLeft(matching, members[0]),
        );
    }
    return margin;
  }

  worstMargin(matching: Assignment): number {
    return this.matchings.reduce((most, rival) => Math.max(most, this.margin(matching, rival)), 0);
  }

  isPopular(matching: Assignment): boolean {
    return this.matchings.every((rival) => this.margin(matching, rival) <= 0);
  }

  /** As Abraham, Irving and Manlove define them. */
  blockingPairs(matching: Assignment): Pair[] {
    const isTaken = ([student, project]: Pair): boolean => {
      const { members, list } = this.supervisor(project);
      const hasRoom = this.room(matching, project) > 0;
      if (hasRoom && this.seatsLeft(matching, project) > 0) return true;
      const holders = this.pairsAt(matching, hasRoom ? members : [project]);
      return holders.some(([holder]) => list.indexOf(student) <= list.indexOf(holder));
    };
    return Object.keys(this.lists).flatMap((student) =>
      this.choices(student)
        .filter(
          (project) => this.ownRank(student, project) < this.ownRank(student, matching[student]),
        )
        .map((project): Pair => [student, project])
        .filter(isTaken),
    );
  }
}
