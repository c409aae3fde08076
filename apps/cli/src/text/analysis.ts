import type { AgentAnalysis, AgentsByGroup, Analysis, Instance, Pair } from 'popmatch';
import { tieNote } from '@popmatch/graph-core/internal/messages';
import { figure, nameList, counted } from '@popmatch/graph-core/text';
import { members } from 'popmatch/internal';
import { tableLines } from './table.js';
import { paragraphs } from './layout.js';

const SHOWN_ROWS = 30;

const moreLine = (total: number): string[] =>
  total > SHOWN_ROWS ? [`  and ${figure(total - SHOWN_ROWS)} more; --json has them all`] : [];

const everyone = (agents: AgentsByGroup): string[] => Object.values(agents).flat();

async function agentLines(
  { name, group, explanation, partners, choices }: AgentAnalysis,
  columns: number,
): Promise<string[]> {
  const rows = choices
    .slice(0, SHOWN_ROWS)
    .map((choice) => [
      choice.name,
      String(choice.rank),
      choice.popular === null ? 'unknown' : choice.popular ? 'yes' : 'no',
      String(choice.theirRank),
      choice.theirWorstPartner
        ? `${choice.theirWorstPartner.rank} (${choice.theirWorstPartner.name})`
        : '',
    ]);
  const header = [
    'choice',
    'rank',
    'possible',
    'their rank of this agent',
    'of their worst popular partner',
  ];
  const who = `${name} (${group})`;
  return [
    partners.length > 0 ? `${who} can get ${nameList(partners)} in a popular matching.` : `${who}:`,
    explanation,
    ...(rows.length > 0
      ? [
          '',
          ...(await tableLines([header, ...rows].map((row) => row.slice(0, columns)))),
          ...moreLine(choices.length),
        ]
      : []),
  ];
}

async function pairLines(pairs: Pair[]): Promise<string[]> {
  const partners = new Map<string, string[]>();
  for (const [agent, partner] of pairs)
    if (!partners.get(agent)?.push(partner)) partners.set(agent, [partner]);
  const rows = [...partners]
    .slice(0, SHOWN_ROWS)
    .map(([agent, names]) => [agent, nameList(names, 8)]);
  return [...(await tableLines(rows)), ...moreLine(partners.size)];
}

function componentLines({ components }: Analysis): string[] {
  const lines = components.slice(0, SHOWN_ROWS).map(({ agents, state }) => {
    const names = everyone(agents);
    return `  ${figure(names.length)} agents${state ? `, ${state} state` : ''}: ${nameList(names, 8)}`;
  });
  const title = `The popular pairs form ${counted(components.length, 'component')}:`;
  return components.length > 0 ? [title, ...lines, ...moreLine(components.length)] : [];
}

function sizeRows({ sizes, status, oneSided }: Analysis): string[][] {
  const size = (pairs: number | null, otherwise: string): string =>
    pairs === null ? otherwise : counted(pairs, 'pair');
  return [
    ...(oneSided ? [] : [['Stable matching', size(sizes.stable, 'none exists')]]),
    [
      'Largest popular matching',
      size(sizes.largestPopular, status === 'found' ? 'none exists' : 'unknown'),
    ],
    ['Maximum matching', counted(sizes.maximum, 'pair')],
  ];
}

export async function analysisText(instance: Instance, analysis: Analysis): Promise<string> {
  const { popularPairs, fixedPairs, width, status } = analysis;
  const ties = tieNote(analysis.ties);
  if (analysis.agent)
    return paragraphs(await agentLines(analysis.agent, analysis.oneSided ? 3 : 5), ties);
  const groups = instance.groups.map((group) => members(group.end - group.start, group));
  const neverPlaced = everyone(analysis.neverPlaced);
  const pairsTitle =
    status === 'found'
      ? `${counted(popularPairs.length, 'popular pair')}, of which every popular matching has ${figure(fixedPairs.length)}`
      : `Stopped early, with ${counted(popularPairs.length, 'popular pair')} found so far; ${instance.supervision ? 'with supervisors, all can be found only for about 15 students' : '--time-limit gives more time'}`;
  const hasNone = status === 'found' && analysis.sizes.largestPopular === null;
  if (hasNone && analysis.oneSided)
    return paragraphs(
      [`${groups.join(' and ')}. No popular allocation exists.`],
      await tableLines(sizeRows(analysis)),
      ties,
    );
  return paragraphs(
    [`${groups.join(' and ')}, with ${counted(analysis.acceptablePairs, 'acceptable pair')}.`],
    await tableLines(sizeRows(analysis)),
    [`${pairsTitle}${popularPairs.length > 0 ? ':' : '.'}`, ...(await pairLines(popularPairs))],
    componentLines(analysis),
    [
      ...(neverPlaced.length > 0
        ? [`Never placed by a popular matching: ${nameList(neverPlaced)}`]
        : []),
      width.lower === width.upper
        ? `The treewidth is ${width.upper}.`
        : `The treewidth is at least ${figure(width.lower)} and at most ${figure(width.upper)}.`,
      ...ties,
    ],
  );
}
