// The files that go out. Only the report and the full assignment hold anyone's rank of another.
import { type Container, inspect, writeAssignment } from '@popmatch/formats';
import { type ProjectFile, writeRows } from '@popmatch/formats/internal';
import { withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { renderList, renderReport } from '@popmatch/report';
import { summarize, wordsOf } from 'popmatch';
import type { Download, Work } from '../protocol.js';
import { answerOf } from './allocate.js';
import { type Settled, settledOf } from './market.js';
import { rowsOf } from './rows.js';

type Table = (string | number)[][];

const blobOf = (chunks: Iterable<Uint8Array | string>, type = ''): Blob =>
  new Blob([...chunks] as BlobPart[], { type });

/** A row for each place, with those whom it got. Roommates get a row for each room. */
function rosters({ open, matching }: Settled): Table {
  const [people, places] = rowsOf(open, matching);
  if (!places) {
    const rooms = people.filter(({ name, partners: [partner = name] }) => name < partner);
    const alone = people.filter(({ partners }) => partners.length === 0);
    return [
      ['Room', 'Who', 'With'],
      ...rooms.map((row, at) => [at + 1, row.label, ...row.partnerLabels]),
      ...alone.map(({ label }) => ['Not placed', label]),
    ];
  }
  const [first, second] = withGroupLabels(open).groups.map(({ name }) => name);
  return [
    [second, 'Seats', 'Placed', first],
    ...places.map(({ label, seats, partnerLabels }) => [
      label,
      seats,
      partnerLabels.length,
      ...partnerLabels,
    ]),
  ];
}

/** A row for each person, for a mail merge. */
function letters({ open, matching, explain }: Settled): Table {
  const { headers = [], of = (): string[] => [] } = open.contacts ?? {};
  const rows = rowsOf(open, matching)[0].map((row, agent) => {
    const { outcome, lines } = explain(row);
    return [row.label, ...of(agent), row.partnerLabels.join(', '), outcome, lines.join('\n')];
  });
  return [['Name', ...headers, 'Placed with', 'Outcome', 'Reason'], ...rows];
}

function report(work: Work, { instance, answer }: Settled, provenance: readonly string[]): string {
  const { kind, method, proof, matching = new Int32Array() } = answer;
  const { seed, withoutRules } = work.result ?? {};
  const summary = summarize(instance, answer);
  return renderReport(instance, {
    ...wordsOf(instance, { ...answer, seed, withoutRules }, summary),
    title: work.title,
    provenance,
    kind,
    method,
    matching,
    certificate: proof.certificate,
    stable: summary?.stable ?? undefined,
    leastRank: answer.leastRank,
  });
}

export async function download(
  work: Work,
  what: Download,
  provenance: readonly string[],
): Promise<Blob> {
  const settled = await settledOf(work);
  const { open, matching } = settled;
  const [name, container] = what.split('.') as [string, Container];
  if (what === 'list.html')
    return blobOf([renderList(open, { matching, title: work.title })], 'text/html');
  if (what === 'report.html') {
    const leastRank = open.oneSided
      ? await answerOf(settled.instance, 'least-rank', { seed: work.plan.seed })
      : undefined;
    const answer = {
      ...settled.answer,
      leastRank: work.plan.kind === 'least-rank' ? undefined : leastRank?.matching,
    };
    return blobOf([report(work, { ...settled, answer }, provenance)], 'text/html');
  }
  if (name === 'rosters' || name === 'letters')
    return blobOf(
      await writeRows([[name, (name === 'rosters' ? rosters : letters)(settled)]], container),
    );
  const audience = name === 'list' ? 'participants' : 'committee';
  return blobOf(
    await writeAssignment(withGroupLabels(open), matching, container, {
      audience,
      about: provenance,
    }),
  );
}

/** An example's tables as one workbook, to be typed over. */
export async function template(files: readonly ProjectFile[]): Promise<Blob> {
  const { tables } = await inspect(files, { sampleSize: Infinity });
  const sheets = tables.map(({ file, columns, rows }): [string, Table] => [
    file.replace(/\.csv$/, ''),
    [
      columns.map(({ header }) => header),
      ...rows.map(({ cells }) => cells.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell))),
    ],
  ]);
  return blobOf(await writeRows(sheets, 'xlsx'));
}
