// Which rules each format can hold. What it cannot is taken out here and named, so that no writer
// drops a rule in silence.
import type { Preferences } from '@popmatch/graph-core';
import { rulesIn } from '@popmatch/graph-core/internal/event';
import { hasConstraints } from '@popmatch/graph-core/internal/model';
import { quote } from '@popmatch/graph-core/text';
import type { OutputFormat } from '../options.js';

const TABLES: OutputFormat[] = ['choices', 'ranks', 'scores', 'pairs'];
const NUMERIC: OutputFormat[] = ['glasgow', 'algmatch'];

export function hasLowerQuotas({ lowerQuotas, pools }: Preferences): boolean {
  return Boolean(lowerQuotas?.some((least) => least > 0) || pools?.some((pool) => pool.lowerQuota));
}

function areDisjoint({ pools = [] }: Preferences): boolean {
  const members = pools.flatMap((pool) => pool.members);
  return new Set(members).size === members.length;
}

/** Whether each place has exactly one supervisor, with a load and a list, as in text with three counts. */
export function isSupervised(preferences: Preferences): boolean {
  const { groups, places, pools = [] } = preferences;
  return (
    places === 'accept-all' &&
    pools.length > 0 &&
    pools.every(({ list, capacity }) => list && capacity !== undefined) &&
    areDisjoint(preferences) &&
    pools.flatMap(({ members }) => members).length === groups[1].end - groups[1].start
  );
}

/** For a format in which a pair needs both lists: each place lists all its applicants, as one tie. */
function withIndifferentPlaces(preferences: Preferences): Preferences {
  const { groups, agentCount, offsets, choices, tied } = preferences;
  const people = groups[0].end;
  const ends = offsets.slice().fill(0, people + 1);
  for (const place of choices) ends[place + 1]++;
  for (let place = people; place < agentCount; place++) ends[place + 1] += ends[place];
  const [all, ties] = [new Int32Array(2 * choices.length), new Uint8Array(2 * choices.length)];
  all.set(choices);
  ties.set(tied ?? []);
  const next = ends.slice();
  for (let person = 0; person < people; person++) {
    for (const place of choices.subarray(offsets[person], offsets[person + 1])) {
      ties[next[place]] = Number(next[place] > ends[place]);
      all[next[place]++] = person;
    }
  }
  return { ...preferences, offsets: ends, choices: all, tied: ties, places: undefined };
}

/** A table has one supervisor and one load in each place's row. */
function poolsIn(
  format: OutputFormat,
  stated: Preferences,
  losses: string[],
): Preferences['pools'] {
  const { pools = [] } = stated;
  if (pools.length === 0 || (NUMERIC.includes(format) && isSupervised(stated))) return stated.pools;
  if (!TABLES.includes(format) || !areDisjoint(stated)) {
    losses.push(
      TABLES.includes(format) ? 'nested pools, so all pools are left out' : 'these pools',
    );
    return undefined;
  }
  if (pools.some(({ list }) => list)) losses.push("supervisors' lists");
  if (pools.some(({ lowerQuota }) => lowerQuota)) losses.push('the minimums of pools');
  if (pools.some(({ members }) => members.length === 0)) losses.push('a pool with no members');
  return pools;
}

/** The preferences as `format` can hold them. Adds the rest to `losses`. */
export function fittedTo(format: OutputFormat, stated: Preferences, losses: string[]): Preferences {
  const { groups, offsets, choices, places, costs, constraints } = stated;
  const isTyped = TABLES.includes(format) || format === 'lines';
  if (stated.withdrawn?.length) losses.push('withdrawals');
  const { headers = [], traits = [] } = stated.contacts ?? {};
  if (headers.length > (format === 'json' ? traits.length : 0) && !TABLES.includes(format))
    losses.push('contact columns');
  if (format === 'json') return stated;
  for (const [, { phrase }] of rulesIn(stated.event)) losses.push(phrase);
  if (format !== 'pairs' && costs && costs.values.length > 0) losses.push('costs');
  if (constraints && hasConstraints(constraints))
    losses.push('forced and forbidden pairs and agents');
  if (stated.pins?.length) losses.push('pins');
  if (stated.exclusions?.length) losses.push('exclusions');
  const fitted = { ...stated, pools: poolsIn(format, stated, losses) };
  const needsBothLists = format === 'graphmatching' || NUMERIC.includes(format);
  if (hasLowerQuotas(fitted) && !isTyped && format !== 'graphmatching' && format !== 'glasgow')
    losses.push('lower quotas');
  const silent = groups.find(({ start, end }) => offsets[start] === offsets[end]);
  if (isTyped && places !== 'accept-all' && silent && choices.length > 0)
    losses.push(
      `that ${quote(silent.name)} accept nobody: they will be read as accepting everyone`,
    );
  if (isTyped && places === 'accept-all' && choices.length === 0)
    losses.push('places that nobody lists as such');
  if (places === 'accept-listed' && (isTyped || needsBothLists))
    losses.push(`that only ${quote(groups[0].name)} vote`);
  if (places !== 'accept-all' || !needsBothLists || fitted.pools?.length) return fitted;
  losses.push('places that do not vote, so each lists its applicants as one tie');
  return withIndifferentPlaces(fitted);
}
