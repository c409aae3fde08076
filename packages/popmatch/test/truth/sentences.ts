// Every sentence that an answer or a letter can hold, each with what must be so for it to be true.
// The context `it` has the world, the votes, the result and its matching `m`; for a letter also the
// `agent`, the missed `choice` and the matchings `others` that give it.
import { hasPair, leastBy, partnersIn } from './world.js';

const sizeOf = (matching) => [-matching.length];
const isLeast = (items, matching, keyOf) => leastBy([matching, ...items], keyOf).includes(matching);
const number = (text) => (text === 'A' ? 1 : Number(text));

const ofKind = ({ world, vote }, kind, among = world.allowed) =>
  among.filter((each) => vote.isOfKind(kind, each));
const leastRankKey =
  ({ world }) =>
  (each) => [-each.length, world.totalRank(each)];
const rankMaximalKey =
  ({ world }) =>
  (each) =>
    world.rankCounts(each).map((count) => -count);

const generousKey =
  ({ world }) =>
  (each) => [-each.length, ...world.rankCounts(each).reverse()];

export const keepsTheMost = ({ world, m }) =>
  world.allowed.every((each) => world.keptPairs(each) <= world.keptPairs(m));

/** The matchings among which the kind of the result chooses. */
export function candidates(it) {
  const { world, result } = it;
  if (result.kind === 'least-rank') return leastBy(world.allowed, leastRankKey(it));
  if (result.kind === 'rank-maximal') return leastBy(world.allowed, rankMaximalKey(it));
  if (result.kind === 'generous') return leastBy(world.allowed, generousKey(it));
  if (result.kind !== 'near-popular') return ofKind(it, result.kind);
  const popular = ofKind(it, 'popular');
  return result.margin === 0
    ? popular
    : world.isOneSided
      ? leastBy(world.allowed, sizeOf)
      : world.allowed;
}

/** Those that are as good by the objective, or else by size. */
const equallyGood = (it) =>
  candidates(it).filter((each) => it.world.weight(each) <= it.world.weight(it.m));

const among = ({ world }, narrowed) => (narrowed ? world.allowed : world.all);
const voteOf = (it, asBroken) => (asBroken || !it.isBroken ? it.vote : it.votes.abstaining);
const noPopular = (it) => ofKind(it, 'popular', it.world.all).length === 0;
const isFewest = (it) =>
  equallyGood(it).every((each) => it.world.moved(each).length >= it.world.moved(it.m).length);
const isOptimal = (it) =>
  it.result.objective.measure === 'margin'
    ? (it.world.isOneSided && it.result.margin > 0
        ? leastBy(it.world.allowed, sizeOf)
        : it.world.allowed
      ).every((each) => it.vote.worstMargin(each) >= it.result.margin)
    : isLeast(candidates(it), it.m, (each) => [it.world.weight(each)]);
const isNone = (it) =>
  (/rank|generous/.test(it.result.kind) ? it.world.allowed : candidates(it)).length === 0;

const N = '(Of those that meet the constraints, )?';
const B = '(With the ties as broken, )?';
const noted = () => true;

export const OF_ANSWERS = {
  'No other matching would win a vote against this one(, if those who are indifferent keep what they have)?(, and no popular matching is larger|, and every larger one would lose)?':
    (it, [, keeps, more]) =>
      (keeps ? it.votes.keeping : it.votes.abstaining).isPopular(it.m) &&
      (!more || it.vote.isOfKind('dominant', it.m)),
  'With the ties as broken, every larger one would lose': (it) =>
    it.vote.isOfKind('dominant', it.m),
  [`${N}${B}no popular matching is larger`]: (it, [, narrowed, broken]) =>
    among(it, narrowed).every(
      (each) => each.length <= it.m.length || !voteOf(it, broken).isPopular(each),
    ),
  'No two agents would both rather have each other: the matching is stable': (it) =>
    it.votes.abstaining.isOfKind('stable', it.m),
  [`${B}the matching has a blocking pair, so it is not stable`]: (it) =>
    !it.vote.isOfKind('stable', it.m),
  [`${B}a larger matching ties the vote, so this one is not dominant`]: (it) =>
    !it.vote.isOfKind('dominant', it.m),
  [`${B}a rival wins the vote, so the matching is not popular`]: (it, [, broken]) =>
    !voteOf(it, broken).isPopular(it.m),
  'No rival wins by more': (it) => it.vote.worstMargin(it.m) === it.result.rival.margin,
  'No matching is larger, and none of the same size would win a vote against this one(, if .*)?': (
    it,
    [, keeps],
  ) => (keeps ? it.votes.keeping : it.votes.abstaining).isOfKind('maximum', it.m),
  [`${N}no matching places more`]: (it, [, narrowed]) => isLeast(among(it, narrowed), it.m, sizeOf),
  [`${N}(no matching places more, and none that places as many has a smaller total rank|it also places the most, at the least total rank)`]:
    (it, [, narrowed]) => isLeast(among(it, narrowed), it.m, leastRankKey(it)),
  [`${N}no matching has more first choices, or as many and more second choices, and so on`]: (
    it,
    [, narrowed],
  ) => isLeast(among(it, narrowed), it.m, rankMaximalKey(it)),
  [`${N}no matching places more, and none that places as many has fewer at the worst rank.*`]: (
    it,
    [, narrowed],
  ) => isLeast(among(it, narrowed), it.m, generousKey(it)),
  [`${N}${B}no popular matching is better by the objective`]: isOptimal,
  'That the matching is optimal|(Size|Total cost|Total rank|Margin): [-\\d.]+, the m[a-z]+mum.*':
    isOptimal,
  'The minimums (ask for more than can come, so no matching meets them|cannot all be met)': ({
    world,
  }) => world.all.length === 0,
  [`${B}a stable matching misses a minimum, and so then does every other|Every stable matching leaves these short: .*`]:
    (it) => ofKind(it, 'stable', it.world.all).length === 0,
  [`${B}a popular matching would need more seats than there are, so none exists|None is popular, because .*`]:
    noPopular,
  'That no popular matching exists': noPopular,
  [`${B}a stable partition has an odd cycle, so no stable matching exists|No stable matching exists( with the ties as broken)?; this one has .*`]:
    (it) => ofKind(it, 'stable', it.world.all).length === 0,
  'With complete lists and an odd number of agents, only a stable matching can be popular': (it) =>
    ofKind(it, 'popular', it.world.all).every((each) => it.vote.isOfKind('stable', each)),
  'No [^.]*matching[^.]* (exists|meets the constraints|meets the minimums)( under the pins and exclusions)?(, with the ties as broken)?':
    (it, [, verb, , broken]) =>
      (broken || !it.isBroken || /rank|generous/.test(it.result.kind)) &&
      (it.m
        ? noPopular(it)
        : verb === 'exists'
          ? ofKind(it, it.result.kind, it.world.all).length === 0
          : isNone(it)),
  'That no such [a-z-]+ matching exists': isNone,
  'The matching meets every constraint': ({ world, m }) => world.meetsConstraints(m),
  'Every minimum and every shared limit is met': ({ world, m }) =>
    world.fits(m) && world.meetsMinimums(m),
  'The pins and exclusions are kept, and only rivals that keep them count': ({ world, m }) =>
    world.pins.every(([a, b]) => hasPair(m, a, b)) &&
    !world.options.exclude?.some(([a, b]) => hasPair(m, a, b)),
  'That no equally good matching moves fewer': isFewest,
  'That no more of the earlier pairs could be held|Holding came first, so the promise of the kind may not hold for the whole':
    keepsTheMost,
  'A matching that holds (\\d+) earlier pairs?( under the [a-z ]+)?: (\\d+) of \\d+ (people )?placed':
    ({ world, m }, [, held, , placed]) =>
      world.placed(m) === number(placed) &&
      world.keptPairs(m.filter(([a, b]) => !hasPair(world.pins, a, b))) === number(held),
  'With the earlier pairs held, the seats that are left have no such answer|That the seats that are left have no answer':
    ({ result }) => !!result.held && !result.pairs,
  '(\\d+)( people)? moved: .*': ({ world, m }, [, count]) =>
    world.moved(m).length === number(count),
  '(\\d+)( people)? moved(, the fewest of any equally good answer(, with the ties as broken)?|, not known to be the fewest): .*':
    (it, [, count, , claim, broken]) =>
      it.world.moved(it.m).length === number(count) &&
      (claim.includes('not known') ||
        (isFewest(it) && (!!broken || !it.isBroken || /rank|generous/.test(it.result.kind)))),
  'Nobody who had a place has moved': ({ world, m }) => world.moved(m).length === 0,
  'It is also popular|That the matching is popular': (it) => it.vote.isPopular(it.m),
  'It is not popular: its strongest rival wins by (\\d+) votes?|That no rival wins by more': (
    it,
    [, lead = it.result.margin],
  ) => it.vote.worstMargin(it.m) === number(lead),
  'It is also stable: it has no blocking pair( that the rules allow)?': (it) =>
    it.votes.abstaining.isOfKind('stable', it.m),
  '(\\d+ more|\\d+ fewer|As many) placed (than|as) in the stable matching \\((\\d+)\\), (at the price of|with) (\\d+) blocking pairs?':
    ({ world, m, vote, votes }, [, lead, , stable, , blocking]) =>
      vote.blockingPairs(m).length === number(blocking) &&
      world.placed(m) - number(stable) ===
        (lead.includes('fewer') ? -1 : 1) * (parseInt(lead) || 0) &&
      world.unbound.some(
        (each) =>
          world.placed(each) === number(stable) && votes.abstaining.isOfKind('stable', each),
      ),
  'It has (\\d+) blocking pairs?': ({ vote, m }, [, count]) =>
    vote.blockingPairs(m).length === number(count),
  'The stable matching has none, but misses a minimum': ({ world, votes }) =>
    world.unbound.some(
      (each) => !world.meetsMinimums(each) && votes.abstaining.isOfKind('stable', each),
    ),
  [`${N}the least-rank matching would place (\\d+) \\(.*\\), at a total rank of (\\d+) against (\\d+) here`]:
    (it, [, narrowed, placed, total, own]) => {
      const [best] = leastBy(among(it, narrowed), leastRankKey(it));
      return (
        `${[best.length, it.world.totalRank(best), it.world.totalRank(it.m)]}` ===
        `${[placed, total, own]}`
      );
    },
  'It would (win|tie|lose) the vote against this one, (\\d+) to (\\d+)': (
    it,
    [, , inFavour, against],
  ) =>
    leastBy(it.world.allowed, leastRankKey(it)).some(
      (each) => it.vote.margin(it.m, each) === inFavour - against,
    ),
  'Choices received: (?:(\\d+) first)?.*': ({ world, m }, [, firsts = 0]) =>
    number(firsts) ===
    world.people.flatMap((a) => partnersIn(m, a).filter((b) => world.stated[a][0]?.includes(b)))
      .length,
  'Placed outside their own list.* \\(\\d+\\): (.*)': ({ world, m }, [, names]) =>
    names ===
    world.people.filter((a) => partnersIn(m, a).some((b) => !world.isListed(a, b))).join(', '),
  'Places given: (\\d+) of (\\d+) wanted': ({ world, m }, [, given, wanted]) =>
    `${[m.length, world.people.reduce((sum, name) => sum + world.seatsOf(name), 0)]}` ===
    `${[given, wanted]}`,
  'Worst off is (\\w+), with (?:none of their choices|choices? (.*))': (
    { world, m },
    [, name, ranks = ''],
  ) =>
    partnersIn(m, name)
      .map((place) => world.rankOf(name, place))
      .filter(Boolean)
      .sort()
      .join(' and ') === ranks,
  'Nobody is left out': ({ world, m }) => world.placed(m) === world.people.length,
  '(Left out|Empty) \\(.*\\): (.*)': ({ m }, [, , names]) =>
    names.split(', ').every((name) => partnersIn(m, name).length === 0),
  '(Largest )?[^:]*matching[^:]*?( under the (?:rules and )?constraints)?: (\\d+) of (\\d+) (people )?placed':
    (it, [, largest, narrowed, placed, all]) =>
      `${[it.world.placed(it.m), it.world.people.length]}` === `${[placed, all]}` &&
      (!largest ||
        among(it, narrowed).every(
          (each) => each.length <= it.m.length || !it.vote.isPopular(each),
        )),
  'Nobody is placed: no two agents with a seat accept each other': ({ world }) =>
    world.open.every((pair) => pair.some((name) => world.seatsOf(name) === 0)),
  'Without the pins and exclusions(?:, the answer would place (\\d+) .*|, (\\d+) would be placed| there would be no answer( either)?)|The pins and exclusions cost nothing: .*':
    ({ world, m, free }, [said, placed = undefined, alone = placed]) =>
      said.includes('no answer')
        ? !free.pairs
        : world.placed(free.pairs) === (alone ? number(alone) : world.placed(m)),
  // These report the options, or illustrate a claim that is held to account above.
  '(Rules: |Ties were |Where several answers |Newly placed: |In the previous matching, |Decided exactly by |Odd cycle|Total cost: [-\\d.]+$).*':
    noted,
  '(Let (it|one) close, or lower|Everyone accepts|The group .* accepts|Only the group|Those who listed nothing|.* needs? \\d+( more)?, but ).*':
    noted,
};

const holdersOf = ({ world, m }, names) =>
  names.flatMap((name) =>
    partnersIn(m, name)
      .filter((it) => !hasPair(world.pins, name, it))
      .map((it) => [name, it]),
  );
const contested = (it, ofSupervisor) =>
  holdersOf(
    it,
    ofSupervisor || !it.world.isFull(it.m, it.choice)
      ? it.world.supervisorOf(it.choice).members
      : [it.choice],
  );
const leadsOver = (it, held) =>
  held.map(
    ([name, holder]) => it.world.rankOf(name, holder) - it.world.rankOf(it.choice, it.agent),
  );
const lowerHolders = (it) =>
  holdersOf(it, [it.choice]).filter(
    ([place, holder]) =>
      !it.world.isListed(holder, place) ||
      it.world.rankOf(holder, place) > it.world.rankOf(it.agent, place),
  );

/** The other choices to which a holder could move, once the agent has left its own place. */
function waysOut({ world, m, agent }, [place, holder]) {
  const rest = m.filter(([a]) => a !== holder);
  return world.open
    .filter(([a, b]) => a === holder && b !== place)
    .filter((pair) => hasPair(m, agent, pair[1]) || world.fits([...rest, pair]));
}

const LOSSES = {
  'place fewer people': ({ m }, other) => other.length < m.length,
  "raise the sum of everyone's ranks": ({ world, m }, other) =>
    world.totalRank(other) > world.totalRank(m),
  'give more seats to people who did not list them': ({ world, m }, other) =>
    world.unlistedSeats(other) > world.unlistedSeats(m),
  'undo more of the earlier pairs': ({ world, m }, other) =>
    world.keptPairs(other) < world.keptPairs(m),
  'give fewer first choices, or as many and fewer second choices, and so on': (it, other) =>
    !isLeast([it.m], other, rankMaximalKey(it)),
  'put more people at the worst rank, or as many and more at the next worst, and so on': (
    it,
    other,
  ) => !isLeast([it.m], other, generousKey(it)),
  '(?:raise|lower) the .*, which the organisers chose to go by': ({ world, m }, other) =>
    world.weight(other) > world.weight(m),
  'leave at least as many people worse off as better off': (it, other) =>
    it.votes.abstaining.margin(it.m, other) <= 0,
  'leave at least as many people worse off as better off, if places .*': (it, other) =>
    it.vote.margin(it.m, other) <= 0,
  'place fewer people, or leave .*': (it, other) =>
    other.length < it.m.length || it.vote.margin(it.m, other) <= 0,
};

const KEPT = {
  'places as many': ({ m }, other) => other.length >= m.length,
  'also loses no vote': ({ vote }, other) => vote.isPopular(other),
  'places as many and loses no vote among those': ({ vote }, other) =>
    vote.isOfKind('maximum', other),
  'places as many and loses a vote by no more': ({ vote, m }, other) =>
    other.length === m.length && vote.worstMargin(other) <= vote.worstMargin(m),
  'has the same sum of ranks': ({ world, m }, other) =>
    world.totalRank(other) === world.totalRank(m),
  'has the same (?:total cost|total rank|number placed)': ({ world, m }, other) =>
    world.weight(other) === world.weight(m),
  'keeps as many of the earlier pairs': ({ world, m }, other) =>
    world.keptPairs(other) === world.keptPairs(m),
  'gives as many of each choice': (it, other) => isLeast([it.m], other, rankMaximalKey(it)),
};

const lookUp = (table, text) =>
  Object.entries(table).find(([pattern]) => new RegExp(`^${pattern}$`).test(text))[1];
const stableOnes = ({ world, votes }) =>
  world.unbound.filter((each) => votes.abstaining.isOfKind('stable', each));
const givesIt =
  ({ agent, choice }) =>
  (each) =>
    hasPair(each, agent, choice);
const tiedHolders = (it) => contested(it).filter((held) => leadsOver(it, [held])[0] === 0);

export const OF_LETTERS = {
  'Any way of making room for you at \\w+ would (.*)': (it, [, loss]) =>
    it.others.length > 0 && it.others.every((other) => lookUp(LOSSES, loss)(it, other)),
  'A matching that (.*) could give you \\w+, but it would (.*)': (it, [, kept, loss]) =>
    it.others.some((other) => lookUp(KEPT, kept)(it, other) && lookUp(LOSSES, loss)(it, other)),
  'After a late change, the organisers held everyone in place who could stay': keepsTheMost,
  'An equally good matching would give you \\w+': (it) =>
    equallyGood(it).some(
      (other) =>
        givesIt(it)(other) &&
        (!it.result.moves ||
          it.result.objective?.measure === 'margin' ||
          it.world.keptPairs(other) === it.world.keptPairs(it.m)),
    ),
  '(A lottery|The order of the input) chose': ({ world }, [, who]) =>
    (who === 'A lottery') === (world.options.seed !== undefined),
  'Of the matchings that place the most, one was chosen that loses a vote by little, .*': (it) =>
    it.result.margin > 0 && it.others.some((other) => other.length === it.m.length),
  'No matching that meets the minimums has room for you at \\w+': (it) =>
    !it.world.all.some(givesIt(it)) && it.world.unbound.some(givesIt(it)),
  'The organisers set conditions that leave no room for you at \\w+': (it) =>
    it.others.length === 0 && it.world.all.some(givesIt(it)),
  'The organisers asked for an answer (without this pair|that gives you your present place)': (
    it,
  ) => it.others.every((other) => other.length > it.m.length || it.world.seatsOf(it.agent) > 1),
  '\\w+ is full': ({ world, m, choice }) => world.isFull(m, choice),
  '(Its seat|All its \\d+ seats|The other seats?) went to \\w+ who ranked it at least as high as you did':
    (it) => lowerHolders(it).length === 0,
  '(\\d+) seats? went to \\w+ who (ranked it lower than you did)?(?: or )?(did not list it)?(, but who had no other choice with room)?':
    (it, [, count, lower, unlisted, stuck]) => {
      const listings = lowerHolders(it).map(([place, holder]) => it.world.isListed(holder, place));
      return (
        listings.length === number(count) &&
        listings.includes(true) === !!lower &&
        listings.includes(false) === !!unlisted &&
        (!stuck || lowerHolders(it).every((held) => waysOut(it, held).length === 0))
      );
    },
  'Someone who has a seat there is indifferent between it and a place that has room': (it) =>
    holdersOf(it, [it.choice]).some((held) =>
      waysOut(it, held).some(([a, b]) => it.world.rankOf(a, b) === it.world.rankOf(a, it.choice)),
    ),
  'The (?:other )?seats?(?: with \\w+| (of the supervisor) of \\w+)? went to \\w+ ranked (higher than|at least as high as) you':
    (it, [, pool, how]) =>
      Math.max(...leadsOver(it, contested(it, pool))) < (how === 'higher than' ? 0 : 1),
  '(The supervisor of )?\\w+ would rather have had you than someone who was taken': (
    it,
    [, pool],
  ) => Math.max(...leadsOver(it, contested(it, pool))) > 0,
  'You had to give way': (it) => it.others.every((other) => other.length < it.m.length),
  'Those who were ranked the same came before you in (the lottery|the order of the input)': (
    it,
    [, how],
  ) =>
    (how === 'the lottery') === (it.result.ties.method === 'random') &&
    tiedHolders(it).every((held) => it.vote.prefers([it.choice, it.agent], held) < 0),
  'You came before one of them in .*, but gave way': (it) =>
    tiedHolders(it).some((held) => it.vote.prefers([it.choice, it.agent], held) > 0),
  'The matching as a whole decided the tie': (it) => tiedHolders(it).length > 0,
  '\\w+ has a free seat(, and would have taken you|, and no quota keeps you from it)?': ({
    world,
    m,
    agent,
    choice,
  }) =>
    world.all.some(
      (other) =>
        hasPair(other, agent, choice) &&
        m.every(([a, b]) => a === agent || b === agent || hasPair(other, a, b) || world.isRooms),
    ),
  '\\w+ has a free seat, but without you .* would be below its minimum': ({
    world,
    m,
    agent,
    choice,
  }) =>
    !world.isFull(m, choice) &&
    !world.meetsMinimums([
      ...m.filter(
        ([a, b]) =>
          a !== agent || (world.seatsOf(a) > 1 && world.loadOf(m, [b]) > world.minimumOf(b)),
      ),
      [agent, choice],
    ]),
  '\\w+ has a free seat, but it shares a limit with other places, and that is reached': ({
    world,
    m,
    agent,
    choice,
  }) =>
    !world.isFull(m, choice) && !world.fits([...m.filter(([a]) => a !== agent), [agent, choice]]),
  '(A|\\d+)?(?: ?seat went to someone|Seats went to (\\d+) people) who would otherwise have had no place':
    (it) =>
      stableOnes(it).some((stable) =>
        contested(it).some(([, holder]) => partnersIn(stable, holder).length === 0),
      ),
  'Passing over such wishes (gave a place to (\\d+) more \\w+|did not place any more people)': (
    it,
    [, , more],
  ) =>
    stableOnes(it).some(
      (stable) =>
        Math.max(0, it.world.placed(it.m) - it.world.placed(stable)) === number(more ?? 0),
    ),
  'Passing over such wishes lets every minimum be met': (it) =>
    !stableOnes(it).every((each) => it.world.meetsMinimums(each)),
  "Passing over such wishes lets the organisers' conditions be met": (it) =>
    !stableOnes(it).every((each) => it.world.meetsConstraints(each)),
  'Passing over such wishes serves the total .*': (it) =>
    stableOnes(it).some((each) => it.world.weight(each) > it.world.weight(it.m)),
  'Passing over such wishes keeps more of the earlier pairs': (it) =>
    stableOnes(it).some((each) => it.world.keptPairs(each) < it.world.keptPairs(it.m)),
  'Some such wish had to be passed over, however the pairs were made': (it) =>
    stableOnes(it).length === 0,
  '\\w+ is no longer taking part': ({ world, choice }) => world.gone.includes(choice),
  '(The supervisor of )?\\w+ did not list you': ({ world, agent, choice }) =>
    !world.accepts(choice, agent),
  '\\w+ had no seat to offer': ({ world, choice }) => world.seatsOf(choice) === 0,
  'The organisers ruled out placing you with \\w+': ({ world, agent, choice }) =>
    hasPair(world.options.exclude, agent, choice),
  'The organisers (settled your place|gave out some of your seats) beforehand': ({
    world,
    agent,
  }) => partnersIn(world.pins, agent).length > 0,
  'The organisers (settled beforehand who goes with \\w+|gave out .* seats.* beforehand)': ({
    world,
    choice,
  }) => world.loadOf(world.pins, world.supervisorOf(choice)?.members ?? [choice]) > 0,
};
