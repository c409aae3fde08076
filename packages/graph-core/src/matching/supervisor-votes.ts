// How supervisors vote. Each of a supervisor's seats has one vote, and a pair that is in both matchings
// keeps its seat. A newcomer to a place that was full takes a seat of that place, since it could not
// have come otherwise. Any other newcomer takes whichever of the supervisor's seats suits the rival.
import type { Instance, Supervision } from '../model/instance.js';
import { poolCapacities } from '../model/supervisors.js';

/** What changes at a place, as its own entries from the best. */
export interface Turnover {
  readonly place: number;
  /** How many it held. */
  readonly held: number;
  readonly leavers: number[];
  readonly newcomers: number[];
}

/** Gives each leaver, from the best, the best newcomer left if that is better. Returns the others. */
function unbeaten(leavers: number[], newcomers: number[]): number[] {
  let next = 0;
  return leavers.filter((leaver) => !(newcomers[next] < leaver && ++next));
}

/** The votes of one supervisor's seats, as for and against the rival. */
function votesOf(
  instance: Instance,
  precedence: Int32Array,
  turnovers: Turnover[],
  emptySeats: number,
): [number, number] {
  const ranked = (entries: number[]): number[] => entries.map((entry) => precedence[entry]);
  // The seats that are open to any newcomer, and the newcomers who may take any seat.
  const [open, free]: number[][][] = [[], []];
  let [leaverCount, upgrades] = [0, 0];
  for (const { place, held, leavers, newcomers } of turnovers) {
    leaverCount += leavers.length;
    if (held < instance.capacities[place]) {
      open.push(ranked(leavers));
      free.push(ranked(newcomers));
      continue;
    }
    const rest = unbeaten(ranked(leavers), ranked(newcomers));
    upgrades += leavers.length - rest.length;
    // The seats that the place has no newcomer for are its worst, which others can beat most easily.
    open.push(rest.slice(Math.max(0, rest.length - leavers.length + newcomers.length)));
  }
  const [seats, takers] = [open, free].map((lists) => lists.flat().sort((a, b) => a - b));
  const won = seats.length - unbeaten(seats, takers).length;
  return [upgrades + won + Math.min(emptySeats, takers.length - won), leaverCount - upgrades - won];
}

/** Reports each supervisor's votes under the first of its places where something changes. */
export function eachSupervisorsVotes(
  instance: Instance,
  { supervisorOf, precedence }: Supervision,
  matching: Int32Array,
  turnovers: Turnover[],
  report: (place: number, forRival: number, against: number) => void,
): void {
  const emptySeats = poolCapacities(instance);
  for (const entry of matching) emptySeats[supervisorOf[instance.neighbors[entry]]]--;
  const byPool = emptySeats.map((): Turnover[] => []);
  for (const turnover of turnovers) byPool[supervisorOf[turnover.place]].push(turnover);
  byPool.forEach((own, pool) => {
    if (own.length > 0)
      report(own[0].place, ...votesOf(instance, precedence, own, emptySeats[pool]));
  });
}
