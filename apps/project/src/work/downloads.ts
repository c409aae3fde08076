// The files that go out. Only the report and the full assignment hold anyone's rank of another.
import { type Container, inspect, writeAssignment } from '@popmatch/formats';
import { writeRows } from '@popmatch/formats/internal';
import { type Instance, NameIndex } from '@popmatch/graph-core';
import { asShown } from '@popmatch/graph-core/internal/messages';
import { type Explanation, reportOptionsOf } from 'popmatch';
import { explainer, letterRows, oddsRows } from 'popmatch/internal';
import { letterText, untoldIn } from '../changes.js';
import type { Form } from '../form.js';
import type { Project } from '../model.js';
import { nounFor, pairsIn, partnersOn, present, seatsOn, sessionsOf } from '../rows.js';
import type { Download, Upload } from '../tasks.js';
import { settle, withNouns } from './settle.js';

type Cells = (string | number)[][];

/** A sheet of answers has drop-downs in so many rows. */
const ANSWER_ROWS = 2000;

const blobOf = (chunks: Iterable<Uint8Array | string>, type = ''): Blob =>
  new Blob([...chunks] as BlobPart[], { type });

/** A row for each session, with those whom it got. Roommates get a row for each room. */
function rosters(project: Project): Cells {
  const [{ tables }, pairs = []] = [project, pairsIn(project)];
  const partners = partnersOn('people', tables, pairs);
  const alone = present(tables.people).flatMap(({ name }) =>
    partners.has(name) ? [] : asShown(name),
  );
  if (tables.market === 'roommates')
    return [
      ['Room', 'Who', 'With'],
      ...pairs.map(([a, b], at) => [at + 1, asShown(a), asShown(b)]),
      ...alone.map((name) => ['Not placed', name]),
    ];
  const members = seatsOn('places', tables, pairs);
  return [
    [
      nounFor(tables, 'places'),
      ...(tables.periods ? ['Period'] : []),
      'Seats',
      'Placed',
      nounFor(tables, 'people'),
    ],
    ...present(tables.places).flatMap((row) =>
      sessionsOf(tables, row).map(({ period, seats }) => {
        const own = (members.get(row.name) ?? []).filter((seat) => seat[2] === period);
        const count = own.length === 0 && row.mayClose ? 'closed' : own.length;
        return [
          asShown(row.name),
          period ?? [],
          seats,
          count,
          own.map(([, name]) => asShown(name)),
        ].flat();
      }),
    ),
  ];
}

/** Explains the allocation to any of the project's people. */
export function explainerFor(
  project: Project,
  [instance, answer] = settle(project),
): (person: string) => Explanation {
  const [explain, index] = [explainer(instance, answer), new NameIndex(instance)];
  const side = instance.groups.findIndex(({ name }) => name === project.tables.groups[0].name);
  return (person) => explain(index.require(person, side));
}

/** A table for a mail merge, whose last column is the whole letter. */
export function letterTable(
  project: Project,
  instance: Instance,
  explanations: readonly Explanation[],
): string[][] {
  const letters = [
    'Letter',
    ...explanations.map((each) => letterText(project.letters, each.agent, each)),
  ];
  return letterRows(instance, explanations).map((row, at) => [...row, letters[at]]);
}

function provenanceOf({ plan, sources, published, result }: Project, date: string): string[] {
  const isStopped = result?.status === 'unknown' || result?.stopped !== undefined;
  return [
    `Made on ${date}, with the lottery seed ${plan.seed}${isStopped ? ', and stopped early' : ''}.`,
    ...(published?.on ? [`First published on ${published.on}.`] : []),
    ...sources.map(({ name, hash }) => `Input: ${name}${hash ? `, SHA-256 ${hash}` : ''}`),
  ];
}

export async function download(project: Project, what: Download, date: string): Promise<Blob> {
  const [name, container] = what.split('.') as [string, Container];
  if (name === 'rosters') return blobOf(await writeRows([[name, rosters(project)]], container));
  const [instance, answer] = settle(project);
  const { lottery } = answer.proof;
  if (name === 'odds')
    return blobOf(await writeRows([[name, lottery ? oddsRows(instance, lottery) : []]], container));
  if (name.endsWith('letters')) {
    const people =
      name === 'letters'
        ? present(project.tables.people).map((row) => row.name)
        : untoldIn(project);
    const explanations = people.map(explainerFor(project, [instance, answer]));
    return blobOf(
      await writeRows([['letters', letterTable(project, instance, explanations)]], container),
    );
  }
  const [shown, { matching = new Int32Array() }, { title }] = [
    withNouns(instance),
    answer,
    project,
  ];
  const provenance = provenanceOf(project, date);
  if (!what.endsWith('.html')) {
    const audience = name === 'list' ? 'participants' : 'committee';
    return blobOf(
      await writeAssignment(shown, matching, container, { audience, about: provenance }),
    );
  }
  const { renderList, renderReport } = await import('@popmatch/report');
  const page =
    name === 'list'
      ? renderList(shown, { matching, title })
      : renderReport(shown, { ...(await reportOptionsOf(shown, answer)), title, provenance });
  return blobOf([page], 'text/html');
}

export async function answerSheet({ name, choices, options }: Form): Promise<Blob> {
  const dropDowns = { columns: [1, choices.length], rows: ANSWER_ROWS, options } as const;
  return blobOf(await writeRows([['Choices', [[name, ...choices]]]], 'xlsx', dropDowns));
}

export async function template(files: readonly Upload[]): Promise<Blob> {
  const { tables } = await inspect(files, { sampleSize: Infinity });
  const sheets = tables.map(({ file, columns, rows }): [string, Cells] => [
    file.replace(/\.csv$/, ''),
    [
      columns.map(({ header }) => header),
      ...rows.map(({ cells }) => cells.map((cell) => (/^\d+$/.test(cell) ? Number(cell) : cell))),
    ],
  ]);
  return blobOf(await writeRows(sheets, 'xlsx'));
}
