// Signs that the rows are not one answer for each person: a form was tried out, somebody answered
// under two names, two people share a name, or the answer that was kept as the last is the older one.
import type { Place } from '@popmatch/graph-core';
import { advice, rowOrLine, setting } from '@popmatch/graph-core/internal/messages';
import { nameList, quote } from '@popmatch/graph-core/text';
import type { Run } from '../findings.js';
import { fold } from '../names/fold.js';
import type { Layout } from '../reading/layout.js';
import type { ColumnReading } from '../reading/reading.js';
import { says } from '../roles/spec.js';
import { FACT } from '../roles/trait.js';
import { momentsOf } from '../tables/cells.js';
import { firstCells } from '../tables/values.js';
import { identityOf } from './namesakes.js';

/** Whether one timestamp is before another, however their dates are meant. */
function isBefore(cell: string, other: string): boolean {
  const others = momentsOf(other);
  const gaps = momentsOf(cell).map((moment, at) => moment - others[at]);
  return gaps.some((gap) => gap < 0) && !gaps.some((gap) => gap >= 0);
}

function warnOfOlderAnswers(layout: Layout, { findings }: Run): void {
  const unused = layout.all('unused');
  const areMoments = (cells: readonly string[]): boolean =>
    cells.length > 0 && cells.every((cell) => /^\d{1,4}[-./]\d\d?[-./]\d{1,4}\b/.test(cell));
  const time =
    unused[firstCells(layout.table, layout.firstRow, unused).findIndex(areMoments)] ?? -1;
  if (time < 0) return;
  const times = new Map<string, string>();
  const [names, places] = [new Set<string>(), [] as Place[]];
  for (const rows = layout.rows(); rows.next();) {
    const key = layout.keyAt(rows);
    if (!isBefore(rows.cell(time), times.get(key) ?? '')) times.set(key, rows.cell(time));
    else if (names.add(quote(layout.nameAt(rows)))) places.push(rows.place());
  }
  const edits = places.map(({ file = '', sheet, line = 0 }) => ({ file, sheet, line }));
  if (names.size > 0)
    findings.warn(
      `The last row of ${nameList([...names], 5)} is not the latest answer, going by ${layout.describe([time])}.`,
      'To keep the latest, sort the rows from the oldest to the newest.',
      places,
      [{ label: 'Keep the latest answer', options: { edits } }],
    );
}

/** Rows of one name in two classes are two people more often than one, so keeping the last would delete somebody. */
function checkOtherClasses(layout: Layout, { findings, options }: Run): void {
  const isFact = ({ role, header }: ColumnReading): boolean =>
    role === 'trait' || (role === 'unused' && says(header, FACT) > 0);
  const facts = [...layout.columns.keys()].filter((column) => isFact(layout.columns[column]));
  if (facts.length === 0 || identityOf(layout) >= 0) return;
  const earlier = new Map<string, string[]>();
  const [shared, places]: [Set<string>, Place[]] = [new Set(), []];
  let column = -1;
  for (const rows = layout.rows(); rows.next();) {
    const [name, own] = [layout.nameAt(rows), facts.map((at) => fold(rows.cell(at)))];
    const key = layout.keyAt(rows);
    const differing = earlier.get(key)?.findIndex((fact, at) => fact !== own[at]) ?? -1;
    earlier.set(key, own);
    if (differing < 0) continue;
    if (column < 0) column = facts[differing];
    if (shared.add(quote(name)).size <= 50) places.push(rows.place());
  }
  if (shared.size === 0) return;
  const problem = `The rows of ${nameList([...shared], 5)} differ in ${layout.describe([column])}, so they may be several people's.`;
  const longer = setting('nameColumn', [...layout.name, column].map(layout.spell).join('+'));
  const mend = advice`To tell them apart, use ${longer}. If one person answered twice, remove the earlier row.`;
  if (options.keepLast) findings.warn(problem, mend, places);
  else findings.failInstead('DUPLICATE_AGENT', problem, mend, places[0]);
}

function warnOfSharedIdentity(layout: Layout, { findings }: Run): void {
  const column = identityOf(layout);
  if (column < 0) return;
  const { distinct, filled } = layout.valuesOf([column]);
  // A column that many rows share is no person's own.
  if (distinct === filled || 2 * distinct <= filled) return;
  const names = new Map<string, string>();
  const shared: string[] = [];
  for (const rows = layout.rows(); rows.next();) {
    const [identity, name] = [fold(rows.cell(column)), layout.nameAt(rows)];
    const earlier = names.get(identity) ?? name;
    if (/[\d@]/.test(identity)) names.set(identity, name);
    if (fold(earlier) !== fold(name)) shared.push(`${quote(earlier)} and ${quote(name)}`);
  }
  if (shared.length > 0)
    findings.warn(
      `Some who are read as two people have the same ${layout.describe([column])}: ${nameList(shared, 3)}.`,
      'If one person answered twice, remove the earlier row.',
    );
}

/** Qualtrics exports the answers that were given while the survey was tried out. */
function warnOfPreviews(layout: Layout, { findings }: Run): void {
  const type = layout.headers.indexOf('Response Type');
  if (type < 0) return;
  const places: Place[] = [];
  for (const rows = layout.rows(); rows.next();)
    if (/^(Survey (Preview|Test)|Spam)$/.test(rows.cell(type))) places.push(rows.place(type));
  const problem = `Read a survey's previews, tests or spam like any other answer: ${nameList(places.map(rowOrLine), 5)}.`;
  if (places.length > 0) findings.warn(problem, 'Remove those rows.', places);
}

export function checkAnswers(layout: Layout, run: Run, repeats: number): void {
  if (layout.reading.shape === 'pairs' || layout.first('period') >= 0 || layout.name.length === 0)
    return;
  if (run.options.keepLast && repeats > 0) warnOfOlderAnswers(layout, run);
  if (repeats > 0 && !run.findings.cause) checkOtherClasses(layout, run);
  warnOfSharedIdentity(layout, run);
  warnOfPreviews(layout, run);
}
