// Takes the reading that clearly leads. Otherwise it stops, and shows each likely one with the options
// that pick it. Every reading that is shown has been read with just those options.
import { InputError, type Preferences, type Setting } from '@popmatch/graph-core';
import { advice, LINE_BREAK, readBack, setting } from '@popmatch/graph-core/internal/messages';
import { distinct, grouped, shareOf } from '../collections.js';
import { type Mend, mendOf, merged } from '../mends.js';
import { hasOnePlace, isSound, type Outcome, outcomeOf } from '../read/outcome.js';
import type { ReadSettings } from '../settings.js';
import type { Given } from '../tables/load.js';
import { nameOfTable } from '../tables/table.js';
import { bind } from './bind.js';
import { detect } from './detect.js';
import { openFacets, questionOn, settingsOf } from './facets.js';
import type { Proposal, Side } from './markets/proposal.js';
import { CLEAR_LEAD } from './score.js';
import { type Facet, GRID_REPEATS, hasRepeat } from './shapes/lists.js';

const MOST_TRIED = 8;
const MOST_SHOWN = 4;
/** For each reading that is shown, at most so many sets of options are tried. */
const MOST_WAYS = 24;

/** The tables, and what a message calls them. */
export interface Tables {
  readonly given: readonly Given[];
  readonly file: string;
}

interface Tried extends Outcome {
  readonly proposal: Proposal;
}

/** Some options, and what comes of them. */
interface Way extends Outcome {
  readonly settings: Setting[];
}

/** Whether two readings come to the same lists, whatever they call the rows. */
function areSame({ preferences: one }: Outcome, { preferences: other }: Outcome): boolean {
  if (!one || !other || one.groups[0].end !== other.groups[0].end) return false;
  if (one.places && one.nameOf(one.agentCount - 1) !== other.nameOf(other.agentCount - 1))
    return false;
  const isWithin = (a: Preferences, b: Preferences): boolean =>
    (['offsets', 'choices', 'tied'] as const).every(
      (field) => a[field]?.every((item, at) => item === (b[field]?.[at] ?? 0)) ?? true,
    );
  return isWithin(one, other) && isWithin(other, one);
}

/** A 0 among ranks may mean "not ranked". It is offered so, and never assumed. */
function zeroOf({ sides }: Proposal): Setting[] {
  const hasZero = ({ lists: { shape, doubt, sample, columns } }: Side): boolean =>
    shape === 'ranks' &&
    !!doubt &&
    sample.hasHeader &&
    columns.some(({ filled }) => filled.includes('0'));
  return sides.some(hasZero) ? [setting('corrections', '0=')] : [];
}

const withSettings = (options: ReadSettings, settings: Setting[]): ReadSettings =>
  merged(options, mendOf(settings).options);

/** What comes of one proposal. */
export function tried(proposal: Proposal, { file }: Tables, options: ReadSettings): Tried {
  return {
    ...outcomeOf(() => bind(proposal, options), withSettings(options, zeroOf(proposal)), file),
    proposal,
  };
}

/** The likely readings that can be read and that differ, and whether the first may be taken unasked. */
function weigh(tables: Tables, options: ReadSettings): [likely: Tried[], isClear: boolean] {
  const all = detect(tables.given, options);
  const close = all.filter(
    ({ score, doubt }) => score > all[0].score - CLEAR_LEAD || doubt?.facet === 'transpose',
  );
  const [best, ...rest] = close
    .slice(0, MOST_TRIED)
    .map((proposal) => tried(proposal, tables, options));
  const sound = [best, ...rest]
    .filter(isSound)
    .filter((one, at, some) => !some.slice(0, at).some((each) => areSame(each, one)));
  // Any choice fits if the places are just the names that were chosen, so that such a reading can be read says nothing.
  const { choicesAre, others = [] } = sound[0]?.proposal ?? {};
  const isByDefault =
    sound[0] !== best && choicesAre === 'places' && !others.some(({ holds }) => holds === 'places');
  if (
    sound.length === 0 ||
    (isByDefault && best.strangers <= 0.5 && !best.findings.cause && !best.proposal.doubt)
  ) {
    const { doubt } = best.proposal;
    return [[best], !doubt || (!doubt.mend && best.findings.faultCount > 0)];
  }
  return isByDefault
    ? [[...sound, best], false]
    : [sound, sound.length === 1 && !sound[0].proposal.doubt];
}

/** What comes of some options, if they leave no question. */
export function clearOutcome(tables: Tables, options: ReadSettings): Outcome | undefined {
  try {
    const [[first], isClear] = weigh(tables, options);
    return isClear ? first : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** The fewest options that pick one of some readings. There is no way if none do. */
function waysTo(
  wanted: Tried,
  among: readonly Proposal[],
  tables: Tables,
  options: ReadSettings,
): Way[] {
  const { proposal } = wanted;
  const by = (settings: Setting[]): Way | undefined => {
    const outcome = clearOutcome(tables, withSettings(options, settings));
    return outcome && areSame(outcome, wanted) ? { ...outcome, settings } : undefined;
  };
  const needed = distinct(
    [proposal, ...proposal.sides.map(({ lists }) => lists)].flatMap(
      ({ doubt }) => doubt?.facet ?? [],
    ),
  );
  let sets = [needed];
  for (const facet of distinct<Facet>([...openFacets(among), 'shape', 'market']).filter(
    (each) => !needed.includes(each),
  ))
    sets = [...sets, ...sets.map((set) => [...set, facet])];
  const fullest = sets[sets.length - 1];
  const tries = [...sets.sort((a, b) => a.length - b.length).slice(0, MOST_WAYS), fullest].map(
    (set) => [...set.flatMap((facet) => settingsOf(facet, proposal, among)), ...zeroOf(proposal)],
  );
  for (const [settings] of grouped(tries, (each) => JSON.stringify(each))) {
    const way = settings.length > 0 && by(settings);
    if (!way) continue;
    // The columns of a rival reading may state a rule, and must then be left out by name.
    const rivals = way.findings.faultCount > 0 ? rivalColumns(proposal, among) : [];
    const fuller = rivals.length > 0 && by([...settings, setting('ignoreColumns', rivals.join())]);
    return [fuller && fuller.findings.faultCount < way.findings.faultCount ? fuller : way];
  }
  return [];
}

function rivalColumns({ sides }: Proposal, among: readonly Proposal[]): string[] {
  const own = new Set(
    sides.flatMap(({ lists, name }) => [...lists.columns, ...name].map(({ header }) => header)),
  );
  const rivalsIn = ({ lists: { columns, sample } }: Side): string[] =>
    columns.filter(({ header }) => header && !own.has(header)).map(sample.spell);
  return distinct(among.flatMap((each) => each.sides.flatMap(rivalsIn)));
}

function fixOf({ settings, preferences, findings }: Way): Mend {
  const [left] = findings.errors();
  const detail = `${preferences ? readBack(preferences, true) : ''}${left ? ` Still to mend: ${left.problem}` : ''}`;
  return { ...mendOf(settings), detail };
}

/** Whether the numbers are negative or stand twice in many rows, as scores do and the names of places do not. */
function isNoList({ lists: { shape, rows, isNumbered, byHeader, mentions } }: Side): boolean {
  if (shape !== 'choices' || !isNumbered || byHeader === 1) return false;
  return shareOf(rows, hasRepeat) >= GRID_REPEATS || mentions.some((each) => Number(each) < -1);
}

export function choose(tables: Tables, options: ReadSettings): Outcome {
  const [likely, isClear] = weigh(tables, options);
  if (isClear) return likely[0];
  const among = likely.map(({ proposal }) => proposal);
  const isOffered = (each: Tried): boolean =>
    isSound(each) &&
    !hasOnePlace(each) &&
    !each.proposal.sides.some(isNoList) &&
    (!each.proposal.doubt || !!each.proposal.doubt.facet);
  const ways = likely.filter(isOffered).flatMap((each) => waysTo(each, among, tables, options));
  const whole = ways.filter(({ findings }) => findings.faultCount === 0);
  const shown = (whole.length > 0 ? whole : ways).slice(0, MOST_SHOWN);
  const fixes = shown.map(fixOf);
  const lines = shown.flatMap(
    ({ settings }, at) =>
      advice`${LINE_BREAK}  With${settings.flatMap((each) => [' ', each])}: ${fixes[at].detail ?? ''}`,
  );
  const pick =
    shown.length > 1
      ? 'Pick the reading that you mean.'
      : 'Check this reading, and pick it if it is right.';
  const byHand =
    among.find(({ doubt }) => doubt)?.doubt?.mend ??
    advice`Say what each column is with ${setting('column', 'HEADER=ROLE')}.`;
  const [mend, place] = [
    shown.length > 0 ? advice`${pick}${lines}` : byHand,
    nameOfTable(among[0].sides[0].table.table),
  ];
  likely[0].findings.failInstead('AMBIGUOUS_INPUT', questionOn(among), mend, place, fixes);
  return likely[0];
}
