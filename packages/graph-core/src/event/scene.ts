// An instance as the rules of an event see it: with its pinned pairs back in, and its names at hand.
import type { Matching } from '../matching/matching.js';
import { withPins } from '../matching/pinned.js';
import { findEntries } from '../model/find-entries.js';
import type { Instance } from '../model/instance.js';
import { NameIndex } from '../model/names.js';
import { forPeople } from '../model/shown-names.js';

export const range = (start: number, end: number): number[] =>
  Array.from({ length: end - start }, (_, at) => start + at);

export class Scene {
  /** It has the pinned pairs. All entries here are its own. */
  readonly instance: Instance;
  readonly people: number;
  /** The entries of the people's lists. The variables of the sessions come after them. */
  readonly entryCount: number;
  readonly pinned: Matching;
  /** By agent: the number of its pins. */
  readonly pinCounts: Int32Array;
  /** Carries a matching of the solved instance over, and adds the pins. */
  readonly lift: (matching: Matching) => Matching;
  readonly labelOf: (agent: number) => string;
  private index?: NameIndex;
  private byPlace?: Map<string, number[]>;

  constructor(readonly solved: Instance) {
    ({ instance: this.instance, lift: this.lift } = withPins(solved));
    this.people = solved.groups[0].end;
    this.entryCount = this.instance.offsets[this.people];
    this.pinned = this.lift(new Int32Array());
    this.pinCounts = this.instance.capacities.map(
      (seats, agent) => seats - solved.capacities[agent],
    );
    this.labelOf = forPeople(solved).nameOf;
  }

  get sessions(): number[] {
    return range(this.people, this.instance.agentCount);
  }

  /** The way back from `lift`. */
  drop(matching: Matching): Matching {
    const { neighbors, twin } = this.instance;
    const pairs = Array.from(matching, (entry) => [
      neighbors[twin[entry]],
      neighbors[entry],
    ]).flat();
    return findEntries(this.solved, pairs).filter((entry) => entry >= 0);
  }

  /** Those of the people who have not withdrawn. */
  peopleNamed(names: readonly string[]): number[] {
    const index = (this.index ??= new NameIndex(this.instance));
    return names
      .map((name) => index.find(name, 0))
      .filter((person) => person >= 0)
      .sort((a, b) => a - b);
  }

  /** Without periods, each place is its own one session. */
  placeOf(session: number): string {
    const name = this.instance.nameOf(session);
    return this.instance.timetable?.sessions.get(name)?.place ?? name;
  }

  periodOf(session: number): string | undefined {
    return this.instance.timetable?.sessions.get(this.instance.nameOf(session))?.period;
  }

  sessionsOf(place: string): readonly number[] {
    return (
      (this.byPlace ??= gathered(this.sessions, (session) => this.placeOf(session))).get(place) ??
      []
    );
  }

  entriesOf(person: number): number[] {
    return range(this.instance.offsets[person], this.instance.offsets[person + 1]);
  }

  /** The entries by which people list a session. */
  applicantsOf(session: number): number[] {
    const { offsets, twin } = this.instance;
    return [...twin.subarray(offsets[session], offsets[session + 1])];
  }

  personOf = (entry: number): number => this.instance.neighbors[this.instance.twin[entry]];

  sessionOf = (entry: number): number => this.instance.neighbors[entry];

  /** The variable that is 1 if a session runs. */
  runs(session: number): number {
    return this.entryCount + session - this.people;
  }

  /** With the pinned, who are there anyway. */
  minimumOf(session: number): number {
    return (this.solved.quotas?.lower[session] ?? 0) + this.pinCounts[session];
  }

  get hasSeveralPlaces(): boolean {
    return this.instance.capacities.subarray(0, this.people).some((seats) => seats > 1);
  }
}

/** The items under their keys, in the order in which those first come. */
export function gathered<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
): Map<Key, Item[]> {
  const all = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!all.get(key)?.push(item)) all.set(key, [item]);
  }
  return all;
}

const SCENES = new WeakMap<Instance, Scene>();

export function sceneOf(instance: Instance): Scene {
  const scene = SCENES.get(instance) ?? new Scene(instance);
  SCENES.set(instance, scene);
  return scene;
}
