// Markets of students and places with skewed demand, as instance JSON.
import { generate } from '@popmatch/graph-core';
import { type Random, seededRandom } from '@popmatch/graph-core/internal/arrays';

export interface Placement {
  readonly students: number;
  readonly places: number;
  readonly capacity: number;
  readonly listLength: number;
  /** Each list is cut into ties of this length. The default is 1. */
  readonly tierSize?: number;
  /** The lower quota of each place in the less wanted half. */
  readonly minimum?: number;
  /** Supervisors rank in place of the places. */
  readonly supervisors?: { readonly count: number; readonly capacity: number };
}

const student = (index: number): string => `s${index}`;
const place = (index: number): string => `p${index}`;

/** Those who rank agree in part: half of a score is the student's own, and half is chance. */
function ranked(applicants: Iterable<number>, merits: Int32Array, random: Random): string[] {
  return Array.from(applicants, (index) => ({ index, score: merits[index] + random(1e9) }))
    .sort((a, b) => b.score - a.score)
    .map(({ index }) => student(index));
}

export function placementJson(options: Placement): string {
  const { students, places, capacity, listLength, tierSize = 1, minimum, supervisors } = options;
  const sizes = { agents: students, receivers: places, listLength };
  const { choices } = generate({ model: 'one-sided', seed: 1, skew: 0.5, ...sizes });
  const random = seededRandom(2);
  const merits = new Int32Array(students).map(() => random(1e9));
  const rankerCount = supervisors?.count ?? places;
  const applicants = Array.from({ length: rankerCount }, () => new Set<number>());
  const lists = Array.from({ length: students }, (_, index) => {
    const names = Array.from(
      choices.subarray(index * listLength, (index + 1) * listLength),
      (agent) => {
        applicants[(agent - students) % rankerCount].add(index);
        return place(agent - students);
      },
    );
    const tiers = names.flatMap((_, at) =>
      at % tierSize === 0 ? [names.slice(at, at + tierSize)] : [],
    );
    return [student(index), tierSize === 1 ? names : tiers] as const;
  });
  const names = Array.from({ length: places }, (_, index) => place(index));
  const byPlace = <Value>(valueOf: (index: number) => Value): Record<string, Value> =>
    Object.fromEntries(names.map((name, index) => [name, valueOf(index)]));
  const listOf = (ranker: number): string[] => ranked(applicants[ranker], merits, random);
  const pools =
    supervisors &&
    applicants.map((_, ranker) => {
      const members = Array.from(
        { length: places / rankerCount },
        (_, at) => names[ranker + at * rankerCount],
      );
      return [
        `l${ranker}`,
        { members, capacity: supervisors.capacity, list: listOf(ranker) },
      ] as const;
    });
  return JSON.stringify({
    groups: { students: Object.fromEntries(lists), places: pools ? names : byPlace(listOf) },
    capacities: { places: byPlace(() => capacity) },
    lowerQuotas: minimum && { places: byPlace((index) => (index < places / 2 ? 0 : minimum)) },
    pools: pools && Object.fromEntries(pools),
  });
}
