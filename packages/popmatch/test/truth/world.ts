// Brute force by name, written from the definitions on the plain object and the options. It takes from
// the library only the order in which a lottery or a solver broke the ties. A matching is a list of pairs.

const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const lexically = (a, b) => a.map((value, at) => value - (b[at] ?? 0)).find(Boolean) ?? 0;

const PARTNERS = new WeakMap();

export function partnersIn(matching, name) {
  if (!PARTNERS.has(matching)) {
    const partners = {};
    for (const pair of matching)
      for (const side of [0, 1]) (partners[pair[side]] ??= []).push(pair[1 - side]);
    PARTNERS.set(matching, partners);
  }
  return PARTNERS.get(matching)[name] ?? [];
}

export const hasPair = (matching, a, b) => partnersIn(matching, a).includes(b);

/** Those of the items whose key, a list of numbers, is the least. */
export function leastBy(items, keyOf) {
  const least = items.map(keyOf).sort(lexically)[0];
  return items.filter((item) => lexically(keyOf(item), least) === 0);
}

export class World {
  constructor(object, options) {
    const { people: lists, places } = object.groups;
    const { pin = [], exclude = [], withdraw = [], unlistedLast, voters } = options;
    Object.assign(this, { object, options, isRooms: !places });
    this.pools = Object.values(object.pools ?? {});
    this.gone = withdraw.flatMap((name) => object.pools?.[name]?.members ?? [name]);
    this.isSupervised = this.pools.some(({ list }) => list);
    this.isOneSided = !!voters || (Array.isArray(places) && !this.isSupervised);
    const [people, others] = [
      Object.keys(lists),
      Array.isArray(places) ? places : Object.keys(places ?? lists),
    ];
    this.stated = { ...lists, ...(!Array.isArray(places) && places) };
    this.takesAll = (name) => unlistedLast === 'all' || (!!unlistedLast && people.includes(name));
    this.longest = (name) =>
      Math.max(
        1,
        ...(people.includes(name) ? people : others).map((each) => this.stated[each]?.length ?? 0),
      );
    [this.people, this.places] = [people, others].map((all) =>
      all.filter((name) => !this.gone.includes(name)),
    );
    this.pins = pin.filter((pair) => !pair.some((name) => this.gone.includes(name)));
    this.open = this.people
      .flatMap((a) => this.places.filter((b) => !this.isRooms || a < b).map((b) => [a, b]))
      .filter(([a, b]) => this.accepts(a, b) && this.accepts(b, a))
      .filter(([a, b]) => !hasPair([...exclude, ...this.pins], a, b));
    let all = [this.pins];
    for (const pair of this.open)
      all = all.flatMap((some) => (this.fits([...some, pair]) ? [some, [...some, pair]] : [some]));
    this.unbound = all.filter((matching) => this.fits(matching));
    this.all = this.unbound.filter((matching) => this.meetsMinimums(matching));
    this.allowed = this.all.filter((matching) => this.meetsConstraints(matching));
  }

  supervisorOf = (place) => this.pools.find(({ list, members }) => list && members.includes(place));
  listOf = (name) => this.supervisorOf(name)?.list ?? this.stated[name];
  isListed = (name, other) => this.listOf(name)?.some((tier) => tier.includes(other)) ?? true;
  accepts = (name, other) =>
    this.isListed(name, other) || (this.takesAll(name) && !this.supervisorOf(name));
  isSilent = (name) => this.takesAll(name) && this.stated[name]?.length === 0;
  seatsOf = (name) =>
    this.object.capacities?.places[name] ?? this.object.capacities?.people?.[name] ?? 1;
  minimumOf = (name) => this.object.lowerQuotas?.places[name] ?? 0;
  loadOf = (matching, names) => sum(names, (name) => partnersIn(matching, name).length);
  isFull = (matching, name) => this.loadOf(matching, [name]) === this.seatsOf(name);
  placed = (matching) => this.people.filter((name) => this.loadOf(matching, [name]) > 0).length;

  /** As stated, from 1. It is 0 for a pin that was not listed, and from a place that ranks nobody. */
  rankOf(name, other) {
    const list = this.listOf(name);
    if (!list || (this.isOneSided && !this.people.includes(name))) return 0;
    const tier = list.findIndex((each) => each.includes(other));
    return tier >= 0
      ? tier + 1
      : this.accepts(name, other)
        ? 1 + (list.length || this.longest(name))
        : 0;
  }

  fits(matching) {
    return (
      matching.flat().every((name) => this.loadOf(matching, [name]) <= this.seatsOf(name)) &&
      this.pools.every(({ members, capacity }) => this.loadOf(matching, members) <= capacity)
    );
  }

  /** A pool whose places have all left has no minimum. */
  minimumOfPool = ({ members, lowerQuota = 0 }) =>
    members.every((name) => this.gone.includes(name)) ? 0 : lowerQuota;

  meetsMinimums(matching) {
    return (
      this.places.every((name) => this.loadOf(matching, [name]) >= this.minimumOf(name)) &&
      this.pools.every((pool) => this.loadOf(matching, pool.members) >= this.minimumOfPool(pool))
    );
  }

  meetsConstraints(matching) {
    const { forcedPairs = [], forbiddenPairs = [], forcedAgents } = this.options.constraints ?? {};
    return (
      forcedPairs.every(([a, b]) => hasPair(matching, a, b)) &&
      !forbiddenPairs.some(([a, b]) => hasPair(matching, a, b)) &&
      (forcedAgents?.people ?? []).every((name) => this.loadOf(matching, [name]) > 0)
    );
  }

  totalRank = (matching) => sum(matching, ([a, b]) => this.rankOf(a, b) + this.rankOf(b, a));
  unlistedSeats = (matching) =>
    sum(
      matching,
      ([a, b]) => Number(!this.isListed(a, b)) + Number(!this.isOneSided && !this.isListed(b, a)),
    );

  /** The objective, as a whole number to minimise. */
  weight(matching) {
    const { minimize, maximize } = this.options;
    const cents = ([a, b]) =>
      Math.round(100 * (this.object.costs.find((cost) => hasPair([cost], a, b))?.[2] ?? 0));
    if (minimize === 'cost') return sum(matching, cents);
    return maximize === 'rank' ? -this.totalRank(matching) : -matching.length;
  }

  rankCounts(matching) {
    const ranks = this.people.flatMap((a) => partnersIn(matching, a).map((b) => this.rankOf(a, b)));
    return Array.from({ length: 7 }, (_, at) => ranks.filter((rank) => rank === at + 1).length);
  }

  moved(matching) {
    const { previous } = this.options;
    return this.people.filter((a) => partnersIn(previous, a).some((b) => !hasPair(matching, a, b)));
  }

  keptPairs = (matching) =>
    this.options.previous.filter(([a, b]) => hasPair(matching, a, b)).length;
}

/**
 * One way to vote. `prefers(voter, pair, pair)` is 1 if the voter likes the first pair better than the
 * second, which it has now; -1 if worse; and 0 if it abstains.
 */
export class Ballot {
  constructor(world, prefers) {
    Object.assign(this, { world, prefers, margins: new Map() });
  }

  /** The rival's best result in the seats of one voter, who speaks for `members`. */
  seating(members, pool, matching, rival) {
    const { world } = this;
    if (!pool && world.seatsOf(members[0]) === 1) {
      const [name] = members;
      const [[held], [next]] = [partnersIn(matching, name), partnersIn(rival, name)];
      return held === next ? 0 : !held ? 1 : !next ? -1 : this.prefers([name, next], [name, held]);
    }
    const [leavers, newcomers] = [
      [matching, rival],
      [rival, matching],
    ].map(([own, other]) =>
      members.flatMap((name) =>
        partnersIn(own, name)
          .filter((it) => !hasPair(other, name, it))
          .map((it) => [name, it]),
      ),
    );
    if (leavers.length + newcomers.length === 0) return 0;
    const load = world.loadOf(matching, members);
    const isAtMinimum = (name) => world.loadOf(matching, [name]) === world.minimumOf(name);
    const mayEmpty = (left) =>
      pool
        ? !left.some(([name]) => isAtMinimum(name)) &&
          (left.length === 0 || load > world.minimumOfPool(pool))
        : left.length <= load - world.minimumOf(members[0]);
    const best = (left, [next, ...rest], empty) => {
      if (!next) return mayEmpty(left) ? -left.length : -Infinity;
      const isHeld = world.isFull(matching, next[0]);
      const seats = left.filter(([name]) => name === next[0] || !(isHeld || isAtMinimum(name)));
      return Math.max(
        empty > 0 && !isHeld ? 1 + best(left, rest, empty - 1) : -Infinity,
        ...seats.map(
          (seat) =>
            this.prefers(next, seat) +
            best(
              left.filter((it) => it !== seat),
              rest,
              empty,
            ),
        ),
      );
    };
    return best(leavers, newcomers, (pool?.capacity ?? world.seatsOf(members[0])) - load);
  }

  margin(matching, rival) {
    const { people, places, pools, isOneSided, isRooms, isSupervised, isSilent } = this.world;
    const alone = isOneSided
      ? people.filter((name) => !isSilent(name))
      : isRooms || isSupervised
        ? people
        : [...people, ...places];
    return (
      sum(alone, (name) => this.seating([name], null, matching, rival)) +
      sum(isSupervised ? pools : [], (pool) => this.seating(pool.members, pool, matching, rival))
    );
  }

  worstMargin(matching) {
    if (!this.margins.has(matching))
      this.margins.set(
        matching,
        Math.max(...this.world.all.map((rival) => this.margin(matching, rival))),
      );
    return this.margins.get(matching);
  }

  isPopular = (matching) => this.world.all.every((rival) => this.margin(matching, rival) <= 0);

  wants(matching, name, other) {
    const { world } = this;
    const pool = world.supervisorOf(name);
    const hasRoom = !world.isFull(matching, name);
    if (hasRoom && (!pool || world.loadOf(matching, pool.members) < pool.capacity)) return true;
    return (pool && hasRoom ? pool.members : [name]).some((member) =>
      partnersIn(matching, member).some(
        (held) =>
          !hasPair(world.pins, member, held) && this.prefers([name, other], [member, held]) > 0,
      ),
    );
  }

  blockingPairs = (matching) =>
    this.world.open.filter(
      ([a, b]) =>
        !hasPair(matching, a, b) && this.wants(matching, a, b) && this.wants(matching, b, a),
    );

  isOfKind(kind, matching) {
    const { all } = this.world;
    const isStable = () => this.blockingPairs(matching).length === 0;
    const beatsLarger = () =>
      all.every((rival) => rival.length <= matching.length || this.margin(matching, rival) < 0);
    return {
      popular: () => this.isPopular(matching),
      stable: isStable,
      dominant: () => this.isPopular(matching) && beatsLarger(),
      intermediate: () => !isStable() && this.isPopular(matching) && !beatsLarger(),
      maximum: () =>
        all.every(
          (rival) =>
            rival.length < matching.length ||
            (rival.length === matching.length && this.margin(matching, rival) <= 0),
        ),
    }[kind]();
  }
}

/** The three votes that sentences speak of. `strictOrder` gives an agent's list with its ties broken. */
export function ballotsOf(world, strictOrder) {
  const byRank = ([a, b], [c, d]) =>
    Math.sign(world.rankOf(c, d) - world.rankOf(a, b)) ||
    // A supervisor ranks one student's pairs as that student does.
    (b === d ? Math.sign(world.rankOf(b, c) - world.rankOf(b, a)) : 0);
  const turn = (name, other) => strictOrder(name).indexOf(other);
  const byOrder = ([a, b], [c, d]) =>
    Math.sign(b === d ? turn(b, c) - turn(b, a) : turn(c, d) - turn(a, b));
  return {
    abstaining: new Ballot(world, byRank),
    keeping: new Ballot(world, (next, held) => byRank(next, held) || -1),
    broken: new Ballot(world, byOrder),
  };
}
