// Why a person does not have a choice in an event: the rules that taking it would break.
import { Activity } from '@popmatch/allocation/internal';
import { type Instance, type Matching, ownerOf, rankOf } from '@popmatch/graph-core';
import { type Obstacle, programOf, type Scene } from '@popmatch/graph-core/internal/event';
import type { Because } from './lines.js';

/** The first of these that stands in the way is the reason. */
const ORDER: readonly Obstacle[0][] = [
  'closed',
  'full',
  'pool-full',
  'mix',
  'apart',
  'together',
  'clash',
  'minimum',
  'constraint',
];

/** These say all: whatever else would be broken follows from them. */
const ALONE: readonly Obstacle[0][] = ['closed', 'full'];

export class EventReasons {
  private readonly activity: Activity;
  private readonly scene: Scene;

  constructor(instance: Instance, matching: Matching) {
    const program = programOf(instance);
    this.scene = program.scene;
    this.activity = new Activity(program, this.scene.lift(matching));
  }

  /** The scene's entry for one of the instance. A person's pins come first in their list. */
  private lifted(entry: number): number {
    const { solved, instance } = this.scene;
    const next = ownerOf(solved, entry) + 1;
    return entry + instance.offsets[next] - solved.offsets[next];
  }

  private heldBeside(entry: number): number[] {
    return this.scene
      .entriesOf(this.scene.personOf(entry))
      .filter((own) => this.activity.values[own]);
  }

  private inItsPeriod(entry: number): number | undefined {
    const periodOf = (at: number): string | undefined =>
      this.scene.periodOf(this.scene.sessionOf(at));
    return this.heldBeside(entry).find(
      (own) => periodOf(own) !== undefined && periodOf(own) === periodOf(entry),
    );
  }

  /** With periods, a choice is not missed by one who has the place anyway, or has as good a one from that period's own list. */
  isMissed(given: number): boolean {
    const [{ scene }, entry] = [this, this.lifted(given)];
    const { instance } = scene;
    const placeOf = (at: number): string => scene.placeOf(scene.sessionOf(at));
    if (!instance.event?.periods?.[0].lists)
      return !this.heldBeside(entry).map(placeOf).includes(placeOf(entry));
    const own = this.inItsPeriod(entry);
    return own === undefined || rankOf(instance, own) > rankOf(instance, entry);
  }

  /** `worst` is what a person whose seats are all filled would give up, or -1. Undefined if no rule is in the way. */
  why(given: number, worst: number): Because | undefined {
    const [{ scene, activity }, entry] = [this, this.lifted(given)];
    const rival = this.inItsPeriod(entry);
    const isWorse =
      rival !== undefined &&
      rankOf(scene.instance, rival) > rankOf(scene.instance, entry) &&
      !scene.pinned.includes(rival);
    const broken = activity.brokenBy(isWorse ? [rival] : worst < 0 ? [] : [this.lifted(worst)], [
      entry,
    ]);
    // A row of one pair alone says that a friend did not choose the place, which no free seat would change.
    const barred = broken.find(
      ({ variables, most }) => most === 0 && variables.length === 1 && variables[0] === entry,
    );
    const obstacles = (barred ? [barred] : broken)
      .flatMap(({ why }) => (why ? [why(entry)] : []))
      .sort(([a], [b]) => ORDER.indexOf(a) - ORDER.indexOf(b));
    if (obstacles.length === 0) return undefined;
    const [[reason]] = obstacles;
    const told = obstacles.filter(
      ([each]) => each === reason || (!ALONE.includes(reason) && each !== 'minimum'),
    );
    const name = scene.labelOf(scene.sessionOf(entry));
    return [
      reason,
      [
        ...new Set(told.map(([, sentence]) => sentence)),
        barred ? `Not all of you listed ${name} and were free to take it.` : '',
      ],
    ];
  }
}
