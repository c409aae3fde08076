// How well the lists fit each other. A pair counts only if each lists the other, so lists that seldom
// answer each other are a sign that names were taken for the wrong agents.
import type { Advice, Place, Preferences } from '@popmatch/graph-core';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { findTwins, REPEATED } from '@popmatch/graph-core/internal/model';
import { counted, figure, quote } from '@popmatch/graph-core/text';
import type { Findings } from './findings.js';

interface Fit {
  /** By group: the choices without repeats, and those of them that are returned. */
  readonly entries: readonly number[];
  readonly mutual: readonly number[];
  /** Of the first group: how many have a list, how many of those have no pair, and how many are chosen. */
  readonly listers: number;
  readonly stranded: number;
  readonly chosen: number;
}

const PROBES = 200;

/** Whether some choices from all over the first group are nearly all returned. It spares most inputs a full pass. */
function seemsMutual({ groups, offsets, choices }: Preferences): boolean {
  const [people, entries] = [groups[0].end, offsets[groups[0].end]];
  if (entries < 10 * PROBES) return false;
  let mutual = 0;
  for (let probe = 0, agent = 0; probe < PROBES; probe++) {
    const entry = Math.floor(((probe + ((probe * 0.618) % 1)) * entries) / PROBES);
    while (agent < people && offsets[agent + 1] <= entry) agent++;
    const other = choices[entry];
    if (other === agent) return false;
    mutual += Number(choices.subarray(offsets[other], offsets[other + 1]).includes(agent));
  }
  return mutual >= 0.95 * PROBES;
}

/** Undefined if the lists plainly fit, or if only one side has any. */
function fitOf(preferences: Preferences): Fit | undefined {
  const { groups, offsets, choices, places, agentCount } = preferences;
  if (places === 'accept-all' || seemsMutual(preferences)) return undefined;
  const { twin } = findTwins(preferences, groups[0].end);
  const fit = {
    entries: groups.map(() => 0),
    mutual: groups.map(() => 0),
    listers: 0,
    stranded: 0,
    chosen: 0,
  };
  const isChosen = new Uint8Array(agentCount);
  for (let agent = 0; agent < agentCount; agent++) {
    const group = Number(agent >= groups[0].end);
    const before = fit.mutual[group];
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      isChosen[choices[entry]] = 1;
      if (choices[entry] !== agent && twin[entry] !== REPEATED) fit.entries[group]++;
      fit.mutual[group] += Number(twin[entry] >= 0);
    }
    if (group === 1 || offsets[agent] === offsets[agent + 1]) continue;
    fit.listers++;
    fit.stranded += Number(fit.mutual[0] === before);
  }
  fit.chosen = isChosen.subarray(0, groups[0].end).reduce((sum, flag) => sum + flag, 0);
  return fit;
}

/** Whether the names are numbers, so that a choice could be taken for the wrong agent and still be found. */
function areNumbered({ groups, nameOf }: Preferences): boolean {
  return groups.every(
    ({ start, end }) =>
      start < end && [start, end - 1].every((agent) => /^\d+(\.0+)?$/.test(nameOf(agent))),
  );
}

/** A sign of a misreading, with its likely cause. */
export interface Doubt {
  readonly problem: string;
  readonly advice: Advice;
}

function doubtOf(preferences: Preferences, fit: Fit | undefined): Doubt | undefined {
  const { groups, choices } = preferences;
  if (choices.length === 0 && groups.length === 2 && groups[1].end > groups[1].start)
    return {
      problem: 'Nobody has answered yet.',
      advice: advice`To share out the places all the same, use ${setting('unlistedLast', 'all')}.`,
    };
  if (choices.length === 0)
    return {
      problem: 'Nobody lists anyone.',
      advice: advice`Check that the lists were filled in, or name their columns with ${setting('choiceColumns')}.`,
    };
  if (!fit) return undefined;
  const [entries, mutual] = [fit.entries, fit.mutual].map((counts) =>
    counts.reduce((sum, count) => sum + count),
  );
  const isNumbered = areNumbered(preferences);
  const last = advice`If those who are not listed are acceptable too, use ${setting('unlistedLast', 'all')}.`;
  const cause = isNumbered
    ? advice`The numbers may be ranks and not names, or count from another start. ${last}`
    : last;
  if (mutual === 0)
    return { problem: 'No two agents list each other, so nobody can be placed.', advice: cause };
  const isMostlyDropped = fit.entries.every((count, group) => 2 * fit.mutual[group] < count);
  if (isMostlyDropped && entries >= 12 && (isNumbered || 2 * fit.stranded > fit.listers))
    return {
      problem: `Only ${figure(mutual)} of ${figure(entries)} choices are returned, and ${figure(fit.stranded)} of ${figure(fit.listers)} in ${quote(groups[0].name)} have no acceptable partner.`,
      advice: cause,
    };
  if (
    groups.length === 1 &&
    fit.listers >= 6 &&
    2 * fit.chosen < fit.listers &&
    2 * fit.stranded > fit.listers
  )
    return {
      problem: `The lists name only ${fit.chosen} of the ${figure(fit.listers)} who have one.`,
      advice: advice`If the choices are places, use ${setting('choicesAre', 'places')}.`,
    };
  return undefined;
}

/** Stops at a doubt, or warns of it. */
export function tellDoubt(
  findings: Findings,
  { problem, advice: cause }: Doubt,
  stops: boolean,
  place: Place,
): void {
  if (!stops) return findings.warn(problem, cause, [place]);
  findings.fail(
    'AMBIGUOUS_INPUT',
    problem,
    advice`${cause} If the input is right as it is, use ${setting('onDoubt', 'warn')}.`,
    place,
  );
}

export function checkFit(
  preferences: Preferences,
  findings: Findings,
  stops: boolean,
  place: Place,
): void {
  const fit = fitOf(preferences);
  const doubt = doubtOf(preferences, fit);
  if (doubt) return tellDoubt(findings, doubt, stops, place);
  const [first, second] = preferences.groups;
  if (!fit || !second || 2 * fit.mutual[0] >= fit.entries[0]) return;
  const [lost, all] = [fit.entries[0] - fit.mutual[0], counted(fit.entries[0], 'choice')];
  findings.warn(
    `${figure(lost)} of the ${all} of ${quote(first.name)} do not count, since ${quote(second.name)} do not list them back.`,
    advice`If those whom they left out are acceptable, only last, use ${setting('unlistedLast', second.name)}.`,
  );
}

/** Warns of the choices that building will drop, each kind once, with the rows that have them. */
export function warnOfDrops(
  preferences: Preferences,
  findings: Findings,
  withOneWay: boolean,
): void {
  const { agentCount, groups, offsets, choices, nameOf, placeOf, places } = preferences;
  const { twin } = findTwins(preferences, groups[0].end);
  const kinds = [
    { what: 'repeated', why: 'the first mention counts' },
    { what: 'self-referring', why: 'nobody can be their own partner' },
    { what: 'one-way', why: 'a pair counts only when each lists the other' },
  ].map((kind) => ({ ...kind, count: 0, example: '', rows: [] as Place[] }));
  const lastLister = new Int32Array(agentCount).fill(-1);
  for (let agent = 0; agent < agentCount; agent++) {
    for (let entry = offsets[agent]; entry < offsets[agent + 1]; entry++) {
      const other = choices[entry];
      const isOneWay =
        withOneWay &&
        twin[entry] < 0 &&
        places !== 'accept-all' &&
        !(places && agent >= groups[0].end);
      const kind = kinds[other === agent ? 1 : lastLister[other] === agent ? 0 : isOneWay ? 2 : 3];
      lastLister[other] = agent;
      if (!kind) continue;
      if (kind.count++ === 0)
        kind.example = `${quote(nameOf(other))} in the list of ${quote(nameOf(agent))}`;
      if (kind.count <= 50 && placeOf) kind.rows.push(placeOf(agent));
    }
  }
  for (const { what, why, count, example, rows } of kinds.filter((kind) => kind.count > 0)) {
    const line = rows[0]?.line === undefined ? '' : ` (${rowOrLine(rows[0])})`;
    findings.warn(
      `Dropped ${counted(count, `${what} entry`, `${what} entries`)}, ${count > 1 ? 'such as ' : ''}${example}${line}: ${why}.`,
      undefined,
      rows,
    );
  }
}
