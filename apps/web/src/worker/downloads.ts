// The files that go out. Only the report and the full assignment hold anyone's rank of another.
import { type Container, inspect, writeAssignment } from '@popmatch/formats';
import { type ProjectFile, writeRows } from '@popmatch/formats/internal';
import { withGroupLabels } from '@popmatch/graph-core/internal/messages';
import { renderList, renderReport } from '@popmatch/report';
import { reportOptionsOf } from 'popmatch';
import { letterRows, type Settled } from 'popmatch/internal';
import type { Download, Work } from '../protocol.js';
import { settledOf } from './market.js';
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

function letters({ open, explain }: Settled): Table {
  const explanations = Array.from({ length: open.groups[0].end }, (_, agent) => explain(agent));
  return letterRows(open, explanations);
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
    const options = await reportOptionsOf(settled.instance, settled.answer);
    const page = renderReport(settled.instance, { ...options, title: work.title, provenance });
    return blobOf([page], 'text/html');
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
