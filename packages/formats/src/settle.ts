// The last steps of reading, which are the same for every format: the seats that nobody gave, the
// numbers that the user typed, and the checks on quotas.
import { InputError, LIMITS, type Pool, type Preferences, withVoters } from '@popmatch/graph-core';
import { advice, asShown, setting } from '@popmatch/graph-core/internal/messages';
import { counted, figure, nameList, quote } from '@popmatch/graph-core/text';
import { DOT, ZERO } from './bytes/ascii.js';
import { UNSTATED } from './draft.js';
import type { Findings, Run } from './findings.js';
import { checkFit } from './fit.js';
import { Agents } from './names/agents.js';
import { fold } from './names/fold.js';
import { type BaseSettings, type InputFormat, isPrefLib } from './options.js';

/** In a file that people typed, a group without any list is places, and goes second. */
export function withSilentGroupAsPlaces(preferences: Preferences, findings: Findings): Preferences {
  const { groups, offsets, choices, places } = preferences;
  const silent = groups.findIndex(
    ({ start, end }) => start < end && offsets[start] === offsets[end],
  );
  if (places || groups.length < 2 || silent < 0 || choices.length === 0 || findings.faultCount > 0)
    return preferences;
  findings.note(
    `Only one side ranks: ${quote(groups[silent].name)} have no lists, so they are places that accept everyone.`,
  );
  return { ...withVoters(preferences, groups[1 - silent].name), places: 'accept-all' };
}

/** Gives labels where names such as `1.0` are only whole numbers that a program wrote. */
function withLabels(preferences: Preferences): Preferences {
  const agents = Agents.of(preferences);
  const { names, symbols } = agents;
  const mayEndInZeros = (symbol: number): boolean => {
    let at = names.startOf(symbol + 1) - 1;
    if (names.pool[at] !== ZERO) return false;
    if (names.pool[--at] === ZERO) at--;
    return names.pool[at] === DOT;
  };
  if (!symbols.some(mayEndInZeros) || agents.lookalikes().length > 0) return preferences;
  const { agentCount, nameOf } = preferences;
  // Beside "1.1" and "1.2", the name "1.0" is meant as it stands.
  for (let agent = 0; agent < agentCount; agent++)
    if (/^\d+\.\d*[1-9]/.test(nameOf(agent))) return preferences;
  return { ...preferences, labelOf: (agent) => asShown(nameOf(agent)) };
}

function requireLoad(value: number | undefined, what: string): void {
  if (value === undefined || (Number.isInteger(value) && value >= 0 && value <= LIMITS.capacity))
    return;
  throw new InputError(
    'INVALID_CAPACITY',
    `${what} is not valid.`,
    `Give a whole number from 0 to ${LIMITS.capacity}.`,
  );
}

export function requireValidSettings({
  capacity,
  placeQuotas = [],
  poolQuotas = [],
}: BaseSettings): void {
  requireLoad(capacity, 'The capacity for every place');
  for (const { name, capacity: most, minimum } of [...placeQuotas, ...poolQuotas]) {
    requireLoad(most, `The capacity of ${quote(name)}`);
    requireLoad(minimum, `The minimum of ${quote(name)}`);
  }
}

function withTypedQuotas(
  preferences: Preferences,
  { placeQuotas = [], poolQuotas = [] }: BaseSettings,
  findings: Findings,
): Preferences {
  if (placeQuotas.length + poolQuotas.length === 0) return preferences;
  const { agentCount, groups } = preferences;
  const agents = Agents.of(preferences);
  const capacities = preferences.capacities?.slice() ?? new Int32Array(agentCount).fill(UNSTATED);
  const lowerQuotas = preferences.lowerQuotas?.slice() ?? new Int32Array(agentCount);
  for (const { name, capacity, minimum } of placeQuotas) {
    const [place, person] = [groups.length - 1, 0].map((group) => agents.findText(name, group));
    const agent = place >= 0 ? place : person;
    if (agent < 0)
      findings.caught(agents.missing(name, groups.length - 1, { path: 'placeQuotas' }));
    else
      [capacities[agent], lowerQuotas[agent]] = [
        capacity ?? capacities[agent],
        minimum ?? lowerQuotas[agent],
      ];
  }
  const pools = new Map(preferences.pools?.map((pool): [string, Pool] => [pool.name, pool]));
  for (const { name, capacity, minimum } of poolQuotas) {
    const pool =
      pools.get(name) ?? [...pools.values()].find((each) => fold(each.name) === fold(name));
    if (pool)
      pools.set(pool.name, {
        ...pool,
        capacity: capacity ?? pool.capacity,
        lowerQuota: minimum ?? pool.lowerQuota,
      });
    else
      findings.fail('UNKNOWN_AGENT', `There is no pool ${quote(name)}.`, 'Mend the spelling.', {
        path: 'poolQuotas',
      });
  }
  return {
    ...preferences,
    capacities,
    ...(lowerQuotas.some((least) => least > 0) || preferences.lowerQuotas ? { lowerQuotas } : {}),
    ...(pools.size > 0 && { pools: [...pools.values()] }),
  };
}

/** Gives one seat, or `capacity` in the second group, to each agent for which the input gives none. */
function withAllSeats(
  preferences: Preferences,
  { capacity }: BaseSettings,
  findings: Findings,
  isTyped: boolean,
): Preferences {
  const { agentCount, groups, places, nameOf, event: { periods } = {} } = preferences;
  if (capacity !== undefined && groups.length === 1)
    findings.fail(
      'INVALID_OPTION',
      'A capacity for every place was given, but the lists are those of roommates.',
      advice`Drop ${setting('capacity')}, or give two groups.`,
      {},
    );
  const start = groups[1]?.start ?? agentCount;
  const stated =
    preferences.capacities ??
    (capacity === undefined && !periods ? undefined : new Int32Array(agentCount).fill(UNSTATED));
  const capacities = stated?.map((seats, agent) =>
    seats !== UNSTATED ? seats : agent < start ? (periods?.length ?? 1) : (capacity ?? 1),
  );
  const unstated =
    places && isTyped && capacity === undefined
      ? [...Array(agentCount - start).keys()].filter(
          (at) =>
            (stated?.[start + at] ?? UNSTATED) === UNSTATED &&
            !periods?.some((each) => each.capacities?.has(nameOf(start + at))),
        )
      : [];
  const how = advice`Give all the same with ${setting('capacity', 'N')}, or each its own with ${setting('capacities')}.`;
  if (unstated.length > 0 && unstated.length === agentCount - start)
    findings.note(
      `No seats are given, so each place has one: ${counted(unstated.length, 'seat')} for ${counted(start, 'person', 'people')}.`,
      how,
    );
  else if (unstated.length > 0)
    findings.warn(
      `No seats are given for ${nameList(
        unstated.slice(0, 9).map((at) => quote(nameOf(start + at))),
        8,
      ).replace(/ 1 more$/, ` ${figure(unstated.length - 8)} more`)}, so each has one.`,
      advice`Fill them in, or use ${setting('capacity', 'N')}.`,
    );
  return { ...preferences, capacities };
}

/** Building would stop at the first of these mistakes, so all of them are found here. */
function checkQuotas(preferences: Preferences, findings: Findings): void {
  const {
    groups,
    nameOf,
    capacities,
    lowerQuotas,
    pools = [],
    event,
    placeOf,
    placeOfQuota = placeOf,
  } = preferences;
  lowerQuotas?.forEach((least, agent) => {
    const [seats, isPlace] = [capacities?.[agent] ?? 1, agent >= groups[0].end];
    if (
      least === 0 ||
      (isPlace &&
        (least <= seats || event?.periods?.some((each) => each.capacities?.has(nameOf(agent)))))
    )
      return;
    findings.fault(
      `minimum ${agent}`,
      () => placeOfQuota?.(agent) ?? {},
      () => ({
        code: 'INVALID_CAPACITY',
        problem: `${quote(nameOf(agent))} has a minimum of ${least}, ${isPlace ? `above its capacity of ${seats}` : 'but only places can have one'}.`,
        advice: isPlace
          ? 'Lower the minimum, or add seats.'
          : 'Remove it, or make its group the second of two.',
      }),
    );
  });
  for (const { name, capacity = Infinity, lowerQuota = 0, place = {} } of pools) {
    if (lowerQuota > capacity)
      findings.fail(
        'INVALID_CAPACITY',
        `The pool ${quote(name)} has a minimum of ${lowerQuota}, above its capacity of ${capacity}.`,
        'Lower the minimum, or add seats.',
        place,
      );
  }
  const idle = pools.filter(
    ({ capacity, lowerQuota, list }) => capacity === undefined && !lowerQuota && !list,
  );
  if (idle.length > 0)
    findings.note(
      `No load is given for ${nameList(
        idle.map(({ name }) => quote(name)),
        5,
      )}, so only the seats of their places limit them.`,
      advice`Give loads in a column "supervisor capacity", or with ${setting('pools')}.`,
    );
}

/** `format` is absent for tables. */
export function settled(
  stated: Preferences,
  { options, findings }: Run,
  file: string,
  format?: InputFormat,
): Preferences {
  const isTyped = format === undefined || format === 'lines';
  let preferences = withTypedQuotas(
    format === undefined ? withLabels(stated) : stated,
    options,
    findings,
  );
  if (findings.faultCount === 0 && (isTyped || preferences.choices.length > 0))
    checkFit(preferences, findings, format === undefined && options.onDoubt === 'stop', { file });
  try {
    if (options.voters !== undefined && !findings.cause)
      preferences = withVoters(preferences, options.voters);
  } catch (error) {
    findings.caught(error);
  }
  preferences = withAllSeats(
    preferences,
    options,
    findings,
    (isTyped || isPrefLib(format)) && findings.faultCount === 0,
  );
  if (!findings.cause) checkQuotas(preferences, findings);
  return preferences;
}
