import type { ColumnRole, Finding, GroupView, Inspection, TableView } from '@popmatch/formats';
import { counted, figure, nameList, quote } from '@popmatch/graph-core/text';
import { problemLines, withFlags } from './advice.js';
import { paragraphs } from './layout.js';
import { tableLines } from './table.js';

const SHOWN_PLACES = 30;
const SHOWN_TIERS = 8;

const MARKETS = {
  roommates: 'Roommates, who rank each other',
  'two-sided': 'Both sides rank',
  'one-sided': 'Only one side ranks',
  supervisors: 'People rank places, and supervisors rank people',
};

const SHAPES = {
  choices: 'a row of choices per agent',
  ranks: 'a grid of ranks',
  scores: 'a grid of scores',
  pairs: 'a row per pair',
};

function headline({
  market,
  groups,
  pools,
  pins,
  exclusions,
  readBack = '',
}: Inspection): string[] {
  if (!market) return ['No list could be read.'];
  const sizes = groups.map(({ name, noun, count, seats }, at) => {
    const what = noun ?? `in ${quote(name)}`;
    return `${figure(count)} ${what}${seats !== count || (at === 1 && market !== 'two-sided') ? ` with ${counted(seats, 'seat')}` : ''}`;
  });
  const rules = Object.entries({ pool: pools, pin: pins, exclusion: exclusions })
    .filter(([, some]) => some.length > 0)
    .map(([noun, some]) => counted(some.length, noun));
  return [`${MARKETS[market]}: ${[...sizes, ...rules].join(', ')}.`, readBack];
}

function tableBlock({ file, sheet, role, shape, rowCount, columns }: TableView): Promise<string[]> {
  const byRole = new Map<ColumnRole, string[]>();
  columns.forEach(({ header, role: own }, at) => {
    if (own !== 'ignored' || header !== '')
      byRole.set(own, [
        ...(byRole.get(own) ?? []),
        header === '' ? `column ${at + 1}` : quote(header),
      ]);
  });
  const rows = [...byRole].map(([own, headers]) => [
    own,
    nameList(headers, own === 'ignored' ? Infinity : 6),
  ]);
  const title = `${file}${sheet === undefined ? '' : `, sheet ${quote(sheet)}`}: ${shape ? SHAPES[shape] : role}, ${counted(rowCount, 'row')}`;
  return tableLines(rows).then((lines) => [title, ...lines]);
}

async function listBlock({ name, count, lists }: GroupView): Promise<string[]> {
  if (lists.length === 0) return [];
  const rows = lists.map(({ name: own, tiers }) => {
    const shown = tiers
      .slice(0, SHOWN_TIERS)
      .map((tier) => (tier.length > 1 ? `(${nameList(tier, 6)})` : tier[0]));
    return [
      own,
      tiers.length === 0
        ? '(nobody)'
        : shown.join(' > ') + (tiers.length > SHOWN_TIERS ? ' > …' : ''),
    ];
  });
  return [
    `Lists of ${quote(name)}${lists.length < count ? `, the first ${lists.length}` : ''}:`,
    ...(await tableLines(rows)),
  ];
}

async function demandBlock({ places, groups }: Inspection): Promise<string[]> {
  if (places.length === 0) return [];
  const [hasMinimums, hasPools] = [
    places.some(({ minimum }) => minimum > 0),
    places.some(({ pool }) => pool !== undefined),
  ];
  const shown = places
    .toSorted((a, b) => b.firstChoices - a.firstChoices || b.applicants - a.applicants)
    .slice(0, SHOWN_PLACES);
  const rows = [
    [groups[1].name, 'seats', 'minimum', 'first choice of', 'listed by', 'pool'],
    ...shown.map(({ label, seats, minimum, firstChoices, applicants, pool = '' }) => [
      label,
      ...[seats, minimum, firstChoices, applicants].map(figure),
      pool,
    ]),
  ].map((row) =>
    row.filter((_, column) => (column !== 2 || hasMinimums) && (column !== 5 || hasPools)),
  );
  const rest = places.length - shown.length;
  return [
    'Demand, the most wanted first:',
    ...(await tableLines(rows)),
    ...(rest > 0 ? [`  and ${figure(rest)} more, which --json lists`] : []),
  ];
}

function findingLines({ level, code, ...finding }: Finding): string[] {
  if (code) return problemLines({ ...finding, code });
  return [`${level}: ${finding.problem} ${withFlags(finding.advice)}`.trim()];
}

export async function inspectionText(inspection: Inspection): Promise<string> {
  const { tables, groups, findings, isReady } = inspection;
  const errors = findings.filter(({ level }) => level === 'error').length;
  // The tables above say what the notes on reading them do.
  const told = findings.filter(
    ({ level, problem }) =>
      level !== 'note' ||
      (problem !== inspection.readBack && (tables.length === 0 || !problem.startsWith('Read '))),
  );
  return paragraphs(
    headline(inspection),
    ...(await Promise.all([
      ...tables.map(tableBlock),
      ...groups.map(listBlock),
      demandBlock(inspection),
    ])),
    ['note', 'warning', 'error']
      .flatMap((level) => told.filter((each) => each.level === level))
      .flatMap(findingLines),
    [
      isReady
        ? 'The input is ready to be solved.'
        : `Mend ${counted(errors, 'error')} before solving.`,
    ],
  );
}
