// Other tools' formats. Each writer adds to `losses` at once, and makes its bytes when asked.
import { groupOf, InputError, type Preferences } from '@popmatch/graph-core';
import { quote } from '@popmatch/graph-core/text';
import { ByteWriter } from '../bytes/byte-writer.js';
import { SpelledNames } from '../names/spelled-names.js';
import { COMMAS, findName, quotable, SPACES, typedNames, writeList } from './lists.js';
import { hasLowerQuotas, isSupervised } from './losses.js';

export type Chunks = () => Generator<Uint8Array>;

const GRAPHMATCHING_NAME = /^(?!(End|Partition[AB]|PreferenceLists[AB])$)[A-Za-z\d][A-Za-z\d+]*$/;

const numberOf = (preferences: Preferences, agent: number): number =>
  agent - groupOf(preferences, agent).start + 1;

/** ` (2)` for two seats, ` (1, 2)` with a minimum, and nothing for one seat. */
function quotasOf({ capacities, lowerQuotas }: Preferences, agent: number): string {
  const seats = capacities?.[agent] ?? 1;
  if (lowerQuotas?.[agent]) return ` (${lowerQuotas[agent]}, ${seats})`;
  return seats === 1 ? '' : ` (${seats})`;
}

function groupNameLoss({ groups }: Preferences, market = ['A', 'B']): string[] {
  const kept = groups.length === 1 ? ['roommates'] : market;
  return groups.every(({ name }, group) => name === kept[group]) ? [] : ['the names of the groups'];
}

function* graphMatchingChunks(
  preferences: Preferences,
  names: SpelledNames,
): Generator<Uint8Array> {
  const { groups, offsets } = preferences;
  const out = new ByteWriter();
  for (const [group, { start, end }] of groups.entries()) {
    out.text(`@Partition${'AB'[group]}\n`);
    for (let agent = start; agent < end; agent++) {
      if (agent > start) out.text(', ');
      names.write(out, agent);
      out.text(quotasOf(preferences, agent));
      if (out.isFull) yield out.take();
    }
    out.text(' ;\n@End\n\n');
  }
  for (const [group, { start, end }] of groups.entries()) {
    out.text(`@PreferenceLists${'AB'[group]}\n`);
    for (let agent = start; agent < end; agent++) {
      if (offsets[agent] === offsets[agent + 1]) continue;
      names.write(out, agent);
      out.text(' : ');
      writeList(out, preferences, agent, names, COMMAS);
      out.text(' ;\n');
      if (out.isFull) yield out.take();
    }
    out.text(group === 0 ? '@End\n\n' : '@End\n');
  }
  yield out.take();
}

export function writeGraphMatching(preferences: Preferences, losses: string[]): Chunks {
  const { agentCount, groups, nameOf } = preferences;
  if (groups.length === 1) {
    throw new InputError(
      'UNSUPPORTED',
      "GraphMatching's format needs two groups, and this instance has one.",
      'Write json, glasgow or lines instead.',
    );
  }
  const unfit = findName(preferences, (name) => !GRAPHMATCHING_NAME.test(name));
  if (unfit >= 0)
    losses.push(
      `names such as ${quote(nameOf(unfit))}, so the agents are a1, a2, … and b1, b2, … in their order`,
    );
  losses.push(...groupNameLoss(preferences));
  const names = SpelledNames.from(agentCount, (agent, out) =>
    out.text(
      unfit < 0
        ? nameOf(agent)
        : `${agent < groups[0].end ? 'a' : 'b'}${numberOf(preferences, agent)}`,
    ),
  );
  return () => graphMatchingChunks(preferences, names);
}

/** `mark` follows an agent's number and its capacity: a colon in Glasgow's text, nothing in algmatch's. */
export function writeNumeric(preferences: Preferences, mark: ':' | '', losses: string[]): Chunks {
  const { agentCount, groups, nameOf, offsets, capacities, lowerQuotas } = preferences;
  const firstEnd = groups[0].end;
  let isRenamed = false;
  const names = SpelledNames.from(agentCount, (agent, out) => {
    isRenamed ||= nameOf(agent) !== String(numberOf(preferences, agent));
    out.wholeNumber(numberOf(preferences, agent));
  });
  if (isRenamed) losses.push('names, so the agents of each group are 1, 2, … in their order');
  const lecturers = isSupervised(preferences) ? (preferences.pools ?? []) : [];
  losses.push(
    ...groupNameLoss(preferences, lecturers.length > 0 ? ['students', 'projects'] : undefined),
  );
  if (lecturers.some(({ name }, at) => name !== String(at + 1)))
    losses.push('the names of the supervisors, who are 1, 2, … in their order');
  if (capacities?.subarray(0, firstEnd).some((seats) => seats !== 1))
    losses.push(`the capacities of ${quote(groups[0].name)}`);
  const hasMinimums = mark !== '' && hasLowerQuotas(preferences);
  // algmatch reads hospitals and marriages with two readers, so an input with capacities keeps them, even of 1.
  const hasSeats =
    (mark === '' && capacities !== undefined) ||
    hasMinimums ||
    lecturers.length > 0 ||
    capacities?.subarray(firstEnd).some((seats) => seats !== 1);
  const fields = (least = 0, most = 1): string =>
    `${mark}${hasMinimums ? ` ${least}${mark}` : ''} ${most}${mark}`;
  const lecturerOf = new Map(
    lecturers.flatMap(({ members }, at) => members.map((place) => [place, at + 1])),
  );
  return function* () {
    const out = new ByteWriter();
    const sizes = groups.map(({ start, end }) => end - start);
    out.text(`${[...sizes, ...(lecturers.length > 0 ? [lecturers.length] : [])].join(' ')}\n`);
    for (let agent = 0; agent < agentCount; agent++) {
      names.write(out, agent);
      out.text(
        hasSeats && agent >= firstEnd ? fields(lowerQuotas?.[agent], capacities?.[agent]) : mark,
      );
      if (offsets[agent] < offsets[agent + 1]) out.text(' ');
      writeList(out, preferences, agent, names, SPACES);
      out.text(lecturerOf.has(agent) ? ` ${lecturerOf.get(agent)}\n` : '\n');
      if (out.isFull) yield out.take();
    }
    for (const [at, { lowerQuota, capacity, list = [] }] of lecturers.entries()) {
      const tiers = list.map((tier) => tier.map((student) => student + 1).join(' '));
      const shown = tiers.map((tier) => (tier.includes(' ') ? ` (${tier})` : ` ${tier}`));
      out.text(`${at + 1}${fields(lowerQuota, capacity)}${shown.join('')}\n`);
      if (out.isFull) yield out.take();
    }
    yield out.take();
  };
}

export function writeLines(preferences: Preferences, losses: string[]): Chunks {
  const { groups, nameOf, offsets } = preferences;
  const unfit = findName(preferences, (name) => quotable(name) !== name);
  if (unfit >= 0)
    losses.push(`double quotes and control characters in names such as ${quote(nameOf(unfit))}`);
  if (groups.some(({ name }) => quotable(name).trim() !== name))
    losses.push('the exact names of the groups');
  const names = typedNames(preferences);
  return function* () {
    const out = new ByteWriter();
    for (const [group, { name, start, end }] of groups.entries()) {
      out.text(`${group === 0 ? '' : '\n'}[${quotable(name)}]\n`);
      for (let agent = start; agent < end; agent++) {
        names.write(out, agent);
        out.text(quotasOf(preferences, agent));
        out.text(offsets[agent] < offsets[agent + 1] ? ': ' : ':');
        writeList(out, preferences, agent, names, SPACES);
        out.text('\n');
        if (out.isFull) yield out.take();
      }
    }
    yield out.take();
  };
}
